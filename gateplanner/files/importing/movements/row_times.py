"""The time in a cell, as minutes on the airport's clock."""

import re
from datetime import date, datetime, time, timedelta, timezone
from zoneinfo import ZoneInfo

from gateplanner.files.importing.movements.clock import ImportClock
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.numbers import UnreadableValue, is_missing
from gateplanner.files.importing.values.timestamps import NotATime, Timestamp
from gateplanner.model.schedule.clock import DAY_MIN

STANDS_IN = "stands in for the scheduled time, which is missing."
_OVERNIGHT = re.compile(r"[-–—]*|ron|o/n|overnight|night ?stop|n/s", re.IGNORECASE)
_EARLIEST_ACTUAL_MIN = 360


class RowTimes:
    def __init__(self, table: InputTable, import_clock: ImportClock) -> None:
        self.table = table
        self.columns = import_clock.columns[table]
        self.zone = self.columns.zone
        self.clock = import_clock.clock
        self._home_offset = import_clock.home_offset
        self._converted: dict[tuple[date, int, int | None, int], int] = {}

    def stamp(self, row: InputRow, field: str, all_day: bool = False) -> Timestamp | None:
        """None where the cell says that there is no such time."""
        text = self.table.text(row, field)
        if not text or _OVERNIGHT.fullmatch(text):
            return None
        if is_missing(text):
            if not field.startswith(("actual", "estimated")):
                self.table.flag(row, field, "was taken to mean that there is no such time.")
            return None
        try:
            stamp = self.columns.parse(text)
        except UnreadableValue as error:
            raise BadCell(field, str(error)) from None
        if stamp.minute is None and not all_day:
            raise BadCell(field, "has no time of day. Write it like 2026-05-15 07:30.")
        return stamp

    def day(self, row: InputRow, field: str) -> date | None:
        text = self.table.text(row, field)
        if is_missing(text):
            return None
        try:
            day = self.columns.parse(text).day
        except NotATime:
            day = None
        except UnreadableValue as error:
            raise BadCell(field, str(error)) from None
        if day is None:
            raise BadCell(field, "is not a date. Write it like 2026-05-15.")
        return day

    def minutes(self, field: str, stamp: Timestamp, day: date, later_days: int = 0, fold: int = 0) -> int:
        key = (stamp.day or day, later_days * DAY_MIN + (stamp.minute or 0), self.columns.offset(field, stamp), fold)
        if key not in self._converted:
            self._converted[key] = self._convert(*key)
        return self._converted[key]

    def _convert(self, day: date, minute: int, offset: int | None, fold: int) -> int:
        when = datetime.combine(day, time()) + timedelta(minutes=minute)
        clock = self.clock
        if offset is None:
            return clock.minutes(when.replace(fold=fold, tzinfo=ZoneInfo(self.zone) if self.zone else None))
        if clock.zone:
            return clock.minutes(when.replace(tzinfo=timezone(timedelta(minutes=offset))))
        return clock.minutes(when) - offset + self._home_offset

    def scheduled(self, row: InputRow, field: str, stamp: Timestamp, day: date, later_days: int = 0) -> int:
        """Like `minutes`, and flags a time that the clocks skip."""
        minutes = self.minutes(field, stamp, day, later_days)
        if self.clock.zone and self.minutes(field, stamp, day, later_days, fold=1) < minutes:
            self.table.flag(row, field, "is skipped when the clocks go forward, and was read as an hour later.")
        return minutes

    def actual(self, row: InputRow, field: str, scheduled: int | None) -> int | None:
        """An actual or estimated time. Without a date, it is on the day that makes it at most six hours early."""
        try:
            stamp = self.stamp(row, field)
        except BadCell as error:
            self.table.flag(row, field, f"{error} The flight was read without this time.")
            return None
        if stamp is None or scheduled is None:
            return None
        day = stamp.day or self.clock.day(scheduled)
        minutes = self.minutes(field, stamp, day)
        if stamp.day is None:
            days_too_late = (minutes - scheduled + _EARLIEST_ACTUAL_MIN) // DAY_MIN
            return self.minutes(field, stamp, day, -days_too_late)
        if abs(minutes - scheduled) > 3 * DAY_MIN:
            self.table.flag(row, field, "is days away from the scheduled time, and was left out. Check its date.")
            return None
        return minutes
