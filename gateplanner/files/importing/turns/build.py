"""The steps from a schedule's records to the turns of the chosen days."""

from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.movements.records import Flight, PlacedTurn, ScheduleRecords, rows_of
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import check_count
from gateplanner.files.importing.report import ImportReport, NoAircraft
from gateplanner.files.importing.turns.gate_stays import turns_from_flights
from gateplanner.files.importing.turns.naming import with_unique_names
from gateplanner.files.importing.turns.other_days import pass_over_other_days
from gateplanner.files.importing.turns.outliers import without_date_outliers
from gateplanner.files.importing.turns.seats import fill_seats
from gateplanner.files.importing.turns.unflown import point_out_unflown
from gateplanner.model.case import Case
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.traffic import occupancy


def build_turns(
    records: ScheduleRecords, context: Case, options: ImportOptions, report: ImportReport
) -> list[PlacedTurn]:
    """`context` has no turns; it supplies the airport."""
    clock = context.clock
    window = None if records.undated else options.window(clock)
    point_out_unflown(records, window, clock, report)
    flights = _without_cancelled(records.flights, window)
    fill_seats(flights, context.settings.load_factor, report)
    turns = records.turns
    if window:
        turns = _within(turns, window, clock)
    else:
        check_count(len(flights), options.most_movements, "movements", Remedy.FEWER_MOVEMENTS)
    turns = turns + turns_from_flights(flights, context, window, report)
    if window:
        pass_over_other_days(records.ledgers, window, rows_of(turns))
    return with_unique_names(without_date_outliers(turns, clock))


def _without_cancelled(flights: list[Flight], window: range | None) -> list[Flight]:
    cancelled = [flight for flight in flights if flight.cancelled]
    in_window = [flight for flight in cancelled if not window or flight.time in window]
    for flight in in_window:
        ledger, row = flight.source_row
        ledger.skip(row, NoAircraft.CANCELLED, flight.movement.flight)
    return [flight for flight in flights if not flight.cancelled]


def _within(turns: list[PlacedTurn], window: range, clock: Clock) -> list[PlacedTurn]:
    kept = []
    for placed in turns:
        start, end = occupancy(placed.turn, clock)
        if start < window.stop and end > window.start:
            kept.append(placed)
    return kept
