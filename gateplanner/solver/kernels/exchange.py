"""Insert and interval-exchange moves between two gates.

The stays of two gates fall into blocks that overlap only among themselves. Exchanging any run of consecutive blocks
keeps both gates free of overlaps; a block of one stay is an insert, and the run of all blocks exchanges whole gates.
One pass prices every run.
"""

import numpy as np

from gateplanner.solver.kernels.board import draw, drop, follow, keep_if_best, lift, meet, more_changes, slack
from gateplanner.solver.kernels.compiling import index, inner
from gateplanner.solver.tables import (
    BEST,
    CHANGES,
    FORBIDDEN,
    MAX_BLOCKS,
    MAX_OFFERS,
    MOST_CHANGES,
    NO_MOVE,
    PAX_BITS,
    STEERING,
    STEPS,
    TOTAL,
    State,
    Tables,
)

_HOPELESS = 8
"""A move that is this many times the noise uphill is not worth a random number."""
_TABU = 1
_SHUT = 2


@inner
def _form_blocks(t: Tables, s: State, g: int, h: int, beyond: int) -> tuple[int, int]:
    """Merge the two gates in order of time and price each block's walks; returns the numbers of stays and blocks."""
    i = index(s.first[g])
    j = index(s.first[h])
    stays = 0
    block = -1
    clear = -1
    walks = 0
    status = 0
    while True:
        on_g = s.rows[g, i] < s.rows[h, j]
        x = index(min(s.rows[g, i], s.rows[h, j]))
        if x >= beyond:
            break
        i = index(i + on_g)
        j = index(j + 1 - on_g)
        opens = (t.start[x] >= clear) & (block < MAX_BLOCKS - 1)
        block = index(block + opens)
        clear = max(clear, t.clear[x])
        old = g if on_g else h
        new = index(g + h - old)
        walks = walks * (not opens) + s.cost[x, new] - s.cost[x, old]
        walks += s.price[t.grade[x, new]] - s.price[t.grade[x, old]]
        shut = (t.grade[x, new] >= FORBIDDEN) | (not s.free[x])
        tabu = (s.left[x] == new) & (s.tabu_until[x] > s.sums[STEPS])
        status = status * (not opens) | _SHUT * shut | _TABU * tabu
        s.alone[block] = walks
        s.status[block] = status
        s.merged[stays] = x
        s.block[stays] = block
        s.side[stays] = 2 * on_g - 1
        stays = index(stays + 1)
    s.merged[stays] = len(s.gate)
    return stays, block + 1


@inner
def _couple_blocks(t: Tables, s: State, g: int, h: int, stays: int, blocks: int) -> None:
    """Add conflicts to what each block costs alone, and note what changes when two blocks move together."""
    for i in range(stays):
        x = index(s.merged[i])
        row = index(s.block[i] * blocks)
        at = t.band_at[x]
        reach = t.reach[x]
        side = s.side[i]
        j = index(i + 1)
        while s.merged[j] < reach:
            s.sums_by_block[index(row + s.block[j])] += side * s.side[j] * t.band[index(at + s.merged[j])]
            j = index(j + 1)
    across = np.int64(t.distance[0, g, h] + t.distance[0, h, g] - t.distance[0, g, g] - t.distance[0, h, h])
    for a in range(blocks):
        parted = 0
        for b in range(a, blocks):
            cell = index(a * blocks + b)
            conflict = (s.sums_by_block[cell] + (1 << PAX_BITS - 1)) >> PAX_BITS
            s.together[cell] = 2 * conflict - (s.sums_by_block[cell] - (conflict << PAX_BITS)) * across
            s.sums_by_block[cell] = 0
            s.alone[index(b)] -= conflict
            parted += conflict
        s.alone[a] -= parted


@inner
def _list_offers(t: Tables, s: State, blocks: int, noise: float) -> tuple[int, int]:
    """The admissible runs that beat staying put once noise is added; also the least delta of any run."""
    offers = 0
    least = NO_MOVE
    opened = 0
    tabu = -1
    hopeless = int(_HOPELESS * noise)
    aspiration = s.sums[BEST] + s.sums[STEERING] * s.sums[CHANGES] - s.sums[TOTAL]
    for b in range(blocks):
        if s.status[b] >= _SHUT:
            opened = b + 1
            continue
        if s.status[b] == _TABU:
            tabu = b
        s.run[b] = 0
        step = s.alone[b]
        for a in range(b, opened - 1, -1):
            step += s.together[index(a * blocks + b)]
            delta = s.run[index(a)] = s.run[index(a)] + step
            if delta == 0:  # twin gates offer this for ever
                continue
            least = min(least, delta)
            if delta < hopeless and (a > tabu or delta < aspiration):
                appeal = delta - slack(t, s, noise)
                s.offers[offers, 0] = appeal
                s.offers[offers, 1] = delta
                s.offers[offers, 2] = a
                s.offers[offers, 3] = b
                offers = index(offers + ((appeal < 0) & (offers < MAX_OFFERS - 1)))
    return offers, least


@inner
def _swap_rows(t: Tables, s: State, g: int, h: int, low: int, high: int, room: int) -> int:
    """Exchange `merged[low:high]`. Returns the change in cost with blocked gates, or NO_MOVE having put all back."""
    checked = t.intricate[g] or t.intricate[h]
    extra = broken = 0
    if s.sums[CHANGES] + high - low > s.sums[MOST_CHANGES]:
        changes = s.sums[CHANGES]
        for k in range(low, high):
            changes += more_changes(t, s.merged[k], s.gate[s.merged[k]], g + h - s.gate[s.merged[k]])
        if changes > s.sums[MOST_CHANGES]:
            return NO_MOVE
    for k in range(low, high):
        lift(s, s.merged[k])
        if checked:
            extra -= meet(t, s, s.merged[k], g if s.side[k] > 0 else h)[1]
    for k in range(low, high):
        new = h if s.side[k] > 0 else g
        if checked:
            _, beside, broken = meet(t, s, s.merged[k], new)
            extra += beside
            if broken:
                break
        drop(s, s.merged[k], new)
    if not broken and extra < room:
        return extra
    for k in range(low, high):
        lift(s, s.merged[k])
    for k in range(low, high):
        drop(s, s.merged[k], g if s.side[k] > 0 else h)
    return NO_MOVE


@inner
def exchange(t: Tables, s: State, g: int, h: int, beyond: int, noise: float, tenure: int) -> int:
    """Make the best admissible move between two gates, if any appeals. Returns the least delta on offer."""
    g = index(g)
    h = index(h)
    stays, blocks = _form_blocks(t, s, g, h, beyond)
    _couple_blocks(t, s, g, h, stays, blocks)
    offers, least = _list_offers(t, s, blocks, noise)
    for _ in range(offers):
        choice = 0
        for k in range(1, offers):
            if s.offers[k, 0] < s.offers[choice, 0]:
                choice = k
        low = 0
        while s.block[low] < s.offers[choice, 2]:
            low += 1
        high = low
        while high < stays and s.block[high] <= s.offers[choice, 3]:
            high += 1
        extra = _swap_rows(t, s, g, h, low, high, -s.offers[choice, 0])
        if extra == NO_MOVE:
            s.offers[choice, 0] = NO_MOVE
            continue
        until = s.sums[STEPS] + tenure + draw(s, tenure + 1)
        for k in range(low, high):
            x = s.merged[k]
            s.left[x] = g + h - s.gate[x]
            s.tabu_until[x] = until
            follow(t, s, x, s.left[x], s.gate[x])
        s.sums[TOTAL] += s.offers[choice, 1] + extra
        keep_if_best(s)
        break
    return least
