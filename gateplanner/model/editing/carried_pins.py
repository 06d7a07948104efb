"""The pins of carried-over aircraft. They hold what has begun, and the parts to come start at gates that are free."""

from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.editing.tows import split
from gateplanner.model.plan import ALL_PARTS, DEPARTURE, PARKING, UNGATED, UNTIL_TOWED_OFF, UNTIL_TOWED_ON, Plan
from gateplanner.model.scoring.alternatives import alternatives_for, free_gates
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.stays import may_split, tow_times


def pin_clashes(case: Case, plan: Plan) -> set[frozenset[int]]:
    """The rows of each pinned turn, and of each pair of them, that break a rule where they are pinned."""
    analysis = _pinned_alone(case, plan)
    turn = analysis.stays.turn
    broken = analysis.verdicts.broken
    pairs = zip(turn[analysis.pairs.first[broken]].tolist(), turn[analysis.pairs.second[broken]].tolist(), strict=True)
    return {frozenset([row]) for row in turn[analysis.misplaced].tolist()} | {*map(frozenset, pairs)}


def with_open_parts_free(case: Case, plan: Plan, is_open: Bools, midnight: int) -> Plan:
    """`is_open` is like `Plan.gates`, and marks the parts of pinned turns whose gate may still be chosen."""
    plan = plan.with_pins(np.flatnonzero(is_open.all(1)), False)
    plan = _with_pins_apart(case, plan, is_open, midnight)
    parts = np.select([is_open[:, PARKING], is_open[:, DEPARTURE]], [UNTIL_TOWED_OFF, UNTIL_TOWED_ON], ALL_PARTS)
    return consistent_plan(case, replace(plan, pinned_parts=parts))


def _with_pins_apart(case: Case, plan: Plan, is_open: Bools, midnight: int) -> Plan:
    """The mildest remedy comes first: another gate for a tow that is planned anyway, then a new tow.

    What neither of them mends is left as it is.
    """
    has_arrived = plan.pinned & is_open.any(1)
    for row in _clashing(case, plan, has_arrived & plan.split):
        plan = _at_free_gates(case, plan, row, is_open)
    _, tow_on = tow_times(case)
    may_be_towed = plan.split | (may_split(case) & case.traffic.departs & (tow_on >= midnight))
    for row in _clashing(case, plan, has_arrived & may_be_towed):
        towed = _at_free_gates(case, plan if plan.split[row] else split(case, plan, [row]), row, is_open)
        if pin_clashes(case, towed) < pin_clashes(case, plan):
            plan = towed
    return plan


def _pinned_alone(case: Case, plan: Plan) -> Analysis:
    return analyse(case, replace(plan, gates=np.where(plan.held, plan.gates, UNGATED)))


def _clashing(case: Case, plan: Plan, among: Bools) -> list[int]:
    """The last to arrive comes first."""
    rows = {row for clash in pin_clashes(case, plan) for row in clash if among[row]}
    return sorted(rows, key=lambda row: (case.traffic.start[row], row), reverse=True)


def _at_free_gates(case: Case, plan: Plan, row: int, is_open: Bools) -> Plan:
    """Each open part of a split turn that clashes goes to the best gate that no pinned turn needs, if there is one."""
    for column in np.flatnonzero(is_open[row]).tolist():
        pinned = _pinned_alone(case, plan)
        stay = int(pinned.stays.index[row, column])
        if pinned.stays.column[stay] != column or not pinned.broken[stay]:
            continue
        if gates := alternatives_for(pinned, stay).best():
            needs_bus = case.terminal.remote & pinned.stays.has_passengers[stay]
            displaces = ~free_gates(analyse(case, plan), stay)
            best = np.lexsort((displaces[gates], needs_bus[gates]))[0]
            plan = pinned.stays.moved(plan, {stay: gates[best]})
    return plan
