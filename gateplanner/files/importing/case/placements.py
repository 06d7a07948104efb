"""Between a plan and its gates by name."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gateplanner.files.importing.movements.records import GateNames, PlacedTurn, Placement
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.plan import DEPARTURE, UNGATED, Plan


def placements_of(terminal: Terminal, plan: Plan) -> list[Placement]:
    def names(gates: list[int]) -> GateNames:
        arrival, parking, departure = map(terminal.name_of, gates)
        return arrival, parking, departure

    arrays = (plan.gates, plan.split, plan.pinned, plan.published, plan.pinned_parts)
    return [
        Placement(names(gates), split, pinned, names(published), pinned_parts=parts)
        for gates, split, pinned, published, parts in zip(*(array.tolist() for array in arrays), strict=True)
    ]


def build_plan(case: Case, entries: Sequence[PlacedTurn]) -> Plan:
    """A name that the terminal lacks is no gate. Where a row does not say what was published, its gates were."""
    finder = NameFinder(case.terminal.names)
    names = {name for _, placed, _ in entries for name in (*placed.gates, *(placed.published or ()))}
    position = {name: case.terminal.index.get(finder.find(name) or "", UNGATED) for name in names}
    positions = [[position[name] for name in entry.placement.gates] for entry in entries]
    gates = np.array(positions, np.int32).reshape(-1, 3)
    split = np.array([entry.placement.split for entry in entries], bool)
    pinned = np.array([entry.placement.pinned for entry in entries], bool)
    parts = np.array([entry.placement.pinned_parts for entry in entries], np.int64)
    plan = consistent_plan(case, Plan(gates, split, pinned, np.full_like(gates, UNGATED), parts))
    for turn in np.flatnonzero(split & ~plan.split).tolist():
        if set(gates[turn]) - {plan.gate[turn], UNGATED}:
            towed = " > ".join(dict.fromkeys(filter(None, entries[turn].placement.gates)))
            entries[turn].flag("is a tow that the tow rule has no time for. The turn stays at its first gate.", towed)
    lacks_gate = np.flatnonzero((pinned & ~plan.pinned) | (plan.held & (plan.gates == UNGATED)).any(1))
    for turn in lacks_gate.tolist():
        entries[turn].flag("the turn is pinned but has no gate, so it is not pinned.")
    published = plan.gates.copy()
    lost_tow = split & ~plan.split & case.traffic.arrives & case.traffic.departs
    published[lost_tow, DEPARTURE] = gates[lost_tow, DEPARTURE]
    for row, entry in enumerate(entries):
        if entry.placement.published is not None:
            published[row] = [position[name] for name in entry.placement.published]
    return replace(plan.with_pins(lacks_gate, False), published=published)


def placed_turns(case: Case, plan: Plan) -> list[PlacedTurn]:
    placements = placements_of(case.terminal, plan)
    return [PlacedTurn(turn, placement) for turn, placement in zip(case.turns, placements, strict=True)]
