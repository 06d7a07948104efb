"""The small tables: closures, preferences and the user's own aircraft types."""

from datetime import date, timedelta

from gateplanner.files.importing.case.gates import needs_knowing, parse_size, split_list
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.files.importing.values.timestamps import Timestamp
from gateplanner.files.importing.vocabulary.units import PEOPLE
from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_COST, MAX_PASSENGERS
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.closure import Closure


def read_closures(table: InputTable, times: RowTimes, case: Case) -> list[Closure]:
    """A closure without a date holds on each of the schedule's days. One without a time holds all day."""
    finder = NameFinder(case.terminal.names)

    def moment(row: InputRow, field: str) -> Timestamp:
        table.required(row, field)
        stamp = times.stamp(row, field, all_day=True)
        if stamp is None:
            raise BadCell(field, "is not a time. Write it like 2026-05-15 07:30.")
        if stamp.minute is None:
            return Timestamp(stamp.day, DAY_MIN if field == "end" else 0)
        return stamp

    def read(row: InputRow) -> list[Closure]:
        text = table.required(row, "gate")
        names = [text] if finder.find(text) else split_list(text, case.terminal.names)
        gates = [finder.find(name) for name in names]
        if not gates or None in gates:
            raise BadCell("gate", "is not a gate of the layout. Correct it, or delete the row.")
        opens = moment(row, "start")
        ends = moment(row, "end")
        last = ends.day or times.day(row, "end_date")
        first = opens.day or times.day(row, "start_date") or times.day(row, "date") or last
        closures = []
        for day in [first] if first else _days(case):
            start = times.minutes("start", opens, day)
            end = times.minutes("end", ends, last or day)
            if end < start and not last:
                end = times.minutes("end", ends, day, 1)
            if end <= start:
                raise BadCell("end", f"is not after the start, '{table.text(row, 'start')}'. Correct one of them.")
            if first or _concerns(case, start, end):
                closures += [Closure(gate, start, end, table.text(row, "reason")) for gate in gates if gate]
        return closures

    return [closure for closures in table.read(read) for closure in closures]


def _days(case: Case) -> list[date]:
    """Those on which a daily closure could begin and meet a stay."""
    if not case.turns:
        return []
    first = case.clock.day(case.traffic.start.min() - DAY_MIN)
    last = case.clock.day(case.traffic.end.max())
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def _concerns(case: Case, start: int, end: int) -> bool:
    """Whether a daily closure begins on a day that has turns, or reaches into the schedule from another."""
    begins = case.traffic.start
    day = case.clock.day
    reaches_in = start < case.traffic.end.max() and end > begins.min()
    return bool(day(begins.min()) <= day(start) <= day(begins.max()) or reaches_in)


def read_preferences(table: InputTable, terminal: Terminal) -> list[Preference]:
    places = [*terminal.names, *terminal.piers]
    finder = NameFinder(places)
    spaced = list(filter(needs_knowing, places))

    def read(row: InputRow) -> Preference:
        named = split_list(table.required(row, "places"), spaced)
        for name in named:
            if finder.find(name) is None:
                table.flag(row, "places", f"names {name}, which is neither a gate nor a pier of the layout.")
        preferred = tuple(finder.find(name) or name for name in named)
        values = (table.text(row, "airline"), table.text(row, "destination"), preferred)
        cost = table.number(row, "cost", 0, MAX_COST)
        return Preference(*values) if cost is None else Preference(*values, cost)

    return list(table.read(read))


def read_aircraft(table: InputTable) -> list[AircraftType]:
    def read(row: InputRow) -> AircraftType:
        try:
            size = parse_size(table.required(row, "size"))
        except UnreadableValue as error:
            raise BadCell("size", str(error)) from None
        seats = table.number(row, "seats", 0, MAX_PASSENGERS, PEOPLE, whole=True)
        return AircraftType(
            table.required(row, "aircraft"),
            size,
            None if seats is None else int(seats),
            split_list(table.text(row, "other_codes")),
            table.text(row, "name"),
            table.number(row, "wingspan_m", 1, 200),
            table.number(row, "length_m", 1, 200),
        )

    return list(table.read(read))
