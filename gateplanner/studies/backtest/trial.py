"""One tested day: planned, forecast, replayed, and set beside other plans."""

from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from gateplanner.delays import Forecast, Outlook, Ramp, outlook_of, replay, simulate
from gateplanner.model.airport.delay_model import METHODS, Method
from gateplanner.model.arrays import Bools, Floats
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.progress import Monitor
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.studies.backtest.splits import Fold
from gateplanner.studies.effort import Effort

RECORDED = "recorded"
LONGEST_IDLE = "longest_idle"
GREEDY = "greedy"
_RAMP = Ramp("first-come")


@dataclass(frozen=True)
class DayToTest:
    day: date
    case: Case
    recorded: Plan
    """The gates and tows on record, if any."""
    left_out: int = 0
    """Turns that are not in the case because its gates cannot hold them."""


@dataclass(frozen=True)
class DayForecast:
    mean: float
    low: float
    high: float
    """The 10th and 90th percentile."""
    nominal_coverage: float
    """The share of its own runs that the interval holds: over 80% when many runs have no waiting at all."""
    crps: float
    outlook: Outlook
    """For the average over as many days as are tested with this one."""


@dataclass(frozen=True)
class Waiting:
    """Of one plan: at the actual times, and the mean over resampled days."""

    replayed_min: float
    replayed_conflicts: float
    simulated_min: float
    simulated_conflicts: float


@dataclass(frozen=True)
class Matchup:
    """The optimised plan and a baseline, on the flown turns that both give a stand."""

    turns: int
    optimised: Waiting
    baseline: Waiting
    ungated: int
    violations: int
    preference_cost: float
    """These three are the baseline's, on the whole day."""


@dataclass(frozen=True)
class Trial:
    """One day on one set of gates. The forecasts are of `optimised_min`, the optimised plan's replayed waiting."""

    fold: Fold
    gates: int
    day: date
    turns: int
    """Those that are replayed and forecast."""
    left_out: int
    """For want of a stand."""
    not_flown: int
    """Planned, but neither replayed nor forecast, since an actual time is missing."""
    optimised_min: float
    preference_cost: float
    forecasts: dict[Method, DayForecast]
    matchups: dict[str, Matchup]


def run_trial(tested: DayToTest, fold: Fold, effort: Effort, monitor: Monitor) -> Trial | None:
    """None if no turn that was flown can have a stand. Every plan may use the tows on record."""
    case = tested.case
    start = replace(Plan.empty(len(case.turns)), split=tested.recorded.split)
    plan = effort.best_plan(case, start, monitor)
    flown = flown_turns(case)
    counted = flown & ~plan.ungated
    if not counted.any():
        return None
    played = only_turns(case, plan, counted)
    forecasts = {method: _simulated(*played, method, effort, monitor) for method in METHODS}
    waiting = _waiting(forecasts["resampled"])

    baselines = {
        RECORDED: tested.recorded,
        LONGEST_IDLE: longest_idle(case, start),
        GREEDY: packing_greedy(case, start),
    }
    matchups = {}
    for name, baseline in baselines.items():
        shared = counted & ~baseline.ungated
        if not shared.any():
            continue
        ours = waiting
        if (shared != counted).any():
            ours = _waiting(_simulated(*only_turns(case, plan, shared), "resampled", effort, monitor))
        theirs = _waiting(_simulated(*only_turns(case, baseline, shared), "resampled", effort, monitor))
        score = evaluate(case, baseline)
        matchups[name] = Matchup(
            int(shared.sum()), ours, theirs, score.ungated, score.violations, score.preference_cost
        )
    return Trial(
        fold=fold,
        gates=sum(gate.in_use for gate in case.terminal.gates),
        day=tested.day,
        turns=int(counted.sum()),
        left_out=tested.left_out + int(plan.ungated.sum()),
        not_flown=int((~flown).sum()),
        optimised_min=waiting.replayed_min,
        preference_cost=evaluate(case, plan).preference_cost,
        forecasts={
            method: _scored(forecast, waiting.replayed_min, len(fold.tested), monitor)
            for method, forecast in forecasts.items()
        },
        matchups=matchups,
    )


def crps(runs: Floats, outcome: float) -> float:
    """The continuous ranked probability score, in minutes: low only for a forecast that is both right and sharp."""
    count = len(runs)
    spread = (np.sort(runs) * (2 * np.arange(count) + 1 - count)).sum() / count**2
    return float(np.abs(runs - outcome).mean() - spread)


def flown_turns(case: Case) -> Bools:
    """The turns that have an actual time for each of their flights."""
    arrived = np.array([turn.actual_arrival is not None for turn in case.turns])
    departed = np.array([turn.actual_departure is not None for turn in case.turns])
    return np.asarray((arrived | ~case.traffic.arrives) & (departed | ~case.traffic.departs))


def only_turns(case: Case, plan: Plan, kept: Bools) -> tuple[Case, Plan]:
    turns = tuple(case.turns[turn] for turn in np.flatnonzero(kept))
    return case.with_schedule(turns=turns), plan.rows(kept)


def _simulated(case: Case, plan: Plan, method: Method, effort: Effort, monitor: Monitor) -> Forecast:
    model = case.settings.delays.with_method(method)
    return simulate(case, plan, runs=effort.runs, seed=effort.seed, model=model, ramp=_RAMP, monitor=monitor)


def _waiting(forecast: Forecast) -> Waiting:
    replayed = replay(forecast.case, forecast.plan, ramp=_RAMP)
    return Waiting(replayed.conflict_min, replayed.conflicts, forecast.conflict_min_mean, forecast.conflicts_mean)


def _scored(forecast: Forecast, replayed_min: float, days_ahead: int, monitor: Monitor) -> DayForecast:
    runs = forecast.totals["conflict_min"]
    low, high = np.percentile(runs, [10, 90]).tolist()
    nominal_coverage = float(((runs >= low) & (runs <= high)).mean())
    outlook = outlook_of(forecast, days_ahead=days_ahead, monitor=monitor)
    assert outlook is not None  # a fitted model has past days
    return DayForecast(float(runs.mean()), low, high, nominal_coverage, crps(runs, replayed_min), outlook)
