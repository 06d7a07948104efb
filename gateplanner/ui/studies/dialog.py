"""The paper's studies, run on the open schedule."""

from dataclasses import replace

from PySide6.QtWidgets import QTabWidget, QWidget

from gateplanner.studies.report import StudyReport
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.background.workers import Job
from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from gateplanner.ui.studies.report_view import ReportView, save_with_dialog
from gateplanner.ui.widgets import button, column, label, narrow_combo, row
lazy from gateplanner.files import load
lazy from gateplanner.studies import paper_studies

_PAGES = {
    "traffic": (
        "Traffic growth",
        "Adds 10, 20 and 30% more turns to the open schedule, plans each by tabu search and by the packing greedy, "
        "and simulates both: the paper's Tables 3 and 4 and figures 9 to 11. Your plan is not changed.",
    ),
    "alpha": (
        "Conflict against transit",
        "Plans the parallel and horseshoe sample terminals at every alpha from 0 (transit alone) to 1 (conflicts "
        "alone): the paper's figures 13 and 15.",
    ),
}
_SEARCHES = {"Quick search": 0.05, "Normal search": 1.0, "Thorough search": 5.0}


class StudiesDialog(GrowingDialog):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("The paper's studies")
        self.resize(1060, 660)
        self._document = document
        self.job = JobBar(document)
        self.tabs = QTabWidget()
        self.pages = {
            study: ReportView(3, text, table_columns=1 + (study == "alpha"), charts_first=True)
            for study, (_, text) in _PAGES.items()
        }
        for study, page in self.pages.items():
            self.tabs.addTab(page, _PAGES[study][0])
        self.search = narrow_combo("How long to search for each plan")
        self.search.setMinimumContentsLength(14)
        self.search.addItems(list(_SEARCHES))
        self.search.setCurrentIndex(1)
        self.run_button = button("Run both studies", self.start, "primary")
        self.save_button = button("Save tables and plots…", self._save)
        self.save_button.setEnabled(False)
        source = label("After Kim and Feron's analysis of gate conflicts and passenger transit.", "muted", wrap=False)
        layout = column(
            row(self.run_button, self.search, source, None),
            self.job,
            self.tabs,
            row(self.save_button, None, button("Close", self.reject)),
            margin=12,
        )
        layout.setStretchFactor(self.tabs, 1)
        self.setLayout(layout)
        self.job.worker.running_changed.connect(self.run_button.setDisabled)

    def start(self) -> None:
        """With nothing open, the traffic study is on the sample of the paper's size."""
        snapshot = self._document.snapshot(Change.NONE)  # the reports are never applied to the plan
        scenario = snapshot.scenario if snapshot.scenario.case.turns else None
        scale = _SEARCHES[self.search.currentText()]

        def work(job: Job) -> dict[str, StudyReport]:
            effort = replace(paper_studies.EFFORT, iterations=round(paper_studies.EFFORT.iterations * scale))
            subject = scenario or load(paper_studies.PAPER_DAY).scenario
            return paper_studies.run_studies(subject.case, subject.plan, effort=effort, monitor=job.monitor)

        self.job.start("Planning and simulating", snapshot, work, self._show)

    def shutdown(self) -> None:
        self.job.worker.shutdown()

    def done(self, result: int) -> None:
        self.shutdown()
        super().done(result)

    def _show(self, reports: dict[str, StudyReport]) -> None:
        for study, report in reports.items():
            self.pages[study].set_report(report)
        self.save_button.setEnabled(True)

    def _save(self) -> None:
        save_with_dialog(sum((page.report for page in self.pages.values()), StudyReport()), self.job)
