"""A worker with a progress bar, a Stop button, and a message if it ends without a result."""

from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QWidget

from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Snapshot
from gateplanner.ui.widgets import ProgressBar, button, column, holder, label, row, set_role


class JobBar(QWidget):
    """The work reports its share done, from 0 to 1. The bar takes no room while it has nothing to say."""

    def __init__(self, document: Document | None = None) -> None:
        super().__init__()
        self.worker = Worker(self, document)
        self.message = label()
        self._doing = label(role="muted", wrap=False)
        self._progress = ProgressBar()
        self.stop_button = button("Stop", self.cancel)
        self._running = holder(row(self._doing, self._progress, self.stop_button))
        self._on_result: Callable[[Any], object] | None = None
        self.setLayout(column(self._running, self.message))
        self.worker.progressed.connect(self._progress.show_share)
        self.worker.finished.connect(self._deliver)
        self.worker.failed.connect(self.fail)
        self.worker.outdated.connect(self._report_outdated)
        self.worker.running_changed.connect(self._refresh)
        self._refresh()

    @property
    def running(self) -> bool:
        return self.worker.running

    def start(
        self, doing: str, snapshot: Snapshot | None, work: Callable[[Job], Any], on_result: Callable[[Any], object]
    ) -> None:
        self._on_result = on_result
        self._doing.setText(doing)
        self._progress.show_share(0)
        self.message.clear()
        self.worker.start(work, snapshot)

    def cancel(self) -> None:
        if self.running:
            self.worker.abandon()
            self.say("Stopped.")

    def say(self, text: str, role: str = "muted") -> None:
        self.message.setText(text)
        set_role(self.message, role)
        self._refresh()

    def fail(self, text: str) -> None:
        self.say(text, "error")

    def _report_outdated(self, interrupted: bool) -> None:
        if interrupted:
            self.say("Stopped, because the plan changed.")

    def _deliver(self, result: object) -> None:
        if self._on_result:
            self._on_result(result)

    def _refresh(self) -> None:
        self._running.setVisible(self.running)
        self.message.setVisible(bool(self.message.text()))
        if self.parentWidget() or not (self.running or self.message.text()):  # alone, it would open as a window
            self.setVisible(self.running or bool(self.message.text()))
