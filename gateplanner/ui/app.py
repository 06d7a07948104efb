"""Starting the window."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from gateplanner.ui.crash import CrashGuard
from gateplanner.ui.self_test import self_test
from gateplanner.ui.window import MainWindow
from gateplanner.version import __version__

_SWITCH_INTERVAL_S = 0.0005
"""How soon the window gets the interpreter back from a worker. Python's 5 ms adds up over the calls of one repaint."""


def start_window() -> MainWindow:
    """A shown window, in a process that is set up to keep it responsive."""
    app = QApplication.instance() or QApplication(sys.argv[:1])
    assert isinstance(app, QApplication)
    app.setApplicationName("Gate Planner")
    app.setApplicationVersion(__version__)
    QApplication.setDesktopFileName("gateplanner")
    sys.setswitchinterval(_SWITCH_INTERVAL_S)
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
        window.file_commands.offer_recovery()
        if not window.document.is_open:
            window.file_commands.open_paths(paths, review=False, **tables)

    QTimer.singleShot(0, window, begin)
    return QApplication.exec()
