"""The plan as one xlsx workbook: real dates, text that stays text, and headers that stay in view."""

import io
import math
from numbers import Real
from pathlib import Path
from typing import Any

lazy import xlsxwriter

from gateplanner.files.atomic import write_atomic
from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.gate_list import by_gate_grid
from gateplanner.files.exporting.grid import Grid, When
from gateplanner.files.exporting.handover import changes_grid, movements_grid, tows_grid
from gateplanner.files.exporting.plain_form import case_grids, plan_grid
from gateplanner.files.importing.vocabulary.fields import SCHEDULE
from gateplanner.files.spreadsheet import guard
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.scoring.short_stays import too_short
from gateplanner.model.stays import stays_of

HEADER_STYLE = {"bold": True, "bg_color": "#E8EDF3", "bottom": 1}
_WIDEST = 60
_TIME_WIDTH = 16


def write_workbook(
    case: Case, plan: Plan, path: str | Path, excerpt: Excerpt = WHOLE, *, all_rows: bool = False
) -> None:
    """The lists to hand over and the scores, then the case's other tables, so that the workbook opens as a case.

    An excerpt has only the lists, since the scores and the other tables belong to the plan as a whole.
    """
    tables = case_grids(case, plan) if excerpt == WHOLE else {SCHEDULE: plan_grid(case, plan, excerpt)}
    sheets = {
        "Plan": tables.pop(SCHEDULE),
        "Movements": movements_grid(case, plan, excerpt),
        "By gate": by_gate_grid(case, plan, excerpt, all_rows=all_rows),
        "Tows": tows_grid(case, plan, excerpt, all_rows=all_rows),
        "Changes": changes_grid(case, plan, excerpt),
    }
    if excerpt == WHOLE:
        sheets["Scores"] = _scores(case, plan)
    sheets |= {kind.capitalize(): grid for kind, grid in tables.items()}
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        header = book.add_format(HEADER_STYLE)
        time = book.add_format({"num_format": "yyyy-mm-dd hh:mm", "align": "left"})
        text = book.add_format({"num_format": "@"})  # so that editing the cell does not make 01 a number
        for name, grid in sheets.items():
            sheet = book.add_worksheet(name)
            _lay_out(sheet, grid, header)
            for row, cells in enumerate(grid.rows, 1):
                for column, cell in enumerate(cells):
                    write_cell(sheet, row, column, cell, case.clock, time, text)
    write_atomic(path, data.getvalue())


def _lay_out(sheet: Any, grid: Grid, style: Any) -> None:
    for column, name in enumerate(grid.header):
        sheet.write_string(0, column, _literal(name), style)
        cells = [row[column] for row in grid.rows[:200]]
        widths = map(_width, cells)
        sheet.set_column(column, column, min(max([len(name) + 2, *widths]) + 2, _WIDEST))
    sheet.freeze_panes(1, 1)
    sheet.autofilter(0, 0, len(grid.rows), len(grid.header) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def _width(cell: object) -> int:
    if isinstance(cell, When):
        return _TIME_WIDTH
    return len(cell) if isinstance(cell, str) else 8


def write_cell(sheet: Any, row: int, column: int, cell: object, clock: Clock, time: Any, text: Any) -> None:
    if isinstance(cell, When):
        local = clock.local(cell.minutes)
        if clock.minutes(local.replace(fold=0)) == cell.minutes:
            sheet.write_datetime(row, column, local, time)
        else:  # the second pass through a repeated hour, which a date cell cannot hold
            sheet.write_string(row, column, clock.text(cell.minutes), text)
    elif cell is True:
        sheet.write_string(row, column, "yes")
    elif isinstance(cell, str) and cell:
        sheet.write_string(row, column, _literal(cell), text)
    elif isinstance(cell, Real) and cell is not False and math.isfinite(cell):
        sheet.write_number(row, column, cell)


def _literal(text: str) -> str:
    """A text cell needs no guard, unless reading would take its own apostrophe for one."""
    return (guard(text) if text.startswith("'") else text).encode("utf-8", "replace").decode()


def _scores(case: Case, plan: Plan) -> Grid:
    score = evaluate(case, plan)
    figures = {
        "turns": "Turns",
        "gates": "Gates",
        "gates_used": "Gates used",
        "ungated": "Turns without a stand",
        "violations": "Rules broken",
        "remote": "Turns on remote stands",
        "tows": "Tows",
        "changes": "Turns moved from their published gate",
        "min_separation_min": "Shortest gap between two turns at a gate, minutes",
        "conflict_min": "Expected gate conflict, minutes",
        "conflict_pax_min": "Expected gate conflict, passenger minutes",
        "transit_pax_min": "Transit, passenger minutes",
        "objective": "Conflict and transit together, passenger minutes",
    }
    values = {name: getattr(score, name) for name in figures}
    rows: list[tuple[object, ...]] = [
        (words, "not available" if values[name] is None else values[name], name) for name, words in figures.items()
    ]
    rows += [
        ("Weight of conflict against transit", case.settings.alpha, "alpha"),
        ("Buffer, minutes", case.settings.buffer_min, "buffer_min"),
        ("Delay model", case.settings.delays.name, "delays"),
        ("Passenger counts are estimates", "yes" if score.passengers_estimated else "no", "passengers_estimated"),
        ("Walking times are estimates", "yes" if score.transit_estimated else "no", "transit_estimated"),
        ("Stays too short", int(too_short(stays_of(case, plan)).sum()), "short_stays"),
    ]
    return Grid(("figure", "value", "key"), rows)
