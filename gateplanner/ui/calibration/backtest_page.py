"""The backtest, from the calibration dialog."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from gateplanner.model.airport.delay_model import Method
from gateplanner.model.errors import InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.movements import History
from gateplanner.studies.report import StudyReport
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.calibration.history_bar import HistoryBar, HistoryTask
from gateplanner.ui.state.document import Document
from gateplanner.ui.studies.report_view import ReportView
from gateplanner.ui.widgets import button, column, label, row

_INTRODUCTION = (
    "Can the forecast be believed? The backtest fits a model on half of the history's days, then plans, forecasts and "
    "replays each of the others on identical gates, beside both baselines. No model is tested on a day it has seen."
)


class BacktestPage(QWidget):
    decided = Signal(str)
    """The method that forecast better."""

    def __init__(self, document: Document, history: HistoryBar, job: JobBar) -> None:
        super().__init__()
        self._document = document
        self._history = history
        self.gates = QLineEdit(placeholderText="As the busiest day needs")
        self.gates.setAccessibleName("Numbers of gates")
        self.gates.setToolTip("One number of gates, or several: 32 44")
        self.gates.setFixedWidth(190)
        self.run_button = button("Run backtest", self.start)
        self.view = ReportView(2, _INTRODUCTION)
        layout = column(row(self.run_button, label("Gates", wrap=False), self.gates, None), self.view, spacing=4)
        layout.setContentsMargins(0, 8, 0, 0)
        self.setLayout(layout)
        job.worker.running_changed.connect(self.run_button.setDisabled)

    def start(self) -> None:
        words = self.gates.text().replace(",", " ").split()
        buffer_min = self._document.case.settings.buffer_min

        def work(history: History, monitor: Monitor) -> tuple[StudyReport, Method]:
            from gateplanner.studies.backtest import backtest  # loads the solver, which is slow
            from gateplanner.studies.backtest_report import backtest_report

            for word in words:
                if not word.isdecimal() or len(word) > 6:
                    raise InputError(f"'{word}' is not a number of gates. Give whole numbers, such as 32 44.")
            gates = [int(word) for word in words]
            result = backtest(history, gates=gates, buffer_min=buffer_min, monitor=monitor)
            return backtest_report(result), result.better

        self._history.run(HistoryTask("Backtesting", 0.1, work, self._show))

    def _show(self, result: tuple[StudyReport, Method]) -> None:
        self.view.set_report(result[0])
        self.decided.emit(result[1])
