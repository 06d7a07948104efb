"""Which column is which field: by its whole name or by part of it, and by its values where that leaves a choice."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from gateplanner.files.importing.tables.column_values import (
    Test,
    Values,
    has_meaning,
    has_test,
    is_about_bridge,
    is_aircraft_type,
    is_airline_code,
    is_airport_code,
    is_bare_date,
    is_clock_time,
    is_date,
    is_designator,
    is_flag,
    is_registration,
    is_time,
    share,
    values_fit,
)
from gateplanner.files.importing.values.weekdays import weekdays_in
from gateplanner.files.importing.vocabulary.fields import (
    DATE_FIELDS,
    DELAY_FIELDS,
    GATES,
    KEPT_MARK,
    SCHEDULE,
    SPELT_EXACTLY,
    TIME_FIELDS,
    TIMETABLE_FIELDS,
    UNREAD_IN_PLAIN_FORM,
)
from gateplanner.files.importing.vocabulary.header_keys import TIME_WORDS, header_key, is_utc, meanings
from gateplanner.files.importing.vocabulary.translation import (
    OF_OTHER_FLIGHTS,
    PartialName,
    english_key,
    english_words,
    named_side,
    partial_meanings,
    whole_meanings,
)
from gateplanner.model.schedule.turn import carrier_of

_ONLY_IF_VALUES_FIT = {
    *("direction", "date", "flight", "route", "flight_type", "pinned", "remote", "contact", "sectors"),
    *("time", "actual", "estimated"),
}
"""Under any name but the field's own."""
_NEVER_BY_NAME_ALONE = {"cancelled", "codeshare", "international", "service", "cargo", *DELAY_FIELDS, *TIMETABLE_FIELDS}
_BY_LAST_KEY = {
    *("gate", "departure_gate", "flight", "aircraft", "registration", "lat", "lon"),
    *("terminal", "arrival_terminal", "departure_terminal"),
}
"""Wherever in a nested record such a key stands, it means the same."""
_ONLY_BY_WHOLE_NAME = {"turn", "point", "aircraft", "service", *TIMETABLE_FIELDS}
_TELLING_VALUES: dict[str, dict[str, Test]] = {
    SCHEDULE: {
        **dict.fromkeys(("origin", "destination"), is_airport_code),
        **dict.fromkeys(("flight", "arrival_flight", "departure_flight"), is_designator),
        "aircraft": is_aircraft_type,
        "registration": is_registration,
        "airline": lambda text: len(text) == 2 and is_airline_code(text),
        "status": has_meaning("status"),
    },
    GATES: {"contact": is_about_bridge},
}
"""With such values, a field's name is believed whatever other words stand beside it."""
_STAND_INS = {
    "arrival": ("estimated_arrival", "actual_arrival"),
    "departure": ("estimated_departure", "actual_departure"),
    "time": ("estimated", "actual"),
}
_BARE_TIME_RANK = 50
"""After every name that says which time it is: a mere `timestamp` may be when the row was written."""
_BARE_DIGITS_PENALTY = 3
_SECOND_MEANING_PENALTY = 100
_PARTIAL_NAME_PENALTY = 200
_LAST_RESORT_PENALTY = 1_000


class _Fit(IntEnum):
    GOOD = 0
    NO_VALUES = 1
    BAD = 2


class _Claim(NamedTuple):
    """A column that could hold a field. Claims sort from the strongest to the weakest."""

    fit: _Fit
    rank: int
    undated: bool
    other_spelling: bool
    utc: bool
    column: int
    field: str


def column_names(kind: str, header: Sequence[str], above: Sequence[str] = ()) -> list[str]:
    """Names completed by a row of groups above them, or by their order: of two `Flight`, the first arrives."""
    names = list(header)
    group = ""
    for column, name in enumerate(header):
        if sum(map(bool, above)) > 1 and column < len(above):
            group = above[column] or group
            if english_key(group) in ("arrival", "departure") and name and whole_meanings(kind, f"{group} {name}"):
                repeated = sum(header_key(other) == header_key(name) for other in header) > 1
                is_general = english_key(name) in ("flight", "time", "pax")
                names[column] = f"{group} {name}" if repeated or is_general else name
            elif not name and above[column]:
                names[column] = above[column]
    keys = [header_key(name) for name in names]
    sides = ["Arrival", "Departure"]
    if "sta" in keys and "std" in keys and keys.index("std") < keys.index("sta"):
        sides.reverse()
    for repeated_name in {name for name in names if name and names.count(name) == 2 and kind == SCHEDULE}:
        if all(whole_meanings(kind, f"{side} {repeated_name}") for side in sides):
            for side in sides:
                names[names.index(repeated_name)] = f"{side} {repeated_name}"
    return names


def readable_columns(names: Sequence[str], columns: Sequence[Values]) -> dict[int, Values]:
    """The values of each column that is not marked as the user's own."""
    return {
        column: columns[column] if column < len(columns) else Counter()
        for column, name in enumerate(names)
        if not name.endswith(KEPT_MARK)
    }


def match_columns(kind: str, names: Sequence[str], columns: Sequence[Values], *, plain: bool = False) -> dict[str, int]:
    """Field -> column. In a `plain` table, which Gate Planner wrote, the user's own columns stay their own."""
    values = readable_columns(names, columns)
    claims: list[_Claim] = []
    for column in values:
        claims += _whole_name_claims(kind, names, column, values[column], plain)
        if not plain and kind in (SCHEDULE, GATES):
            claims += _partial_name_claims(kind, names[column], column, values[column])
            claims += _last_key_claims(kind, names[column], column, values[column])
    fields: dict[str, int] = {}
    for claim in sorted(claims):
        if claim.field not in fields and claim.column not in fields.values():
            fields[claim.field] = claim.column
    if kind == SCHEDULE:
        _drop_false_sides(fields, values)
        _use_stand_ins(fields)
        _use_timed_dates(fields, values)
        _drop_idle_timetable(fields, values)
        if not plain:
            _prefer_airline_code(fields, names, values)
    return fields


def _plain_meanings(kind: str, name: str) -> Mapping[str, int]:
    return {
        field: rank
        for field, rank in meanings(kind, name).items()
        if field not in UNREAD_IN_PLAIN_FORM and (field == name or field not in SPELT_EXACTLY)
    }


def _whole_name_claims(kind: str, names: Sequence[str], column: int, values: Values, plain: bool) -> Iterator[_Claim]:
    name = names[column]
    key = header_key(name) if plain else english_key(name)
    ranks = _plain_meanings(kind, name) if plain else whole_meanings(kind, name)
    if not plain and kind == SCHEDULE and _is_beside_its_schedule(names, name, values):
        ranks = {f"actual_{key}": _SECOND_MEANING_PENALTY}
    for field, rank in ranks.items():
        fits = values_fit(kind, field, values)
        if field == "direction" and key in ("arrival", "departure", "arrival is", "departure is"):
            fits = share(values, is_flag) > 0.9
        is_first_meaning = rank == min(ranks.values())
        name_suffices = is_first_meaning and (rank == 0 or field not in _ONLY_IF_VALUES_FIT)
        if field in _NEVER_BY_NAME_ALONE or (field == "size" and field not in meanings(kind, name)):
            name_suffices = False
        if field == "service" and "service" not in english_words(name):
            fits = share(values, has_meaning("service")) > 0.5  # a letter under `Type` may mean anything
        if field == "aircraft" and "id" in english_words(name) and not any(map(is_aircraft_type, values)):
            if share(values, is_designator) < 0.5:  # else a callsign
                yield _Claim(_Fit.GOOD, _LAST_RESORT_PENALTY, False, True, False, column, "registration")
            continue  # it names one aircraft, not a type
        if field == "point" or not (name_suffices or (fits and values)):
            continue
        # "Arrival" over bare digits may be flight numbers: it gives way to STA, and only then is a flight.
        if key == field and field in TIME_FIELDS and all(value.isdecimal() for value in values):
            rank += _BARE_DIGITS_PENALTY
        if key != field and key in TIME_FIELDS and key in ranks and field.endswith("_flight"):
            has_rival = sum(key in whole_meanings(kind, other) for other in names) > 1
            if not has_rival and not all(map(carrier_of, values)):
                continue
        if key != field and key in TIME_FIELDS and key in ranks:
            if field.endswith("_date") and share(values, is_clock_time) > 0.5:
                continue
            rank += _SECOND_MEANING_PENALTY
        if field == "flight" and "id" in english_words(name) and share(values, is_designator) < 0.5:
            rank += _SECOND_MEANING_PENALTY  # more likely the number of the record
        if field in ("estimated", "actual") and "block" in key:
            rank = -1  # a stand is held from and to the block times, whatever other times there are
        if field == "time" and key == "time" and not plain:
            rank = _BARE_TIME_RANK
        if kind == GATES and key == "id" and all(value.isdecimal() for value in values):
            rank += _LAST_RESORT_PENALTY  # more likely the number of the record
        fit = _Fit.GOOD if fits or (plain and name == field) else _Fit.BAD
        if not values and not plain:
            fit = _Fit.NO_VALUES
        yield _Claim(fit, rank, _is_undated(field, values), name != field, is_utc(name), column, field)


def _is_undated(field: str, values: Values) -> bool:
    """Of two columns with the same time, the one that also has its date says more."""
    return field in TIME_FIELDS and share(values, is_date) < 0.5


def _is_beside_its_schedule(names: Sequence[str], name: str, values: Values) -> bool:
    """Beside `sched_dep_time`, a bare `dep_time` is the actual time."""
    side = english_key(name)
    is_timed = english_words(name) & TIME_WORDS and values_fit(SCHEDULE, side, values)
    return side in ("arrival", "departure") and bool(is_timed) and f"{side} scheduled" in map(english_key, names)


def _partial_name_claims(kind: str, name: str, column: int, values: Values) -> Iterator[_Claim]:
    fit = _Fit.GOOD if values else _Fit.NO_VALUES
    for partial in partial_meanings(kind, name):
        if _is_believed(kind, name, partial, values):
            rank = partial.rank + _PARTIAL_NAME_PENALTY
            yield _Claim(fit, rank, _is_undated(partial.field, values), True, is_utc(name), column, partial.field)
        elif partial.field in ("origin", "destination") and _numbers_airports(name, values):
            rank = partial.rank + _LAST_RESORT_PENALTY  # any column of codes or names says more
            yield _Claim(_Fit.BAD, rank, False, True, False, column, partial.field)


def _numbers_airports(name: str, values: Values) -> bool:
    """As a database does, under `DestAirportID` or `dep_airport_fk`."""
    words = english_words(name)
    is_key = bool(words & {"airport", "station"}) and bool(words & {"id", "fk", "key", "ref"})
    return is_key and not words & OF_OTHER_FLIGHTS and share(values, str.isdecimal) > 0.5


def _is_believed(kind: str, name: str, partial: PartialName, values: Values) -> bool:
    """Part of a name is enough where the other words change nothing, or where the values leave no doubt."""
    field, _, rest_is_neutral = partial
    if field in TIME_FIELDS:
        return rest_is_neutral and share(values, is_clock_time) > 0.5
    if field in DATE_FIELDS and is_utc(name) and share(values, is_clock_time) > 0.5:
        return False  # the same time in UTC, which may be on another day
    if telling := _TELLING_VALUES.get(kind, {}).get(field):
        is_own = not english_words(name) & {*OF_OTHER_FLIGHTS, "country", "timezone", "owner"}
        return (rest_is_neutral or is_own) and share(values, telling) > 0.5
    if not rest_is_neutral or field in _ONLY_BY_WHOLE_NAME:
        return False
    return not has_test(kind, field) or (bool(values) and values_fit(kind, field, values))


def _last_key_claims(kind: str, name: str, column: int, values: Values) -> Iterator[_Claim]:
    """`Departure.Terminal.Gate` is a departure gate, whatever the keys between."""
    path, _, last = name.rpartition(".")
    if not (path and last and values) or english_words(name) & OF_OTHER_FLIGHTS:
        return
    side = named_side(path)
    for field, rank in whole_meanings(kind, f"{side} {last}".strip()).items():
        if field in _BY_LAST_KEY and values_fit(kind, field, values):
            yield _Claim(_Fit.GOOD, rank + _LAST_RESORT_PENALTY // 2, False, True, False, column, field)


def _drop_false_sides(fields: dict[str, int], columns: Mapping[int, Values]) -> None:
    """Beside a time for every movement, `Arrival` over a few digits or words is a hall or the like."""
    if "time" not in fields or share(columns[fields["time"]], is_clock_time) < 0.5:
        return
    for side in fields.keys() & {"arrival", "departure"}:
        values = columns[fields[side]]
        if values and not any(len(text) > 2 and is_time(text) for text in values):
            del fields[side]


def _drop_idle_timetable(fields: dict[str, int], columns: Mapping[int, Values]) -> None:
    """Rows repeat only if they have weekdays and no date of their own. A digit or two may be something else."""
    if not fields.keys() & TIMETABLE_FIELDS:
        return
    dated = (field for field in ("date", "arrival_date", "departure_date", *TIME_FIELDS) if field in fields)
    has_dates = any(share(columns[fields[field]], is_date) > 0.5 for field in dated)
    weekdays = columns[fields["weekdays"]] if "weekdays" in fields else ()
    repeats = bool(weekdays) and ("valid_to" in fields or any(len(weekdays_in(text)) > 2 for text in weekdays))
    for field in TIMETABLE_FIELDS if has_dates or not repeats else ("turn",):  # a turn's name would repeat
        fields.pop(field, None)


def _prefer_airline_code(fields: dict[str, int], names: Sequence[str], columns: Mapping[int, Values]) -> None:
    """A bare flight number needs its airline's code, and not its name."""
    if "flight" not in fields or share(columns[fields["flight"]], str.isdecimal) < 0.5:
        return
    taken = {column for field, column in fields.items() if field != "airline"}
    coded = [column for column in columns if column not in taken and share(columns[column], is_airline_code) > 0.5]
    named = [column for column in coded if _names_own_airline(names[column])]
    if named and fields.get("airline") not in coded:
        fields["airline"] = named[0]


def _names_own_airline(name: str) -> bool:
    words = english_words(name)
    return bool(words & {"airline", "carrier", "operator"}) and not words & OF_OTHER_FLIGHTS


def _use_timed_dates(fields: dict[str, int], columns: Mapping[int, Values]) -> None:
    """In a table with no other time, an `Arrival date` may hold the time too."""
    if fields.keys() & {"arrival", "departure", "time"}:
        return
    for side in ("arrival", "departure"):
        column = fields.get(f"{side}_date")
        if column is not None and share(columns[column], lambda text: is_time(text) and not is_bare_date(text)) > 0.5:
            fields[side] = fields.pop(f"{side}_date")


def _use_stand_ins(fields: dict[str, int]) -> None:
    """A table with no scheduled time is planned on its estimates, or else on what happened."""
    for scheduled, stand_ins in _STAND_INS.items():
        rivals = {"arrival", "departure", "time"} if scheduled == "time" else {scheduled, "time"}
        stand_in = next((field for field in stand_ins if field in fields), None)
        if stand_in and not rivals & fields.keys():
            fields[scheduled] = fields.pop(stand_in)
