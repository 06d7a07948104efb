"""What the dialogs that choose days from a long file have in common."""

from collections import Counter
from collections.abc import Collection
from datetime import date, timedelta
from statistics import median

from gateplanner.model.limits import MAX_TURNS

MOST_MOVEMENTS = 1.8 * MAX_TURNS
"""About as many as make the largest case: most turns have two, and some have one."""
TOO_MANY = "That is too many flights, except for a season."
_WHOLE_DAY_SHARE = 0.7
"""Of the median day's movements. A day with fewer is taken to be cut short by the start of the file."""


def first_whole_day(movements: Counter[date], days: Collection[date]) -> date:
    usual = median(movements[day] for day in days)
    return min(day for day in days if movements[day] >= _WHOLE_DAY_SHARE * usual)


def movements_in(movements: Counter[date], first_day: date | None, day_count: int) -> int:
    return sum(movements[first_day + timedelta(number)] for number in range(day_count)) if first_day else 0
