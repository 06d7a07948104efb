"""`gateplanner export`: write a plan as CSV, xlsx, PDF or PNG."""

import argparse
from pathlib import Path

from gateplanner.cli.output import add_json_flag, print_json, warn
from gateplanner.cli.search_options import airport_minutes, parse_time
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.cli.targets import check_not_the_layout
from gateplanner.files.exporting.excerpt import Excerpt
from gateplanner.files.exporting.formats import FORMATS, Format, format_for
from gateplanner.files.exporting.tug_jobs import tug_jobs
from gateplanner.files.importing.vocabulary.fields import DISTANCES
from gateplanner.model.project import Project
from gateplanner.model.words import counted, joined


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--out", required=True, type=Path, metavar="FILE", help="a .csv, .xlsx, .pdf or .png file")
    parser.add_argument(
        "--format",
        choices=tuple(FORMATS),
        help="; ".join(f"{name}: {form.title}" for name, form in FORMATS.items()) + " (default: by the file's ending)",
    )
    parser.add_argument(
        "--all-rows", action="store_true", help="for tows, gates and xlsx: also list assumed tows and closures"
    )
    part = parser.add_argument_group("a part of the plan, for all formats but apron and distances")
    part.add_argument("--piers", default="", metavar="A,B", help="only these piers or gates")
    part.add_argument("--from", dest="start", type=parse_time, metavar="TIME", help="like '2026-05-15 06:00'")
    part.add_argument("--until", dest="end", type=parse_time, metavar="TIME", help="like '2026-05-15 14:00'")
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    form = format_for(args.out, args.format)
    if args.format != DISTANCES:  # which is a table of a case
        check_not_the_layout(args)
    project = open_case(args)
    places = tuple(filter(None, map(str.strip, args.piers.split(","))))
    start, end = (when and airport_minutes(when, project.case.clock) for when in (args.start, args.end))
    excerpt = Excerpt(places, start, end)
    form.write(project, args.out, excerpt, all_rows=args.all_rows)
    if not args.all_rows:
        _warn_of_rows_left_out(form, project, excerpt)
    if args.json:
        print_json({"format": next(name for name in FORMATS if FORMATS[name] is form), "out": str(args.out)})
    else:
        print(f"Wrote {args.out}")


def _warn_of_rows_left_out(form: Format, project: Project, excerpt: Excerpt) -> None:
    counts = {}
    if form in (FORMATS["tows"], FORMATS["xlsx"]):
        counts["assumed tow"] = sum(tow.is_assumed for tow in tug_jobs(project.case, project.plan, excerpt))
    if form in (FORMATS["gates"], FORMATS["xlsx"]):
        counts["closure"] = len(excerpt.closures(project.case))
    if left_out := [counted(count, kind) for kind, count in counts.items() if count]:
        lists = "The lists leave" if form is FORMATS["xlsx"] else "The list leaves"
        warn(f"{lists} out {joined(left_out)}. Add --all-rows for all.")
