"""Cells that can be read only with the whole table in view: times in two columns, and directions as initials."""

from collections.abc import Sequence
from itertools import permutations

from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.tables.table import InputTable
from gateplanner.files.importing.vocabulary.fields import TIME_FIELDS
from gateplanner.files.importing.vocabulary.header_keys import TIME_WORDS
from gateplanner.files.importing.vocabulary.languages import Language, folded_words
from gateplanner.files.importing.vocabulary.translation import english_words, languages_of

_MINUTE_WORDS = {"minute", "minutes", "min", "mins", "mm"}


def join_hours_and_minutes(table: InputTable, report: ImportReport) -> None:
    """A time column of whole hours takes its minutes from the column that is named so."""
    for field, column in table.fields.items():
        minutes = _minutes_column(table, column) if field in TIME_FIELDS else None
        if minutes is None or not _holds_hours(table, column):
            continue
        for at, row in enumerate(table.rows):
            cells = list(row.cells)
            hour = cells[column].removesuffix(".0")
            minute = cells[minutes].removesuffix(".0")
            if _is_hour(hour):
                cells[column] = f"{hour}:{minute.zfill(2) if minute else '??'}"
                table.rows[at] = row._replace(cells=cells)
        names = f"{table.names[column]} and {table.names[minutes]}"
        report.inform(f"{table.sheet.name}: columns {names} were read as one time.")


def _minutes_column(table: InputTable, column: int) -> int | None:
    """`Arrival minute` for `Arrival hour`; or a bare `Minute`, for the time before it or the only one."""
    is_only_time = column == table.fields.get("time")
    subject = english_words(table.names[column]) - TIME_WORDS
    for other, name in enumerate(table.names):
        words = english_words(name)
        rest = words - _MINUTE_WORDS
        is_free = other not in table.fields.values()
        if is_free and rest != words and (rest == subject or (not rest and (is_only_time or other == column + 1))):
            return other
    return None


def _holds_hours(table: InputTable, column: int) -> bool:
    hours = [row.cells[column].removesuffix(".0") for row in table.rows if row.cells[column]]
    return sum(map(_is_hour, hours)) > len(hours) / 2


def _is_hour(text: str) -> bool:
    return len(text) <= 2 and text.isdecimal()


def explain_initials(table: InputTable, report: ImportReport) -> None:
    """Two letters are directions if the header's language has just one way to read them, as `L` and `S` in Spanish."""
    if table.values["direction"]:
        return
    cells = {text for text in table.column("direction") if len(text) == 1}
    letters = {text.lower() for text in cells}
    if len(letters) != 2 or all(table.meaning("direction", text) for text in cells):
        return
    readings = {
        (arrival, departure)
        for language in languages_of(table.names)
        for arrival, departure in permutations(letters)
        if _starts_one(arrival, language, "arrival") and _starts_one(departure, language, "departure")
    }
    if len(readings) != 1:
        return
    ((arrival, departure),) = readings
    sides = {text: "arrival" if text.lower() == arrival else "departure" for text in cells}
    table.values = {**table.values, "direction": sides}
    report.inform(
        f"{table.sheet.name}, column {table.name_of('direction')}: by the language of the header, "
        f"{arrival.upper()} was read as arrival and {departure.upper()} as departure."
    )


def _starts_one(letter: str, language: Language, side: str) -> bool:
    words: Sequence[str] = language.values["direction"][side]
    return any(folded_words(word[0]) == folded_words(letter) for word in words)
