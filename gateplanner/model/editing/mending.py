"""Making a plan agree with itself and its case, as one that a program or a text editor made may not."""

from dataclasses import replace

import numpy as np

from gateplanner.model.case import Case
from gateplanner.model.editing.tows import join
from gateplanner.model.plan import PARKING, UNTIL_TOWED_OFF, UNTIL_TOWED_ON, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.stays import has_time_to_park, may_split, stays_of, tow_times


def consistent_plan(case: Case, plan: Plan) -> Plan:
    """A turn that has no time to park is whole, and every column of a turn names the gate of one of its stays."""
    is_whole = ~plan.split
    if plan.split.any():
        stays = stays_of(case, plan)
        plan = stays.placed(plan, stays.gates_in(plan))
        is_whole |= ~has_time_to_park(case)
    return _with_the_past_held(case, join(plan, np.flatnonzero(is_whole)))


def _with_the_past_held(case: Case, plan: Plan) -> Plan:
    """A pin leaves parts of a turn open only after its arrival, and only from a tow on the day that is planned."""
    if not plan.pinned_in_part.any():
        return plan
    traffic = case.traffic
    tow_off, _ = tow_times(case)
    is_past = tow_off < case.first_midnight
    may_be_towed = may_split(case) | (~traffic.departs & (traffic.end > case.first_midnight))
    stays_put = ~plan.split & (is_past | ~may_be_towed | plan.held[:, PARKING])
    plan = replace(plan, pinned_parts=np.maximum(plan.pinned_parts, np.where(is_past, UNTIL_TOWED_ON, UNTIL_TOWED_OFF)))
    return plan.with_whole_pins(stays_put | ~traffic.arrives)


def mended(scenario: Scenario) -> tuple[Scenario, list[str]]:
    """The scenario with a consistent plan, and a sentence for each turn that this has changed."""
    case = scenario.case
    before = scenario.plan
    after = consistent_plan(case, before)
    joined = before.split & ~after.split
    notes = []
    for row in np.flatnonzero(joined | after.moved_from(before)).tolist():
        if joined[row]:
            fault = "was split for towing, but has no time to park"
        elif before.split[row]:
            fault = "had a gate for a flight that it does not have"
        else:
            fault = "had several gates, but was not split for towing"
        places = dict.fromkeys(case.terminal.name_of(gate) or "no gate" for gate in after.gates[row])
        notes.append(f"{case.turns[row].label} {fault}. It now stands at {', then '.join(places)}.")
    return replace(scenario, plan=after), notes
