"""Which turn a row of a plan file is about.

An import numbers the turns that have no names, and another import of the same flights may number them otherwise. So
where the row also has flight numbers, as an exported plan does, they decide.
"""

from collections import defaultdict

from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.model.case import Case
from gateplanner.model.schedule.turn import flight_key

_FLIGHT_COLUMNS = ("arrival_flight", "departure_flight")


class PlanTurns:
    def __init__(self, table: InputTable, case: Case) -> None:
        self._table = table
        self._case = case
        self._names = NameFinder(case.index)
        self._columns = {name: at for name, at in table.other_columns().items() if name in _FLIGHT_COLUMNS}
        self._by_flight: dict[tuple[str, str], list[int]] = defaultdict(list)
        for position, turn in enumerate(case.turns):
            for name in self._columns:
                self._by_flight[name, flight_key(getattr(turn, name))].append(position)

    def find(self, row: InputRow) -> int | None:
        """The turn's position. None for a departure that the plan had on its own, and that now follows an arrival."""
        name = self._names.find(self._table.required(row, "turn"))
        named = None if name is None else self._case.index[name]
        flights = [(column, flight_key(row.cells[at])) for column, at in self._columns.items() if row.cells[at]]
        flown_by = self._by_flight.get(min(flights), []) if flights else []
        if not flown_by or named in flown_by:
            if named is None:
                raise BadCell("turn", "is not a turn of the schedule. Correct it, or give the plan's own schedule.")
            return named
        near = len(self._case.turns) if named is None else named
        found = min(flown_by, key=lambda position: abs(position - near))
        if min(flights)[0] == "departure_flight" and self._case.turns[found].arrival is not None:
            self._table.skip(row, "is a departure that the schedule links to an arrival, whose gate it takes.")
            return None
        self._table.flag(row, "turn", "has other flights in the schedule, so the row was matched by its flight number.")
        return found
