"""A tow that, a little earlier or later, would make room for an ungated stay."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.caching import ByIdentity
from gateplanner.model.plan import PARKING, UNGATED
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.pairs import SupposedPairs, pairs_for_stay
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.scoring.short_stays import spare_min
from gateplanner.model.stays import NO_STAY, may_newly_split


class _Retiming(NamedTuple):
    minutes: int
    gate: int
    turn: int
    word: str
    time: int


def tow_advice(analysis: Analysis, stay: int, supposed: SupposedPairs) -> list[str]:
    """The smallest such change, if there is one, as a sentence without its full stop. New tows come last."""
    case = analysis.case
    planned = _retimings(analysis, stay, supposed)
    options = planned or _with_a_new_tow(analysis, stay, supposed)
    if not options:
        return []
    best = min(options)
    turn = analysis.stays.turn[stay]
    who = "it" if best.turn == turn else case.turns[best.turn].label
    first = "" if planned else "split (T), parked elsewhere and "
    return [
        f"{case.turns[turn].label} would fit at {case.terminal.names[best.gate]} if {who} can be "
        f"{first}towed {best.word} at {case.clock.hhmm(best.time)} (Edit > Retime the tow)"
    ]


def _with_a_new_tow(analysis: Analysis, stay: int, supposed: SupposedPairs) -> list[_Retiming]:
    """Of a long stay that is alone in its way."""
    trial = _with_every_tow(ByIdentity(analysis))
    is_new = trial.plan.split & ~analysis.plan.split
    turn = analysis.stays.turn[stay]
    if is_new[turn] or not is_new.any():
        return []
    stay = int(trial.stays.index[turn, analysis.stays.column[stay]])
    clashes = _clashes(analysis, supposed)
    options = _retimings(trial, stay, pairs_for_stay(trial.rulebook, trial.gates, stay))
    return [option for option in options if is_new[option.turn] and clashes[option.gate] == 1]


@lru_cache(1)
def _with_every_tow(key: ByIdentity[Analysis]) -> Analysis:
    """Where the airport tows: with each long stay that has a gate split, and parked outside the plan."""
    analysis = key.value
    case = analysis.case
    plan = analysis.plan
    towable = may_newly_split(case, plan) & ~plan.ungated
    if not towable.any():
        return analysis
    gates = plan.gates.copy()
    gates[towable, PARKING] = UNGATED
    return analyse(case, replace(plan, gates=gates, split=plan.split | towable))


def _clashes(analysis: Analysis, supposed: SupposedPairs) -> Ints:
    """[gate]: how many stays are in the way there."""
    return np.bincount(supposed.gate[supposed.verdicts.broken], minlength=len(analysis.case.terminal.gates))


def _retimings(analysis: Analysis, stay: int, supposed: SupposedPairs) -> list[_Retiming]:
    stays = analysis.stays
    case = analysis.case
    verdicts, pair_gate = supposed
    pairs = verdicts.pairs
    is_only_obstacle = (_clashes(analysis, supposed)[pair_gate] == 1) & ~analysis.rulebook.forbidden[stay, pair_gate]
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
            options.append(_Retiming(short_by, gate, stays.turn[first], "off", stays.end[first] - short_by))
        if towed_on[second] and 0 < short_by <= min(spare[second], _parking_room_min(analysis, second)):
            options.append(_Retiming(short_by, gate, stays.turn[second], "on", stays.start[second] + short_by))
    return [one for one in options if not case.turns[one.turn].carried_over or one.time >= case.first_midnight]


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
