"""The paper's section 4.1: tabu search against the packing greedy as traffic grows."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from gateplanner.delays import simulate
from gateplanner.model.case import Case
from gateplanner.model.editing.growth import with_traffic
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.model.scoring.score import analyse, separations_min
from gateplanner.solver.construction import packing_greedy
from gateplanner.studies.effort import Effort
from gateplanner.studies.report import Chart, Series, StudyReport, series_of

FACTORS = (1.0, 1.1, 1.2, 1.3)
GIVEN = "Given plan"
TABU = "Tabu search"
GREEDY = "Packing greedy"
_PLAN_COLUMNS = (
    ReportColumn("traffic", "Traffic", ".1f"),
    ReportColumn("assignment", "Assignment"),
    ReportColumn("turns", "Turns", ",d"),
    ReportColumn("ungated", "Ungated", ",d"),
    ReportColumn("conflict_min", "Expected, min", ",.1f"),
    ReportColumn("gates_used", "Gates used", "d"),
    ReportColumn("min_separation_min", "Least separation", "d"),
    ReportColumn("conflict_min_mean", "Simulated, min", ",.2f"),
    ReportColumn("conflicts_mean", "Conflicts", ",.3f"),
)
_REDUCTION_COLUMNS = (
    ReportColumn("against", "Against"),
    ReportColumn("baseline_min", "Its waiting, min", ",.2f"),
    ReportColumn("tabu_min", "Tabu", ",.2f"),
    ReportColumn("cut_in_minutes", "Less by", ".2%"),
    ReportColumn("baseline_conflicts", "Its conflicts", ",.3f"),
    ReportColumn("tabu_conflicts", "Tabu", ",.3f"),
    ReportColumn("cut_in_conflicts", "Fewer by", ".2%"),
)


def traffic_study(case: Case, plan: Plan | None, effort: Effort, monitor: Monitor = UNMONITORED) -> StudyReport:
    """Conflict minutes alone are optimised (Eq. 13), under the case's hard rules and delay model."""
    if not (case.turns and case.terminal.gates):
        raise InputError("The traffic study needs a schedule and gates. Open a case that has both.")
    base = _for_conflict_alone(case)
    rows = []
    if plan is not None and (plan.gates >= 0).any():
        rows.append(_plan_row(1.0, GIVEN, base, plan, effort, monitor))
    for number, factor in enumerate(FACTORS):
        busier = with_traffic(base, factor, effort.seed)
        rows.append(_plan_row(factor, TABU, busier, effort.best_plan(busier, None, monitor), effort, monitor))
        rows.append(_plan_row(factor, GREEDY, busier, packing_greedy(busier), effort, monitor))
        monitor.report((number + 1) / len(FACTORS))

    tabu = [row for row in rows if row["assignment"] == TABU]
    greedy = [row for row in rows if row["assignment"] == GREEDY]
    reductions = [_reduction_row(row, tabu[0]) for row in rows if row["traffic"] == 1 and row["assignment"] != TABU]
    tables = (
        ReportTable("traffic", "Assignments as traffic grows (Table 3, fig. 9)", _PLAN_COLUMNS, rows),
        ReportTable("reduction", "Tabu search at today's traffic, simulated (Table 4)", _REDUCTION_COLUMNS, reductions),
    )
    notes = [f"Traffic study: {effort.runs:,} runs a plan with the delay model {case.settings.delays.name}."]
    if any(row["ungated"] for row in rows):
        notes.append(
            "Some plans leave turns without a stand. Expected minutes charge each of them the worst a stand could "
            "cost; simulated minutes leave them out, and so flatter the plan that leaves more."
        )
    return StudyReport(tables, _charts(tabu, greedy), tuple(notes))


def _for_conflict_alone(case: Case) -> Case:
    """Without preferences and soft rules, which the search would buy with conflict and the greedy ignores."""
    rules = tuple(rule for rule in case.airport.rules if rule.is_hard)
    exclusions = tuple(rule for rule in case.airport.exclusions if rule.is_hard)
    case = case.with_airport(preferences=(), rules=rules, exclusions=exclusions)
    return case.with_settings(alpha=1, weight_by_passengers=False, change_cost=0, taxi_cost=0)


def _plan_row(factor: float, name: str, case: Case, plan: Plan, effort: Effort, monitor: Monitor) -> dict[str, Any]:
    analysis = analyse(case, plan)
    score = analysis.score
    gaps = separations_min(analysis.stays, analysis.gates)
    forecast = simulate(case, plan, runs=effort.runs, seed=effort.seed, monitor=monitor.silent)
    gated = max(score.turns - score.ungated, 1)
    return {
        "traffic": factor,
        "assignment": name,
        "turns": score.turns,
        "ungated": score.ungated,
        "conflict_min": score.conflict_min,
        "gates_used": score.gates_used,
        "min_separation_min": score.min_separation_min,
        "conflict_min_mean": forecast.conflict_min_mean,
        "conflicts_mean": forecast.conflicts_mean,
        "conflict_min_per_turn": forecast.conflict_min_mean / gated,
        "conflicts_per_turn": forecast.conflicts_mean / gated,
        "separation_mean_min": float(gaps.mean()) if len(gaps) else None,
        "separation_sd_min": float(gaps.std()) if len(gaps) else None,
    }


def _reduction_row(baseline: dict[str, Any], tabu: dict[str, Any]) -> dict[str, Any]:
    def cut(key: str) -> float | None:
        """None where the plans gate different numbers of turns."""
        return 1 - tabu[key] / baseline[key] if baseline[key] and baseline["ungated"] == tabu["ungated"] else None

    return {
        "against": baseline["assignment"],
        "baseline_min": baseline["conflict_min_mean"],
        "tabu_min": tabu["conflict_min_mean"],
        "cut_in_minutes": cut("conflict_min_mean"),
        "baseline_conflicts": baseline["conflicts_mean"],
        "tabu_conflicts": tabu["conflicts_mean"],
        "cut_in_conflicts": cut("conflicts_mean"),
    }


def _charts(tabu: Sequence[dict[str, Any]], greedy: Sequence[dict[str, Any]]) -> tuple[Chart, ...]:
    def chart(name: str, title: str, label: str, key: str, *, both: bool) -> Chart:
        series = (series_of(TABU, tabu, "traffic", key), series_of(GREEDY, greedy, "traffic", key))
        return Chart(name, title, "Traffic, times today's", label, series if both else series[:1])

    mean = series_of(TABU, tabu, "traffic", "separation_mean_min")
    deviation = series_of(TABU, tabu, "traffic", "separation_sd_min")
    low = np.subtract(mean.y, deviation.y).tolist()
    high = np.add(mean.y, deviation.y).tolist()
    gaps = Series(TABU, mean.x, mean.y, "line", low, high)
    return (
        chart("fig9a-waiting", "Simulated waiting (fig. 9a)", "Minutes", "conflict_min_mean", both=True),
        chart("fig9b-conflicts", "Simulated conflicts (fig. 9b)", "Conflicts", "conflicts_mean", both=True),
        chart(
            "fig10a-waiting-per-turn", "Waiting a turn, tabu (fig. 10a)", "Minutes", "conflict_min_per_turn", both=False
        ),
        chart(
            "fig10b-conflicts-per-turn",
            "Conflicts a turn, tabu (fig. 10b)",
            "Conflicts",
            "conflicts_per_turn",
            both=False,
        ),
        Chart("fig11-separation", "Separation, mean and s.d. (fig. 11)", "Traffic, times today's", "Minutes", (gaps,)),
    )
