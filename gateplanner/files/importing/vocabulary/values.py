"""What the words in cells mean, in any of the languages: directions, statuses, sectors and the like."""

import re
from functools import cache, lru_cache

from gateplanner.files.importing.vocabulary.languages import folded_words, is_unspaced, languages

CANCELLED = "cancelled"
CANCELLED_IN_PLAIN_FORM = re.compile(r"(?:cancel+ed|cancel|cnl|cnx|canx|cxl|cxd|cx|annul\w+)\b", re.IGNORECASE)
"""Fixed, so that a word which is added to a language takes no turn out of a plan that was exported before."""
BODY_SIZES = {"wide": "E", "narrow": "C"}
BOTH_SECTORS = ("DI", "ID")
TOPICS = {
    "direction": "direction",
    "status": "status",
    **dict.fromkeys(("flight_type", "arrival_type", "departure_type"), "sector"),
    **dict.fromkeys(("sectors", "arrival_types", "departure_types"), "sector"),
    **dict.fromkeys(("service", "arrival_service", "departure_service"), "service"),
    **dict.fromkeys(("remote", "contact"), "stand"),
    **dict.fromkeys(("cancelled", "codeshare", "international", "cargo"), "answer"),
    "size": "body",
    "point": "point",
}
"""The fields whose cells are words with a meaning, and which of a language's `values` gives it."""
_SURFACE_SERVICES = ("U", "V")
_SURFACE_VEHICLES = frozenset(
    ["BUS", "LMO", "RFS", "LCH", "HOV", "TRAIN", "TRN", "TRS", "HST", "ICE", "TGV", "THS", "THT", "AVE", "MTL"]
)
_WHOLE_CELLS_ONLY = ("answer", "sector")
_LONGEST_PHRASE = 4
_LONGEST_CELL = 80
_SHORTEST_PART = 3
"""A shorter word counts only as a whole cell: `CX` is cancelled, and `Operated by CX` is not."""


def meanings_for(field: str) -> list[str]:
    """All that a cell of this field can mean."""
    return list(languages()[0].values[TOPICS[field]])


@lru_cache(maxsize=16_384)
def meaning_of(topic: str, text: str) -> str:
    """That of the whole cell, or else the one that its words agree on, as in `DEP,DEL`. Empty if there is none."""
    known = _spellings(topic)
    words = folded_words(text[:_LONGEST_CELL])
    if whole := known.get(" ".join(words)):
        return whole
    if topic in _WHOLE_CELLS_ONLY:
        return ""
    found = {known[phrase] for phrase in _phrases(words) if phrase in known}
    if CANCELLED in found:
        return CANCELLED
    if len(found) > 1:
        found.discard("operating")  # says less than any other status
    return found.pop() if len(found) == 1 else ""


def whole_meaning_of(topic: str, text: str) -> str:
    return _spellings(topic).get(" ".join(folded_words(text)), "")


def is_surface(service: str, aircraft: str) -> bool:
    """By IATA's service type, or its code for a vehicle."""
    return service in _SURFACE_SERVICES or aircraft.upper() in _SURFACE_VEHICLES


def is_cancelled(text: str) -> bool:
    return meaning_of("status", text) == CANCELLED


@cache
def _spellings(topic: str) -> dict[str, str]:
    known: dict[str, str] = {}
    for language in languages():
        for meaning, spellings in language.values.get(topic, {}).items():
            for spelling in spellings:
                known.setdefault(" ".join(folded_words(spelling)), meaning)
    return known


def _phrases(words: tuple[str, ...]) -> set[str]:
    """Every short run of words, and of signs where words are not spaced."""
    phrases = {" ".join(words[at : at + size]) for at in range(len(words)) for size in range(1, _LONGEST_PHRASE + 1)}
    phrases = {phrase for phrase in phrases if len(phrase) >= _SHORTEST_PART}
    for word in filter(is_unspaced, words):
        phrases |= {word[at : at + size] for size in range(2, _LONGEST_PHRASE + 1) for at in range(len(word) - 1)}
    return phrases
