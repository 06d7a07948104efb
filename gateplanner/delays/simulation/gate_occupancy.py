"""Until when each gate is taken, in each of many runs.

The `Rulebook` tests pairs of stays at their scheduled times, so it cannot judge a simulated day. The one pair rule that
is physical, that two aircraft cannot share apron space, comes from the same `Blocking` table as the rulebook's does.
"""

import numpy as np

from gateplanner.delays.simulation.visits import Minutes
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED


def blocked_gates(case: Case) -> Ints:
    """[n, size, gate + 1]: the nth gate that an aircraft of that size blocks from that gate, or UNGATED."""
    blocks = np.arange(len(SIZES))[:, None, None] >= case.airport.blocking.blocks_from
    size, gate, other = np.nonzero(blocks)
    table = np.full((blocks.sum(2).max(initial=0), len(SIZES), len(case.terminal.gates) + 1), UNGATED)
    table[(blocks.cumsum(2) - 1)[size, gate, other], size, gate] = other
    return table


class GateOccupancy:
    """When each gate falls free, in each run.

    Arguments broadcast against each other. UNGATED indexes an extra last gate, which is always free.
    """

    def __init__(self, blocked: Ints, runs: int) -> None:
        self._blocked = blocked
        self._runs = runs
        self._occupied = np.full(blocked.shape[2] * runs, -np.inf, np.float32)
        self._unusable = self._occupied.copy() if len(blocked) else self._occupied
        """Occupied, or blocked by the aircraft on another gate."""

    def free_at(self, gate: Ints, size: Ints, run: Ints) -> Minutes:
        """The earliest time that an aircraft of this size can dock."""
        free = self._unusable.take(gate * self._runs + run)
        for others in self._blocked:
            free = np.maximum(free, self._occupied.take(others[size, gate] * self._runs + run))
        return free

    def hold(self, gate: Ints, size: Ints, run: Ints, until: Minutes) -> None:
        """Occupy a gate, and make those that the aircraft blocks unusable."""
        cell = gate * self._runs + run
        self._occupied[cell] = until
        if len(self._blocked):
            self._unusable[cell] = until
        for others in self._blocked:
            cell = others[size, gate] * self._runs + run
            self._unusable[cell] = np.maximum(self._unusable.take(cell), until)
        self._occupied[-self._runs :] = -np.inf
        self._unusable[-self._runs :] = -np.inf
