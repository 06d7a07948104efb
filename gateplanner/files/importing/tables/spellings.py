"""Cells that can be read only with the whole table in view: times in two columns, and directions as initials."""

from collections.abc import Sequence
from itertools import permutations

from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.tables.table import InputTable
from gateplanner.files.importing.vocabulary.fields import TIME_FIELDS
from gateplanner.files.importing.vocabulary.languages import Language, folded_words
from gateplanner.files.importing.vocabulary.translation import english_words, languages_of

_MINUTE_WORDS = {"minute", "minutes", "min", "mins", "mm"}
_DURATION_WORDS = {"delay", "duration", "stay", "taxi", "ground", "turn", "turnaround", "buffer"}
_LAST_HOUR = 47
_NEARLY_ALL = 0.8


def join_hours_and_minutes(table: InputTable, report: ImportReport) -> None:
    """A time column of whole hours takes its minutes from the column after it, if that one is named so."""
    for field, column in table.fields.items():
        if field not in TIME_FIELDS or not _has_minutes_after(table, column):
            continue
        for at, row in enumerate(table.rows):
            cells = list(row.cells)
            hour = cells[column].removesuffix(".0")
            minute = cells[column + 1].removesuffix(".0")
            if hour:
                cells[column] = f"{hour}:{minute.zfill(2) if minute else '??'}"
                table.rows[at] = row._replace(cells=cells)
        hours, minutes = table.names[column : column + 2]
        report.inform(f"{table.sheet.name}: columns {hours} and {minutes} were read as one time.")


def _has_minutes_after(table: InputTable, column: int) -> bool:
    if column + 1 >= len(table.names) or column + 1 in table.fields.values():
        return False
    words = english_words(table.names[column + 1])
    if not words & _MINUTE_WORDS or words & _DURATION_WORDS:
        return False
    hours = [row.cells[column].removesuffix(".0") for row in table.rows if row.cells[column]]
    whole = sum(len(hour) <= 2 and hour.isdecimal() and int(hour) <= _LAST_HOUR for hour in hours)
    return whole > _NEARLY_ALL * len(hours)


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
