"""The paper's ramp: each gate takes its aircraft in the planned order, however late they are."""

from collections import defaultdict

import numpy as np

from gateplanner.delays.simulation.visits import Docking, GateRequests, Visits, leave_time
from gateplanner.model.arrays import Ints
from gateplanner.model.progress import Monitor

_NOBODY = -1
"""Indexes an extra last row of the leaving times, which is minus infinity."""


class PlannedOrder:
    """Visits are grouped into rounds, each waiting only for earlier rounds, so that a round is a few array steps."""

    batch_cells = 250_000
    """How many [visit, run] to take at a time: this much stays in the processor's cache."""

    def __init__(self, visits: Visits) -> None:
        self._previous = visits.previous
        ahead = _ahead_of(visits)
        level: dict[int, int] = {_NOBODY: -1}
        rounds: dict[int, list[int]] = defaultdict(list)
        for visit, towed_from in enumerate(visits.previous.tolist()):
            level[visit] = 1 + max(level[other] for other in (towed_from, *ahead[visit]))
            rounds[level[visit]].append(visit)
        self._rounds: list[tuple[Ints, Ints]] = []
        for _, members in sorted(rounds.items()):
            width = max(1, *(len(ahead[visit]) for visit in members))
            padded = [ahead[visit] + [_NOBODY] * (width - len(ahead[visit])) for visit in members]
            self._rounds.append((np.array(members), np.array(padded).T))

    def dock(self, requests: GateRequests, monitor: Monitor) -> Docking:
        waits = np.empty_like(requests.request)
        docks = np.empty_like(requests.request)
        leave = np.full((len(docks) + 1, docks.shape[1]), -np.inf, np.float32)
        for rows, ahead in self._rounds:
            monitor.check()
            ready = requests.request[rows]
            if (self._previous[rows] >= 0).any():
                ready = np.maximum(ready, leave[self._previous[rows]])
            dock = ready
            for others in ahead:
                dock = np.maximum(dock, leave[others])
            docks[rows] = dock
            waits[rows] = dock - ready
            leave[rows] = leave_time(dock, requests.leave[rows], requests.grace[rows], requests.slope[rows, None])
        return Docking(waits, docks, leave[:-1])


def _ahead_of(visits: Visits) -> list[list[int]]:
    """The visits that each one waits for: the one before it on its gate, and the last that blocks it on each other."""
    blocks_from = visits.case.airport.blocking.blocks_from
    linked = [np.flatnonzero(row).tolist() for row in visits.case.airport.blocking.linked]
    latest: dict[int, dict[int, int]] = defaultdict(dict)  # gate -> size -> visit
    ahead: list[list[int]] = []
    for visit, (gate, size) in enumerate(zip(visits.gate.tolist(), visits.size.tolist(), strict=True)):
        ahead.append([])
        if gate < 0:
            continue
        for other in (gate, *linked[gate]):
            always = other == gate or size >= blocks_from[gate, other]
            in_the_way = [
                earlier for its_size, earlier in latest[other].items() if always or its_size >= blocks_from[other, gate]
            ]
            if in_the_way:
                ahead[visit].append(max(in_the_way))
        latest[gate][size] = visit
    return ahead
