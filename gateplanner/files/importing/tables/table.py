"""A table: the data rows of a sheet, with its columns known, and the ledger that says what became of each row."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.options import DECIMAL_MARKS, ColumnMapping, ImportOptions, ValueMapping
from gateplanner.files.importing.questions import ChoiceQuestion, OptionError, Question
from gateplanner.files.importing.report import Ledger, Level, Outcome, Remark
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.values.numbers import UnreadableValue, decimal_mark, is_missing, parse_number
from gateplanner.files.importing.vocabulary.header_keys import metres_per_unit
from gateplanner.files.importing.vocabulary.units import METRES
from gateplanner.files.importing.vocabulary.values import TOPICS, meaning_of
from gateplanner.model.errors import InputError
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.turn import Extra

_ROWS_PER_REPORT = 200
_METRE_FIELDS = ("security_m", "baggage_m", "x_m", "y_m", "metres")


class InputRow(NamedTuple):
    number: int
    cells: list[str]
    heading: str = ""
    """The nearest title or section heading above it."""
    day: date | None = None
    """In a timetable, the one of its days that this copy of the row stands for."""


class BadCell(Exception):
    """The row cannot be used because of this field."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(problem)
        self.field = field


class ColumnsQuestion(Question):
    """Which column of this sheet is which."""

    def __init__(self, message: Message, sheet: Sheet, kind: str) -> None:
        super().__init__(message)
        self.sheet = sheet
        self.kind = kind


@dataclass(eq=False)
class InputTable:
    sheet: Sheet
    kind: str
    header_row: int
    names: Sequence[str]
    fields: Mapping[str, int]
    rows: list[InputRow]
    ledger: Ledger
    options: ImportOptions
    values: ValueMapping
    """What the user said that cells mean."""
    chosen: bool = False
    """Whether the user said which column is which."""

    def __contains__(self, field: str) -> bool:
        return field in self.fields

    def text(self, row: InputRow, field: str) -> str:
        column = self.fields.get(field)
        return "" if column is None else row.cells[column]

    @property
    def mapping(self) -> ColumnMapping:
        values = {field: cells for field, cells in self.values.items() if cells}
        return ColumnMapping(self.kind, self.header_row, self.fields, values=values)

    def meaning(self, field: str, text: str) -> str:
        """What this text means in that field: by the user's mapping, or else in any language. Empty if unknown."""
        if not text:
            return ""
        return self.values[field].get(text) or meaning_of(TOPICS[field], text)

    def meaning_in(self, row: InputRow, field: str) -> str:
        return self.meaning(field, self.text(row, field))

    def first_filled(self, row: InputRow, *fields: str) -> str:
        """The first of these fields that has a value in this row."""
        for field in fields:
            if field in self.fields and row.cells[self.fields[field]]:
                return field
        return fields[0]

    def column(self, field: str) -> list[str]:
        return [row.cells[self.fields[field]] for row in self.rows] if field in self else []

    def name_of(self, field: str) -> str:
        return self.names[self.fields[field]] if field in self else ""

    def read[T](self, reader: Callable[[InputRow], T | None], monitor: Monitor = UNMONITORED) -> Iterator[T]:
        """What `reader` makes of each row. A row that it refuses is entered as bad, and the others go on."""
        for done, row in enumerate(self.rows):
            if done % _ROWS_PER_REPORT == 0:
                monitor.report(done / len(self.rows))
            try:
                value = reader(row)
            except BadCell as error:
                self.reject(row, error.field, str(error))
            except OptionError:
                raise  # it concerns the whole file
            except InputError as error:
                self.reject(row, "", str(error))
            else:
                if value is not None:
                    self.ledger.use(row.number)
                    yield value

    def reject(self, row: InputRow, field: str, problem: str) -> None:
        name = self.name_of(field)
        value = self.text(row, field)
        problem = problem if value or not field else f"the cell {problem}"
        self.ledger.add(Remark(row.number, Outcome.SKIPPED, Level.BAD, problem, name, value, row_text(row.cells)))

    def skip(self, row: InputRow, reason: str, level: Level = Level.WARNING, time: int | None = None) -> None:
        self.ledger.add(Remark(row.number, Outcome.SKIPPED, level, reason, content=row_text(row.cells), time=time))

    def flag(self, row: InputRow, field: str, reason: str, level: Level = Level.WARNING) -> None:
        self.ledger.add(
            Remark(row.number, Outcome.ATTENTION, level, reason, self.name_of(field), self.text(row, field))
        )

    def required(self, row: InputRow, field: str) -> str:
        if not (text := self.text(row, field)):
            raise BadCell(field, "is empty. Fill it in, or delete the row.")
        return text

    def optional[T](self, row: InputRow, field: str, parse: Callable[[str], T]) -> T | None:
        """None for an empty cell. A bad one is entered as such, and costs only itself and not its row."""
        if text := self.text(row, field):
            try:
                return parse(text)
            except UnreadableValue as error:
                self.flag(row, field, str(error), Level.BAD)
        return None

    def number(
        self,
        row: InputRow,
        field: str,
        low: float,
        high: float,
        units: dict[str, float] | None = None,
        whole: bool = False,
    ) -> float | None:
        text = self.text(row, field)
        if not text:
            return None
        try:
            return self.parse(text, field, low, high, units, whole)
        except UnreadableValue as error:
            if is_missing(text):
                self.flag(row, field, "was taken to mean that the number is not known.")
            else:
                self.flag(row, field, str(error), Level.BAD)
        return None

    def required_number(
        self,
        row: InputRow,
        field: str,
        low: float,
        high: float,
        units: dict[str, float] | None = None,
        whole: bool = False,
    ) -> float:
        try:
            return self.parse(self.required(row, field), field, low, high, units, whole)
        except UnreadableValue as error:
            raise BadCell(field, str(error)) from None

    def parse(
        self, text: str, field: str, low: float, high: float, units: dict[str, float] | None, whole: bool
    ) -> float:
        if whole and len(text) < 9 and text.isdecimal() and low <= int(text) <= high:
            return int(text)
        if field in _METRE_FIELDS:
            value = parse_number(text, self._mark, METRES, metres_per_unit(self.name_of(field)))
        elif whole:
            value = parse_number(text, "," if self.sheet.separator == ";" else ".", units)
        elif high < 1_000:  # so that either mark is a decimal mark
            value = parse_number(text, "," if "," in text else ".", units)
        else:
            value = parse_number(text, self._mark, units)
        if not low <= value <= high:
            raise UnreadableValue(f"is out of range. Give a number from {low:,.0f} to {high:,.0f}.")
        if whole and value != round(value):
            raise UnreadableValue("is not a whole number. Round it.")
        return round(value) if whole else value

    @cached_property
    def _mark(self) -> str:
        fields = (*_METRE_FIELDS, "lat", "lon", "cost", "speed_m_min")
        return self.decimal_mark([cell for field in fields for cell in self.column(field)])

    def decimal_mark(self, cells: Sequence[str]) -> str:
        if self.options.decimal:
            return DECIMAL_MARKS[self.options.decimal]
        mark, doubtful = decimal_mark(cells, self.sheet.separator)
        if mark:
            return mark
        row = next(row.number for row in self.rows if doubtful in row.cells)
        raise ChoiceQuestion(
            f"{self.sheet.name}, row {row}: '{doubtful}' could have a decimal mark or a thousands separator.",
            Remedy.CHOOSE_DECIMAL_MARK,
            {name: f"it is {parse_number(doubtful, mark, METRES):g}" for name, mark in DECIMAL_MARKS.items()},
        )

    def other_columns(self, used: Collection[str] | None = None) -> dict[str, int]:
        """Name -> position of the columns that are not among the `used` fields, each with a name of its own."""
        taken = {column for field, column in self.fields.items() if used is None or field in used}
        others: dict[str, int] = {}
        for column, name in enumerate(self.names):
            if column not in taken and (name or any(row.cells[column] for row in self.rows)):
                name = name or f"Column {column + 1}"
                others[f"{name} ({column + 1})" if name in others else name] = column
        return others

    def extra(self, row: InputRow, columns: Mapping[str, int]) -> Extra:
        """The first row keeps its empty cells too, so that the order of the columns and empty ones survive."""
        first = row is self.rows[0]
        return tuple((name, row.cells[column]) for name, column in columns.items() if first or row.cells[column])


Tables = dict[str, list[InputTable]]
"""By kind. A kind that the files lack has an empty list."""


def row_text(cells: Sequence[str]) -> str:
    return ", ".join(cells).strip(", ")
