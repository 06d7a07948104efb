"""What the tug crew has to do: the plan's own tows, and those that the schedule implies."""

from dataclasses import dataclass

import numpy as np

from gateplanner.files.exporting.excerpt import Excerpt
from gateplanner.model.case import Case
from gateplanner.model.editing.tows import tow_list
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.stays import NO_STAY, stays_of

OUTSIDE = "outside the plan"


@dataclass(frozen=True)
class TugJob:
    turn: int
    time: int
    from_gate: int | None
    to_gate: int | None
    """None is a stand outside the plan."""

    @property
    def is_assumed(self) -> bool:
        return self.from_gate is None or self.to_gate is None


def tug_jobs(case: Case, plan: Plan, excerpt: Excerpt) -> list[TugJob]:
    """In order of time: those in the excerpt's hours with an end at one of its gates."""
    jobs = [TugJob(tow.turn, tow.time, tow.from_gate, tow.to_gate) for tow in tow_list(case, plan)]
    jobs += _assumed_jobs(case, plan)
    is_chosen = excerpt.gates(case)

    def is_in_excerpt(job: TugJob) -> bool:
        gates = [gate for gate in (job.from_gate, job.to_gate) if gate is not None]
        return excerpt.has_time(job.time) and bool(is_chosen[gates].any())

    return sorted(filter(is_in_excerpt, jobs), key=lambda job: job.time)


def _assumed_jobs(case: Case, plan: Plan) -> list[TugJob]:
    """Onto the first stand of a turn that has no arrival, and off the last of one that has no departure."""
    stays = stays_of(case, plan)
    gates = stays.gates_in(plan)
    jobs = []
    for stay in np.flatnonzero(assumed_tows(case)[stays.turn]).tolist():
        turn = int(stays.turn[stay])
        gate = int(gates[stay])
        if case.turns[turn].arrival is None and stays.previous[stay] == NO_STAY:
            jobs.append(TugJob(turn, int(stays.start[stay]), None, gate))
        if case.turns[turn].departure is None and stays.following[stay] == NO_STAY:
            jobs.append(TugJob(turn, int(stays.end[stay]), gate, None))
    return jobs
