"""Ejection chains: a stay takes a place by force, and those it displaces look for places of their own.

This is the move that gates leftover turns, clears blocked neighbours and rotates stays among three or more gates.
"""

from gateplanner.solver.kernels.board import draw, drop, follow, keep_if_best, lift, meet, more_changes, slack
from gateplanner.solver.kernels.compiling import inner
from gateplanner.solver.tables import (
    CHANGES,
    FORBIDDEN,
    MAX_CHAIN,
    MAX_CLASHES,
    MOST_CHANGES,
    NO_MOVE,
    STEPS,
    TOTAL,
    UNIT,
    State,
    Tables,
)

_EJECTION = 16 * UNIT
"""What displacing a stay is reckoned to cost when choosing a gate: more than any score, less than any grade."""
_MAX_DEPTH = 5


@inner
def _choose_gate(t: Tables, s: State, x: int, may_eject: bool, opening: bool, noise: float) -> int:
    """The opening step is random, so that chains differ; later ones look for the cheapest place."""
    choice = len(s.length)
    lowest = NO_MOVE if t.grade[x, choice] >= FORBIDDEN else s.price[t.grade[x, choice]] + s.cost[x, choice]
    for g in range(len(s.length)):
        if t.grade[x, g] >= FORBIDDEN or (opening and g == s.was[x]):
            continue
        value = s.price[t.grade[x, g]] + (draw(s, 3 * _EJECTION) if opening else s.cost[x, g] - slack(t, s, noise))
        if value >= lowest:
            continue
        here, beside, clashes = meet(t, s, x, g)
        if clashes > (MAX_CLASHES if may_eject else 0):
            continue
        value += clashes * _EJECTION + draw(s, _EJECTION) if clashes else here + beside
        for k in range(clashes):
            if not s.free[s.clashes[k]] or s.was[s.clashes[k]] >= 0:
                value = NO_MOVE
        if value < lowest:
            choice = g
            lowest = value
    return choice


@inner
def _gate_costs(t: Tables, s: State, length: int) -> int:
    """The change in every cost but conflict, now that the chain's stays have moved."""
    delta = 0
    changes = s.sums[CHANGES]
    for k in range(length):
        x = s.chain[k]
        old = s.was[x]
        new = s.gate[x]
        if t.grade[x, new] >= FORBIDDEN:
            return NO_MOVE
        changes += more_changes(t, x, old, new)
        delta += t.linear[x, new] - t.linear[x, old] + s.price[t.grade[x, new]] - s.price[t.grade[x, old]]
        for link in range(t.link_first[x], t.link_first[x + 1]):
            y = t.link_other[link]
            side = t.link_side[link]
            if s.was[y] < 0 or side == 0:  # a link between two moved stays counts once
                before = s.gate[y] if s.was[y] < 0 else s.was[y]
                delta += t.link_pax[link] * (t.distance[side, new, s.gate[y]] - t.distance[side, old, before])
    return delta if changes <= s.sums[MOST_CHANGES] else NO_MOVE


@inner
def chain(t: Tables, s: State, x: int, noise: float, tenure: int) -> None:
    """Try one chain from stay x, and keep it if it appeals."""
    depth = 1 + draw(s, _MAX_DEPTH)
    s.chain[0] = x
    s.was[x] = s.gate[x]
    lift(s, x)
    here, beside, _ = meet(t, s, x, s.was[x])
    delta = -here - beside
    length = 1
    step = 0
    while step < length:
        y = s.chain[step]
        g = _choose_gate(t, s, y, step < depth and length + MAX_CLASHES <= MAX_CHAIN, step == 0, noise)
        here, beside, clashes = meet(t, s, y, g)
        for k in range(clashes):
            s.chain[length + k] = s.clashes[k]
        for k in range(length, length + clashes):
            z = s.chain[k]
            s.was[z] = s.gate[z]
            lift(s, z)
            here, beside, _ = meet(t, s, z, s.was[z])
            delta -= here + beside
        if clashes:
            here, beside, _ = meet(t, s, y, g)
        drop(s, y, g)
        delta += here + beside
        length += clashes
        step += 1
    delta += _gate_costs(t, s, length)
    if delta < slack(t, s, noise):
        for k in range(length):
            y = s.chain[k]
            s.left[y] = s.was[y]
            s.tabu_until[y] = s.sums[STEPS] + tenure
            follow(t, s, y, s.was[y], s.gate[y])
        s.sums[TOTAL] += delta
        keep_if_best(s)
    else:
        for k in range(length):
            lift(s, s.chain[k])
        for k in range(length):
            drop(s, s.chain[k], s.was[s.chain[k]])
    for k in range(length):
        s.was[s.chain[k]] = -1
