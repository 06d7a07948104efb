"""Running the paper's traffic study and alpha sweep together."""

from collections.abc import Sequence

from gateplanner.bundled import resource
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.studies.alpha_sweep import alpha_study
from gateplanner.studies.effort import Effort
from gateplanner.studies.report import StudyReport
from gateplanner.studies.traffic_growth import traffic_study

STUDIES = ("traffic", "alpha")
EFFORT = Effort(iterations=20_000, runs=10_000)
PAPER_DAY = resource("samples", "paper-day")
"""A generated day of the size of the paper's: 226 turns on 44 gates."""


def run_studies(
    case: Case,
    plan: Plan | None = None,
    *,
    studies: Sequence[str] = STUDIES,
    effort: Effort = EFFORT,
    monitor: Monitor = UNMONITORED,
) -> dict[str, StudyReport]:
    """A report for each study. The traffic study is on `case`; the alpha sweep is on the paper's two terminals."""
    reports = {}
    for number, study in enumerate(studies):
        part = monitor.step(number, len(studies))
        if study == "traffic":
            reports[study] = traffic_study(case, plan, effort, part)
        else:
            reports[study] = alpha_study(effort, part)
    return reports
