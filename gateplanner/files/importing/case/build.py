"""The steps from turns and the remaining tables to a case and its plan."""

from collections.abc import Sequence
from dataclasses import replace

from gateplanner.files.importing.case.connections import read_connections
from gateplanner.files.importing.case.gate_terminals import with_inferred_terminals
from gateplanner.files.importing.case.placements import build_plan
from gateplanner.files.importing.case.plans import read_plan_table
from gateplanner.files.importing.case.rules import read_aircraft, read_closures, read_preferences
from gateplanner.files.importing.case.swing_turns import with_swing_turns_apart
from gateplanner.files.importing.case.terminal import complete_terminal, read_terminal_tables
from gateplanner.files.importing.movements.clock import ImportClock
from gateplanner.files.importing.movements.records import PlacedTurn
from gateplanner.files.importing.movements.row_details import SECTOR_LABELS
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.tables.table import InputTable, Tables
from gateplanner.files.importing.vocabulary.fields import (
    AIRCRAFT,
    CLOSURES,
    CONNECTIONS,
    GATE_FIELDS,
    GATES,
    PLAN,
    PREFERENCES,
    SCHEDULE,
)
from gateplanner.files.importing.vocabulary.values import meaning_of
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import airport_with_terminal
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn, sector_label
from gateplanner.model.words import counted


def case_without_turns(tables: Tables, base: Case, clock: Clock) -> Case:
    """What making turns depends on: the airport, with the import's clock and aircraft types."""
    types = tuple(aircraft for table in tables[AIRCRAFT] for aircraft in read_aircraft(table))
    return Case(airport=replace(base.airport, aircraft_types=types or base.aircraft_types, clock=clock))


def build_case(
    turns: list[PlacedTurn],
    tables: Tables,
    base: Case,
    context: Case,
    import_clock: ImportClock,
    options: ImportOptions,
    report: ImportReport,
) -> Scenario:
    """`context` is from `case_without_turns`. `base` supplies the parts that no table does."""
    airport, turns = build_airport(turns, tables, base, context, options, report)
    case = Case(tuple(placed.turn for placed in turns), airport=airport)
    connections = _connections(case, base, tables[CONNECTIONS], options, report)
    closures = _closures(case, base, tables[CLOSURES], import_clock, report)
    case = case.with_schedule(connections=connections, closures=closures)
    plan = build_plan(case, turns)
    for table in tables[PLAN]:
        plan = read_plan_table(table, case, plan, report)
    report_unused_columns(airport, case.turns, tables, report)
    return Scenario(case, plan)


def build_airport(
    turns: list[PlacedTurn], tables: Tables, base: Case, context: Case, options: ImportOptions, report: ImportReport
) -> tuple[Airport, list[PlacedTurn]]:
    """Also returns the turns, brought into line with its gates."""
    planned = {name for table in tables[PLAN] for field in GATE_FIELDS for name in table.column(field)}
    terminal = read_terminal_tables(tables, base.terminal, _labels(turns), report)
    terminal, turns = complete_terminal(terminal, turns, planned, context, options, report)
    has_own_rules = any(table.sheet.plain for table in tables[GATES]) if tables[GATES] else bool(base.terminal.gates)
    turns = _in_the_gates_words(turns, terminal)
    if not has_own_rules:
        terminal = with_inferred_terminals(terminal, turns, report)
    preferences = tuple(entry for table in tables[PREFERENCES] for entry in read_preferences(table, terminal))
    airport = airport_with_terminal(context.airport, terminal)
    airport = replace(airport, preferences=preferences or base.preferences)
    return airport, with_swing_turns_apart(turns, airport)


def _labels(turns: list[PlacedTurn]) -> set[str]:
    """The words of the schedule that a gate's lists may name."""
    return {
        text for turn, _, _ in turns for text in (turn.arrival_type, turn.departure_type, turn.airline, turn.aircraft)
    }


def _in_the_gates_words(turns: list[PlacedTurn], terminal: Terminal) -> list[PlacedTurn]:
    """A sector such as `Inland` is read as `D`, and must still suit a stored gate that lists `Inland`."""
    labels = {label for gate in terminal.gates for label in (*gate.arrival_types, *gate.departure_types)}
    usual = {SECTOR_LABELS.get(meaning_of("sector", label)): label for label in sorted(labels)}
    words = {
        label: own for label, own in usual.items() if label and sector_label(label) not in map(sector_label, labels)
    }
    if not words:
        return turns

    def reworded(turn: Turn) -> Turn:
        arrival_type = words.get(turn.arrival_type, turn.arrival_type)
        departure_type = words.get(turn.departure_type, turn.departure_type)
        return replace(turn, arrival_type=arrival_type, departure_type=departure_type)

    return [placed._replace(turn=reworded(placed.turn)) for placed in turns]


def _connections(
    case: Case, base: Case, tables: list[InputTable], options: ImportOptions, report: ImportReport
) -> tuple[Connection, ...]:
    if tables:
        partial = bool(options.date or options.carrier)
        return tuple(link for table in tables for link in read_connections(table, case.turns, partial))
    kept = tuple(link for link in base.connections if link.from_turn in case.index and link.to_turn in case.index)
    _report_lost(len(base.connections) - len(kept), "connection", report)
    return kept


def _closures(
    case: Case, base: Case, tables: list[InputTable], import_clock: ImportClock, report: ImportReport
) -> tuple[Closure, ...]:
    if tables:
        return tuple(
            closure for table in tables for closure in read_closures(table, RowTimes(table, import_clock), case)
        )
    kept = tuple(closure for closure in base.closures if closure.gate in case.terminal.index)
    _report_lost(len(base.closures) - len(kept), "closure", report)
    return kept


def _report_lost(count: int, noun: str, report: ImportReport) -> None:
    if count:
        report.warn(f"Left out {counted(count, noun)} whose turn or gate is gone.")


def report_unused_columns(airport: Airport, turns: Sequence[Turn], tables: Tables, report: ImportReport) -> None:
    """A misspelled rule must not look as if it were in force. A status column is used as well as kept."""
    read = {table.name_of("status") for table in tables[SCHEDULE]}
    asked = {condition.column.casefold() for rule in airport.rules for condition in rule.conditions}
    for what, records in (("schedule", turns), ("gates", airport.terminal.gates)):
        headers = dict.fromkeys(name for record in records for name, _ in record.extra)
        if names := [name for name in headers if name.casefold() not in asked and name not in read]:
            report.inform(f"These columns of the {what} are kept for export but not used: {listed(names, 12)}.")
