"""First come, first served: gates take aircraft in order of arrival, with optional gate changes."""

from collections import defaultdict

import numpy as np

from gateplanner.delays.simulation.gate_occupancy import GateOccupancy, blocked_gates
from gateplanner.delays.simulation.regating import Regating
from gateplanner.delays.simulation.visits import Docking, GateRequests, Minutes, Visits, leave_time
from gateplanner.model.airport.blocking import NEVER
from gateplanner.model.arrays import Ints
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN

LONG_STAY_MIN = 240
"""Where gates are not changed, a longer stay never docks ahead of its turn: the one it passed would wait all night."""
_BATCH_CELLS_A_STEP = 2_000
_BATCH_CELLS_RANGE = (400_000, 2_500_000)


class FirstCome:
    """Each run has its own order, so one step serves the next aircraft of every run and every independent group."""

    def __init__(self, visits: Visits, regate_after_min: float | None) -> None:
        self._visits = visits
        self._blocked = blocked_gates(visits.case)
        self._regating = None if regate_after_min is None else Regating(visits, regate_after_min)
        self._groups = [np.arange(len(visits))[None]] if self._regating else _independent_groups(visits)
        self._tows = bool((visits.previous >= 0).any())
        self._held_back = [] if self._regating else _held_back(visits)
        steps = sum(group.shape[1] for group in self._groups)
        self.batch_cells = int(np.clip(steps * _BATCH_CELLS_A_STEP, *_BATCH_CELLS_RANGE))
        """How many [visit, run] to take at a time: long queues need many runs to be worth a step."""

    def dock(self, requests: GateRequests, monitor: Monitor) -> Docking:
        visits = self._visits
        count, runs = requests.request.shape
        occupancy = GateOccupancy(self._blocked, runs)
        waits = np.empty(count * runs, np.float32)
        docks = np.empty(count * runs, np.float32)
        leaves = np.full((count + 1) * runs, -np.inf, np.float32)  # the extra row is "towed from nowhere"
        gates = np.empty(count * runs, np.int16) if self._regating else None
        run = np.arange(runs)
        place_in_queue = self._queue_times(requests)
        for members in self._groups:
            order = np.argsort(place_in_queue[members], axis=1, kind="stable")
            order += np.arange(0, members.size, members.shape[1])[:, None, None]
            for place in range(members.shape[1]):
                monitor.check()
                visit = members.take(order[:, place])
                cell = visit * runs + run
                ready = requests.request.take(cell)
                leave = requests.leave.take(cell)
                if self._tows:
                    ready = np.maximum(ready, leaves.take(visits.previous.take(visit) * runs + run))
                gate = visits.gate.take(visit)
                size = visits.size.take(visit)
                dock = np.maximum(ready, occupancy.free_at(gate, size, run))
                if self._regating and gates is not None:
                    self._regating.divert(occupancy, visit[0], ready[0], leave[0], gate[0], dock[0])
                    gates[cell] = gate
                leave = leave_time(dock, leave, requests.grace.take(cell), requests.slope.take(visit))
                occupancy.hold(gate, size, run, leave)
                waits[cell] = dock - ready
                docks[cell] = dock
                leaves[cell] = leave
        shape = (count, runs)
        moved = None if gates is None else gates.reshape(shape)
        return Docking(waits.reshape(shape), docks.reshape(shape), leaves[:-runs].reshape(shape), moved)

    def _queue_times(self, requests: GateRequests) -> Minutes:
        """[visit, run]: the time by which it queues, which is later than its request if it is held back."""
        times = requests.request.copy() if self._held_back else requests.request
        for visit, earlier in self._held_back:
            theirs = times[earlier]
            in_the_way = (theirs < requests.leave[visit]) | (earlier == self._visits.previous[visit])[:, None]
            times[visit] = np.maximum(times[visit], np.where(in_the_way, theirs, -np.inf).max(0))
        return times


def _held_back(visits: Visits) -> list[tuple[int, Ints]]:
    """Each visit that may not overtake others, with those others.

    A long stay follows that day's earlier visits to its gate. A towed part follows the part before it.
    """
    long = (visits.end - visits.start > LONG_STAY_MIN) & (visits.gate >= 0) & visits.stays.moves_in[visits.stay]
    held: list[tuple[int, Ints]] = []
    for visit in np.flatnonzero(long | (visits.previous >= 0)).tolist():
        first = int(np.searchsorted(visits.start, visits.start[visit] - DAY_MIN)) if long[visit] else visit
        earlier = first + np.flatnonzero(visits.gate[first:visit] == visits.gate[visit])
        if visits.previous[visit] >= 0:
            earlier = np.append(earlier, visits.previous[visit])
        if len(earlier):
            held.append((visit, earlier))
    return held


def _independent_groups(visits: Visits) -> list[Ints]:
    """Connected components of the visits that share a gate, a block or a tow, stacked by size as [group, member].

    This is union-find, since importing scipy's would take longer than most simulations.
    """
    gates = len(visits.case.terminal.gates)
    place = np.where(visits.gate >= 0, visits.gate, gates + np.arange(len(visits)))
    towed = visits.previous >= 0
    blocks = np.argwhere(visits.case.airport.blocking.blocks_from < NEVER)
    parent = list(range(gates + len(visits)))

    def find(node: int) -> int:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    tows = np.column_stack([place[towed], place[visits.previous[towed]]])
    for one, other in np.vstack([blocks, tows]).tolist():
        parent[find(one)] = find(other)
    groups: dict[int, list[int]] = defaultdict(list)
    for visit, node in enumerate(place.tolist()):
        groups[find(node)].append(visit)
    by_size: dict[int, list[list[int]]] = defaultdict(list)
    for members in groups.values():
        by_size[len(members)].append(members)
    return [np.array(stack) for stack in by_size.values()]
