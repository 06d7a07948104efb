"""The dialog in which delay models are fitted, checked, edited, saved and chosen."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QFileDialog, QMenu, QPushButton, QTabWidget, QWidget

from gateplanner.delays import fit
from gateplanner.files.backups import keeping_backups
from gateplanner.files.project.delay_models import read_delay_model, write_delay_model
from gateplanner.model.airport.delay_model import METHODS, DelayModel, Method
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.movements import History
from gateplanner.model.words import joined
from gateplanner.studies.backtest.recorded_days import linked_history
from gateplanner.studies.calibration_report import calibration_report, model_charts
from gateplanner.studies.report import StudyReport
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.calibration.backtest_page import BacktestPage
from gateplanner.ui.calibration.editor import ModelEditor
from gateplanner.ui.calibration.history_bar import HistoryBar, HistoryTask
from gateplanner.ui.calibration.library import Library, LibraryEntry
from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.state.document import Document
from gateplanner.ui.studies.report_view import ReportView, save_with_dialog
from gateplanner.ui.widgets import ask, button, column, holder, label, row

_FILTER = "Delay models (*.json)"


class CalibrationDialog(GrowingDialog):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Delay model")
        self.resize(1200, 660)
        self._document = document
        self._drawn: object = None
        self.job = JobBar(document)
        self.history = HistoryBar(document, self.job)
        self.library = Library(document.case.settings.delays)
        self.editor = ModelEditor()
        self.plots = ReportView(2)
        self.counts = ReportView(1, "Fit a model to see what was used, what was left out and how long delays compare.")
        self.backtest = BacktestPage(document, self.history, self.job)
        self.tabs = QTabWidget()
        for title, page in (("Plots", self.plots), ("What was used", self.counts), ("Backtest", self.backtest)):
            self.tabs.addTab(page, title)
        self.fit_button = button("Fit", self.start_fit, "primary")
        self.save_button = button("Save", lambda: self._save(self.library.entry))
        self.delete_button = button("Delete", self._delete)
        self.use_button = button("Use for this project", self.apply, "primary")
        self._source = label(role="muted")
        self._in_use = label(role="muted")
        self._lay_out()

        self.library.chosen.connect(self._show_chosen)
        self.editor.edited.connect(self.library.edit_current)
        self.backtest.decided.connect(self._take_better)
        self.job.worker.running_changed.connect(self.fit_button.setDisabled)
        self._show_chosen()
        self.job.say("\n".join(self.library.problems), "caution")

    def start_fit(self) -> None:
        """An airport that has learned its usual links lends them to its own history."""
        airport = self._document.case.airport

        def work(history: History, monitor: Monitor) -> tuple[DelayModel, StudyReport, History]:
            if airport.habits and airport_code(history.airport) in ("", airport_code(airport.code)):
                linked = linked_history(history, airport, monitor.part(0, 0.9))
                calibration = fit(linked, monitor=monitor.part(0.9, 0.1))
            else:
                calibration = fit(history, monitor=monitor)
            return calibration.model, calibration_report(calibration), history

        self.history.run(HistoryTask("Fitting", 0.5, work, lambda fitted: self.library.add(*fitted)))

    def apply(self) -> None:
        """One undo step, for every scenario, so that their scores stay comparable."""
        entry = self.library.entry
        project = self._document.project
        model = replace(entry.model, name=entry.model.name.strip() or "Unnamed")
        entry.model = model
        scenarios = tuple(replace(each, case=each.case.with_settings(delays=model)) for each in project.scenarios)
        self._document.commit(f"Use delay model {model.name}", replace(project, scenarios=scenarios))
        self.library.in_use = model
        self.library.refresh(entry)

    def shutdown(self) -> None:
        self.job.worker.shutdown()

    def done(self, result: int) -> None:
        for entry in self.library.unsaved if self.isVisible() else ():
            question = f"The model {entry.model.name} is neither saved nor in use. Save it?"
            answer = ask(self, "Delay model", question, "Save", "Discard", "Cancel")
            if answer == "Cancel" or (answer == "Save" and not self._save(entry)):
                return
        self.shutdown()
        super().done(result)

    def _lay_out(self) -> None:
        more = QPushButton("File", autoDefault=False)
        menu = QMenu(self)
        menu.addAction("Open a model file…", self._import)
        menu.addAction("Write this model to a file…", self._export)
        menu.addAction("Save tables and plots…", self._save_reports)
        more.setMenu(menu)
        models = column(
            label("Models", "heading"),
            self.library,
            row(self.save_button, self.delete_button, more, spacing=6),
            self._source,
            self.editor,
        )
        models.setStretchFactor(self.library, 1)
        left = holder(models)
        left.setFixedWidth(330)
        right = column(row(self.history, self.fit_button), self.job, self.tabs)
        right.setStretchFactor(self.tabs, 1)
        buttons = row(self._in_use, self.use_button, button("Close", self.reject))
        buttons.setStretch(0, 1)
        self.setLayout(column(row(left, right, spacing=16), buttons, margin=12))

    def _show_chosen(self) -> None:
        entry = self.library.entry
        in_use = self.library.in_use
        model = entry.model
        self.editor.set_model(model)
        self._source.setText(f"Fitted on {model.source}." if model.source else "")
        self._in_use.setText(f"In use: {in_use.name}" if self._document.is_open else "Open a schedule to use a model.")
        self.save_button.setEnabled(not entry.saved)
        self.delete_button.setEnabled(entry is not self.library.entries[0])
        differs = any(each.case.settings.delays != model for each in self._document.project.scenarios)
        self.use_button.setEnabled(self._document.is_open and differs)
        drawn = (entry, replace(model, name="", method="lognormal"))
        if drawn != self._drawn:  # typing a name must not draw every plot again
            self._drawn = drawn
            evidence = entry.evidence or StudyReport(charts=model_charts(model))
            self.plots.set_report(replace(evidence, tables=()), "caution")
            self.counts.set_report(StudyReport(evidence.tables))

    def _take_better(self, history: History, method: Method) -> None:
        """A model that was fitted just now on this history takes the method that forecast it better."""
        entries = [entry for entry in self.library.entries if entry.model.method != method and entry.history == history]
        if not entries:
            return
        for entry in entries:
            entry.model = entry.model.with_method(method)
        self.library.refresh(self.library.entry)
        names = joined(entry.model.name for entry in entries)
        verb = "simulates" if len(entries) == 1 else "simulate"
        self.job.say(f"{METHODS[method]} forecast better here, so {names} now {verb} that way.", "note")

    def _try(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except InputError as error:
            self.job.fail(str(error))
            return False
        self.job.say("")
        return True

    def _save(self, entry: LibraryEntry) -> bool:
        question = f"A saved model is already called {entry.model.name}. Replace it?"
        if self.library.with_same_name(entry) and ask(self, "Delay model", question, "Replace", "Cancel") == "Cancel":
            return False
        return self._try(lambda: self.library.save(entry))

    def _delete(self) -> None:
        question = f"Delete the model {self.library.entry.model.name}? Projects that use it keep their own copy."
        if ask(self, "Delay model", question, "Delete", "Cancel") == "Delete":
            self._try(self.library.remove_current)

    def _import(self) -> None:
        if path := QFileDialog.getOpenFileName(self, "Open a delay model", "", _FILTER)[0]:
            self._try(lambda: self.library.add(read_delay_model(path)))

    def _export(self) -> None:
        if path := QFileDialog.getSaveFileName(self, "Write the delay model", "delay-model.json", _FILTER)[0]:
            self.write_model(path)

    def write_model(self, path: str) -> None:
        with keeping_backups() as policy:
            if self._try(lambda: write_delay_model(self.library.entry.model, path)):
                self.job.say(" ".join([f"Wrote {path}.", *policy.notes()]))

    def _save_reports(self) -> None:
        save_with_dialog(self.plots.report + self.counts.report + self.backtest.view.report, self.job)
