"""Which column is which field: by its name, and by its values where a name has several meanings."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache, lru_cache

from gateplanner.files.reading.numbers import METRES, Unreadable, is_missing, parse_flag
from gateplanner.files.reading.times import Stamp, parse_stamp
from gateplanner.files.reading.vocabulary import (
    ARRIVAL_WORDS,
    DATE_FIELDS,
    DEPARTURE_WORDS,
    GATES,
    NAMES,
    SCHEDULE,
    TIME_FIELDS,
)
from gateplanner.model.schedule.turn import carrier_of

_SAME = {
    "arrival": "arr arrv arrive arrives arriving arrivals inbound inb in",
    "departure": "dep dept depart departs departing departures outbound outb out",
    "scheduled": "sched sch schd schedule sked planned plan",
    "actual": "act",
    "estimated": "est expected",
    "flight": "flt fltno flightno flightnr",
    "pax": "passengers passenger",
    "block": "blocks",
    "max": "maximum largest",
    "metres": "meters",
}
_WORD = {spelling: word for word, spellings in _SAME.items() for spelling in spellings.split()}
_UTC = frozenset(("utc", "gmt", "z", "zulu"))
_FILLER = {"time", "datetime", "timestamp", "no", "nr", "num", "nbr", "number", "id", "of", "local", "lt", "l"}
_FILLER |= {"hhmm", "hh", "mm", "dd", "yy", "yyyy", "mins", "minutes", "min", *_UTC, *METRES}
_REGISTRATION = re.compile(r"N\d[\dA-Z]{3,4}|[A-Z\d]{1,2}-[A-Z]{3,4}")
_SECTORS = frozenset(("d", "i", "dom", "int", "intl", "domestic", "international", "schengen", "non-schengen"))
_SAMPLED = 40


@lru_cache(maxsize=4096)
def words(header: str) -> tuple[str, ...]:
    text = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", header[:100]))
    return tuple(re.findall(r"[^\W_]+", "".join(c for c in text if not unicodedata.combining(c)).lower()))


@lru_cache(maxsize=4096)
def key(header: str) -> str:
    found = [_WORD.get(word, word) for word in words(header)]
    if "date" in found and "time" in found:
        found.remove("date")
    if "scheduled" in found and {"sta", "std", "actual"} & set(found):
        found.remove("scheduled")
    kept = [word for word in found if word not in _FILLER]
    timed = not kept and {"time", "datetime", "timestamp"} & set(found)
    return " ".join(sorted(kept or (["time"] if timed else found)))


def is_utc(header: str) -> bool:
    return bool(_UTC & set(words(header)))


def metres_a_unit(header: str) -> float:
    return next((METRES[word] for word in reversed(words(header)) if word in METRES), 1.0)


@cache
def _meanings(kind: str) -> dict[str, dict[str, int]]:
    """Key -> field -> rank of that name among the field's names."""
    meanings: dict[str, dict[str, int]] = {}
    for field, others in NAMES[kind].items():
        for rank, name in enumerate([field, *filter(None, others.split(", "))]):
            for spelling in (key(name), "".join(words(name))):
                meanings.setdefault(spelling, {}).setdefault(field, rank)
    return meanings


def meanings(kind: str, header: str) -> dict[str, int]:
    known = _meanings(kind)
    found = known.get(key(header)) or known.get("".join(words(header)).removesuffix("time")) or {}
    if {"min", "mins", "minutes"} & set(words(header)):  # a walk in minutes is not one in metres, nor is 450 a time
        return {field: rank for field, rank in found.items() if field.endswith("_min")}
    return found


def column_names(kind: str, header: Sequence[str], above: Sequence[str] = ()) -> list[str]:
    """Names completed by a row of groups above them, or by their order: of two `Flight`, the first arrives."""
    names = list(header)
    group = ""
    for column, name in enumerate(header):
        if sum(map(bool, above)) > 1 and column < len(above):
            group = above[column] or group
            if key(group) in ("arrival", "departure") and name and meanings(kind, f"{group} {name}"):
                repeated = sum(key(other) == key(name) for other in header) > 1
                names[column] = f"{group} {name}" if repeated or key(name) in ("flight", "time", "pax") else name
            elif not name and above[column]:
                names[column] = above[column]
    keys = [key(name) for name in names]
    sides = ["Arrival", "Departure"]
    if "sta" in keys and "std" in keys and keys.index("std") < keys.index("sta"):
        sides.reverse()
    for repeated_name in {name for name in names if name and names.count(name) == 2 and kind == SCHEDULE}:
        if all(meanings(kind, f"{side} {repeated_name}") for side in sides):
            for side in sides:
                names[names.index(repeated_name)] = f"{side} {repeated_name}"
    return names


def recognise(kind: str, names: Sequence[str], rows: Sequence[Sequence[str]] = ()) -> dict[str, int]:
    """Field -> column. `rows` are the first rows of data."""
    claims = []
    for column, name in enumerate(names):
        found = meanings(kind, name)
        values = [row[column] for row in rows[:_SAMPLED] if column < len(row) and not is_missing(row[column])]
        for field, rank in found.items():
            test = _test_for(kind, field)
            fits = not (test and values) or sum(map(test, values)) > len(values) / 2  # type: ignore[arg-type]
            if field == "direction" and "I" in values and "O" not in values:
                fits = False  # D and I are domestic and international
            own_meaning = rank == min(found.values()) and (rank == 0 or field not in _ONLY_IF_IT_FITS)
            if own_meaning or (fits and values):
                bare = key(name) == field and field in TIME_FIELDS and all(v.isdecimal() for v in values)
                # "Arrival" over bare digits may be flight numbers: it gives way to STA, and only then is a flight.
                second_meaning = key(name) in TIME_FIELDS and key(name) in found and field != key(name)
                rivalled = sum(key(name) in meanings(kind, other) for other in names) > 1 if second_meaning else False
                if second_meaning and not rivalled and not all(map(carrier_of, values)):
                    continue
                claims.append(
                    (not fits, rank + 3 * bare + 100 * second_meaning, name != field, is_utc(name), column, field)
                )
    fields: dict[str, int] = {}
    for *_, column, field in sorted(claims):
        if field not in fields and column not in fields.values():
            fields[field] = column
    return fields


def stamp_of(text: str) -> Stamp | None:
    """The value as a date or a time, read in whichever order makes it one."""
    from_month = re.sub(r"^(\d\d?)([-/.])(\d\d?)\2", r"\3\2\1\2", text)
    for spelling in dict.fromkeys((text, from_month)):
        try:
            return parse_stamp(spelling)
        except Unreadable:
            continue
    return None


def _is_time(text: str) -> bool:
    stamp = stamp_of(text)
    return (stamp is not None and stamp.minute is not None) or bool(re.fullmatch(r"\d\d?[.,]\d+", text))


def _is_date(text: str) -> bool:
    stamp = stamp_of(text)
    return stamp is not None and stamp.day is not None


def _is_flag(text: str) -> bool:
    try:
        parse_flag(text)
    except Unreadable:
        return False
    return True


_TESTS: dict[str, Callable[[str], bool]] = {
    **dict.fromkeys(TIME_FIELDS, _is_time),
    **dict.fromkeys(DATE_FIELDS, _is_date),
    **dict.fromkeys(("arrival_flight", "departure_flight"), lambda text: len(text) < 10 and ":" not in text),
    "direction": lambda text: text.lower().strip(".") in ARRIVAL_WORDS | DEPARTURE_WORDS,
    "flight_type": lambda text: text.lower() in _SECTORS,
    "aircraft": lambda text: not _REGISTRATION.fullmatch(text) and text.lower() not in _SECTORS - {"d"},
    "registration": lambda text: bool(_REGISTRATION.fullmatch(text)) or len(text) > 4,
    "route": lambda text: bool(re.fullmatch(r"\w{3,4}(?: ?[-/>→] ?\w{3,4})+", text)),
    "pinned": _is_flag,
}
_GATE_TESTS: dict[str, Callable[[str], bool]] = {
    "size": lambda text: bool(re.fullmatch(r"(?:CODE |CAT )?[A-F]", text.upper())),
    "remote": _is_flag,
}
_ONLY_IF_IT_FITS = frozenset(("direction", "date", "route", "flight_type", "pinned", "remote", "time", "actual"))


def _test_for(kind: str, field: str) -> Callable[[str], bool] | None:
    return (_GATE_TESTS if kind == GATES else _TESTS).get(field)
