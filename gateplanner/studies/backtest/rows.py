"""The figures of a backtest's tables. The keys are a promise: they are also the names in JSON and CSV."""

from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean
from typing import Any

from gateplanner.model.airport.delay_model import Method
from gateplanner.studies.backtest.trial import GREEDY, LONGEST_IDLE, RECORDED, Matchup, Trial

BASELINES = {RECORDED: "Gates really used", LONGEST_IDLE: "Gate idle longest", GREEDY: "Gates packed tight"}
_WAYS = {"replayed": "Replay", "simulated": "Simulation"}


def plan_row(trials: Sequence[Trial]) -> dict[str, Any]:
    row: dict[str, Any] = {"optimised_min": fmean(trial.optimised_min for trial in trials)}
    for name in (LONGEST_IDLE, GREEDY, RECORDED):
        row[f"{name}_min"] = _mean(matchup.baseline.replayed_min for matchup in _matchups(trials, name))
    for name in (GREEDY, LONGEST_IDLE, RECORDED):
        ours = _mean(matchup.optimised.replayed_min for matchup in _matchups(trials, name))
        row[f"cut_against_{name}"] = _cut(ours, row[f"{name}_min"])
    row["optimised_simulated_min"] = fmean(trial.forecasts["resampled"].mean for trial in trials)
    for name in BASELINES:
        row[f"{name}_simulated_min"] = _mean(matchup.baseline.simulated_min for matchup in _matchups(trials, name))
    return row | {"left_out": sum(trial.left_out for trial in trials)}


def comparison_rows(trials: Sequence[Trial]) -> Iterator[dict[str, Any]]:
    """As the paper's Table 4: the means a day of each baseline and of the optimised plan, both ways."""
    for name, baseline in BASELINES.items():
        if not (matchups := _matchups(trials, name)):
            continue
        for way, judged_by in _WAYS.items():
            row: dict[str, Any] = {"against": name, "baseline": baseline, "judged_by": judged_by}
            for measure in ("min", "conflicts"):
                theirs = fmean(getattr(matchup.baseline, f"{way}_{measure}") for matchup in matchups)
                ours = fmean(getattr(matchup.optimised, f"{way}_{measure}") for matchup in matchups)
                row[f"baseline_{measure}"] = theirs
                row[f"optimised_{measure}"] = ours
                row[f"cut_{measure}"] = _cut(ours, theirs)
            row["turns"] = fmean(matchup.turns for matchup in matchups)
            row["baseline_ungated"] = fmean(matchup.ungated for matchup in matchups)
            row["baseline_violations"] = fmean(matchup.violations for matchup in matchups)
            row["baseline_preference_cost"] = fmean(matchup.preference_cost for matchup in matchups)
            row["optimised_preference_cost"] = fmean(trial.preference_cost for trial in trials)
            yield row


def forecast_row(trials: Sequence[Trial], method: Method) -> dict[str, Any]:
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


def range_row(trials: Sequence[Trial], method: Method) -> dict[str, Any]:
    """For the trials of one fold: the range that Validate would have given for their average, and whether it held."""
    outlooks = [trial.forecasts[method].outlook for trial in trials]
    low = fmean(outlook.low for outlook in outlooks)
    high = fmean(outlook.high for outlook in outlooks)
    replayed = fmean(trial.optimised_min for trial in trials)
    return {
        "method": method,
        "history_days": outlooks[0].history_days,
        "forecast_min": fmean(outlook.mean for outlook in outlooks),
        "low_min": low,
        "high_min": high,
        "replayed_min": replayed,
        "held": low <= replayed <= high,
    }


def day_row(trial: Trial) -> dict[str, Any]:
    row = {
        "split": trial.fold.split,
        "tested_on": trial.fold.name,
        "gates": trial.gates,
        "day": trial.day.isoformat(),
        "turns": trial.turns,
        "left_out": trial.left_out,
        "optimised_min": trial.optimised_min,
    }
    for name in (LONGEST_IDLE, GREEDY):
        row[f"{name}_min"] = _replayed_min(trial, name)
    for method, forecast in trial.forecasts.items():
        row[f"{method}_mean_min"] = forecast.mean
        row[f"{method}_p10_min"] = forecast.low
        row[f"{method}_p90_min"] = forecast.high
    return row | {"recorded_min": _replayed_min(trial, RECORDED), "not_flown": trial.not_flown}


def _replayed_min(trial: Trial, name: str) -> float | None:
    return trial.matchups[name].baseline.replayed_min if name in trial.matchups else None


def _matchups(trials: Sequence[Trial], name: str) -> list[Matchup]:
    return [trial.matchups[name] for trial in trials if name in trial.matchups]


def _mean(values: Iterable[float]) -> float | None:
    listed = list(values)
    return fmean(listed) if listed else None


def _cut(ours: float | None, theirs: float | None) -> float | None:
    return 1 - ours / theirs if ours is not None and theirs else None
