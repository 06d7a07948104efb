import threading

import pytest
from PySide6.QtCore import Qt

from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.ui.state.document import Document
from gateplanner.ui.studies import StudiesDialog
from tests.airports import random_airport


@pytest.fixture
def dialog(qtbot):
    document = Document()
    document.open(Project((Scenario(random_airport(0, turns=20, gates=8), Plan.empty(20)),)))
    dialog = StudiesDialog(document)
    qtbot.addWidget(dialog)
    dialog.show()
    yield dialog
    dialog.shutdown()


def test_both_studies_run_on_one_click(qtbot, dialog):
    dialog.search.setCurrentIndex(0)
    qtbot.mouseClick(dialog.run_button, Qt.MouseButton.LeftButton)
    qtbot.waitUntil(dialog.save_button.isEnabled, timeout=180_000)
    assert [row[2] for row in dialog.pages["traffic"].tables[0].rows[::2]] == ["20", "22", "24", "26"]
    assert len(dialog.pages["alpha"].report.charts) == 6


def test_closing_during_a_run_ends_it(dialog):
    threads = set(threading.enumerate())
    dialog.start()
    dialog.reject()
    assert not dialog.job.running
    assert not [thread for thread in set(threading.enumerate()) - threads if thread.name == "gateplanner-worker"]
