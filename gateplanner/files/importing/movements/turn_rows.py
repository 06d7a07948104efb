"""A schedule with one row a turn."""

from typing import Any

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.records import UNNAMED, PlacedTurn, Placement, RowRef
from gateplanner.files.importing.movements.row_days import NEXT_DAY, RowDays
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.questions import OptionError
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.numbers import MINUTES, PEOPLE, parse_flag
from gateplanner.files.importing.vocabulary.fields import GATE_FIELDS, PLACEMENT_FIELDS, PUBLISHED_FIELDS
from gateplanner.files.importing.vocabulary.values import CANCELLED
from gateplanner.model.limits import MAX_PASSENGERS
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import Turn

TEXT_FIELDS = ("arrival_flight", "departure_flight", "airline", "registration", "aircraft", "origin", "destination")
_TIMES = ("arrival", "departure", "date", "arrival_date", "departure_date", "actual_arrival", "actual_departure")
_OTHERS = ("turn", "arrival_type", "departure_type", "arriving_pax", "terminating_pax", "originating_pax", "stay_min")
_LONG_NIGHT_MIN = 18 * 60
_MAX_STAY_MIN = 10 * DAY_MIN


def used_fields(table: InputTable, zoned: bool) -> set[str]:
    """A general column stands in for the particular ones only where those are missing."""
    used = {*TEXT_FIELDS, *_TIMES, *_OTHERS, *PLACEMENT_FIELDS, "pairing"}
    if zoned:
        used.add("time_zone")
    for general, particular in (("flight", "arrival_flight"), ("pax", "arriving_pax"), ("flight_type", "arrival_type")):
        if particular not in table:
            used.add(general)
    return used


def read_passengers(table: InputTable, row: InputRow, field: str) -> int | None:
    count = table.number(row, field, 0, MAX_PASSENGERS, PEOPLE, whole=True)
    return None if count is None else int(count)


def read_turn_rows(table: InputTable, times: RowTimes, days: RowDays) -> list[PlacedTurn]:
    used = used_fields(table, bool(times.zone))
    others = table.other_columns(used)
    next_day = days.past_midnight("arrival")
    backwards: list[InputRow] = []
    seen: dict[Turn, int] = {}

    def general(row: InputRow, field: str) -> str:
        return table.text(row, field) if field in used else ""

    def read(row: InputRow) -> PlacedTurn | None:
        if CANCELLED.match(table.text(row, "status")):
            table.skip(row, "the flight is cancelled.")
            return None
        arrival, departure = _times(table, times, days, row, row.number in next_day, backwards)
        text: dict[str, Any] = {field: table.text(row, field) for field in TEXT_FIELDS}
        side = "departure_flight" if arrival is None else "arrival_flight"
        text[side] = text[side] or general(row, "flight")
        stay_min = table.number(row, "stay_min", 1, _MAX_STAY_MIN, MINUTES, whole=True)
        turn = Turn(
            id=table.text(row, "turn") or UNNAMED,
            arrival=arrival,
            departure=departure,
            arrival_type=table.text(row, "arrival_type") or general(row, "flight_type"),
            departure_type=table.text(row, "departure_type") or general(row, "flight_type"),
            arriving_pax=read_passengers(table, row, "pax" if "pax" in used else "arriving_pax"),
            terminating_pax=read_passengers(table, row, "terminating_pax"),
            originating_pax=read_passengers(table, row, "originating_pax"),
            actual_arrival=times.actual(row, "actual_arrival", arrival),
            actual_departure=times.actual(row, "actual_departure", departure),
            stay_min=None if stay_min is None else int(stay_min),
            pairing=table.text(row, "pairing"),
            extra=table.extra(row, others),
            **text,
        )
        identified = turn.id == UNNAMED and (turn.arrival_flight or turn.departure_flight or turn.registration)
        if identified and (first := seen.setdefault(turn, row.number)) != row.number:
            table.flag(row, "arrival", f"repeats row {first}. Both were read: delete one if they are one turn.")
        return PlacedTurn(turn, read_placement(table, row), (RowRef(table.ledger, row.number),))

    placed_turns = list(table.read(read))
    if len(backwards) > max(2, len(table.rows) / 2):
        problem = (
            f"{table.sheet.name}: in most rows, such as row {backwards[0].number}, {table.name_of('departure')} is a "
            f"little before {table.name_of('arrival')}."
        )
        raise OptionError(Message(problem, Remedy.SWAP_TIMES))
    return placed_turns


def read_placement(table: InputTable, row: InputRow) -> Placement:
    gate, parking, departure = (table.text(row, field) for field in GATE_FIELDS)
    split = bool(table.optional(row, "split", parse_flag))
    if not split:
        gate = gate or departure
        parking = parking or gate
        departure = departure or gate
        split = len({gate, parking, departure}) > 1
    published = None
    if PUBLISHED_FIELDS[0] in table:
        fields = [field if field in table else PUBLISHED_FIELDS[0] for field in PUBLISHED_FIELDS]
        first, second, third = (table.text(row, field) for field in fields)
        published = first, second, third
    return Placement((gate, parking, departure), split, bool(table.optional(row, "pinned", parse_flag)), published)


def _times(
    table: InputTable, times: RowTimes, days: RowDays, row: InputRow, next_day: bool, backwards: list[InputRow]
) -> tuple[int | None, int | None]:
    arrives = times.stamp(row, "arrival")
    departs = times.stamp(row, "departure")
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
    if departure <= arrival < (repeated := times.minutes("departure", departs, departure_day or day, next_day, fold=1)):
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
        remedy = "Correct one of them; after midnight, give the next day's date or write it like 01:10+1."
        raise BadCell("departure", f"is not after the arrival, '{table.text(row, 'arrival')}'. {remedy}")
    if departure - arrival > _MAX_STAY_MIN:
        table.flag(row, "departure", "is over ten days after the arrival. Check both dates.")
    return arrival, departure
