"""What the dialogs that choose days from a long file have in common."""

from collections import Counter
from collections.abc import Collection
from datetime import date, timedelta
from statistics import median

from PySide6.QtCore import QDate
from PySide6.QtWidgets import QDateEdit

from gateplanner.model.limits import MAX_TURNS

MOST_MOVEMENTS = 1.8 * MAX_TURNS
"""About as many as make the largest case: most turns have two, and some have one."""
TOO_MANY = "That is too many flights, except for a season."
_WHOLE_DAY_SHARE = 0.7
"""Of the median day's movements. A day with fewer is taken to be cut short by the start of the file."""


class DayEdit(QDateEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setCalendarPopup(True)
        self.setDisplayFormat("d MMM yyyy")
        self.setKeyboardTracking(False)  # or the 2 of 20 is refused, where the 2nd is not in the file
        calendar = self.calendarWidget()
        calendar.setMinimumHeight(calendar.sizeHint().height() + self.fontMetrics().height())

    @property
    def chosen(self) -> date:
        day = self.date()
        return date(day.year(), day.month(), day.day())

    def choose(self, day: date) -> None:
        self.setDate(_qt_date(day))

    def limit_to(self, days: Collection[date]) -> None:
        self.setDateRange(_qt_date(min(days)), _qt_date(max(days)))


def _qt_date(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


def first_whole_day(movements: Counter[date], days: Collection[date]) -> date:
    usual = median(movements[day] for day in days)
    return min(day for day in days if movements[day] >= _WHOLE_DAY_SHARE * usual)


def movements_in(movements: Counter[date], first_day: date, day_count: int) -> int:
    return sum(movements[first_day + timedelta(number)] for number in range(day_count))
