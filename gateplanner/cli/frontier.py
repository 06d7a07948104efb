"""`gateplanner frontier`."""

import argparse
from pathlib import Path

from gateplanner.cli import searching
from gateplanner.cli.output import add_json_flag, print_json, print_table
from gateplanner.cli.scores import score_keys
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.files import write_plan
from gateplanner.files.atomic import make_folder
from gateplanner.model.scoring.figures import FIGURES
from gateplanner.solver.frontier import frontier


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--points", type=int, default=11, metavar="N", help="alphas from 0 to 1 (default: 11)")
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument("--seconds", type=float, default=8.0, metavar="S", help="for all points together (default: 8)")
    limit.add_argument("--iterations", type=int, metavar="N", help="for each point")
    parser.add_argument("--out", type=Path, metavar="FOLDER", help="write each point's plan there")
    searching.add_search_arguments(parser)
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    scenario = searching.with_now(open_case(args).scenario, args)
    if args.out:
        make_folder(args.out)
    with searching.stoppable() as stop:
        limits = {"points": args.points, "seconds": args.seconds, "iterations": args.iterations, "seed": args.seed}
        points = frontier(scenario.case, scenario.plan, movable=scenario.unfrozen, stop=stop, **limits)
    for point in points if args.out else ():
        write_plan(scenario.case, point.plan, args.out / f"alpha-{point.alpha:g}.csv")
    if args.json:
        print_json({"points": [{"alpha": point.alpha} | score_keys(point.score) for point in points]})
    else:
        shown = FIGURES[:3]
        rows = [(f"{point.alpha:g}", *(figure.text(point.score) for figure in shown)) for point in points]
        print_table([("Alpha", *(figure.name for figure in shown)), *rows])
