"""One slice of tabu search."""

from gateplanner.solver.kernels.board import draw
from gateplanner.solver.kernels.chain import chain
from gateplanner.solver.kernels.compiling import entry, inner
from gateplanner.solver.kernels.exchange import exchange
from gateplanner.solver.tables import CURSOR, STEPS, TOTAL, Numbers, State, Tables

_TENURE = 20
"""For between this many steps and twice as many, a stay may not return to the gate it left."""


@inner
def _rounds_of_rest(least: int, moved_by: int, noise: float) -> int:
    """The candidate list. A pair sits out while its best move is far uphill, and after a move that hardly mattered."""
    if moved_by:
        return int(min(10 * noise / moved_by, 16))
    return int(min(max(least, 0) / (1.5 * noise + 1), 30)) if noise else 0


@inner
def _open_window(t: Tables, s: State, free: Numbers) -> int:
    """Mark the stays that may move, and skip those too early to matter to them; returns the first one too late."""
    beyond = 0
    for x in range(len(s.free)):
        s.free[x] = False
    for k in range(len(free)):
        s.free[free[k]] = True
        beyond = max(beyond, t.reach[free[k]])
    for g in range(len(s.length)):
        at = 0
        while at < s.length[g] and t.reach[s.rows[g, at]] <= free[0]:
            at += 1
        s.first[g] = at
    return beyond


@entry
def search(t: Tables, s: State, free: Numbers, needy: Numbers, steps: int, noise: float, chain_every: int) -> None:
    """Examine `steps` pairs of gates, moving only the stays listed in `free` (in order, and at least one).

    Now and then a chain starts, mostly from one of the `needy` stays, which could be at a better grade of stand.
    """
    beyond = _open_window(t, s, free)
    tenure = min(_TENURE, len(t.gate_pairs))
    pair = s.sums[CURSOR]
    wait = draw(s, chain_every)
    for _ in range(steps):
        s.sums[STEPS] += 1
        if wait == 0:
            x = needy[draw(s, len(needy))] if len(needy) and draw(s, 4) else free[draw(s, len(free))]
            chain(t, s, x, noise, tenure)
            wait = chain_every
        wait -= 1
        if len(t.gate_pairs) == 0:
            continue
        while True:
            pair = pair + 1 if pair + 1 < len(t.gate_pairs) else 0
            if s.rest[pair] == 0:
                break
            s.rest[pair] -= 1
        before = s.sums[TOTAL]
        s.least[pair] = exchange(t, s, t.gate_pairs[pair, 0], t.gate_pairs[pair, 1], beyond, noise, tenure)
        s.rest[pair] = _rounds_of_rest(s.least[pair], abs(s.sums[TOTAL] - before), noise)
    s.sums[CURSOR] = pair
