"""The arguments that `study` and `backtest` share: how much to search and simulate, and where to write."""

import argparse

from gateplanner.studies.effort import Effort


def add_effort_arguments(parser: argparse.ArgumentParser, usual: Effort) -> None:
    search = parser.add_mutually_exclusive_group()
    search.add_argument(
        "--iterations", type=int, default=usual.iterations, metavar="N", help="for each plan (default: %(default)s)"
    )
    search.add_argument("--seconds", type=float, metavar="S", help="search time for each plan instead")
    parser.add_argument("--runs", type=int, default=usual.runs, metavar="N", help="a forecast (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed gives the same figures")
    parser.add_argument("--out", metavar="FOLDER", help="write the tables as CSV and the plots as SVG")


def effort_from(args: argparse.Namespace) -> Effort:
    return Effort(args.iterations, args.runs, args.seconds, args.seed)
