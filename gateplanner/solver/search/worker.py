"""One thread's share of the search: a mutable plan and the kernels that work on it."""

from typing import NamedTuple

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.solver.penalties import CHANGED, FORBIDDEN, price_table
from gateplanner.solver.search.kernels.placement import load_plan
from gateplanner.solver.search.kernels.tabu import search
from gateplanner.solver.search.params import DEFAULT_PARAMS, SearchParams
from gateplanner.solver.search.tables import (
    BEST,
    CHANGE_PRICE,
    CHANGES,
    COUNTERS,
    LAST_BLOCK,
    MAX_BLOCKS,
    MAX_CANDIDATES,
    MAX_CHAIN,
    MAX_CHANGES,
    MAX_CLASHES,
    NO_MOVE,
    STEPS,
    TOTAL,
    UNIT,
    Array,
    State,
    Tables,
)
from gateplanner.solver.task import Task

_LIGHTEST_PENALTY = 128 * UNIT
_WEIGHTIEST_PENALTY = _LIGHTEST_PENALTY << 14
"""A third priority sits halfway between them, on a logarithmic scale."""


class Incumbent(NamedTuple):
    cost: int
    """Penalties and cost in one number; the lower is the better."""
    gates: Array


class SearchWorker:
    """Its plans have the number of gates for "no gate", as in the kernels."""

    def __init__(
        self, task: Task, tables: Tables, gates: Array, seed: int, params: SearchParams = DEFAULT_PARAMS
    ) -> None:
        self.tables = tables
        self._params = params
        self._changes_capped = task.max_changes is not None
        flag_prices = np.rint(np.geomspace(_WEIGHTIEST_PENALTY, _LIGHTEST_PENALTY, len(task.priorities)))
        self._prices = price_table(task.priorities, flag_prices.astype(np.int64))
        self._lowest_price = np.where(tables.penalty < FORBIDDEN, self._prices[tables.penalty], NO_MOVE).min(1)
        self._candidate_lists: dict[int, Array] = {}
        self._tenure = min(params.tabu_tenure, len(tables.gate_pairs))
        self._busy_interval = max(params.busy_chain_interval, int(params.busy_chain_steps_per_gate * task.gate_count))
        if len(tables.gate_pairs) < params.tiny_below_gate_pairs:
            self._chain_interval = params.tiny_chain_interval
        else:
            self._chain_interval = params.chain_interval if task.rulebook.only_buffer.all() else self._busy_interval
        self.state = _empty_state(tables, self._prices, seed)
        self.state.counters[MAX_CHANGES] = NO_MOVE if task.max_changes is None else task.max_changes
        self.load(gates)

    @property
    def best(self) -> Incumbent:
        """The best plan seen since `load`."""
        return Incumbent(int(self.state.counters[BEST]), self.state.best.copy())

    @property
    def steps(self) -> int:
        return int(self.state.counters[STEPS])

    def load(self, gates: Array) -> None:
        """Go to this plan, and forget any better one seen so far."""
        self.state.counters[BEST] = np.iinfo(np.int64).max
        load_plan(self.tables, self.state, gates)

    def focus(self, tables: Tables, shunned: Bools) -> None:
        """Go on with tables that differ only in their reach, and keep chains away from the `shunned` places."""
        gates = self.state.gate.copy()
        self.load(np.full_like(gates, len(self.state.length)))
        self.tables = tables
        self.state.shunned[:] = shunned
        self.load(gates)

    def penalised(self, window: Array) -> Array:
        """The stays that are ungated, remote, changed or at a shunned place, although one that is not is allowed."""
        gates = self.state.gate[window]
        prices = self._prices[self.tables.penalty[window, gates]]
        return window[(prices > self._lowest_price[window]) | self.state.shunned[window, gates]]

    def search(
        self, window: Array, steps: int, temperature: float, *, candidate_list: int = 0, only_chains: bool = False
    ) -> None:
        """Move the stays of a window. Each window of a cooling keeps a `candidate_list` of its own, by number."""
        if not len(window):
            return
        if candidate_list not in self._candidate_lists:
            self._candidate_lists[candidate_list] = np.zeros_like(self.state.rounds_to_skip)
        state = self.state._replace(rounds_to_skip=self._candidate_lists[candidate_list])
        penalised = self.penalised(window)
        interval = 1 if only_chains else self._chain_interval
        if len(penalised):
            interval = min(interval, self._busy_interval)
        slices = self._params.change_price_updates if self._changes_capped else 1
        for _ in range(slices):
            if self._changes_capped:
                self._update_change_price(temperature)
            search(self.tables, state, window, penalised, -(-steps // slices), temperature, interval, self._tenure)

    def _update_change_price(self, temperature: float) -> None:
        """Price a change so that the plan hovers just under its cap, where poor changes make way for better ones."""
        params = self._params
        counters = self.state.counters
        at_cap = counters[CHANGES] >= counters[MAX_CHANGES] - 1
        factor = params.change_price_factor if at_cap else 1 / params.change_price_factor
        price = max(counters[CHANGE_PRICE], temperature, params.lowest_change_price) * factor if temperature else 0
        price = min(int(price), params.highest_change_price * UNIT)
        counters[TOTAL] += (price - counters[CHANGE_PRICE]) * counters[CHANGES]
        counters[CHANGE_PRICE] = price
        self.state.price[:] = self._prices + price_table([CHANGED], [price])


def _empty_state(tables: Tables, prices: Ints, seed: int) -> State:
    """Every stay without a gate."""
    stays = len(tables.start)
    gates = len(tables.needs_check)
    no_gate = gates
    cost = tables.place_cost.copy()
    owner = np.repeat(np.arange(stays), np.diff(tables.connection_first))
    for side in range(2):
        pax = np.bincount(owner, tables.connection_pax * (tables.connection_side == side), stays).astype(np.int32)
        cost += pax[:, None] * tables.walk_cost[1 - side, no_gate]
    connecting_pax = int(tables.connection_pax.sum(dtype=np.int64)) // 2  # each is listed from both ends
    counters = np.zeros(COUNTERS, np.int64)
    counters[TOTAL] = (
        connecting_pax * int(tables.walk_cost[0, no_gate, no_gate])
        + tables.place_cost[:, no_gate].sum(dtype=np.int64)
        + prices[tables.penalty[:, no_gate]].sum()
    )
    counters[CHANGES] = np.count_nonzero(tables.penalty[:, no_gate] & CHANGED)

    def ints(*shape: int, fill: int = 0) -> Array:
        return np.full(shape, fill, np.int32)

    def longs(*shape: int) -> Array:
        return np.zeros(shape, np.int64)

    return State(
        gate=ints(stays, fill=no_gate),
        best=ints(stays, fill=no_gate),
        sequence=ints(gates, stays + 2, fill=stays),
        length=ints(gates),
        cost=cost,
        counters=counters,
        price=prices.copy(),
        shunned=np.zeros(tables.penalty.shape, bool),
        free=np.zeros(stays, bool),
        window_start=ints(gates),
        tabu_gate=ints(stays, fill=-1),
        tabu_until=longs(stays),
        rounds_to_skip=np.zeros(len(tables.gate_pairs), np.uint8),
        least_delta=np.full(len(tables.gate_pairs), NO_MOVE, np.int64),
        random=np.random.SeedSequence(seed).generate_state(1, np.uint64) | np.uint64(1),
        merged=ints(stays + 1),
        block=ints(stays),
        side=ints(stays),
        block_delta=longs(MAX_BLOCKS),
        block_status=longs(MAX_BLOCKS),
        band_sums=longs(MAX_BLOCKS * MAX_BLOCKS),
        joint_delta=longs(MAX_BLOCKS * MAX_BLOCKS),
        run_delta=longs(MAX_BLOCKS),
        candidates=longs(MAX_CANDIDATES, LAST_BLOCK + 1),
        walk_shift=ints(2, cost.shape[1]),
        clashes=ints(MAX_CLASHES + 1),
        chain=ints(MAX_CHAIN),
        chain_origin=ints(stays, fill=-1),
    )
