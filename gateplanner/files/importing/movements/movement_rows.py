"""A schedule with one row a movement, or one row a flight from one airport to another."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.directions import (
    ARRIVAL,
    DEPARTURE,
    SIDES,
    AirportUnknown,
    Directions,
)
from gateplanner.files.importing.movements.no_aircraft import cancelled_rows, is_codeshare_line, is_sold_only
from gateplanner.files.importing.movements.records import Flight, RowRef
from gateplanner.files.importing.movements.row_days import NEXT_DAY, RowDays
from gateplanner.files.importing.movements.row_details import (
    LaterTimes,
    aircraft_in,
    flight_sector,
    name_in,
    read_passengers,
    service_in,
    terminal_in,
)
from gateplanner.files.importing.movements.row_times import STANDS_IN, RowTimes
from gateplanner.files.importing.questions import FlightsQuestion
from gateplanner.files.importing.report import ON_ANY_DAY, ImportReport, Level, NoAircraft, Tally, listed
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.names import means_no_gate
from gateplanner.files.importing.values.numbers import is_missing, parse_flag
from gateplanner.files.importing.vocabulary.fields import PUBLISHED_FIELDS
from gateplanner.files.importing.vocabulary.translation import english_words
from gateplanner.files.importing.vocabulary.values import is_surface
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.schedule.turn import SHORTENED_FIELDS, STAY_FIELDS, carrier_of
from gateplanner.model.words import counted

_OF_WHOLE_TURNS = (
    *STAY_FIELDS,
    "pairing",
    "registration_side",
    "carried_over",
    *SHORTENED_FIELDS.values(),
    "split",
    "pinned_parts",
    "parking_gate",
)
_UNUSED = {"status", *_OF_WHOLE_TURNS, *PUBLISHED_FIELDS}
_FEWEST_ALIKE = 8
_NEVER_EARLY_MIN = 120
_WESTWARD_MIN = 240
"""Flying west, a leg may land at an earlier hour than it left, but not by this much."""
_SEVERAL_FLIGHTS = re.compile(r"\s*[,;/|、]\s*(?=[A-Z\d]{2,3} ?\d)|(?<=\d{3})\s+(?=[A-Z\d]{2,3} ?\d)|\s*\n\s*")
_AIRLINE_NAME = re.compile(r"^\D{4,} (?=(?:[A-Z]{2,3}|[A-Z]\d|\d[A-Z]) ?\d{1,4}[A-Z]?$)")
_TIME_ELSEWHERE = "Has only its time at the other airport."


def read_movement_rows(
    table: InputTable, times: RowTimes, days: RowDays, report: ImportReport, monitor: Monitor
) -> list[Flight]:
    reader = _MovementReader(table, times, days, report)
    try:
        flights = [flight for of_row in table.read(reader.read, monitor) for flight in of_row]
    except AirportUnknown:
        raise reader.airport_question() from None
    reader.later_times.report(report)
    _drop_placeholders(table, flights, report)
    if count := table.ledger.passed_over[_TIME_ELSEWHERE]:
        problem = f"{table.sheet.name} does not say when {counted(count, 'flight')} arrive or depart here"
        report.warn(f"{problem}{ON_ANY_DAY if table.options.date else ''}. They were left out.")
    return flights


class _MovementReader:
    def __init__(self, table: InputTable, times: RowTimes, days: RowDays, report: ImportReport) -> None:
        self.table = table
        self.times = times
        self.days = days
        self.directions = Directions(table, report)
        self.later_times = LaterTimes(times)
        self.cancelled = cancelled_rows(table, of_turns=False)
        self.passed_over: set[int] = set()
        self.time_above: int | None = None
        unused = _UNUSED if times.zone else {*_UNUSED, "time_zone"}
        self.others = table.other_columns(set(table.fields) - unused)
        self.time_fields = [field for field in (*SIDES, "time") if field in table]
        self.next_day = days.past_midnight(self.time_fields[0]) if len(self.time_fields) == 1 else set()
        gate_words = english_words(table.name_of("gate"))
        is_far_gate = "destination" in gate_words or (self.directions.home and ARRIVAL in gate_words)
        self.gate_fields = {
            ARRIVAL: ("gate",),
            DEPARTURE: ("departure_gate",) if is_far_gate else ("departure_gate", "gate"),
        }

    def read(self, row: InputRow) -> list[Flight] | None:
        table = self.table
        try:
            sides = self.directions.of(row)
            flights = [self._flight(row, side) for side in sides if self._has_time_here(side)]
        except BadCell:
            if row.number in self.cancelled:  # it often lacks its time or direction
                table.skip(row, NoAircraft.CANCELLED, Level.ROUTINE, self.days.time_of_unread(row))
            elif is_codeshare_line(table, row):
                table.skip(row, NoAircraft.CODESHARES, Level.ROUTINE, self.time_above)
            else:
                raise
            return None
        if not flights:
            if row.number not in self.passed_over:  # a timetable's row comes once for each day
                table.ledger.pass_over(row.number, _TIME_ELSEWHERE if sides else NoAircraft.OTHER_AIRPORTS)
            self.passed_over.add(row.number)
            return None
        self.time_above = flights[0].time
        if is_surface(flights[0].movement.service, flights[0].movement.aircraft):
            table.skip(row, NoAircraft.SURFACE, Level.ROUTINE, flights[0].time)
            return None
        return flights

    def airport_question(self) -> FlightsQuestion:
        table = self.table
        catalogue: dict[str, dict[str, Counter[date]]] = defaultdict(lambda: defaultdict(Counter))
        counts: Counter[str] = Counter()
        for row in table.rows:
            airports = self.directions.airports_by_side(row)
            counts.update(dict.fromkeys(filter(None, airports.values()), 1))
            for side, airport in airports.items():
                with suppress(BadCell):
                    if airport and self._has_time_here(side):
                        day = self.times.clock.day(self._scheduled(row, side)[1])
                        catalogue[airport][self._flight_and_airline(row, side)[1].upper()][day] += 1
        busiest = counts.most_common()
        with_counts = listed(f"{code} ({count:,})" for code, count in busiest)
        if counts and all(map(str.isdecimal, counts)):
            problem = (
                f"{table.sheet.name} has flights of several airports, and gives them numbers in place of codes. "
                "Look up yours in the list of airports that came with it."
            )
            message = Message(problem, Remedy.CHOOSE_AIRPORT, with_counts)
        elif asked := table.options.airport:
            problem = f"{table.sheet.name} has no flights at {asked}."
            message = Message(problem, Remedy.CORRECT_AIRPORT, listed(code for code, _ in busiest))
        else:
            problem = f"{table.sheet.name} has flights of several airports."
            message = Message(problem, Remedy.CHOOSE_AIRPORT, with_counts)
        return FlightsQuestion(message, catalogue)

    def _has_time_here(self, side: str) -> bool:
        """A list of legs may give only departure times, which say nothing about an arrival."""
        return side in self.table or "time" in self.table or "direction" in self.table

    def _flight_and_airline(self, row: InputRow, side: str) -> tuple[str, str]:
        flight = name_in(self.table, row, f"{side}_flight", "flight").removesuffix(".0")
        if len(flight) > 8:
            flight = _AIRLINE_NAME.sub("", _SEVERAL_FLIGHTS.split(flight)[0])  # the others are its code-shares
        airline = name_in(self.table, row, "airline")
        if flight.isdecimal() and (len(airline) == 2 or (len(airline) == 3 and airline.isupper())):
            flight = airline + flight
        return flight, airline or carrier_of(flight)

    def _flight(self, row: InputRow, side: str) -> Flight:
        table = self.table

        def text(*fields: str) -> str:
            return name_in(table, row, *fields)

        arrives = side == ARRIVAL
        field, time = self._scheduled(row, side)
        cancelled = row.number in self.cancelled
        later_times = (time, None, None) if cancelled else self.later_times.of(row, side, field, time, general=True)
        scheduled, estimated, actual = later_times
        flight, airline = self._flight_and_airline(row, side)
        tail = text("registration")
        gate = text(*self.gate_fields[side])
        service = service_in(table, row, table.first_filled(row, f"{side}_service", "service"))
        sector_field = table.first_filled(row, f"{side}_type", "flight_type")
        pax_field = table.first_filled(row, "arriving_pax" if arrives else "originating_pax", "pax")
        operating = text("operating_flight")
        movement = Movement(
            is_arrival=arrives,
            scheduled=scheduled,
            actual=actual,
            estimated=estimated,
            flight=flight,
            airline=airline,
            registration="" if means_no_gate(tail) or tail.lower() in ("unknown", "na") else tail,
            other_airport=self.directions.far_airport(row, side),
            aircraft=aircraft_in(table, row),
            terminal=terminal_in(table, row, f"{side}_terminal", "terminal"),
            service=service,
        )
        return Flight(
            movement,
            RowRef(table.ledger, row.number),
            gate="" if means_no_gate(gate) else gate,
            onward=text("onward_flight", f"{DEPARTURE if arrives else ARRIVAL}_flight"),
            link=table.text(row, "turn"),
            sector=flight_sector(table, row, sector_field),
            pax=read_passengers(table, row, pax_field),
            terminating_pax=read_passengers(table, row, "terminating_pax") if arrives else None,
            pinned=bool(table.optional(row, "pinned", parse_flag)),
            cancelled=cancelled,
            extra=table.extra(row, self.others),
            operating_flight=operating if carrier_of(operating) else "",
            sold_only=is_sold_only(table, row, flight),
        )

    def _scheduled(self, row: InputRow, side: str) -> tuple[str, int]:
        """The field that holds the time, and the time."""
        table = self.table
        times = self.times
        own_fields = [field for field in (side, "time") if field in table]
        field = table.first_filled(row, *(own_fields or self.time_fields))
        for stand_in in (f"estimated_{side}", "estimated", f"actual_{side}", "actual"):
            if is_missing(table.text(row, field)) and not is_missing(table.text(row, stand_in)):
                table.flag(row, stand_in, STANDS_IN)
                field = stand_in
        stamp = times.stamp(row, field)
        if stamp is None:
            raise BadCell(field, "has no time. Give the scheduled time.")
        day = stamp.day or times.day(row, f"{side}_date")
        later = row.number in self.next_day
        if later:
            table.flag(row, field, NEXT_DAY)
        elif field == ARRIVAL and not (day or stamp.shifted) and (left := times.stamp(row, DEPARTURE)):
            day = left.day or times.day(row, "departure_date")  # a leg is dated by its departure
            later = (stamp.minute or 0) < (left.minute or 0) - _WESTWARD_MIN
        return field, times.scheduled(row, field, stamp, self.days.day_of(row, day), later)


def _drop_placeholders(table: InputTable, flights: list[Flight], report: ImportReport) -> None:
    """Some systems write one fixed time, such as midnight UTC, where they have no actual time."""
    by_actual = defaultdict(list)
    for flight in flights:
        if flight.movement.actual is not None:
            by_actual[flight.movement.actual].append(flight)
    affected: list[Flight] = []
    for actual, alike in by_actual.items():
        early = sum(flight.time - actual > _NEVER_EARLY_MIN for flight in alike)
        if len(alike) >= _FEWEST_ALIKE and early >= 3:
            affected += alike
    for flight in affected:
        flight.movement = replace(flight.movement, actual=None, had_placeholder=True)

    def words(rows: Sequence[int]) -> str:
        share = "1 flight shares" if len(rows) == 1 else f"{len(rows):,} flights share"
        return (
            f"{table.sheet.name}: {share} one actual time with others scheduled hours apart "
            f"(as in row {rows[0]}). It was taken to mean that the time is not on record."
        )

    report.tallies.append(Tally(table.ledger, [flight.source_row.row for flight in affected], words, Level.WARNING))
