"""`gateplanner export`: write a plan as CSV, xlsx, PDF or PNG."""

import argparse
from pathlib import Path

from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.cli.targets import check_not_the_layout
from gateplanner.files.exporting.formats import FORMATS, format_for
from gateplanner.files.importing.vocabulary.fields import DISTANCES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--out", required=True, type=Path, metavar="FILE", help="a .csv, .xlsx, .pdf or .png file")
    parser.add_argument(
        "--format",
        choices=tuple(FORMATS),
        help="; ".join(f"{name}: {form.title}" for name, form in FORMATS.items()) + " (default: by the file's ending)",
    )


def run(args: argparse.Namespace) -> None:
    form = format_for(args.out, args.format)
    if args.format != DISTANCES:  # which is a table of a case
        check_not_the_layout(args)
    form.write(open_case(args), args.out)
    print(f"Wrote {args.out}")
