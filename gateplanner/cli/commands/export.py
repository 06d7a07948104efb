"""`gateplanner export`: write a plan as CSV, xlsx, PDF or PNG."""

import argparse
from pathlib import Path

from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.files.exporting.formats import FORMATS, format_for


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--out", required=True, type=Path, metavar="FILE", help="a .csv, .xlsx, .pdf or .png file")
    parser.add_argument(
        "--format",
        choices=tuple(FORMATS),
        help="; ".join(f"{name}: {form.title}" for name, form in FORMATS.items()) + " (default: by the file's ending)",
    )
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    form = format_for(args.out, args.format)
    project = open_case(args)
    form.write(project, args.out)
    if args.json:
        print_json({"format": next(name for name in FORMATS if FORMATS[name] is form), "out": str(args.out)})
    else:
        print(f"Wrote {args.out}")
