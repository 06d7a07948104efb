"""Plans made in one pass through the day: the two baselines, and the search's starts."""

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.stays import NO_STAY
from gateplanner.solver.task import Task

# A stay takes the gate of the lowest rank. These offsets are larger than any time, and so outrank idle time.
_NEVER_USED = -(1 << 40)
_SPARES_A_TOW = -(2 << 40)
_NEEDS_A_BUS = 4 << 40


def packing_greedy(case: Case, plan: Plan | None = None) -> Plan:
    """The paper's baseline: each turn takes the allowed gate that fell free last. Pins and tows in `plan` stay."""
    task = Task.of(case, plan)
    return task.placed(construct(task, packing=True))


def longest_idle(case: Case, plan: Plan | None = None) -> Plan:
    """Each turn takes the allowed gate that has been idle longest. Pins and tows in `plan` stay."""
    task = Task.of(case, plan)
    return task.placed(construct(task))


def construct(task: Task, *, keep: Ints | None = None, within: Bools | None = None, packing: bool = False) -> Ints:
    """A gate for each stay that breaks no rule, contact gates first.

    Stays hold on to their gate in `keep` while that breaks nothing; the others choose among `within[stay]`.
    Aircraft that are on the ground already hold on first.
    """
    stays = task.stays
    gates = task.fixed_gates.copy()
    allowed = task.allowed.copy()
    if keep is not None:
        task.take_if_allowed(gates, allowed, np.where(task.on_the_ground, keep, UNGATED))
        task.take_if_allowed(gates, allowed, task.last_stands)
        task.take_if_allowed(gates, allowed, keep)
    elif within is None:
        task.take_if_allowed(gates, allowed, task.last_stands)

    free_since = np.full(task.gate_count, _NEVER_USED)
    bus_rank = task.case.terminal.remote * _NEEDS_A_BUS
    has_passengers = stays.has_passengers
    for stay in range(len(stays)):
        if gates[stay] == UNGATED and task.free[stay]:
            options = np.flatnonzero(allowed[stay] if within is None else allowed[stay] & within[stay])
            if not len(options):
                continue
            rank = (-free_since if packing else free_since) + bus_rank * has_passengers[stay]
            previous = stays.previous[stay]
            if previous != NO_STAY and gates[previous] != UNGATED:
                rank[gates[previous]] += _SPARES_A_TOW
            gates[stay] = options[rank[options].argmin()]
            task.exclude(allowed, stay, int(gates[stay]))
        if gates[stay] != UNGATED:
            free_since[gates[stay]] = stays.end[stay]
    return gates
