"""Waiting for a worker while the window stays alive, with progress and Cancel once it takes a moment."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QWidget

from gateplanner.model.errors import Cancelled
from gateplanner.model.progress import Monitor
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.widgets import ProgressBar

_QUIET_MS = 400


class ProgressDialog(Step):
    window_title = "Gate Planner"

    def __init__(self, parent: QWidget | None, title: str, text: str, *, may_cancel: bool = True) -> None:
        super().__init__(parent, title, text)
        self._may_cancel = may_cancel
        self.bar = ProgressBar()
        self.lay_out(self.bar, width=420)
        self.proceed.hide()
        self.proceed.setEnabled(False)
        self.cancel.setVisible(may_cancel)

    def reject(self) -> None:
        if self._may_cancel:
            super().reject()


def wait_for[T](
    parent: QWidget | None, title: str, text: str, work: Callable[[Monitor], T], *, may_cancel: bool = True
) -> T:
    """Returns what `work` returns and raises what it raises; raises `Cancelled` if the user cancels."""

    def guarded(job: Job) -> tuple[Any, Exception | None]:
        try:
            return work(job.monitor), None
        except Exception as error:
            return None, error

    outcome: list[tuple[Any, Exception | None]] = []
    worker = Worker()
    loop = QEventLoop()
    dialog = ProgressDialog(parent, title, text, may_cancel=may_cancel)
    worker.progressed.connect(dialog.bar.show_share)
    worker.finished.connect(lambda result: outcome.append(result))
    worker.finished.connect(loop.quit)
    worker.finished.connect(dialog.accept)
    worker.start(guarded)
    QTimer.singleShot(_QUIET_MS, loop, loop.quit)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if not outcome:
        dialog.exec()
    worker.shutdown()
    dialog.deleteLater()
    if not outcome:
        raise Cancelled
    value, error = outcome[0]
    if error:
        raise error
    return value
