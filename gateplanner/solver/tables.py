"""The arrays that the kernels work on."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

Numbers = NDArray[Any]

UNIT = 1 << 26
"""The fixed-point size of the most that one stay can cost."""
NO_MOVE = 1 << 60
PAX_BITS = 24
VECTOR = 16
NOISE_DRAWS = 4096
MAX_BLOCKS = 64
MAX_OFFERS = 64
MAX_CLASHES = 4
MAX_CHAIN = 24

REMOTE = 1
AWAY = 2
NO_STAND = 4
FORBIDDEN = 8
"""The flags of a grade: what ranks a stay's place before any cost does. AWAY is from the gate it had."""
TOTAL, BEST, CHANGES, MOST_CHANGES, STEERING, STEPS, CURSOR = range(7)
"""The entries of `State.sums`. STEERING is the part of the price of AWAY that only holds the number of changes down."""


class Tables(NamedTuple):
    """The problem; shared by all threads and never written. Stays are in order of start."""

    start: Numbers
    end: Numbers
    clear: Numbers
    """The earliest that any gate is free again after the stay."""
    turn: Numbers
    size: Numbers
    moves_in: Numbers
    moves_out: Numbers
    buffer: Numbers
    grade: Numbers
    linear: Numbers
    """[stay, gate]: its cost apart from other stays."""
    reach: Numbers
    """The first later stay that it has nothing to do with."""
    band_at: Numbers
    band: Numbers
    """`band[band_at[a] + b]`, for `a < b < reach[a]`: their cost on one gate, and in the low PAX_BITS the
    passengers between them, so that one addition sums both."""
    link_first: Numbers
    link_other: Numbers
    link_pax: Numbers
    link_side: Numbers
    """0 where the passengers leave this stay for the other, 1 where they come."""
    distance: Numbers
    """[side, this stay's gate, the other's gate]."""
    related_first: Numbers
    related: Numbers
    blocks_from: Numbers
    adjacent: Numbers
    intricate: Numbers
    """Gates where an exchange can break a rule although nothing overlaps, so that it must be checked."""
    gate_pairs: Numbers
    exponential: Numbers
    pushback_gap: int


class State(NamedTuple):
    """One thread's plan, memory and scratch space."""

    gate: Numbers
    best: Numbers
    rows: Numbers
    """[gate]: its stays in order, then a marker larger than any stay."""
    length: Numbers
    first: Numbers
    cost: Numbers
    """[stay, gate]: `linear` plus the walks of its connections to where the others now are."""
    sums: Numbers
    price: Numbers
    """[grade]."""
    free: Numbers
    left: Numbers
    tabu_until: Numbers
    """Until this step the stay may not go back to the gate it `left`."""
    rest: Numbers
    least: Numbers
    random: Numbers
    merged: Numbers
    block: Numbers
    side: Numbers
    alone: Numbers
    sums_by_block: Numbers
    together: Numbers
    run: Numbers
    status: Numbers
    offers: Numbers
    shift: Numbers
    clashes: Numbers
    chain: Numbers
    was: Numbers
