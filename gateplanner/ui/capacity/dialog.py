"""The capacity dialog, for a day's scenarios or for a season."""

from PySide6.QtWidgets import QTabWidget, QWidget

from gateplanner.capacity.assessment import without_pins
from gateplanner.season.season import Season
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.capacity.answers_page import AnswersPage
from gateplanner.ui.capacity.request_page import RequestPage
from gateplanner.ui.capacity.subject import CapacitySubject
from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.studies.report_view import save_with_dialog
from gateplanner.ui.widgets import button, column, row


class CapacityDialog(GrowingDialog):
    """It is modal, so what it works on changes only through it."""

    def __init__(self, subject: CapacitySubject, parent: QWidget | None = None, *, request: bool = False) -> None:
        """With `request`, it opens on the form for a new flight."""
        super().__init__(parent)
        self.setWindowTitle("Capacity")
        self.setModal(True)
        self.resize(1120, 640)
        self._subject = subject
        self.job = JobBar()
        self.answers_page = AnswersPage(subject, self.job)
        self.request_page = RequestPage(self._season_for_requests, self.job, subject.noun)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.answers_page, "What fits")
        self.tabs.addTab(self.request_page, "A new flight")
        self.open_button = button(f"Open this {subject.noun}", self._open)
        buttons = row(button("Save tables…", self._save), None, self.open_button, button("Close", self.reject))
        layout = column(self.tabs, self.job, buttons, margin=12)
        layout.setStretchFactor(self.tabs, 1)
        self.setLayout(layout)

        self._chosen = 0
        self.answers_page.table.selectionModel().currentRowChanged.connect(self._follow_choice)
        self.answers_page.keep_pins.toggled.connect(lambda: self.request_page.forget())
        self.request_page.kept.connect(self._keep)
        self.tabs.setCurrentIndex(int(request))
        self.tabs.currentChanged.connect(self._follow_tab)
        self._follow_tab()

    def done(self, result: int) -> None:
        self.job.worker.shutdown()
        super().done(result)

    def _season_for_requests(self) -> Season:
        season = self._subject.seasons[self.answers_page.chosen]
        return season if self.answers_page.keep_pins.isChecked() else without_pins(season)

    def _follow_tab(self) -> None:
        shows_answers = self.tabs.currentWidget() is self.answers_page
        self.open_button.setVisible(shows_answers)
        self._follow_choice()
        if shows_answers:
            self.answers_page.work_on()
        else:
            self.request_page.fields["airline"].widget.setFocus()

    def _follow_choice(self) -> None:
        self.open_button.setEnabled(self.answers_page.chosen > 0)
        if self.answers_page.chosen != self._chosen:
            self._chosen = self.answers_page.chosen
            self.request_page.forget()

    def _keep(self, variant: Season) -> None:
        self.answers_page.add(variant)
        self.tabs.setCurrentWidget(self.answers_page)

    def _open(self) -> None:
        self.accept()
        self._subject.open(self.answers_page.chosen)

    def _save(self) -> None:
        if self.answers_page.answers or self.request_page.admission:
            save_with_dialog(self.answers_page.report() + self.request_page.report(), self.job)
        else:
            self.job.say("There is no answer to save yet.")


def show_capacity(subject: CapacitySubject, parent: QWidget, *, request: bool = False) -> None:
    dialog = CapacityDialog(subject, parent, request=request)
    dialog.exec()
    dialog.deleteLater()
