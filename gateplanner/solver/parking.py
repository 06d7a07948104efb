"""Bringing assumed tows into the plan, by parking their aircraft on its remote stands."""

from dataclasses import dataclass, replace

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.editing.linking import Link
from gateplanner.model.editing.long_stays import open_assumed_tows, same_aircraft, with_long_stays
from gateplanner.model.lanes import pack_lanes
from gateplanner.model.plan import PARKING, UNGATED
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.turn import INFERRED
from gateplanner.model.scoring.assumed_tows import gone_by_morning
from gateplanner.model.scoring.left_parked import stands_in_doubt
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.scoring.two_places import in_two_places
from gateplanner.model.stays import NO_STAY
from gateplanner.model.words import counted, some_of
from gateplanner.solver.task import Task


@dataclass(frozen=True)
class Parking:
    scenario: Scenario
    parked: int = 0
    left: tuple[str, ...] = ()
    """How many aircraft found a remote stand, and the flights of those that need one and found none."""
    stands_short: int = 0
    """For those that are left: the most that are parked at once."""
    pinned: int = 0
    """Of the parked aircraft: those that have no departure."""

    @property
    def shortage(self) -> str:
        if not self.left:
            return ""
        return (
            f"No remote stand is free and allowed for {len(self.left):,} aircraft: {some_of(self.left)}. To park all, "
            f"add {counted(self.stands_short, 'remote stand')} of their sizes, and open them for parking. Optimise may "
            "free some too."
        )


def park_assumed_tows(scenario: Scenario) -> Parking:
    """No flight changes its gate, and no other turn moves. Aircraft that find no remote stand stay as they are."""
    case = scenario.case
    is_remote = np.append(case.terminal.remote, False)[scenario.plan.gate]
    chosen = open_assumed_tows(scenario) & ~is_remote
    links = same_aircraft(case, chosen)
    linked = {row for link in links for row in (link.arrival, link.departure)}
    knows_last_night = case.traffic.carried_over.any()  # and so that no other aircraft is parked at midnight
    chosen_alone = chosen & (case.traffic.arrives | ~knows_last_night)
    singles = [row for row in np.flatnonzero(chosen_alone).tolist() if row not in linked]

    trial = with_long_stays(scenario, links, singles)
    analysis = analyse(trial.case, trial.plan)
    stays = analysis.stays
    old_row = np.array([case.index[turn.id] for turn in trial.case.turns], np.int64)
    waiting = np.flatnonzero((stays.column == PARKING) & (chosen[old_row] & _is_credible(trial, analysis))[stays.turn])
    is_tight = np.isin(stays.turn[waiting], stays.turn[analysis.broken])
    stands = _remote_stands(Task(trial.case, trial.plan, np.zeros(len(trial.plan), bool)), waiting, is_tight)
    parks = stands != UNGATED
    found = dict(zip(old_row[stays.turn[waiting[parks]]].tolist(), stands[parks].tolist(), strict=True))

    left = waiting[~parks]
    lanes = pack_lanes(stays.start[left], stays.end[left] + case.settings.buffer_min)
    parked = _pinned_if_left(_parked_at(scenario, links, singles, found), scenario) if found else scenario
    labels = tuple(stays.turn_of(stay).label for stay in left.tolist())
    pinned = np.count_nonzero(parked.plan.wholly_pinned) - np.count_nonzero(scenario.plan.wholly_pinned)
    return Parking(parked, len(found), labels, int(lanes.max(initial=-1)) + 1, int(pinned))


def _is_credible(trial: Scenario, analysis: Analysis) -> Bools:
    """[turn]: it does not begin before the now line, or stand somewhere else meanwhile.

    Nor is it a guess that gives a departure an aircraft which its gate cannot take.
    """
    case = trial.case
    is_credible = trial.unfrozen
    is_credible[[row for pair in in_two_places(case) for row in pair]] = False
    for row in analysis.stays.turn[analysis.misplaced & analysis.stays.departs].tolist():
        is_credible[row] &= case.turns[row].pairing != INFERRED
    return is_credible


def _remote_stands(task: Task, waiting: Ints, is_tight: Bools) -> Ints:
    """One for each stay, or UNGATED: the smallest that the rules favour, and that is sure to be empty if any is.

    An aircraft that has arrived must go somewhere, so it chooses before a departure that may come from anywhere; and
    then large before small. Those whose flights are too tight at their gates come last, as they need a repair.
    """
    stays = task.stays
    terminal = task.case.terminal
    allowed = task.allowed & terminal.remote
    stand_size = np.array([SIZES.index(gate.size or SIZES[-1]) for gate in terminal.gates], np.int64)
    stands = np.full(len(waiting), UNGATED)
    gates = task.fixed_gates.copy()
    never_arrives = stays.previous[waiting] == NO_STAY
    for position in np.lexsort((stays.end[waiting], -stays.size[waiting], never_arrives, is_tight)).tolist():
        stay = int(waiting[position])
        if len(options := np.flatnonzero(allowed[stay])):
            is_doubtful = stands_in_doubt(stays, gates, stay)[options]
            best = np.lexsort((stand_size[options], is_doubtful, task.rulebook.soft_cost[stay, options]))[0]
            stands[position] = gates[stay] = options[best]
            task.exclude(allowed, stay, int(stands[position]))
    return stands


def _pinned_if_left(parked: Scenario, given: Scenario) -> Scenario:
    """Newly parked aircraft whose night ends without a departure, unless they need a repair.

    A search would spare their tow and leave them at a gate, from which they must then go all the same.
    """
    analysis = analyse(parked.case, parked.plan)
    was_split = np.array([given.plan.split[given.case.index[turn.id]] for turn in parked.case.turns], bool)
    is_left = gone_by_morning(parked.case) & parked.plan.split & ~was_split
    is_left[analysis.stays.turn[analysis.broken]] = False
    return replace(parked, plan=parked.plan.with_pins(np.flatnonzero(is_left), True))


def _parked_at(scenario: Scenario, links: list[Link], singles: list[int], stands: dict[int, int]) -> Scenario:
    """`stands` is by the row of a single, or of a link's arrival."""
    parked = with_long_stays(
        scenario, [link for link in links if link.arrival in stands], [row for row in singles if row in stands]
    )
    gates = parked.plan.gates.copy()
    published = parked.plan.published.copy()
    for old_row, stand in stands.items():
        row = parked.case.index[scenario.case.turns[old_row].id]
        gates[row, PARKING] = stand
        if published[row, PARKING] != UNGATED:  # or the published plan would hold its gate all the while
            published[row, PARKING] = stand
    return replace(parked, plan=replace(parked.plan, gates=gates, published=published))
