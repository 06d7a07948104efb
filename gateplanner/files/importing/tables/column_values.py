"""Whether the values of a column look like those of a field."""

import re
from collections.abc import Callable, Sequence

from gateplanner.files.importing.values.numbers import UnreadableValue, parse_flag
from gateplanner.files.importing.values.timestamps import guess_timestamp
from gateplanner.files.importing.vocabulary.fields import DATE_FIELDS, GATES, TIME_FIELDS
from gateplanner.files.importing.vocabulary.values import ARRIVAL_WORDS, DEPARTURE_WORDS, SECTOR_WORDS

_REGISTRATION = re.compile(r"N\d[\dA-Z]{3,4}|[A-Z\d]{1,2}-[A-Z]{3,4}")


def _is_time(text: str) -> bool:
    stamp = guess_timestamp(text)
    return (stamp is not None and stamp.minute is not None) or bool(re.fullmatch(r"\d\d?[.,]\d+", text))


def _is_date(text: str) -> bool:
    stamp = guess_timestamp(text)
    return stamp is not None and stamp.day is not None


def _is_flag(text: str) -> bool:
    try:
        parse_flag(text)
    except UnreadableValue:
        return False
    return True


_TESTS: dict[str, Callable[[str], bool]] = {
    **dict.fromkeys(TIME_FIELDS, _is_time),
    **dict.fromkeys(DATE_FIELDS, _is_date),
    **dict.fromkeys(("arrival_flight", "departure_flight"), lambda text: len(text) < 10 and ":" not in text),
    "direction": lambda text: text.lower().strip(".") in ARRIVAL_WORDS | DEPARTURE_WORDS,
    "flight_type": lambda text: text.lower() in SECTOR_WORDS,
    "aircraft": lambda text: not _REGISTRATION.fullmatch(text) and text.lower() not in SECTOR_WORDS - {"d"},
    "registration": lambda text: bool(_REGISTRATION.fullmatch(text)) or len(text) > 4,
    "route": lambda text: bool(re.fullmatch(r"\w{3,4}(?: ?[-/>→] ?\w{3,4})+", text)),
    "pinned": _is_flag,
}
_GATE_TESTS: dict[str, Callable[[str], bool]] = {
    "size": lambda text: bool(re.fullmatch(r"(?:CODE |CAT )?[A-F]", text.upper())),
    "remote": _is_flag,
}


def values_fit(kind: str, field: str, values: Sequence[str]) -> bool:
    """Whether most do. Without values, or without a test for the field, they are taken to."""
    if field == "direction" and "I" in values and "O" not in values:
        return False  # D and I are domestic and international
    test = (_GATE_TESTS if kind == GATES else _TESTS).get(field)
    if test is None or not values:
        return True
    return sum(map(test, values)) > len(values) / 2
