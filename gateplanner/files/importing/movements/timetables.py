"""A timetable, in which a row repeats on some weekdays of a period."""

from datetime import timedelta

from gateplanner.files.importing.messages import Remedy
from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.questions import check_count
from gateplanner.files.importing.report import OTHER_DAY, ImportReport
from gateplanner.files.importing.sheets.periods import Period
from gateplanner.files.importing.tables.table import BadCell, InputRow
from gateplanner.files.importing.values.weekdays import weekdays_in

_DAY = timedelta(1)
_REST_OF_WEEK = timedelta(6)


def dated_rows(times: RowTimes, report: ImportReport) -> list[InputRow]:
    """Each row once for every day on which it operates. Where days are chosen, only for those and their neighbours."""
    table = times.table
    options = table.options
    since = options.date - _DAY if options.date else None
    until = options.date + options.days * _DAY if options.date else None
    today = options.default_day
    rows: list[InputRow] = []
    for row in table.rows:
        try:
            weekdays = _weekdays(times, row)
            first = times.day(row, "valid_from") or since or today
            last = times.day(row, "valid_to")
            if last and last < first and table.text(row, "valid_from"):
                raise BadCell("valid_to", "is before the first day. Correct one of the two.")
        except BadCell as error:
            table.reject(row, error.field, str(error))
            continue
        if not (last or until):
            report.warn(f"{table.sheet.name} is a timetable without an end, so one week was read.", Remedy.NAME_DATE)
        days = Period(first, last or until or first + _REST_OF_WEEK, weekdays).dates(since, until)
        if not days:
            table.ledger.pass_over(row.number, OTHER_DAY)
        rows += [row._replace(day=day) for day in days]
        check_count(
            len(rows), 2 * options.most_movements, f"or more flights in {table.sheet.name}", Remedy.FEWER_FLIGHTS
        )
    report.inform(f"{table.sheet.name} is a timetable. Its rows repeat on the days under {table.name_of('weekdays')}.")
    return rows


def _weekdays(times: RowTimes, row: InputRow) -> str:
    if weekdays := weekdays_in(times.table.required(row, "weekdays")):
        return weekdays
    raise BadCell("weekdays", "is not a list of weekdays. Write it like 1234567, from 1 for Monday.")
