"""The times of one table: which day each is on, and where that is on the airport's clock."""

import re
from collections import Counter
from datetime import date, datetime, time, timedelta, timezone
from itertools import groupby
from pathlib import PurePath
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from gateplanner.files.reading.headers import is_utc, key, stamp_of
from gateplanner.files.reading.numbers import Unreadable, is_missing
from gateplanner.files.reading.table import BadCell, Row, Table
from gateplanner.files.reading.times import (
    Notation,
    Stamp,
    find_date,
    lacks_century,
    number_style,
    parse_stamp,
)
from gateplanner.files.reading.vocabulary import DATE_FIELDS, TIME_FIELDS
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.clock import DAY_MIN, Clock

if TYPE_CHECKING:
    from gateplanner.files.reading.timing import Timing

_OVERNIGHT = re.compile(r"[-–—]*|ron|o/n|overnight|night ?stop|n/s", re.IGNORECASE)
_ALL_UTC = re.compile(r"\btimes?\W+(?:(?:are|shown|given|in)\W+)*(?:UTC|GMT|zulu)\b(?! ?[+-] ?\d)", re.IGNORECASE)
_DAY_NAMES = ("day", "days", "weekday", "day week", "dow", "date", "days operation", "frequency")
_EARLIEST_ACTUAL_MIN = 360
NEXT_DAY = "follows the evening's flights, and was read as on the next day."


class TimeReader:
    def __init__(self, table: Table, timing: "Timing") -> None:
        self.table = table
        self._timing = timing
        times = [cell for field in TIME_FIELDS for cell in table.column(field)]
        year = (timing.options.date or date.today()).year
        self._notation = Notation(timing.order, year, number_style(times))
        self._stamps: dict[str, Stamp] = {}
        self._last_day: date | None = None
        self.zone = self._declared_zone()
        announced = any(_ALL_UTC.search(remark.content) for remark in table.ledger.remarks)
        everything = timing.options.utc or self.zone == "UTC" or announced
        others = {key(name): column for name, column in table.other_columns().items()}
        parts = [others.get("year"), others.get("month"), others.get("day", others.get("day month"))]
        self._date_parts = [column for column in parts if column is not None] if None not in parts else []
        self._undated_day: date | None = None
        self._utc = {field for field in TIME_FIELDS if everything or is_utc(table.name_of(field))}
        sample = next(filter(None, [*(c for field in DATE_FIELDS for c in table.column(field)[:5]), *times[:5]]), "")
        if lacks_century(sample) and (day := find_date(sample, self._notation)):
            timing.report.asides.append(f"{table.sheet.name}: '{sample}' was read as on {day.day} {day:%B %Y}.")

    def _declared_zone(self) -> str:
        zones = set(self.table.column("time_zone")) - {""}
        try:
            return Clock(zones.pop()).zone if len(zones) == 1 else ""
        except InputError:
            return ""

    def _parse(self, text: str) -> Stamp:
        stamp = self._stamps.get(text)
        if stamp is None:
            stamp = self._stamps[text] = parse_stamp(text, self._notation)
        return stamp

    def _offset(self, field: str, stamp: Stamp) -> int | None:
        return 0 if stamp.offset is None and field in self._utc and not stamp.local else stamp.offset

    def offsets(self) -> Counter[int | None]:
        found: Counter[int | None] = Counter()
        for field in TIME_FIELDS:
            for text in filter(None, self.table.column(field)):
                try:
                    found[self._offset(field, self._parse(text))] += 1
                except Unreadable:
                    continue  # reported when its row is read
        return found

    def stamp(self, row: Row, field: str, all_day: bool = False) -> Stamp | None:
        """None where the cell says that there is no such time."""
        text = self.table.text(row, field)
        if not text or _OVERNIGHT.fullmatch(text):
            return None
        if is_missing(text):
            if not field.startswith("actual"):
                self.table.flag(row, field, "was taken to mean that there is no such time.")
            return None
        try:
            stamp = self._parse(text)
        except Unreadable as error:
            raise BadCell(field, str(error)) from None
        if stamp.minute is None and not all_day:
            raise BadCell(field, "has no time of day. Write it like 2026-05-15 07:30.")
        return stamp

    def day(self, row: Row, field: str) -> date | None:
        text = self.table.text(row, field)
        if is_missing(text):
            return None
        try:
            day = self._parse(text).day
        except Unreadable as error:
            raise BadCell(
                field, str(error).replace("a time.", "a date.").replace(" 07:30, 07:30 or 0730", "")
            ) from None
        if day is None:
            raise BadCell(field, "is not a date. Write it like 2026-05-15.")
        return day

    def base_day(self, row: Row) -> date:
        """For a row whose times have no date: its date cell, the one above it, a heading, or the day of the import."""
        if day := self.day(row, "date") or self._day_of_parts(row):
            self._last_day = day
            return day
        if self._last_day:
            self._timing.report.warn(f"{self.table.sheet.name}: rows without a date were given that of the row above.")
            return self._last_day
        if day := find_date(row.heading, self._notation):
            return day
        if self._undated_day is None:
            self._undated_day = self._undated()
            self._warn_of_unread_days()
        return self._undated_day

    def _day_of_parts(self, row: Row) -> date | None:
        year, month, day = [row.cells[column] for column in self._date_parts] or ["", "", ""]
        if not (year or month or day):
            return None
        found = find_date(f"{year}-{month}-{day}", Notation("ymd"))
        if found is None:
            raise BadCell("", f"year {year}, month {month} and day {day} are not a date. Correct them.")
        return found

    def _warn_of_unread_days(self) -> None:
        """Several days must not fall onto one without a word."""
        for name, column in self.table.other_columns().items():
            values = {row.cells[column] for row in self.table.rows} - {""}
            dated = sum(len(v) > 6 and getattr(stamp_of(v), "day", None) is not None for v in values) > len(values) / 2
            if dated or (key(name) in _DAY_NAMES and len(values) > 1):
                self._timing.report.warn(
                    f"{self.table.sheet.name}: all rows were put on one day, although column {name} seems to give "
                    f'days. Give each row its date, and if need be name that column with --map "date={name}".'
                )
                return

    def note_day(self, day: date) -> None:
        """A row's own date, for undated rows below it."""
        self._last_day = day

    def _undated(self) -> date:
        timing = self._timing
        sheet = self.table.sheet
        timing.undated = True
        named = (find_date(name, self._notation) for name in (sheet.title, PurePath(sheet.file).stem))
        if not timing.options.date and (day := next(filter(None, named), None)):
            aside = f"{sheet.name} has no dates, so the day in its name was used: {day}."
        elif timing.first_day:
            return timing.first_day
        else:
            day = timing.first_day = date.today()
            aside = f"{sheet.name} has no dates, so today's was used. Give --date for another day."
        if aside not in timing.report.asides:
            timing.report.asides.append(aside)
        return day

    def minutes(self, field: str, stamp: Stamp, day: date, later_days: int = 0, fold: int = 0) -> int:
        when = datetime.combine(stamp.day or day, time()) + timedelta(later_days, minutes=stamp.minute or 0)
        clock = self._timing.clock
        offset = self._offset(field, stamp)
        if offset is None:
            return clock.minutes(when.replace(fold=fold, tzinfo=ZoneInfo(self.zone) if self.zone else None))
        if clock.zone:
            return clock.minutes(when.replace(tzinfo=timezone(timedelta(minutes=offset))))
        return clock.minutes(when) - offset + self._timing.home_offset

    def scheduled(self, row: Row, field: str, stamp: Stamp, day: date, later_days: int = 0) -> int:
        """Like `minutes`, and flags a time that the clocks skip."""
        minutes = self.minutes(field, stamp, day, later_days)
        if self._timing.clock.zone and self.minutes(field, stamp, day, later_days, fold=1) < minutes:
            self.table.flag(row, field, "is skipped when the clocks go forward, and was read as an hour later.")
        return minutes

    def actual(self, row: Row, field: str, scheduled: int | None) -> int | None:
        """Without a date of its own, it is on the day that makes it at most six hours early."""
        try:
            stamp = self.stamp(row, field)
        except BadCell as error:
            self.table.flag(row, field, f"{error} The flight was read without an actual time.")
            return None
        if stamp is None or scheduled is None:
            return None
        day = self._timing.clock.day(scheduled)
        minutes = self.minutes(field, stamp, day)
        if stamp.day is None:
            return self.minutes(field, stamp, day, -((minutes - scheduled + _EARLIEST_ACTUAL_MIN) // DAY_MIN))
        if abs(minutes - scheduled) > 3 * DAY_MIN:
            self.table.flag(row, field, "is days away from the scheduled time, and was left out. Check its date.")
            return None
        return minutes

    def past_midnight(self, field: str) -> set[int]:
        """In a list of one day in order of time, the rows at its end that have run into the next day."""
        days = {(row.heading, *(self.table.text(row, name) for name in DATE_FIELDS)) for row in self.table.rows}
        if len(days) > 1 or self._date_parts:
            return set()
        rows = []
        minutes = []
        gates = []
        for row in self.table.rows:
            try:
                stamp = self._parse(self.table.text(row, field))
            except Unreadable:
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
