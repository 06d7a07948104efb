"""Whether the values of a column look like those of a field, judged from top to bottom."""

import random
import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from weakref import WeakKeyDictionary

from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.values.numbers import UnreadableValue, is_missing, parse_flag
from gateplanner.files.importing.values.timestamps import Timestamp, guess_timestamp
from gateplanner.files.importing.values.weekdays import weekdays_in
from gateplanner.files.importing.vocabulary.fields import DATE_FIELDS, DELAY_FIELDS, GATES, TIME_FIELDS
from gateplanner.files.importing.vocabulary.values import BOTH_SECTORS, meaning_of
from gateplanner.model.airport.aircraft import Fleet
from gateplanner.model.airport.gazetteer import find_airport

Values = Counter[str]
"""The filled cells of a column, or a fair sample of them."""
Test = Callable[[str], object]

_SAMPLE_SIZE = 400
_ZERO_DATES = ("1970-01-01", "0001-01-01", "0000-00-00")
"""What programs write for a time that they do not have."""
_REGISTRATION = re.compile(r"N\d[\dA-Z]{3,4}|[A-Z\d]{1,2}-[A-Z]{3,4}|(?:B-?|JA|HL|RA-?)\d{3}[\dA-Z]{1,2}")
_DESIGNATOR = re.compile(r"[A-Z]{2,3}[ -]?\d{1,4}[A-Z]?|(?:[A-Z]\d|\d[A-Z])[ -]?\d{3,4}")
_RECORD_ID = re.compile(r"\d{6}|[\da-f]{8}")
_MAKER = re.compile(r"airbus|boeing|embraer|bombardier|canadair|atr\b|dash|cessna|sukhoi|fokker|saab", re.IGNORECASE)
_samples: WeakKeyDictionary[Sheet, list[list[tuple[int, str]]]] = WeakKeyDictionary()


def columns_below(sheet: Sheet, header_row: int) -> list[Values]:
    """The values of each column. A long one is sampled among its filled cells, wherever they stand."""
    if sheet not in _samples:
        _samples[sheet] = _sample(sheet.rows)
    return [Counter([cell for number, cell in column if number > header_row]) for column in _samples[sheet]]


def _sample(rows: Sequence[Sequence[str]]) -> list[list[tuple[int, str]]]:
    """For each column, row numbers and their cells."""
    filled: list[list[int]] = [[] for _ in range(max(map(len, rows), default=0))]
    for number, row in enumerate(rows, 1):
        if len(row) - row.count("") > 1:  # a cell on its own is a heading
            for numbers, cell in zip(filled, row, strict=False):
                if cell and not is_missing(cell) and not cell.startswith(_ZERO_DATES):
                    numbers.append(number)
    draw = random.Random(0)  # at even steps, a file that alternates A and D would show only one of them
    chosen = [numbers if len(numbers) <= _SAMPLE_SIZE else draw.sample(numbers, _SAMPLE_SIZE) for numbers in filled]
    return [[(number, rows[number - 1][column]) for number in numbers] for column, numbers in enumerate(chosen)]


def share(values: Values, test: Test) -> float:
    return sum(count for text, count in values.items() if test(text)) / max(values.total(), 1)


@lru_cache(maxsize=8192)
def _stamp(text: str) -> Timestamp:
    return (guess_timestamp(text) if len(text) < 60 else None) or Timestamp()


def is_time(text: str) -> bool:
    return _stamp(text).minute is not None or bool(re.fullmatch(r"\d\d?[.,]\d+", text))


def is_clock_time(text: str) -> bool:
    """Written so that it can be nothing but a time."""
    stamp = _stamp(text)
    is_epoch = stamp.offset == 0 and text[:10].isdecimal()
    return stamp.minute is not None and (is_epoch or (":" in text and not text.startswith("-")))


def is_round_time(text: str) -> bool:
    return (_stamp(text).minute or 0) % 5 == 0


def is_date(text: str) -> bool:
    return _stamp(text).day is not None


def is_bare_date(text: str) -> bool:
    """Written so that it can be nothing but a date."""
    could_be_number = len(text) <= 6 or re.fullmatch(r"[\d.,]+(?<!\.\d{4})", text)
    return not could_be_number and is_date(text) and not _stamp(text).minute


def is_flag(text: str) -> bool:
    try:
        parse_flag(text)
    except UnreadableValue:
        return False
    return True


def is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+]?\d+(?:[.,]\d+)?", text))


def is_designator(text: str) -> bool:
    """An airline's code and a number."""
    return bool(_DESIGNATOR.fullmatch(text)) and not is_aircraft_type(text)


def is_airline_code(text: str) -> bool:
    return bool(re.fullmatch(r"[A-Z]{2,3}|[A-Z]\d|\d[A-Z]", text))


def is_registration(text: str) -> bool:
    return bool(_REGISTRATION.fullmatch(text))


def is_airport_code(text: str) -> bool:
    return len(text) in (3, 4) and text.isupper() and text.isalpha() and find_airport(text) is not None


@cache
def _fleet() -> Fleet:
    return Fleet()


def is_aircraft_type(text: str) -> bool:
    return len(text) > 2 and bool(_fleet().find(text) or _MAKER.match(text))


def has_meaning(topic: str) -> Test:
    return lambda text: meaning_of(topic, text)


def is_list_of_sectors(text: str) -> bool:
    return text in BOTH_SECTORS or bool(meaning_of("sector", re.split(r"[^\w -]", text)[0]))


def is_about_bridge(text: str) -> bool:
    """Yes or no, a kind of stand, or the traffic that the bridge serves."""
    return is_flag(text) or bool(meaning_of("stand", text)) or is_list_of_sectors(text)


def _could_be_flight(text: str) -> bool:
    has_number = len(text) < 60 and any(map(str.isdigit, text)) and not _RECORD_ID.search(text)
    return has_number and not is_clock_time(text) and not is_bare_date(text)


def _could_be_aircraft(text: str) -> bool:
    if is_registration(text) or (text.lower() != "d" and meaning_of("sector", text)):
        return False
    if meaning_of("body", text):
        return True
    return is_aircraft_type(text) or (len(text) <= 4 and not meaning_of("direction", text)) or text in ("A", "D")


def _could_be_place(text: str) -> bool:
    return len(text) in (3, 4) and text.isalpha() and text.isascii() and text.isupper()


_SERVICES = ("service", "arrival_service", "departure_service")
_TESTS: dict[str, Test] = {
    **dict.fromkeys(TIME_FIELDS, is_time),
    **dict.fromkeys(DATE_FIELDS, is_date),
    **dict.fromkeys((*DELAY_FIELDS, "pax"), is_number),
    **dict.fromkeys(("arrival_flight", "departure_flight"), lambda text: len(text) < 10 and ":" not in text),
    **dict.fromkeys(("flight", "operating_flight"), _could_be_flight),
    **dict.fromkeys(("origin", "destination", "other_airport"), _could_be_place),
    **dict.fromkeys(
        ("pinned", "cancelled", "codeshare", "cargo"), lambda text: is_flag(text) or meaning_of("answer", text)
    ),
    **dict.fromkeys(_SERVICES, lambda text: meaning_of("service", text) or re.fullmatch(r"[A-Z]", text)),
    "international": has_meaning("answer"),
    "weekdays": weekdays_in,
    **dict.fromkeys(("valid_from", "valid_to"), is_bare_date),
    "direction": has_meaning("direction"),
    "status": has_meaning("status"),
    "flight_type": has_meaning("sector"),
    "airline": lambda text: not is_number(text) and not is_designator(text) and ":" not in text,
    "aircraft": _could_be_aircraft,
    "registration": lambda text: is_registration(text) or (len(text) > 4 and not is_aircraft_type(text)),
    "route": lambda text: re.fullmatch(r"\w{3,4}(?: ?[-/>→] ?\w{3,4})+", text),
}
_GATE_TESTS: dict[str, Test] = {
    "remote": lambda text: is_flag(text) or meaning_of("stand", text),
    "contact": is_about_bridge,
    "size": lambda text: (
        re.fullmatch(r"(?:ICAO |CODE |CAT )*[A-F]", text.upper())
        or meaning_of("body", text)
        or meaning_of("scale", text)
    ),
    "sectors": is_list_of_sectors,
    "international": has_meaning("answer"),
    "max_wingspan_m": lambda text: text[:1].isdigit(),
}


def has_test(kind: str, field: str) -> bool:
    return field in (_GATE_TESTS if kind == GATES else _TESTS)


def values_fit(kind: str, field: str, values: Values) -> bool:
    """Whether most do. Without values, or without a test for the field, they are taken to."""
    if field == "direction" and values["I"] > 4 * values["O"] + values.total() / 50:
        return False  # D and I are domestic and international
    test = (_GATE_TESTS if kind == GATES else _TESTS).get(field)
    return test is None or not values or share(values, test) > 0.5
