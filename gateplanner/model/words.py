"""Small pieces of English, and the order of names."""

import re
from collections.abc import Iterable
from datetime import date
from typing import SupportsFloat


def counted(count: SupportsFloat, noun: str, plural: str = "") -> str:
    """`1 turn`, `1,200 turns`."""
    number = float(count)
    return f"{number:,.0f} {noun if round(number) == 1 else plural or noun + 's'}"


def natural_order(name: str) -> list[str | int]:
    """A2 before A10."""
    return [int(part) if at % 2 else part for at, part in enumerate(re.split(r"([0-9]{1,9})", name.casefold()))]


def joined(items: Iterable[str], conjunction: str = "and") -> str:
    """`A, B and C`."""
    *others, last = list(items) or [""]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def name_ranges(names: Iterable[str]) -> list[str]:
    """The names in natural order, with three or more that count up written as `A1–A4`."""
    runs: list[list[str]] = []
    expected = None
    for name in sorted(names, key=natural_order):
        if name == expected:
            runs[-1].append(name)
        else:
            runs.append([name])
        match = re.fullmatch(r"(.*?)([0-9]{1,9})", name)
        expected = f"{match[1]}{int(match[2]) + 1:0{len(match[2])}}" if match else None
    return [text for run in runs for text in (run if len(run) < 3 else [f"{run[0]}–{run[-1]}"])]


def some_of(items: Iterable[str], most: int = 6) -> str:
    """The distinct items, or the first few and how many more there are."""
    distinct = list(dict.fromkeys(items))
    return joined(distinct if len(distinct) <= most else [*distinct[:most], f"{len(distinct) - most:,} more"])


def day_text(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"
