import subprocess
import sys

from gateplanner.solver.loading import prepare
from tests.airports import ROOT


def test_the_window_is_imported_without_the_slow_libraries():
    slow = {"numba", "scipy", "pandas", "shapely", "pyqtgraph", "reportlab"}
    code = f"import sys, gateplanner.ui.app; print(sorted({slow} & set(sys.modules)))"
    ran = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True)
    assert ran.stdout.strip() == "[]"


IMPORTS_OF_WORKERS = """if True:
    import os, sys, threading
    from gateplanner.ui.app import start_window
    from PySide6.QtWidgets import QApplication

    class Listener:
        def find_spec(self, name, *_):
            if threading.current_thread() is not threading.main_thread():
                print(name, flush=True)

    sys.meta_path.insert(0, Listener())
    window = start_window()
    QApplication.processEvents()
    for thread in threading.enumerate():
        if thread.name == "gateplanner-worker":
            thread.join()
    os._exit(0)
"""


def test_no_worker_defines_qt_classes_at_the_start():
    prepare()
    ran = subprocess.run(
        [sys.executable, "-c", IMPORTS_OF_WORKERS], cwd=ROOT, capture_output=True, text=True, check=True
    )
    imported = ran.stdout.split()
    assert "numba" in imported
    assert [name for name in imported if name.startswith(("PySide6", "pyqtgraph", "gateplanner.ui"))] == []
