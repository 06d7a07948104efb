"""Comparing two plans with common random numbers: both meet the same random days."""

from dataclasses import dataclass

import numpy as np

from gateplanner.delays.simulation.forecast import RUNS, Estimate, Forecast, simulate
from gateplanner.delays.simulation.ramp import Ramp
from gateplanner.model.airport.delay_model import DelayModel
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.stays import has_time_to_park


@dataclass(frozen=True)
class PairedDifference:
    """One measure of two plans, compared run by run."""

    mean: float
    other_mean: float
    change: Estimate
    """This plan less the other, run by run: negative is better."""

    @property
    def clear(self) -> bool:
        """Whether the confidence interval leaves out zero."""
        return self.change.low > 0 or self.change.high < 0


@dataclass(frozen=True, eq=False)
class Comparison:
    forecast: Forecast
    other: Forecast

    @property
    def differences(self) -> dict[str, PairedDifference]:
        """For each measure that both have."""
        theirs = self.other.totals
        return {
            name: PairedDifference(float(values.mean()), float(theirs[name].mean()), Estimate.of(values - theirs[name]))
            for name, values in self.forecast.totals.items()
            if name in theirs
        }

    @property
    def like_for_like(self) -> bool:
        """False if one plan leaves more turns without a stand, which flatters it."""
        return self.forecast.ungated == self.other.ungated


def published_plan(case: Case, plan: Plan) -> Plan:
    """The plan as it was last published.

    A turn that was published with several gates is split. If it no longer has time for a tow, as after a change of
    its times or of the tow rule, it stays at the gate where it arrives. One that was published for only one of its
    flights stands at that flight's gate.
    """
    arrival, parking, departure = plan.published.T
    one_sided = ((arrival == UNGATED) | (departure == UNGATED)) & (parking == arrival)
    towed = (plan.published != plan.published[:, :1]).any(1) & has_time_to_park(case) & ~one_sided
    whole_at = np.where(arrival == UNGATED, departure, arrival)
    gates = np.where(towed[:, None], plan.published, whole_at[:, None])
    return Plan(gates, towed, np.zeros(len(plan), bool), plan.published)


def compare(
    case: Case,
    plan: Plan,
    other_plan: Plan,
    *,
    other_case: Case | None = None,
    runs: int = RUNS,
    seed: int = 0,
    model: DelayModel | None = None,
    ramp: Ramp | None = None,
    monitor: Monitor = UNMONITORED,
) -> Comparison:
    """Simulate two plans with the delay model of `case`. Turns of the same name get the same delays."""
    model = model or case.settings.delays
    forecast = simulate(case, plan, runs=runs, seed=seed, model=model, ramp=ramp, monitor=monitor.step(0, 2))
    other = simulate(
        other_case or case, other_plan, runs=runs, seed=seed, model=model, ramp=ramp, monitor=monitor.step(1, 2)
    )
    return Comparison(forecast, other)
