import re

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QLabel

from gateplanner.files.project.delay_models import saved_models
from gateplanner.model.airport.delay_model import METHODS, PUBLISHED
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.ui.calibration import CalibrationDialog
from gateplanner.ui.state.document import Document
from tests.airports import airport, shared, turn
from tests.delays.histories import drawn_history, write_history

CASE = airport([turn("A", "08:00", "09:00"), turn("B", "09:20", "10:10")], ["G1"])


@pytest.fixture
def document():
    document = Document()
    document.open(Project((Scenario(CASE, Plan.of([0, 0])), Scenario(CASE, Plan.empty(2), "Other"))))
    return document


@pytest.fixture
def dialog(qtbot, document):
    dialog = CalibrationDialog(document)
    qtbot.addWidget(dialog, before_close_func=lambda widget: widget.hide())
    dialog.show()
    yield dialog
    dialog.shutdown()


def click(qtbot, dialog, button):
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: not dialog.job.running, timeout=120_000)


def answer(text):
    """Presses that button of the next message box."""

    def press():
        next(
            button for button in QApplication.activeModalWidget().buttons() if button.text().replace("&", "") == text
        ).click()

    QTimer.singleShot(0, press)


def test_fit_save_and_use_as_one_undo_step(qtbot, dialog, document, tmp_path):
    dialog.history.set_paths([write_history(tmp_path / "may.csv", drawn_history(days=6))])
    click(qtbot, dialog, dialog.fit_button)
    model = dialog.editor.model
    before = document.analysis.score.conflict_min
    assert model.arrival.count == 360 and "Too little data" in dialog.plots.notes.text()
    assert ["Arrivals fitted", "360"] in dialog.counts.tables[0].rows
    assert dialog.width() <= 1366 and dialog.height() <= 700
    click(qtbot, dialog, dialog.save_button)
    click(qtbot, dialog, dialog.use_button)
    assert saved_models() == ([model], [])
    assert [scenario.case.settings.delays for scenario in document.project.scenarios] == [model, model]
    assert document.analysis.score.conflict_min == pytest.approx(model.a * model.b**20) != before
    document.undo_stack.undo()
    assert document.case.settings.delays == PUBLISHED and not document.undo_stack.canUndo()


def test_editing_the_preset_makes_a_copy_that_is_not_lost_unasked(qtbot, dialog):
    dialog.editor.parameters.toggle.click()
    box = dialog.editor.fields["a"]
    box.selectAll()
    qtbot.keyClicks(box, "20")
    qtbot.keyClick(box, Qt.Key.Key_Return)
    assert [entry.model.a for entry in dialog.library.entries] == [PUBLISHED.a, 20]
    click(qtbot, dialog, dialog.editor.refit_button)
    assert dialog.library.entry.model.b == 0.962
    answer("Cancel")
    dialog.reject()
    assert dialog.isVisible()
    answer("Save")
    dialog.reject()
    assert not dialog.isVisible() and [model.name for model in saved_models()[0]] == ["Published, edited"]


def test_a_new_name_saves_a_copy_and_delete_removes_one(qtbot, dialog):
    dialog.editor.fields["turn.slope"].setValue(0.5)
    click(qtbot, dialog, dialog.save_button)
    dialog.editor.name.selectAll()
    qtbot.keyClicks(dialog.editor.name, "Winter")
    click(qtbot, dialog, dialog.save_button)
    assert [model.name for model in saved_models()[0]] == ["Published, edited", "Winter"]
    answer("Delete")
    click(qtbot, dialog, dialog.delete_button)
    assert [model.name for model in saved_models()[0]] == ["Published, edited"]
    assert dialog.library.count() == 2 and not dialog.delete_button.isEnabled()


def test_bad_input_is_explained(qtbot, dialog, tmp_path):
    click(qtbot, dialog, dialog.fit_button)
    assert "Choose history files" in dialog.job.message.text()
    dialog.history.set_paths([tmp_path / "gone.csv"])
    click(qtbot, dialog, dialog.fit_button)
    assert "gone.csv" in dialog.job.message.text()


def test_files_of_several_airports_offer_them(qtbot, dialog):
    dialog.history.set_paths([shared("data", "atl-2008", "flights_2008_5_1.csv")])
    click(qtbot, dialog, dialog.fit_button)
    assert "is now chosen above" in dialog.job.message.text() and dialog.history.airport.currentText() == "ATL"
    click(qtbot, dialog, dialog.fit_button)
    assert dialog.editor.model.name.startswith("ATL")


def test_backtest(qtbot, dialog, tmp_path):
    dialog.history.set_paths([write_history(tmp_path / "may.csv", drawn_history(days=8, turns=12))])
    dialog.tabs.setCurrentWidget(dialog.backtest)
    qtbot.keyClicks(dialog.backtest.gates, "many")
    click(qtbot, dialog, dialog.backtest.run_button)
    assert "'many' is not a number of gates" in dialog.job.message.text()
    dialog.backtest.gates.setText("3")
    click(qtbot, dialog, dialog.backtest.run_button)
    assert {row["gates"] for row in dialog.backtest.view.report.rows("plans")} == {3}
    assert dialog.backtest.view.report.rows("plans")[0]["split"] == "forward"
    assert "own gate waits" in dialog.backtest.view.notes.text()


def test_backtest_on_the_open_airport(qtbot, dialog, tmp_path):
    dialog.history.set_paths([write_history(tmp_path / "may.csv", drawn_history(days=8, turns=12))])
    dialog.tabs.setCurrentWidget(dialog.backtest)
    qtbot.keyClick(dialog.backtest.plan_on, Qt.Key.Key_Home)
    assert not dialog.backtest.gates.isVisible()
    click(qtbot, dialog, dialog.backtest.run_button)
    assert "on the 1 stand of" in dialog.backtest.view.notes.text()
    shown = " ".join(label.text() for label in dialog.findChildren(QLabel)) + str(dialog.backtest.view.tables[0].rows)
    assert not re.search(r"alpha|greedy|fig\.|eq\.", shown, re.IGNORECASE)


def test_the_better_method_goes_to_the_model_of_the_history_that_was_tested(qtbot, dialog, tmp_path):
    for name, days in (("june.csv", 7), ("may.csv", 8)):
        dialog.history.set_paths([write_history(tmp_path / name, drawn_history(days=days, turns=12))])
        click(qtbot, dialog, dialog.fit_button)
    dialog.tabs.setCurrentWidget(dialog.backtest)
    click(qtbot, dialog, dialog.backtest.run_button)
    _, june, may = dialog.library.entries
    better = may.model.method
    (worse,) = METHODS.keys() - {better}
    for entry in (june, may):
        entry.model = entry.model.with_method(worse)
    dialog.library.refresh(june)
    click(qtbot, dialog, dialog.backtest.run_button)
    assert (june.model.method, may.model.method) == (worse, better)
    assert dialog.library.entry is june and f"so {may.model.name} now" in dialog.job.message.text()


def test_writing_a_model_over_another_file_names_the_backup(dialog, tmp_path):
    path = tmp_path / "model.json"
    path.write_text("mine")
    dialog.write_model(str(path))
    assert dialog.job.message.text() == f"Wrote {path}. What model.json held before is kept as model.json.bak."
    assert (tmp_path / "model.json.bak").read_text() == "mine"
