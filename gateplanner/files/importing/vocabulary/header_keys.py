"""What a column's name can mean, whatever its spelling."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from gateplanner.files.importing.vocabulary.fields import FIELD_NAMES
from gateplanner.files.importing.vocabulary.languages import folded_words
from gateplanner.files.importing.vocabulary.units import METRES
from gateplanner.model.schedule.turn import TOW_FIELDS

_SYNONYMS = {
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
STANDARD_WORDS = {spelling: word for word, spellings in _SYNONYMS.items() for spelling in spellings.split()}
_UTC = frozenset(("utc", "gmt", "z", "zulu"))
TIME_WORDS = frozenset(("time", "datetime", "timestamp"))
_FILLER = {*TIME_WORDS, "no", "nr", "num", "nbr", "number", "id", "of", "local", "lt", "l"}
_FILLER |= {"hhmm", "hh", "mm", "dd", "yy", "yyyy", "mins", "minutes", "min", *_UTC, *METRES}


@lru_cache(maxsize=4096)
def header_words(header: str) -> tuple[str, ...]:
    return folded_words(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", header[:100]))


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """The same for all spellings of a name: its words in standard form and sorted, without filler words."""
    found = [STANDARD_WORDS.get(word, word) for word in header_words(header)]
    if "date" in found and "time" in found:
        found.remove("date")
    if "scheduled" in found and {"sta", "std", "actual"} & set(found):
        found.remove("scheduled")
    kept = [word for word in found if word not in _FILLER]
    timed = not kept and TIME_WORDS & set(found)
    return " ".join(sorted(kept or (["time"] if timed else found)))


def is_utc(header: str) -> bool:
    return bool(_UTC & set(header_words(header)))


def metres_per_unit(header: str) -> float:
    return next((METRES[word] for word in reversed(header_words(header)) if word in METRES), 1.0)


@cache
def _meanings(kind: str) -> dict[str, dict[str, int]]:
    """Key -> field -> rank of that name among the field's names."""
    meanings: dict[str, dict[str, int]] = {}
    for field, others in FIELD_NAMES[kind].items():
        for rank, name in enumerate([field, *filter(None, others.split(", "))]):
            for spelling in (header_key(name), "".join(header_words(name))):
                meanings.setdefault(spelling, {}).setdefault(field, rank)
    return meanings


def meanings(kind: str, header: str) -> dict[str, int]:
    """Each field that the name can stand for, with the name's rank among that field's names. 0 is the surest."""
    known = _meanings(kind)
    found = known.get(header_key(header)) or known.get("".join(header_words(header)).removesuffix("time")) or {}
    return for_unit(found, header)


def for_unit(ranks: Mapping[str, int], header: str) -> dict[str, int]:
    """A walk in minutes is not one in metres, nor is 450 minutes a time; and `Tow off` alone is a time."""
    in_minutes = {"min", "mins", "minutes"} & set(header_words(header))
    if in_minutes:
        return {field: rank for field, rank in ranks.items() if field.endswith("_min")}
    return {field: rank for field, rank in ranks.items() if field not in TOW_FIELDS.values()}
