"""Finding a sheet's header: its row, the kind of table that it heads, and the field of each column."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from gateplanner.files.importing.options import ColumnMapping, ImportOptions
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.by_values import with_columns_by_values
from gateplanner.files.importing.tables.column_values import columns_below, is_bare_date, is_clock_time, is_time
from gateplanner.files.importing.tables.columns import column_names, match_columns, readable_columns
from gateplanner.files.importing.vocabulary.fields import (
    AIRCRAFT,
    CLOSURES,
    CONNECTIONS,
    DISTANCES,
    GATES,
    LABELS,
    PLAN,
    PREFERENCES,
    SCHEDULE,
    TIME_FIELDS,
    WALKWAYS,
    missing_fields,
)
from gateplanner.files.importing.vocabulary.header_keys import header_key
from gateplanner.files.importing.vocabulary.translation import english_key, whole_meanings

SEARCHED_ROWS = 60
_BY_CONTENT = (SCHEDULE, CONNECTIONS, CLOSURES, WALKWAYS, PLAN, GATES, AIRCRAFT, PREFERENCES)
_FLIGHT_NAMES = ("flight", "arrival flight", "departure flight", "flight name", "code flight")
_DIGIT = re.compile(r"\d")
_CLOCK = re.compile(r"\d:\d\d")


@dataclass(frozen=True)
class Header(ColumnMapping):
    """A mapping together with the names of the sheet's columns."""

    names: tuple[str, ...]

    @property
    def complete(self) -> bool:
        """Whether it has every field that its kind of table requires."""
        return not missing_fields(self.kind, self.fields)


def find_header(sheet: Sheet, options: ImportOptions, kind: str = "") -> Header | None:
    """The best complete header for this kind of table, or for any kind."""
    if kind in ("", DISTANCES) and (matrix := _distance_matrix(sheet)):
        return header_from(sheet, matrix)
    found = []
    for candidate in [kind] if kind else _BY_CONTENT:
        header = likeliest_header(sheet, options, candidate)
        if header.complete and (kind or _is_plausible(sheet, header, options)):
            found.append(header)
    if kind == GATES and not found and _is_list_of_names(sheet):
        return header_from(sheet, ColumnMapping(GATES, _numbered_column_row(sheet), {"gate": 0}))
    return max(found, key=_field_count, default=None)


def likeliest_header(sheet: Sheet, options: ImportOptions, kind: str) -> Header:
    """The best header for this kind of table, even if it is not complete."""
    return header_at(sheet, options, kind, _likeliest_row(sheet, options, kind))


def _likeliest_row(sheet: Sheet, options: ImportOptions, kind: str) -> int:
    """Judged by names alone, since the values below are the same whichever row is tried."""
    if sheet.plain:
        return 1
    top = {number: row for number, row in enumerate(sheet.rows[:SEARCHED_ROWS], 1) if any(row)}
    mapped = {header_key(name) for name in options.columns.values() if not name.isdecimal()}
    candidates = []
    for number, row in top.items():
        if not _could_be_header(sheet, number):
            continue
        if any(whole_meanings(kind, cell) or header_key(cell) in mapped for cell in row if cell):
            candidates.append(header_at(sheet, options, kind, number, by_values=False))
    complete = [header for header in candidates if header.complete]
    if not complete:
        guess = header_at(sheet, options, kind, _first_wide_row_of_words(top), by_values=False)
        return max([guess, *candidates], key=_field_count).header_row
    most = max(map(_field_count, complete))
    best = next(header for header in complete if len(header.fields) > most * 0.6)  # a later one heads a section
    for header in complete:
        between = sheet.rows[best.header_row : header.header_row - 1]
        directly_below = header.header_row > best.header_row and not any(map(any, between))
        is_data = any(map(_DIGIT.search, sheet.rows[header.header_row - 1]))
        if directly_below and not is_data and len(header.fields) >= len(best.fields):
            best = header
    return best.header_row


def header_at(sheet: Sheet, options: ImportOptions, kind: str, header_row: int, *, by_values: bool = True) -> Header:
    """That row read as a header, with the user's `columns` applied."""
    names = names_at(sheet, kind, header_row)
    columns = columns_below(sheet, header_row)
    fields = match_columns(kind, names, columns, plain=sheet.plain) if header_row else {}
    unread = set()
    for field, name in options.columns_for(kind).items():
        column = find_column(names, name, by_number=kind == SCHEDULE or f"{kind}.{field}" in options.columns)
        if column is not None:
            fields = {other: at for other, at in fields.items() if at != column}
            fields[field] = column
        elif not name and (kind == SCHEDULE or f"{kind}.{field}" in options.columns):
            unread.add(field)
    if by_values and not sheet.plain:
        fields = with_columns_by_values(kind, fields, readable_columns(names, columns), names, options.airport)
    return Header(kind, header_row, {field: at for field, at in fields.items() if field not in unread}, tuple(names))


def header_from(sheet: Sheet, mapping: ColumnMapping) -> Header:
    names = names_at(sheet, mapping.kind, mapping.header_row)
    return Header(mapping.kind, mapping.header_row, mapping.fields, tuple(names), values=mapping.values)


def section_headers(sheet: Sheet, first: Header, options: ImportOptions) -> dict[int, Header]:
    """Further headers of a schedule, by row: arrivals and departures may each stand under their own."""
    if first.kind != SCHEDULE:
        return {}
    repeat = sheet.rows[first.header_row - 1] if first.header_row else []
    sections = {}
    for number, row in enumerate(sheet.rows[first.header_row :], first.header_row + 1):
        if any(map(_DIGIT.search, row)) or row == repeat or _filled(row) < 2:
            continue
        if not any(whole_meanings(SCHEDULE, cell).keys() & TIME_FIELDS for cell in row) and not options.columns:
            continue
        header = header_at(sheet, options, SCHEDULE, number, by_values=False)
        if len(header.fields) > 1 and header.complete:
            sections[number] = header
    return sections


def names_at(sheet: Sheet, kind: str, header_row: int) -> list[str]:
    if not header_row:
        return [""] * max(map(len, sheet.rows), default=0)
    above = sheet.rows[header_row - 2] if header_row > 1 else []
    return column_names(kind, sheet.rows[header_row - 1], above if _is_mostly_words(above, 0) else [])


def find_column(names: Sequence[str], name: str, by_number: bool) -> int | None:
    for spelling in (str, str.casefold, header_key):
        if name and spelling(name) in (spelt := [spelling(other) for other in names]):
            return spelt.index(spelling(name))
    return int(name) - 1 if by_number and name.isdecimal() and 0 < int(name) <= len(names) else None


def _field_count(header: Header) -> int:
    return len(header.fields)


def _filled(row: Sequence[str]) -> int:
    return sum(map(bool, row))


def _first_wide_row_of_words(rows: Mapping[int, list[str]]) -> int:
    """The number of the first row that is more than a title, or 0 if that row holds data."""
    widest = max(map(_filled, rows.values()), default=0)
    for number, row in rows.items():
        if _filled(row) > widest / 2:
            return number if _is_mostly_words(row, 0.2) else 0
    return 0


def _could_be_header(sheet: Sheet, number: int) -> bool:
    """A row of data may hold words such as `arrival`, but it also has times, or is much like the next row."""
    row = sheet.rows[number - 1]
    below = sheet.rows[number] if number < len(sheet.rows) else []
    alike = sum(bool(cell) and cell == under for cell, under in zip(row, below, strict=False))
    is_like_next = row != below and alike > max(1, _filled(row) / 4)
    has_times = any(is_clock_time(cell) or is_bare_date(cell) for cell in row)
    return _is_mostly_words(row) and not is_like_next and not has_times


def _numbered_column_row(sheet: Sheet) -> int:
    """1 where a program headed a list of names with its column's number, 0."""
    first, *others = [row[0] for row in sheet.rows if row]
    return int(first == "0" and not any(map(str.isdecimal, others)))


def _is_list_of_names(sheet: Sheet) -> bool:
    """One column of gate names with no header."""
    first = next((row for row in sheet.rows if any(row)), [""])
    return all(_filled(row) <= 1 for row in sheet.rows) and bool(_DIGIT.search(first[0]))


def _is_mostly_words(row: Sequence[str], most: float = 0.5) -> bool:
    """Whether few enough of its cells are numbers or times for it to be a header."""
    cells = [cell for cell in row if cell]
    return sum(cell[0].isdigit() for cell in cells) <= most * len(cells)


def _is_plausible(sheet: Sheet, mapping: ColumnMapping, options: ImportOptions) -> bool:
    """A schedule whose times have unknown names must not pass for a lesser table because it has a gate column."""
    header = sheet.rows[mapping.header_row - 1] if mapping.header_row else []
    rows = [row for row in sheet.rows[mapping.header_row : mapping.header_row + 20] if any(row)]
    if mapping.kind == SCHEDULE and _lacks_times(sheet, mapping, header):
        return False
    if mapping.kind in (SCHEDULE, CONNECTIONS):
        return len(mapping.fields) > 1 or mapping.fields.keys() <= options.columns.keys()
    if any(english_key(name) in _FLIGHT_NAMES for name in header):
        return False
    timed = sum(any(_CLOCK.search(cell) for cell in row) for row in rows) > len(rows) / 2
    if mapping.kind == PREFERENCES:
        return not timed and header_key(header[mapping.fields["places"]]) != "gate"
    return mapping.kind == CLOSURES or not timed


def _lacks_times(sheet: Sheet, mapping: ColumnMapping, header: Sequence[str]) -> bool:
    """A column that was mapped by its number is there in every file, and must not make each of them a schedule."""
    columns = columns_below(sheet, mapping.header_row)
    for field in ("arrival", "departure", "time"):
        column = mapping.fields.get(field, len(columns))
        is_named = column < len(header) and field in whole_meanings(SCHEDULE, header[column])
        if is_named or (column < len(columns) and any(map(is_time, columns[column]))):
            return False
    return bool(any(columns))


def _distance_matrix(sheet: Sheet) -> ColumnMapping | None:
    """A row and a column that hold the same names."""
    if sheet.exact and sheet.rows and sheet.rows[0] == [row[0] for row in sheet.rows if row] and len(sheet.rows) > 2:
        return ColumnMapping(DISTANCES, 1, {LABELS: 0})
    for number, header in enumerate(sheet.rows[:10], 1):
        names = {_label(cell) for cell in header if cell}
        filled = [column for column, cell in enumerate(header) if cell]
        if len(filled) < 2:
            continue
        for column in dict.fromkeys((max(filled[0] - 1, 0), filled[0], filled[-1], filled[-1] + 1)):
            below = sheet.rows[number : number + len(header) + 20]
            labels = [_label(row[column]) for row in below if column < len(row) and row[column].strip("-=:")]
            shared = len(names & set(labels))
            if shared >= max(2, len(names) / 2, len(labels) / 2) and not any(map(_CLOCK.search, header)):
                return ColumnMapping(DISTANCES, number, {LABELS: column})
    return None


def _label(cell: str) -> str:
    return cell.casefold().lstrip("0")
