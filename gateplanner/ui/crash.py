"""An unexpected error is logged and shown, and the work is put somewhere safe."""

import logging
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QWidget

from gateplanner.folders import state_folder


class CrashGuard(QObject):
    _raised = Signal(str)

    def __init__(self, window: QWidget, keep_work: Callable[[], bool]) -> None:
        super().__init__(window)
        self._keep_work = keep_work
        self.path = state_folder("logs", "gateplanner.log")
        self._log = logging.Logger("gateplanner")
        self.box = QMessageBox(QMessageBox.Icon.Warning, "Something went wrong", "", parent=window)
        self.box.setTextFormat(Qt.TextFormat.PlainText)
        self._raised.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = self.report
        threading.excepthook = lambda args: self.report(
            args.exc_type, args.exc_value or Exception(), args.exc_traceback
        )

    def report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """Log an error and show it. Safe to call from any thread."""
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            handler = RotatingFileHandler(self.path, maxBytes=1_000_000, backupCount=1, encoding="utf-8")
            handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
            self._log.addHandler(handler)
            self._log.error("Unexpected error", exc_info=(kind, error, trace))
            self._log.removeHandler(handler)
            handler.close()
        if sys.stderr:
            sys.__excepthook__(kind, error, trace)
        self._raised.emit(f"{kind.__name__}: {error}"[:500])

    def _show(self, what: str) -> None:
        if not self.box.isVisible():  # an error while painting comes again and again
            work = (
                "Your work is still here, and autosaved."
                if self._keep_work()
                else "Your work is still here: save it now."
            )
            self.box.setText(
                f"Gate Planner met an error it did not expect. {work}\n\n{what}\n\nThe details are in {self.path}"
            )
            self.box.open()
