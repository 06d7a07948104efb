"""When aircraft that are carried into the next day are towed off their gates."""

from dataclasses import replace

import numpy as np

from gateplanner.model.editing.edits import with_turns
from gateplanner.model.plan import ARRIVAL, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.score import analyse
from gateplanner.model.stays import tow_times


def with_past_tows_fixed(before: Scenario, midnight: int) -> Scenario:
    """Where the airport tows: a tow that was planned before midnight keeps its time, and no new one comes before it."""
    case = before.case
    if not case.settings.tows.automatic:
        return before
    traffic = case.traffic
    tow_off, _ = tow_times(case)
    turns = list(case.turns)
    for row in np.flatnonzero(traffic.arrives & (tow_off < midnight) & (traffic.end > midnight)).tolist():
        time = tow_off[row] if before.plan.split[row] else midnight
        turns[row] = replace(turns[row], tow_off_min=int(time - traffic.start[row]))
    return with_turns(before, turns)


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
            turns[was] = replace(turns[was], stay_min=int(leaves - stays.start[stay]))
    return with_turns(before, turns)
