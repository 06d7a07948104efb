"""The backtest: fit on some days, then plan, forecast and replay each of the others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from gateplanner.delays import Ramp, fit, replay, simulate
from gateplanner.delays.calibration.flight_history import flight_history_of
from gateplanner.model.airport.delay_model import METHODS, Method
from gateplanner.model.airport.settings import Settings
from gateplanner.model.arrays import Floats
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES, check_range
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.movements import History
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.studies.backtest_days import gates_needed, identical_gates, turns_by_day, turns_within_capacity
from gateplanner.studies.effort import Effort

SPLITS = {"odd-even": ("odd", "even"), "halves": ("first half", "second half")}
FEWEST_DAYS = 4
EFFORT = Effort(iterations=2_000, runs=2_000)
_RAMP = Ramp("first-come")


@dataclass(frozen=True)
class DayForecast:
    mean: float
    low: float
    high: float
    """The 10th and 90th percentile."""
    nominal_coverage: float
    """The share of its own runs that the interval holds: over 80% when many runs have no waiting at all."""
    crps: float


@dataclass(frozen=True)
class Trial:
    """One day on one number of gates. Minutes are replayed waiting; the forecasts are of the optimised plan's."""

    split: str
    tested_on: str
    gates: int
    day: date
    turns: int
    left_out: int
    optimised_min: float
    longest_idle_min: float
    greedy_min: float
    forecasts: dict[Method, DayForecast]


@dataclass(frozen=True)
class Backtest:
    trials: tuple[Trial, ...]
    warnings: tuple[str, ...]

    @property
    def better(self) -> Method:
        """The method whose forecasts were nearer, by their mean ranked probability score."""
        return min(METHODS, key=lambda method: sum(trial.forecasts[method].crps for trial in self.trials))


def backtest(
    history: History,
    *,
    gates: Sequence[int] = (),
    splits: Sequence[str] = tuple(SPLITS),
    buffer_min: int = 15,
    effort: Effort = EFFORT,
    monitor: Monitor = UNMONITORED,
) -> Backtest:
    """Two-fold cross-validation: each split is run both ways, so it tests every day once.

    Without `gates`, the days are planned on as many as the busiest one needs.
    """
    settings = Settings(alpha=1, buffer_min=buffer_min, weight_by_passengers=False)
    records = flight_history_of(history)
    turns = turns_by_day(records)
    if len(turns) < FEWEST_DAYS:
        raise InputError(
            f"A backtest needs at least {FEWEST_DAYS} days with turns, and {history.source or 'the history'} has "
            f"{len(turns)}. Give more days, with registrations and with actual times of arrivals and departures."
        )
    counts = sorted(set(gates)) or [max(gates_needed(day, buffer_min) for day in turns.values())]
    for count in counts:
        check_range("The number of gates", count, 1, MAX_GATES)

    trials: list[Trial] = []
    warnings: dict[str, None] = {}
    splits = list(dict.fromkeys(splits))
    for split in splits:
        parts = split_days(sorted(turns), split)
        for name, tested, fitted in zip(SPLITS[split], parts, parts[::-1], strict=True):
            calibration = fit(records.on_days([day.toordinal() for day in fitted]), monitor=monitor.silent)
            if any(warning.startswith("Too little data") for warning in calibration.warnings):
                warnings["Half of this history is too little data for a sound fit. Give more days."] = None
            for count in counts:
                for day in tested:
                    kept = tuple(turns_within_capacity(turns[day], count, buffer_min))
                    case = Case(
                        kept,
                        identical_gates(count),
                        settings=replace(settings, delays=calibration.model),
                        clock=history.clock,
                    )
                    left_out = len(turns[day]) - len(kept)
                    plan = effort.best_plan(case, None, monitor)
                    optimised_min = _replayed_min(case, plan)
                    trial = Trial(
                        split=split,
                        tested_on=name,
                        gates=count,
                        day=day,
                        turns=len(kept),
                        left_out=left_out,
                        optimised_min=optimised_min,
                        longest_idle_min=_replayed_min(case, longest_idle(case)),
                        greedy_min=_replayed_min(case, packing_greedy(case)),
                        forecasts={method: _forecast(case, plan, method, effort, optimised_min) for method in METHODS},
                    )
                    trials.append(trial)
                    monitor.report(len(trials) / (len(splits) * len(counts) * len(turns)))
    return Backtest(tuple(trials), tuple(warnings))


def split_days(days: Sequence[date], split: str) -> tuple[list[date], list[date]]:
    if split not in SPLITS:
        raise InputError(f"The split is '{split}'. Choose {' or '.join(SPLITS)}.")
    if split == "halves":
        return list(days[: len(days) // 2]), list(days[len(days) // 2 :])
    odd = [day for day in days if day.day % 2 == 1]
    even = [day for day in days if day.day % 2 == 0]
    if not (odd and even):
        raise InputError("The history has only odd or only even days. Split it into halves instead.")
    return odd, even


def _replayed_min(case: Case, plan: Plan) -> float:
    return replay(case, plan, ramp=_RAMP).conflict_min


def _forecast(case: Case, plan: Plan, method: Method, effort: Effort, replayed_min: float) -> DayForecast:
    """Forecast a plan's waiting by one method, and score that against the replay."""
    model = case.settings.delays.with_method(method)
    runs = simulate(case, plan, runs=effort.runs, seed=effort.seed, model=model, ramp=_RAMP).totals["conflict_min"]
    low, high = np.percentile(runs, [10, 90]).tolist()
    nominal_coverage = float(((runs >= low) & (runs <= high)).mean())
    return DayForecast(float(runs.mean()), low, high, nominal_coverage, crps(runs, replayed_min))


def crps(runs: Floats, outcome: float) -> float:
    """The continuous ranked probability score, in minutes: low only for a forecast that is both right and sharp."""
    count = len(runs)
    spread = (np.sort(runs) * (2 * np.arange(count) + 1 - count)).sum() / count**2
    return float(np.abs(runs - outcome).mean() - spread)
