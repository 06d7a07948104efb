"""Running a backtest: for each fold, fit a delay model on its own days and test it on the others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gateplanner.delays import fit
from gateplanner.delays.calibration.flight_history import FlightHistory, flight_history_of
from gateplanner.delays.calibration.screening import SetAside
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.delay_model import METHODS, Method
from gateplanner.model.airport.settings import Settings
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES, check_range
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.movements import History
from gateplanner.studies.backtest.identical_gates import (
    gates_needed,
    identical_gates,
    turns_by_day,
    turns_within_capacity,
)
from gateplanner.studies.backtest.recorded_days import recorded_days
from gateplanner.studies.backtest.splits import FORWARD, TWO_FOLD_SPLITS, Fold, folds_of
from gateplanner.studies.backtest.trial import DayToTest, Trial, run_trial
from gateplanner.studies.effort import Effort

FEWEST_DAYS = 4
EFFORT = Effort(iterations=2_000, runs=2_000)
_LINKING_SHARE = 0.1
"""Of the progress."""


@dataclass(frozen=True)
class Backtest:
    trials: tuple[Trial, ...]
    warnings: tuple[str, ...]
    set_aside: SetAside
    airport: Airport | None
    """None on identical gates."""

    @property
    def better(self) -> Method:
        """The method whose forecasts were nearer, by their mean ranked probability score."""
        return min(METHODS, key=lambda method: sum(trial.forecasts[method].crps for trial in self.trials))


def backtest(
    history: History,
    *,
    airport: Airport | None = None,
    gates: Sequence[int] = (),
    splits: Sequence[str] = TWO_FOLD_SPLITS,
    buffer_min: int | None = None,
    effort: Effort = EFFORT,
    monitor: Monitor = UNMONITORED,
) -> Backtest:
    """At an `airport`, days are planned by its rules and settings, but never with its own delay model.

    Otherwise they are planned for conflict alone, on each number of identical `gates`, or on as many as the busiest
    day needs.
    """
    settings = airport.settings if airport else Settings(alpha=1, weight_by_passengers=False)
    if buffer_min is not None:
        settings = replace(settings, buffer_min=buffer_min)
    records = flight_history_of(history)
    _check_enough(len(records.whole_days), history)
    linking = monitor.part(0, _LINKING_SHARE)
    if airport:
        records, days = _days_at(replace(airport, settings=settings), records, linking)
    else:
        records, days = _days_on_identical_gates(gates, settings, records, linking)
    dates = sorted({tested.day for tested in days})
    _check_enough(len(dates), history)
    folds = [fold for split in dict.fromkeys(splits) for fold in folds_of(dates, split)]

    testing = monitor.part(_LINKING_SHARE, 1 - _LINKING_SHARE)
    total = sum(tested.day in fold.tested for fold in folds for tested in days)
    outcomes: list[Trial | None] = []
    warnings: dict[str, None] = {}
    for fold in folds:
        calibration = fit(_fitted_on(records, fold), monitor=monitor.silent)
        if calibration.has_too_little_data:
            part = "The start" if fold.split == FORWARD else "Half"
            warnings[f"{part} of this history is too little data for a sound fit. Give more days."] = None
        for tested in days:
            if tested.day in fold.tested:
                case = tested.case.with_settings(delays=calibration.model)
                outcomes.append(run_trial(replace(tested, case=case), fold, effort, monitor.silent))
                testing.report(len(outcomes) / total)
    trials = tuple(filter(None, outcomes))
    if not trials:
        raise InputError(
            "No flight with actual times could be given a stand. Check that the gates and rules are this airport's."
        )
    return Backtest(trials, tuple(warnings), records.screening.counts, airport)


def _check_enough(days: int, history: History) -> None:
    if days < FEWEST_DAYS:
        raise InputError(
            f"A backtest needs at least {FEWEST_DAYS} days with turns, and {history.source or 'the history'} has "
            f"{days}. Give more days, with actual times of arrivals and departures."
        )


def _fitted_on(records: FlightHistory, fold: Fold) -> FlightHistory:
    """Going forward, that is all that was on record before the week, as `fit` would have been given it then."""
    if fold.split == FORWARD:
        return records.on_days(np.arange(records.day.min(), fold.fitted[-1].toordinal() + 1))
    return records.on_days([day.toordinal() for day in fold.fitted])


def _days_at(airport: Airport, records: FlightHistory, monitor: Monitor) -> tuple[FlightHistory, list[DayToTest]]:
    if not airport.terminal.gates:
        raise InputError("The airport has no gates to plan on. Give one that has, or use identical gates.")
    records, days = recorded_days(records, airport, monitor)
    return records, [DayToTest(day, recorded.case, recorded.plan) for day, recorded in days.items()]


def _days_on_identical_gates(
    gates: Sequence[int], settings: Settings, records: FlightHistory, monitor: Monitor
) -> tuple[FlightHistory, list[DayToTest]]:
    """Turns are those known by registration. Only where that gives too few days are links inferred."""
    turns = turns_by_day(records)
    if len(turns) < FEWEST_DAYS:
        records = recorded_days(records, Airport(settings=settings), monitor)[0]
        turns = turns_by_day(records)
    busiest = max((gates_needed(day, settings.buffer_min) for day in turns.values()), default=1)
    days = []
    for count in sorted(set(gates)) or [busiest]:
        check_range("The number of gates", count, 1, MAX_GATES)
        airport = Airport(identical_gates(count), settings=settings, clock=records.history.clock)
        for day in sorted(turns):
            kept = tuple(turns_within_capacity(turns[day], count, settings.buffer_min))
            case = Case(kept, airport=airport)
            days.append(DayToTest(day, case, Plan.empty(len(kept)), len(turns[day]) - len(kept)))
    return records, days
