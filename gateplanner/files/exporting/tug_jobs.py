"""What the tug crew has to do: the plan's own tows, and those that the schedule implies."""

from dataclasses import dataclass, replace

import numpy as np

from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.model.arrays import Ints
from gateplanner.model.case import Case
from gateplanner.model.editing.linking import Link, joined_turn
from gateplanner.model.editing.long_stays import same_registration
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.schedule.turn import INFERRED, Turn
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.left_parked import left_parked
from gateplanner.model.stays import NO_STAY, Stays, has_time_to_park, stays_of

OUTSIDE = "outside the plan"
GUESS = "guess: its flights may be two aircraft"


@dataclass(frozen=True)
class TugJob:
    turn: Turn
    """With both flights, if the tow is from one turn to another."""
    time: int
    from_stay: int
    to_stay: int
    """NO_STAY is a stand outside the plan."""
    is_assumed: bool
    may_find: Turn | None = None
    """An aircraft without a departure that was parked last on the stand that this tow goes to."""

    @property
    def is_guess(self) -> bool:
        """If its flights are two aircraft, there is no such tow."""
        return self.turn.pairing == INFERRED


def tug_jobs(case: Case, plan: Plan, excerpt: Excerpt = WHOLE) -> list[TugJob]:
    """In order of time."""
    stays = stays_of(case, plan)
    gates = stays.gates_in(plan)
    jobs = [
        TugJob(stays.turn_of(stay), int(stays.start[stay]), int(stays.previous[stay]), stay, is_assumed=False)
        for stay in np.flatnonzero(stays.towed_in(gates)).tolist()
    ]
    jobs += _assumed_jobs(stays, gates)
    jobs = _with_parked_aircraft_left(jobs, stays, gates)
    jobs.sort(key=lambda job: job.time)
    return jobs_within(excerpt, jobs, case, plan)


def assumed_tow_count(case: Case, plan: Plan) -> int:
    """As on the tow list, which has none for some of the turns that have only one flight."""
    return sum(job.is_assumed for job in tug_jobs(case, plan)) if assumed_tows(case).any() else 0


def is_of_the_day_before(job: TugJob, case: Case, plan: Plan) -> bool:
    """It came with an aircraft that was carried over. Projects of earlier formats mark those only with a pin."""
    return job.time < case.first_midnight and (job.turn.carried_over or bool(plan.pinned[case.index[job.turn.id]]))


def jobs_within(excerpt: Excerpt, jobs: list[TugJob], case: Case, plan: Plan) -> list[TugJob]:
    """Those with an end at one of the excerpt's gates, and one in its hours."""
    stays = stays_of(case, plan)
    is_chosen = excerpt.gates(case)[stays.gates_in(plan)]

    def is_within(job: TugJob) -> bool:
        is_due = job.to_stay != NO_STAY and excerpt.has_time(stays.start[job.to_stay])
        is_there = any(is_chosen[stay] for stay in (job.from_stay, job.to_stay) if stay != NO_STAY)
        return is_there and (excerpt.has_time(job.time) or is_due)

    return list(filter(is_within, jobs))


def stand_name(case: Case, gates: Ints, stay: int, ungated: str = "") -> str:
    """Of one end of a tow. `gates` has the gate of each stay."""
    return OUTSIDE if stay == NO_STAY else case.terminal.name_of(gates[stay]) or ungated


def _with_parked_aircraft_left(jobs: list[TugJob], stays: Stays, gates: Ints) -> list[TugJob]:
    """No tug is sent for one unless a flight needs its stand. The next tow to that stand is warned of it instead."""
    towed_onto = {NO_STAY, *(job.to_stay for job in jobs)}
    spared = {left: successor for left, successor in left_parked(stays, gates).items() if successor in towed_onto}
    found = {successor: stays.turn_of(left) for left, successor in spared.items() if successor != NO_STAY}
    needed = (job for job in jobs if not (job.from_stay in spared and job.to_stay == NO_STAY))
    return [replace(job, may_find=found.get(job.to_stay)) for job in needed]


def _assumed_jobs(stays: Stays, gates: Ints) -> list[TugJob]:
    """Onto the first stand of a turn that has no arrival, and off the last of one that has no departure.

    An aircraft that has no time to park between two such turns is towed straight across, or stays where it is.
    """
    case = stays.case
    is_assumed = assumed_tows(case)[stays.turn]
    comes = is_assumed & ~case.traffic.arrives[stays.turn] & (stays.previous == NO_STAY)
    goes = is_assumed & ~case.traffic.departs[stays.turn] & (stays.following == NO_STAY)
    first_stay = {int(stays.turn[stay]): stay for stay in np.flatnonzero(comes).tolist()}
    last_stay = {int(stays.turn[stay]): stay for stay in np.flatnonzero(goes).tolist()}
    jobs = []
    for link, turn in _quick_turns(case):
        off = last_stay[link.arrival]
        on = first_stay[link.departure]
        if gates[off] != gates[on]:
            jobs.append(TugJob(turn, _time_across(stays, off, on), off, on, is_assumed=True))
        elif _must_give_way(stays, gates, off, on):
            continue
        del last_stay[link.arrival], first_stay[link.departure]
    for stay in last_stay.values():
        jobs.append(TugJob(stays.turn_of(stay), int(stays.end[stay]), stay, NO_STAY, is_assumed=True))
    for stay in first_stay.values():
        jobs.append(TugJob(stays.turn_of(stay), int(stays.start[stay]), NO_STAY, stay, is_assumed=True))
    return jobs


def _quick_turns(case: Case) -> list[tuple[Link, Turn]]:
    """Assumed tows of one registration with no time to park between their flights, and the turn that they make.

    This is what the tugs can do, and so is stricter than the tow rule's choice of the stays that are worth splitting.
    """
    links = same_registration(case, assumed_tows(case))
    if not links:
        return []
    turns = tuple(joined_turn(case.turns[link.arrival], case.turns[link.departure], link.pairing) for link in links)
    parks = has_time_to_park(case.with_schedule(turns=turns, connections=()))
    return [(links[row], turns[row]) for row in np.flatnonzero(~parks)]


def _time_across(stays: Stays, off: int, on: int) -> int:
    """When the first stay ends; or, if the two overlap, halfway through the time that they share."""
    latest = min(stays.end[off], stays.end[on])
    earliest = min(max(stays.start[off], stays.start[on]), latest)
    return int(earliest + latest) // 2


def _must_give_way(stays: Stays, gates: Ints, off: int, on: int) -> bool:
    """Another aircraft has the gate of these two stays between them."""
    between = (stays.start >= stays.end[off]) & (stays.start < stays.start[on])
    return bool(gates[off] != UNGATED and (between & (gates == gates[off])).any())
