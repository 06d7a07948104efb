"""Forecasts, comparisons and replays in a planner's words, the same in the window and on the command line."""

from gateplanner.delays.simulation.comparison import Comparison, PairedDifference
from gateplanner.delays.simulation.forecast import Forecast
from gateplanner.delays.simulation.outlook import Outlook
from gateplanner.delays.simulation.replay import ACTUALS_CAVEAT, Replay
from gateplanner.model.airport.delay_model import AMPLE_DAYS, METHODS
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.words import counted

WHY_THEY_DIFFER = (
    "Expected minutes come from a curve that looks at two turns at a time, and are what the optimiser lowers. "
    "Simulated minutes play whole days through, with late arrivals, turn times and knock-on waits. "
    "Rank plans by either; only the simulated figure is a forecast."
)


def number(value: float, decimals: int = 1, sign: bool = False) -> str:
    """A figure as text. From 1,000 on it has no decimals."""
    decimals = 0 if abs(value) >= 1_000 else decimals
    if not round(value, decimals):
        return f"{0:.{decimals}f}"
    return f"{value:{'+' if sign else ''},.{decimals}f}"


def chance(share: float) -> str:
    return "<1%" if share < 0.005 else f"{min(share, 1):.0%}"


def period(forecast: Forecast) -> str:
    return "a day" if forecast.days == 1 else f"over the {forecast.days} days"


def headline(forecast: Forecast, outlook: Outlook | None) -> str:
    if outlook is None:
        return f"{number(forecast.conflict_min_mean)} min of waiting"
    low, high = (_rough(minutes) for minutes in (outlook.low, outlook.high))
    return "Under 1 min of waiting" if outlook.high < 1 else f"{low} to {high} min of waiting"


def under_headline(forecast: Forecast, outlook: Outlook | None) -> str:
    """What the headline is a figure of."""
    if outlook is None:
        estimate = forecast.estimate()
        margin = f", ± {number(estimate.margin)} by the luck of the draw" if forecast.runs > 1 else ""
        return f"The simulated mean {period(forecast)}{margin}."
    return (
        f"The waiting {period(forecast)}, on average over the next {outlook.days_ahead} days. The range holds 9 times "
        f"in 10, and allows for a history of {counted(outlook.history_days, 'day')}; the best single figure is "
        f"{number(outlook.mean)}."
    )


def history_caveat(outlook: Outlook | None) -> str:
    """Why the forecast should not be quoted; empty if it may be."""
    if outlook is None:
        return (
            "This delay model holds none of your airport's past days, so how far off it is cannot be said. Compare "
            "plans with it; fit a model to your own history before you quote minutes."
        )
    if outlook.history_days < AMPLE_DAYS:
        return (
            f"The history is too short to quote: {counted(outlook.history_days, 'day')}, where {AMPLE_DAYS} are the "
            "least. Compare plans with it, and fit the model again on more days."
        )
    if outlook.rests_on_few_days:
        return (
            f"The history is too short to quote for this plan: the forecast rests on one or two of its "
            f"{outlook.history_days} days. Compare plans with it, and fit the model again on more days."
        )
    return ""


def _rough(minutes: float) -> str:
    """Whole minutes, to two figures."""
    return f"{float(f'{minutes:.2g}'):,.0f}"


def typical_day(forecast: Forecast) -> str:
    opening = "On a typical day" if forecast.days == 1 else f"Over a typical {forecast.days} days"
    return f"{opening}, {_waiting_at_percentile(forecast, 50)}"


def bad_day(forecast: Forecast) -> str:
    opening = "On a bad day, 1 in 20" if forecast.days == 1 else f"Over a bad {forecast.days} days, 1 time in 20"
    return f"{opening}, {_waiting_at_percentile(forecast, 95)}"


def _waiting_at_percentile(forecast: Forecast, percent: int) -> str:
    usual = {name: forecast.percentile(percent, name) for name in forecast.totals}
    wait_min = usual["conflict_min"]
    changes = usual.get("gate_changes", 0)
    moved = f" The ramp changes {counted(changes, 'gate')}." if round(changes) else ""
    if not wait_min:
        which = "aircraft with a stand" if forecast.ungated else "aircraft"
        return f"no {which} waits for its gate.{moved}"
    aircraft = max(1, round(usual["conflicts"]))
    waits = "1 aircraft waits" if aircraft == 1 else f"{aircraft:,} aircraft wait"
    time = "under a minute" if wait_min < 1 else counted(wait_min, "minute")
    passengers = counted(float(f"{usual['passengers_delayed']:.2g}"), "passenger")
    return f"{waits} {time}{' in all' if aircraft > 1 else ''} for a gate, with about {passengers}.{moved}"


def basis(forecast: Forecast) -> str:
    """The runs, delay model and ramp that a forecast rests on."""
    return (
        f"{counted(forecast.runs, 'run')}. {forecast.model.name}: {METHODS[forecast.model.method].lower()}. "
        f"{forecast.ramp}."
    )


def plan_caveats(case: Case, plan: Plan) -> list[str]:
    """Warnings about ungated turns and broken rules, which make the figures look better than the plan is."""
    score = evaluate(case, plan)
    caveats = []
    if score.ungated:
        caveats.append(
            f"{counted(score.ungated, 'turn')} of {score.turns:,} {'has' if score.ungated == 1 else 'have'} no stand. "
            "Their waiting is not counted, so the real day would be worse than these figures."
        )
    if score.violations:
        caveats.append(f"The plan breaks {counted(score.violations, 'rule')}, and is played as it stands.")
    return caveats


def change(difference: PairedDifference, decimals: int) -> str:
    """A difference with its margin, such as `-12.3 ± 0.4`."""
    estimate = difference.change
    margin = f" ± {number(estimate.margin, decimals)}" if estimate.margin < float("inf") else ""
    return number(estimate.mean, decimals, sign=True) + margin


def verdict(comparison: Comparison, name: str, other_name: str) -> str:
    """Which plan is better, or why that cannot be said."""
    ours = comparison.forecast
    theirs = comparison.other
    if not comparison.like_for_like:
        return _sentence(
            f"not like for like: {name} leaves {counted(ours.ungated, 'turn')} without a stand and {other_name} leaves "
            f"{theirs.ungated:,}. Such turns never wait here, which flatters the plan that leaves more."
        )
    difference = comparison.differences["conflict_min"]
    if difference.clear:
        share = f" ({difference.change.mean / difference.other_mean:+.0%})" if difference.other_mean else ""
        direction = "less" if difference.change.mean < 0 else "more"
        text = (
            f"{name} has {number(abs(difference.change.mean))} minutes {direction} waiting {period(ours)} than "
            f"{other_name}{share}."
        )
    else:
        text = f"there is no clear difference in waiting between {name} and {other_name}."
    if len(ours.case.turns) != len(theirs.case.turns):
        text += f" Their schedules differ: {len(ours.case.turns):,} turns against {len(theirs.case.turns):,}."
    if ours.ungated:
        text += f" Each leaves {counted(ours.ungated, 'turn')} without a stand, whose waiting is not counted."
    return _sentence(text)


def replayed_day(replay: Replay) -> str:
    changes = replay.totals.get("gate_changes", 0)
    moved = f" The ramp would have changed {counted(changes, 'gate')}." if changes else ""
    if not replay.conflicts:
        return f"At the actual times, no aircraft would have waited for its gate.{moved}"
    return (
        f"At the actual times, {replay.conflicts:,} aircraft would have waited "
        f"{counted(replay.conflict_min, 'minute')}{' in all' if replay.conflicts > 1 else ''} for a gate.{moved}"
    )


def replay_caveats(replay: Replay) -> list[str]:
    caveats = plan_caveats(replay.case, replay.plan)
    if replay.without_actuals:
        caveats.append(
            f"The schedule stands in for a missing actual time in {counted(replay.without_actuals, 'turn')}."
        )
    return [*caveats, ACTUALS_CAVEAT]


def _sentence(text: str) -> str:
    return text[0].upper() + text[1:]
