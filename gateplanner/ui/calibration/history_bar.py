"""Which history to fit and backtest on, and reading it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QComboBox, QFileDialog, QWidget

from gateplanner.delays.simulation.replay import has_actuals
from gateplanner.files import read_history
from gateplanner.files.importing.movements.networks import movements_at
from gateplanner.files.importing.questions import Catalogue, ChoiceQuestion, FlightsQuestion, Question, ZoneQuestion
from gateplanner.learning.learn import history_of_plan
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.movements import History
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.background.workers import Job
from gateplanner.ui.importing.wording import error_text, in_window_words
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from gateplanner.ui.widgets import ask, button, label, row, tooltip

_FILTER = "Histories (*.csv *.tsv *.txt *.zip *.gz *.xlsx *.xls *.ods);;All files (*)"
_NOTES_SHOWN = 4


@dataclass(frozen=True)
class HistoryTask:
    """Work on a history."""

    doing: str
    reading_share: float
    """How much of the progress bar reading the files fills."""
    work: Callable[[History, Monitor], Any]
    on_result: Callable[[Any], object]


class HistoryBar(QWidget):
    def __init__(self, document: Document, job: JobBar) -> None:
        super().__init__()
        self._document = document
        self._job = job
        self.paths: tuple[str, ...] = ()
        self._answers: dict[str, Any] = {}
        self._catalogue: Catalogue = {}
        self._read: dict[object, tuple[History, list[str]]] = {}
        """The last reading, which a backtest after a fit need not repeat."""
        self._files = label(role="muted", wrap=False)
        self._files.setMinimumWidth(60)
        self.airport = _code_box("Airport", "Code")
        self.carrier = _code_box("Carrier", "All")
        self.airport.setToolTip("Needed only where the files hold several airports.")
        self.airport.currentTextChanged.connect(self._list_carriers)
        layout = row(
            button("History files…", self._choose),
            self._files,
            label("Airport", wrap=False),
            self.airport,
            label("Carrier", wrap=False),
            self.carrier,
        )
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.airport.setCurrentText(document.case.airport.code)
        self.set_paths(())

    def set_paths(self, paths: Sequence[str | Path]) -> None:
        self.paths = tuple(map(str, paths))
        self._read = {}
        self._answers = {}
        if self.paths:
            text = Path(self.paths[0]).name
            if len(self.paths) > 1:
                text += f" and {len(self.paths) - 1} more"
        elif has_actuals(self._document.case):
            text = "None chosen: the open schedule's own actual times are used."
        else:
            text = "BTS on-time files, or any schedule with actual times."
        self._files.setText(text)
        self._files.setToolTip(tooltip("\n".join(self.paths)))

    def run(self, task: HistoryTask) -> None:
        paths = self.paths
        snapshot = self._document.snapshot(Change.NONE)  # the result describes the history, not the plan
        case = snapshot.scenario.case
        name = self._document.project.name
        read = self._read
        options = {"airport": self.airport.currentText(), "carrier": self.carrier.currentText(), **self._answers}
        key = tuple(options.items())
        share = task.reading_share

        def history(job: Job) -> tuple[History, list[str]]:
            if not paths:
                if not has_actuals(case):
                    raise InputError("Choose history files first: BTS on-time files, or schedules with actual times.")
                return history_of_plan(case, snapshot.scenario.plan, name), []
            if not (found := read.get(key)):
                notes: list[str] = []
                monitor = job.monitor.part(0, share)
                whole = read_history(
                    paths, warn=notes.append, wording=in_window_words, skip_bad_rows=True, monitor=monitor, **options
                )
                found = whole, notes
                read.clear()
                read[key] = found
            return found

        def work(job: Job) -> tuple[Any, list[str]]:
            try:
                found, notes = history(job)
            except Question as question:
                return question, []
            except InputError as error:
                raise InputError(error_text(error)) from None
            return task.work(found, job.monitor.part(share, 1 - share)), notes

        self._job.start(task.doing, snapshot, work, lambda outcome: self._finish(task, *outcome))

    def _finish(self, task: HistoryTask, result: object, notes: list[str]) -> None:
        if isinstance(result, Question):
            self._answer(task, result)
            return
        lines = notes[:_NOTES_SHOWN]
        if len(notes) > _NOTES_SHOWN:
            lines.append(f"And {len(notes) - _NOTES_SHOWN:,} more notes on the files.")
        self._job.say("\n".join(lines), "caution")
        task.on_result(result)

    def _answer(self, task: HistoryTask, question: Question) -> None:
        if isinstance(question, ChoiceQuestion):
            values = {meaning: value for value, meaning in question.choices.items()}
            if (answer := ask(self, "History files", question.problem, *values, "Cancel")) in values:
                self._answers[question.option] = values[answer]
                self.run(task)
        elif isinstance(question, FlightsQuestion):
            self._catalogue = question.catalogue
            typed = self.airport.currentText().strip().upper()
            self.airport.clear()
            self.airport.addItems([code for code, _ in movements_at(question.catalogue).most_common() if code])
            self.airport.setCurrentIndex(max(self.airport.findText(typed), 0))
            self._job.say(
                f"{question.problem} The busiest is now chosen above; change it if need be, and try again.", "note"
            )
        elif isinstance(question, ZoneQuestion):
            self._job.say(f"{question.problem} Type the airport's code above, and try again.", "note")
        else:
            self._job.fail(f"{question.problem} Open the file in the main window once, to say which column is which.")

    def _list_carriers(self, airport: str) -> None:
        if carriers := self._catalogue.get(airport.strip().upper()):
            typed = self.carrier.currentText().strip().upper()
            self.carrier.clear()
            self.carrier.addItems(sorted(carriers))
            self.carrier.setCurrentIndex(self.carrier.findText(typed))

    def _choose(self) -> None:
        if paths := QFileDialog.getOpenFileNames(self, "Choose the airport's history", "", _FILTER)[0]:
            self.set_paths(paths)


def _code_box(name: str, placeholder: str) -> QComboBox:
    box = QComboBox(editable=True)
    box.setAccessibleName(name)
    box.setFixedWidth(84)
    if field := box.lineEdit():
        field.setPlaceholderText(placeholder)
    return box
