"""The capacity of each scenario side by side, the details of the chosen one, and the buttons that add what-ifs."""

from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QCheckBox, QSizePolicy, QTabWidget, QWidget

from gateplanner.capacity.assessment import Capacity, assess, default_seconds
from gateplanner.capacity.wording import capacity_headline, capacity_report, side_by_side
from gateplanner.model.errors import InputError
from gateplanner.season.season import Season
from gateplanner.studies.report import StudyReport
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.background.workers import Job
from gateplanner.ui.capacity.subject import CapacitySubject
from gateplanner.ui.capacity.tables import show_rows, show_table
from gateplanner.ui.capacity.what_if_forms import ask_closure, ask_growth, ask_stands
from gateplanner.ui.widgets import TextTable, button, column, label, row, set_role, set_text_or_hide

_DETAILS = {"classes": "Classes of stand", "short_days": "Short days", "left_out": "Left out"}
_MOST_ROWS_IN_VIEW = 5
_LONGER = 5
"""How many times the usual time a second try gets."""


class AnswersPage(QWidget):
    def __init__(self, subject: CapacitySubject, job: JobBar) -> None:
        super().__init__()
        self._subject = subject
        self._job = job
        self.answers: dict[int, Capacity] = {}
        """By position in the subject's seasons."""
        self._header = [entry.label for entry in side_by_side([]).columns]
        self.table = TextTable("Scenarios side by side", self._header)
        self.headline = label(role="title")
        self.notes = label()
        self.details = QTabWidget()
        self.detail_tables = {name: TextTable(title, []) for name, title in _DETAILS.items()}
        for name, table in self.detail_tables.items():
            self.details.addTab(table, _DETAILS[name])
        self.keep_pins = QCheckBox("Keep pinned turns in place")
        self.keep_pins.setChecked(True)
        self.keep_pins.setVisible(any(season.plan.pinned.any() for season in subject.seasons))
        self.close_button = button("Stands close…", self._close_stands)
        self.add_button = button("Stands are added…", self._add_stands)
        self.add_button.setEnabled(all(season.airport.terminal.gates for season in subject.seasons))  # it copies one
        self.grow_button = button("Traffic grows…", self._grow)
        self.again_button = button("Work it out", self._try_again)

        what_ifs = row(label("What if", "heading", wrap=False), self.close_button, self.add_button, self.grow_button)
        layout = column(
            row(what_ifs, None, self.keep_pins),
            self.table,
            row(self.headline, self.again_button),
            self.notes,
            self.details,
            margin=10,
        )
        layout.setStretchFactor(self.details, 1)
        self.again_button.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.setLayout(layout)
        self.table.selectionModel().currentRowChanged.connect(self._show_details)
        self.keep_pins.toggled.connect(self._start_over)
        job.worker.running_changed.connect(self._offer_another_try)
        self.refresh(0)

    @property
    def chosen(self) -> int:
        return max(self.table.currentIndex().row(), 0)

    def report(self) -> StudyReport:
        """Side by side, with the details of the chosen one."""
        report = StudyReport((side_by_side([self.answers[number] for number in sorted(self.answers)]),))
        return report + capacity_report(self.answers[self.chosen]) if self.chosen in self.answers else report

    def work_on(self) -> None:
        """Answers the scenarios that have no answer yet, one after another and the chosen one first."""
        waiting = [number for number in (self.chosen, *range(len(self._subject.seasons))) if number not in self.answers]
        if waiting and not self._job.running:
            self._assess(waiting[0])

    def refresh(self, chosen: int) -> None:
        blanks = ["…"] * (len(self._header) - 1)
        rows = [
            side_by_side([self.answers[number]]).texts()[0] if number in self.answers else [season.name, *blanks]
            for number, season in enumerate(self._subject.seasons)
        ]
        show_rows(self.table, rows, self._header)
        self.table.limit_height(_MOST_ROWS_IN_VIEW)
        self.table.selectRow(chosen)

    def _assess(self, number: int, patience: float = 1.0) -> None:
        season = self._subject.seasons[number]
        keep_pins = self.keep_pins.isChecked()

        def work(job: Job) -> Capacity:
            return assess(season, seconds=patience * default_seconds(season), keep_pins=keep_pins, monitor=job.monitor)

        def show(capacity: Capacity) -> None:
            self.answers[number] = capacity
            self.refresh(self.chosen)
            self.work_on()

        self._job.start(f"Fitting “{season.name}”", None, work, show)

    def _try_again(self) -> None:
        self._assess(self.chosen, _LONGER if self.chosen in self.answers else 1.0)

    def _start_over(self) -> None:
        self.answers.clear()
        self.refresh(self.chosen)
        self._assess(self.chosen)

    def _offer_another_try(self) -> None:
        capacity = self.answers.get(self.chosen)
        self.again_button.setText("Try for longer" if capacity else "Work it out")
        self.again_button.setVisible(not self._job.running and not (capacity and capacity.settled))

    def _show_details(self, current: QModelIndex) -> None:
        capacity = self.answers.get(current.row())
        report = capacity_report(capacity) if capacity else StudyReport()
        self.headline.setText(capacity_headline(capacity) if capacity else "No answer yet.")
        set_text_or_hide(self.notes, " ".join(report.notes))
        set_role(self.notes, "note" if capacity and capacity.proven else "caution")
        tables = {table.name: table for table in report.tables}
        for position, (name, view) in enumerate(self.detail_tables.items()):
            table = tables.get(name)
            show_table(view, table)
            is_news = bool(view.rows) and (name != "short_days" or len(self._subject.seasons[self.chosen].days) > 1)
            self.details.setTabVisible(position, position == 0 or is_news)
            self.details.setTabToolTip(position, table.title if table else "")
        self._offer_another_try()

    def _close_stands(self) -> None:
        self.add(ask_closure(self, self._subject.seasons[self.chosen], self.chosen > 0))

    def _add_stands(self) -> None:
        """Proposes the class that is selected, or else the one that would bring most."""
        classes = self.answers[self.chosen].classes if self.chosen in self.answers else []
        selected = max(self.detail_tables["classes"].currentIndex().row(), 0)
        like = self.answers[self.chosen].example_of(classes[selected]) if classes else 0
        self.add(ask_stands(self, self._subject.seasons[self.chosen], self.chosen > 0, like))

    def _grow(self) -> None:
        self.add(ask_growth(self, self._subject.seasons[self.chosen], self.chosen > 0))

    def add(self, variant: Season | None) -> None:
        if variant is None:
            return
        try:
            self._subject.add(variant)
        except InputError as error:
            self._job.fail(str(error))
            return
        self.refresh(len(self._subject.seasons) - 1)
        self.work_on()
