"""Giving stays back the time that another aircraft took from them, as far as their gates have become free."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import with_turns
from gateplanner.model.editing.long_stays import same_aircraft, same_registration
from gateplanner.model.limits import MAX_STAY_MIN
from gateplanner.model.plan import ARRIVAL, PARKING
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import TOW_FIELDS
from gateplanner.model.scoring.assumed_tows import assumed_tows, gone_by_morning
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.scoring.short_stays import stay_rule_min, tow_rule_min
from gateplanner.model.stays import Stays
from gateplanner.model.traffic import occupancy

_STEP_MIN = 5
"""No tow is retimed for less, unless that gives it the tow rule's time."""


class Lengthened(NamedTuple):
    scenario: Scenario
    stays: int


def has_shortened_stays(case: Case) -> bool:
    return any(turn.arrival_shortened or turn.departure_shortened for turn in case.turns)


def with_free_time_used(scenario: Scenario) -> Lengthened:
    """Up to the time that they would have had. No aircraft changes its stand, and no rule is newly broken."""
    if not has_shortened_stays(scenario.case):
        return Lengthened(scenario, 0)
    analysis = analyse(scenario.case, scenario.plan)
    stays = analysis.stays
    full_min = _full_min(scenario, stays)
    lacking = full_min - (stays.end - stays.start)
    gain = np.minimum(lacking, _room_min(scenario, analysis)).clip(0) * _may_grow(scenario, analysis)
    gain = _short_of_other_flights(stays, gain)
    while len(growing := np.flatnonzero((gain > 0) & (gain >= np.minimum(lacking, _STEP_MIN)))):
        trial = _grown(scenario, stays, full_min, {stay: int(gain[stay]) for stay in growing.tolist()})
        tried = analyse(trial.case, trial.plan)
        parts = tried.stays.index[stays.turn[growing]]
        is_broken = tried.broken[parts[np.arange(len(parts)), stays.column[growing]]] | tried.broken[parts[:, PARKING]]
        if not is_broken.any():
            return Lengthened(trial, len(growing))
        gain[growing[is_broken]] -= _STEP_MIN
    return Lengthened(scenario, 0)


def _full_min(scenario: Scenario, stays: Stays) -> Ints:
    """[stay]: the tow rule's time; or for a night stop of the day before that had to give way, its whole night."""
    case = scenario.case
    minutes = stay_rule_min(stays)
    for stay in np.flatnonzero(_spends_the_night(scenario)[stays.turn]).tolist():
        start, end = occupancy(stays.turn_of(stay).staying(None), case.clock)
        minutes[stay] = end - start
    return minutes


def _spends_the_night(scenario: Scenario) -> Bools:
    """[turn]: it is carried over without a departure, and stays at its gate for longer than its passengers need."""
    traffic = scenario.case.traffic
    stays_on = traffic.end - traffic.start > tow_rule_min(scenario.case)
    return traffic.carried_over & ~traffic.departs & ~scenario.plan.split & stays_on


def _may_grow(scenario: Scenario, analysis: Analysis) -> Bools:
    """[stay]: it was shortened for its tow, and its turn is in order, and free to change."""
    case = scenario.case
    plan = scenario.plan
    stays = analysis.stays
    is_open = scenario.unfrozen & ~plan.ungated & (~plan.wholly_pinned | gone_by_morning(case))
    is_open[stays.turn[analysis.broken]] = False
    is_towed = np.where(stays.arrives, ~stays.stays_put(analysis.gates), stays.towed_in(analysis.gates))
    is_towed = np.where(plan.split[stays.turn], is_towed, assumed_tows(case)[stays.turn])
    may_grow = is_open[stays.turn] & is_towed & stays.has_passengers
    for stay in np.flatnonzero(may_grow).tolist():
        may_grow[stay] = stays.turn_of(stay).is_shortened(_side_of(stays, stay))
    return may_grow


def _room_min(scenario: Scenario, analysis: Analysis) -> Ints:
    """[stay]: how far its tow can move before it meets another aircraft or the past, or takes half of its parking."""
    stays = analysis.stays
    pairs = analysis.pairs
    minutes = stays.end - stays.start
    parking_min = minutes[stays.index[stays.turn, PARKING]]
    room = np.where(scenario.plan.split[stays.turn], (parking_min - 1) // 2, MAX_STAY_MIN)

    gap_min = pairs.separation_min - analysis.rulebook.buffer_min[pairs.first, pairs.first_gate]
    for stay, grows_into_gap in ((pairs.first, stays.arrives), (pairs.second, stays.departs)):
        rows = pairs.share_space & grows_into_gap[stay]
        np.minimum.at(room, stay[rows], gap_min[rows])

    midnight = scenario.case.first_midnight
    present = midnight if scenario.now is None else max(midnight, scenario.now)
    return np.where(stays.arrives, room * (stays.end >= present), np.minimum(room, stays.start - present))


def _short_of_other_flights(stays: Stays, gain: Ints) -> Ints:
    """Two turns that may be one aircraft share the time between them, so that it is never at two gates."""
    case = stays.case
    singles = assumed_tows(case)
    gain = gain.copy()
    for link in (*same_registration(case, singles), *same_aircraft(case, singles)):
        both = stays.index[[link.arrival, link.departure], ARRIVAL]
        away_min = max(case.traffic.start[link.departure] - case.traffic.end[link.arrival], 0)
        if gain[both].sum() > away_min:
            gain[both] = gain[both] * away_min // gain[both].sum()
    return gain


def _grown(scenario: Scenario, stays: Stays, full_min: Ints, gains: dict[int, int]) -> Scenario:
    turns = list(scenario.case.turns)
    spends_the_night = _spends_the_night(scenario)
    for stay, gain in gains.items():
        row = stays.turn[stay]
        minutes = int(stays.end[stay] - stays.start[stay]) + gain
        is_still_short = minutes < full_min[stay]
        side = _side_of(stays, stay)
        if scenario.plan.split[row]:
            own_time: dict[str, Any] = {TOW_FIELDS[side]: minutes if is_still_short else None}
            turns[row] = replace(turns[row], **own_time)
        elif spends_the_night[row]:  # it keeps the time from which it may be towed to a stand
            turns[row] = replace(
                turns[row], stay_min=minutes if is_still_short else None, arrival_shortened=is_still_short
            )
        else:
            turns[row] = turns[row].staying(minutes).marked_shortened(side, is_still_short)
    return with_turns(scenario, turns)


def _side_of(stays: Stays, stay: int) -> str:
    return "arrival" if stays.arrives[stay] else "departure"
