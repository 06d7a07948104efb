"""Turns that hold their gate too briefly to be real, so that the plan leaves them less room than they will need."""

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.turn import INFERRED
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.stays import rule_gate_min

SHORT_STAY = "Stay too short"
_QUICKEST_TURN_MIN = {"A": 5, "B": 10, "C": 15, "D": 20, "E": 30, "F": 30}
"""By size. Each is well under what airlines schedule, so that a tight turn is not taken for a wrong one."""
_GUESS_FACTOR = 5 / 3
"""A short turn whose link was inferred is more likely wrong than tight: under 25 minutes for size C."""
_LEAST_SHARE = 0.5
"""Of the tow rule's time, which is a comfortable one."""


def tow_rule_min(case: Case) -> Ints:
    """[turn]: how long the tow rule keeps it at a gate, for its passengers to get off and on."""
    after, before = rule_gate_min(case)
    return after + before


def cut_short(case: Case) -> Bools:
    """[turn]: it has one flight, and far less time for its passengers than the tow rule gives."""
    traffic = case.traffic
    has_passengers = traffic.arriving + traffic.departing > 0
    return assumed_tows(case) & has_passengers & (traffic.end - traffic.start < _LEAST_SHARE * tow_rule_min(case))


def too_short(case: Case, plan: Plan) -> Bools:
    """[turn]: it is cut short or towed in a hurry, or turns round faster than an aircraft of its size can."""
    traffic = case.traffic
    by_size = np.array([_QUICKEST_TURN_MIN[size] for size in SIZES])
    quickest = np.where(traffic.size_known, by_size[traffic.size], _QUICKEST_TURN_MIN["B"])
    is_guess = np.array([turn.pairing == INFERRED for turn in case.turns], bool)
    quickest = np.where(is_guess, _GUESS_FACTOR * quickest, quickest)
    is_too_quick = traffic.arrives & traffic.departs & (traffic.end - traffic.start < quickest)
    return cut_short(case) | is_too_quick | _hurried_tows(case, plan).any(0)


def _hurried_tows(case: Case, plan: Plan) -> Bools:
    """[side, turn]: a tow that was retimed leaves far less time at the gate than the tow rule gives."""
    own = np.array([case.traffic.tow_off_min, case.traffic.tow_on_min])
    return plan.split & (own > 0) & (own < _LEAST_SHARE * np.array(rule_gate_min(case)))


def why_too_short(case: Case, plan: Plan, row: int) -> str:
    """With the remedy."""
    traffic = case.traffic
    off, on = _hurried_tows(case, plan)[:, row]
    if off or on:
        minutes = (traffic.tow_off_min if off else traffic.tow_on_min)[row]
        return f"{_only(case, row, minutes, arrives=off)}. Retime its tow."
    minutes = traffic.end[row] - traffic.start[row]
    if traffic.arrives[row] and traffic.departs[row]:
        remedy = "Correct its times, or unlink its flights" if case.turns[row].pairing else "Correct its times"
        return f"Only {minutes} min from arrival to departure. {remedy}."
    return f"{_only(case, row, minutes, arrives=traffic.arrives[row])}. Lengthen its stay."


def _only(case: Case, row: int, minutes: int, *, arrives: bool) -> str:
    after, before = rule_gate_min(case)
    when, usual = ("after its arrival", after) if arrives else ("before its departure", before)
    return f"Only {minutes} min at the gate {when}; the tow rule gives {usual[row]}"
