"""Closures of the airport and not of one day: works that last for weeks, or a pier that shuts each night."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from gateplanner.model.airport.conditions import minute_of_day
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.closure import Closure


@dataclass(frozen=True, slots=True)
class StandingClosure:
    """Days are written `2026-06-01` and times `22:30`. Without days it always holds, and without times all day."""

    places: tuple[str, ...]
    """Gates or piers."""
    first_day: str = ""
    last_day: str = ""
    daily_from: str = ""
    daily_until: str = ""
    """If this is not after `daily_from`, it is on the next day."""
    reason: str = ""

    def __post_init__(self) -> None:
        if not self.places:
            raise InputError("A standing closure names no stands. Choose at least one gate or pier.")
        if _day(self.first_day, date.min) > _day(self.last_day, date.max):
            raise InputError(f"The closure of {', '.join(self.places)} ends before it starts. Correct its days.")
        self._daily_minutes()

    def _daily_minutes(self) -> tuple[int, int]:
        start = minute_of_day(self.daily_from) if self.daily_from else 0
        end = minute_of_day(self.daily_until) if self.daily_until else DAY_MIN
        return start, end if end > start else end + DAY_MIN

    def between(self, first: date, last: date, terminal: Terminal, clock: Clock) -> Iterator[Closure]:
        """What it comes to on these days, for each of its gates."""
        first = max(first - timedelta(days=1), _day(self.first_day, date.min))
        last = min(last, _day(self.last_day, date.max))
        days = [first + timedelta(days=number) for number in range((last - first).days + 1)]
        start_min, end_min = self._daily_minutes()

        def at(day: date, minute: int) -> int:
            return clock.minutes(datetime.combine(day, time()) + timedelta(minutes=minute))

        periods = [(at(day, start_min), at(day, end_min)) for day in days]
        if periods and end_min - start_min == DAY_MIN:
            periods = [(periods[0][0], periods[-1][1])]
        for name, closed in zip(terminal.names, terminal.gates_at(self.places), strict=True):
            if closed:
                yield from (Closure(name, start, end, self.reason) for start, end in periods if start < end)


def _day(text: str, default: date) -> date:
    try:
        return date.fromisoformat(text) if text else default
    except ValueError:
        raise InputError(f"'{text}' is not a date. Write it like 2026-06-01.") from None
