"""What is on screen is what gets saved, exported and claimed."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gateplanner.files import load, save_project
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.figures import CONFLICT
from tests.ui.desk import CTRL, choose_file, press, small_day


def begin_typing(desk, text):
    page = desk.page("Gates")
    desk.click_row(page.view, 0, 6)
    page.view.edit(index := page.model.index(0, 6))
    QTest.keyClicks(page.view.indexWidget(index), text)


@pytest.mark.parametrize("how", ["save", "quit"])
def test_a_cell_that_is_still_being_typed_is_saved(desk, tmp_path, how):
    save_project(small_day(), tmp_path / "day.gateplan")
    desk.window.filing.open_paths([tmp_path / "day.gateplan"])
    begin_typing(desk, "QQ")
    if how == "save":
        desk.key("S", CTRL)
    else:
        with desk.answering("Save"):
            desk.window.close()
    assert load(tmp_path / "day.gateplan").case.terminal.gates[0].airlines == ("QQ",)


def test_the_delete_key_empties_a_cell_and_keeps_its_row(desk):
    desk.click_row(desk.open().page("Gates").view, 0, 2)
    desk.key(Qt.Key.Key_Delete)
    assert [gate.size for gate in desk.document.case.terminal.gates] == ["", "C", "E", "B", ""]


def test_exporting_during_a_preview_asks_first(desk, tmp_path):
    desk.open().document.set_preview(Plan.of([2, 1, 0, 2]))
    with desk.answering("Cancel"):
        desk.command("export_plan")
    with desk.answering("Leave the preview", choose_file(tmp_path / "plan.csv")):
        desk.command("export_plan")
    assert (desk.document.preview, load(tmp_path / "plan.csv").case.terminal.names) == (None, ("A1", "A2", "B1"))


def test_other_settings_do_not_pass_for_a_better_plan(desk):
    desk.open().document.edit("Exact curve", case=desk.document.case.with_settings(curve="exact"))
    tile = desk.window.strip.tiles[CONFLICT]
    assert (tile.value.text(), tile.change.text()) == ("4.9 min", "")


def test_the_last_searchs_claims_go_when_the_plan_changes(desk):
    panel = desk.open().page("Optimise")
    press(panel, "Optimise")
    desk.wait(panel.table.isVisible)
    desk.drag("one", "R1")
    assert (panel.status.text(), panel.table.isHidden()) == ("The plan has changed since this search.", True)


def test_a_late_result_is_not_offered_over_a_new_pin(desk):
    panel = desk.open().page("Optimise")
    panel.seconds.setValue(3600)
    press(panel, "Optimise")
    desk.wait(lambda: panel.status.text().startswith("Best after"))
    desk.document.edit("Pin", plan=desk.document.plan.with_pins([0], True))
    press(panel, "Stop")
    desk.wait(lambda: not panel.worker.running)
    assert panel.status.text().startswith("You made changes meanwhile")
    assert panel.use_late.isHidden()


def test_a_dropped_list_of_gates_goes_under_the_open_schedule(desk, tmp_path):
    (tmp_path / "gates.csv").write_text("gate\nA1\nB1\n")
    desk.open().window.filing.open_dropped([tmp_path / "gates.csv"])
    assert (desk.gates, desk.steps) == (["A1", "", "A1", "B1"], ["Load terminal layout"])
