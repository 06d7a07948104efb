"""Walking distances: a square table, a list of pairs, or a network of walkways."""

import math
from collections.abc import Sequence

import numpy as np

from gateplanner.files.importing.report import ImportReport, Level, Outcome, Remark, listed
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.files.importing.values.numbers import UnreadableValue, is_missing, parse_number
from gateplanner.files.importing.vocabulary.fields import LABELS
from gateplanner.files.importing.vocabulary.header_keys import metres_per_unit
from gateplanner.files.importing.vocabulary.units import METRES
from gateplanner.files.limits import MAX_DISTANCE_GATES
from gateplanner.model.airport.terminal import MAX_WALK_M, Distances, Walkway
from gateplanner.model.limits import check_limit


def read_distances(table: InputTable, gates: Sequence[str], report: ImportReport) -> Distances | None:
    """Names are spelled as in `gates` where they are found there."""
    finder = NameFinder(gates)
    known, names = _matrix(table, finder, report) if LABELS in table else _pairs(table, finder)
    check_limit(len(names), MAX_DISTANCE_GATES, f"gates in {table.sheet.name}", "Plan one terminal at a time.")
    position = {name: at for at, name in enumerate(names)}
    metres = np.full((len(names), len(names)), np.nan)
    for start, row in known.items():
        metres[position[start], [position[end] for end in row]] = list(row.values())
    if gates:
        if unknown := [name for name in names if finder.find(name) is None]:
            report.warn(f"{table.sheet.name} has distances for gates that the layout lacks: {listed(unknown)}.")
        given = ~np.isnan(metres) | ~np.isnan(metres.T) | np.eye(len(names), dtype=bool)
        if absent := [name for name in gates if name not in position]:
            report.warn(f"{table.sheet.name} has no distances for {listed(absent)}. Their walks are estimated.")
        if len(gaps := np.argwhere(np.triu(~given))):
            pairs = listed((f"{names[start]} to {names[end]}" for start, end in gaps), 3)
            report.warn(f"{table.sheet.name} has no distance either way for {pairs}. These walks are estimated.")
    return Distances(tuple(names), metres) if names else None


def _matrix(
    table: InputTable, finder: NameFinder, report: ImportReport
) -> tuple[dict[str, dict[str, float]], list[str]]:
    labels = NameFinder(table.column(LABELS))
    columns: dict[str, int] = {}
    for column, header in enumerate(table.names):
        name = finder.find(header) or labels.find(header) if header and column != table.fields[LABELS] else None
        if name is not None and columns.setdefault(finder.find(name) or name, column) != column:
            reason = "heads two columns. Keep one of them."
            table.ledger.remarks.append(Remark(table.header_row, Outcome.ATTENTION, Level.BAD, reason, "", header))
    cells = {row.cells[column] for row in table.rows for column in columns.values()}
    mark = table.decimal_mark(list(cells))
    title = table.rows[0].heading if table.rows else ""
    scale = metres_per_unit(f"{title} {table.name_of(LABELS)}")
    values: dict[str, float | UnreadableValue] = {}
    for cell in cells:
        try:
            values[cell] = np.nan if is_missing(cell) or cell.lower() == "x" else _metres(cell, mark, scale)
        except UnreadableValue as error:
            values[cell] = error
    known: dict[str, dict[str, float]] = {}

    def read(row: InputRow) -> str:
        label = table.required(row, LABELS)
        name = finder.find(label) or label
        if name in known:
            raise BadCell(LABELS, "has a row already. Keep one of the two.")
        known[name] = {}
        for end, column in columns.items():
            value = values[row.cells[column]]
            if isinstance(value, UnreadableValue):
                table.ledger.add(Remark(row.number, Outcome.ATTENTION, Level.BAD, str(value), end, row.cells[column]))
            else:
                known[name][end] = value
                if len(row.cells[column]) > 1 and end != name and math.isnan(value):
                    table.ledger.flag(row.number, "was taken to mean that it is not known.", end, row.cells[column])
        return name

    names = list(dict.fromkeys([*table.read(read), *columns]))
    if one_way := [name for name in names if (name in known) != (name in columns)]:
        report.warn(
            f"{table.sheet.name} has only a row or only a column for {listed(one_way)}. "
            "Those walks are taken to be the same both ways."
        )
    return known, names


def _metres(cell: str, mark: str, scale: float) -> float:
    value = parse_number(cell, mark, METRES, scale)
    if not 0 <= value <= MAX_WALK_M:
        raise UnreadableValue(f"is out of range. Give metres from 0 to {MAX_WALK_M:,}.")
    return value


def _pairs(table: InputTable, finder: NameFinder) -> tuple[dict[str, dict[str, float]], list[str]]:
    known: dict[str, dict[str, float]] = {}

    def read(row: InputRow) -> tuple[str, str]:
        start, end, metres = _link(table, row, finder)
        if known.setdefault(start, {}).setdefault(end, metres) != metres:
            raise BadCell("metres", f"differs from an earlier row for {start} to {end}. Keep one of the two.")
        return start, end

    return known, list(dict.fromkeys(name for pair in table.read(read) for name in pair))


def _link(table: InputTable, row: InputRow, finder: NameFinder) -> tuple[str, str, float]:
    start, end = (finder.find(name) or name for name in (table.required(row, "from"), table.required(row, "to")))
    return start, end, table.required_number(row, "metres", 0, MAX_WALK_M)


def read_walkways(table: InputTable, gates: Sequence[str]) -> list[Walkway]:
    finder = NameFinder(gates)

    def read(row: InputRow) -> Walkway:
        return Walkway(*_link(table, row, finder), table.number(row, "speed_m_min", 1, 2_000, {"m/min": 1.0}))

    return list(table.read(read))
