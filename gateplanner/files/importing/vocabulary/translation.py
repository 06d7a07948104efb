"""What a header means in any language, also where it says more than a field's name, as `dep_airport_code` does."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from gateplanner.files.importing.vocabulary.fields import FIELD_NAMES
from gateplanner.files.importing.vocabulary.header_keys import (
    STANDARD_WORDS,
    TIME_WORDS,
    for_unit,
    header_key,
    header_words,
    meanings,
)
from gateplanner.files.importing.vocabulary.languages import Language, is_unspaced, languages

_LONGEST_PHRASE = 4
_LONGEST_COMPOUND = 40
_FURTHER_NAMES_RANK = 30
"""The languages' names rank after those of the plain form."""
_NEUTRAL = {"flight", "aircraft", "airport", "movement", "code", "iata", "icao", "name", "value", "text"}
_NEUTRAL |= {"info", "details", "identification", "default", "data", "attributes", "properties", "fields", "tags"}
"""Words that can be added to a name and leave its meaning alone."""
OF_OTHER_FLIGHTS = frozenset(("codeshare", "marketing", "previous", "next", "onward", "linked", "via", "alternate"))
"""Words that make a column tell of another flight or airport than its row's."""


class Reading(NamedTuple):
    """A header in English words."""

    text: str
    unknown_words: int


class PartialName(NamedTuple):
    """A field whose name is some of a header's words."""

    field: str
    rank: int
    rest_is_neutral: bool


@lru_cache(maxsize=4096)
def readings(header: str) -> tuple[str, ...]:
    """The header in English, from each language that knows as many of its words as any does."""
    found = [_read(header_words(header), language) for language in languages()]
    fewest = min(reading.unknown_words for reading in found)
    return tuple(dict.fromkeys(reading.text for reading in found if reading.unknown_words == fewest))


def is_known_header(header: str) -> bool:
    """Whether one of the languages has all its words."""
    words = header_words(header)
    return bool(words) and any(not _read(words, language).unknown_words for language in languages())


def english_key(header: str) -> str:
    return header_key(readings(header)[0])


def english_words(header: str) -> set[str]:
    """In standard form, fillers included."""
    return {STANDARD_WORDS.get(word, word) for word in readings(header)[0].split()}


@lru_cache(maxsize=256)
def named_side(*titles: str) -> str:
    """`arrival` or `departure`, from the first of these headings or names of files that says which."""
    for title in titles:
        words = {word for part in re.findall(r"[^\W\d_]{3,}|[\u3040-\u9fff]{2}", title) for word in english_words(part)}
        arrives = "arrival" in words or bool(re.search(r"(?<![a-z])(?:arr|inbound)", title.lower()))
        departs = "departure" in words or bool(re.search(r"(?<![a-z])(?:dep|outb)", title.lower()))
        if arrives != departs:
            return "arrival" if arrives else "departure"
    return ""


@lru_cache(maxsize=16_384)
def whole_meanings(kind: str, header: str) -> Mapping[str, int]:
    """Like `meanings`, with the languages' words and further names."""
    known = _names(kind)
    own = meanings(kind, header)
    for text in (header, *readings(header)):
        if found := {**known.get(header_key(text), {}), **own}:
            return for_unit(found, text)
    return {}


@lru_cache(maxsize=16_384)
def partial_meanings(kind: str, header: str) -> tuple[PartialName, ...]:
    """The fields that are named by some of the header's words; those that account for most of them rank first."""
    words = set(english_key(header).split())
    if english_words(header) & TIME_WORDS:
        words.add("time")
    found = []
    for key, fields in _names(kind).items():
        name = set(key.split())
        if name < words:
            rest = words - name - {"time"}
            for field, rank in for_unit(fields, header).items():
                found.append(PartialName(field, rank + 100 * len(rest - _NEUTRAL) + 50 * len(rest), rest <= _NEUTRAL))
    return tuple(found)


@cache
def _names(kind: str) -> dict[str, dict[str, int]]:
    """Key -> field -> rank of that name among the field's names."""
    known: dict[str, dict[str, int]] = {}
    further = languages()[0].names.get(kind, {})
    for field, others in FIELD_NAMES[kind].items():
        ranked = [*enumerate([field, *filter(None, others.split(", "))])]
        ranked += enumerate(further.get(field, ()), _FURTHER_NAMES_RANK)
        for rank, name in ranked:
            known.setdefault(header_key(name), {}).setdefault(field, rank)
    return known


@cache
def _english() -> dict[str, str]:
    """Every word of every name, and the abbreviations."""
    keys = (key for kind in FIELD_NAMES for key in _names(kind))
    words = {word for key in keys for word in key.split()} | {*STANDARD_WORDS, *_NEUTRAL}
    words |= {"year", "month", "of", "no", "nr", "num", "number", "id", "local", "utc", *TIME_WORDS}
    return {word: word for word in words} | dict(languages()[0].words)


@cache
def _lexicon(code: str) -> dict[str, str]:
    language = next(language for language in languages() if language.code == code)
    fillers = language.fillers | languages()[0].fillers
    return {**_english(), **language.words, **dict.fromkeys(fillers, "of")}


def _read(words: tuple[str, ...], language: Language) -> Reading:
    if whole := language.words.get("".join(words)):  # alone, the French `De` is no filler
        return Reading(whole, 0)
    lexicon = _lexicon(language.code)
    english: list[str] = []
    unknown = 0
    at = 0
    while at < len(words):
        sizes = range(min(_LONGEST_PHRASE, len(words) - at), 1, -1)
        size = next((size for size in sizes if "".join(words[at : at + size]) in language.words), 1)
        word = "".join(words[at : at + size])
        parts = _split_compound(word, lexicon)
        english += parts or [word]
        unknown += not parts
        at += size
    return Reading(" ".join(english), unknown)


def _split_compound(word: str, lexicon: Mapping[str, str]) -> list[str]:
    """The English of the fewest known words that spell it, as for `Ankunftszeit` and `DEPSTN`; empty if none do."""
    if word in lexicon:
        return [lexicon[word]]
    if len(word) > _LONGEST_COMPOUND:
        return []
    best: dict[int, list[str]] = {0: []}
    for end in range(1, len(word) + 1):
        for start in list(best):
            part = word[start:end]
            is_joint = part == "s" and start > 0
            if part in lexicon and (len(part) > 1 or is_unspaced(part) or is_joint):
                split = [*best[start], lexicon[part]]
                if end not in best or len(split) < len(best[end]):
                    best[end] = split
    return best.get(len(word), [])
