"""The rules and conflicts that concern two stays, on one gate or on gates that get in each other's way."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.arrays import Bools, Floats, Ints, spans
from gateplanner.model.case import Case
from gateplanner.model.curve import conflict_at
from gateplanner.model.stays import Stays


@dataclass(frozen=True, eq=False)
class Pairs:
    """One entry a pair of stays of different turns; `first` starts no later than `second`."""

    first: Ints
    second: Ints
    first_gate: Ints
    second_gate: Ints
    separation_min: Ints
    same_gate: Bools
    blocked: Bools
    """On different gates that cannot be used at once by these two aircraft."""
    too_close: Bools
    """On one gate or blocked, and less than the buffer apart."""
    pushback: Bools
    """On adjacent gates, with a pushback too near the other's arrival or pushback."""
    conflict_min: Floats
    """Expected; zero unless on one gate or blocked."""

    @property
    def broken(self) -> Bools:
        return self.too_close | self.pushback

    @property
    def overlap(self) -> Bools:
        return self.too_close & (self.separation_min < 0)


def relate(
    case: Case, stays: Stays, first: Ints, second: Ints, first_gate: Ints, second_gate: Ints, gates: Ints | None = None
) -> Pairs:
    """`gates` says where the other parts of split turns are. Without it, each part is taken to be towed."""
    apart = stays.turn[first] != stays.turn[second]
    first = first[apart]
    second = second[apart]
    first_gate = first_gate[apart]
    second_gate = second_gate[apart]
    separation = stays.start[second] - stays.end[first]
    same = first_gate == second_gate
    blocked = case.neighbours.blocked(first_gate, stays.size[first], second_gate, stays.size[second])
    shares = same | blocked
    pushback = case.neighbours.adjacent[first_gate, second_gate]
    if gap := case.settings.pushback_gap_min:
        came, went = _moves(stays, first, first_gate, gates)
        comes, goes = _moves(stays, second, second_gate, gates)
        pushback &= (np.abs([went - comes, went - goes, came - goes]) < gap).any(0)
    too_close = shares & (separation < stays.buffer_min[first, first_gate])
    conflict = conflict_at(case.settings.conflict_table, separation) * shares
    return Pairs(first, second, first_gate, second_gate, separation, same, blocked, too_close, pushback, conflict)


def _moves(stays: Stays, stay: Ints, gate: Ints, gates: Ints | None) -> tuple[Floats, Floats]:
    """When it moves onto the gate and off it; NaN where it does not."""
    comes = stays.moves_in[stay]
    goes = stays.moves_out[stay]
    if gates is not None:
        comes = comes & ((stays.previous[stay] < 0) | (gates[stays.previous[stay]] != gate))
        goes = goes & ((stays.following[stay] < 0) | (gates[stays.following[stay]] != gate))
    return np.where(comes, stays.start[stay], np.nan), np.where(goes, stays.end[stay], np.nan)


def reach_min(case: Case, stays: Stays) -> int:
    """Stays at least this far apart neither conflict nor break a rule."""
    longest_buffer = int(stays.buffer_min[np.unique(stays.size, return_index=True)[1]].max(initial=0))
    return max(len(case.settings.conflict_table), longest_buffer, case.settings.pushback_gap_min)


def pairs_in(case: Case, stays: Stays, gates: Ints) -> Pairs:
    """Every pair within reach in a plan."""
    count = len(stays)
    gated = np.flatnonzero(gates >= 0)
    keys = np.sort(gates[gated].astype(np.int64) * count + gated)
    row, other_gate = case.neighbours.around(gates[gated])
    stay = gated[row]
    beyond = np.searchsorted(stays.start, stays.end + reach_min(case, stays))[stay]
    base = other_gate * count
    row, position = spans(np.searchsorted(keys, base + stay + 1), np.searchsorted(keys, base + beyond))
    return relate(case, stays, stay[row], keys[position] - base[row], gates[stay[row]], other_gate[row], gates)


def pairs_for(case: Case, stays: Stays, gates: Ints, stay: int) -> tuple[Pairs, Ints]:
    """The pairs that one stay would be in at any gate, the others staying put; and the gate each supposes for it."""
    reach = reach_min(case, stays)
    near = (gates >= 0) & (stays.start < stays.end[stay] + reach) & (stays.end > stays.start[stay] - reach)
    others = np.flatnonzero(near)
    row, here = case.neighbours.around(gates[others])
    other = others[row]
    there = gates[others[row]]
    leads = stay < other
    first = np.minimum(stay, other)
    second = np.maximum(stay, other)
    pairs = relate(case, stays, first, second, np.where(leads, here, there), np.where(leads, there, here), gates)
    return pairs, np.where(pairs.first == stay, pairs.first_gate, pairs.second_gate)
