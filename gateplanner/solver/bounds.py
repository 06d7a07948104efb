"""A lower bound on conflict: counting only consecutive turns makes it an assignment problem."""

from itertools import pairwise

import numpy as np
from scipy import optimize

from gateplanner.model.airport.conflict_curve import conflict_at
from gateplanner.model.arrays import Floats, Ints
from gateplanner.solver.budget import Budget
from gateplanner.solver.task import Task

_CHUNK = 900
"""Longer schedules are cut at their quietest moments. Conflicts across a cut are left out, so the bound holds."""


def least_conflict(task: Task, weights: Floats, budget: Budget) -> float | None:
    """No plan without tows that gates every turn and breaks no rule has less weighted conflict. None if stopped."""
    stays = task.stays
    gates = task.gate_count
    total = 0.0
    usable = np.where(task.free[:, None], task.allowed, task.fixed_gates[:, None] == np.arange(gates)).astype(
        np.float32
    )
    for low, high in pairwise(_cuts(stays.start)):
        if budget.stop.is_set():
            return None
        part = slice(low, high)
        count = high - low
        separation = stays.start[part] - stays.end[part, None]
        follows = (separation >= task.rulebook.buffer_min[part].min(1, keepdims=True)) & (
            usable[part] @ usable[part].T > 0
        )
        # Each stay (column) follows another (row), or is the first on one of the gates (the last rows).
        cost = np.zeros((count + gates, count))
        cost[:count] = np.where(
            follows, conflict_at(task.case.settings.conflict_table, separation) * weights[part], np.inf
        )
        try:
            total += float(cost[optimize.linear_sum_assignment(cost)].sum())
        except ValueError:  # no plan gates every turn
            return None
    return total


def _cuts(start: Ints) -> list[int]:
    cuts = [0]
    while len(start) - cuts[-1] > _CHUNK:
        earliest = cuts[-1] + _CHUNK // 2
        cuts.append(earliest + 1 + int(np.diff(start[earliest : cuts[-1] + _CHUNK]).argmax()))
    return [*cuts, len(start)]
