"""Sheets from xlsx, xls, xlsb and ods files."""

import datetime as dt
import io
import re
import zipfile
from typing import Any

lazy import python_calamine as calamine

from gateplanner.files.importing.sheets.sheet import Sheet, tidy
from gateplanner.files.importing.sources.locate import DAMAGED_ARCHIVE
from gateplanner.files.importing.values.numbers import Numeric
from gateplanner.files.limits import MAX_WORKBOOK_UNZIPPED_MB, check_megabytes, check_shape
from gateplanner.files.spreadsheet import unguard
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor

_ZIP = b"PK\x03\x04"
_OLE = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')
_ERROR_CELL = re.compile(rb'(<(?:\w+:)?c [^>]*?\bt=")e"')
_UNCALCULATED = re.compile(rb'<c (r="\w+")(?![^>]*t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_ODS_TAG = re.compile(rb"<table:(?:covered-)?table(-row|-cell)?(?=[ />])([^>]*)>")
_ODS_REPEAT = re.compile(rb'-repeated="(\d{1,12})"')
_DAY_ZERO = {(1900, 1): dt.datetime(1899, 12, 31), (1904, 1): dt.datetime(1904, 1, 1)}
"""A workbook counts its days from either."""
_NO_RESULT = rb'<c \1 t="str"><v>#FORMULA-NOT-CALCULATED</v></c>'


def is_workbook(head: bytes) -> bool:
    return head.startswith((_ZIP, _OLE))


def sheets_of_workbook(name: str, data: bytes, monitor: Monitor) -> list[Sheet]:
    try:
        book = calamine.CalamineWorkbook.from_filelike(
            io.BytesIO(_checked_and_repaired(name, data) if data[:4] == _ZIP else data)
        )
        listed = [sheet for sheet in book.sheets_metadata if sheet.typ == calamine.SheetTypeEnum.WorkSheet]
        sheets = []
        for number, about in enumerate(listed):
            monitor.report(number / len(listed))
            sheet = book.get_sheet_by_name(about.name, load_merged_cells=False)
            if sheet.end:
                check_shape(name, sheet.end[0] + 1, sheet.end[1] + 1)
            rows = _rows(sheet.to_python(skip_empty_area=False), monitor) if sheet.end else []
            hidden = about.visible != calamine.SheetVisibleEnum.Visible
            sheets.append(Sheet(name, rows, about.name if len(listed) > 1 else "", hidden=hidden))
    except calamine.PasswordError:
        raise InputError(f"{name} is protected by a password. Save a copy without one.") from None
    except BaseException as error:
        known = (calamine.CalamineError, *DAMAGED_ARCHIVE, OSError, RuntimeError, OverflowError)
        if isinstance(error, known) or type(error).__name__ == "PanicException":  # Rust's, and not importable
            raise InputError(f"{name} is damaged or not a workbook. Save it again as xlsx or CSV.") from None
        raise
    return sheets


def _checked_and_repaired(name: str, data: bytes) -> bytes:
    """Refuse what calamine would exhaust memory on, and turn cells that it would read as empty into text."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        check_megabytes(f"Unzipped, {name}", sum(part.file_size for part in parts), MAX_WORKBOOK_UNZIPPED_MB)
        mended = {}
        for part in parts:
            if part.filename == "content.xml":
                _check_ods_extent(name, archive.read(part))
            elif re.fullmatch(r"xl/worksheets/[^/]+\.xml", part.filename):
                xml = archive.read(part)
                _check_extent(name, xml)
                plain = _ERROR_CELL.sub(rb'\1str"', xml) if b't="e"' in xml else xml
                plain = _UNCALCULATED.sub(_NO_RESULT, plain) if b"<f>" in plain else plain
                if plain != xml:
                    mended[part.filename] = plain
        if not mended:
            return data
        with zipfile.ZipFile(copy := io.BytesIO(), "w") as out:
            for part in parts:
                out.writestr(part.filename, mended.get(part.filename) or archive.read(part))
        return copy.getvalue()


def _check_extent(name: str, xml: bytes) -> None:
    rows = 0
    widest = (0, b"")
    for cell in _FILLED_CELL.finditer(xml):
        rows = max(rows, int(cell[2]))
        widest = max(widest, (len(cell[1]), cell[1]))
    check_shape(name, rows, sum((letter - 64) * 26**place for place, letter in enumerate(reversed(widest[1]))))


def _check_ods_extent(name: str, xml: bytes) -> None:
    row = 0
    column = 0
    width = 0
    for tag in _ODS_TAG.finditer(xml):
        repeated = _ODS_REPEAT.search(tag[2])
        count = int(repeated[1]) if repeated else 1
        if not tag[1]:
            row = 0
            width = 0
        elif tag[1] == b"-row":
            row += count
            column = 0
        else:
            column += count
            if b"value-type" in tag[2]:
                width = max(width, column)
                check_shape(name, row, width)


def _rows(cells: list[list[Any]], monitor: Monitor) -> list[list[str]]:
    # A time at midnight comes back as a bare date. In a column of times, it is one of them.
    timed = {column for row in cells for column, cell in enumerate(row) if type(cell) in (dt.datetime, dt.time)}
    rows = []
    for number, row in enumerate(cells):
        if number % 2_000 == 0:
            monitor.check()
        rows.append([_text(cell, column in timed) for column, cell in enumerate(row)])
    return rows


def _text(cell: Any, timed: bool) -> str:
    if isinstance(cell, str):
        return unguard(tidy(cell))  # an exported CSV file keeps its apostrophes when it is saved as a workbook
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return Numeric(f"{cell:.15g}")
    if isinstance(cell, dt.timedelta):
        return _clock(cell.total_seconds())
    if isinstance(cell, dt.time):
        return _clock(cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6)
    when = cell if isinstance(cell, dt.datetime) else dt.datetime.combine(cell, dt.time())
    if day_zero := _DAY_ZERO.get((when.year, when.month)):  # a time of day past 24:00
        return _clock((when - day_zero).total_seconds())
    if not timed:
        return cell.isoformat()
    return (when + dt.timedelta(seconds=0.5)).isoformat(" ", "seconds").removesuffix(":00")


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{rest:02}".removesuffix(":00")
