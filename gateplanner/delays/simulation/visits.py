"""Visits: an aircraft's unbroken time on one stand, and when each would begin and end if no gate were ever taken.

A visit is a stay, except that the parts of a split turn that remain on one gate are a single visit.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gateplanner.model.airport.delay_model import TurnModel
from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, Plan
from gateplanner.model.stays import Stays, rule_gate_min, stays_of, tow_times

Minutes = NDArray[np.floating[Any]]
"""Minutes as [turn or visit, run], in single precision for speed."""
KEPT_GROUND_MIN = 30
"""In a replay, an aircraft that waited still needs this much of the ground time it really had."""


@dataclass(frozen=True, eq=False)
class Visits:
    """One entry a visit, in order of start. Times count from `origin`, which keeps them exact in single precision."""

    case: Case
    plan: Plan
    stays: Stays
    origin: int
    of_stay: Ints
    """[stay]: the visit that it is part of."""
    stay: Ints
    """Its first stay."""
    turn: Ints
    gate: Ints
    size: Ints
    previous: Ints
    """The visit it is towed from, or -1."""
    start: Minutes
    end: Minutes
    departs: Bools
    pax: Floats
    unloading_min: Minutes
    """How long it needs the stand before it can be towed off."""
    first: Ints
    last: Ints
    """For each turn, the visits at which its passengers get off, and on."""

    def __len__(self) -> int:
        return len(self.turn)


@dataclass(frozen=True, eq=False)
class GateRequests:
    """An aircraft asks for its stand at `request` and, if it gets it by `grace`, leaves at `leave`.

    Each minute that it docks after `grace` makes it leave `slope` minutes later. This one form is both Eq. 2 and the
    replay's rule.
    """

    request: Minutes
    leave: Minutes
    grace: Minutes
    slope: Minutes
    """One a visit."""


@dataclass(frozen=True, eq=False)
class Docking:
    """When each aircraft docked and left, and how long it waited, as [visit, run]."""

    wait: Minutes
    dock: Minutes
    leave: Minutes
    gate: Ints | None = None
    """Only where the ramp changes gates."""


def leave_time(dock: Minutes, leave: Minutes, grace: Minutes, slope: Minutes) -> Minutes:
    """When an aircraft leaves, given when it docked. `GateRequests` explains the arguments."""
    late = np.maximum(dock - grace, 0)
    late *= slope
    late += leave
    return np.maximum(late, dock, out=late)


def visits_of(case: Case, plan: Plan) -> Visits:
    stays = stays_of(case, plan)
    gates = stays.gates_in(plan)
    begins = (stays.previous < 0) | (gates != gates[stays.previous])
    stay = np.flatnonzero(begins)
    of_stay = np.cumsum(begins) - 1
    for column in (PARKING, DEPARTURE):
        remains = ~begins & (stays.column == column)
        of_stay[remains] = of_stay[stays.previous[remains]]
    end = stays.end[stay]
    np.maximum.at(end, of_stay, stays.end)
    origin = int(stays.start.min()) if len(stays) else 0
    turn = stays.turn[stay]
    start = stays.start[stay]
    tow_off = np.where(plan.split, tow_times(case)[0], case.traffic.start + rule_gate_min(case)[0])
    unloaded = np.minimum(tow_off[turn], end)
    return Visits(
        case=case,
        plan=plan,
        stays=stays,
        origin=origin,
        of_stay=of_stay,
        stay=stay,
        turn=turn,
        gate=gates[stay],
        size=stays.size[stay],
        previous=np.where(stays.previous[stay] < 0, -1, of_stay[stays.previous[stay]]),
        start=(start - origin).astype(np.float32),
        end=(end - origin).astype(np.float32),
        departs=np.bincount(of_stay, stays.departs, len(stay)) > 0,
        pax=stays.pax[stay] * (stays.column[stay] != PARKING),
        unloading_min=((unloaded - start) * stays.arrives[stay]).astype(np.float32),
        first=of_stay[stays.index[:, ARRIVAL]],
        last=of_stay[stays.index[:, DEPARTURE]],
    )


def requests_of(
    visits: Visits, arrival_delay: Minutes, departure_delay: Minutes, turn_model: TurnModel | None
) -> GateRequests:
    """The gate requests that follow from each turn's own delays, before any wait for a gate.

    Without a turn model, an aircraft that waits keeps KEPT_GROUND_MIN of its ground time, as in a replay.
    """
    traffic = visits.case.traffic
    request = arrival_delay[visits.turn]
    leave = departure_delay[visits.turn]
    request += (traffic.start - visits.origin).astype(np.float32)[visits.turn, None]
    leave += (traffic.end - visits.origin).astype(np.float32)[visits.turn, None]
    leave[~traffic.departs[visits.turn]] = np.inf

    column = visits.stays.column[visits.stay]
    for part in (ARRIVAL, PARKING, DEPARTURE):
        towed = np.flatnonzero((column == part) & (visits.previous >= 0))
        request[towed] = leave[visits.previous[towed]]
        rows = np.flatnonzero((column == part) & ~visits.departs)
        tow_off = np.maximum(visits.end[rows, None], request[rows] + visits.unloading_min[rows, None])
        leave[rows] = np.maximum(np.minimum(tow_off, leave[rows]), request[rows])

    slope = np.ones(len(visits), np.float32)
    if turn_model:
        grace = np.maximum(request, visits.end[:, None] - np.float32(turn_model.min_turn))
        slope[visits.departs] = turn_model.slope
    else:
        grace = np.maximum(request, leave - KEPT_GROUND_MIN)
    rows = np.flatnonzero(~visits.departs)
    grace[rows] = np.maximum(request[rows], leave[rows] - visits.unloading_min[rows, None])
    return GateRequests(request, leave, grace, slope)
