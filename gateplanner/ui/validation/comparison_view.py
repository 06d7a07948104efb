"""Two scenarios on the same random days."""

from PySide6.QtWidgets import QWidget

from gateplanner.delays import Comparison, compare, wording
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.ui.validation.figures import MeasureGrid
from gateplanner.ui.validation.job_bar import JobBar
from gateplanner.ui.widgets import column, holder, label, set_role
from gateplanner.ui.workers import Job


class ComparisonView(QWidget):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.comparison: Comparison | None = None
        self.job = JobBar()
        self.verdict = label(role="note")
        self.differences = MeasureGrid()
        self.basis = label(role="muted")
        self._result = holder(column(self.verdict, self.differences, self.basis))
        self.setLayout(column(self.job, self._result, None))
        self._result.hide()

    def start(self, a: Scenario, b: Scenario) -> None:
        """Shows what `b` changes against `a`, both under the delay model of `a`."""

        def work(job: Job) -> Comparison:
            for scenario in (a, b):
                if not (scenario.plan.gates >= 0).any():
                    raise InputError(f"No turn has a gate in {scenario.name}, so it cannot be simulated. Optimise it.")
            model = a.case.settings.delays
            return compare(b.case, b.plan, a.plan, other_case=a.case, model=model, monitor=job.monitor)

        self.comparison = None
        self._result.hide()
        self.job.start("Simulating", work, lambda comparison: self._show(comparison, a.name, b.name))

    def shutdown(self) -> None:
        self.job.worker.shutdown()

    def _show(self, comparison: Comparison, a: str, b: str) -> None:
        self.comparison = comparison
        self.verdict.setText(wording.verdict(comparison, f"“{b}”", f"“{a}”"))
        set_role(self.verdict, "note" if comparison.like_for_like else "caution")
        self.differences.set_comparison(comparison, b, a, other_first=True)
        bad_days = (wording.number(forecast.percentile(95), 0) for forecast in (comparison.other, comparison.forecast))
        self.basis.setText(
            "Means on the same random days, with the 95% interval of each difference. Waiting on a bad day, 1 in 20: "
            f"{' against '.join(bad_days)} min. {wording.basis(comparison.forecast)}"
        )
        self._result.show()
