"""Telling the data rows of a sheet from the rest: titles, units, repeated headers, totals and footers."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import Ledger, Level, Outcome, Remark, shorten
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.tables.headers import Header
from gateplanner.files.importing.tables.table import InputRow, InputTable, row_text
from gateplanner.files.importing.values.timestamps import guess_timestamp
from gateplanner.files.importing.vocabulary.fields import GATES, SCHEDULE, TIME_FIELDS
from gateplanner.files.importing.vocabulary.translation import english_key
from gateplanner.files.importing.vocabulary.units import METRES, MINUTES, PEOPLE
from gateplanner.files.importing.vocabulary.values import TOPICS

_TOTAL = re.compile(r"(?:grand |sub-?)?(?:totals?|sum|summe|gesamt|average|count)\b(?![-_]?\d)", re.IGNORECASE)
_FOOTNOTE = re.compile(r"#|\*|```|(?:source|notes?|printed|generated|exported|created|page|end)\b", re.IGNORECASE)
_RULE = re.compile(r"[-=_:+ ]*(?:---|===|___)[-=_:+ ]*|```\w*")
_UNITS = {"", "-", "utc", "z", "local", "lt", "hhmm", "hh:mm", "deg", "°", "m/min", "icao", "iata", "y/n", "#"}
_UNITS |= {*METRES, *MINUTES, *PEOPLE}
_DIGIT = re.compile(r"\d")


def split_rows(
    sheet: Sheet, header: Header, later_headers: Mapping[int, Header], options: ImportOptions, chosen: bool = False
) -> list[InputTable]:
    """One table for each header that has rows. Every other row is entered in the ledger that they share."""
    ledger = Ledger(sheet.name, header.kind, len(sheet.rows) - bool(header.header_row), plain=sheet.plain)

    def empty_table(section: Header) -> InputTable:
        names = list(section.names)
        if sheet.separator != ",":  # only with commas can a cell too many be a value that was cut in two
            names += [""] * (max(map(len, sheet.rows), default=0) - len(names))
        values = {field: {**header.values.get(field, {}), **options.values.get(field, {})} for field in TOPICS}
        return InputTable(
            sheet, section.kind, section.header_row, names, section.fields, [], ledger, options, values, chosen
        )

    tables = [empty_table(header)]
    heading = ""
    header_cells = sheet.rows[header.header_row - 1] if header.header_row else []
    widths = Counter(map(len, sheet.rows[header.header_row :]))
    for number, cells in enumerate(sheet.rows, 1):
        table = tables[-1]
        filled = list(filter(None, cells))
        if number == header.header_row:
            continue
        if filled and sheet.exact and number > header.header_row:
            _add(table, InputRow(number, cells, heading), widths)
        elif not filled or _is_ruled_line(filled):
            ledger.skip(number, "an empty row.")
        elif number < header.header_row:
            heading = f"{heading} {' '.join(filled)}".strip()
            has_times = sum(bool(re.search(r"\d:\d\d", cell)) for cell in filled) > 1
            level = Level.WARNING if has_times and len(cells) == len(header_cells) else Level.ROUTINE
            ledger.skip(number, "stands above the header, and was not read.", row_text(cells), level)
        elif cells == header_cells:
            ledger.skip(number, "the header again.")
        elif not table.rows and _is_units(filled):
            ledger.skip(number, "a row of units.", row_text(cells))
            table.names = _with_units(table.names, cells)
        elif filled[0][0].isalpha() and _is_total(table, cells, filled):
            ledger.skip(number, f"'{shorten(row_text(filled))}' is a total.", row_text(cells))
        elif len(filled) <= 2 and _is_remark(table, cells, filled):
            heading = " ".join(filled)
            level = Level.ROUTINE if _FOOTNOTE.match(heading) else Level.WARNING
            ledger.skip(number, f"'{shorten(heading)}' was read as a heading or a footnote.", heading, level)
        elif number in later_headers:
            tables.append(empty_table(later_headers[number]))
            ledger.skip(number, "the header of another section.", row_text(cells))
        else:
            _add(table, InputRow(number, cells, heading), widths)
    return [table for table in tables if table.rows] or tables[:1]


def may_pass_for_no_data(name: str) -> bool:
    """Whether a row that starts with this name might be taken for a total, a note, a rule, units or the header."""
    is_wordy = len(name.split()) > 3 or name.lower() == "gate"
    return bool(is_wordy or _TOTAL.match(name) or _FOOTNOTE.match(name) or _is_ruled_line([name]) or _is_units([name]))


def _is_ruled_line(filled: list[str]) -> bool:
    return filled[0][0] in "-=_:+`" and all(map(_RULE.fullmatch, filled))


def _with_units(names: Sequence[str], units: list[str]) -> list[str]:
    """The names, each with its unit where that changes how the column is read."""
    significant = {*METRES, "utc", "z"} - {"m"}
    padded = [*units, *[""] * len(names)]
    return [
        f"{name} ({unit})" if unit.lower().strip("()[]") in significant else name
        for name, unit in zip(names, padded, strict=False)
    ]


def _add(table: InputTable, row: InputRow, widths: Counter[int]) -> None:
    width = len(table.names)
    cells = row.cells
    if len(cells) > width and any(cells[width:]):
        problem = f"has {len(cells)} cells and the header has {width}. Put quotes around a value that holds a comma."
        table.ledger.add(Remark(row.number, Outcome.SKIPPED, Level.BAD, f"the row {problem}", "", "", row_text(cells)))
        return
    if len(cells) < width:
        if table.sheet.separator and widths[width] > 4 * widths[len(cells)] and any(table.names[len(cells) :]):
            table.ledger.flag(row.number, "the row has fewer cells than the others. Check that none is missing.")
        row = row._replace(cells=cells + [""] * (width - len(cells)))
    table.rows.append(row)


def _is_units(filled: list[str]) -> bool:
    units = [cell.lower().strip("()[]") for cell in filled]
    known = all(unit in _UNITS or re.fullmatch(r"[ymdh]{2,4}(?:[-/.: ][ymdhs]{2,4})+", unit) for unit in units)
    return known and filled not in (["M"], ["H"], ["Z"])  # those are gates


def _times(table: InputTable, cells: list[str]) -> list[str]:
    columns = [column for field, column in table.fields.items() if field in TIME_FIELDS]
    return [cells[column] for column in columns if column < len(cells) and cells[column]]


def _is_total(table: InputTable, cells: list[str], filled: list[str]) -> bool:
    if not _TOTAL.match(filled[0]):
        return False
    numbered = _DIGIT.search(filled[0])  # SUM 12 may be a flight
    return not any((numbered or ":" in cell) and guess_timestamp(cell) for cell in _times(table, cells))


def _is_remark(table: InputTable, cells: list[str], filled: list[str]) -> bool:
    """Prose or a date on a row of its own. A lone `T17` is a row cut short, and a lone `Stand 4` is a gate."""
    if any((stamp := guess_timestamp(cell)) and stamp.minute is not None for cell in _times(table, cells)):
        return False
    text = filled[0]
    if table.kind == GATES:
        marked = _FOOTNOTE.match(text) and (":" in text or " " in text) and not re.fullmatch(r"\S+ ?\d+", text)
        return bool(marked) or (len(filled) == 1 and len(text.split()) > 3)
    if _FOOTNOTE.match(text):
        return len(filled) == 1 or table.kind == SCHEDULE
    dated = (stamp := guess_timestamp(text)) is not None and stamp.day is not None
    prose = len(re.findall(r"[^\W\d]{3,}", text)) > 1 or bool(re.fullmatch(r"\d+ [^\W\d]{4,}.*", text))
    return len(filled) == 1 and (dated or prose or english_key(text) in ("arrival", "departure"))
