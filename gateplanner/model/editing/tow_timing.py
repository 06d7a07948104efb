"""Giving one tow a time of its own. That is kept in minutes from its flight, so it follows when the flight moves."""

from collections.abc import Mapping

from gateplanner.model.editing.edits import change_turn
from gateplanner.model.errors import InputError
from gateplanner.model.flights import Side
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import TOW_FIELDS
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.stays import rule_gate_min, tow_times

TOW_WORDS = {"arrival": "off", "departure": "on"}


def tows_of(scenario: Scenario, row: int) -> dict[Side, int]:
    """When the turn is towed off after its arrival, and on before its departure, by the plan or as assumed."""
    case = scenario.case
    if scenario.plan.split[row]:
        off, on = tow_times(case)
    elif assumed_tows(case)[row]:
        off, on = case.traffic.end, case.traffic.start
    else:
        return {}
    times: dict[Side, int] = {"arrival": int(off[row]), "departure": int(on[row])}
    return {side: time for side, time in times.items() if getattr(case.turns[row], side) is not None}


def rule_time(scenario: Scenario, row: int, side: Side) -> int:
    """When the tow rule would have that tow."""
    after, before = rule_gate_min(scenario.case)
    flight: int = getattr(scenario.case.turns[row], side)
    return flight + int(after[row] if side == "arrival" else -before[row])


def retime_tows(scenario: Scenario, row: int, times: Mapping[Side, int]) -> Scenario:
    """Every part keeps its stand, even where it no longer fits. A tow at the rule's time follows the rule again.

    An assumed tow gets its own time too, which it keeps if its aircraft is parked later.
    """
    case = scenario.case
    turn = case.turns[row]
    present = tows_of(scenario, row)
    if not present.keys() >= times.keys():
        raise InputError(f"{turn.label} has no such tow. Split it to tow first.")
    wanted = present | dict(times)
    if wanted == present:
        return scenario
    touched = [time for side in wanted if wanted[side] != present[side] for time in (wanted[side], present[side])]
    if scenario.held_from_yesterday[row] and min(touched) < case.first_midnight:
        raise InputError(f"That would change what {turn.label} did the day before. Unpin it (P) if you mean to.")
    changes: dict[str, int | None] = {}
    for side, time in wanted.items():
        flight = getattr(turn, side)
        minutes = time - flight if side == "arrival" else flight - time
        if minutes <= 0:
            when = "off after its arrival" if side == "arrival" else "on before its departure"
            raise InputError(f"{turn.label} must be towed {when}, at {case.clock.hhmm(flight)}. Choose another time.")
        changes[TOW_FIELDS[side]] = None if time == rule_time(scenario, row, side) else minutes
        if not scenario.plan.split[row]:
            changes["stay_min"] = minutes
    retimed = change_turn(scenario, row, **changes)
    if tows_of(retimed, row) != wanted:
        raise InputError(f"{turn.label} would have no time to park. Choose another time, or join its parts.")
    return retimed
