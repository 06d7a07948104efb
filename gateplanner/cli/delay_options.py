"""The arguments that the commands about delays share: the history to read, and the ramp's rules."""

import argparse

from gateplanner.cli.source import add_import_arguments, layout_and_history_options, print_notes
from gateplanner.delays.simulation.ramp import ORDERS, REGATE_AFTER_MIN, Ramp
from gateplanner.files import read_history, read_layout
from gateplanner.files.importing.options import ImportOptions, at_airport
from gateplanner.model.airport.airport import Airport
from gateplanner.model.schedule.movements import History


def add_history_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("history", nargs="+", metavar="HISTORY", help="BTS files, or schedules with actual times")
    parser.add_argument(
        "--layout", metavar="FILE", help="an airport file, a project or a gates table; links are then inferred too"
    )
    strictness = add_import_arguments(parser, gates=False).add_mutually_exclusive_group()
    strictness.add_argument(
        "--skip-bad-rows",
        action="store_true",
        help="report rows that cannot be read and go on without them (the default with --layout, as for learn)",
    )
    strictness.add_argument("--strict", action="store_true", help="stop at such rows, even with --layout")


def open_history(args: argparse.Namespace) -> tuple[History, Airport | None]:
    """With the airport of `--layout`, which supplies the code and the time zone that the flags do not."""
    layout_options, options = layout_and_history_options(args)
    skip_bad_rows = args.skip_bad_rows
    airport = read_layout(args.layout, skip_bad_rows=skip_bad_rows, **layout_options) if args.layout else None
    if airport:
        options["airport"] = at_airport(ImportOptions(airport=args.airport), airport).airport
        options["zone"] = options["zone"] or airport.clock.zone
        skip_bad_rows = not args.strict
    notes: list[str] = []
    history = read_history(args.history, warn=notes.append, skip_bad_rows=skip_bad_rows, **options)
    print_notes(tuple(notes), "'gateplanner import' writes the whole report.")
    return history, airport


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
