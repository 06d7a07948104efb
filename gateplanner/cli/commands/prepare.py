"""`gateplanner prepare`: compile the search ahead of its first run."""

import argparse

from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.solver.loading import prepare
from gateplanner.solver.search.cache import is_compiled, kernel_cache


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    was_compiled = is_compiled()
    prepare()
    if args.json:
        print_json({"was_compiled": was_compiled, "cache": str(kernel_cache())})
    else:
        print(f"The search {'was already' if was_compiled else 'is now'} compiled, in {kernel_cache()}")
