"""Numbers and yes/no answers as people write them."""

import math
import re
import unicodedata
from collections.abc import Iterable

from gateplanner.files.importing.vocabulary.values import meaning_of

MISSING = frozenset(("", "-", "--", "–", "—", "?", "na", "n/a", "n.a.", "#n/a", "nan", "nat", "null", "none", "\\n"))
_YES = frozenset(("✓", "✔", "pinned", "locked", "fixed", "remote", "bus"))
_NO = frozenset(("contact", "bridge"))
_NUMBER = re.compile(r"([+-]?[\d.,' ]*\d[.,]?(?:e[+-]?\d{1,3})?) ?([a-z/°]*)\.?")
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_SHAPES = {
    mark: re.compile(rf"[+-]?(?:\d*|[1-9]\d{{0,2}}(?:[{other}' ]\d{{3}})+)(?:[{mark}]\d*)?(?:e[+-]?\d+)?")
    for mark, other in (".,", ",.")
}


class Numeric(str):
    """A workbook cell that held a number, so that its point is certainly a decimal point."""

    __slots__ = ()


class UnreadableValue(ValueError):
    """A value cannot be used. The text completes a sentence that begins with the value, and gives the remedy."""

    def __init__(self, reason: str, value: str = "", place: str = "") -> None:
        """In a line of a fixed format, `value` is the part that is wrong, and `place` says where it stands."""
        super().__init__(reason)
        self.value = value
        self.place = place


def is_missing(text: str) -> bool:
    """Only for numbers and times: as a name, `NA` is a name."""
    return text.lower() in MISSING


def _split(text: str) -> tuple[str, str]:
    match = _NUMBER.fullmatch(unicodedata.normalize("NFKC", text).lower().replace("−", "-").replace("’", "'"))
    return (match[1], match[2]) if match else ("", "")


def decimal_mark(cells: Iterable[str], separator: str) -> tuple[str, str]:
    """The mark that these numbers use; or no mark, and a value such as `1.234` that could be read both ways."""
    votes = {".": 0, ",": 0}
    either = []
    whole = False
    for cell in set(cells):
        if cell.isdecimal():
            whole = True
        elif not isinstance(cell, Numeric) and (digits := _split(cell)[0]):
            fits = [mark for mark, shape in _SHAPES.items() if shape.fullmatch(digits)]
            if len(fits) == 1:
                votes[fits[0]] += 1
            elif _EITHER.fullmatch(digits):
                either.append((cell, digits[-4]))
    if any(votes.values()) or not either:
        return max(votes, key=votes.__getitem__), ""
    cell, mark = min(either)
    if separator == "," and (mark == "," or not whole):
        return ".", ""
    return "", cell


def parse_number(text: str, mark: str = ".", units: dict[str, float] | None = None, scale: float = 1.0) -> float:
    """`units` are those that may follow the number; `scale` is for a number without one."""
    if text.isascii() and text.isdigit() and len(text) < 16:
        return int(text) * scale
    digits, unit = _split(text)
    if not digits or (unit and unit not in (units or {})):
        raise UnreadableValue("is not a number. Write the number alone.")
    marks = "." if isinstance(text, Numeric) else mark + ".,".replace(mark, "")
    fitting = next((mark for mark in marks if _SHAPES[mark].fullmatch(digits)), None)
    if fitting is None:
        raise UnreadableValue("is not a number. Write it like 1234.5.")
    value = float(re.sub(rf"[^\de+\-{fitting}]", "", digits).replace(",", "."))
    if not math.isfinite(value):
        raise UnreadableValue("is too large. Correct it.")
    return value * (units[unit] if units and unit else scale)


def parse_flag(text: str) -> bool:
    word = text.lower()
    answer = "" if word.startswith("-") else meaning_of("answer", text)
    if not answer and word not in _YES and word not in _NO and word not in MISSING:
        raise UnreadableValue("is neither yes nor no. Write yes, or leave the cell empty.")
    return answer == "yes" or word in _YES
