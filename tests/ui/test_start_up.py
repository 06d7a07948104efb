import subprocess
import sys

from tests.airports import ROOT


def test_the_window_is_imported_without_the_slow_libraries():
    slow = {"numba", "scipy", "pandas", "shapely", "pyqtgraph", "reportlab"}
    code = f"import sys, gateplanner.ui.app; print(sorted({slow} & set(sys.modules)))"
    ran = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True)
    assert ran.stdout.strip() == "[]"
