"""Two plans on the same random days."""

from dataclasses import dataclass

import numpy as np

from gateplanner.delays.simulation.forecast import RUNS, Estimate, Forecast, simulate
from gateplanner.delays.simulation.ramp import Ramp
from gateplanner.model.airport.delay_model import DelayModel
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor


@dataclass(frozen=True)
class Difference:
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
    def differences(self) -> dict[str, Difference]:
        """For each measure that both have."""
        theirs = self.other.totals
        return {
            name: Difference(float(values.mean()), float(theirs[name].mean()), Estimate.of(values - theirs[name]))
            for name, values in self.forecast.totals.items()
            if name in theirs
        }

    @property
    def like_for_like(self) -> bool:
        """False if one plan leaves more turns without a stand, which flatters it."""
        return self.forecast.ungated == self.other.ungated


def published_plan(plan: Plan) -> Plan:
    """What was last handed over. A turn that went out with several gates was split then."""
    towed = (plan.published != plan.published[:, :1]).any(1)
    return Plan(plan.published, towed, np.zeros(len(plan), bool), plan.published)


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
    """Both plans meet the delay model of `case`, and turns of the same name meet the same delays."""
    model = model or case.settings.delays
    forecast, other = (
        simulate(*pair, runs=runs, seed=seed, model=model, ramp=ramp, monitor=monitor.step(n, 2))
        for n, pair in enumerate([(case, plan), (other_case or case, other_plan)])
    )
    return Comparison(forecast, other)
