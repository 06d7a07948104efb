"""Running the stages in order. The window and the command line both come through here."""

from dataclasses import dataclass, replace

from gateplanner.files.importing.case.build import build_case, case_without_turns
from gateplanner.files.importing.case.maps import named_by_its_map, with_maps
from gateplanner.files.importing.case.placements import placed_turns
from gateplanner.files.importing.case.sense import check_sense
from gateplanner.files.importing.case.terminal import read_terminal_tables
from gateplanner.files.importing.flags import with_flags
from gateplanner.files.importing.messages import Message, Remedy, Wording
from gateplanner.files.importing.movements.clock import settle_clock
from gateplanner.files.importing.movements.networks import with_airport
from gateplanner.files.importing.movements.read import read_movements
from gateplanner.files.importing.movements.records import PlacedTurn
from gateplanner.files.importing.options import ImportOptions, at_airport
from gateplanner.files.importing.questions import OptionError
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.sheets.inputs import Inputs, SheetFile
from gateplanner.files.importing.tables.read import check_both_times, read_tables
from gateplanner.files.importing.tables.recognise import recognise
from gateplanner.files.importing.tables.table import Tables
from gateplanner.files.importing.turns.build import build_turns
from gateplanner.files.importing.vocabulary.fields import CLOSURES, DISTANCES, GATES, SCHEDULE, WALKWAYS
from gateplanner.files.limits import MAX_ROWS, MAX_SCHEDULE_ROWS
from gateplanner.maps.reading.features import MapFile
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.editing import edits
from gateplanner.model.editing.next_day import next_day, starts_later
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.project import Project, Scenario
from gateplanner.season.cutting import cut_day
from gateplanner.season.season import Season


@dataclass(frozen=True)
class Imported:
    project: Project
    report: ImportReport
    tables: Tables
    """By kind, as they were read."""


def build_project(
    inputs: Inputs, options: ImportOptions, monitor: Monitor = UNMONITORED, wording: Wording = with_flags
) -> Imported:
    """Raises a `Question` where the options do not say enough, and an `InputError` for what cannot be used.

    `wording` is for the project's notes.
    """
    if inputs.season:
        inputs = replace(inputs, project=_day_of(inputs.season, options), season=None)
    report = ImportReport()
    airport = inputs.base_airport()
    options = with_airport(inputs.networks, at_airport(options, airport), monitor)
    if _is_airport_alone(inputs, options):
        return _airport_alone(inputs, options, wording)
    tables = read_tables(inputs, options, report, max_rows=MAX_ROWS if options.date else MAX_SCHEDULE_ROWS)
    opened = inputs.project
    if opened and inputs.airport:
        opened = opened.with_scenario(edits.with_airport(opened.scenario, airport))
    if opened and not (inputs.books or inputs.networks):
        return Imported(opened.with_scenario(_with_maps(opened.scenario, inputs.maps, report)), report, tables)
    check_both_times(tables[SCHEDULE], inputs, options)
    base = opened.case if opened else Case(airport=airport)
    code = base.airport.code or options.airport
    has_schedule = bool(tables[SCHEDULE] or inputs.networks)
    if opened and (base.closures or not has_schedule):  # its times stay, and so must its clock
        keeps_clock = base.clock.zone or inputs.networks
        options = replace(options, zone=base.clock.zone, airport=options.airport if keeps_clock else "")
    clock = settle_clock([*tables[SCHEDULE], *tables[CLOSURES]], options, report, base.clock.zone)

    context = case_without_turns(tables, base, clock.clock).with_airport(code=code)
    if opened and not has_schedule:
        turns = placed_turns(base, opened.plan)
        has_guessed_stays = False
    else:
        records = read_movements(inputs.networks, tables[SCHEDULE], clock, options, report, monitor.part(0.1, 0.7))
        turns = build_turns(records, context, options, report)
        has_guessed_stays = not any(placed.turn.stay_min for placed in records.turns)
        if not turns:
            refuse_empty_schedule(tables, inputs, options, report)
    monitor.report(0.9)

    is_next_day = starts_later(base.turns, [placed.turn for placed in turns], clock.clock)
    if is_next_day:
        base = Case(airport=base.airport)
    base, context, maps = with_map_as_layout(inputs.maps, turns, tables, base, context, report)
    scenario = build_case(turns, tables, base, context, clock, options, report)
    scenario = replace(scenario, case=scenario.case.with_schedule(has_guessed_stays=has_guessed_stays))
    check_sense(scenario.case, scenario.plan, report)
    if opened and is_next_day:
        carried = next_day(opened.scenario, scenario)
        scenario = carried.scenario
        if carried.note:
            report.warn(carried.note)
    scenario = _with_maps(scenario, maps, report)
    if not options.skip_bad_rows:
        report.refuse_bad_rows(remedy=Remedy.SKIP_BAD_ROWS)
    monitor.report(1)
    notes = report.notes(wording)
    if opened and not is_next_day:
        project = opened.with_scenario(replace(opened.scenario, case=scenario.case, plan=scenario.plan))
        return Imported(replace(project, notes=(*project.notes, *notes)), report, tables)
    return Imported(Project((scenario,), name=_project_name(inputs, options), notes=notes), report, tables)


def _is_airport_alone(inputs: Inputs, options: ImportOptions) -> bool:
    """An airport file or a map with no flights: alone, with a layout's tables, or as a case folder."""
    if inputs.project or inputs.networks or not (inputs.airport or inputs.maps):
        return False

    def is_layout(book: SheetFile) -> bool:
        if book.kind == SCHEDULE:
            return book.found and not any(any(row) for sheet in book.sheets for row in sheet.rows[1:])
        if book.kind:
            return True
        kinds = {candidate.kind for candidate in recognise(book, options)}
        return bool(kinds) and kinds <= {GATES, DISTANCES, WALKWAYS}

    return all(map(is_layout, inputs.books))


def _airport_alone(inputs: Inputs, options: ImportOptions, wording: Wording) -> Imported:
    layout = replace(inputs, books=[book for book in inputs.books if book.kind != SCHEDULE])
    if inputs.airport and inputs.maps:
        layout.airport = replace(inputs.airport, code=inputs.airport.code or options.airport)
    airport, report, tables = build_layout(layout, options, replace(inputs.base_airport(), code=options.airport))
    if inputs.maps:
        airport = named_by_its_map(airport)
    name = airport.title if inputs.airport or airport.code else inputs.name
    project = Project((Scenario(Case(airport=airport), Plan.empty(0)),), name=name, notes=report.notes(wording))
    return Imported(project, report, tables)


def build_layout(
    inputs: Inputs, options: ImportOptions, base: Airport, *, for_learning: bool = False
) -> tuple[Airport, ImportReport, Tables]:
    """An airport file or a project takes the place of `base`. Tables replace its stands and walks, not its rules.

    A map only adds. `for_learning`, its stands start unused, so that the history says which are in use.
    """
    report = ImportReport()
    if inputs.airport or inputs.project:
        base = inputs.base_airport()
    if (inputs.airport or inputs.project or inputs.maps) and not inputs.books:
        return with_maps(base, inputs.maps, report, start_unused=for_learning), report, {}
    tables = read_tables(inputs, options, report, required=GATES)
    report.ledgers = [ledger for ledger in report.ledgers if ledger.kind in (GATES, DISTANCES, WALKWAYS)]
    terminal = read_terminal_tables(tables, Terminal(), (), report)
    if not options.skip_bad_rows:
        report.refuse_bad_rows(remedy=Remedy.SKIP_BAD_ROWS)
    return with_maps(edits.airport_with_terminal(base, terminal), inputs.maps, report), report, tables


def with_map_as_layout(
    maps: list[MapFile], turns: list[PlacedTurn], tables: Tables, base: Case, context: Case, report: ImportReport
) -> tuple[Case, Case, list[MapFile]]:
    """Where nothing else gives the stands, `base` and `context` get those of the maps. Also returns the maps left."""
    if not maps or base.terminal.gates or tables[GATES] or tables[DISTANCES]:
        return base, context, maps
    named = {name for placed in turns for name in placed.placement.gates}
    context = Case(airport=with_maps(context.airport, maps, report, named))
    return base.with_airport(terminal=context.terminal), context, []


def _with_maps(scenario: Scenario, maps: list[MapFile], report: ImportReport) -> Scenario:
    return edits.with_airport(scenario, with_maps(scenario.case.airport, maps, report)) if maps else scenario


def _day_of(season: Season, options: ImportOptions) -> Project:
    """With the aircraft of the days around it pinned where they stand."""
    if options.date is None or options.days > 1:
        problem = f"{season.name} is a season, of which one day can be opened as a case."
        raise OptionError(Message(problem, Remedy.CORRECT_DATE, f"{season.days[0]} to {season.days[-1]}"))
    return Project((cut_day(season, options.date).scenario,), name=f"{season.name} {options.date}")


def _project_name(inputs: Inputs, options: ImportOptions) -> str:
    chosen = " ".join(str(part) for part in (options.airport, *options.carriers, options.date) if part)
    return chosen if inputs.networks or (options.airport and options.date) else inputs.name


def refuse_empty_schedule(tables: Tables, inputs: Inputs, options: ImportOptions, report: ImportReport) -> None:
    report.refuse_bad_rows("No row of the schedule could be used." if options.skip_bad_rows else "")
    names = [table.sheet.name for table in tables[SCHEDULE]] + [network.name for network in inputs.networks]
    chosen = ""
    if options.carrier:
        chosen += f" of carrier {options.carrier}"
    if options.date:
        chosen += f" on {options.date}"
    remedy = "Choose another carrier or day." if chosen else "Add a row for each turn or movement."
    raise InputError(f"{listed(dict.fromkeys(names))} has no flights{chosen}. {remedy}")
