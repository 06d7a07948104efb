"""The arrays that the kernels work on.

Stays are numbered in order of start. Gate number `len(State.length)`, one past the last, means "no gate". Costs are
fixed-point integers, so a running total never drifts and equals a recount exactly.
"""

from typing import Any, NamedTuple

from numpy.typing import NDArray

Array = NDArray[Any]

UNIT = 1 << 26
"""The fixed-point size of the most that one stay can cost."""
NO_MOVE = 1 << 60
"""The cost of a move that is not possible."""
CLASH = -1
"""The entry of `Tables.rule_band` for a pair that breaks a hard rule."""
NOT_LINKED = -1
PAX_BITS = 24
VECTOR = 16
"""Rows of costs are padded to a multiple of this, for vector instructions."""
THRESHOLD_DRAWS = 4096
MAX_BLOCKS = 64
MAX_CANDIDATES = 64
MAX_CLASHES = 4
MAX_CHAIN = 24

# The entries of `State.counters`
TOTAL = 0
"""The cost of the current plan, with the prices of its penalties."""
BEST = 1
"""The cost of `State.best`, without CHANGE_PRICE."""
CHANGES = 2
MAX_CHANGES = 3
"""How many stays have the flag CHANGED, and how many may."""
CHANGE_PRICE = 4
"""What is added to the price of CHANGED only to hold their number down."""
STEPS = 5
CURSOR = 6
"""The pair of gates that was examined last."""
COUNTERS = 7

# The columns of `State.candidates`
NOISY_DELTA = 0
DELTA = 1
FIRST_BLOCK = 2
LAST_BLOCK = 3


class Tables(NamedTuple):
    """The problem; shared by all threads and never written.

    A band holds a value for each pair of stays `a < b < reach[a]`, at `band[band_at[a] + b]`.
    """

    start: Array
    end: Array
    free_again: Array
    """[stay]: the earliest that any gate is free again after it."""
    turn: Array
    size: Array
    penalty: Array
    """[stay, gate + 1]: the flags of `solver.penalties`."""
    place_cost: Array
    """[stay, gate + 1]: its cost apart from other stays."""
    reach: Array
    """[stay]: the first later stay with which it shares no cost and no rule."""
    band_at: Array
    band: Array
    """Two stays' cost on one gate, and in the low PAX_BITS the passengers between them, so one addition sums both."""
    connection_first: Array
    """A stay's connections are the entries from `connection_first[stay]` to `connection_first[stay + 1]`."""
    connection_other: Array
    connection_pax: Array
    connection_side: Array
    """0 where the passengers leave this stay for the other, 1 where they come."""
    walk_cost: Array
    """[side, this stay's gate, the other's gate]: for one passenger."""
    related_first: Array
    related: Array
    """As in `Rulebook`: each gate, and those that a pair rule links it to."""
    blocks_from: Array
    """As in `Blocking`; stays that block each other pay for conflict as on one gate."""
    link_kind: Array
    """[earlier stay's gate, later stay's gate]: the row of `rule_band` that applies there, or NOT_LINKED."""
    rule_reach: Array
    rule_band_at: Array
    rule_band: Array
    """[link kind]: a band of what all pair rules say: CLASH, or the cost of the soft ones."""
    needs_check: Array
    """[gate]: an exchange there can break a rule or pay for one although nothing overlaps."""
    gate_pairs: Array
    """[pair]: two gates that some stay could move between."""
    exponential: Array
    """THRESHOLD_DRAWS quantiles of the exponential distribution with mean 1."""


class State(NamedTuple):
    """One thread's plan, memory and scratch space."""

    # The plan
    gate: Array
    """[stay]: where it is now."""
    best: Array
    """[stay]: where it was in the best plan seen."""
    sequence: Array
    """[gate]: its stays in order, then a marker larger than any stay."""
    length: Array
    """[gate]: how many stays it has."""
    cost: Array
    """[stay, gate + 1]: `place_cost`, plus the walks of its connections to where the others now are."""
    counters: Array
    price: Array
    """[penalty]: what it adds to a stay's cost."""
    shunned: Array
    """[stay, gate + 1]: a dear soft rule is broken there, so a chain would rather displace stays elsewhere."""

    # The window that is being searched
    free: Array
    """[stay]: whether it may move."""
    window_start: Array
    """[gate]: the first position in its sequence that is within reach of a free stay."""

    # Memory
    tabu_gate: Array
    tabu_until: Array
    """[stay]: the gate that it left last, and the step until which it may not go back."""
    rounds_to_skip: Array
    least_delta: Array
    """[pair]: the candidate list, and the best move that the pair had when it was examined last."""
    random: Array
    """The state of the xorshift generator."""

    # Scratch space of an exchange
    merged: Array
    """The stays of both gates in order, then the marker."""
    block: Array
    side: Array
    """[position in `merged`]: its block, and 1 on the first gate or -1 on the second."""
    block_delta: Array
    """[block]: the change in cost if it alone changes sides."""
    block_status: Array
    """[block]: whether changing sides is tabu, or not possible."""
    band_sums: Array
    joint_delta: Array
    """[block * blocks + later block]: the signed sum of their `band` entries; the further change if both move."""
    run_delta: Array
    """[block]: the change in cost if the run from it to the block in hand changes sides."""
    candidates: Array
    """The runs of blocks that are worth making."""

    # Scratch space of a move and of an ejection chain
    walk_shift: Array
    """[side, gate + 1]: how one move changes the walk of a passenger who connects with that stay."""
    clashes: Array
    """The stays that `pair_costs` found in the way."""
    chain: Array
    """The stays that the chain has removed, in order."""
    chain_origin: Array
    """[stay]: its gate before the chain, or -1 if it is not in it."""
