"""Sorting the rows of a sheet into data and everything else: titles, units, repeated headers, totals and footers."""

import re
from collections import Counter

from gateplanner.files.options import ImportOptions, Layout
from gateplanner.files.reading.headers import key, stamp_of
from gateplanner.files.reading.layout import layout_at, names_at
from gateplanner.files.reading.numbers import METRES, MINUTES, PEOPLE
from gateplanner.files.reading.sheets import Sheet
from gateplanner.files.reading.table import Row, Table, content_of
from gateplanner.files.reading.vocabulary import GATES, SCHEDULE, TIME_FIELDS, lacking
from gateplanner.files.report import Ledger, Level, Outcome, Remark, shorten

_TOTAL = re.compile(r"(?:grand |sub-?)?(?:totals?|sum|summe|gesamt|average|count)\b(?![-_]?\d)", re.IGNORECASE)
_FOOTNOTE = re.compile(r"#|\*|```|(?:source|notes?|printed|generated|exported|created|page|end)\b", re.IGNORECASE)
_RULE = re.compile(r"[-=_:+ ]*(?:---|===|___)[-=_:+ ]*|```\w*")
_UNITS = {"", "-", "utc", "z", "local", "lt", "hhmm", "hh:mm", "deg", "°", "m/min", "icao", "iata", "y/n", "#"}
_UNITS |= {*METRES, *MINUTES, *PEOPLE}
_DIGIT = re.compile(r"\d")


def tables_in(sheet: Sheet, layout: Layout, options: ImportOptions, chosen: bool = False) -> list[Table]:
    """One table, or one for each section where arrivals and departures stand under headers of their own."""
    ledger = Ledger(sheet.name, layout.kind, len(sheet.rows) - bool(layout.header_row))

    def begin(layout: Layout) -> Table:
        names = names_at(sheet, layout.kind, layout.header_row)
        if sheet.separator != ",":  # only with commas can a cell too many be a value that was cut in two
            names += [""] * (max(map(len, sheet.rows), default=0) - len(names))
        return Table(sheet, layout.kind, layout.header_row, names, layout.fields, [], ledger, options, chosen)

    tables = [begin(layout)]
    heading = ""
    header = sheet.rows[layout.header_row - 1] if layout.header_row else []
    widths = Counter(map(len, sheet.rows[layout.header_row :]))
    for number, cells in enumerate(sheet.rows, 1):
        table = tables[-1]
        filled = list(filter(None, cells))
        if number == layout.header_row:
            continue
        if not filled or (filled[0][0] in "-=_:+`" and all(map(_RULE.fullmatch, filled))):
            ledger.skip(number, "an empty row.")
        elif number < layout.header_row:
            heading = f"{heading} {' '.join(filled)}".strip()
            timed = sum(bool(re.search(r"\d:\d\d", cell)) for cell in filled) > 1
            level = Level.WARNING if timed and len(cells) == len(header) else Level.ROUTINE
            ledger.skip(number, "stands above the header, and was not read.", content_of(cells), level)
        elif cells == header:
            ledger.skip(number, "the header again.")
        elif not table.rows and _is_units(filled):
            ledger.skip(number, "a row of units.", content_of(cells))
            units = [*cells, *[""] * len(table.names)]
            telling = {*METRES, "utc", "z"} - {"m"}
            table.names = [
                f"{name} ({unit})" if unit.lower().strip("()[]") in telling else name
                for name, unit in zip(table.names, units, strict=False)
            ]
        elif filled[0][0].isalpha() and _is_total(table, cells, filled):
            ledger.skip(number, f"'{shorten(content_of(filled))}' is a total.", content_of(cells))
        elif len(filled) <= 2 and _is_remark(table, cells, filled):
            heading = " ".join(filled)
            level = Level.ROUTINE if _FOOTNOTE.match(heading) else Level.WARNING
            ledger.skip(number, f"'{shorten(heading)}' was read as a heading or a footnote.", heading, level)
        elif layout.kind == SCHEDULE and (section := _section(table, number, filled)):
            tables.append(begin(section))
            ledger.skip(number, "the header of another section.", content_of(cells))
        else:
            _add(table, Row(number, cells, heading), widths)
    return [table for table in tables if table.rows] or tables[:1]


def _add(table: Table, row: Row, widths: Counter[int]) -> None:
    width = len(table.names)
    cells = row.cells
    if len(cells) > width and any(cells[width:]):
        problem = f"has {len(cells)} cells and the header has {width}. Put quotes around a value that holds a comma."
        table.ledger.add(
            Remark(row.number, Outcome.SKIPPED, Level.BAD, f"the row {problem}", "", "", content_of(cells))
        )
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


def _times(table: Table, cells: list[str]) -> list[str]:
    columns = [column for field, column in table.fields.items() if field in TIME_FIELDS]
    return [cells[column] for column in columns if column < len(cells) and cells[column]]


def _is_total(table: Table, cells: list[str], filled: list[str]) -> bool:
    if not _TOTAL.match(filled[0]):
        return False
    numbered = _DIGIT.search(filled[0])  # SUM 12 may be a flight
    return not any((numbered or ":" in cell) and stamp_of(cell) for cell in _times(table, cells))


def _is_remark(table: Table, cells: list[str], filled: list[str]) -> bool:
    """Prose or a date on a row of its own. A lone `T17` is a row cut short, and a lone `Stand 4` is a gate."""
    if any((stamp := stamp_of(cell)) and stamp.minute is not None for cell in _times(table, cells)):
        return False
    text = filled[0]
    if table.kind == GATES:
        marked = _FOOTNOTE.match(text) and (":" in text or " " in text) and not re.fullmatch(r"\S+ ?\d+", text)
        return bool(marked) or (len(filled) == 1 and len(text.split()) > 3)
    if _FOOTNOTE.match(text):
        return len(filled) == 1 or table.kind == SCHEDULE
    dated = (stamp := stamp_of(text)) is not None and stamp.day is not None
    prose = len(re.findall(r"[^\W\d]{3,}", text)) > 1 or bool(re.fullmatch(r"\d+ [^\W\d]{4,}.*", text))
    return len(filled) == 1 and (dated or prose or key(text) in ("arrival", "departure"))


def _section(table: Table, number: int, filled: list[str]) -> Layout | None:
    if len(filled) < 2 or any(map(_DIGIT.search, filled)):
        return None
    layout = layout_at(table.sheet, table.options, SCHEDULE, number)
    return layout if len(layout.fields) > 1 and not lacking(SCHEDULE, layout.fields) else None
