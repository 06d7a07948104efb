"""The small tables: closures, preferences and the user's own aircraft types."""

import re
from datetime import date, timedelta

from gateplanner.files.reading.numbers import PEOPLE, Unreadable
from gateplanner.files.reading.table import BadCell, Row, Table
from gateplanner.files.reading.time_reader import TimeReader
from gateplanner.files.reading.times import Stamp
from gateplanner.files.tables.gates import parse_size, split_list
from gateplanner.files.tables.placements import NameFinder
from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_COST, MAX_PASSENGERS
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.closure import Closure


def read_closures(table: Table, times: TimeReader, case: Case) -> list[Closure]:
    """A closure without a date holds on each of the schedule's days. One without a time holds all day."""
    finder = NameFinder(case.terminal.names)

    def moment(row: Row, field: str) -> Stamp:
        table.required(row, field)
        stamp = times.stamp(row, field, all_day=True)
        if stamp is None:
            raise BadCell(field, "is not a time. Write it like 2026-05-15 07:30.")
        return Stamp(stamp.day, DAY_MIN * (field == "end")) if stamp.minute is None else stamp

    def read(row: Row) -> list[Closure]:
        text = table.required(row, "gate")
        gates = [finder.find(name) for name in ([text] if finder.find(text) else split_list(text, case.terminal.names))]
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
    return [first + timedelta(n) for n in range((last - first).days + 1)]


def _concerns(case: Case, start: int, end: int) -> bool:
    """Whether a daily closure begins on a day that has turns, or reaches into the schedule from another."""
    begins = case.traffic.start
    day = case.clock.day
    return bool(
        day(begins.min()) <= day(start) <= day(begins.max()) or (start < case.traffic.end.max() and end > begins.min())
    )


def read_preferences(table: Table, terminal: Terminal) -> list[Preference]:
    places = [*terminal.names, *terminal.piers]
    finder = NameFinder(places)
    spaced = [place for place in places if re.search(r"[\s,;/]", place)]

    def read(row: Row) -> Preference:
        named = split_list(table.required(row, "places"), spaced)
        for name in named:
            if finder.find(name) is None:
                table.flag(row, "places", f"names {name}, which is neither a gate nor a pier of the layout.")
        wish = (table.text(row, "airline"), table.text(row, "destination"), tuple(finder.find(n) or n for n in named))
        cost = table.number(row, "cost", 0, MAX_COST)
        return Preference(*wish) if cost is None else Preference(*wish, cost)

    return list(table.read(read))


def read_aircraft(table: Table) -> list[AircraftType]:
    def read(row: Row) -> AircraftType:
        try:
            size = parse_size(table.required(row, "size"))
        except Unreadable as error:
            raise BadCell("size", str(error).replace(", or leave the cell empty", "")) from None
        seats = table.number(row, "seats", 0, MAX_PASSENGERS, PEOPLE, whole=True)
        return AircraftType(
            table.required(row, "aircraft"),
            size,
            None if seats is None else int(seats),
            split_list(table.text(row, "other_codes")),
            table.text(row, "name"),
        )

    return list(table.read(read))
