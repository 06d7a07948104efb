"""The arguments that say which case a command works on, and how its files are to be read."""

import argparse
from dataclasses import replace
from datetime import date
from typing import Any

from gateplanner.cli.output import warn
from gateplanner.files import import_files
from gateplanner.files.importing.options import DATE_ORDERS, DECIMAL_MARKS
from gateplanner.files.importing.vocabulary.fields import DISTANCES, FIELD_NAMES, GATES, SCHEDULE, WALKWAYS
from gateplanner.files.importing.vocabulary.values import TOPICS, meanings_for
from gateplanner.files.project.delay_models import read_delay_model
from gateplanner.model.airport.settings import Settings
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project

REPORT_FILE = "import-report.csv"
_PRINTED_NOTES = 25
_LAYOUT_TABLES = (GATES, DISTANCES, WALKWAYS)
_OPTIONS = ("sheet", "encoding", "date_order", "decimal", "zone", "utc", "airport", "carrier", "date", "days")


def add_case_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("case", nargs="?", metavar="CASE", help="a case folder, a project file or a schedule")
    add_table_arguments(parser)
    parser.add_argument("--plan", metavar="PLAN.csv", help="a file with the columns turn and gate")
    parser.add_argument("--scenario", metavar="NAME", help="which scenario of a project (default: its current one)")
    add_settings_arguments(parser)
    add_import_arguments(parser).add_argument(
        "--skip-bad-rows", action="store_true", help="report rows that cannot be read and go on without them"
    )


def add_settings_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("settings (default: the case's own)")
    group.add_argument("--alpha", type=float, metavar="A", help="0 counts only transit, 1 only conflict (usually 0.5)")
    group.add_argument("--buffer", type=int, metavar="MIN", help="least minutes between turns at a gate (usually 15)")
    group.add_argument("--curve", choices=("exponential", "exact"), help="expected conflict by separation")
    group.add_argument("--curve-a", type=float, metavar="A", help="a of the exponential curve a * b**separation")
    group.add_argument("--curve-b", type=float, metavar="B", help="b of that curve")
    group.add_argument("--unweighted", action="store_true", help="do not weight conflicts by passengers")
    group.add_argument(
        "--taxi-cost", type=float, metavar="C", help="passenger minutes for a minute's taxiing (usually 0)"
    )
    group.add_argument(
        "--change-cost", type=float, metavar="C", help="passenger minutes for leaving a published gate (usually 0)"
    )
    group.add_argument("--delays", metavar="MODEL.json", help="a delay model that 'gateplanner fit' wrote")


def add_tows_flag(parser: argparse.ArgumentParser) -> None:
    """For the commands that plan. `with_settings` applies it."""
    parser.add_argument("--tows", action=argparse.BooleanOptionalAction, help="whether long stays may be split")


def add_table_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--schedule", metavar="FILE", help="the schedule, in place of the case's")
    parser.add_argument(
        "--gates", metavar="FILE", help="a gates table or an airport file in place of the case's, or a map to add"
    )


def add_import_arguments(parser: argparse.ArgumentParser, *, gates: bool = True) -> Any:
    """Returns their group. Delay history has no use for those about `gates`."""
    group = parser.add_argument_group("reading files")
    add = group.add_argument
    add("--map", action="append", default=[], metavar="FIELD=COLUMN", help="which column holds a field; repeatable")
    add("--map-value", action="append", default=[], metavar="FIELD:TEXT=MEANING", help="what a word means; repeatable")
    add("--sheet", default="", metavar="NAME", help="the sheet of a workbook that holds the schedule")
    add("--date-order", default="", choices=DATE_ORDERS, help="how to read a date such as 03/04/2026")
    add("--decimal", default="", choices=tuple(DECIMAL_MARKS), help="the decimal mark, where 1.234 is in doubt")
    add("--encoding", default="", metavar="NAME", help="of a file that is not UTF-8, such as cp1250")
    add("--zone", default="", metavar="ZONE", help="the airport's time zone, such as Europe/Paris")
    add("--utc", action="store_true", help="times that do not say otherwise are UTC")
    add("--airport", default="", metavar="CODE", help="the airport: chooses its flights, and sets its zone and sectors")
    add("--carrier", default="", metavar="CODE", help="only this airline, or several with commas between")
    add("--date", type=_date, metavar="YYYY-MM-DD", help="only this day; for a file without dates, its day")
    add("--days", type=int, default=1, metavar="N", help="how many days from --date (default: 1)")
    if gates:
        add(
            "--add-gates",
            action="store_true",
            help="add gates that the schedule names and the layout lacks; at an airport that has rules, as not in use",
        )
        add("--gate-count", type=int, metavar="N", help="with no gates in any file, how many to make up")
    return group


def add_strict_flag(import_arguments: Any) -> None:
    """For the commands that go on past bad rows unless they are told not to."""
    strictness = import_arguments.add_mutually_exclusive_group()
    strictness.add_argument("--strict", action="store_true", help="stop at rows that cannot be read, writing nothing")
    strictness.add_argument("--skip-bad-rows", action="store_true", help="report them and go on (the default here)")


def _date(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"'{text}' is not a date. Write it like 2026-05-15.") from None


def import_options(args: argparse.Namespace) -> dict[str, Any]:
    """The keywords of `files.load` that `add_import_arguments` stands for."""
    if args.days != 1 and args.date is None:
        raise InputError("--days counts from --date. Give --date too.")
    options = {name: getattr(args, name) for name in (*_OPTIONS, "add_gates", "gate_count") if name in args}
    return options | {"columns": _columns(args.map), "values": _values(args.map_value)}


def layout_and_history_options(args: argparse.Namespace) -> tuple[dict[str, Any], dict[str, Any]]:
    """For a command that reads the two apart. `--map gates.size=3` is for the layout, a bare field for the history."""
    history = import_options(args)
    layout = {name: history[name] for name in ("encoding", "decimal", "values")}
    columns = history["columns"]
    layout["columns"] = {key: name for key, name in columns.items() if key.partition(".")[0] in _LAYOUT_TABLES}
    history["columns"] = {key: name for key, name in columns.items() if key not in layout["columns"]}
    return layout, history


def _columns(entries: list[str]) -> dict[str, str]:
    fields = {field for names in FIELD_NAMES.values() for field in names}
    fields |= {f"{kind}.{field}" for kind, names in FIELD_NAMES.items() for field in names}
    columns = {}
    for entry in entries:
        several = entry.split(",")
        for pair in several if all("=" in piece for piece in several) else [entry]:
            field, equals, column = (part.strip() for part in pair.partition("="))
            if field.lower() not in fields and column.lower() in fields:  # written the other way round
                field, column = column, field
            if not equals or field.lower() not in fields:
                raise InputError(
                    f"--map {pair} does not name a field. Write it like --map arrival=COLUMN. A schedule's fields are: "
                    f"{', '.join(FIELD_NAMES[SCHEDULE])}."
                )
            columns[field.lower()] = column
    return columns


def _values(entries: list[str]) -> dict[str, dict[str, str]]:
    values: dict[str, dict[str, str]] = {}
    for entry in entries:
        field, _, rest = entry.partition(":")
        text, _, meaning = rest.rpartition("=")
        field = field.strip().lower()
        meaning = meaning.strip().lower()
        if field not in TOPICS or not text:
            raise InputError(
                f"--map-value {entry} does not name a field and a text. Write it like --map-value direction:L=arrival. "
                f"The fields are: {', '.join(TOPICS)}."
            )
        if meaning not in meanings_for(field):
            raise InputError(f"--map-value {entry}: after the = sign, give one of: {', '.join(meanings_for(field))}.")
        values.setdefault(field, {})[text.strip()] = meaning
    return values


def print_notes(notes: tuple[str, ...], rest: str) -> None:
    for note in notes[:_PRINTED_NOTES]:
        warn(note)
    if len(notes) > _PRINTED_NOTES:
        warn(f"... and {len(notes) - _PRINTED_NOTES:,} more. {rest}")


def open_case(args: argparse.Namespace) -> Project:
    """The case with the command's settings applied to its current scenario."""
    tables: dict[str, Any] = {"schedule": args.schedule, "gates": args.gates, "plan": args.plan}
    options = import_options(args)
    imported = import_files(
        args.case, scenario=args.scenario or "", skip_bad_rows=args.skip_bad_rows, **tables, **options
    )
    project = imported.project
    print_notes(imported.report.notes(), "'gateplanner import' writes the whole report.")
    case = project.case.with_airport(settings=with_settings(project.case.settings, args))
    return project.with_scenario(replace(project.scenario, case=case))


def with_settings(settings: Settings, args: argparse.Namespace) -> Settings:
    """With what the flags of `add_settings_arguments` and `add_tows_flag` say."""
    delays = read_delay_model(args.delays) if args.delays else settings.delays
    if curve := {name: value for name, value in (("a", args.curve_a), ("b", args.curve_b)) if value is not None}:
        if (args.curve or settings.curve) == "exact":
            raise InputError("--curve-a and --curve-b shape the exponential curve. Give --curve exponential with them.")
        delays = replace(delays, **curve)
    given: dict[str, Any] = {
        "alpha": args.alpha,
        "buffer_min": args.buffer,
        "curve": args.curve,
        "delays": delays,
        "weight_by_passengers": settings.weight_by_passengers and not args.unweighted,
        "taxi_cost": args.taxi_cost,
        "change_cost": args.change_cost,
    }
    if getattr(args, "tows", None) is not None:
        given["tows"] = replace(settings.tows, automatic=args.tows)
    changes = {name: value for name, value in given.items() if value is not None}
    return replace(settings, **changes)
