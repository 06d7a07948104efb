"""`gateplanner study`: the paper's traffic study and alpha sweep. Without a case, on a day of the paper's size."""

import argparse

from gateplanner.cli.effort_options import add_effort_arguments, effort_from
from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.cli.report_output import print_report, progress_line, report_json
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.files.atomic import make_folder
from gateplanner.studies.paper_studies import EFFORT, PAPER_DAY, STUDIES, run_studies
from gateplanner.studies.report import StudyReport
from gateplanner.studies.report_files import save_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--only", choices=STUDIES, help="the traffic study on CASE, or the sweep on the two samples")
    add_effort_arguments(parser, EFFORT)
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    effort = effort_from(args)
    if not (args.case or args.schedule):
        args.case = str(PAPER_DAY)
    project = open_case(args)
    if args.out:
        make_folder(args.out)
    with progress_line("Studies") as monitor:
        studies = (args.only,) if args.only else STUDIES
        reports = run_studies(project.case, project.plan, studies=studies, effort=effort, monitor=monitor)
    report = sum(reports.values(), StudyReport())
    if args.out:
        save_report(report, args.out)
    if args.json:
        print_json(report_json(report))
    else:
        print_report(report)
