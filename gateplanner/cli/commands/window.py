"""`gateplanner [CASE]`: the window."""

import argparse
from pathlib import Path

from gateplanner.cli.display import check_display, missing_libraries_error
from gateplanner.cli.source import add_table_arguments
from gateplanner.model.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", nargs="?", metavar="CASE", help="a case folder, a project file or a schedule")
    add_table_arguments(parser)
    parser.add_argument(
        "--self-test", type=Path, metavar="FOLDER", help="open a sample, optimise, export there and quit"
    )


def run(args: argparse.Namespace) -> int:
    for path in filter(None, (args.case, args.schedule, args.gates)):
        if not Path(path).exists():
            raise InputError(f"'{path}' is neither a command nor a file or folder. See 'gateplanner --help'.")
    check_display()
    try:
        from gateplanner.ui.app import run_window
    except ImportError as error:
        if ".so" not in str(error):
            raise
        raise missing_libraries_error([str(error).partition(":")[0]]) from None
    tables = {name: Path(path) for name in ("schedule", "gates") if (path := getattr(args, name))}
    return run_window([Path(args.case)] if args.case else [], tables, args.self_test)
