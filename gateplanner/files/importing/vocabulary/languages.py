"""The languages of `resources/languages`: the words of headers, and the meanings of cells."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from gateplanner.bundled import resource

ENGLISH = "en"
_LETTERS = str.maketrans({"ı": "i", "ß": "ss", "ø": "o", "ł": "l", "æ": "ae", "œ": "oe"})


@dataclass(frozen=True)
class Language:
    code: str
    words: Mapping[str, str]
    """A word or phrase of a header, folded and without spaces -> its English."""
    fillers: frozenset[str]
    values: Mapping[str, Mapping[str, list[str]]]
    """Topic -> meaning -> spellings."""
    names: Mapping[str, Mapping[str, list[str]]]
    """Kind of table -> field -> names."""


def folded_words(text: str) -> tuple[str, ...]:
    """The words in small letters, without accents or punctuation."""
    decomposed = unicodedata.normalize("NFKD", text)
    unaccented = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return tuple(re.findall(r"[^\W_]+", unaccented.lower().translate(_LETTERS)))


def is_unspaced(word: str) -> bool:
    """Whether it is in a script that puts no spaces between words, and in which one sign can be a word."""
    return any("\u3040" <= letter <= "\u9fff" for letter in word)


@cache
def languages() -> tuple[Language, ...]:
    """English first."""
    paths = sorted(resource("languages").glob("*.toml"), key=lambda path: (path.stem != ENGLISH, path.stem))
    return tuple(_language(path.stem, path.read_text(encoding="utf-8")) for path in paths)


def _language(code: str, text: str) -> Language:
    data = tomllib.loads(text)

    def lists(section: str) -> dict[str, dict[str, list[str]]]:
        tables = data.get(section, {})
        return {topic: {key: _entries(entry) for key, entry in table.items()} for topic, table in tables.items()}

    words = {
        "".join(folded_words(spelling)): english
        for english, spellings in data["words"].items()
        for spelling in _entries(spellings)
    }
    fillers = frozenset("".join(folded_words(word)) for word in _entries(data["fillers"]))
    return Language(code, words, fillers, lists("values"), lists("names"))


def _entries(text: str) -> list[str]:
    return [entry.strip() for entry in text.split(",") if entry.strip()]
