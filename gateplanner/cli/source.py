"""The arguments that say which case a command works on."""

import argparse
from dataclasses import replace

from gateplanner.files import load
from gateplanner.model.project import Project


def add_case_arguments(parser: argparse.ArgumentParser, *, plan: bool = True) -> None:
    parser.add_argument("case", nargs="?", metavar="CASE", help="a case folder, a project file or a schedule")
    parser.add_argument("--schedule", metavar="FILE")
    parser.add_argument("--gates", metavar="FILE")
    if plan:
        parser.add_argument("--plan", metavar="PLAN.csv")
    parser.add_argument("--alpha", type=float)
    parser.add_argument("--buffer", type=int)


def open_case(args: argparse.Namespace) -> Project:
    project = load(args.case, schedule=args.schedule, gates=args.gates, plan=getattr(args, "plan", None))
    changes = {key: value for key, value in (("alpha", args.alpha), ("buffer_min", args.buffer)) if value is not None}
    return project.with_scenario(replace(project.scenario, case=project.case.with_settings(**changes)))
