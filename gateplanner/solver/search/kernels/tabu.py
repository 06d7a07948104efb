"""One slice of tabu search."""

from gateplanner.solver.search.kernels.compiling import inline_kernel, public_kernel
from gateplanner.solver.search.kernels.ejection_chain import try_ejection_chain
from gateplanner.solver.search.kernels.exchange import try_exchange
from gateplanner.solver.search.kernels.randomness import random_below
from gateplanner.solver.search.kernels.references import by_reference
from gateplanner.solver.search.tables import CURSOR, STEPS, TOTAL, Array, State, Tables

_SMALL_MOVE = 10
_MOST_SKIPS_AFTER_MOVE = 16
"""After a move of one temperature, a pair of gates is skipped for _SMALL_MOVE rounds; after a smaller one, longer."""
_UPHILL_PER_SKIP = 2
_MOST_SKIPS_UPHILL = 100
"""Without a move, it is skipped one round for every so many temperatures that its best move is uphill."""
_ANY_STAY_ONE_IN = 4
"""One chain in so many starts from any stay, although some are penalised."""


@inline_kernel
def _rounds_to_skip(least_delta: int, moved_by: int, temperature: float) -> int:
    """The candidate list. A pair sits out while its best move is far uphill, and after a move that hardly mattered."""
    if moved_by:
        return int(min(_SMALL_MOVE * temperature / moved_by, _MOST_SKIPS_AFTER_MOVE))
    if temperature:
        return int(min(max(least_delta, 0) / (_UPHILL_PER_SKIP * temperature + 1), _MOST_SKIPS_UPHILL))
    return 0


@inline_kernel
def _open_window(tables: Tables, state: State, window: Array) -> int:
    """Mark the stays that may move, and skip those too early to matter to them; returns the first one too late."""
    window_end = 0
    for stay in range(len(state.free)):
        state.free[stay] = False
    for position in range(len(window)):
        state.free[window[position]] = True
        window_end = max(window_end, tables.reach[window[position]])
    for gate in range(len(state.length)):
        at = 0
        while at < state.length[gate] and tables.reach[state.sequence[gate, at]] <= window[0]:
            at += 1
        state.window_start[gate] = at
    return window_end


@public_kernel
def search(
    given_tables: Tables,
    given_state: State,
    window: Array,
    penalised: Array,
    steps: int,
    temperature: float,
    chain_interval: int,
    tenure: int,
) -> None:
    """Examine `steps` pairs of gates, moving only the stays listed in `window` (in order, and at least one).

    Every `chain_interval` steps an ejection chain starts, mostly from one of the `penalised` stays.
    """
    tables = by_reference(given_tables)
    state = by_reference(given_state)
    window_end = _open_window(tables, state, window)
    pair = state.counters[CURSOR]
    until_chain = random_below(state, chain_interval)
    for _ in range(steps):
        state.counters[STEPS] += 1
        if until_chain == 0:
            if len(penalised) and random_below(state, _ANY_STAY_ONE_IN):
                first = penalised[random_below(state, len(penalised))]
            else:
                first = window[random_below(state, len(window))]
            try_ejection_chain(tables, state, first, temperature, tenure)
            until_chain = chain_interval
        until_chain -= 1
        if len(tables.gate_pairs) == 0:
            continue
        while True:
            pair = pair + 1 if pair + 1 < len(tables.gate_pairs) else 0
            if state.rounds_to_skip[pair] == 0:
                break
            state.rounds_to_skip[pair] -= 1
        before = state.counters[TOTAL]
        gate = tables.gate_pairs[pair, 0]
        other_gate = tables.gate_pairs[pair, 1]
        state.least_delta[pair] = try_exchange(tables, state, gate, other_gate, window_end, temperature, tenure)
        moved_by = abs(state.counters[TOTAL] - before)
        state.rounds_to_skip[pair] = _rounds_to_skip(state.least_delta[pair], moved_by, temperature)
    state.counters[CURSOR] = pair
