"""Settling how all tables of an import write their times, and the airport's time zone, before any row is read."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta, timezone

from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.questions import ChoiceQuestion, ZoneQuestion
from gateplanner.files.importing.report import Doubt, ImportReport
from gateplanner.files.importing.tables.table import InputTable
from gateplanner.files.importing.values.numbers import UnreadableValue
from gateplanner.files.importing.values.timestamps import (
    Notation,
    Timestamp,
    date_order,
    find_date,
    guess_timestamp,
    lacks_century,
    number_style,
    parse_timestamp,
)
from gateplanner.files.importing.vocabulary.fields import DATE_FIELDS, TIME_FIELDS
from gateplanner.files.importing.vocabulary.header_keys import is_utc
from gateplanner.model.airport.gazetteer import zone_of
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.clock import Clock

_ALL_UTC = re.compile(r"\btimes?\W+(?:(?:are|shown|given|in)\W+)*(?:UTC|GMT|zulu)\b(?! ?[+-] ?\d)", re.IGNORECASE)


class TimeColumns:
    """How one table writes its times: their notation, their zone, and which columns are in UTC."""

    def __init__(self, table: InputTable, order: str, options: ImportOptions) -> None:
        self.table = table
        cells = [cell for field in TIME_FIELDS for cell in table.column(field)]
        self.notation = Notation(order, options.default_day.year, number_style(cells))
        self.zone = _declared_zone(table)
        announced = any(_ALL_UTC.search(remark.content) for remark in table.ledger.remarks)
        all_utc = options.utc or self.zone == "UTC" or announced
        self._utc_fields = {field for field in TIME_FIELDS if all_utc or is_utc(table.name_of(field))}
        first_dates = [cell for field in DATE_FIELDS for cell in table.column(field)[:5]]
        self.example = next(filter(None, [*first_dates, *cells[:5]]), "")
        self._parsed: dict[str, Timestamp] = {}

    def parse(self, text: str) -> Timestamp:
        if text not in self._parsed:
            self._parsed[text] = parse_timestamp(text, self.notation)
        return self._parsed[text]

    def offset(self, field: str, stamp: Timestamp) -> int | None:
        """Minutes ahead of UTC; None for local time."""
        if stamp.offset is None and field in self._utc_fields and not stamp.local:
            return 0
        return stamp.offset

    def count_offsets(self) -> Counter[int | None]:
        found: Counter[int | None] = Counter()
        for field in TIME_FIELDS:
            for text in filter(None, self.table.column(field)):
                try:
                    found[self.offset(field, self.parse(text))] += 1
                except UnreadableValue:
                    continue  # reported when its row is read
        return found


@dataclass(frozen=True)
class ImportClock:
    clock: Clock
    columns: Mapping[InputTable, TimeColumns]
    home_offset: int = 0
    """With no zone, the UTC offset in minutes that times are shown in."""


def settle_clock(
    tables: Sequence[InputTable], options: ImportOptions, report: ImportReport, case_zone: str = ""
) -> ImportClock:
    """The zone is the first of: the user's, a table's, the case's, the airport's, and what the offsets show."""
    order = options.date_order or _proven_order(tables)
    columns = {table: TimeColumns(table, order, options) for table in tables}
    for table, times in columns.items():
        if lacks_century(times.example) and (day := find_date(times.example, times.notation)):
            report.inform(f"{table.sheet.name}: '{times.example}' was read as on {day.day} {day:%B %Y}.")
        if times.notation.numbers == "minutes":
            text = f"The times of {table.sheet.name} are no clock times. They were read as minutes after midnight."
            report.doubts.append(Doubt("times_as_minutes", text))
    declared = next((times.zone for times in columns.values() if times.zone), "")
    declared_local = "" if declared == "UTC" else declared
    if zone := options.zone or declared_local or case_zone or zone_of(options.airport) or declared:
        return ImportClock(Clock(zone), columns)
    return _clock_from_offsets(columns, options, report)


def _declared_zone(table: InputTable) -> str:
    zones = set(table.column("time_zone")) - {""}
    try:
        return Clock(zones.pop()).zone if len(zones) == 1 else ""
    except InputError:
        return ""


def _clock_from_offsets(
    columns: Mapping[InputTable, TimeColumns], options: ImportOptions, report: ImportReport
) -> ImportClock:
    offsets: Counter[int | None] = Counter()
    file = ""
    for table, times in columns.items():
        found = times.count_offsets()
        offsets += found
        if not file and found.keys() - {None}:
            file = table.sheet.name
    if commonest := next((offset for offset, _ in offsets.most_common() if offset), 0):
        if len(offsets.keys() - {None}) > 1:
            problem = f"{file} has times with several UTC offsets."
            if options.ask:
                raise ZoneQuestion(problem)
            shown = timezone(timedelta(minutes=commonest))
            report.warn(f"{problem} All are shown in {shown}.", Remedy.ZONE_FOR_CLOCK_CHANGE)
        return ImportClock(Clock(), columns, commonest)
    if not offsets[0]:
        return ImportClock(Clock(), columns)
    if options.ask or offsets[None]:
        raise ZoneQuestion(f"{file} has times in UTC, and the airport's time zone is not known.")
    report.warn(f"{file} has times in UTC, and they are shown in UTC.", Remedy.ZONE_FOR_LOCAL_TIME)
    return ImportClock(Clock("UTC"), columns)


def _proven_order(tables: Sequence[InputTable]) -> str:
    cells = {
        cell: (table, field)
        for table in tables
        for field in (*TIME_FIELDS, *DATE_FIELDS)
        for cell in table.column(field)
        if len(cell) > 4 and cell[4] != "-" and guess_timestamp(cell)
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
    readings = {order: find_date(doubtful, Notation(order, table.options.default_day.year)) for order in ("dmy", "mdy")}
    raise ChoiceQuestion(
        f"{place}: in '{doubtful}', either the day or the month could come first.",
        Remedy.CHOOSE_DATE_ORDER,
        {order: f"{day.day} {day:%B %Y}" if day else order for order, day in readings.items()},
    )


def _first_times(table: InputTable) -> list[str]:
    return [table.text(row, field) for row in table.rows[:20] for field in TIME_FIELDS]
