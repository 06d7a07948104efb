"""The short list by gate that a ramp lead prints or reads in Excel: a sheet for each large pier."""

import io
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import compress
from pathlib import Path
from typing import Any

lazy import xlsxwriter

from gateplanner.files.atomic import write_atomic
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.gate_list import by_gate_grid
from gateplanner.files.exporting.grid import Grid, When
from gateplanner.files.exporting.handover import changes_grid
from gateplanner.files.exporting.piers import NO_PIER, group_piers, piers_title
from gateplanner.files.exporting.printing.printout import Printout, period_of
from gateplanner.files.exporting.workbook import HEADER_STYLE, write_cell
from gateplanner.files.importing.movements.records import CLOSED_PART
from gateplanner.files.importing.sheets.plain import RAMP_LIST_HEADER, RAMP_LIST_MARK
from gateplanner.model.project import Project
from gateplanner.model.schedule.clock import Clock

_Row = Mapping[str, Any]
"""Of the list by gate, by the names of its columns."""
_SHEET_GATES = 26
_HEADER_ROW = 2
_WIDEST = 26
"""Longer text wraps, so that the sheet need not shrink much to fit a page."""
_A4 = 9
_LONGEST_SHEET_NAME = 31


def write_ramp_list(project: Project, path: str | Path, excerpt: Excerpt = WHOLE) -> None:
    """It has too little to be a plan, so the importer knows it by its mark or its headings, and refuses it."""
    printout = Printout(project, excerpt)
    by_pier = _rows_by_pier(project, excerpt)
    gate_counts = {pier: len({row["gate"] for row in rows}) for pier, rows in by_pier.items()}
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        for piers in group_piers(gate_counts, _SHEET_GATES) or [[]]:
            grid = _short_grid([row for pier in piers for row in by_pier[pier]])
            _write_sheet(book, printout, piers_title(piers), grid)
    write_atomic(path, data.getvalue())


def _rows_by_pier(project: Project, excerpt: Excerpt) -> dict[str, list[_Row]]:
    """Piers and gates in the order of the Gantt."""
    terminal = project.case.terminal
    grid = by_gate_grid(project.case, project.plan, excerpt, all_rows=True)
    by_gate: dict[str, list[_Row]] = defaultdict(list)
    for cells in grid.rows:
        row: _Row = dict(zip(grid.header, cells, strict=True))
        earlier = by_gate[row["gate"]]
        if earlier and _stays_put(earlier[-1], row):
            row = _as_one(earlier.pop(), row)
        earlier.append(row)
    for row in _moved_away(project, excerpt):
        by_gate[row["gate"]].append(row)
    by_pier = {
        pier: [row for gate in gates for row in by_gate[terminal.names[gate]]] for pier, gates in terminal.piers.items()
    }
    by_pier[NO_PIER] = by_gate[""]
    return {pier: rows for pier, rows in by_pier.items() if rows}


def _stays_put(first: _Row, second: _Row) -> bool:
    """Of two rows at one gate: they are parts of a turn with no tow between them."""
    is_one_turn = bool(first["gate"] and first["turn"]) and first["turn"] == second["turn"]
    return is_one_turn and first["end"] == second["start"]


def _as_one(first: _Row, second: _Row) -> _Row:
    merged = {name: first[name] or second[name] for name in first}
    notes = dict.fromkeys(filter(None, (first["note"], second["note"])))
    return merged | {"start": first["start"], "end": second["end"], "note": "; ".join(notes)}


def _moved_away(project: Project, excerpt: Excerpt) -> Iterator[_Row]:
    """A row without times at the published gate of each flight that has left its pier, which would else just vanish."""
    case = project.case
    pier_of = {case.terminal.names[gate]: pier for pier, gates in case.terminal.piers.items() for gate in gates}
    chosen = set(compress(case.terminal.names, excerpt.gates(case)))
    grid = changes_grid(case, project.plan, excerpt)
    for cells in grid.rows:
        change: _Row = dict(zip(grid.header, cells, strict=True))
        old_gate = change["published_gate"]
        if old_gate in chosen and pier_of[old_gate] != pier_of.get(change["gate"]):
            time = case.clock.hhmm(change["time"].minutes)
            flight = "arrival_flight" if change["direction"] == "A" else "departure_flight"
            note = f"NOT HERE: the {time} has moved to {change['gate'] or 'no gate yet'}"
            yield defaultdict(str, {"gate": old_gate, flight: change["flight"], "note": note})


def _short_grid(rows: Sequence[_Row]) -> Grid:
    """After the flights, a column that is empty throughout is left out."""
    first = (
        [row["gate"] or "no gate" for row in rows],
        [row["start"] for row in rows],
        [row["end"] for row in rows],
        [_flight(row["arrival_flight"], "from", row["origin"]) for row in rows],
        [_flight(row["departure_flight"], "to", row["destination"]) for row in rows],
    )
    columns = dict(zip(RAMP_LIST_HEADER, first, strict=True))
    columns |= {
        "Type": [row["aircraft"] for row in rows],
        "Registration": [row["registration"] for row in rows],
        "Tow": [_tows(row) for row in rows],
        "Changed from": [row["changed_from"] for row in rows],
        "Note": [_note(row) for row in rows],
    }
    return Grid.of(columns, always=RAMP_LIST_HEADER)


def _flight(number: str, word: str, airport: str) -> str:
    return f"{number} {word} {airport}".strip() if airport else number


def _tows(row: _Row) -> str:
    ends = (("from", row["towed_from"]), ("to", row["towed_to"]))
    return "; ".join(f"{word} {stand}" for word, stand in ends if stand)


def _note(row: _Row) -> str:
    reason: str = row["note"]
    if row["part"] != CLOSED_PART:
        return reason
    return f"closed: {reason}" if reason else "closed"


def _write_sheet(book: Any, printout: Printout, piers: str, grid: Grid) -> None:
    """The title, the stamp and the headings stay in view, and are on every printed page."""
    clock = printout.project.case.clock
    sheet = book.add_worksheet(_sheet_name(piers, book.sheetnames))
    titles = (
        (" · ".join(filter(None, (piers, printout.title))), {"bold": True, "font_size": 14}),
        (f"{RAMP_LIST_MARK} · {period_of(printout, printout.span)} · {printout.stamp}", {"font_size": 8}),
    )
    for line, (title, style) in enumerate(titles):
        write_cell(sheet, line, 0, title, clock, None, book.add_format(style))
    sheet.write_row(_HEADER_ROW, 0, grid.header, book.add_format(HEADER_STYLE))
    time_format = _time_format(grid, clock)
    for column, name in enumerate(grid.header):
        texts = [time_format if isinstance(row[column], When) else str(row[column] or "") for row in grid.rows]
        sheet.set_column(column, column, min(max(map(len, [name, *texts])) + 3, _WIDEST))
    _write_rows(book, sheet, grid, clock, time_format)
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    sheet.autofilter(_HEADER_ROW, 0, _HEADER_ROW + len(grid.rows), len(grid.header) - 1)
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.set_margins(left=0.4, right=0.4, top=0.4, bottom=0.6)
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0, _HEADER_ROW)
    sheet.set_footer("&RPage &P of &N")


def _write_rows(book: Any, sheet: Any, grid: Grid, clock: Clock, time_format: str) -> None:
    """With a rule above the first row of each gate."""
    styles = {}
    for opens_gate in (False, True):
        shared = {"top": int(opens_gate), "align": "left", "valign": "top"}
        time = book.add_format(shared | {"num_format": time_format})
        text = book.add_format(shared | {"num_format": "@", "text_wrap": True})
        styles[opens_gate] = (time, text)
    gate = None
    for line, cells in enumerate(grid.rows, _HEADER_ROW + 1):
        time, text = styles[cells[0] != gate]
        gate = cells[0]
        for column, cell in enumerate(cells):
            if cell:
                write_cell(sheet, line, column, cell, clock, time, text)
            else:
                sheet.write_blank(line, column, None, text)


def _time_format(grid: Grid, clock: Clock) -> str:
    """With the day only if there is more than one."""
    days = {clock.local(cell.minutes).date() for row in grid.rows for cell in row if isinstance(cell, When)}
    return "dd mmm hh:mm" if len(days) > 1 else "hh:mm"


def _sheet_name(piers: str, taken: Collection[str]) -> str:
    """Excel bars some signs, long names, `History`, and names that differ only in letter case."""
    stem = re.sub(r"[^\w ,.-]", " ", piers).strip() or "Ramp list"
    barred = {"history", *map(str.lower, taken)}
    name = stem[:_LONGEST_SHEET_NAME]
    number = 1
    while name.lower() in barred:
        number += 1
        ending = f" ({number})"
        name = stem[: _LONGEST_SHEET_NAME - len(ending)] + ending
    return name
