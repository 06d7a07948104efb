"""`gateplanner backtest`: check plans and forecasts against days that the model was not fitted on."""

import argparse
from dataclasses import asdict

from gateplanner.cli.delay_options import add_history_arguments, open_history
from gateplanner.cli.effort_options import add_effort_arguments, effort_from
from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.cli.report_output import print_report, progress_line, report_json
from gateplanner.files.atomic import make_folder
from gateplanner.model.errors import InputError
from gateplanner.studies.backtest.run import EFFORT, backtest
from gateplanner.studies.backtest.splits import FORWARD, SPLITS, TWO_FOLD_SPLITS
from gateplanner.studies.backtest.summary import backtest_report
from gateplanner.studies.report_files import save_report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_history_arguments(parser)
    parser.add_argument(
        "--gates",
        type=int,
        nargs="+",
        action="extend",
        metavar="N",
        help="without --layout, numbers of identical gates to plan on (default: as many as the busiest day needs)",
    )
    parser.add_argument(
        "--split",
        choices=SPLITS,
        action="append",
        help="forward: each week from the weeks before it (default: forward with --layout, else the other two)",
    )
    parser.add_argument("--buffer", type=int, metavar="MIN", help="least separation (default: the layout's, or 15)")
    add_effort_arguments(parser, EFFORT)
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    effort = effort_from(args)
    if args.layout and args.gates:
        raise InputError("--layout has its own gates, and --gates makes up identical ones. Give one of the two.")
    history, airport = open_history(args)
    if args.out:
        make_folder(args.out)
    with progress_line("Backtest") as monitor:
        result = backtest(
            history,
            airport=airport,
            gates=args.gates or [],
            splits=args.split or ((FORWARD,) if airport else TWO_FOLD_SPLITS),
            buffer_min=args.buffer,
            effort=effort,
            monitor=monitor,
        )
    report = backtest_report(result)
    if args.out:
        save_report(report, args.out)
    if args.json:
        print_json({"better": result.better, "set_aside": asdict(result.set_aside), **report_json(report)})
    else:
        print_report(report)
