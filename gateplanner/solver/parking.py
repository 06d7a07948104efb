"""Bringing assumed tows into the plan, by parking their aircraft on its remote stands."""

from dataclasses import dataclass, replace

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Ints
from gateplanner.model.editing.linking import Link
from gateplanner.model.editing.long_stays import same_aircraft, with_long_stays
from gateplanner.model.lanes import pack_lanes
from gateplanner.model.plan import PARKING, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.words import counted
from gateplanner.solver.task import Task


@dataclass(frozen=True)
class Parking:
    scenario: Scenario
    parked: int
    left: int
    """Aircraft that found a remote stand, and those that need one and found none."""
    stands_short: int
    """For those that are left: the most that are parked at once."""

    @property
    def note(self) -> str:
        sentences = []
        if self.parked:
            sentences.append(f"Parked {counted(self.parked, 'aircraft', 'aircraft')} on remote stands.")
        if self.left:
            left = counted(self.left, "aircraft", "aircraft")
            stands = counted(self.stands_short, "remote stand")
            sentences.append(f"No remote stand is free and allowed for {left}, whose tows stay assumed.")
            sentences.append(f"To park all, add {stands} of their sizes, and open them for parking.")
        return " ".join(sentences) or "No assumed tow leaves time to park, except of turns that are pinned or frozen."


def park_assumed_tows(scenario: Scenario) -> Parking:
    """No flight changes its gate, and no other turn moves. Aircraft that find no remote stand stay as they are."""
    case = scenario.case
    chosen = assumed_tows(case) & scenario.unfrozen & ~scenario.plan.pinned
    links = same_aircraft(case, chosen)
    linked = {row for link in links for row in (link.arrival, link.departure)}
    singles = [row for row in np.flatnonzero(chosen).tolist() if row not in linked]

    trial = with_long_stays(scenario, links, singles)
    task = Task(trial.case, trial.plan, np.zeros(len(trial.plan), bool))
    stays = task.stays
    is_new = np.array([chosen[case.index[turn.id]] for turn in trial.case.turns], bool)
    waiting = np.flatnonzero((stays.column == PARKING) & is_new[stays.turn])
    stands = _remote_stands(task, waiting)
    rows = [case.index[stays.turn_of(stay).id] for stay in waiting.tolist()]
    found = {row: stand for row, stand in zip(rows, stands.tolist(), strict=True) if stand != UNGATED}

    left = waiting[stands == UNGATED]
    lanes = pack_lanes(stays.start[left], stays.end[left] + case.settings.buffer_min)
    parked = _parked_at(scenario, links, singles, found) if found else scenario
    return Parking(parked, len(found), len(left), int(lanes.max(initial=-1)) + 1)


def _remote_stands(task: Task, waiting: Ints) -> Ints:
    """One for each stay, or UNGATED. Large aircraft choose first, each the smallest stand that the rules favour."""
    stays = task.stays
    terminal = task.case.terminal
    allowed = task.allowed & terminal.remote
    stand_size = np.array([SIZES.index(gate.size or SIZES[-1]) for gate in terminal.gates], np.int64)
    stands = np.full(len(waiting), UNGATED)
    for position in np.lexsort((stays.end[waiting], -stays.size[waiting])).tolist():
        stay = int(waiting[position])
        if len(options := np.flatnonzero(allowed[stay])):
            stands[position] = options[np.lexsort((stand_size[options], task.rulebook.soft_cost[stay, options]))[0]]
            task.exclude(allowed, stay, int(stands[position]))
    return stands


def _parked_at(scenario: Scenario, links: list[Link], singles: list[int], stands: dict[int, int]) -> Scenario:
    """`stands` is by the row of a single, or of a link's arrival."""
    parked = with_long_stays(
        scenario, [link for link in links if link.arrival in stands], [row for row in singles if row in stands]
    )
    gates = parked.plan.gates.copy()
    for row, stand in stands.items():
        gates[parked.case.index[scenario.case.turns[row].id], PARKING] = stand
    return replace(parked, plan=parked.plan.with_gates(gates))
