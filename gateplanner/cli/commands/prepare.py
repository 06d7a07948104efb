"""`gateplanner prepare`: compile the search ahead of its first run."""

import argparse

from gateplanner.solver.loading import prepare
from gateplanner.solver.search.cache import is_compiled, kernel_cache


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(args: argparse.Namespace) -> None:
    was = is_compiled()
    prepare()
    print(f"The search {'was already' if was else 'is now'} compiled, in {kernel_cache()}")
