"""What kind of table a sheet holds, where its header is, and which column is which."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from gateplanner.files.options import ImportOptions, Layout
from gateplanner.files.reading.headers import column_names, key, meanings, recognise
from gateplanner.files.reading.sheets import Sheet
from gateplanner.files.reading.vocabulary import (
    AIRCRAFT,
    CLOSURES,
    CONNECTIONS,
    DISTANCES,
    GATES,
    NAMES,
    PLAN,
    PREFERENCES,
    SCHEDULE,
    WALKWAYS,
    lacking,
)

SEARCHED_ROWS = 60
LABELS = "labels"
"""The one field of a square distance table: the column of gate names."""
_BY_CONTENT = (SCHEDULE, CONNECTIONS, CLOSURES, WALKWAYS, PLAN, GATES, AIRCRAFT, PREFERENCES)
_CLOCK = re.compile(r"\d:\d\d")


def find_layout(sheet: Sheet, options: ImportOptions, kind: str = "") -> Layout | None:
    """The best reading of the sheet as this kind of table, or as any kind. None if no reading has what it needs."""
    if kind in ("", DISTANCES) and (square := _square(sheet)):
        return square
    found = []
    for candidate in [kind] if kind else _BY_CONTENT:
        layout = best_layout(sheet, options, candidate)
        if not lacking(candidate, layout.fields) and (kind or _believable(sheet, layout)):
            found.append(layout)
    if kind == GATES and not found and all(sum(map(bool, row)) <= 1 for row in sheet.rows):
        first = next((row for row in sheet.rows if any(row)), [""])
        if re.search(r"\d", first[0]):  # a bare list of names
            return Layout(GATES, 0, {"gate": 0})
    return max(found, key=lambda layout: len(layout.fields), default=None)


def best_layout(sheet: Sheet, options: ImportOptions, kind: str) -> Layout:
    """The likeliest header with the fields that it names, even if they are not enough."""
    top = [(number, row) for number, row in enumerate(sheet.rows[:SEARCHED_ROWS], 1) if any(row)]
    given = {key(name) for name in options.columns.values() if not name.isdecimal()}
    named = [n for n, row in top if any(meanings(kind, cell) or key(cell) in given for cell in row if cell)]
    layouts = [layout_at(sheet, options, kind, number) for number in named if _wordy(sheet.rows[number - 1])]
    complete = [layout for layout in layouts if not lacking(kind, layout.fields)]
    if not complete:
        widest = max((sum(map(bool, row)) for _, row in top), default=0)
        first = next((n for n, row in top if sum(map(bool, row)) > widest / 2), 0)
        guess = layout_at(sheet, options, kind, first if first and _wordy(sheet.rows[first - 1], 0.2) else 0)
        return max([guess, *layouts], key=lambda layout: len(layout.fields))
    most = max(len(layout.fields) for layout in complete)
    chosen = next(layout for layout in complete if len(layout.fields) > most * 0.6)  # a later one heads a section
    for layout in complete:
        between = sheet.rows[chosen.header_row : layout.header_row - 1]
        if layout.header_row > chosen.header_row and not any(map(any, between)):
            chosen = layout if len(layout.fields) >= len(chosen.fields) else chosen
    return chosen


def layout_at(sheet: Sheet, options: ImportOptions, kind: str, header_row: int) -> Layout:
    names = names_at(sheet, kind, header_row)
    rows = [row for row in sheet.rows[header_row : header_row + SEARCHED_ROWS] if sum(map(bool, row)) > 1]
    layout = Layout(kind, header_row, recognise(kind, names, rows) if header_row else {})
    return _with_columns(layout, names, options.columns)


def names_at(sheet: Sheet, kind: str, header_row: int) -> list[str]:
    if not header_row:
        return [""] * max(map(len, sheet.rows), default=0)
    above = sheet.rows[header_row - 2] if header_row > 1 else []
    return column_names(kind, sheet.rows[header_row - 1], above if _wordy(above, 0) else [])


def _with_columns(layout: Layout, names: Sequence[str], columns: Mapping[str, str]) -> Layout:
    fields = dict(layout.fields)
    for field, name in columns.items():
        if field in NAMES[layout.kind]:
            column = find_column(names, name, by_number=layout.kind == SCHEDULE)
            if column is not None:
                fields = {other: at for other, at in fields.items() if at != column} | {field: column}
            elif not name and layout.kind == SCHEDULE:
                fields.pop(field, None)
    return replace(layout, fields=fields)


def find_column(names: Sequence[str], name: str, by_number: bool) -> int | None:
    for spelling in (str, str.casefold, key):
        if name and spelling(name) in (spelt := [spelling(other) for other in names]):
            return spelt.index(spelling(name))
    return int(name) - 1 if by_number and name.isdecimal() and 0 < int(name) <= len(names) else None


def _wordy(row: Sequence[str], most: float = 0.5) -> bool:
    """Whether few enough of its cells are numbers or times for it to be a header."""
    cells = [cell for cell in row if cell]
    return sum(cell[0].isdigit() for cell in cells) <= most * len(cells)


def _believable(sheet: Sheet, layout: Layout) -> bool:
    """A schedule whose times have unknown names must not pass for a lesser table because it has a gate column."""
    header = sheet.rows[layout.header_row - 1] if layout.header_row else []
    rows = [row for row in sheet.rows[layout.header_row : layout.header_row + 20] if any(row)]
    if layout.kind in (SCHEDULE, CONNECTIONS):
        return len(layout.fields) > 1
    if any("flight" in key(name) for name in header):
        return False
    timed = sum(any(_CLOCK.search(cell) for cell in row) for row in rows) > len(rows) / 2
    if layout.kind == PREFERENCES:
        return not timed and key(header[layout.fields["places"]]) != "gate"
    return layout.kind == CLOSURES or not timed


def _square(sheet: Sheet) -> Layout | None:
    """A row and a column that hold the same names."""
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
                return Layout(DISTANCES, number, {LABELS: column})
    return None


def _label(cell: str) -> str:
    return cell.casefold().lstrip("0")
