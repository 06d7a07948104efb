"""Plans made in one pass through the day: the two baselines, and the search's starts."""

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.solver.task import Task

_LONG_AGO = -(1 << 40)


def packing_greedy(case: Case, plan: Plan | None = None) -> Plan:
    """The paper's baseline: each turn takes the allowed gate that fell free last. Pins and tows in `plan` stay."""
    task = Task.of(case, plan)
    return task.placed(fill(task, packing=True))


def longest_idle(case: Case, plan: Plan | None = None) -> Plan:
    """Each turn takes the allowed gate that has been idle longest. Pins and tows in `plan` stay."""
    task = Task.of(case, plan)
    return task.placed(fill(task))


def fill(task: Task, *, keep: Ints | None = None, within: Bools | None = None, packing: bool = False) -> Ints:
    """A gate for each stay that breaks no rule, contact gates first.

    Stays hold on to their gate in `keep` while that breaks nothing; the others choose among `within[stay]`.
    """
    stays = task.stays
    gates = task.fixed_gates.copy()
    allowed = task.allowed.copy()
    if keep is not None:
        for stay in np.flatnonzero(task.free & (keep != UNGATED)).tolist():
            if allowed[stay, keep[stay]]:
                gates[stay] = keep[stay]
                task.exclude(allowed, stay, int(keep[stay]))
    free_since = np.full(len(task.remote), _LONG_AGO)
    last_resort = task.remote * (-4 * _LONG_AGO)
    for stay in range(len(stays)):
        if gates[stay] == UNGATED and task.free[stay]:
            options = np.flatnonzero(allowed[stay] if within is None else allowed[stay] & within[stay])
            if not len(options):
                continue
            towed_from = gates[stays.previous[stay]] if stays.previous[stay] >= 0 else UNGATED
            wish = (-free_since if packing else free_since) + last_resort * (stays.share[stay] > 0)
            if towed_from != UNGATED:
                wish[towed_from] += 2 * _LONG_AGO
            gates[stay] = options[wish[options].argmin()]
            task.exclude(allowed, stay, int(gates[stay]))
        if gates[stay] != UNGATED:
            free_since[gates[stay]] = stays.end[stay]
    return gates
