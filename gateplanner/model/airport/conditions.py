"""The conditions of a planner's rule, such as "airline is XA or XB" or "wingspan is over 36 m"."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Literal

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.sectors import sector_name
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.words import joined

WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


@dataclass(frozen=True)
class Subject:
    """Something that a condition can ask about a flight."""

    title: str
    kind: Literal["list", "number", "time", "date"] = "list"
    """A list has values; the others have a range."""
    unit: str = ""
    choices: tuple[str, ...] = ()
    """The only values that there are, where they do not depend on the schedule."""


SUBJECTS = {
    "airline": Subject("airline"),
    "flight": Subject("flight number"),
    "sector": Subject("sector"),
    "country": Subject("other country"),
    "airport": Subject("other airport"),
    "aircraft": Subject("aircraft type"),
    "size": Subject("size", choices=SIZES),
    "wingspan": Subject("wingspan", "number", "m"),
    "length": Subject("length", "number", "m"),
    "service": Subject("service type"),
    "terminal": Subject("terminal"),
    "time": Subject("time of day", "time"),
    "weekday": Subject("weekday", choices=WEEKDAYS),
    "date": Subject("date", "date"),
    "stay": Subject("stay", "number", "min"),
    "column": Subject("other column"),
}


@dataclass(frozen=True, slots=True)
class Condition:
    """A flight meets it if its `subject` is one of `values`, or lies from `low` to `high`, both included.

    The ends of a range are text, as `36`, `22:30` or `2026-06-01`, and either may be empty. Times of day may run over
    midnight. A flight that does not say, such as one without a sector, meets only a negated condition.
    """

    subject: str
    values: tuple[str, ...] = ()
    low: str = ""
    high: str = ""
    negated: bool = False
    column: str = ""
    """For the subject `column`: the header of one of the schedule's own columns, such as a handler."""

    def __post_init__(self) -> None:
        if self.subject not in SUBJECTS:
            raise InputError(f"A condition is about '{self.subject}'. Choose one of: {', '.join(SUBJECTS)}.")
        subject = SUBJECTS[self.subject]
        if self.subject == "column" and not self.column:
            raise InputError("A condition about another column does not say which. Give the column's header.")
        if subject.kind == "list":
            self._check_values(subject)
            return
        if self.values or not (self.low or self.high):
            raise InputError(f"The condition about {subject.title} has no range. Give a start, an end or both.")
        low, high = self.range
        if low > high and subject.kind != "time":
            raise InputError(f"The range of {subject.title} ends before it starts. Swap {self.low} and {self.high}.")

    def _check_values(self, subject: Subject) -> None:
        if self.low or self.high or not self.values or not all(value.strip() for value in self.values):
            raise InputError(f"The condition about {self.title} lists no values, or an empty one. Give at least one.")
        for value in self.values:
            if subject.choices and value not in subject.choices:
                raise InputError(f"'{value}' is no {subject.title}. Choose among: {', '.join(subject.choices)}.")

    @property
    def title(self) -> str:
        return self.column or SUBJECTS[self.subject].title

    @property
    def range(self) -> tuple[float, float]:
        """As numbers: minutes since midnight for a time, and the ordinal for a date."""
        low = self._number(self.low) if self.low else float("-inf")
        high = self._number(self.high) if self.high else float("inf")
        return low, high

    def _number(self, text: str) -> float:
        kind = SUBJECTS[self.subject].kind
        try:
            if kind == "date":
                return date.fromisoformat(text).toordinal()
            if kind == "time":
                return minute_of_day(text)
            if re.fullmatch(r"[0-9]{1,6}(\.[0-9]+)?", text):
                return float(text)
        except ValueError:
            pass
        example = {"date": "2026-06-01", "time": "22:30"}.get(kind, "36 or 35.8")
        raise InputError(f"The {self.title} '{text}' cannot be read. Write it like {example}.")

    def __str__(self) -> str:
        """`airline is XA or XB`."""
        subject = SUBJECTS[self.subject]
        verb = "is not" if self.negated else "is"
        if subject.kind == "list":
            values = map(sector_name, self.values) if self.subject == "sector" else self.values
            return f"{self.title} {verb} {joined(values, 'or')}"
        unit = f" {subject.unit}".rstrip()
        if self.low and self.high:
            return f"{self.title} {verb} from {self.low} to {self.high}{unit}"
        more, less = ("or more", "or less") if subject.kind == "number" else ("or later", "or earlier")
        return f"{self.title} {verb} {self.low or self.high}{unit} {more if self.low else less}"


def minute_of_day(text: str) -> int:
    """Of a time written `07:30`, up to `24:00`. Raises `InputError` for anything else."""
    match = re.fullmatch(r"([0-9]{1,2}):([0-5][0-9])", text)
    if not match or (minute := int(match[1]) * 60 + int(match[2])) > DAY_MIN:
        raise InputError(f"'{text}' is not a time of day. Write it like 22:30.")
    return minute
