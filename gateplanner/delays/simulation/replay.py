"""A plan against the times that were really flown."""

from dataclasses import dataclass

import numpy as np

from gateplanner.delays.simulation.measures import discipline_for, measure, require_plan
from gateplanner.delays.simulation.ramp import Ramp
from gateplanner.delays.simulation.visits import KEPT_GROUND_MIN, Minutes, requests_of, visits_of
from gateplanner.model.airport.delay_model import MAX_DELAY_MIN
from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.stays import stays_of

ACTUALS_CAVEAT = (
    "Actual times already include that day's own gate waits, so a replay shows how a plan would have met those "
    "times, not what the day would have been under it."
)


@dataclass(frozen=True)
class ReplayEvent:
    """An aircraft that waited or changed gates."""

    turn: int
    column: int
    planned_gate: int
    gate: int
    dock: int
    wait_min: float


@dataclass(frozen=True, eq=False)
class Replay:
    """Arrays have one entry a stay of `stays_of`; times are `Clock` minutes."""

    case: Case
    plan: Plan
    ramp: Ramp
    totals: dict[str, float]
    """Each of the MEASURES that applies."""
    wait_min: Floats
    dock: Floats
    leave: Floats
    gate: Ints
    """Where it docked: its planned gate unless the ramp changed it."""
    without_actuals: int
    """Turns that lack a usable actual time, and were taken to be on schedule for it."""

    @property
    def conflict_min(self) -> float:
        return self.totals["conflict_min"]

    @property
    def conflicts(self) -> int:
        return int(self.totals["conflicts"])

    @property
    def ungated(self) -> int:
        return int(self.plan.ungated.sum())

    def events(self) -> list[ReplayEvent]:
        """The longest wait first."""
        stays = stays_of(self.case, self.plan)
        planned = stays.gates_in(self.plan)
        columns = (stays.turn, stays.column, planned, self.gate, self.dock.astype(int), self.wait_min)
        affected = (self.wait_min > 0) | (self.gate != planned)
        events = map(ReplayEvent, *(values[affected].tolist() for values in columns), strict=True)
        return sorted(events, key=lambda event: -event.wait_min)


def has_actuals(case: Case) -> bool:
    return any(turn.actual_arrival is not None or turn.actual_departure is not None for turn in case.turns)


def replay(case: Case, plan: Plan, *, ramp: Ramp | None = None, monitor: Monitor = UNMONITORED) -> Replay:
    """Play the actual times through a plan: first come, first served unless `ramp` says otherwise."""
    require_plan(case, plan)
    if not has_actuals(case):
        raise InputError(
            "The schedule has no actual times to replay. Import one with actual_arrival and actual_departure columns, "
            "or a day from a BTS file."
        )
    ramp = ramp or Ramp("first-come")
    traffic = case.traffic
    visits = visits_of(case, plan)
    arrival = _delays([(turn.arrival, turn.actual_arrival) for turn in case.turns])
    departure = _delays([(turn.departure, turn.actual_departure) for turn in case.turns])
    unknown = (np.isnan(arrival[:, 0]) & traffic.arrives) | (np.isnan(departure[:, 0]) & traffic.departs)
    arrival = np.nan_to_num(arrival)
    requests = requests_of(visits, arrival, _departures(case, arrival, departure), None)
    docking = discipline_for(visits, ramp).dock(requests, monitor)

    stays = visits.stays
    wait_min = np.zeros(len(stays))
    wait_min[visits.stay] = docking.wait[:, 0]
    dock = docking.dock[visits.of_stay, 0].astype(float) + visits.origin
    leave = docking.leave[visits.of_stay, 0].astype(float) + visits.origin
    # The parts of a split turn that share a gate divide its one visit between them.
    begins = visits.stay[visits.of_stay] == np.arange(len(stays))
    ends = stays.end - visits.origin == visits.end[visits.of_stay]
    return Replay(
        case=case,
        plan=plan,
        ramp=ramp,
        totals={name: float(values[0]) for name, values in measure(visits, requests, docking).items()},
        wait_min=wait_min,
        dock=np.where(begins, dock, np.clip(stays.start, dock, leave)),
        leave=np.where(ends, leave, np.clip(stays.end, dock, leave)),
        gate=(visits.gate if docking.gate is None else docking.gate[:, 0])[visits.of_stay],
        without_actuals=int(unknown.sum()),
    )


def _delays(times: list[tuple[int | None, int | None]]) -> Minutes:
    """[turn, 1]; NaN where a time is missing or days away from its schedule, which is a mistyped date."""
    scheduled, actual = np.array(times, float).T
    delay = actual - scheduled
    return np.where(np.abs(delay) <= MAX_DELAY_MIN, delay, np.nan).astype(np.float32)[:, None]


def _departures(case: Case, arrival_delay: Minutes, departure_delay: Minutes) -> Minutes:
    """Departure delays with the missing ones filled in: on schedule, or as soon after as the arrival allows."""
    stay = (case.traffic.end - case.traffic.start).astype(np.float32)[:, None]
    earliest = np.maximum(arrival_delay + np.minimum(stay, KEPT_GROUND_MIN) - stay, 0)
    return np.where(np.isnan(departure_delay), earliest, departure_delay)
