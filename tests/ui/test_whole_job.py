"""Open, drag, undo, optimise, stop, validate and export, and never losing work on the way."""

import sys

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gateplanner.files import load, save_project, write_case
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.model.scoring.alternatives import alternatives_for
from gateplanner.model.scoring.figures import CONFLICT, TRANSIT
from gateplanner.samples import SAMPLES
from gateplanner.ui.crash import CrashGuard
from tests.airports import shared
from tests.ui.driver import CTRL, LEFT, WindowDriver, choose_file, press, small_day


def start_long_search(driver):
    driver.window.file_commands.open_sample(SAMPLES[0])
    panel = driver.page("Optimise")
    panel.seconds.setValue(3600)
    press(panel, "Optimise")
    driver.wait(lambda: panel.status.text().startswith("Best after"))
    return panel


def do_the_job(driver, tmp_path):
    document = driver.document
    opened = driver.document.plan
    frame = driver.gantt.frame
    stay, gate = next(
        (stay, gate)
        for stay in frame.stays_in(frame.body.adjusted(0, 50, 0, -50), False)
        for gate in alternatives_for(document.analysis, stay).best()
        if 80 < frame.slot(stay, gate).top() < frame.lane_top - 60
    )
    row = document.analysis.stays.turn[stay]
    driver.drag(document.case.turns[row].id, document.case.terminal.names[gate])
    assert document.plan.gate[row] == gate
    driver.key("Z", CTRL)
    assert document.plan == opened

    driver.command("optimise")
    driver.wait(lambda: driver.steps == ["Optimise"])
    assert document.analysis.score.rank < document.opened_score.rank
    assert driver.window.score_strip.tiles[CONFLICT].value.text() == CONFLICT.text(document.analysis.score)
    driver.wait(lambda: driver.page("Optimise").outcome.table.isVisible())

    driver.command("validate")
    driver.wait(lambda: document.risk_min is not None)
    assert np.nansum(document.risk_min) > 0
    with driver.answering(choose_file(tmp_path / "plan.csv")):
        driver.key("E", CTRL)
    again = load(tmp_path / "plan.csv")
    assert [again.case.terminal.name_of(gate) for gate in again.plan.gate] == driver.gates


@pytest.mark.parametrize("sample", ["paper-day", "hub"])
def test_the_whole_job_from_the_start_page(driver, tmp_path, sample):
    QTest.mouseClick(driver.window.start_page.sample_buttons[sample], LEFT)
    QApplication.processEvents()
    assert "idle longest" in driver.message
    assert "generated" in driver.window.windowTitle()
    do_the_job(driver, tmp_path)


def test_the_whole_job_on_a_real_day(driver, tmp_path):
    with driver.answering(choose_file(shared("benchmarks", "atl-day"))):
        press(driver.window.start_page, "Open a folder")
    QApplication.processEvents()
    assert driver.document.analysis.score.conflict_min == pytest.approx(74.843, abs=5e-4)
    do_the_job(driver, tmp_path)


def test_stop_keeps_the_best_so_far_as_one_undo_step(driver):
    panel = start_long_search(driver)
    driver.wait(lambda: TRANSIT.text(driver.document.opened_score) not in panel.status.text())
    press(panel, "Stop")
    driver.wait(lambda: not panel.worker.running)
    assert driver.steps == ["Optimise"]
    assert driver.document.analysis.score.rank < driver.document.opened_score.rank


def test_a_result_never_overwrites_an_edit_made_during_the_run(driver):
    panel = start_long_search(driver)
    driver.document.select([0])
    driver.command("ungate")
    edited = driver.document.plan
    driver.command("stop")
    driver.wait(lambda: not panel.worker.running)
    assert driver.document.plan is edited
    press(panel, "Use the result anyway")
    assert not driver.document.plan.ungated.any()


def test_opening_another_day_or_closing_ends_the_run(driver):
    panel = start_long_search(driver)
    driver.open()
    assert not panel.worker.running
    panel = start_long_search(driver)
    assert driver.window.close()
    assert (panel.worker.running, driver.steps) == (False, [])


def test_a_dropped_folder_opens_and_is_listed_as_recent(driver, tmp_path):
    write_case(small_day(), tmp_path / "day")
    driver.drop(tmp_path / "day")
    driver.wait(lambda: driver.document.is_open)
    assert driver.gates == ["A1", "A2", "A1", "B1"]
    other = WindowDriver(driver.qtbot)
    press(other.window.start_page, "day")
    assert other.gates == driver.gates
    other.leave()


def test_unsaved_work_is_never_dropped_without_asking(driver, tmp_path):
    driver.open().drag("one", "B1")
    with driver.answering("Cancel"):
        assert not driver.window.close()
    with driver.answering("Cancel"):
        driver.window.file_commands.open_sample(SAMPLES[0])
    with driver.answering("Save", lambda dialog: dialog.reject()):
        assert not driver.window.close()
    assert driver.gates[0] == "B1"
    with driver.answering("Save", choose_file(tmp_path / "day 15.05")):
        assert driver.window.close()
    assert load(tmp_path / "day 15.05.gateplan").plan == driver.document.plan


def test_a_failed_save_says_why_and_leaves_the_work_unsaved(driver, tmp_path):
    save_project(small_day(), tmp_path / "day.gateplan")
    driver.window.file_commands.open_paths([tmp_path / "day.gateplan"])
    QApplication.processEvents()
    driver.drag("one", "B1")
    tmp_path.rename(tmp_path.with_name(tmp_path.name + "-gone"))
    with driver.answering("OK"):
        driver.command("save")
    assert driver.document.modified


def test_work_left_by_a_crash_is_offered_at_the_next_start(driver):
    driver.open().drag("one", "B1")
    autosave = driver.window.file_commands.autosave
    assert autosave.flush()
    autosave.path.with_name("crashed.gateplan").write_bytes(autosave.path.read_bytes())
    other = WindowDriver(driver.qtbot)
    with other.answering("Recover"):
        other.window.file_commands.offer_recovery()
    assert (other.gates, other.document.modified) == (driver.gates, True)
    other.leave()


def test_an_unexpected_error_is_shown_and_logged_and_the_work_is_kept(driver):
    driver.open().drag("one", "B1")
    guard = CrashGuard(driver.window, driver.window.file_commands.autosave.flush)
    try:
        raise KeyError("<b>odd</b>")
    except KeyError:
        guard.report(*sys.exc_info())
    driver.wait(guard.box.isVisible)
    assert "KeyError: '<b>odd</b>'" in guard.box.text()
    assert "Traceback" in guard.path.read_text()
    assert load(driver.window.file_commands.autosave.path).plan == driver.document.plan


@pytest.mark.parametrize("name", FORMATS)
def test_each_export_in_the_menu_writes_its_file(driver, tmp_path, name):
    path = tmp_path / f"out{FORMATS[name].suffix}"
    with driver.open().answering(*["OK"] * (name == "pdf"), choose_file(path)):
        driver.command(f"export_{name}")
    assert path.read_bytes().startswith(
        {".csv": b"\xef\xbb\xbf", ".xlsx": b"PK", ".pdf": b"%PDF", ".png": b"\x89PNG"}[path.suffix]
    )
    assert driver.message == f"Wrote {path}"


def test_the_picture_of_the_view_is_what_is_on_screen(driver, tmp_path):
    with driver.open().answering(choose_file(tmp_path / "view.png")):
        driver.command("export_view")
    picture = QImage(str(tmp_path / "view.png"))
    inside = driver.gantt.frame.bar(3).bottomRight() - QPointF(6, 3)
    assert picture.size() == driver.window.board.size()
    assert (
        picture.pixelColor(driver.gantt.mapTo(driver.window.board, inside.toPoint())).name()
        == driver.gantt.colouring.key[0][1]
    )
