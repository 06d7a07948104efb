"""Putting parked aircraft back on their remote stands after a search.

No passenger is told where an aircraft parks, so such a move has no price, and a search shuffles them for nothing.
"""

from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import PARKING, UNGATED, Plan
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.solver.construction import construct
from gateplanner.solver.task import Task

_WORTH_A_MOVE_MIN = 1.0
"""Of expected waiting for its old stand."""


def with_parking_kept(case: Case, given: Plan, found: Plan) -> Plan:
    """`found` with fewer parked aircraft moved, unless that would break or cost more, or wait more than both plans."""
    if not (given.split & found.split).any():
        return found
    before = analyse(case, given)
    after = analyse(case, found)
    task = Task.of(case, found)
    kept = analyse(case, task.placed(_put_back(task, before, after)))
    is_sound = kept.score.rank[:3] == after.score.rank[:3] and kept.score.soft_cost <= after.score.soft_cost
    is_calm = kept.score.shown_conflict_min <= max(before.score.shown_conflict_min, after.score.shown_conflict_min)
    return kept.plan if is_sound and is_calm else found


def _put_back(task: Task, before: Analysis, after: Analysis) -> Ints:
    """A gate for each stay. Those that cannot go back keep their new stand, or else take another remote one."""
    stays = task.stays
    is_remote = np.append(task.case.terminal.remote, False)
    old_stay = before.stays.index[stays.turn, PARKING]
    old_gates = before.gates[old_stay]
    is_loose = (stays.column == PARKING) & is_remote[after.gates] & (after.gates != old_gates)
    was_calm = before.plan.split[stays.turn] & (before.wait_min[old_stay] < _WORTH_A_MOVE_MIN)

    soft_cost = task.rulebook.soft_cost
    is_no_dearer = soft_cost <= soft_cost[np.arange(len(stays)), after.gates][:, None]
    within = (is_loose[:, None] & is_remote & is_no_dearer)[:, :-1]
    gates = np.where(is_loose, UNGATED, after.gates)
    allowed = task.allowed & within
    for stay in np.flatnonzero(gates != UNGATED).tolist():
        task.exclude(allowed, stay, int(gates[stay]))
    for wanted in (np.where(was_calm, old_gates, UNGATED), after.gates):
        task.take_if_allowed(gates, allowed, wanted)
    loose_turns = replace(task, movable=np.isin(np.arange(len(task.plan)), stays.turn[is_loose]))
    return np.where(is_loose, construct(loose_turns, keep=gates, within=within), after.gates)
