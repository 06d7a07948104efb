"""The backtest, from the calibration dialog."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from gateplanner.model.airport.delay_model import Method
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.movements import History
from gateplanner.studies.backtest.splits import SPLITS
from gateplanner.studies.report import StudyReport
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.calibration.history_bar import HistoryBar, HistoryTask
from gateplanner.ui.state.document import Document
from gateplanner.ui.studies.report_view import ReportView
from gateplanner.ui.widgets import button, column, label, row
lazy from gateplanner.studies.backtest.run import backtest
lazy from gateplanner.studies.backtest.summary import backtest_report

_INTRODUCTION = (
    "Can the forecast be believed, and are the plans any better? The backtest plans each day of the history, forecasts "
    "its waiting from other days alone, and then plays the times that were really flown. It sets the plans beside the "
    "gates really used and beside rules of thumb. A month at a large airport takes a minute or two."
)
THIS_AIRPORT = "This airport's gates and rules"
IDENTICAL_GATES = "Identical gates"


class BacktestPage(QWidget):
    decided = Signal(object, str)
    """The history that was tested, and the method that forecast it better."""

    def __init__(self, document: Document, history: HistoryBar, job: JobBar) -> None:
        super().__init__()
        self._document = document
        self._history = history
        self.split = QComboBox()
        self.split.setAccessibleName("Which days are forecast from which")
        for split, text in SPLITS.items():
            self.split.addItem(text, split)
        self.plan_on = QComboBox()
        self.plan_on.setAccessibleName("Plan on")
        self.gates = QLineEdit(placeholderText="As many as needed")
        self.gates.setAccessibleName("Numbers of gates")
        self.gates.setToolTip("One number of gates, or several: 32 44")
        self.gates.setFixedWidth(140)
        self.run_button = button("Run backtest", self.start)
        self.view = ReportView(2, _INTRODUCTION)
        controls = row(self.run_button, self.split, label("on", wrap=False), self.plan_on, self.gates, None)
        layout = column(controls, self.view, spacing=4)
        layout.setContentsMargins(0, 8, 0, 0)
        self.setLayout(layout)
        job.worker.running_changed.connect(self.run_button.setDisabled)
        self.plan_on.currentTextChanged.connect(lambda text: self.gates.setVisible(text == IDENTICAL_GATES))

        airport = document.case.airport
        self.plan_on.addItems([THIS_AIRPORT, IDENTICAL_GATES] if airport.terminal.gates else [IDENTICAL_GATES])
        if not (airport.code or airport.learned.proposals):  # a sample's gates say nothing of the user's history
            self.plan_on.setCurrentText(IDENTICAL_GATES)

    def start(self) -> None:
        case = self._document.case
        airport = case.airport if self.plan_on.currentText() == THIS_AIRPORT else None
        words = [] if airport else self.gates.text().replace(",", " ").split()
        split = self.split.currentData()

        def work(history: History, monitor: Monitor) -> tuple[StudyReport, History, Method]:
            for word in words:
                if not word.isdecimal() or len(word) > 6:
                    raise InputError(f"'{word}' is not a number of gates. Give whole numbers, such as 32 44.")
            result = backtest(
                history,
                airport=airport,
                gates=[int(word) for word in words],
                splits=[split],
                buffer_min=case.settings.buffer_min,
                monitor=monitor,
            )
            return backtest_report(result), history, result.better

        self._history.run(HistoryTask("Backtesting", 0.1, work, self._show))

    def _show(self, result: tuple[StudyReport, History, Method]) -> None:
        report, history, better = result
        self.view.set_report(report)
        self.decided.emit(history, better)
