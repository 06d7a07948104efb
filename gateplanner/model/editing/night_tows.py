"""When aircraft that are carried into the next day are towed off their gates."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.editing.edits import with_turns
from gateplanner.model.plan import ARRIVAL, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.scoring.score import analyse
from gateplanner.model.scoring.short_stays import gate_needed_from
from gateplanner.model.stays import tow_times

_TOWS_APART_MIN = 3
"""So that the tugs are not called to every gate at midnight."""


def with_past_tows_fixed(before: Scenario, after: Scenario, matched: Collection[int]) -> Scenario:
    """Where the airport tows: a tow that was planned before midnight keeps its time, and no new one comes before it.

    New ones follow each other from midnight, in the order in which their gates are needed. The `matched` rows of
    `after` need none, since they are the carried aircraft themselves.
    """
    case = before.case
    if not case.settings.tows.automatic:
        return before
    traffic = case.traffic
    midnight = after.case.first_midnight
    tow_off, _ = tow_times(case)
    is_overdue = traffic.arrives & (tow_off < midnight) & (traffic.end > midnight)
    waiting = np.flatnonzero(is_overdue & ~before.plan.split)
    latest = _first_needed(after, matched)[before.plan.gate[waiting]] - case.settings.buffer_min
    turn_number = np.argsort(np.argsort(latest, kind="stable"))
    times = tow_off.copy()
    times[waiting] = np.maximum(np.minimum(midnight + _TOWS_APART_MIN * turn_number, latest), midnight)
    turns = list(case.turns)
    for row in np.flatnonzero(is_overdue).tolist():
        turns[row] = replace(turns[row], tow_off_min=int(times[row] - traffic.start[row]))
    return with_turns(before, turns)


def _first_needed(scenario: Scenario, matched: Collection[int]) -> Ints:
    """[gate + 1]: by an arrival, or for boarding; a day later at a gate that nobody needs."""
    case = scenario.case
    others = np.setdiff1d(np.flatnonzero(case.traffic.end > case.first_midnight), list(matched))
    first = np.full(len(case.terminal.gates) + 1, case.first_midnight + DAY_MIN)
    np.minimum.at(first, scenario.plan.gate[others], gate_needed_from(case)[others])
    return first


def with_needed_gates_freed(before: Scenario, carried: Scenario, rows: dict[int, int]) -> Scenario:
    """Where the airport tows: a night stop without a departure leaves when a turn that has no place needs its gate.

    `carried` is a first try at the next day, and `rows` is old row -> its row there.
    """
    case = carried.case
    if not case.settings.tows.automatic:
        return before
    analysis = analyse(case, carried.plan)
    stays = analysis.stays
    is_wanting = stays.has_passengers & ((analysis.gates == UNGATED) | analysis.broken)
    earliest, tow_on = tow_times(case)
    is_there_already = stays.departs & (case.traffic.overnight | carried.plan.pinned)[stays.turn]
    boards = np.where(is_there_already, tow_on[stays.turn], stays.start)
    turns = list(before.case.turns)
    for was, row in rows.items():
        stay = stays.index[row, ARRIVAL]
        gate = analysis.gates[stay]
        if not case.traffic.overnight[row] or case.traffic.departs[row] or carried.plan.split[row]:
            continue
        may_come = is_wanting & (stays.turn != row) & ~analysis.rulebook.forbidden[:, gate]
        needed_at = boards[may_come & (boards > earliest[row])]
        latest = (needed_at - analysis.rulebook.buffer_min[stay, gate]).min(initial=stays.end[stay])
        leaves = max(latest, earliest[row] + 1)  # a stay that ends with its tow would have no time to park
        if leaves < stays.end[stay] and not case.terminal.remote[gate]:
            turns[was] = replace(turns[was], stay_min=int(leaves - stays.start[stay]), arrival_shortened=True)
    return with_turns(before, turns)
