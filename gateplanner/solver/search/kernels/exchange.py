"""Insert and interval-exchange moves between two gates.

The stays of two gates fall into blocks that overlap only among themselves. Exchanging any run of consecutive blocks
keeps both gates free of overlaps; a block of one stay is an insert, and the run of all blocks exchanges whole gates.
One pass prices every run. Pair rules other than the shortest buffer are checked when a run is about to be made.

The innermost loops multiply by truth values where an `if` would read better: their branches cannot be predicted.
"""

import numpy as np

from gateplanner.solver.penalties import FORBIDDEN
from gateplanner.solver.search.kernels.compiling import inline_kernel, unsigned
from gateplanner.solver.search.kernels.placement import (
    changes_delta,
    insert,
    keep_if_best,
    pair_costs,
    price_delta,
    record_move,
    remove,
)
from gateplanner.solver.search.kernels.randomness import acceptance_threshold, random_below
from gateplanner.solver.search.tables import (
    BEST,
    CHANGE_PRICE,
    CHANGES,
    DELTA,
    FIRST_BLOCK,
    LAST_BLOCK,
    MAX_BLOCKS,
    MAX_CANDIDATES,
    MAX_CHANGES,
    NO_MOVE,
    NOISY_DELTA,
    PAX_BITS,
    STEPS,
    TOTAL,
    State,
    Tables,
)

_HOPELESS = 8
"""A move that is this many times the temperature uphill is not worth a random number."""
_NOT_WORTH_COUPLING = 12
"""Where the places alone of every run are this many times the temperature uphill, spared conflicts seldom make up for
it. Pricing those is half of a step's work, so it is left out, except in a descent."""

# The flags of `State.block_status`
_TABU = 1
_IMMOVABLE = 2


@inline_kernel
def _form_blocks(tables: Tables, state: State, gate: int, other_gate: int, window_end: int) -> tuple[int, int]:
    """Merge two gates in order of time and price each block's places; returns the numbers of stays and blocks."""
    at = unsigned(state.window_start[gate])
    other_at = unsigned(state.window_start[other_gate])
    count = 0
    block = -1
    busy_until = -1
    delta = 0
    status = 0
    while True:
        on_first = state.sequence[gate, at] < state.sequence[other_gate, other_at]
        stay = unsigned(min(state.sequence[gate, at], state.sequence[other_gate, other_at]))
        if stay >= window_end:
            break
        at = unsigned(at + on_first)
        other_at = unsigned(other_at + 1 - on_first)
        opens_block = (tables.start[stay] >= busy_until) & (block < MAX_BLOCKS - 1)
        block = unsigned(block + opens_block)
        busy_until = max(busy_until, tables.free_again[stay])
        old = gate if on_first else other_gate
        new = unsigned(gate + other_gate - old)
        delta = delta * (not opens_block) + state.cost[stay, new] - state.cost[stay, old]
        delta += price_delta(tables, state, stay, old, new)
        immovable = (tables.penalty[stay, new] >= FORBIDDEN) | (not state.free[stay])
        tabu = (state.tabu_gate[stay] == new) & (state.tabu_until[stay] > state.counters[STEPS])
        status = status * (not opens_block) | _IMMOVABLE * immovable | _TABU * tabu
        state.block_delta[block] = delta
        state.block_status[block] = status
        state.merged[count] = stay
        state.block[count] = block
        state.side[count] = 2 * on_first - 1
        count = unsigned(count + 1)
    state.merged[count] = len(state.gate)
    return count, block + 1


@inline_kernel
def _least_place_delta(state: State, blocks: int) -> int:
    """Of any run that can move, before its blocks are coupled (Kadane's algorithm)."""
    least = NO_MOVE
    delta = 0
    for block in range(blocks):
        delta = NO_MOVE if state.block_status[block] >= _IMMOVABLE else min(delta, 0) + state.block_delta[block]
        least = min(least, delta)
    return least


@inline_kernel
def _couple_blocks(tables: Tables, state: State, gate: int, other_gate: int, count: int, blocks: int) -> None:
    """Add conflicts to what each block costs alone, and note what changes when two blocks move together.

    Moving one of two stays parts them if they shared a gate and joins them if they did not. Moving both changes
    nothing between them, so the joint delta takes back what each was charged alone, for conflict and for walks.
    """
    for position in range(count):
        stay = unsigned(state.merged[position])
        row = unsigned(state.block[position] * blocks)
        band_at = tables.band_at[stay]
        reach = tables.reach[stay]
        side = state.side[position]
        later = unsigned(position + 1)
        while state.merged[later] < reach:
            entry = tables.band[unsigned(band_at + state.merged[later])]
            state.band_sums[unsigned(row + state.block[later])] += side * state.side[later] * entry
            later = unsigned(later + 1)
    walks = tables.walk_cost[0]
    across = np.int64(
        walks[gate, other_gate] + walks[other_gate, gate] - walks[gate, gate] - walks[other_gate, other_gate]
    )
    for first in range(blocks):
        parted = 0
        for last in range(first, blocks):
            cell = unsigned(first * blocks + last)
            conflict = (state.band_sums[cell] + (1 << PAX_BITS - 1)) >> PAX_BITS  # the passengers may be negative
            pax = state.band_sums[cell] - (conflict << PAX_BITS)
            state.joint_delta[cell] = 2 * conflict - pax * across
            state.band_sums[cell] = 0
            state.block_delta[unsigned(last)] -= conflict
            parted += conflict
        state.block_delta[first] -= parted


@inline_kernel
def _list_candidates(tables: Tables, state: State, blocks: int, temperature: float) -> tuple[int, int]:
    """List the admissible runs that pass the acceptance threshold; returns their number and any run's least delta."""
    candidates = 0
    least = NO_MOVE
    first_movable = 0
    last_tabu = -1
    hopeless = int(_HOPELESS * temperature)
    aspiration = state.counters[BEST] + state.counters[CHANGE_PRICE] * state.counters[CHANGES] - state.counters[TOTAL]
    for last in range(blocks):
        if state.block_status[last] >= _IMMOVABLE:
            first_movable = last + 1
            continue
        if state.block_status[last] == _TABU:
            last_tabu = last
        state.run_delta[last] = 0
        extension = state.block_delta[last]
        for first in range(last, first_movable - 1, -1):
            extension += state.joint_delta[unsigned(first * blocks + last)]
            delta = state.run_delta[unsigned(first)] + extension
            state.run_delta[unsigned(first)] = delta
            if delta == 0:  # twin gates offer this for ever
                continue
            least = min(least, delta)
            if delta < hopeless and (first > last_tabu or delta < aspiration):
                noisy_delta = delta - acceptance_threshold(tables, state, temperature)
                state.candidates[candidates, NOISY_DELTA] = noisy_delta
                state.candidates[candidates, DELTA] = delta
                state.candidates[candidates, FIRST_BLOCK] = first
                state.candidates[candidates, LAST_BLOCK] = last
                candidates = unsigned(candidates + ((noisy_delta < 0) & (candidates < MAX_CANDIDATES - 1)))
    return candidates, least


@inline_kernel
def _swap_run(tables: Tables, state: State, gate: int, other_gate: int, low: int, high: int, allowance: int) -> int:
    """Exchange `merged[low:high]`, and return what that adds to the cost of blocked gates and soft pair rules.

    If it breaks a rule, or adds `allowance` or more, all is put back and the answer is NO_MOVE.
    """
    if state.counters[CHANGES] + high - low > state.counters[MAX_CHANGES]:
        changes = state.counters[CHANGES]
        for position in range(low, high):
            stay = unsigned(state.merged[position])
            old = unsigned(state.gate[stay])
            changes += changes_delta(tables, stay, old, gate + other_gate - old)
        if changes > state.counters[MAX_CHANGES]:
            return NO_MOVE
    checked = tables.needs_check[gate] or tables.needs_check[other_gate]
    added = 0
    clashes = 0
    for position in range(low, high):
        remove(state, unsigned(state.merged[position]))
        if checked:
            old = gate if state.side[position] > 0 else other_gate
            added -= pair_costs(tables, state, unsigned(state.merged[position]), old)[1]
    for position in range(low, high):
        new = other_gate if state.side[position] > 0 else gate
        if checked:
            _, rule_cost, clashes = pair_costs(tables, state, unsigned(state.merged[position]), new)
            added += rule_cost
            if clashes:
                break
        insert(state, unsigned(state.merged[position]), new)
    if not clashes and added < allowance:
        return added
    for position in range(low, high):
        remove(state, unsigned(state.merged[position]))
    for position in range(low, high):
        insert(state, unsigned(state.merged[position]), gate if state.side[position] > 0 else other_gate)
    return NO_MOVE


@inline_kernel
def try_exchange(
    tables: Tables, state: State, gate: int, other_gate: int, window_end: int, temperature: float, tenure: int
) -> int:
    """Make the best admissible move between two gates, if any is accepted. Returns the least delta of any move."""
    gate = unsigned(gate)
    other_gate = unsigned(other_gate)
    count, blocks = _form_blocks(tables, state, gate, other_gate, window_end)
    least = _least_place_delta(state, blocks)
    if least == NO_MOVE or (temperature and least > _NOT_WORTH_COUPLING * temperature):
        return least
    _couple_blocks(tables, state, gate, other_gate, count, blocks)
    candidates, least = _list_candidates(tables, state, blocks, temperature)
    for _ in range(candidates):
        choice = 0
        for candidate in range(1, candidates):
            if state.candidates[candidate, NOISY_DELTA] < state.candidates[choice, NOISY_DELTA]:
                choice = candidate
        low = 0
        while state.block[low] < state.candidates[choice, FIRST_BLOCK]:
            low += 1
        high = low
        while high < count and state.block[high] <= state.candidates[choice, LAST_BLOCK]:
            high += 1
        added = _swap_run(tables, state, gate, other_gate, low, high, -state.candidates[choice, NOISY_DELTA])
        if added == NO_MOVE:
            state.candidates[choice, NOISY_DELTA] = NO_MOVE
            continue
        until = state.counters[STEPS] + tenure + random_below(state, tenure + 1)
        for position in range(low, high):
            stay = unsigned(state.merged[position])
            state.tabu_gate[stay] = gate + other_gate - state.gate[stay]
            state.tabu_until[stay] = until
            record_move(tables, state, stay, unsigned(state.tabu_gate[stay]), unsigned(state.gate[stay]))
        state.counters[TOTAL] += state.candidates[choice, DELTA] + added
        keep_if_best(state)
        break
    return least
