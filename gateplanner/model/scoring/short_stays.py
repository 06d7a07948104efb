"""Turns that hold their gate too briefly to be real, so that the plan leaves them less room than they will need."""

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.schedule.turn import INFERRED
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.stays import NO_STAY, Stays, rule_gate_min

SHORT_STAY = "Stay too short"
_QUICKEST_TURN_MIN = {"A": 5, "B": 10, "C": 15, "D": 20, "E": 30, "F": 30}
"""By size. Each is well under what airlines schedule, so that a tight turn is not taken for a wrong one."""
_FULL_CABIN_PAX = 200
_FULL_CABIN_MIN = 20
"""Size C has small turboprops too. So many passengers, off and on together, take at least this long."""
_GUESS_FACTOR = 5 / 3
"""A short turn whose link was inferred is more likely wrong than tight: under 25 minutes for size C."""
_LEAST_SHARE = 0.5
"""Of the tow rule's time, which is a comfortable one."""


def tow_rule_min(case: Case) -> Ints:
    """[turn]: how long the tow rule keeps it at a gate, for its passengers to get off and on."""
    after, before = rule_gate_min(case)
    return after + before


def gate_needed_from(case: Case) -> Ints:
    """[turn]: its arrival; or for a departure alone, when it must be at its gate to board."""
    traffic = case.traffic
    return np.where(traffic.arrives, traffic.start, np.maximum(traffic.start, traffic.end - tow_rule_min(case)))


def cut_short(case: Case) -> Bools:
    """[turn]: it has one flight, and far less time for its passengers than the tow rule gives."""
    traffic = case.traffic
    has_passengers = traffic.arriving + traffic.departing > 0
    return assumed_tows(case) & has_passengers & (traffic.end - traffic.start < _LEAST_SHARE * tow_rule_min(case))


def too_short(stays: Stays) -> Bools:
    """[stay]: it is cut short, towed far sooner than the rule has it, or turns round faster than its size can."""
    case = stays.case
    traffic = case.traffic
    by_size = np.array([_QUICKEST_TURN_MIN[size] for size in SIZES])
    quickest = np.where(traffic.size_known, by_size[traffic.size], _QUICKEST_TURN_MIN["B"])
    is_guess = np.array([turn.pairing == INFERRED for turn in case.turns], bool)
    quickest = np.where(is_guess, _GUESS_FACTOR * quickest, quickest)
    is_full = traffic.size_known & (traffic.arriving + traffic.departing >= _FULL_CABIN_PAX)
    quickest = np.maximum(quickest, _FULL_CABIN_MIN * is_full)
    minutes = stays.end - stays.start
    is_too_quick = stays.arrives & stays.departs & (minutes < quickest[stays.turn])
    is_hurried = _is_part(stays) & (spare_min(stays) < 0)
    return cut_short(case)[stays.turn] | is_too_quick | is_hurried


def why_too_short(stays: Stays, stay: int) -> str:
    """With the remedy."""
    minutes = stays.end[stay] - stays.start[stay]
    if stays.arrives[stay] and stays.departs[stay]:
        remedy = "Correct its times, or unlink its flights" if stays.turn_of(stay).pairing else "Correct its times"
        return f"Only {minutes} min from arrival to departure. {remedy}."
    when = "after its arrival" if stays.arrives[stay] else "before its departure"
    remedy = "Retime its tow" if _is_part(stays)[stay] else "Lengthen its stay"
    return f"Only {minutes} min at the gate {when}; the tow rule gives {stay_rule_min(stays)[stay]}. {remedy}."


def spare_min(stays: Stays) -> Floats:
    """[stay]: by how much a tow could shorten it before it is too short."""
    return stays.end - stays.start - _LEAST_SHARE * stay_rule_min(stays)


def _is_part(stays: Stays) -> Bools:
    return np.asarray((stays.previous != NO_STAY) | (stays.following != NO_STAY))


def stay_rule_min(stays: Stays) -> Ints:
    """[stay]: the tow rule's time for its own flights."""
    after, before = rule_gate_min(stays.case)
    return after[stays.turn] * stays.arrives + before[stays.turn] * stays.departs
