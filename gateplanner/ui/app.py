"""Starting the window."""

import gc
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from gateplanner.ui.crash import CrashGuard
from gateplanner.ui.self_test import self_test
from gateplanner.ui.window import MainWindow
from gateplanner.version import __version__

_WHILE_BUSY_MS = 200


def switch_interval_s(platform: str = sys.platform) -> float:
    """How soon the window gets the interpreter back from a worker. Python's 5 ms adds up over one repaint's calls.

    Windows waits in whole milliseconds. Anything less would be no wait at all, and the waiting thread would spin.
    """
    return 0.001 if platform == "win32" else 0.0005


class Application(QApplication):
    """macOS names the files that were opened from Finder in events, one for each, and not on the command line."""

    def __init__(self) -> None:
        self._named: list[Path] = []
        self._open: Callable[[list[Path]], object] | None = None
        super().__init__(sys.argv[:1])

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self._named.append(Path(event.file()))
            QTimer.singleShot(0, self, self._open_named)
            return True
        return super().event(event)

    def take_named(self) -> list[Path]:
        named = self._named
        self._named = []
        return named

    def open_named_with(self, open_paths: Callable[[list[Path]], object]) -> None:
        self._open = open_paths
        self._open_named()

    def _open_named(self) -> None:
        if not (self._named and self._open):
            return
        if self.activeModalWidget() or self.thread().loopLevel() > 1:  # a question is open, or a file is being read
            QTimer.singleShot(_WHILE_BUSY_MS, self, self._open_named)
        else:
            self._open(self.take_named())


def start_window() -> MainWindow:
    """A shown window, in a process that is set up to keep it responsive."""
    app = QApplication.instance() or Application()
    assert isinstance(app, QApplication)
    app.setApplicationName("Gate Planner")
    app.setApplicationVersion(__version__)
    QApplication.setDesktopFileName("gateplanner")
    sys.setswitchinterval(switch_interval_s())
    window = MainWindow()
    _collect_garbage_in_this_thread(app)
    window.show()
    QTimer.singleShot(0, window, window.solver_loader.load)
    return window


def _collect_garbage_in_this_thread(app: QApplication) -> None:
    """Python collects in whichever thread allocates, and a Qt object destroyed in a worker crashes the program.

    What survives is frozen, because going through everything that numba and scipy hold takes 100 ms each time.
    """

    def collect() -> None:
        if gc.get_count()[0] > 2_000:
            gc.collect(0)
            gc.freeze()

    def collect_all(state: Qt.ApplicationState) -> None:
        if state == Qt.ApplicationState.ApplicationInactive:  # nobody is waiting for the window
            gc.unfreeze()
            gc.collect()
            gc.freeze()

    gc.disable()
    gc.freeze()
    timer = QTimer(app, interval=100)
    timer.timeout.connect(collect)
    timer.start()
    app.applicationStateChanged.connect(collect_all)


def run_window(paths: list[Path], tables: dict[str, Path], test_folder: Path | None = None) -> int:
    window = start_window()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C in the terminal ends it; the autosave remains
    if test_folder:
        return self_test(window, test_folder)
    CrashGuard(window, window.file_commands.autosave.flush).install()

    def begin() -> None:
        app = QApplication.instance()
        assert isinstance(app, Application)
        named = app.take_named()
        window.file_commands.open_at_start(paths or named, tables)
        app.open_named_with(window.file_commands.open_dropped)

    QTimer.singleShot(0, window, begin)
    return QApplication.exec()
