"""A schedule with one row a turn."""

from typing import Any

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.no_aircraft import cancelled_rows, without_codeshare_turns
from gateplanner.files.importing.movements.records import CLOSED_PART, UNNAMED, PlacedTurn, Placement, RowRef
from gateplanner.files.importing.movements.row_days import NEXT_DAY, RowDays
from gateplanner.files.importing.movements.row_details import (
    LaterTimes,
    aircraft_in,
    flight_sector,
    read_passengers,
    service_in,
    terminal_in,
)
from gateplanner.files.importing.movements.row_times import STANDS_IN, RowTimes
from gateplanner.files.importing.questions import OptionError
from gateplanner.files.importing.report import ImportReport, Level, NoAircraft
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.numbers import parse_flag
from gateplanner.files.importing.values.timestamps import Timestamp
from gateplanner.files.importing.vocabulary.fields import (
    GATE_FIELDS,
    PLACEMENT_FIELDS,
    PUBLISHED_FIELDS,
    SPELT_EXACTLY,
    TIMETABLE_FIELDS,
)
from gateplanner.files.importing.vocabulary.units import MINUTES
from gateplanner.files.importing.vocabulary.values import is_surface
from gateplanner.model.limits import MAX_STAY_MIN
from gateplanner.model.plan import ALL_PARTS
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.turn import SHORTENED_FIELDS, STAY_FIELDS, Turn

TEXT_FIELDS = ("arrival_flight", "departure_flight", "airline", "registration", "aircraft", "origin", "destination")
_TIMES = ("arrival", "departure", "date", "arrival_date", "departure_date", "actual_arrival", "actual_departure")
_OTHERS = ("turn", "arrival_type", "departure_type", "arriving_pax", "terminating_pax", "originating_pax", *STAY_FIELDS)
_GENERAL = {
    "flight": "arrival_flight",
    "pax": "arriving_pax",
    "flight_type": "arrival_type",
    "terminal": "arrival_terminal",
    "service": "arrival_service",
}
_LONG_NIGHT_MIN = 18 * 60


def used_fields(table: InputTable, zoned: bool) -> set[str]:
    """A general column stands in for the particular ones only where those are missing."""
    used = {
        *TEXT_FIELDS,
        *_TIMES,
        *_OTHERS,
        *SPELT_EXACTLY,
        *PLACEMENT_FIELDS,
        "pairing",
        "international",
        "cargo",
        *TIMETABLE_FIELDS,
    }
    if zoned:
        used.add("time_zone")
    return used | {general for general, particular in _GENERAL.items() if particular not in table}


def read_turn_rows(
    table: InputTable, times: RowTimes, days: RowDays, report: ImportReport, monitor: Monitor
) -> list[PlacedTurn]:
    reader = _TurnReader(table, times, days)
    placed_turns = list(table.read(reader.read, monitor))
    backwards = reader.backwards
    if len(backwards) > max(2, len(table.rows) / 2):
        problem = (
            f"{table.sheet.name}: in most rows, such as row {backwards[0].number}, {table.name_of('departure')} is "
            f"before {table.name_of('arrival')}."
        )
        swap = f"arrival={table.fields['departure'] + 1},departure={table.fields['arrival'] + 1}"
        raise OptionError(Message(problem, Remedy.SWAP_TIMES, swap))
    reader.later_times.report(report)
    return placed_turns if table.sheet.plain else without_codeshare_turns(placed_turns)


class _TurnReader:
    def __init__(self, table: InputTable, times: RowTimes, days: RowDays) -> None:
        self.table = table
        self.times = times
        self.days = days
        self.later_times = LaterTimes(times)
        self.used = used_fields(table, bool(times.zone))
        self.others = table.other_columns(self.used)
        self.next_day = days.past_midnight("arrival")
        self.cancelled = cancelled_rows(table, of_turns=True)
        self.backwards: list[InputRow] = []
        self.seen: dict[Turn, int] = {}

    def read(self, row: InputRow) -> PlacedTurn | None:
        table = self.table
        if row.number in self.cancelled:
            table.skip(row, NoAircraft.CANCELLED, Level.ROUTINE, self.days.time_of_unread(row))
            return None
        if "part" in self.others and row.cells[self.others["part"]] == CLOSED_PART and not table.text(row, "turn"):
            table.skip(row, "is a closure in a list by gate, and no aircraft.", Level.ROUTINE)
            return None
        turn = self._turn(row)
        if not table.sheet.plain and is_surface(turn.arrival_service or turn.departure_service, turn.aircraft):
            table.skip(row, NoAircraft.SURFACE, Level.ROUTINE, turn.first_flight_time)
            return None
        identified = turn.id == UNNAMED and (turn.arrival_flight or turn.departure_flight or turn.registration)
        if identified and (first := self.seen.setdefault(turn, row.number)) != row.number:
            table.flag(row, "arrival", f"repeats row {first}. Both were read: delete one if they are one turn.")
        return PlacedTurn(turn, read_placement(table, row), (RowRef(table.ledger, row.number),))

    def _source(self, row: InputRow, own: str, general: str) -> str:
        return self.table.first_filled(row, own, general) if general in self.used else own

    def _turn(self, row: InputRow) -> Turn:
        table = self.table
        arrival, departure = _times(table, self.times, self.days, row, row.number in self.next_day, self.backwards)
        values: dict[str, Any] = {field: table.text(row, field) for field in TEXT_FIELDS}
        values["aircraft"] = aircraft_in(table, row)
        flight_field = "departure_flight" if arrival is None else "arrival_flight"
        values[flight_field] = table.text(row, self._source(row, flight_field, "flight"))
        values |= self._side(row, "arrival", arrival) | self._side(row, "departure", departure)
        for field in STAY_FIELDS:
            minutes = table.number(row, field, 1, MAX_STAY_MIN, MINUTES, whole=True)
            values[field] = None if minutes is None else int(minutes)
        for field in ("carried_over", *SHORTENED_FIELDS.values()):
            values[field] = bool(table.optional(row, field, parse_flag))
        arriving_field = "pax" if "pax" in self.used else "arriving_pax"
        return Turn(
            id=table.text(row, "turn") or UNNAMED,
            arriving_pax=read_passengers(table, row, arriving_field),
            terminating_pax=read_passengers(table, row, "terminating_pax"),
            originating_pax=read_passengers(table, row, "originating_pax"),
            pairing=table.text(row, "pairing"),
            registration_side=table.text(row, "registration_side").lower(),
            extra=table.extra(row, self.others),
            **values,
        )

    def _side(self, row: InputRow, side: str, time: int | None) -> dict[str, Any]:
        """The turn's fields about its arrival or its departure."""
        table = self.table
        sector_field = self._source(row, f"{side}_type", "flight_type")
        values: dict[str, Any] = {
            side: time,
            f"{side}_type": flight_sector(table, row, sector_field),
        }
        if time is not None:
            scheduled, estimated, actual = self.later_times.of(row, side, side, time, general=False)
            values |= {side: scheduled, f"estimated_{side}": estimated, f"actual_{side}": actual}
            values[f"{side}_terminal"] = terminal_in(table, row, self._source(row, f"{side}_terminal", "terminal"))
            values[f"{side}_service"] = service_in(table, row, self._source(row, f"{side}_service", "service"))
        return values


def read_placement(table: InputTable, row: InputRow) -> Placement:
    gate, parking, departure = (table.text(row, field) for field in GATE_FIELDS)
    split = bool(table.optional(row, "split", parse_flag))
    published = ("", "", departure) if departure and not (gate or parking or split) else None
    if not split:
        gate = gate or departure
        parking = parking or gate
        departure = departure or gate
        split = len({gate, parking, departure}) > 1
    if PUBLISHED_FIELDS[0] in table:
        fields = [field if field in table else PUBLISHED_FIELDS[0] for field in PUBLISHED_FIELDS]
        first, second, third = (table.text(row, field) for field in fields)
        published = first, second, third
    pinned = bool(table.optional(row, "pinned", parse_flag))
    parts = int(table.number(row, "pinned_parts", 1, ALL_PARTS, whole=True) or ALL_PARTS)
    return Placement((gate, parking, departure), split, pinned, published, table.sheet.exact, parts)


def _stamp(times: RowTimes, row: InputRow, side: str) -> Timestamp | None:
    stamp = times.stamp(row, side)
    if stamp is None and (stamp := times.stamp(row, f"estimated_{side}")):
        times.table.flag(row, f"estimated_{side}", STANDS_IN)
    return stamp


def _times(
    table: InputTable, times: RowTimes, days: RowDays, row: InputRow, next_day: bool, backwards: list[InputRow]
) -> tuple[int | None, int | None]:
    arrives = _stamp(times, row, "arrival")
    departs = _stamp(times, row, "departure")
    if not (arrives or departs):
        raise BadCell("arrival", "has no time, and neither has the departure. Give at least one.")
    arrival_day = (arrives.day or times.day(row, "arrival_date")) if arrives else None
    departure_day = (departs.day or times.day(row, "departure_date")) if departs else None
    day = arrival_day or times.day(row, "date") or departure_day or times.day(row, "arrival_date")
    day = days.day_of(row, day)
    if next_day:
        table.flag(row, "arrival", NEXT_DAY)
    arrival = times.scheduled(row, "arrival", arrives, day, next_day) if arrives else None
    departure = times.scheduled(row, "departure", departs, departure_day or day, next_day) if departs else None
    if not (arrives and departs) or arrival is None or departure is None:
        return arrival, departure
    repeated = times.minutes("departure", departs, departure_day or day, next_day, fold=1)
    if departure <= arrival < repeated:
        return arrival, repeated  # in the hour that the clocks repeat
    if departure < arrival:
        if not departure_day and not departs.shifted:
            departure = times.scheduled(row, "departure", departs, day, next_day + 1)
        elif departure_day and not (arrival_day or arrives.shifted or times.day(row, "date")):
            arrival = times.scheduled(row, "arrival", arrives, day, -1)
        if departure - arrival > _LONG_NIGHT_MIN:
            table.flag(row, "departure", "is earlier in the day than the arrival, and was read as on the next day.")
            backwards.append(row)
    if departure <= arrival:
        if departure < arrival:
            backwards.append(row)
        remedy = "Correct one of them; after midnight, give the next day's date or write it like 01:10+1."
        raise BadCell("departure", f"is not after the arrival, '{table.text(row, 'arrival')}'. {remedy}")
    if departure - arrival > MAX_STAY_MIN:
        table.flag(row, "departure", "is over ten days after the arrival. Check both dates.")
    return arrival, departure
