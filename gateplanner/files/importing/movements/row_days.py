"""Which day a row is on, where its times do not say."""

from contextlib import suppress
from datetime import date
from itertools import groupby
from pathlib import PurePath

from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.options import LAST_ZERO_YEAR, ImportOptions
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.table import BadCell, InputRow
from gateplanner.files.importing.values.numbers import UnreadableValue, is_missing
from gateplanner.files.importing.values.timestamps import Notation, find_date, guess_timestamp
from gateplanner.files.importing.vocabulary.fields import DATE_FIELDS
from gateplanner.files.importing.vocabulary.translation import english_key

_DAY_NAMES = ("day", "days", "weekday", "day week", "dow", "date", "days operation", "frequency")
NEXT_DAY = "follows the evening's flights, and was read as on the next day."


class DefaultDay:
    """The day for all tables of an import that have no dates."""

    def __init__(self, options: ImportOptions, report: ImportReport) -> None:
        self._options = options
        self._assumed: date | None = None
        self._report = report
        self.used = False

    def of(self, sheet: Sheet, notation: Notation) -> date:
        """The day that the user gave, or else one in the sheet's name, or else the assumed one."""
        self.used = True
        if self._options.date:
            return self._options.date
        if day := find_date(sheet.title, notation) or find_date(PurePath(sheet.file).stem, notation):
            self._report.inform(f"{sheet.name} has no dates, so the day in its name was used: {day}.")
            return day
        if self._assumed is None:
            self._assumed = self._options.default_day
            which = self._options.assumed_day or "today's"
            self._report.inform(f"{sheet.name} has no dates, so {which} was used.", Remedy.NAME_DATE)
        return self._assumed


class RowDays:
    """Follows one table from top to bottom, since a row may take its date from the row above."""

    def __init__(self, times: RowTimes, default_day: DefaultDay, report: ImportReport) -> None:
        self.table = times.table
        self._times = times
        self._default_day = default_day
        self._report = report
        self._last_day: date | None = None
        self._undated_day: date | None = None
        others = {english_key(name): column for name, column in self.table.other_columns().items()}
        self._year = others.get("year")
        parts = [others.get("month"), others.get("day month", others.get("day"))]
        self._date_parts = [column for column in parts if column is not None] if None not in parts else []

    def day_of(self, row: InputRow, own_day: date | None) -> date:
        """`own_day` if its times have one; else its date cell, the row above, a heading, or the default day."""
        if day := own_day or row.day or self._times.day(row, "date") or self._day_of_parts(row):
            self._last_day = day
            return day
        if self._last_day:
            self._report.warn(f"{self.table.sheet.name}: rows without a date were given that of the row above.")
            return self._last_day
        notation = self._times.columns.notation
        if day := find_date(row.heading, notation):
            return day
        if self._undated_day is None:
            self._undated_day = self._default_day.of(self.table.sheet, notation)
            self._warn_of_unread_days()
        return self._undated_day

    def time_of_unread(self, row: InputRow) -> int | None:
        """When a row that is left out would have flown, if it says. Its date still serves the rows below it."""
        times = self._times
        fields = [field for field in ("arrival", "departure", "time") if not is_missing(self.table.text(row, field))]
        with suppress(BadCell, UnreadableValue):
            stamp = times.columns.parse(self.table.text(row, fields[0])) if fields else None
            if stamp and stamp.day and stamp.day.year <= LAST_ZERO_YEAR:
                stamp = None
            own_day = (stamp.day or times.day(row, f"{fields[0]}_date")) if stamp else None
            own_day = own_day or row.day or times.day(row, "date") or self._day_of_parts(row)
            self._last_day = own_day or self._last_day
            if day := self._last_day or find_date(row.heading, times.columns.notation):
                return times.minutes(fields[0], stamp, day) if stamp else times.clock.at(day)
        return None

    def past_midnight(self, field: str) -> set[int]:
        """In a list of one day in order of time, the rows at its end that have run into the next day."""
        days = {(row.heading, *(self.table.text(row, name) for name in DATE_FIELDS)) for row in self.table.rows}
        if len(days) > 1 or self._date_parts or "weekdays" in self.table:
            return set()
        rows = []
        minutes = []
        gates = []
        for row in self.table.rows:
            try:
                stamp = self._times.columns.parse(self.table.text(row, field))
            except UnreadableValue:
                continue
            if stamp.day or stamp.shifted or stamp.minute is None:
                return set()
            rows.append(row.number)
            gates.append(self.table.text(row, "gate"))
            minutes.append(stamp.minute)
        drops = [at for at in range(1, len(minutes)) if minutes[at] < minutes[at - 1]]
        if len(drops) != 1 or minutes[0] >= 12 * 60 or minutes[drops[0] - 1] < 18 * 60:
            return set()
        if len(gates) > len(set(gates)) == len(list(groupby(gates))) and gates[drops[0]] != gates[drops[0] - 1]:
            return set()  # in order of gate, not of time
        return set(rows[drops[0] :]) if minutes[-1] < min(minutes[0], 5 * 60) else set()

    def _day_of_parts(self, row: InputRow) -> date | None:
        month, day = [row.cells[column].removesuffix(".0") for column in self._date_parts] or ["", ""]
        if not (month or day):
            return None
        if self._year is None:
            year = str(self._times.columns.notation.year)
            self._report.inform(f"{self.table.sheet.name} has months and days but no year, so {year} was used.")
        else:
            year = row.cells[self._year].removesuffix(".0")
            year = f"20{year}" if len(year) == 2 else year
        found = find_date(f"{year}-{month}-{day}", Notation("ymd"))
        if found is None:
            raise BadCell("", f"year {year}, month {month} and day {day} are not a date. Correct them.")
        return found

    def _warn_of_unread_days(self) -> None:
        """Several days must not fall onto one without a word."""
        for name, column in self.table.other_columns().items():
            values = {row.cells[column] for row in self.table.rows} - {""}
            mostly_dates = sum(map(_holds_date, values)) > len(values) / 2
            if mostly_dates or (english_key(name) in _DAY_NAMES and len(values) > 1):
                problem = f"all rows were put on one day, although column {name} seems to give days."
                self._report.warn(f"{self.table.sheet.name}: {problem}", Remedy.MAP_DATE, name)
                return


def _holds_date(text: str) -> bool:
    stamp = guess_timestamp(text) if len(text) > 6 else None
    return stamp is not None and stamp.day is not None
