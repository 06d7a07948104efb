"""The arguments that the commands about delays share: the history to read, and the ramp's rules."""

import argparse

from gateplanner.cli.source import add_import_arguments, import_options, print_notes
from gateplanner.delays.simulation.ramp import ORDERS, REGATE_AFTER_MIN, Ramp
from gateplanner.files import read_history
from gateplanner.model.schedule.movements import History


def add_history_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("history", nargs="+", metavar="HISTORY", help="BTS files, or schedules with actual times")
    add_import_arguments(parser, gates=False).add_argument(
        "--skip-bad-rows", action="store_true", help="report rows that cannot be read and go on without them"
    )


def open_history(args: argparse.Namespace) -> History:
    notes: list[str] = []
    history = read_history(args.history, warn=notes.append, skip_bad_rows=args.skip_bad_rows, **import_options(args))
    print_notes(tuple(notes), "'gateplanner import' writes the whole report.")
    return history


def add_ramp_arguments(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--order", choices=ORDERS, help=f"the order in which a gate takes aircraft (default: {default})"
    )
    parser.add_argument(
        "--regate-after",
        type=float,
        nargs="?",
        const=REGATE_AFTER_MIN,
        metavar="MIN",
        help="send an aircraft that would wait over MIN minutes (default: %(const)s) to another allowed gate",
    )


def ramp_from(args: argparse.Namespace) -> Ramp | None:
    chosen = args.order or args.regate_after is not None
    return Ramp(args.order or "first-come", args.regate_after) if chosen else None
