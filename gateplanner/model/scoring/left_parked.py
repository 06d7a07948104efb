"""Aircraft that are on a remote stand when their night ends without a departure.

Such a one has most likely left under another registration, so no tug is sent for it, and its stand is given away.
"""

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.scoring.assumed_tows import gone_by_morning
from gateplanner.model.stays import NO_STAY, Stays

MAY_BE_TAKEN = "Stand may still be taken"


def left_parked(stays: Stays, gates: Ints) -> dict[int, int]:
    """The last stay of each, and the next stay at its stand or NO_STAY."""
    is_remote = np.append(stays.case.terminal.remote, False)[gates]
    successors = {}
    for stay in np.flatnonzero(is_remote & _never_leaves(stays)).tolist():
        later = np.flatnonzero((gates == gates[stay]) & (stays.start >= stays.end[stay]))
        successors[stay] = int(later[0]) if len(later) else NO_STAY
    return successors


def stands_in_doubt(stays: Stays, gates: Ints, stay: int) -> Bools:
    """[gate]: there this stay would follow such an aircraft, or be one that another follows."""
    never_leaves = _never_leaves(stays)
    comes_before = never_leaves & (stays.end <= stays.start[stay])
    comes_after = never_leaves[stay] & (stays.start >= stays.end[stay])
    return np.isin(np.arange(len(stays.case.terminal.gates)), gates[comes_before | comes_after])


def _never_leaves(stays: Stays) -> Bools:
    return np.asarray(~stays.moves_out & gone_by_morning(stays.case)[stays.turn])


def why_it_may_be_taken(stays: Stays, left: int) -> str:
    """With the remedy."""
    turn = stays.turn_of(left)
    return (
        f"{turn.label} has no departure, and may still be there after {stays.case.clock.hhmm(stays.end[left])}. "
        "Link it with its departure, or ask the airline."
    )
