"""SSIM, BTS and slot files, and tables of aircraft types, opened in the window."""

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox

from gateplanner.files import load
from gateplanner.ui.importing import open_paths
from gateplanner.ui.importing.flights import FlightsDialog
from gateplanner.ui.importing.report import ReportDialog
from tests.files.samples import times
from tests.files.test_network_faults import CASES, FAULTS


@pytest.fixture
def open_file(qtbot):
    """Opens a file as a user who chooses the given flights and accepts the report. Also gives any refusal."""

    def open_file(name, airport="", day=None, days=1):
        refusals = []
        asked = []

        def answer():
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, FlightsDialog) and day and not asked:
                asked.append(dialog)
                dialog.airport.setCurrentIndex(dialog.airport.findData(airport))
                dialog.day.choose(day)
                dialog.length.setValue(days)
                dialog.accept()
            elif isinstance(dialog, ReportDialog):
                dialog.proceed.click()
            elif isinstance(dialog, QMessageBox):
                refusals.append(f"{dialog.text()} {dialog.informativeText()}")
                dialog.reject()
            elif isinstance(dialog, FlightsDialog):
                dialog.reject()

        timer = QTimer(interval=5, timeout=answer)
        timer.start()
        project = open_paths(None, [FAULTS / name])
        timer.stop()
        return project, refusals

    return open_file


@pytest.mark.parametrize(("name", "airport", "day", "days", "expected"), CASES)
def test_chosen_flights(open_file, name, airport, day, days, expected):
    project, _ = open_file(name, airport, day, days)
    assert sorted(times(project), key=str) == sorted(expected, key=str)


@pytest.mark.parametrize("name", ["slots.sir", "type-groups", "types-missing"])
def test_files_that_need_no_choice(open_file, name):
    project, _ = open_file(f"tables/{name}")
    assert project.case.turns == load(FAULTS / "tables" / name).case.turns
    assert project.case.traffic.size_known.all()


def test_a_file_of_trains_is_refused_with_the_reason(open_file):
    project, refusals = open_file("ssim/surface.ssim")
    assert project is None
    assert "Surface transport" in refusals[0]
