"""The search loop: probabilistic tabu search, cooled once over the whole schedule and then again window by window.

Moves are chosen with noise, which starts high and falls. Once cold, the plan is perturbed by raising the noise in a
window of time; mistakes in different parts of the day are then mended one by one instead of all at once.
"""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import TypeVar

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.plan import UNGATED
from gateplanner.solver.budget import Budget
from gateplanner.solver.encoding import encode
from gateplanner.solver.lane import Found, Lane
from gateplanner.solver.tables import NO_MOVE, UNIT, Numbers
from gateplanner.solver.task import Task

Observer = Callable[[Ints], None]
"""Gets the best gates so far."""
Value = TypeVar("Value")

_HOT = 0.7
_COLD = 0.025
"""Noise, as multiples of the case's own typical uphill move (see `_typical_move`)."""
_REHEAT = (0.17, 0.45)
_SLICE_STEPS = 5_000
"""A few milliseconds: how often Stop and the clock are heeded."""
_STEPS_A_PLACE = 40
"""A good cooling takes about this many steps for each stay and gate."""
_STAYS_A_GATE = 7
"""The size of a window that is searched at once, about a day; this keeps the work linear in the number of days."""
_SHARED_FROM_STAYS = 450
"""From this size the threads share one plan, each taking its own hours; below it each has its own."""
_REPRODUCIBLE_LANES = 2


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Search:
    def __init__(self, task: Task, gates: Ints, budget: Budget, seed: int, observer: Observer | None = None) -> None:
        self.task = task
        self.budget = budget
        self._observer = observer
        self.tables, _ = encode(task, gates)
        self.free = np.flatnonzero(task.free).astype(np.int32)
        self._rng = np.random.default_rng(seed)
        self._no_gate = len(task.remote)
        count = _REPRODUCIBLE_LANES if budget.steps is not None else min(core_count(), 8)
        self.lanes = [
            Lane(task, self.tables, self._encoded(gates), int(self._rng.integers(1 << 62))) for _ in range(count)
        ]
        self.pool = [self.lanes[0].best]
        self._windows = max(round(len(self.free) / (_STAYS_A_GATE * max(self._no_gate, 16))), 1)
        self._cooling_steps = _STEPS_A_PLACE * len(self.free) * max(self._no_gate, 6)
        self._typical = 1.0

    @property
    def steps(self) -> int:
        return sum(lane.steps for lane in self.lanes)

    @property
    def best(self) -> Ints:
        gates = min(self.pool, key=lambda found: found.worth).gates
        return np.where(gates == self._no_gate, UNGATED, gates)

    def settle(self, rounds: int, noise: float = 0.0) -> None:
        """Work on the stays that could be at a better grade of stand, for as long as there are any."""
        lane = self.lanes[0]
        for _ in range(rounds):
            troubled = [free for free in self._split(self._windows) if len(lane.needy(free))]
            for free in troubled:
                if not self.budget.interrupted:
                    lane.search(free, min(20 * len(free), 1_000), noise, urgent=True)
        self.pool = [lane.best]

    def descend(self) -> None:
        """To the nearest local optimum."""
        self.lanes[0].adopt(self._encoded(self.best))
        for free in self._split(self._windows):
            self._quench(self.lanes[0], free)
        self.pool.append(self.lanes[0].best)

    def run(self) -> None:
        with ThreadPoolExecutor(len(self.lanes), "gateplanner-search") as self._threads:
            self._typical = self._typical_move()
            coolings = self._steps_ahead() / self._cooling_steps
            if len(self.free) >= _SHARED_FROM_STAYS and self.task.max_changes is None:
                self._cool_together(self._first_phase(0.96 if coolings < 4 else 0.7, 1))
            else:
                repeats = int(np.clip(np.sqrt(coolings) / 3, 1, 6))
                for done in range(repeats):
                    share = 0.95 if coolings < 4 else 0.45
                    share = share / repeats if self.budget.steps is not None else share / (repeats - share * done)
                    self._cool_apart(self._first_phase(share, len(self.lanes)))
            self._reheat()

    def _first_phase(self, share: float, threads: int) -> Budget:
        return self.budget.of_steps(self._cooling_steps) if self.budget.open_ended else self.budget.part(share, threads)

    def _steps_ahead(self) -> float:
        """Roughly: a step takes about a microsecond."""
        if self.budget.steps is not None:
            return self.budget.steps
        return (self.budget.seconds or 0) * 1e6 * len(self.lanes)

    def _typical_move(self) -> float:
        """The lower quartile of the least uphill move of each pair of gates at a local optimum: the costs' scale."""
        lane = self.lanes[0]
        windows = self._split(self._windows, jitter=0)
        lane.adopt(self.pool[0].gates)
        lane.state.least[:] = NO_MOVE
        self._quench(lane, windows[len(windows) // 2], rounds=4)
        self.pool = [lane.best]
        uphill = lane.state.least[(lane.state.least > 0) & (lane.state.least < 32 * UNIT)]
        return float(np.percentile(uphill, 25)) if len(uphill) else UNIT / 100

    def _cool_apart(self, budget: Budget) -> None:
        start = self.pool[0].gates

        def cool(lane: Lane, windows: list[Numbers]) -> Found:
            lane.adopt(start)
            self._cool(lane, windows, budget, _HOT)
            for free in windows:
                self._quench(lane, free)
            return lane.best

        self.pool += self._each_lane(cool, [self._split(self._windows) for _ in self.lanes])

    def _cool(self, lane: Lane, windows: list[Numbers], budget: Budget, hot: float) -> None:
        began = lane.steps
        steps = _SLICE_STEPS if budget.steps is None else min(budget.steps // (12 * len(windows)) + 1, _SLICE_STEPS)
        turn = 0
        while (used := budget.used(lane.steps - began)) < 1:
            turn = (turn + 1) % len(windows)
            lane.search(windows[turn], steps, self._noise(hot, used), window=turn)
            if lane is self.lanes[0] and hot == _HOT:
                self._report(lane.best)

    def _cool_together(self, budget: Budget) -> None:
        """Each round the schedule is cut anew. Stays across a cut sit the round out, so the parts always fit."""
        lanes = self.lanes[: max(len(self.free) // (_SHARED_FROM_STAYS // 2), 1)]
        count = -(-self._windows // len(lanes))
        gates = self.pool[0].gates
        began = self.steps
        steps = _SLICE_STEPS if budget.steps is None else min(budget.steps // (20 * count) + 1, _SLICE_STEPS)

        def work(lane: Lane, windows: list[Numbers]) -> Numbers:
            lane.adopt(gates)
            for window, free in enumerate(windows):
                if not budget.interrupted:
                    lane.search(free, steps, self._noise(_HOT, used), window=window)
            return lane.state.gate

        while (used := budget.used(self.steps - began)) < 1:
            windows = self._split(count * len(lanes), apart=True)
            shares = [windows[number * count : (number + 1) * count] for number in range(len(lanes))]
            before = self.steps
            gates = self._merged(gates, self._each_lane(work, shares))
            self.pool = [min(self.pool[0], *(lane.best for lane in lanes), key=lambda found: found.worth)]
            self._report()
            if self.steps == before:  # every stay lay across a cut
                self._cool_apart(budget)
                return
        lanes[0].adopt(gates)
        self.pool.append(lanes[0].best)
        self.descend()

    def _reheat(self) -> None:
        """Perturb and cool windows of the plans in the pool, which shrinks to its best as the budget runs out."""
        size = max(len(self.pool) - 1, 1)
        began = self.budget.used(self.steps)
        idle = 0
        patience = 8 * self._windows
        enough = self.steps + self._cooling_steps * (1.5 if len(self.free) >= _SHARED_FROM_STAYS else 12)
        while (used := self.budget.used(self.steps)) < 1 and not (
            self.budget.open_ended and (idle >= patience or self.steps > enough)
        ):
            left = 1 - (idle / patience if self.budget.open_ended else (used - began) / (1 - began))
            self.pool = sorted(self.pool, key=lambda found: found.worth)[: int(np.ceil(size * left**2))]
            worth = self.pool[0].worth
            members = self._rng.integers(len(self.pool), size=len(self.lanes)).tolist()
            parents = [self.pool[member] for member in members]
            children = self._each_lane(self._perturb, [(parent, *self._random_window()) for parent in parents])
            for member, parent, child in zip(members, parents, children, strict=True):
                if child.worth < parent.worth:
                    self.pool[member] = self._combined(parent, self.pool[member], child)
            gain = worth - min(found.worth for found in self.pool)
            idle = 0 if gain > 0.002 * self._typical * len(self.free) / self._windows else idle + 1
            self._report()

    def _random_window(self) -> tuple[Numbers, Numbers, float]:
        """The stays to perturb, a wider choice to settle afterwards, and how hot."""
        count = len(self.free)
        rng = self._rng
        small = count < 60
        size = int(count / self._windows * (rng.uniform(0.5, 2) if small else rng.uniform(0.3, 0.6))) + 1
        low = int(rng.integers(-(size // 2), max(count - size // 2, 1)))
        hot = _HOT * 10 ** rng.uniform(-0.5, 1.5) if small else rng.uniform(*_REHEAT)
        return self.free[max(low, 0) : low + size], self.free[max(low - size // 2, 0) : low + size + size // 2], hot

    def _perturb(self, lane: Lane, job: tuple[Found, Numbers, Numbers, float]) -> Found:
        parent, free, wider, hot = job
        steps = max(self._cooling_steps * len(free) / len(self.free) / 3, 200)
        lane.adopt(parent.gates)
        self._cool(lane, [free], self.budget.of_steps(min(steps, self.budget.steps or steps)), hot)
        self._quench(lane, wider)
        return lane.best

    def _combined(self, parent: Found, sibling: Found, child: Found) -> Found:
        """The better of two improvements of one plan, or both where they lie apart in time."""
        options = [sibling, child]
        one, other = (np.flatnonzero(found.gates != parent.gates) for found in options)
        if len(one) and self.task.max_changes is None:
            early, late = (one, other) if one[0] < other[0] else (other, one)
            if self.tables.end[early].max() + self.task.hard_reach_min <= self.tables.start[late[0]]:
                self.lanes[0].adopt(self._merged(parent.gates, [sibling.gates, child.gates]))
                options.append(self.lanes[0].best)
        return min(options, key=lambda found: found.worth)

    def _quench(self, lane: Lane, free: Numbers, rounds: int = 3) -> None:
        steps = rounds * len(self.tables.gate_pairs) + 20
        for done in range(0, steps, _SLICE_STEPS):
            if not self.budget.interrupted:
                lane.search(free, min(steps - done, _SLICE_STEPS), 0.0, window=-1)

    def _split(self, count: int, *, apart: bool = False, jitter: float = 0.4) -> list[Numbers]:
        """The free stays in `count` windows of time; if `apart`, no two windows can break a rule together."""
        cuts = np.arange(1, count) + self._rng.uniform(-jitter, jitter, count - 1)
        edges = [0, *(cuts * len(self.free) / count).astype(int).tolist(), len(self.free)]
        windows = [self.free[low:high] for low, high in pairwise(edges)]
        if apart:
            for number, edge in enumerate(edges[1:-1]):
                done_by = self.tables.start[self.free[edge]] - self.task.hard_reach_min
                windows[number] = windows[number][self.tables.end[windows[number]] <= done_by]
        return windows

    def _noise(self, hot: float, used: float) -> float:
        return float(self._typical * hot * (_COLD / hot) ** used)

    def _each_lane(self, work: Callable[..., Value], jobs: Sequence[object]) -> list[Value]:
        return list(self._threads.map(work, self.lanes, jobs))

    def _encoded(self, gates: Ints) -> Numbers:
        return np.where(gates == UNGATED, self._no_gate, gates).astype(np.int32)

    @staticmethod
    def _merged(parent: Numbers, children: Sequence[Numbers]) -> Numbers:
        merged = parent.copy()
        for child in children:
            np.copyto(merged, child, where=child != parent)
        return merged

    def _report(self, *others: Found) -> None:
        if self._observer:
            gates = min(*self.pool, *others, self.pool[0], key=lambda found: found.worth).gates
            self._observer(np.where(gates == self._no_gate, UNGATED, gates))
