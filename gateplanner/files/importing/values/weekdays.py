"""The days of the week on which a flight operates, as timetables write them."""

import re
from functools import lru_cache

from gateplanner.files.importing.vocabulary.values import whole_meaning_of

EVERY_DAY = "1234567"
_GAPS = "-._ 0·"
_MASKS = (("MTWTFSS", EVERY_DAY), ("SMTWTFS", "7123456"))
"""A letter for each place in a week, and the day of each place."""


@lru_cache(maxsize=1024)
def weekdays_in(text: str) -> str:
    """`135` for `1.3.5..`, `M-W-F--`, `1010100` and `Mon, Wed, Fri`. Empty if the text is something else."""
    return "".join(sorted(set(_by_place(text.upper()) or _by_name(text))))


def _by_place(text: str) -> str:
    if len(text) != len(EVERY_DAY):
        return ""
    if set(text) <= set("01") or set(text) <= set("YN"):
        return "".join(day for day, mark in zip(EVERY_DAY, text, strict=True) if mark in "1Y")
    for letters, days in ((EVERY_DAY, EVERY_DAY), *_MASKS):
        if all(mark in _GAPS + letter for mark, letter in zip(text, letters, strict=True)):
            return "".join(day for day, mark in zip(days, text, strict=True) if mark not in _GAPS)
    return ""


def _by_name(text: str) -> str:
    """A list of names, digits and ranges of either."""
    if days := whole_meaning_of("weekday", text):
        return days
    days = ""
    for entry in re.findall(r"\w+(?:-\w+)?", text):
        ends = [whole_meaning_of("weekday", end) or _digits(end) for end in entry.split("-")]
        if not all(ends):
            return ""
        if len(ends) == 2 and len("".join(ends)) == 2:
            from_first = (EVERY_DAY * 2)[int(ends[0]) - 1 :]
            days += from_first[: from_first.index(ends[1]) + 1]
        else:
            days += "".join(ends)
    return days


def _digits(text: str) -> str:
    return text if re.fullmatch(r"1?2?3?4?5?6?7?", text) else ""
