"""Which rows the words in a table's filter mean."""

import re
from collections.abc import Sequence

_LETTER = r"[^\W\d_]"


def rows_with_words(texts: Sequence[str], typed: str) -> list[int]:
    """The positions of the texts that have every typed word, whatever its letter case.

    A word that some text has whole is taken whole, so A1 is not A10. Otherwise it is the start of one, as while it is
    being typed. It is never the middle of one; but letters and digits are words apart, so 123 finds UA123.
    """
    folded = [text.casefold() for text in texts]
    rows = list(range(len(texts)))
    for word in typed.casefold().split():
        start = _edge("(?<!{})", word[0]) + re.escape(word)
        whole = re.compile(start + _edge("(?!{})", word[-1]))
        pattern = whole if any(word in text and whole.search(text) for text in folded) else re.compile(start)
        rows = [row for row in rows if word in folded[row] and pattern.search(folded[row])]
    return rows


def _edge(lookaround: str, character: str) -> str:
    """A pattern that keeps a word from running on, at the end that has this character."""
    if character.isdigit():
        return lookaround.format(r"\d")
    return lookaround.format(_LETTER) if character.isalpha() else ""
