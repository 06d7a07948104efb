"""A tow that, a little earlier or later, would make room for an ungated stay."""

import numpy as np

from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.pairs import SupposedPairs
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.scoring.short_stays import spare_min
from gateplanner.model.stays import NO_STAY


def tow_advice(analysis: Analysis, stay: int, supposed: SupposedPairs) -> list[str]:
    """The smallest such change, if there is one, as a sentence without its full stop."""
    stays = analysis.stays
    case = analysis.case
    verdicts, pair_gate = supposed
    pairs = verdicts.pairs
    clashes = np.bincount(pair_gate[verdicts.broken], minlength=len(case.terminal.gates))
    is_only_obstacle = (clashes[pair_gate] == 1) & ~analysis.rulebook.forbidden[stay, pair_gate]
    is_assumed = assumed_tows(case)[stays.turn]
    towed_off = stays.arrives & ((stays.following != NO_STAY) | is_assumed)
    towed_on = stays.departs & ((stays.previous != NO_STAY) | is_assumed)
    spare = spare_min(stays)
    options = []
    for row in np.flatnonzero(verdicts.broken & pairs.same_gate & is_only_obstacle).tolist():
        first = pairs.first[row]
        second = pairs.second[row]
        gate = pair_gate[row]
        short_by = analysis.rulebook.buffer_min[first, gate] - pairs.separation_min[row]
        if towed_off[first] and 0 < short_by <= min(spare[first], _parking_room_min(analysis, first)):
            options.append((short_by, gate, first, "off", stays.end[first] - short_by))
        if towed_on[second] and 0 < short_by <= min(spare[second], _parking_room_min(analysis, second)):
            options.append((short_by, gate, second, "on", stays.start[second] + short_by))
    if not options:
        return []
    _, gate, towed, word, time = min(options)
    who = "it" if towed == stay else stays.turn_of(towed).label
    return [
        f"{stays.turn_of(stay).label} would fit at {case.terminal.names[gate]} if {who} can be "
        f"towed {word} at {case.clock.hhmm(time)} (Edit > Retime the tow)"
    ]


def _parking_room_min(analysis: Analysis, stay: int) -> float:
    """By how much the parking beside this stay can grow towards it. Not at all on the same stand, which is no tow."""
    stays = analysis.stays
    pairs = analysis.pairs
    parked = stays.following[stay] if stays.arrives[stay] else stays.previous[stay]
    if parked == NO_STAY:
        return np.inf
    if analysis.gates[parked] == analysis.gates[stay]:
        return 0
    is_beside = pairs.share_space & ((pairs.second if stays.arrives[stay] else pairs.first) == parked)
    room = pairs.separation_min - analysis.rulebook.buffer_min[pairs.first, pairs.first_gate]
    return float(room[is_beside].astype(float).min(initial=np.inf))
