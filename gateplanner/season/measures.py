"""What a calendar of the season can be coloured by, on screen and on paper."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from gateplanner.season.day_figures import DayFigures

SHADES = 5
"""Shade 0 is for the best days, and the last for the worst."""


@dataclass(frozen=True)
class DayMeasure:
    name: str
    read: Callable[[DayFigures], float | None]
    unit: str = ""
    best: float | None = None
    """A value that is as good as can be. Only days that have it get shade 0."""
    more_is_better: bool = False
    needs_plan: bool = True

    def text(self, value: float | None) -> str:
        if value is None:
            return "–"
        if self.best is not None and value != self.best and round(value) == self.best:
            value += -1 if self.more_is_better else 1  # nearly perfect must not read as perfect
        return f"{value:,.0f}"

    def ends(self, days: Sequence[DayFigures]) -> tuple[float, float]:
        """The values of the first shade and of the last."""
        values = [value for day in days if day.turns and (value := self.read(day)) is not None]
        values = sorted(values or [self.best or 0], reverse=self.more_is_better)
        return values[0] if self.best is None else self.best, values[-1]

    def shade(self, value: float, ends: tuple[float, float]) -> int:
        best, worst = ends
        if value == best or worst == best:
            return 0
        first = 0 if self.best is None else 1
        share = min(max((value - best) / (worst - best), 0), 1)
        return min(first + int(share * (SHADES - first)), SHADES - 1)


UNGATED_TURNS = DayMeasure("Ungated turns", lambda day: day.ungated, best=0)
TURNS = DayMeasure("Turns", lambda day: day.turns, needs_plan=False)
MEASURES = (
    UNGATED_TURNS,
    DayMeasure(
        "Contact share", lambda day: day.contact_share and 100 * day.contact_share, "%", best=100, more_is_better=True
    ),
    DayMeasure("Expected conflict", lambda day: day.conflict_min, " min"),
    TURNS,
    DayMeasure("Most on the ground", lambda day: day.peak, needs_plan=False),
)


def months_of(days: Sequence[date]) -> list[date]:
    """The first of each month that these days touch."""
    return sorted({day.replace(day=1) for day in days})


def place_in_month(day: date) -> tuple[int, int]:
    """Its row and column in a month's page of a calendar whose weeks start on Monday."""
    return divmod(day.replace(day=1).weekday() + day.day - 1, 7)
