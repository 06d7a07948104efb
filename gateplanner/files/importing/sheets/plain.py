"""Telling the tables that Gate Planner wrote from other people's."""

import re
from dataclasses import replace
from pathlib import PurePath

from gateplanner.files.importing.sheets.inputs import SheetFile
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.vocabulary.fields import CASE_TABLES, GATES
from gateplanner.model.errors import InputError

EXACT_NAMES = "exact_names"
"""A column that an exported plan has only if a gate's name could be taken for something else."""
_EXPORTED_HEADER = re.compile(r"turn,(?:arrival_flight,)?(?:departure_flight,)?arrival,departure,gate(?:,|$)")
RAMP_LIST_MARK = "Gate Planner ramp list"
RAMP_LIST_HEADER = ("Gate", "On", "Off", "Arriving flight, from", "Departing flight, to")
"""The first columns of a ramp list."""
_RAMP_LIST_TOP_ROWS = 10


def refuse_ramp_list(sheets: list[Sheet]) -> None:
    """Its stays would pass for whole turns, and one pier for the airport. Its mark or its flights' headings tell it."""
    for sheet in sheets:
        cells = {cell for row in sheet.rows[:_RAMP_LIST_TOP_ROWS] for cell in row}
        if cells.issuperset(RAMP_LIST_HEADER[-2:]) or any(cell.startswith(RAMP_LIST_MARK) for cell in cells):
            raise InputError(
                f"{sheet.file} is a ramp list, which is for reading and does not hold the whole plan. "
                "Open the project, or the plan exported as CSV by turn or as an Excel workbook."
            )


def with_plain_sheets_marked(books: list[SheetFile]) -> list[SheetFile]:
    """An exported plan is known by its first columns, and its gates table by lying beside it."""
    sheets = [sheet for book in books for sheet in book.sheets]
    folders = {PurePath(sheet.file).parent for sheet in sheets if _is_exported_plan(sheet)}
    exact_folders = {PurePath(sheet.file).parent for sheet in sheets if _has_exact_names(sheet)}

    def marked(sheet: Sheet) -> Sheet:
        path = PurePath(sheet.file)
        is_gates = (sheet.title or path.stem).lower() == GATES and _header(sheet)[:1] == ["gate"]
        is_plain = _is_exported_plan(sheet) or (is_gates and path.parent in folders)
        if _has_exact_names(sheet):
            at = _header(sheet).index(EXACT_NAMES)
            return replace(sheet, rows=[row[:at] + row[at + 1 :] for row in sheet.rows], plain=True, exact=True)
        if path.parent in exact_folders and (sheet.title or path.stem).lower() in CASE_TABLES:
            return replace(sheet, plain=is_plain, exact=True)
        return replace(sheet, plain=True) if is_plain else sheet

    return [replace(book, sheets=list(map(marked, book.sheets))) for book in books]


def _header(sheet: Sheet) -> list[str]:
    return sheet.rows[0] if sheet.rows else []


def _is_exported_plan(sheet: Sheet) -> bool:
    return bool(_EXPORTED_HEADER.match(",".join(_header(sheet)[:8])))


def _has_exact_names(sheet: Sheet) -> bool:
    return _is_exported_plan(sheet) and EXACT_NAMES in _header(sheet)
