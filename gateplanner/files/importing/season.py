"""Opening a season: the stages of any import, ending in a `Season` and not in a case."""

from dataclasses import dataclass, replace

from gateplanner.files.importing.case.build import case_without_turns
from gateplanner.files.importing.case.maps import with_maps
from gateplanner.files.importing.case.season import build_season_from_turns
from gateplanner.files.importing.flags import with_flags
from gateplanner.files.importing.messages import Remedy, Wording
from gateplanner.files.importing.movements.clock import settle_clock
from gateplanner.files.importing.movements.networks import with_airport
from gateplanner.files.importing.movements.read import read_movements
from gateplanner.files.importing.options import ImportOptions, at_airport
from gateplanner.files.importing.pipeline import build_layout, build_project, refuse_empty_schedule, with_map_as_layout
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.tables.read import check_both_times, read_tables
from gateplanner.files.importing.tables.table import Tables
from gateplanner.files.importing.turns.build import build_turns
from gateplanner.files.importing.vocabulary.fields import CLOSURES, GATES, SCHEDULE
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.season.following import at_other_airport
from gateplanner.season.season import Season


@dataclass(frozen=True)
class ImportedSeason:
    season: Season
    report: ImportReport
    tables: Tables


def build_season(
    inputs: Inputs, options: ImportOptions, monitor: Monitor = UNMONITORED, wording: Wording = with_flags
) -> ImportedSeason:
    """As `build_project`. A project among the inputs becomes a season as it is."""
    if inputs.season:
        return _saved_season(inputs.season, inputs, options)
    if inputs.project:
        imported = build_project(inputs, options, monitor, wording)
        season = Season.of(imported.project.scenario, imported.project.name, imported.project.notes)
        return ImportedSeason(season, imported.report, imported.tables)
    report = ImportReport()
    base = Case(airport=inputs.base_airport())
    options = with_airport(inputs.networks, at_airport(replace(options, season=True), base.airport), monitor)
    tables = read_tables(inputs, options, report)
    check_both_times(tables[SCHEDULE], inputs, options)
    clock = settle_clock([*tables[SCHEDULE], *tables[CLOSURES]], options, report, base.clock.zone)
    context = case_without_turns(tables, base, clock.clock).with_airport(code=base.airport.code or options.airport)
    records = read_movements(inputs.networks, tables[SCHEDULE], clock, options, report, monitor.part(0, 0.5))
    monitor.report(0.5)
    turns = build_turns(records, context, options, report)
    if not turns:
        refuse_empty_schedule(tables, inputs, options, report)
    monitor.report(0.9)
    base, context, maps = with_map_as_layout(inputs.maps, turns, tables, base, context, report)
    season = build_season_from_turns(turns, tables, base, context, clock, options, report)
    if maps:
        season = at_other_airport(season, with_maps(season.airport, maps, report))
    if not options.skip_bad_rows:
        report.refuse_bad_rows(remedy=Remedy.SKIP_BAD_ROWS)
    monitor.report(1)
    name = f"{context.airport.code} season" if context.airport.code else inputs.name
    return ImportedSeason(replace(season, name=name, notes=report.notes(wording)), report, tables)


def _saved_season(season: Season, inputs: Inputs, options: ImportOptions) -> ImportedSeason:
    """Under other stands or rules, its days are to be planned again."""
    if inputs.project or inputs.networks or any(book.kind != GATES for book in inputs.books):
        raise InputError(f"{season.name} is a saved season. Open it on its own, or with other gates.")
    if not (inputs.airport or inputs.books or inputs.maps):
        return ImportedSeason(season, ImportReport(), {})
    airport, report, tables = build_layout(inputs, options, season.airport)
    if airport != season.airport:
        season = replace(at_other_airport(season, airport), planned=frozenset())
    return ImportedSeason(season, report, tables)
