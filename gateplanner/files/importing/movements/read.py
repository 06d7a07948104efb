"""Reading every schedule among the inputs, and leaving out the rows that are no aircraft to plan."""

from collections.abc import Sequence

from gateplanner.files.importing.movements.clock import ImportClock
from gateplanner.files.importing.movements.directions import lists_movements
from gateplanner.files.importing.movements.movement_rows import read_movement_rows
from gateplanner.files.importing.movements.networks import network_flights
from gateplanner.files.importing.movements.no_aircraft import without_duplicates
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
from gateplanner.files.importing.movements.timetables import dated_rows
from gateplanner.files.importing.movements.turn_rows import read_turn_rows
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import ImportReport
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
    earlier_ledgers = len(report.ledgers)
    flights = network_flights(networks, options, import_clock.clock, report, monitor.silent if tables else monitor)
    ledgers = [*report.ledgers[earlier_ledgers:], *dict.fromkeys(table.ledger for table in tables)]
    turns: list[PlacedTurn] = []
    default_day = DefaultDay(options, report)
    for table, reading in zip(tables, _parts_by_length(tables, monitor), strict=True):
        reading.report(0)
        times = RowTimes(table, import_clock)
        if "weekdays" in table:
            table.rows = dated_rows(times, report)
        days = RowDays(times, default_day, report)
        if lists_movements(table):
            flights += read_movement_rows(table, times, days, report, reading)
        else:
            turns += read_turn_rows(table, times, days, report, reading)
    _name_rows(turns, flights)
    with_duplicates = flights
    flights = without_duplicates(flights)
    if options.carrier:
        all_rows = rows_of(turns, with_duplicates)
        flights = _of_carriers(flights, options)
        turns = [placed for placed in turns if placed.turn.carrier.upper() in options.carriers]
        pass_over(all_rows, rows_of(turns, _of_carriers(with_duplicates, options)), OTHER_CARRIER)
    return ScheduleRecords(turns, flights, ledgers, default_day.used)


def _name_rows(turns: Sequence[PlacedTurn], flights: Sequence[Flight]) -> None:
    """So that the report can say which flight a row is."""
    for flight in flights:
        ledger, row = flight.source_row
        ledger.name_flight(row, flight.movement.flight)
    for placed in turns:
        for ledger, row in placed.source_rows:
            ledger.name_flight(row, placed.turn.arrival_flight)
            ledger.name_flight(row, placed.turn.departure_flight)


def _parts_by_length(tables: Sequence[InputTable], monitor: Monitor) -> list[Monitor]:
    total = sum(len(table.rows) for table in tables) or 1
    parts = []
    done = 0
    for table in tables:
        parts.append(monitor.part(done / total, len(table.rows) / total))
        done += len(table.rows)
    return parts


def _of_carriers(flights: Sequence[Flight], options: ImportOptions) -> list[Flight]:
    return [flight for flight in flights if flight.movement.airline.upper() in options.carriers]
