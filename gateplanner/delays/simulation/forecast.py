"""Monte Carlo validation of a plan."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gateplanner.delays.simulation.lognormal_days import LogNormalDays
from gateplanner.delays.simulation.measures import discipline_for, measure, require_plan
from gateplanner.delays.simulation.ramp import Ramp
from gateplanner.delays.simulation.resampled_days import ResampledDays
from gateplanner.delays.simulation.visits import requests_of, visits_of
from gateplanner.model.airport.delay_model import DelayModel
from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.limits import check_range
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import flight_times
from gateplanner.model.stays import stays_of

RUNS = 10_000
MAX_RUNS = 5_000_000
_Z_95 = 1.959964
_LATE_NIGHT_DAYS = 0.25
_FEWEST_BATCH_RUNS = 64


@dataclass(frozen=True)
class Estimate:
    """A mean over runs with its 95% confidence interval, which covers sampling error and not model error."""

    mean: float
    low: float
    high: float

    @classmethod
    def of(cls, values: Floats) -> Estimate:
        mean = float(values.mean())
        margin = _Z_95 * float(values.std(ddof=1)) / len(values) ** 0.5 if len(values) > 1 else np.inf
        return cls(mean, mean - margin, mean + margin)

    @property
    def margin(self) -> float:
        return self.high - self.mean


@dataclass(frozen=True)
class Risk:
    """The mean waiting and number of conflicts of one turn, gate or hour."""

    key: int
    """The turn's or gate's position, or the time at which the hour begins."""
    conflict_min: float
    conflicts: float


@dataclass(frozen=True, eq=False)
class Forecast:
    """The result of a simulation.

    A run is the whole schedule, however many days it has. Turns without a stand never wait: see `ungated`.
    """

    case: Case
    plan: Plan
    model: DelayModel
    ramp: Ramp
    runs: int
    seed: int
    totals: dict[str, Floats]
    """One value a run, for each of the MEASURES that applies."""
    stay_wait_min: Floats
    stay_chance: Floats
    """For each stay of `stays_of`: its mean wait, and the share of runs in which it waits."""

    @property
    def conflict_min_mean(self) -> float:
        return float(self.totals["conflict_min"].mean())

    @property
    def conflicts_mean(self) -> float:
        return float(self.totals["conflicts"].mean())

    @property
    def ungated(self) -> int:
        return int(self.plan.ungated.sum())

    @property
    def days(self) -> int:
        """How many days the schedule covers. Up to six hours over a whole number of days is only a late night.

        Aircraft that are carried over from the day before add none.
        """
        times = flight_times(turn for turn in self.case.turns if not turn.carried_over) or [0]
        return max(1, math.ceil((max(times) - min(times)) / DAY_MIN - _LATE_NIGHT_DAYS))

    def estimate(self, name: str = "conflict_min") -> Estimate:
        return Estimate.of(self.totals[name])

    def percentile(self, percent: float, name: str = "conflict_min") -> float:
        return float(np.percentile(self.totals[name], percent))

    def by_turn(self) -> list[Risk]:
        """The turns that wait in any run, the riskiest first."""
        risks = self._grouped(stays_of(self.case, self.plan).turn)
        return sorted((risk for risk in risks if risk.conflicts), key=lambda risk: -risk.conflict_min)

    def by_gate(self) -> list[Risk]:
        """By planned gate, the riskiest first."""
        risks = self._grouped(stays_of(self.case, self.plan).gates_in(self.plan))
        return sorted((risk for risk in risks if risk.key >= 0), key=lambda risk: -risk.conflict_min)

    def by_hour(self) -> list[Risk]:
        """By the hour in which the aircraft is due at its gate, in order of time."""
        start = stays_of(self.case, self.plan).start
        midnight = self.case.clock.at(self.case.clock.day(int(start[0])))
        return self._grouped(start - (start - midnight) % 60)

    def _grouped(self, keys: Ints) -> list[Risk]:
        unique, group = np.unique(keys, return_inverse=True)
        waits = np.bincount(group, self.stay_wait_min)
        counts = np.bincount(group, self.stay_chance)
        return [Risk(*row) for row in zip(unique.tolist(), waits.tolist(), counts.tolist(), strict=True)]


class Played(NamedTuple):
    """As in `Forecast`."""

    totals: dict[str, Floats]
    stay_wait_min: Floats
    stay_chance: Floats


def simulate(
    case: Case,
    plan: Plan,
    *,
    runs: int = RUNS,
    seed: int = 0,
    model: DelayModel | None = None,
    ramp: Ramp | None = None,
    monitor: Monitor = UNMONITORED,
) -> Forecast:
    """Play `runs` random days through a plan, with the case's delay model unless another is given."""
    check_range("The number of runs", runs, 1, MAX_RUNS)
    require_plan(case, plan)
    model = model or case.settings.delays
    ramp = ramp or Ramp.usual(model)
    days: LogNormalDays | ResampledDays
    if model.method == "resampled" and model.past:
        days = ResampledDays(case, model.past, model.turn, seed)
    else:
        days = LogNormalDays(case, model, seed)
    return Forecast(case, plan, model, ramp, runs, seed, *play(case, plan, ramp, days, runs, monitor))


def play(
    case: Case, plan: Plan, ramp: Ramp, days: LogNormalDays | ResampledDays, runs: int, monitor: Monitor
) -> Played:
    visits = visits_of(case, plan)
    discipline = discipline_for(visits, ramp)
    totals: dict[str, Floats] = {}
    wait_min = np.zeros(len(visits.stays))
    waited = np.zeros(len(visits.stays))
    step = max(_FEWEST_BATCH_RUNS, discipline.batch_cells // len(visits))
    for begin in range(0, runs, step):
        batch = range(begin, min(begin + step, runs))
        requests = requests_of(visits, *days.draw(batch), days.knock_on)
        docking = discipline.dock(requests, monitor)
        for name, values in measure(visits, requests, docking).items():
            if name not in totals:
                totals[name] = np.empty(runs)
            totals[name][batch.start : batch.stop] = values
        wait_min[visits.stay] += docking.wait.sum(1)
        waited[visits.stay] += (docking.wait > 0).sum(1, dtype=np.int32)
        monitor.report(batch.stop / runs)
    return Played(totals, wait_min / runs, waited / runs)
