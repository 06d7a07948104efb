"""`gateplanner frontier`: the trade-off between conflict and transit."""

import argparse
from pathlib import Path

from gateplanner.cli import search_options
from gateplanner.cli.output import add_json_flag, print_json, print_table
from gateplanner.cli.score_output import score_json
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.files import write_plan
from gateplanner.files.atomic import make_folder, writing_together
from gateplanner.model.scoring.figures import CONFLICT, TRANSIT, UNGATED
from gateplanner.solver.frontier import frontier


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--points", type=int, default=11, metavar="N", help="alphas from 0 to 1 (default: 11)")
    limit = parser.add_mutually_exclusive_group()
    limit.add_argument("--seconds", type=float, default=8.0, metavar="S", help="for all points together (default: 8)")
    limit.add_argument("--iterations", type=int, metavar="N", help="for each point")
    parser.add_argument("--out", type=Path, metavar="FOLDER", help="write each point's plan there")
    search_options.add_search_arguments(parser)
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    scenario = search_options.with_now(open_case(args).scenario, args)
    if args.out:
        make_folder(args.out)
    with search_options.stop_on_interrupt() as stop:
        limits = {"points": args.points, "seconds": args.seconds, "iterations": args.iterations, "seed": args.seed}
        points = frontier(scenario.case, scenario.plan, movable=scenario.unfrozen, stop=stop, **limits)
    if args.out:
        with writing_together():
            for point in points:
                write_plan(scenario.case, point.plan, args.out / f"alpha-{point.alpha:g}.csv")
    if args.json:
        print_json({"points": [{"alpha": point.alpha} | score_json(point.score) for point in points]})
    else:
        shown = (CONFLICT, TRANSIT, UNGATED)
        rows = [(f"{point.alpha:g}", *(figure.text(point.score) for figure in shown)) for point in points]
        print_table([("Alpha", *(figure.name for figure in shown)), *rows])
