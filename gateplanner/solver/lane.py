"""One thread's share of the search: a mutable plan and the kernels that work on it."""

from typing import NamedTuple

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.solver.kernels.board import adopt
from gateplanner.solver.kernels.tabu import search
from gateplanner.solver.tables import (
    AWAY,
    BEST,
    CHANGES,
    FORBIDDEN,
    MAX_BLOCKS,
    MAX_CHAIN,
    MAX_CLASHES,
    MAX_OFFERS,
    MOST_CHANGES,
    NO_MOVE,
    STEERING,
    STEPS,
    TOTAL,
    UNIT,
    Numbers,
    State,
    Tables,
)
from gateplanner.solver.task import Task

_LOWEST_TIER = 128 * UNIT
_TIER_RATIO = 1 << 14
"""Between the weightiest tier and the lightest; a third one sits halfway."""
_STEER_BY = 1.15


class Found(NamedTuple):
    worth: int
    """Grades and cost in one number; the lower is the better."""
    gates: Numbers


class Lane:
    """Its plans have `len(gates)` for "no gate", as in the kernels."""

    def __init__(self, task: Task, tables: Tables, gates: Numbers, seed: int) -> None:
        self.tables = tables
        self._capped = task.max_changes is not None
        tier_prices = np.rint(np.geomspace(_LOWEST_TIER * _TIER_RATIO, _LOWEST_TIER, len(task.tiers))).astype(np.int64)
        self._prices = (np.arange(2 * FORBIDDEN)[:, None] & task.tiers > 0) @ tier_prices
        self._best_price = np.where(tables.grade < FORBIDDEN, self._prices[tables.grade], NO_MOVE).min(1)
        self._rests: dict[int, Numbers] = {}
        self._usual_chain_gap = 2 if len(tables.gate_pairs) < 50 else 12 if tables.intricate.any() else 60
        self.state = _empty_state(tables, self._prices, seed)
        self.state.sums[MOST_CHANGES] = NO_MOVE if task.max_changes is None else task.max_changes
        self.adopt(gates)

    @property
    def best(self) -> Found:
        """The best plan seen since `adopt`."""
        return Found(int(self.state.sums[BEST]), self.state.best.copy())

    @property
    def steps(self) -> int:
        return int(self.state.sums[STEPS])

    def adopt(self, gates: Numbers) -> None:
        """Go to this plan, and forget any better one seen so far."""
        self.state.sums[BEST] = np.iinfo(np.int64).max
        adopt(self.tables, self.state, gates)

    def needy(self, free: Numbers) -> Numbers:
        """Those that could be at a better grade of stand."""
        return free[self._prices[self.tables.grade[free, self.state.gate[free]]] > self._best_price[free]]

    def search(self, free: Numbers, steps: int, noise: float, *, window: int = 0, urgent: bool = False) -> None:
        """Each `window` has a candidate list of its own. An urgent search spends its time on the needy stays."""
        if not len(free):
            return
        if window not in self._rests:
            self._rests[window] = np.zeros_like(self.state.rest)
        needy = self.needy(free)
        chain_gap = 1 if urgent else min(self._usual_chain_gap, 12 if len(needy) else NO_MOVE)
        state = self.state._replace(rest=self._rests[window])
        if not self._capped:
            search(self.tables, state, free, needy, steps, noise, chain_gap)
            return
        for _ in range(8):
            self._steer(noise)
            search(self.tables, state, free, needy, -(-steps // 8), noise, chain_gap)

    def _steer(self, noise: float) -> None:
        """Price a change so that the plan hovers just under its allowance, where poor changes make way for better."""
        sums = self.state.sums
        at_limit = sums[CHANGES] >= sums[MOST_CHANGES] - 1
        price = max(sums[STEERING], noise, 16) * (_STEER_BY if at_limit else 1 / _STEER_BY) if noise else 0
        price = min(int(price), 8 * UNIT)
        sums[TOTAL] += (price - sums[STEERING]) * sums[CHANGES]
        sums[STEERING] = price
        self.state.price[:] = self._prices + price * (np.arange(2 * FORBIDDEN) & AWAY > 0)


def _empty_state(tables: Tables, prices: Ints, seed: int) -> State:
    """Every stay without a gate."""
    stays, gates = tables.buffer.shape
    cost = tables.linear.copy()
    owner = np.repeat(np.arange(stays), np.diff(tables.link_first))
    for side in range(2):
        pax = np.bincount(owner, tables.link_pax * (tables.link_side == side), stays).astype(np.int32)
        cost += pax[:, None] * tables.distance[1 - side, gates]
    walks = int(tables.link_pax.sum(dtype=np.int64)) // 2 * int(tables.distance[0, gates, gates])
    sums = np.zeros(7, np.int64)
    sums[TOTAL] = walks + tables.linear[:, gates].sum(dtype=np.int64) + prices[tables.grade[:, gates]].sum()
    sums[CHANGES] = np.count_nonzero(tables.grade[:, gates] & AWAY)

    def ints(*shape: int, fill: int = 0) -> Numbers:
        return np.full(shape, fill, np.int32)

    def longs(*shape: int) -> Numbers:
        return np.zeros(shape, np.int64)

    return State(
        gate=ints(stays, fill=gates),
        best=ints(stays, fill=gates),
        rows=ints(gates, stays + 2, fill=stays),
        length=ints(gates),
        first=ints(gates),
        cost=cost,
        sums=sums,
        price=prices.copy(),
        free=np.zeros(stays, bool),
        left=ints(stays, fill=-1),
        tabu_until=longs(stays),
        rest=np.zeros(len(tables.gate_pairs), np.uint8),
        least=np.full(len(tables.gate_pairs), NO_MOVE, np.int64),
        random=np.random.SeedSequence(seed).generate_state(1, np.uint64) | np.uint64(1),
        merged=ints(stays + 1),
        block=ints(stays),
        side=ints(stays),
        alone=longs(MAX_BLOCKS),
        sums_by_block=longs(MAX_BLOCKS * MAX_BLOCKS),
        together=longs(MAX_BLOCKS * MAX_BLOCKS),
        run=longs(MAX_BLOCKS),
        status=longs(MAX_BLOCKS),
        offers=longs(MAX_OFFERS, 4),
        shift=ints(2, cost.shape[1]),
        clashes=ints(MAX_CLASHES + 1),
        chain=ints(MAX_CHAIN),
        was=ints(stays, fill=-1),
    )
