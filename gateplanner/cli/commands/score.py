"""`gateplanner score`: score a plan and list its problems."""

import argparse

from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.cli.score_output import print_score, report_problems, score_json
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.model.scoring.score import analyse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    project = open_case(args)
    analysis = analyse(project.case, project.plan)
    problems = report_problems(analysis)
    if args.json:
        print_json(score_json(analysis.score) | {"problems": problems})
    else:
        print_score(analysis.score)
