"""The paper's section 4.2: transit against conflict as alpha goes from 0 to 1, on its two kinds of terminal."""

from typing import Any

from gateplanner.bundled import resource
from gateplanner.files import load
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.model.scoring.score import evaluate
from gateplanner.studies.effort import Effort
from gateplanner.studies.report import Chart, StudyReport, series_of

ALPHAS = tuple(step / 10 for step in range(11))
FIGURES = {"parallel": 13, "horseshoe": 15}
_COLUMNS = (
    ReportColumn("alpha", "Alpha", ".1f"),
    ReportColumn("transit_pax_min", "Transit", ",.0f"),
    ReportColumn("conflict_pax_min", "Weighted conflict", ",.0f"),
    ReportColumn("sum_pax_min", "Sum", ",.0f"),
)
_PARTS = (("a", "transit", "transit_pax_min"), ("b", "conflict", "conflict_pax_min"), ("c", "sum", "sum_pax_min"))


def sweep(case: Case, effort: Effort, monitor: Monitor = UNMONITORED) -> list[dict[str, Any]]:
    """Each search starts from the last one's plan, and each alpha then takes the best of all the plans found."""
    cases = [case.with_settings(alpha=alpha) for alpha in ALPHAS]
    plans: list[Plan] = []
    for weighted in cases:
        plans.append(effort.best_plan(weighted, plans[-1] if plans else None, monitor))
        monitor.report(len(plans) / len(cases))
    scores = [min((evaluate(weighted, plan) for plan in plans), key=lambda score: score.rank) for weighted in cases]
    return [
        {
            "alpha": alpha,
            "transit_pax_min": score.transit_pax_min,
            "conflict_pax_min": score.conflict_pax_min,
            "sum_pax_min": (score.transit_pax_min or 0) + score.conflict_pax_min,
            "ungated": score.ungated,
        }
        for alpha, score in zip(ALPHAS, scores, strict=True)
    ]


def alpha_study(effort: Effort, monitor: Monitor = UNMONITORED) -> StudyReport:
    report = StudyReport()
    for number, (name, figure) in enumerate(FIGURES.items()):
        rows = sweep(load(resource("samples", name)).case, effort, monitor.step(number, len(FIGURES)))
        charts = tuple(
            Chart(
                f"fig{figure}{letter}-{name}-{what}",
                f"{name.capitalize()}: {what} (fig. {figure}{letter})",
                "Alpha",
                "Passenger minutes",
                (series_of(what.capitalize(), rows, "alpha", key),),
                from_zero=False,
            )
            for letter, what, key in _PARTS
        )
        title = f"{name.capitalize()} terminal, passenger minutes (fig. {figure})"
        report += StudyReport((ReportTable(f"alpha_{name}", title, _COLUMNS, rows),), charts)
    return report + StudyReport(notes=("Alpha sweep: the generated parallel and horseshoe samples, published curve.",))
