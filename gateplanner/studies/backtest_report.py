"""A backtest as tables and charts."""

from collections.abc import Sequence
from statistics import fmean
from typing import Any

from gateplanner.delays.simulation.replay import ACTUALS_CAVEAT
from gateplanner.model.airport.delay_model import METHODS, Method
from gateplanner.studies.backtest import Backtest, Trial
from gateplanner.studies.report import Chart, ReportColumn, ReportTable, Series, StudyReport

BOTH = "both"
_GROUP_COLUMNS = (
    ReportColumn("gates", "Gates", "d"),
    ReportColumn("split", "Split"),
    ReportColumn("tested_on", "Tested on"),
)
_WAIT_COLUMNS = (
    ReportColumn("optimised_min", "Optimised", ",.1f"),
    ReportColumn("longest_idle_min", "Longest idle", ",.1f"),
    ReportColumn("greedy_min", "Packing greedy", ",.1f"),
)
_PLAN_COLUMNS = (
    *_GROUP_COLUMNS,
    ReportColumn("days", "Days", "d"),
    *_WAIT_COLUMNS,
    ReportColumn("cut_against_greedy", "Less than greedy", ".1%"),
)
_FORECAST_COLUMNS = (
    *_GROUP_COLUMNS,
    ReportColumn("method", "Model"),
    ReportColumn("replayed_min", "Replayed", ",.1f"),
    ReportColumn("forecast_min", "Forecast", ",.1f"),
    ReportColumn("error", "Error", "+.0%"),
    ReportColumn("coverage", "Days held", ".0%"),
    ReportColumn("own_coverage", "Expected", ".0%"),
    ReportColumn("crps_min", "CRPS", ",.1f"),
)
_DAY_COLUMNS = (
    *_GROUP_COLUMNS[:2],
    ReportColumn("day", "Day"),
    ReportColumn("turns", "Turns", "d"),
    *_WAIT_COLUMNS,
    ReportColumn("resampled_mean_min", "Resampled mean", ",.1f"),
    ReportColumn("lognormal_mean_min", "Log-normal mean", ",.1f"),
)


def backtest_report(result: Backtest) -> StudyReport:
    groups: dict[tuple[int, str, str], list[Trial]] = {}
    for trial in sorted(result.trials, key=lambda trial: trial.gates):
        for part in (BOTH, trial.tested_on):
            groups.setdefault((trial.gates, trial.split, part), []).append(trial)
    plans = []
    forecasts = []
    charts = []
    for (gates, split, part), trials in groups.items():
        which = {"gates": gates, "split": split, "tested_on": part, "days": len(trials)}
        plans.append(which | _plan_row(trials))
        forecasts += [which | _forecast_row(trials, method) for method in METHODS]
        if part == BOTH:
            charts += [_chart(sorted(trials, key=lambda trial: trial.day), method) for method in METHODS]
    tables = (
        ReportTable("plans", "Replayed waiting, minutes a day", _PLAN_COLUMNS, plans),
        ReportTable(
            "forecasts",
            "Forecasts, minutes a day, and the days that their 80% interval held",
            _FORECAST_COLUMNS,
            forecasts,
        ),
        ReportTable(
            "days", "Day by day, minutes", _DAY_COLUMNS, [_day_row(trial) for trial in result.trials], detail=True
        ),
    )
    notes = [
        _summary(result),
        "The better forecaster is the one with the lower CRPS, which rewards being both right and sharp.",
    ]
    if left_out := [trial.left_out for trial in result.trials if trial.left_out]:
        notes.append(
            f"On {len(left_out)} tested days the gates could not hold every turn; up to {max(left_out)} a day were "
            "left out of all three plans alike."
        )
    return StudyReport(tables, tuple(charts), (*notes, *result.warnings, ACTUALS_CAVEAT))


def _summary(result: Backtest) -> str:
    overall = _forecast_row(result.trials, result.better)
    return (
        f"The better forecaster here: {METHODS[result.better].lower()}. It expected {overall['forecast_min']:,.1f} "
        f"minutes of waiting a day where the replays had {overall['replayed_min']:,.1f}, and its 80% interval held "
        f"{overall['coverage']:.0%} of the days."
    )


def _plan_row(trials: Sequence[Trial]) -> dict[str, Any]:
    means = {column.key: fmean(getattr(trial, column.key) for trial in trials) for column in _WAIT_COLUMNS}
    cut = 1 - means["optimised_min"] / means["greedy_min"] if means["greedy_min"] else None
    return {**means, "cut_against_greedy": cut, "left_out": sum(trial.left_out for trial in trials)}


def _forecast_row(trials: Sequence[Trial], method: Method) -> dict[str, Any]:
    days = [(trial.optimised_min, trial.forecasts[method]) for trial in trials]
    replayed = fmean(real for real, _ in days)
    mean = fmean(forecast.mean for _, forecast in days)
    return {
        "method": method,
        "replayed_min": replayed,
        "forecast_min": mean,
        "error": mean / replayed - 1 if replayed else None,
        "coverage": fmean(forecast.low <= real <= forecast.high for real, forecast in days),
        "own_coverage": fmean(forecast.nominal_coverage for _, forecast in days),
        "crps_min": fmean(forecast.crps for _, forecast in days),
    }


def _day_row(trial: Trial) -> dict[str, Any]:
    row = {key: value for key, value in vars(trial).items() if key != "forecasts"} | {"day": trial.day.isoformat()}
    for method, forecast in trial.forecasts.items():
        row |= {f"{method}_mean_min": forecast.mean, f"{method}_p10_min": forecast.low}
        row |= {f"{method}_p90_min": forecast.high}
    return row


def _chart(trials: Sequence[Trial], method: Method) -> Chart:
    first = trials[0]
    x = [(trial.day - first.day).days + 1 for trial in trials]
    forecasts = [trial.forecasts[method] for trial in trials]
    mean = [forecast.mean for forecast in forecasts]
    low = [forecast.low for forecast in forecasts]
    high = [forecast.high for forecast in forecasts]
    return Chart(
        f"backtest-{first.gates}-gates-{first.split}-{method}",
        f"{METHODS[method]}, {first.gates} gates, {first.split}",
        f"Day, from {first.day}",
        "Waiting, min",
        (
            Series("Forecast, 80% interval", x, mean, "points", low, high),
            Series("Replayed", x, [trial.optimised_min for trial in trials], "points"),
        ),
    )
