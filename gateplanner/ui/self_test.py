"""`gateplanner --self-test FOLDER`: shows that an installation works, by doing a planner's job in the real window."""

import json
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication

from gateplanner.files import load, save_project
from gateplanner.files.atomic import make_folder, write_atomic
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.samples import SAMPLES
from gateplanner.solver.search.cache import is_compiled
from gateplanner.ui.window import MainWindow

_TIMEOUT_S = 300


def _run_until(done: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _TIMEOUT_S
    while not done() and time.monotonic() < deadline:
        QApplication.processEvents()
        time.sleep(0.005)


def self_test(window: MainWindow, folder: Path) -> int:
    """Writes the exports and `self-test.json` to `folder`. Returns 0 if all went well."""
    make_folder(folder)
    document = window.document
    was_compiled = is_compiled()
    window.file_commands.open_sample(SAMPLES[0])
    window.commands["optimise"].trigger()
    _run_until(lambda: not window.side.page("Optimise").worker.running)
    window.commands["validate"].trigger()
    _run_until(lambda: document.risk_min is not None)
    for dock in (window.side, window.bottom):
        for name in dock.names:
            dock.show_page(name)
            QApplication.processEvents()
    for name, form in FORMATS.items():
        form.write(document.project, folder / f"{name}{form.suffix}")
    save_project(document.project, folder / "project.gateplan")
    window.grab().save(str(folder / "window.png"))
    checks = {
        "optimised": document.analysis.score.rank < document.opened_score.rank,
        "validated": document.risk_min is not None,
        "workbook_reads_back": len(load(folder / "xlsx.xlsx", airport="ATL").plan) == len(document.plan),
        "project_reads_back": load(folder / "project.gateplan").plan == document.plan,
    }
    write_atomic(folder / "self-test.json", json.dumps(checks | {"was_compiled": was_compiled}, indent=2).encode())
    document.undo_stack.setClean()
    window.close()
    return 0 if all(checks.values()) else 1
