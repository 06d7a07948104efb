"""A plan file: turns by name, each with its gate."""

from dataclasses import replace

import numpy as np

from gateplanner.files.importing.case.placements import build_plan, placed_turns
from gateplanner.files.importing.case.plan_turns import PlanTurns
from gateplanner.files.importing.movements.records import PlacedTurn, RowRef
from gateplanner.files.importing.movements.turn_rows import read_placement
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.names import NameFinder, means_no_gate
from gateplanner.files.importing.vocabulary.fields import GATE_FIELDS, PUBLISHED_FIELDS
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.turn import TOW_FIELDS
from gateplanner.model.words import counted


def read_plan_table(table: InputTable, case: Case, base: Plan, report: ImportReport) -> Plan:
    """What the table does not say stays as in `base`: other turns, published gates, and pins of unmoved turns."""
    turns = PlanTurns(table, case)
    gates = NameFinder(case.terminal.names)
    base.check_fits(len(case.turns), len(case.terminal.gates))
    entries = placed_turns(case, base)
    rows: dict[int, int] = {}
    tow_columns = {name: at for name, at in table.other_columns().items() if name in TOW_FIELDS.values()}

    def read(row: InputRow) -> int | None:
        at = turns.find(row)
        if at is None:
            return None
        if at in rows:
            raise BadCell("turn", f"is also in row {rows[at]}. Keep one of the two rows.")
        for field in GATE_FIELDS:
            if not (gates.find(table.text(row, field)) or means_no_gate(table.text(row, field))):
                raise BadCell(field, "is not a gate of the layout. Correct it, add the gate, or leave the cell empty.")
        if any(row.cells[column] != str(getattr(case.turns[at], name) or "") for name, column in tow_columns.items()):
            table.flag(row, "turn", "has other tow times in the schedule, which stay. Open this file as the schedule.")
        placed = read_placement(table, row)
        if PUBLISHED_FIELDS[0] not in table:
            placed = placed._replace(published=entries[at].placement.published)
        entries[at] = PlacedTurn(case.turns[at], placed, (RowRef(table.ledger, row.number),))
        rows[at] = row.number
        return at

    if absent := sorted(set(range(len(case.turns))) - set(table.read(read))):
        names = listed(case.turns[at].id for at in absent)
        report.warn(f"{table.sheet.name} does not list {counted(len(absent), 'turn')}, left as before: {names}.")
    plan = build_plan(case, entries)
    if "pinned" in table:
        return plan
    if (lifted := plan.moves_pins_of(base)).any():
        names = listed(case.turns[at].id for at in np.flatnonzero(lifted))
        report.warn(f"{table.sheet.name} moves pinned turns, which are no longer pinned: {names}.")
    return replace(plan, pinned=base.pinned & ~lifted, pinned_parts=base.pinned_parts)
