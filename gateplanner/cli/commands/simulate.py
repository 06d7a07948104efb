"""`gateplanner simulate`: validate a plan by Monte Carlo, alone or against another on the same random days."""

import argparse
import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import Any

from gateplanner.cli.delay_options import add_ramp_arguments, ramp_from
from gateplanner.cli.output import add_json_flag, print_json, print_table, warn
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.delays import Comparison, Forecast, Outlook, compare, outlook_of, simulate, wording
from gateplanner.delays.simulation.comparison import published_plan
from gateplanner.delays.simulation.forecast import RUNS
from gateplanner.delays.simulation.measures import MEASURES, require_plan
from gateplanner.files import read_plan
from gateplanner.model.airport.delay_model import METHODS
from gateplanner.model.errors import InputError
from gateplanner.model.plan import UNGATED
from gateplanner.model.project import Project, Scenario
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.construction import longest_idle, packing_greedy

PERCENTILES = (5, 10, 50, 90, 95, 99)
_PRINTED_TURNS = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--runs", type=int, default=RUNS, metavar="N", help="random days (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed gives the same days")
    parser.add_argument("--method", choices=METHODS, help="how delays are drawn (default: the model's own)")
    add_ramp_arguments(parser, "planned for log-normal delays, first-come for resampled days")
    parser.add_argument(
        "--against",
        metavar="OTHER",
        help="compare with a plan file, a scenario of the project, 'published', 'greedy' or 'longest-idle'",
    )
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    project = open_case(args)
    case = project.case
    plan = project.plan
    require_plan(case, plan)
    model = case.settings.delays.with_method(args.method)
    options: dict[str, Any] = {"runs": args.runs, "seed": args.seed, "model": model, "ramp": ramp_from(args)}
    comparison = None
    if args.against:
        other = _baseline_named(project, args.against)
        comparison = compare(case, plan, other.plan, other_case=other.case, **options)
    forecast = comparison.forecast if comparison else simulate(case, plan, **options)
    outlook = outlook_of(forecast)
    for caveat in wording.plan_caveats(case, plan):
        warn(caveat)
    if args.json:
        values = _outlook_json(outlook) | _forecast_json(forecast)
        if comparison:
            values["against"] = _comparison_json(comparison, other.name)
        print_json(values)
    else:
        _print_outlook(forecast, outlook)
        _print_forecast(forecast)
        if comparison:
            _print_comparison(comparison, other.name)


def _baseline_named(project: Project, name: str) -> Scenario:
    """What `--against` names: a baseline, the published plan, a scenario, or else a plan file."""
    case = project.case
    plan = project.plan
    if name in ("greedy", "longest-idle"):
        baseline = packing_greedy if name == "greedy" else longest_idle
        return Scenario(case, baseline(case, plan), name)
    if name == "published":
        if (plan.published == UNGATED).all():
            raise InputError("This case has no published plan. Give --against a plan file or a baseline instead.")
        return Scenario(case, published_plan(case, plan), name)
    for scenario in project.scenarios:
        if scenario.name == name:
            return scenario
    return Scenario(case, read_plan(case, name, warn=warn), Path(name).name)


def _outlook_json(outlook: Outlook | None) -> dict[str, Any]:
    return {
        "conflict_min_range": outlook and [outlook.low, outlook.high],
        "history_days": outlook.history_days if outlook else 0,
        "quotable": bool(outlook and outlook.quotable),
        "history_caveat": wording.history_caveat(outlook),
    }


def _forecast_json(forecast: Forecast) -> dict[str, Any]:
    case = forecast.case
    values: dict[str, Any] = {"runs": forecast.runs, "seed": forecast.seed}
    for name in MEASURES:
        estimate = forecast.estimate(name) if name in forecast.totals else None
        values[f"{name}_mean"] = estimate and estimate.mean
        values[f"{name}_ci95"] = estimate and [estimate.low, estimate.high]
        values[f"{name}_percentiles"] = estimate and {str(p): forecast.percentile(p, name) for p in PERCENTILES}
    groups = (
        ("turn", forecast.by_turn(), lambda key: case.turns[key].id),
        ("gate", forecast.by_gate(), case.terminal.name_of),
        ("hour", forecast.by_hour(), case.clock.text),
    )
    values |= {
        "expected_conflict_min": evaluate(case, forecast.plan).conflict_min,
        "turns": len(case.turns),
        "ungated": forecast.ungated,
        "days": forecast.days,
        "model": forecast.model.name,
        "method": forecast.model.method,
        **asdict(forecast.ramp),
    }
    for what, risks, name_of in groups:
        values[f"by_{what}"] = [
            {what: name_of(risk.key), "conflict_min_mean": risk.conflict_min, "conflicts_mean": risk.conflicts}
            for risk in risks
        ]
    return values


def _comparison_json(comparison: Comparison, name: str) -> dict[str, Any]:
    values = {"name": name, "ungated": comparison.other.ungated, "like_for_like": comparison.like_for_like}
    for key, difference in comparison.differences.items():
        values[f"{key}_mean"] = difference.other_mean
        values[f"{key}_difference"] = difference.change.mean
        values[f"{key}_difference_ci95"] = [difference.change.low, difference.change.high]
    return values


def _print_outlook(forecast: Forecast, outlook: Outlook | None) -> None:
    lead = f"{wording.headline(forecast, outlook)}. {wording.under_headline(forecast, outlook)}"
    for paragraph in filter(None, (lead, wording.history_caveat(outlook))):
        print(textwrap.fill(paragraph, 100), end="\n\n")


def _print_forecast(forecast: Forecast) -> None:
    case = forecast.case
    print(wording.basis(forecast), end="\n\n")
    rows = [[wording.period(forecast).capitalize(), "Mean", "Luck of the draw, 95%", "Typical", "1 in 20"]]
    for name in forecast.totals:
        estimate = forecast.estimate(name)
        figures = (estimate.mean, estimate.low, estimate.high, *(forecast.percentile(p, name) for p in (50, 95)))
        mean, low, high, typical, bad = (wording.number(figure, MEASURES[name].decimals) for figure in figures)
        rows.append([MEASURES[name].label, mean, f"{low} to {high}" if forecast.runs > 1 else "-", typical, bad])
    print_table(rows)
    print(f"\n{wording.typical_day(forecast)}\n{wording.bad_day(forecast)}")
    if risks := forecast.by_turn()[:_PRINTED_TURNS]:
        rows = [["Riskiest turns", "Gate", "Mean wait, min", "Chance"]]
        for risk in risks:
            gate = case.terminal.name_of(forecast.plan.gate[risk.key])
            rows.append([case.turns[risk.key].label, gate, f"{risk.conflict_min:.1f}", wording.chance(risk.conflicts)])
        print()
        print_table(rows)
    expected = wording.number(evaluate(case, forecast.plan).conflict_min)
    print("\n" + textwrap.fill(f"The score's expected conflict is {expected} min. {wording.WHY_THEY_DIFFER}", 100))


def _print_comparison(comparison: Comparison, name: str) -> None:
    rows = [["On the same days", "This plan", name, "Difference, 95% interval"]]
    for key, difference in comparison.differences.items():
        label = MEASURES[key].label
        decimals = MEASURES[key].decimals
        means = (wording.number(mean, decimals) for mean in (difference.mean, difference.other_mean))
        rows.append([label, *means, wording.change(difference, decimals)])
    print()
    print_table(rows)
    print("\n" + wording.verdict(comparison, "this plan", name))
