"""The steps from turns and the remaining tables to a season. They are those of a case, taken in pieces that fit one."""

from dataclasses import replace

import numpy as np

from gateplanner.files.importing.case.build import build_airport, report_unused_columns
from gateplanner.files.importing.case.connections import read_connections
from gateplanner.files.importing.case.placements import build_plan
from gateplanner.files.importing.case.rules import read_closures
from gateplanner.files.importing.case.sense import check_sense
from gateplanner.files.importing.movements.clock import ImportClock
from gateplanner.files.importing.movements.records import PlacedTurn
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.tables.table import Tables
from gateplanner.files.importing.vocabulary.fields import CLOSURES, CONNECTIONS, PLAN
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_TURNS
from gateplanner.model.plan import Plan
from gateplanner.season.cutting import case_of, pieces
from gateplanner.season.season import Season, Timetable


def build_season_from_turns(
    turns: list[PlacedTurn],
    tables: Tables,
    base: Case,
    context: Case,
    import_clock: ImportClock,
    options: ImportOptions,
    report: ImportReport,
) -> Season:
    """The arguments are those of `build_case`."""
    if tables[PLAN]:
        raise InputError(
            f"{tables[PLAN][0].sheet.name} is a plan without its schedule, which a season does not take. Give a "
            "schedule that has the gates, such as the plan.csv of an earlier run."
        )
    airport, turns = build_airport(turns, tables, base, context, options, report)
    timetable = Timetable.spanning(tuple(placed.turn for placed in turns), airport.clock, options.period)
    plan = Plan.stacked(
        [build_plan(Case(timetable.turns[piece], airport=airport), turns[piece]) for piece in pieces(len(turns))]
    )
    season = Season(airport, timetable, plan)
    report_unused_columns(airport, timetable.turns, tables, report)
    busiest = timetable.rows_of(timetable.days[np.bincount(timetable.day_number).argmax()])[:MAX_TURNS]
    check_sense(case_of(season, busiest), plan.rows(busiest), report)  # where a misreading piles flights up
    if not tables[CONNECTIONS] and not tables[CLOSURES]:
        return season

    partial = bool(options.date or options.carrier)
    connections = (link for table in tables[CONNECTIONS] for link in read_connections(table, timetable.turns, partial))
    outermost = case_of(season, timetable.outermost_rows)  # daily closures need only know the season's span
    closures = (
        closure
        for table in tables[CLOSURES]
        for closure in read_closures(table, RowTimes(table, import_clock), outermost)
    )
    return replace(season, timetable=replace(timetable, connections=tuple(connections), closures=tuple(closures)))
