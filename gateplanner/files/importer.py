"""Putting a project together from inputs. The window and the command line both come through here."""

from dataclasses import dataclass, replace

from gateplanner.files.flights.choosing import with_airport
from gateplanner.files.inputs import Inputs
from gateplanner.files.limits import MAX_ROWS
from gateplanner.files.options import ImportOptions
from gateplanner.files.reading.timing import Timing
from gateplanner.files.reading.vocabulary import (
    AIRCRAFT,
    CLOSURES,
    CONNECTIONS,
    GATES,
    PLAN,
    PREFERENCES,
    SCHEDULE,
)
from gateplanner.files.records import Entry
from gateplanner.files.report import Report, listed
from gateplanner.files.schedules import as_turns, check_sides, read_schedule
from gateplanner.files.settings_file import read_settings
from gateplanner.files.sorting import Tables, sort_tables
from gateplanner.files.tables.connections import read_connections
from gateplanner.files.tables.placements import GATE_FIELDS, placements_of, plan_of
from gateplanner.files.tables.plans import read_plan_table
from gateplanner.files.tables.rules import read_aircraft, read_closures, read_preferences
from gateplanner.files.terminals import completed, terminal_of
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_TURNS
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.project import Project, Scenario
from gateplanner.model.words import counted


@dataclass(frozen=True)
class Imported:
    project: Project
    report: Report
    tables: Tables
    """By kind, as they were read."""


def build_project(inputs: Inputs, options: ImportOptions, monitor: Monitor = UNMONITORED) -> Imported:
    """Raises a `Question` where the options do not say enough, and an `InputError` for what cannot be used."""
    report = Report()
    options = with_airport(inputs.networks, options, monitor)
    tables = sort_tables(inputs, options, report, most_rows=MAX_ROWS if options.date else 2 * MAX_TURNS)
    if inputs.project and not (inputs.books or inputs.networks):
        return Imported(inputs.project, report, tables)
    check_sides(tables[SCHEDULE], inputs, options)
    settings, zone = read_settings(inputs.settings)
    base = inputs.project.case if inputs.project else Case(settings=settings)
    new_schedule = bool(tables[SCHEDULE] or inputs.networks)
    if inputs.project and (base.closures or not new_schedule):  # its times stay, and so must its clock
        options = replace(options, zone=base.clock.zone, airport=options.airport * bool(inputs.networks))
    timing = Timing([*tables[SCHEDULE], *tables[CLOSURES]], options, report, zone or base.clock.zone)
    types = tuple(kind for table in tables[AIRCRAFT] for kind in read_aircraft(table)) or base.aircraft_types
    context = Case(aircraft_types=types, settings=base.settings, clock=timing.clock)

    if inputs.project and not new_schedule:
        entries = [Entry(*pair) for pair in zip(base.turns, placements_of(base, inputs.project.plan), strict=True)]
    else:
        schedule = read_schedule(inputs, tables[SCHEDULE], timing, report, monitor.part(0, 0.6))
        entries = as_turns(schedule, context, replace(options, date=None) if timing.undated else options, report)
        if not entries:
            raise _no_turns(tables, inputs, options, report)
    monitor.report(0.8)
    labels = {text for t, _, _ in entries for text in (t.arrival_type, t.departure_type, t.airline, t.aircraft)}
    planned = {name for table in tables[PLAN] for field in GATE_FIELDS for name in table.column(field)}
    terminal = terminal_of(tables, base.terminal, labels, report)
    terminal, entries = completed(terminal, entries, planned, context, options, report)
    case = context.with_airport(terminal=terminal).with_schedule(turns=tuple(entry.turn for entry in entries))
    case = _with_rules(case, base, tables, timing, report)
    plan = plan_of(case, entries)
    for table in tables[PLAN]:
        plan = read_plan_table(table, case, plan, report)
    if not options.skip_bad_rows:
        report.refuse_bad_rows()
    _mention_other_columns(case, report)
    monitor.report(1)
    if inputs.project:
        project = inputs.project.with_scenario(replace(inputs.project.scenario, case=case, plan=plan))
        return Imported(replace(project, notes=(*project.notes, *report.notes())), report, tables)
    chosen = " ".join(str(part) for part in (options.airport, *options.carriers, options.date) if part)
    name = chosen if inputs.networks else inputs.name
    return Imported(Project((Scenario(case, plan),), name=name, notes=report.notes()), report, tables)


def build_terminal(inputs: Inputs, options: ImportOptions) -> tuple[Terminal, Report, Tables]:
    report = Report()
    if inputs.project and not inputs.books:
        return inputs.project.case.terminal, report, {}
    tables = sort_tables(inputs, options, report, needed=GATES)
    report.ledgers = [ledger for ledger in report.ledgers if ledger.kind in (GATES, "distances", "walkways")]
    terminal = terminal_of(tables, Terminal(), (), report)
    if not options.skip_bad_rows:
        report.refuse_bad_rows()
    return terminal, report, tables


def _no_turns(tables: Tables, inputs: Inputs, options: ImportOptions, report: Report) -> InputError:
    report.refuse_bad_rows("No row of the schedule could be used." if options.skip_bad_rows else "")
    names = listed(dict.fromkeys([*(t.sheet.name for t in tables[SCHEDULE]), *(n.name for n in inputs.networks)]))
    asked = f" of carrier {options.carrier}" * bool(options.carrier) + f" on {options.date}" * bool(options.date)
    remedy = "Choose another carrier or day." if asked else "Add a row for each turn or movement."
    return InputError(f"{names} has no flights{asked}. {remedy}")


def _with_rules(case: Case, base: Case, tables: Tables, timing: Timing, report: Report) -> Case:
    """Tables replace the parts of `base`; the other parts stay as far as their turns and gates do."""
    links = [link for link in base.connections if link.from_turn in case.index and link.to_turn in case.index]
    closures = [closure for closure in base.closures if closure.gate in case.terminal.index]
    for kind, kept, before in ((CONNECTIONS, links, base.connections), (CLOSURES, closures, base.closures)):
        if len(kept) < len(before) and not tables[kind]:
            report.warn(f"Left out {counted(len(before) - len(kept), kind[:-1])} whose turn or gate is gone.")
    if tables[CONNECTIONS]:
        partial = bool(timing.options.date or timing.options.carrier)
        links = [link for table in tables[CONNECTIONS] for link in read_connections(table, case.turns, partial)]
    if tables[CLOSURES]:
        closures = [c for table in tables[CLOSURES] for c in read_closures(table, timing.of(table), case)]
    wishes = [wish for table in tables[PREFERENCES] for wish in read_preferences(table, case.terminal)]
    case = case.with_schedule(connections=tuple(links), closures=tuple(closures))
    return case.with_airport(preferences=tuple(wishes) or base.preferences)


def _mention_other_columns(case: Case, report: Report) -> None:
    """A misspelled rule must not look as if it were in force."""
    for what, records in (("schedule", case.turns), ("gates", case.terminal.gates)):
        if names := dict.fromkeys(name for record in records for name, _ in record.extra):
            report.asides.append(f"These columns of the {what} are kept for export but not used: {listed(names, 12)}.")
