"""The days of a history as cases at an airport, made as an import of each day would make them."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace

from gateplanner.files.importing.case.placements import build_plan
from gateplanner.files.importing.movements.records import Flight, RowRef
from gateplanner.files.importing.report import ImportReport, Ledger
from gateplanner.files.importing.turns.gate_stays import turns_from_flights
from gateplanner.files.importing.vocabulary.fields import SCHEDULE
from gateplanner.model.airport.airport import Airport
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.movements import Movement


@dataclass(frozen=True)
class RecordedDay:
    case: Case
    plan: Plan
    """The gates and tows on record."""
    pairs: list[tuple[int, int]]
    """The positions among the movements of each arrival and the departure that it was linked with."""


class HistoryDays:
    def __init__(self, movements: Sequence[Movement], airport: Airport) -> None:
        ledger = Ledger("History", SCHEDULE)  # its rows are positions among the movements
        flights = (
            Flight(movement, RowRef(ledger, position), gate=movement.gate, sector=movement.sector)
            for position, movement in enumerate(movements)
        )
        self._flights = sorted(flights, key=lambda flight: flight.time)
        self._movements = movements
        self._context = Case(airport=airport)

    def day(self, window: range) -> RecordedDay:
        """A short turn across an end of the window belongs to the day of its arrival."""
        first = bisect_left(self._flights, window.start - DAY_MIN, key=lambda flight: flight.time)
        beyond = bisect_left(self._flights, window.stop + DAY_MIN, key=lambda flight: flight.time)
        placed = turns_from_flights(self._flights[first:beyond], self._context, window, ImportReport())
        placed = [entry for entry in placed if self._movements[entry.source_rows[0].row].scheduled in window]
        turns = tuple(replace(entry.turn, id=f"T{entry.source_rows[0].row}") for entry in placed)
        case = self._context.with_schedule(turns=turns)
        rows = [[source.row for source in entry.source_rows] for entry in placed]
        return RecordedDay(case, build_plan(case, placed), [(row[0], row[1]) for row in rows if len(row) == 2])
