"""A schedule with one row a movement, or one row a flight from one airport to another."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import PurePath

from gateplanner.files.questions import ColumnsQuestion
from gateplanner.files.reading.headers import stamp_of
from gateplanner.files.reading.numbers import is_missing, parse_flag
from gateplanner.files.reading.table import BadCell, Row, Table
from gateplanner.files.reading.time_reader import NEXT_DAY, TimeReader
from gateplanner.files.reading.vocabulary import ARRIVAL_WORDS, DEPARTURE_WORDS, SCHEDULE
from gateplanner.files.records import OTHER_AIRPORT, Flight, Origin
from gateplanner.files.report import Report
from gateplanner.files.tables.placements import PUBLISHED_FIELDS, means_no_gate
from gateplanner.files.tables.turns import CANCELLED, pax
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.schedule.turn import carrier_of

_UNUSED = {"status", "stay_min", "pairing", "split", "parking_gate", *PUBLISHED_FIELDS}
_SIDES = {True: "arrival", False: "departure"}
_FEWEST_ALIKE = 8
_NEVER_EARLY_MIN = 120
_FEWEST_ONE_SIDED = 8
"""So many rows with one time each, and none with two, are movements and not overnight stays."""


def lists_movements(table: Table) -> bool:
    """As opposed to turns."""
    if "arrival" not in table or "departure" not in table:
        return True
    stated = [_stated(text) for text in table.column("direction")]
    if True in stated and stated.count(None) < len(stated) / 2:
        return True
    pairs = zip(table.column("arrival"), table.column("departure"), strict=True)
    one_sided = all(is_missing(arrival) or is_missing(departure) for arrival, departure in pairs)
    if one_sided and "turn" not in table and "stay_min" not in table:
        tails = list(filter(None, table.column("registration")))
        return "flight" in table or len(set(tails)) < len(tails) or len(table.rows) >= _FEWEST_ONE_SIDED
    return "arrival_flight" not in table and "departure_flight" not in table and _lists_legs(table)


def _lists_legs(table: Table) -> bool:
    """A leg departs before it arrives, and never goes back to where it came from."""
    if "origin" not in table or "destination" not in table:
        return False
    if any(a == b != "" for a, b in zip(table.column("origin"), table.column("destination"), strict=True)):
        return False
    stamps = [(stamp_of(table.text(r, "departure")), stamp_of(table.text(r, "arrival"))) for r in table.rows[:50]]
    earlier = [
        (d.day, d.minute or 0) < (a.day, a.minute or 0) for d, a in stamps if d and a and bool(d.day) == bool(a.day)
    ]
    return sum(earlier) > len(earlier) / 2 and bool(_home(table))


def _stated(text: str) -> bool | None:
    word = text.lower().strip(".")
    return True if word in ARRIVAL_WORDS else False if word in DEPARTURE_WORDS else None


def _ends(table: Table, row: Row) -> tuple[str, str]:
    stops = re.split(r" ?[-/>→] ?", table.text(row, "route"))
    start, end = (stops[0], stops[-1]) if len(stops) > 1 else ("", "")
    return table.text(row, "origin") or start, table.text(row, "destination") or end


def _home(table: Table) -> str:
    """The airport that was asked for, or else the one that every flight touches."""
    ends = [(start.upper(), end.upper()) for start, end in (_ends(table, row) for row in table.rows) if start and end]
    counts = Counter(code for pair in ends for code in set(pair))
    if table.options.airport in counts:
        return table.options.airport
    everywhere = [code for code, count in counts.items() if count >= 0.95 * len(ends)]
    return everywhere[0] if len(everywhere) == 1 else ""


def _named_side(*texts: str) -> bool | None:
    for text in texts:
        arrives, departs = (bool(re.search(rf"(?<![a-z])(?:{w})", text.lower())) for w in ("arr|inbound", "dep|outb"))
        if arrives != departs:
            return arrives
    return None


def read_movements(table: Table, times: TimeReader, report: Report) -> list[Flight]:
    reader = _Reader(table, times)
    flights = list(table.read(reader.read))
    _drop_placeholder(table, flights, report)
    return flights


class _Reader:
    def __init__(self, table: Table, times: TimeReader) -> None:
        self.table = table
        self.times = times
        self.home = _home(table)
        self.others = table.other_columns(set(table.fields) - _UNUSED - (set() if times.zone else {"time_zone"}))
        self.clocks = [field for field in ("arrival", "departure", "time") if field in table]
        self.next_day = times.past_midnight(self.clocks[0]) if len(self.clocks) == 1 else set()

    def _arrives(self, row: Row) -> bool | None:
        """None for a flight between two other airports."""
        table = self.table
        if "direction" in table and (table.text(row, "direction") or self.clocks == ["time"]):
            if (stated := _stated(table.text(row, "direction"))) is None:
                raise BadCell("direction", "is neither an arrival nor a departure. Write A or D.")
            return stated
        start, end = (code.upper() for code in _ends(table, row))
        if self.home and start and end:
            return True if end == self.home else False if start == self.home else None
        timed = [side for side, field in _SIDES.items() if not is_missing(table.text(row, field))]
        if len(timed) == 1:
            return timed[0]
        if self.clocks != ["time"]:
            raise BadCell(self.clocks[0], "does not show whether this is an arrival or a departure. Give one time.")
        if bool(start) != bool(end):
            return bool(start)
        if (named := _named_side(row.heading, table.sheet.title, PurePath(table.sheet.file).name)) is not None:
            return named
        raise ColumnsQuestion(
            f"{table.sheet.name} has one time a row, and no column that tells arrivals from departures.",
            "Name it with --map direction=COLUMN, or the two times with --map arrival=COLUMN --map departure=COLUMN.",
            table.sheet,
            SCHEDULE,
        )

    def _first(self, row: Row, *fields: str) -> str:
        """The first of these fields that has a value in this row."""
        return next((field for field in fields if self.table.text(row, field)), fields[0])

    def read(self, row: Row) -> Flight | None:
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
        start, end = _ends(table, row)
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
            Origin(table.ledger, row.number),
            gate="" if means_no_gate(gate) else gate,
            onward=text("onward_flight", f"{_SIDES[not arrives]}_flight"),
            link=text("turn"),
            sector=text(f"{side}_type", "flight_type"),
            pax=pax(table, row, self._first(row, "arriving_pax" if arrives else "originating_pax", "pax")),
            terminating_pax=pax(table, row, "terminating_pax") if arrives else None,
            pinned=bool(table.optional(row, "pinned", parse_flag)),
            cancelled=cancelled,
            extra=table.extra(row, self.others),
        )

    def _scheduled(self, row: Row, side: str) -> int:
        table = self.table
        times = self.times
        field = self._first(row, *([f for f in (side, "time") if f in table] or self.clocks))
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
        if day:
            times.note_day(day)
        return times.scheduled(row, field, stamp, day or times.base_day(row), later)


def _drop_placeholder(table: Table, flights: list[Flight], report: Report) -> None:
    """Some systems write one fixed time, such as midnight UTC, where they have no actual time."""
    by_actual = defaultdict(list)
    for flight in flights:
        if flight.movement.actual is not None:
            by_actual[flight.movement.actual].append(flight)
    for actual, alike in by_actual.items():
        early = sum(flight.time - actual > _NEVER_EARLY_MIN for flight in alike)
        if len(alike) >= _FEWEST_ALIKE and early >= 3:
            for flight in alike:
                flight.movement = replace(flight.movement, actual=None)
            report.warn(
                f"{table.sheet.name}: {len(alike):,} flights scheduled hours apart share one actual time (as in row "
                f"{alike[0].origin.row}). It was taken to mean that the time is not on record."
            )
