"""A backtest as tables, charts and notes."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from gateplanner.delays.simulation.replay import ACTUALS_CAVEAT
from gateplanner.delays.wording import number
from gateplanner.model.airport.delay_model import METHODS, Method
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.model.words import counted
from gateplanner.studies.backtest.rows import BASELINES, comparison_rows, day_row, forecast_row, plan_row, range_row
from gateplanner.studies.backtest.run import Backtest
from gateplanner.studies.backtest.splits import FORWARD
from gateplanner.studies.backtest.trial import LONGEST_IDLE, RECORDED, Trial
from gateplanner.studies.report import Chart, Series, StudyReport

RECORDED_CAVEAT = (
    "The gates really used are the final ones, changed on the day to answer its delays. A replay therefore flatters "
    "them, and a simulation, which gives them other delays and no changes, wrongs them. Neither is a fair contest."
)
_GATES = ReportColumn("gates", "Gates", "d")
_SPLIT = ReportColumn("split", "Split")
_TESTED_ON = ReportColumn("tested_on", "Tested on")
_DAYS = ReportColumn("days", "Days", "d")
_REPLAYED = ReportColumn("replayed_min", "Replayed", ",.1f")
_FORECAST = ReportColumn("forecast_min", "Forecast", ",.1f")
_COMPARISON_COLUMNS = (
    ReportColumn("baseline", "Against"),
    ReportColumn("judged_by", "By"),
    ReportColumn("baseline_min", "Its waiting", ",.1f"),
    ReportColumn("optimised_min", "Optimised", ",.1f"),
    ReportColumn("cut_min", "Less by", ".0%"),
    ReportColumn("baseline_conflicts", "Its conflicts", ",.1f"),
    ReportColumn("optimised_conflicts", "Optimised", ",.1f"),
    ReportColumn("cut_conflicts", "Fewer by", ".0%"),
)
_FORECAST_COLUMNS = (
    _TESTED_ON,
    ReportColumn("method", "Model"),
    _REPLAYED,
    _FORECAST,
    ReportColumn("error", "Error", "+.0%"),
    ReportColumn("coverage", "Days held", ".0%"),
    ReportColumn("own_coverage", "Expected", ".0%"),
    ReportColumn("crps_min", "Usual miss", ",.1f"),
)
_RANGE_COLUMNS = (
    _TESTED_ON,
    ReportColumn("history_days", "Days of history", "d"),
    _FORECAST,
    ReportColumn("low_min", "From", ",.1f"),
    ReportColumn("high_min", "To", ",.1f"),
    _REPLAYED,
    ReportColumn("held", "Held"),
)
_DAY_COLUMNS = (ReportColumn("day", "Day"), ReportColumn("turns", "Turns", "d"))


def backtest_report(result: Backtest) -> StudyReport:
    better = result.better
    comparisons = []
    plans = []
    forecasts = []
    ranges = []
    charts = []
    for (gates, split, part), trials in _groups(result.trials).items():
        which = {"gates": gates, "split": split, "tested_on": part, "days": len(trials)}
        plans.append(which | plan_row(trials))
        forecasts += [which | forecast_row(trials, method) for method in METHODS]
        if part == _every_day(split):
            comparisons += [which | row for row in comparison_rows(trials)]
            charts += [_chart(sorted(trials, key=lambda trial: trial.day), method) for method in METHODS]
        else:
            ranges.append(which | range_row(trials, better))

    lead = tuple(column for column in (_GATES, _SPLIT) if len({row[column.key] for row in plans}) > 1)
    waits = (
        ReportColumn("optimised_min", "Optimised", ",.1f"),
        *(
            ReportColumn(f"{name}_min", title, ",.1f")
            for name, title in BASELINES.items()
            if any(name in trial.matchups for trial in result.trials)
        ),
    )
    tables = (
        ReportTable(
            "comparison",
            "Optimised plans beside others, on the turns that both give a stand: minutes and conflicts a day",
            (*lead, *_COMPARISON_COLUMNS),
            comparisons,
        ),
        ReportTable(
            "ranges", "The range forecast for the average day, minutes of waiting", (*lead, *_RANGE_COLUMNS), ranges
        ),
        ReportTable("plans", "Replayed waiting, minutes a day", (*lead, _TESTED_ON, _DAYS, *waits), plans),
        ReportTable(
            "forecasts",
            "Forecasts, minutes a day, and the days that their 80% interval held",
            (*lead, *_FORECAST_COLUMNS),
            forecasts,
        ),
        ReportTable(
            "days",
            "Day by day, minutes",
            (*lead, *_DAY_COLUMNS, *waits, ReportColumn(f"{better}_mean_min", "Forecast", ",.1f")),
            [day_row(trial) for trial in result.trials],
            detail=True,
        ),
    )
    held = [row["held"] for row in ranges].count(True)
    summary = f"{_summary(result)} Its range for the average day held {held} of {counted(len(ranges), 'time')}."
    notes = (summary, _basis(result), *_caveats(result), *result.warnings, ACTUALS_CAVEAT)
    return StudyReport(tables, tuple(charts), notes)


def _every_day(split: str) -> str:
    """The `tested_on` of the rows over all of a split's tested days."""
    return "all" if split == FORWARD else "both"


def _groups(trials: Sequence[Trial]) -> dict[tuple[int, str, str], list[Trial]]:
    """By gates, split and `tested_on`."""
    groups: dict[tuple[int, str, str], list[Trial]] = {}
    for trial in sorted(trials, key=lambda trial: trial.gates):
        for part in (_every_day(trial.fold.split), trial.fold.name):
            groups.setdefault((trial.gates, trial.fold.split, part), []).append(trial)
    return groups


def _summary(result: Backtest) -> str:
    overall = forecast_row(result.trials, result.better)
    return (
        f"The better forecaster here, by its usual miss: {METHODS[result.better].lower()}. It expected "
        f"{number(overall['forecast_min'])} minutes of waiting a day where the replays had "
        f"{number(overall['replayed_min'])}, and its 80% interval held {overall['coverage']:.0%} of the days."
    )


def _basis(result: Backtest) -> str:
    days = {trial.day for trial in result.trials}
    tested = f"{counted(len(days), 'day')} from {min(days)} to {max(days)}"
    if not (airport := result.airport):
        gates = " and ".join(map(str, sorted({trial.gates for trial in result.trials})))
        return f"Tested {tested} on {gates} identical gates, with stays of up to four hours."
    text = (
        f"Tested {tested} on the {counted(result.trials[0].gates, 'stand')} of {airport.code or 'the airport'}, with "
        "its rules, overnight stays and tows. No forecast has seen the delays of its own day."
    )
    past = airport.settings.delays.past
    if airport.learned.proposals and past and {day.toordinal() for day in days} & set(past.days.tolist()):
        text += " The rules and usual links were learned partly on tested days."
    return text


def _caveats(result: Backtest) -> Iterator[str]:
    trials = result.trials
    if recorded := [trial.matchups[RECORDED] for trial in trials if RECORDED in trial.matchups]:
        broken = fmean(matchup.violations for matchup in recorded)
        yield RECORDED_CAVEAT + (
            f" On the schedule they break {counted(broken, 'rule')} a day." if round(broken) else ""
        )
    elif result.airport:
        yield "The history names none of this airport's gates, so the gates really used cannot be compared."
    idle_cost = sum(trial.matchups[LONGEST_IDLE].preference_cost for trial in trials if LONGEST_IDLE in trial.matchups)
    if idle_cost:
        cut = 1 - sum(trial.preference_cost for trial in trials) / idle_cost
        yield (
            "Taking the gate idle longest ignores the airport's preferences, and so may wait less. Optimised plans "
            f"weigh them against waiting, and pay {abs(cut):.0%} {'less' if cut >= 0 else 'more'} for those they miss."
        )
    if left_out := [trial.left_out for trial in trials if trial.left_out]:
        yield (
            f"On {counted(len(left_out), 'tested day')} the gates could not hold every turn; up to {max(left_out)} a "
            "day were left out of all plans alike."
        )
    if not_flown := sum(trial.not_flown for trial in trials):
        share = not_flown / (not_flown + sum(trial.turns for trial in trials))
        yield (
            f"Turns without an actual time, {share:.1%} of all, were planned but left out of the replays and the "
            "forecasts alike."
        )
    if set_aside := str(result.set_aside):
        yield set_aside


def _chart(trials: Sequence[Trial], method: Method) -> Chart:
    first = trials[0]
    x = [(trial.day - first.day).days + 1 for trial in trials]
    forecasts = [trial.forecasts[method] for trial in trials]
    mean = [forecast.mean for forecast in forecasts]
    low = [forecast.low for forecast in forecasts]
    high = [forecast.high for forecast in forecasts]
    return Chart(
        f"backtest-{first.gates}-gates-{first.fold.split}-{method}",
        f"{METHODS[method]}, {first.gates} gates, {first.fold.split}",
        f"Day, from {first.day}",
        "Waiting, min",
        (
            Series("Forecast, 80% interval", x, mean, "points", low, high),
            Series("Replayed", x, [trial.optimised_min for trial in trials], "points"),
        ),
    )
