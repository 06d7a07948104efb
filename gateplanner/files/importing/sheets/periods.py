"""The dates on which a flight repeats, as SSIM files and slot messages give them."""

from datetime import date
from typing import NamedTuple


class Period(NamedTuple):
    first: date
    last: date
    weekdays: str = "1234567"
    """Holds the digit of each weekday, from 1 for Monday."""
    weeks: int = 1
    """The frequency rate: 2 for every other week."""

    def dates(self, since: date | None = None, until: date | None = None) -> list[date]:
        first = self.first.toordinal()
        start = max(self.first, since or self.first).toordinal()
        end = min(self.last, until or self.last).toordinal()
        weekdays = {int(digit) % 7 for digit in self.weekdays if digit in "1234567"}
        return [
            date.fromordinal(day)
            for day in range(start, end + 1)
            if day % 7 in weekdays and (day - first) // 7 % self.weeks == 0
        ]
