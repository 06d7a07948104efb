"""A day that is typed or picked from a calendar. Qt's own date box turns a typed date into another without a word."""

from collections.abc import Collection
from datetime import date

from PySide6.QtCore import QDate, QLocale, Qt
from PySide6.QtWidgets import QCalendarWidget, QLineEdit

from gateplanner.ui import theme

NOT_A_DAY = "Type a date such as 2 Mar 2026 or 2026-03-02, or pick one from the calendar."
_ENGLISH = QLocale(QLocale.Language.English)
_SHOWN = "d MMM yyyy"
_FORMATS = (_SHOWN, "d MMMM yyyy", "yyyy-M-d")


class DayEdit(QLineEdit):
    def __init__(self) -> None:
        super().__init__()
        self.calendar = QCalendarWidget(self)
        self.calendar.setWindowFlags(Qt.WindowType.Popup)
        self.calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        self.calendar.setMinimumHeight(self.calendar.sizeHint().height() + self.fontMetrics().height())
        self.calendar.clicked.connect(self._picked)
        self.calendar.activated.connect(self._picked)
        pick = self.addAction(theme.icon("down"), QLineEdit.ActionPosition.TrailingPosition)
        pick.setText("Calendar")
        pick.triggered.connect(self._show_calendar)
        self._near = QDate.currentDate()

    @property
    def chosen(self) -> date | None:
        """None while the text is no date. A missing year, or month too, is that of the day that was last shown."""
        typed = " ".join(self.text().title().split())
        endings = ("", _ENGLISH.toString(self._near, " yyyy"), _ENGLISH.toString(self._near, " MMM yyyy"))
        readings = (_ENGLISH.toDate(typed + ending, form) for ending in endings for form in _FORMATS)
        return next((_python_date(day) for day in readings if day.isValid()), None)

    def choose(self, day: date) -> None:
        self._near = _qt_date(day)
        self.setText(_ENGLISH.toString(self._near, _SHOWN))
        self.selectAll()

    def limit_to(self, days: Collection[date]) -> None:
        """The calendar offers only these. A typed day stays as it is, and its dialog says that it has no flights."""
        self.calendar.setDateRange(_qt_date(min(days)), _qt_date(max(days)))

    def _show_calendar(self) -> None:
        day = self.chosen
        self.calendar.setSelectedDate(_qt_date(day) if day else self._near)
        self.calendar.move(self.mapToGlobal(self.rect().bottomLeft()))
        self.calendar.show()
        self.calendar.setFocus()

    def _picked(self, day: QDate) -> None:
        self.calendar.hide()
        self.choose(_python_date(day))


def _qt_date(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


def _python_date(day: QDate) -> date:
    return date(day.year(), day.month(), day.day())
