"""Two scenarios on the same random days."""

from PySide6.QtWidgets import QWidget

from gateplanner.delays import Comparison, compare, wording
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.background.workers import Job
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from gateplanner.ui.validation.figures import MeasureGrid
from gateplanner.ui.widgets import column, holder, label, set_role


class ComparisonView(QWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self.comparison: Comparison | None = None
        self.job = JobBar(document)
        self.verdict = label(role="note")
        self.differences = MeasureGrid()
        self.basis = label(role="muted")
        self._result = holder(column(self.verdict, self.differences, self.basis))
        self.setLayout(column(self.job, self._result, None))
        self._result.hide()

    def start(self, first: Scenario, second: Scenario) -> None:
        """Shows what `second` changes against `first`, both under the delay model of `first`."""

        def work(job: Job) -> Comparison:
            for scenario in (first, second):
                if not (scenario.plan.gates >= 0).any():
                    raise InputError(f"No turn has a gate in {scenario.name}, so it cannot be simulated. Optimise it.")
            model = first.case.settings.delays
            return compare(
                second.case, second.plan, first.plan, other_case=first.case, model=model, monitor=job.monitor
            )

        self.comparison = None
        self._result.hide()
        snapshot = self._document.snapshot(Change.REVISION)  # either scenario may be the one edited
        self.job.start("Simulating", snapshot, work, lambda comparison: self._show(comparison, first.name, second.name))

    def shutdown(self) -> None:
        self.job.worker.shutdown()

    def _show(self, comparison: Comparison, first: str, second: str) -> None:
        self.comparison = comparison
        self.verdict.setText(wording.verdict(comparison, f"“{second}”", f"“{first}”"))
        set_role(self.verdict, "note" if comparison.like_for_like else "caution")
        self.differences.set_comparison(comparison, second, first, other_first=True)
        bad_days = (wording.number(forecast.percentile(95), 0) for forecast in (comparison.other, comparison.forecast))
        self.basis.setText(
            "Means on the same random days, with the 95% interval of each difference. Waiting on a bad day, 1 in 20: "
            f"{' against '.join(bad_days)} min. {wording.basis(comparison.forecast)}"
        )
        self._result.show()
