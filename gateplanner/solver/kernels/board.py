"""Lifting stays off gates and dropping them on others, with the cached costs that follow them."""

import numpy as np

from gateplanner.solver.kernels.compiling import add_scaled, entry, index, inner
from gateplanner.solver.tables import (
    AWAY,
    BEST,
    CHANGES,
    MAX_CLASHES,
    NOISE_DRAWS,
    PAX_BITS,
    STEERING,
    TOTAL,
    VECTOR,
    Numbers,
    State,
    Tables,
)


@inner
def draw(s: State, below: int) -> int:
    """A random whole number under `below`, by xorshift."""
    x = s.random[0]
    x ^= x << np.uint64(13)
    x ^= x >> np.uint64(7)
    x ^= x << np.uint64(17)
    s.random[0] = x
    return np.int64(((x >> np.uint64(32)) * np.uint64(below)) >> np.uint64(32))  # type: ignore[return-value]


@inner
def slack(t: Tables, s: State, noise: float) -> int:
    """How much worse than staying put a move may be this time: exponentially distributed, with mean `noise`."""
    return int(noise * t.exponential[draw(s, NOISE_DRAWS)])


@inner
def lift(s: State, x: int) -> None:
    g = s.gate[x]
    if g < len(s.length):
        at = s.first[g]
        while s.rows[g, at] != x:
            at += 1
        for k in range(at, s.length[g]):  # the end marker moves too
            s.rows[g, k] = s.rows[g, k + 1]
        s.length[g] -= 1
        s.gate[x] = len(s.length)


@inner
def drop(s: State, x: int, g: int) -> None:
    s.gate[x] = g
    if g < len(s.length):
        at = s.length[g] + 1
        while at > 0 and s.rows[g, at - 1] > x:
            s.rows[g, at] = s.rows[g, at - 1]
            at -= 1
        s.rows[g, at] = x
        s.length[g] += 1


@inner
def _pushes_back_near(t: Tables, leaver: int, other: int) -> bool:
    return t.moves_out[leaver] and (
        (t.moves_in[other] and abs(t.start[other] - t.end[leaver]) < t.pushback_gap)
        or (t.moves_out[other] and abs(t.end[other] - t.end[leaver]) < t.pushback_gap)
    )


@inner
def meet(t: Tables, s: State, x: int, g: int) -> tuple[int, int, int]:
    """For a lifted stay at gate g: its cost with stays there, with those on blocked gates, and the rules it breaks.

    The stays it breaks them with are left in `s.clashes`.
    """
    here = beside = clashes = 0
    if g == len(s.length):
        return here, beside, clashes
    for position in range(t.related_first[g], t.related_first[g + 1]):
        h = t.related[position]
        for k in range(s.first[h], s.length[h]):
            y = s.rows[h, k]
            if y >= t.reach[x]:
                break
            if x >= t.reach[y]:
                continue
            a = min(x, y)
            b = max(x, y)
            cost = t.band[t.band_at[a] + b] >> PAX_BITS
            shares = h == g or t.size[x] >= t.blocks_from[g, h] or t.size[y] >= t.blocks_from[h, g]
            if h == g:
                here += cost
            if t.turn[x] == t.turn[y]:
                continue
            if shares and h != g:
                beside += cost
            if (shares and t.start[b] - t.end[a] < t.buffer[a, g if a == x else h]) or (
                t.adjacent[g, h] and (_pushes_back_near(t, x, y) or _pushes_back_near(t, y, x))
            ):
                s.clashes[min(clashes, MAX_CLASHES)] = y
                clashes += 1
    return here, beside, clashes


@inner
def more_changes(t: Tables, x: int, old: int, new: int) -> int:
    return int(t.grade[x, new] & AWAY != 0) - int(t.grade[x, old] & AWAY != 0)


@inner
def follow(t: Tables, s: State, x: int, old: int, new: int) -> None:
    """Bring the cached costs of x's connections, and the count of changes, up to date with its move."""
    s.sums[CHANGES] += more_changes(t, x, old, new)
    if t.link_first[x] == t.link_first[x + 1]:
        return
    width = s.cost.shape[1]
    for side in range(2):
        for at in range(0, width, VECTOR):
            add_scaled(s.shift[side], s.shift[side], at, np.int32(-1))
            add_scaled(s.shift[side], t.distance[side, index(new)], at, np.int32(1))
            add_scaled(s.shift[side], t.distance[side, index(old)], at, np.int32(-1))
    for link in range(t.link_first[x], t.link_first[x + 1]):
        costs = s.cost[index(t.link_other[link])]
        shift = s.shift[t.link_side[link]]
        pax = t.link_pax[link]
        for at in range(0, width, VECTOR):
            add_scaled(costs, shift, at, pax)


@inner
def keep_if_best(s: State) -> None:
    """The price of a change steers the search and is no part of a plan's worth."""
    worth = s.sums[TOTAL] - s.sums[STEERING] * s.sums[CHANGES]
    if worth < s.sums[BEST]:
        s.sums[BEST] = worth
        for x in range(len(s.gate)):
            s.best[x] = s.gate[x]


@entry
def adopt(t: Tables, s: State, gates: Numbers) -> None:
    """Move every stay to its entry in `gates`, paying only for those that differ."""
    for g in range(len(s.length)):
        s.first[g] = 0
    for dropping in range(2):
        for x in range(len(gates)):
            old = s.gate[x]
            if old == gates[x]:
                continue
            new = gates[x] if dropping else len(s.length)
            lift(s, x)
            here, beside, _ = meet(t, s, x, new if dropping else old)
            drop(s, x, new)
            s.sums[TOTAL] += here + beside if dropping else -here - beside
            s.sums[TOTAL] += s.cost[x, new] - s.cost[x, old] + s.price[t.grade[x, new]] - s.price[t.grade[x, old]]
            follow(t, s, x, old, new)
    keep_if_best(s)


@entry
def fill_band(t: Tables, curve: Numbers, weight: Numbers) -> None:
    """The conflict cost of every pair within reach, should they share a gate."""
    for a in range(len(t.start)):
        for b in range(a + 1, t.reach[a]):
            if t.turn[a] != t.turn[b]:
                separation = min(max(t.start[b] - t.end[a], 0), len(curve) - 1)
                t.band[t.band_at[a] + b] = int(curve[separation] * weight[b] + 0.5) << PAX_BITS
