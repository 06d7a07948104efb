"""What turn rows and movement rows say alike about one flight: its sector, service, passengers and later times."""

from collections.abc import Sequence

from gateplanner.files.importing.movements.row_times import RowTimes
from gateplanner.files.importing.report import ImportReport, Level, Tally
from gateplanner.files.importing.tables.column_values import is_aircraft_type
from gateplanner.files.importing.tables.table import InputRow, InputTable
from gateplanner.files.importing.values.numbers import UnreadableValue, is_missing, parse_number
from gateplanner.files.importing.vocabulary.fields import ACTUAL_FIELDS, ESTIMATED_FIELDS
from gateplanner.files.importing.vocabulary.translation import english_key, english_words
from gateplanner.files.importing.vocabulary.units import MINUTES, PEOPLE
from gateplanner.files.importing.vocabulary.values import BODY_SIZES, meaning_of
from gateplanner.model.limits import MAX_PASSENGERS
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import sector_label
from gateplanner.model.words import counted

SECTOR_LABELS = {"domestic": "D", "international": "I", "schengen": "Schengen", "non-schengen": "Non-Schengen"}
_SERVICE_LETTERS = {"passenger": "J", "cargo": "F", "ferry": "P", "surface": "U"}
_LONGEST_DELAY_MIN = 3 * DAY_MIN
_ROUND_MIN = 5
_CYRILLIC_MAKERS = str.maketrans("АБВЕ", "ABBE")
_ACTUAL_WORDS = frozenset(("actual", "ata", "atd", "aibt", "aobt"))


def sector_in(table: InputTable, field: str, text: str) -> str:
    """The label as written, unless it is another language's word for a usual one."""
    label = SECTOR_LABELS.get(table.meaning(field, text), text)
    return text if sector_label(text) == sector_label(label) else label


def flight_sector(table: InputTable, row: InputRow, field: str) -> str:
    """From that field, or else from a column that says whether the flight is international."""
    answer = table.meaning_in(row, "international")
    return sector_in(table, field, table.text(row, field)) or {"yes": "I", "no": "D"}.get(answer, "")


def aircraft_in(table: InputTable, row: InputRow) -> str:
    """Its type; or a size letter, where the row says only wide or narrow."""
    text = table.text(row, "aircraft")
    if table.sheet.plain:
        return text
    if not text.isascii() and is_aircraft_type(latin := text.translate(_CYRILLIC_MAKERS)):
        return latin
    return BODY_SIZES.get(meaning_of("body", text)) or name_in(table, row, "aircraft")


def terminal_in(table: InputTable, row: InputRow, *fields: str) -> str:
    """A program that keeps numbers with gaps writes terminal 1 as `1.0`."""
    return name_in(table, row, *fields).removesuffix(".0")


def service_in(table: InputTable, row: InputRow, field: str) -> str:
    text = table.text(row, field)
    is_freighter = not text and table.meaning_in(row, "cargo") == "yes"
    return _SERVICE_LETTERS.get("cargo" if is_freighter else table.meaning(field, text), text)


def read_passengers(table: InputTable, row: InputRow, field: str) -> int | None:
    count = table.number(row, field, 0, MAX_PASSENGERS, PEOPLE, whole=True)
    return None if count is None else int(count)


def name_in(table: InputTable, row: InputRow, *fields: str) -> str:
    """From the first of the fields that is filled. A dash or `null` is no name."""
    for field in fields:
        if field in table.fields and (text := row.cells[table.fields[field]]):
            return "" if is_missing(text) and text != "NA" else text
    return ""


class LaterTimes:
    """A flight's scheduled, estimated and actual times, from the columns that one table has for them."""

    def __init__(self, times: RowTimes) -> None:
        self._table = times.table
        self._times = times
        self._includes_delay = {field: self._is_actual(field) for field in ("arrival", "departure", "time")}
        self._rows_with_estimates: list[int] = []
        self._has_later_times = any(field in self._table for field in (*ACTUAL_FIELDS, *ESTIMATED_FIELDS))

    def of(
        self, row: InputRow, side: str, field: str, time: int, *, general: bool
    ) -> tuple[int, int | None, int | None]:
        """Scheduled, estimated and actual. `time` was read from `field`; `general` columns serve either side."""
        table = self._table

        def source(own: str, shared: str) -> str:
            return table.first_filled(row, own, shared) if general else own

        estimated = self._times.actual(row, source(f"estimated_{side}", "estimated"), time)
        actual = self._times.actual(row, source(f"actual_{side}", "actual"), time)
        delay_field = source(f"{side}_delay_min", "delay_min")
        delay = self._delay(row, delay_field)
        if delay is None and not self._has_later_times and not is_missing(table.text(row, delay_field)):
            table.flag(row, delay_field, "is not a delay in minutes. The flight was read without it.")
        if delay is not None and self._includes_delay.get(field):
            return time - delay, estimated, time
        if delay is not None and not self._has_later_times:
            actual = time + delay
        if actual is None and estimated is not None and not table.sheet.plain:
            self._rows_with_estimates.append(row.number)
            actual = estimated
        return time, estimated, actual

    def report(self, report: ImportReport) -> None:
        table = self._table
        name = table.sheet.name

        def words(rows: Sequence[int]) -> str:
            return f"{name}: the estimate stands in for the missing actual time of {counted(len(rows), 'flight')}."

        report.tallies.append(Tally(table.ledger, self._rows_with_estimates, words, Level.ROUTINE))
        if any(self._includes_delay.values()):
            report.inform(f"{name} has actual times and delays. The scheduled times were worked out from them.")
        for field in self._includes_delay:
            column = table.name_of(field)
            if english_words(column) & _ACTUAL_WORDS and not self._includes_delay[field]:
                report.inform(f"{name} has no scheduled time, so the plan uses the actual one in column {column}.")

    def _delay(self, row: InputRow, field: str) -> int | None:
        text = self._table.text(row, field)
        if is_missing(text):
            return None
        try:
            minutes = round(parse_number(text, "," if "," in text else ".", MINUTES))
        except UnreadableValue:
            return None
        return minutes if abs(minutes) < _LONGEST_DELAY_MIN else None

    def _is_actual(self, field: str) -> bool:
        """A bare `DepTime` beside a delay is the actual time if, as timetables are, it is rounder without the delay."""
        table = self._table
        delay_field = "delay_min" if field == "time" else f"{field}_delay_min"
        if field not in table or delay_field not in table:
            return False
        if english_words(table.name_of(field)) & _ACTUAL_WORDS:
            return True
        if english_key(table.name_of(field)) != field:
            return False
        rounder = 0
        for row in table.rows:
            try:
                minute = self._times.columns.parse(table.text(row, field)).minute
            except UnreadableValue:
                continue
            delay = self._delay(row, delay_field)
            if minute is not None and delay is not None:
                rounder += ((minute - delay) % _ROUND_MIN == 0) - (minute % _ROUND_MIN == 0)
        return rounder > 0
