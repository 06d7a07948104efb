"""What holds for the times of all tables of one import."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta, timezone

from gateplanner.files.airports import zone_of
from gateplanner.files.options import ImportOptions
from gateplanner.files.questions import ChoiceQuestion, ZoneQuestion
from gateplanner.files.reading.headers import stamp_of
from gateplanner.files.reading.table import Table
from gateplanner.files.reading.time_reader import TimeReader
from gateplanner.files.reading.times import (
    Notation,
    date_order,
    find_date,
)
from gateplanner.files.reading.vocabulary import DATE_FIELDS, TIME_FIELDS
from gateplanner.files.report import Report
from gateplanner.model.schedule.clock import Clock


class Timing:
    """The order of day and month, the clock, and the day if none is given."""

    def __init__(self, tables: Sequence[Table], options: ImportOptions, report: Report, zone: str = "") -> None:
        self.options = options
        self.report = report
        self.first_day = options.date
        self.undated = False
        """Whether some rows had no date, so that `options.date` gave them one and must not also choose among them."""
        self.order = options.date_order or _proven_order(tables)
        self._readers = {table: TimeReader(table, self) for table in tables}
        declared = next((reader.zone for reader in self._readers.values() if reader.zone), "")
        zone = options.zone or (declared if declared != "UTC" else "") or zone or zone_of(options.airport) or declared
        self.home_offset = 0
        self.clock = Clock(zone or self._without_zone())

    def of(self, table: Table) -> TimeReader:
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
        if len(cell) > 4 and cell[4] != "-" and stamp_of(cell)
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
