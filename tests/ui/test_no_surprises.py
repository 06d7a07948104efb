"""What is on screen is what gets saved, exported and claimed."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gateplanner.files import load, save_project
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.figures import CONFLICT
from tests.airports import at
from tests.ui.driver import CTRL, choose_file, press, small_day


def begin_typing(driver, text):
    page = driver.page("Gates")
    driver.click_row(page.view, 0, 6)
    page.view.edit(index := page.model.index(0, 6))
    QTest.keyClicks(page.view.indexWidget(index), text)


@pytest.mark.parametrize("how", ["save", "quit"])
def test_a_cell_that_is_still_being_typed_is_saved(driver, tmp_path, how):
    save_project(small_day(), tmp_path / "day.gateplan")
    driver.window.file_commands.open_paths([tmp_path / "day.gateplan"])
    begin_typing(driver, "QQ")
    if how == "save":
        driver.key("S", CTRL)
    else:
        with driver.answering("Save"):
            driver.window.close()
    assert load(tmp_path / "day.gateplan").case.terminal.gates[0].airlines == ("QQ",)


def test_the_delete_key_empties_a_cell_and_keeps_its_row(driver):
    driver.click_row(driver.open().page("Gates").view, 0, 2)
    driver.key(Qt.Key.Key_Delete)
    assert [gate.size for gate in driver.document.case.terminal.gates] == ["", "C", "E", "B", ""]


def test_exporting_during_a_preview_asks_first(driver, tmp_path):
    driver.open().document.set_preview(Plan.of([2, 1, 0, 2]))
    with driver.answering("Cancel"):
        driver.command("export_plan")
    with driver.answering("Leave the preview", choose_file(tmp_path / "plan.csv")):
        driver.command("export_plan")
    assert (driver.document.preview, load(tmp_path / "plan.csv").case.terminal.names) == (None, ("A1", "A2", "B1"))


def test_other_settings_do_not_pass_for_a_better_plan(driver):
    driver.open().document.edit("Exact curve", case=driver.document.case.with_settings(curve="exact"))
    tile = driver.window.score_strip.tiles[CONFLICT]
    assert (tile.value.text(), tile.change.text()) == ("4.9 min", "")


def test_the_last_searchs_claims_go_when_the_plan_changes(driver):
    panel = driver.open().page("Optimise")
    press(panel, "Optimise")
    driver.wait(panel.outcome.table.isVisible)
    driver.drag("one", "R1")
    assert (panel.status.text(), panel.outcome.table.isHidden()) == ("The plan has changed since this search.", True)


@pytest.mark.parametrize(
    "change",
    [
        lambda scenario: replace(scenario, plan=scenario.plan.with_pins([0], True)),
        lambda scenario: replace(scenario, plan=scenario.plan.publish()),
        lambda scenario: replace(scenario, now=at("10:00")),
    ],
    ids=["pin", "publish", "now line"],
)
def test_a_late_result_is_not_offered_over_what_it_knew_nothing_of(driver, change):
    panel = driver.open().page("Optimise")
    panel.seconds.setValue(3600)
    press(panel, "Optimise")
    driver.wait(lambda: panel.status.text().startswith("Best after"))
    driver.document.attempt("Change", change)
    press(panel, "Stop")
    driver.wait(lambda: not panel.worker.running)
    assert panel.status.text().startswith("You made changes meanwhile")
    assert panel.outcome.use_unapplied.isHidden()


def test_a_dropped_list_of_gates_goes_under_the_open_schedule(driver, tmp_path):
    (tmp_path / "gates.csv").write_text("gate\nA1\nB1\n")
    driver.open().window.file_commands.open_dropped([tmp_path / "gates.csv"])
    assert (driver.gates, driver.steps) == (["A1", "", "A1", "B1"], ["Load terminal layout"])
