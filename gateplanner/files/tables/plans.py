"""A plan file: turns by name, each with its gate."""

from dataclasses import replace

import numpy as np

from gateplanner.files.reading.table import BadCell, Row, Table
from gateplanner.files.records import Entry, Origin
from gateplanner.files.report import Report, listed
from gateplanner.files.tables.placements import (
    GATE_FIELDS,
    NameFinder,
    means_no_gate,
    placements_of,
    plan_of,
    read_placement,
)
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.words import counted


def read_plan_table(table: Table, case: Case, base: Plan, report: Report) -> Plan:
    """What the table does not say stays as in `base`: other turns, published gates, and pins of unmoved turns."""
    turns = NameFinder(case.index)
    gates = NameFinder(case.terminal.names)
    entries = [Entry(turn, placed) for turn, placed in zip(case.turns, placements_of(case, base), strict=True)]
    rows: dict[int, int] = {}

    def read(row: Row) -> int:
        name = turns.find(table.required(row, "turn"))
        if name is None:
            raise BadCell("turn", "is not a turn of the schedule. Correct it, or give the plan's own schedule.")
        at = case.index[name]
        if at in rows:
            raise BadCell("turn", f"is also in row {rows[at]}. Keep one of the two rows.")
        for field in GATE_FIELDS:
            if not (gates.find(table.text(row, field)) or means_no_gate(table.text(row, field))):
                raise BadCell(field, "is not a gate of the layout. Correct it, add the gate, or leave the cell empty.")
        placed = read_placement(table, row)
        if placed.published is None:
            placed = placed._replace(published=entries[at].placement.published)
        entries[at] = Entry(case.turns[at], placed, (Origin(table.ledger, row.number),))
        rows[at] = row.number
        return at

    if absent := sorted(set(range(len(case.turns))) - set(table.read(read))):
        names = listed(case.turns[at].id for at in absent)
        report.warn(f"{table.sheet.name} does not list {counted(len(absent), 'turn')}, left as before: {names}.")
    plan = plan_of(case, entries)
    if "pinned" in table:
        return plan
    if (lifted := base.pinned & plan.moved_from(base)).any():
        names = listed(case.turns[at].id for at in np.flatnonzero(lifted))
        report.warn(f"{table.sheet.name} moves pinned turns, which are no longer pinned: {names}.")
    return replace(plan, pinned=base.pinned & ~lifted)
