"""From the times in tables to minutes on the airport's clock."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta, timezone
from pathlib import PurePath
from zoneinfo import ZoneInfo

from gateplanner.files.airports import zone_of
from gateplanner.files.options import ImportOptions
from gateplanner.files.questions import ChoiceQuestion, ZoneQuestion
from gateplanner.files.reading.headers import is_utc
from gateplanner.files.reading.numbers import Unreadable, is_missing
from gateplanner.files.reading.table import BadCell, Row, Table
from gateplanner.files.reading.times import (
    Notation,
    Stamp,
    date_order,
    find_date,
    lacks_century,
    number_style,
    parse_stamp,
)
from gateplanner.files.reading.vocabulary import DATE_FIELDS, TIME_FIELDS
from gateplanner.files.report import Report
from gateplanner.model.clock import DAY_MIN, Clock
from gateplanner.model.errors import InputError

_OVERNIGHT = re.compile(r"[-–—]*|ron|o/n|overnight|night ?stop|n/s", re.IGNORECASE)
_EARLIEST_ACTUAL_MIN = 360
NEXT_DAY = "follows the evening's flights, and was read as on the next day."


class Timing:
    """What holds for all tables of one import: the order of day and month, the clock, and the day if none is given."""

    def __init__(self, tables: Sequence[Table], options: ImportOptions, report: Report, zone: str = "") -> None:
        self.options, self.report = options, report
        self.first_day = options.date
        self.undated = False
        """Whether some rows had no date, so that `options.date` gave them one and must not also choose among them."""
        self.order = options.date_order or _proven_order(tables)
        self._readers = {table: TimeReader(table, self) for table in tables}
        declared = next((reader.zone for reader in self._readers.values() if reader.zone), "")
        zone = options.zone or (declared if declared != "UTC" else "") or zone or zone_of(options.airport) or declared
        self.home_offset = 0
        self.clock = Clock(zone or self._without_zone())

    def of(self, table: Table) -> "TimeReader":
        return self._readers[table]

    def _without_zone(self) -> str:
        offsets: Counter[int | None] = Counter()
        file = ""
        for table, reader in self._readers.items():
            offsets += (found := reader.offsets())
            file = file or (table.sheet.name if found.keys() - {None} else "")
        local = [offset for offset, _ in offsets.most_common() if offset]
        if local:
            self.home_offset = local[0]
            if len(offsets.keys() - {None}) > 1:
                problem = f"{file} has times with several UTC offsets."
                if self.options.ask:
                    raise ZoneQuestion(problem)
                shown = timezone(timedelta(minutes=local[0]))
                self.report.warn(f"{problem} All are shown in {shown}. Give --zone to follow the clock change.")
        elif offsets[0]:
            if self.options.ask or offsets[None]:
                raise ZoneQuestion(f"{file} has times in UTC, and the airport's time zone is not known.")
            self.report.warn(f"{file} has times in UTC, and they are shown in UTC. Give --zone for local time.")
            return "UTC"
        return ""


def _proven_order(tables: Sequence[Table]) -> str:
    cells = {
        cell: (table, field)
        for table in tables
        for field in (*TIME_FIELDS, *DATE_FIELDS)
        for cell in table.column(field)
        if "/" in cell or cell[4:5] != "-"
    }
    for table in tables:
        if not any(field in table for field in DATE_FIELDS) and not any(len(cell) > 9 for cell in _first_times(table)):
            cells |= {row.heading: (table, "") for row in table.rows if row.heading}
    order, doubtful = date_order(cells)
    if not doubtful:
        return order or "dmy"
    table, field = cells[doubtful]
    row = next((row for row in table.rows if field and table.text(row, field) == doubtful), None)
    place = f"{table.sheet.name}, row {row.number}, column {table.name_of(field)}" if row else table.sheet.name
    readings = {order: find_date(doubtful, Notation(order, date.today().year)) for order in ("dmy", "mdy")}
    raise ChoiceQuestion(
        f"{place}: in '{doubtful}', either the day or the month could come first.",
        "date_order",
        {order: f"{day.day} {day:%B %Y}" if day else order for order, day in readings.items()},
    )


def _first_times(table: Table) -> list[str]:
    return [table.text(row, field) for row in table.rows[:20] for field in TIME_FIELDS]


class TimeReader:
    """The times of one table."""

    def __init__(self, table: Table, timing: Timing) -> None:
        self.table, self._timing = table, timing
        times = [cell for field in TIME_FIELDS for cell in table.column(field)]
        year = (timing.options.date or date.today()).year
        self._notation = Notation(timing.order, year, number_style(times))
        self._stamps: dict[str, Stamp] = {}
        self._last_day: date | None = None
        self.zone = self._declared_zone()
        everything = timing.options.utc or self.zone == "UTC"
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
        if day := self.day(row, "date"):
            self._last_day = day
            return day
        if self._last_day:
            self._timing.report.warn(f"{self.table.sheet.name}: rows without a date were given that of the row above.")
            return self._last_day
        return find_date(row.heading, self._notation) or self._undated()

    def note_day(self, day: date) -> None:
        """A row's own date, for undated rows below it."""
        self._last_day = day

    def _undated(self) -> date:
        timing, sheet = self._timing, self.table.sheet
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
        clock, offset = self._timing.clock, self._offset(field, stamp)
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
        """In an undated list in order of time, the rows at its end that have run into the next day."""
        if any(name in self.table for name in DATE_FIELDS) or len({row.heading for row in self.table.rows}) > 1:
            return set()
        rows, minutes = [], []
        for row in self.table.rows:
            try:
                stamp = self._parse(self.table.text(row, field))
            except Unreadable:
                continue
            if stamp.day or stamp.minute is None:
                return set()
            rows.append(row.number)
            minutes.append(stamp.minute)
        drops = [at for at in range(1, len(minutes)) if minutes[at] < minutes[at - 1]]
        if len(drops) != 1 or minutes[0] >= 12 * 60 or minutes[drops[0] - 1] < 18 * 60:
            return set()
        return set(rows[drops[0] :]) if minutes[-1] < min(minutes[0], 5 * 60) else set()
