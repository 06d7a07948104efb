"""A schedule with one row a movement, or one row a flight from one airport to another."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import PurePath

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.records import OTHER_AIRPORT, Flight, RowRef
from gateplanner.files.importing.movements.row_days import NEXT_DAY, RowDays
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.movements.turn_rows import read_passengers
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.tables.table import BadCell, ColumnsQuestion, InputRow, InputTable
from gateplanner.files.importing.values.names import means_no_gate
from gateplanner.files.importing.values.numbers import is_missing, parse_flag
from gateplanner.files.importing.values.timestamps import guess_timestamp
from gateplanner.files.importing.vocabulary.fields import PUBLISHED_FIELDS, SCHEDULE
from gateplanner.files.importing.vocabulary.values import ARRIVAL_WORDS, CANCELLED, DEPARTURE_WORDS
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.schedule.turn import carrier_of

_UNUSED = {"status", "stay_min", "pairing", "split", "parking_gate", *PUBLISHED_FIELDS}
_SIDES = {True: "arrival", False: "departure"}
_FEWEST_ALIKE = 8
_NEVER_EARLY_MIN = 120
_FEWEST_ONE_SIDED = 8
"""So many rows with one time each, and none with two, are movements and not overnight stays."""


def lists_movements(table: InputTable) -> bool:
    """As opposed to turns."""
    if "arrival" not in table or "departure" not in table:
        return True
    stated = [_stated_direction(text) for text in table.column("direction")]
    if True in stated and stated.count(None) < len(stated) / 2:
        return True
    pairs = zip(table.column("arrival"), table.column("departure"), strict=True)
    one_sided = all(is_missing(arrival) or is_missing(departure) for arrival, departure in pairs)
    if one_sided and "turn" not in table and "stay_min" not in table:
        tails = list(filter(None, table.column("registration")))
        return "flight" in table or len(set(tails)) < len(tails) or len(table.rows) >= _FEWEST_ONE_SIDED
    return "arrival_flight" not in table and "departure_flight" not in table and _lists_legs(table)


def _lists_legs(table: InputTable) -> bool:
    """A leg departs before it arrives, and never goes back to where it came from."""
    if "origin" not in table or "destination" not in table:
        return False
    ends = zip(table.column("origin"), table.column("destination"), strict=True)
    if any(origin and origin == destination for origin, destination in ends):
        return False
    earlier = []
    for row in table.rows[:50]:
        departs = guess_timestamp(table.text(row, "departure"))
        arrives = guess_timestamp(table.text(row, "arrival"))
        if departs and arrives and bool(departs.day) == bool(arrives.day):
            earlier.append((departs.day, departs.minute or 0) < (arrives.day, arrives.minute or 0))
    return sum(earlier) > len(earlier) / 2 and bool(home_airport(table))


def _stated_direction(text: str) -> bool | None:
    word = text.lower().strip(".")
    if word in ARRIVAL_WORDS:
        return True
    return False if word in DEPARTURE_WORDS else None


def _end_airports(table: InputTable, row: InputRow) -> tuple[str, str]:
    stops = re.split(r" ?[-/>→] ?", table.text(row, "route"))
    start, end = (stops[0], stops[-1]) if len(stops) > 1 else ("", "")
    return table.text(row, "origin") or start, table.text(row, "destination") or end


def home_airport(table: InputTable) -> str:
    """The airport that was asked for, or else the one that every flight touches."""
    ends = [
        (start.upper(), end.upper())
        for start, end in (_end_airports(table, row) for row in table.rows)
        if start and end
    ]
    counts = Counter(code for pair in ends for code in set(pair))
    if table.options.airport in counts:
        return table.options.airport
    everywhere = [code for code, count in counts.items() if count >= 0.95 * len(ends)]
    return everywhere[0] if len(everywhere) == 1 else ""


def _named_side(*texts: str) -> bool | None:
    for text in texts:
        arrives = bool(re.search(r"(?<![a-z])(?:arr|inbound)", text.lower()))
        departs = bool(re.search(r"(?<![a-z])(?:dep|outb)", text.lower()))
        if arrives != departs:
            return arrives
    return None


def read_movement_rows(table: InputTable, times: RowTimes, days: RowDays, report: ImportReport) -> list[Flight]:
    reader = _MovementReader(table, times, days)
    flights = list(table.read(reader.read))
    _drop_placeholder(table, flights, report)
    return flights


class _MovementReader:
    def __init__(self, table: InputTable, times: RowTimes, days: RowDays) -> None:
        self.table = table
        self.times = times
        self.days = days
        self.home = home_airport(table)
        unused = _UNUSED if times.zone else {*_UNUSED, "time_zone"}
        self.others = table.other_columns(set(table.fields) - unused)
        self.time_fields = [field for field in ("arrival", "departure", "time") if field in table]
        self.next_day = days.past_midnight(self.time_fields[0]) if len(self.time_fields) == 1 else set()

    def _arrives(self, row: InputRow) -> bool | None:
        """None for a flight between two other airports."""
        table = self.table
        if "direction" in table and (table.text(row, "direction") or self.time_fields == ["time"]):
            if (stated := _stated_direction(table.text(row, "direction"))) is None:
                raise BadCell("direction", "is neither an arrival nor a departure. Write A or D.")
            return stated
        start, end = (code.upper() for code in _end_airports(table, row))
        if self.home and start and end:
            return end == self.home if self.home in (start, end) else None
        timed = [side for side, field in _SIDES.items() if not is_missing(table.text(row, field))]
        if len(timed) == 1:
            return timed[0]
        if self.time_fields != ["time"]:
            raise BadCell(
                self.time_fields[0], "does not show whether this is an arrival or a departure. Give one time."
            )
        if bool(start) != bool(end):
            return bool(start)
        if (named := _named_side(row.heading, table.sheet.title, PurePath(table.sheet.file).name)) is not None:
            return named
        problem = f"{table.sheet.name} has one time a row, and no column that tells arrivals from departures."
        raise ColumnsQuestion(Message(problem, Remedy.MAP_DIRECTION), table.sheet, SCHEDULE)

    def _first(self, row: InputRow, *fields: str) -> str:
        """The first of these fields that has a value in this row."""
        return next((field for field in fields if self.table.text(row, field)), fields[0])

    def read(self, row: InputRow) -> Flight | None:
        table = self.table
        times = self.times
        arrives = self._arrives(row)
        if arrives is None:
            table.ledger.pass_over(row.number, OTHER_AIRPORT)
            return None

        def text(*fields: str) -> str:
            return table.text(row, self._first(row, *fields))

        side = _SIDES[arrives]
        scheduled = self._scheduled(row, side)
        cancelled = bool(CANCELLED.match(text("status")))
        flight = text(f"{side}_flight", "flight")
        airline = text("airline")
        start, end = _end_airports(table, row)
        tail = text("registration")
        gate = text("gate") if arrives else text("departure_gate", "gate")
        movement = Movement(
            is_arrival=arrives,
            scheduled=scheduled,
            actual=None if cancelled else times.actual(row, self._first(row, f"actual_{side}", "actual"), scheduled),
            flight=airline + flight if flight.isdecimal() and len(airline) <= 3 else flight,
            airline=airline or carrier_of(flight),
            registration="" if means_no_gate(tail) or tail.lower() == "unknown" else tail,
            other_airport=(start if arrives else end) or text("other_airport"),
            aircraft=text("aircraft"),
        )
        return Flight(
            movement,
            RowRef(table.ledger, row.number),
            gate="" if means_no_gate(gate) else gate,
            onward=text("onward_flight", f"{_SIDES[not arrives]}_flight"),
            link=text("turn"),
            sector=text(f"{side}_type", "flight_type"),
            pax=read_passengers(table, row, self._first(row, "arriving_pax" if arrives else "originating_pax", "pax")),
            terminating_pax=read_passengers(table, row, "terminating_pax") if arrives else None,
            pinned=bool(table.optional(row, "pinned", parse_flag)),
            cancelled=cancelled,
            extra=table.extra(row, self.others),
        )

    def _scheduled(self, row: InputRow, side: str) -> int:
        table = self.table
        times = self.times
        own_fields = [field for field in (side, "time") if field in table]
        field = self._first(row, *(own_fields or self.time_fields))
        stamp = times.stamp(row, field)
        if stamp is None:
            raise BadCell(field, "has no time. Give the scheduled time.")
        day = stamp.day or times.day(row, f"{side}_date")
        later = row.number in self.next_day
        if later:
            table.flag(row, field, NEXT_DAY)
        elif field == "arrival" and not (day or stamp.shifted) and (left := times.stamp(row, "departure")):
            # A leg is dated by its departure. Flying west it may land at an earlier hour, but not by this much.
            day = left.day or times.day(row, "departure_date")
            later = (stamp.minute or 0) < (left.minute or 0) - 240
        return times.scheduled(row, field, stamp, self.days.day_of(row, day), later)


def _drop_placeholder(table: InputTable, flights: list[Flight], report: ImportReport) -> None:
    """Some systems write one fixed time, such as midnight UTC, where they have no actual time."""
    by_actual = defaultdict(list)
    for flight in flights:
        if flight.movement.actual is not None:
            by_actual[flight.movement.actual].append(flight)
    for actual, alike in by_actual.items():
        early = sum(flight.time - actual > _NEVER_EARLY_MIN for flight in alike)
        if len(alike) >= _FEWEST_ALIKE and early >= 3:
            for flight in alike:
                flight.movement = replace(flight.movement, actual=None, had_placeholder=True)
            report.warn(
                f"{table.sheet.name}: {len(alike):,} flights scheduled hours apart share one actual time (as in row "
                f"{alike[0].source_row.row}). It was taken to mean that the time is not on record."
            )
