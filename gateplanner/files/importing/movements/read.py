"""Reading every schedule among the inputs, and leaving out the rows that are no aircraft to plan."""

from collections.abc import Hashable, Sequence

from gateplanner.files.importing.movements.clock import ImportClock
from gateplanner.files.importing.movements.movement_rows import lists_movements, read_movement_rows
from gateplanner.files.importing.movements.networks import network_flights
from gateplanner.files.importing.movements.records import (
    OTHER_CARRIER,
    Flight,
    PlacedTurn,
    ScheduleRecords,
    pass_over,
    rows_of,
)
from gateplanner.files.importing.movements.row_days import DefaultDay, RowDays
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.movements.turn_rows import read_turn_rows
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import ImportReport, Level, Outcome, Remark
from gateplanner.files.importing.sheets.inputs import NetworkFile
from gateplanner.files.importing.tables.table import InputTable
from gateplanner.model.progress import Monitor


def read_movements(
    networks: Sequence[NetworkFile],
    tables: Sequence[InputTable],
    import_clock: ImportClock,
    options: ImportOptions,
    report: ImportReport,
    monitor: Monitor,
) -> ScheduleRecords:
    flights = network_flights(networks, options, import_clock.clock, report, monitor)
    turns: list[PlacedTurn] = []
    default_day = DefaultDay(options.date, report)
    for table in tables:
        monitor.check()
        times = RowTimes(table, import_clock)
        days = RowDays(times, default_day, report)
        if lists_movements(table):
            flights += read_movement_rows(table, times, days, report)
        else:
            turns += read_turn_rows(table, times, days)
    if options.carrier:
        all_rows = rows_of(turns, flights)
        flights = [flight for flight in flights if flight.movement.airline.upper() in options.carriers]
        turns = [placed for placed in turns if placed.turn.carrier.upper() in options.carriers]
        pass_over(all_rows, rows_of(turns, flights), OTHER_CARRIER)
    return ScheduleRecords(turns, _without_duplicates(flights), default_day.used)


def _without_duplicates(flights: list[Flight]) -> list[Flight]:
    """The same flight listed twice, or one aircraft under two flight numbers (a code-share)."""
    seen: dict[Hashable, Flight] = {}
    kept = []
    for flight in flights:
        keys = _identities(flight)
        first = next((seen[key] for key in keys if key in seen), None)
        if first is None:
            kept.append(flight)
            seen.update(dict.fromkeys(keys, flight))
        elif first.source_row != flight.source_row:
            ledger, row = flight.source_row
            reason = "repeats an earlier row's movement, or is a code-share of it, and was left out."
            ledger.add(Remark(row, Outcome.SKIPPED, Level.WARNING, reason, value=flight.movement.flight))
    return kept


def _identities(flight: Flight) -> list[Hashable]:
    """Two flights that share any of these keys are one movement."""
    movement = flight.movement
    slot = (movement.is_arrival, movement.scheduled, movement.other_airport, flight.cancelled)
    names = (("flight", movement.flight), ("registration", movement.registration))
    return [(*slot, kind, name) for kind, name in names if name]
