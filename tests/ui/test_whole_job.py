"""Open, drag, undo, optimise, stop, validate and export, and never losing work on the way."""

import sys

import numpy as np
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gateplanner.files import load, save_project, write_case
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.model.scoring.alternatives import alternatives_for
from gateplanner.model.scoring.figures import CONFLICT
from gateplanner.samples import SAMPLES
from gateplanner.ui.crash import CrashGuard
from tests.airports import shared
from tests.ui.desk import CTRL, LEFT, PLAIN, Desk, choose_file, press, small_day


def start_long_search(desk):
    desk.window.filing.open_sample(SAMPLES[0])
    panel = desk.page("Optimise")
    panel.seconds.setValue(3600)
    press(panel, "Optimise")
    desk.wait(lambda: panel.status.text().startswith("Best after"))
    return panel


def do_the_job(desk, tmp_path):
    document = desk.document
    opened = desk.document.plan
    frame = desk.gantt.frame
    stay, gate = next(
        (stay, gate)
        for stay in frame.stays_in(frame.body.adjusted(0, 50, 0, -50), False)
        for gate in alternatives_for(document.analysis, stay).best()
        if 80 < frame.slot(stay, gate).top() < frame.lane_top - 60
    )
    row = document.analysis.stays.turn[stay]
    desk.drag(document.case.turns[row].id, document.case.terminal.names[gate])
    assert document.plan.gate[row] == gate
    desk.key("Z", CTRL)
    assert document.plan == opened

    desk.command("optimise")
    desk.wait(lambda: desk.steps == ["Optimise"])
    assert document.analysis.score.rank < document.opened_score.rank
    assert desk.window.strip.tiles[CONFLICT].value.text() == CONFLICT.text(document.analysis.score)
    desk.wait(lambda: len(desk.page("Optimise").table.rows) == 4)

    desk.command("validate")
    desk.wait(lambda: document.risk_min is not None)
    assert np.nansum(document.risk_min) > 0
    with desk.answering(choose_file(tmp_path / "plan.csv")):
        desk.key("E", CTRL)
    again = load(tmp_path / "plan.csv")
    assert [again.case.terminal.name_of(gate) for gate in again.plan.gate] == desk.gates


@pytest.mark.parametrize("sample", ["paper-day", "hub"])
def test_the_whole_job_from_the_start_page(desk, tmp_path, sample):
    QTest.mouseClick(desk.window.start_page.sample_buttons[sample], LEFT)
    QApplication.processEvents()
    assert "idle longest" in desk.message
    assert "generated" in desk.window.windowTitle()
    do_the_job(desk, tmp_path)


def test_the_whole_job_on_a_real_day(desk, tmp_path):
    with desk.answering(choose_file(shared("benchmarks", "atl-day"))):
        press(desk.window.start_page, "Open a folder")
    QApplication.processEvents()
    assert desk.document.analysis.score.conflict_min == pytest.approx(74.843, abs=5e-4)
    do_the_job(desk, tmp_path)


def test_stop_keeps_the_best_so_far_as_one_undo_step(desk):
    panel = start_long_search(desk)
    press(panel, "Stop")
    desk.wait(lambda: not panel.worker.running)
    assert desk.steps == ["Optimise"]
    assert desk.document.analysis.score.rank < desk.document.opened_score.rank


def test_a_result_never_overwrites_an_edit_made_during_the_run(desk):
    panel = start_long_search(desk)
    desk.document.select([0])
    desk.command("ungate")
    edited = desk.document.plan
    desk.command("stop")
    desk.wait(lambda: not panel.worker.running)
    assert desk.document.plan is edited
    press(panel, "Use the result anyway")
    assert not desk.document.plan.ungated.any()


def test_opening_another_day_or_closing_ends_the_run(desk):
    panel = start_long_search(desk)
    desk.open()
    assert not panel.worker.running
    panel = start_long_search(desk)
    assert desk.window.close()
    assert (panel.worker.running, desk.steps) == (False, [])


def test_a_dropped_folder_opens_and_is_listed_as_recent(desk, tmp_path):
    write_case(small_day(), tmp_path / "day")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(tmp_path / "day"))])
    desk.window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    desk.wait(lambda: desk.document.is_open)
    assert desk.gates == ["A1", "A2", "A1", "B1"]
    other = Desk(desk.qtbot)
    press(other.window.start_page, "day")
    assert other.gates == desk.gates
    other.leave()


def test_unsaved_work_is_never_dropped_without_asking(desk, tmp_path):
    desk.open().drag("one", "B1")
    with desk.answering("Cancel"):
        assert not desk.window.close()
    with desk.answering("Cancel"):
        desk.window.filing.open_sample(SAMPLES[0])
    with desk.answering("Save", lambda dialog: dialog.reject()):
        assert not desk.window.close()
    assert desk.gates[0] == "B1"
    with desk.answering("Save", choose_file(tmp_path / "day 15.05")):
        assert desk.window.close()
    assert load(tmp_path / "day 15.05.gateplan").plan == desk.document.plan


def test_a_failed_save_says_why_and_leaves_the_work_unsaved(desk, tmp_path):
    save_project(small_day(), tmp_path / "day.gateplan")
    desk.window.filing.open_paths([tmp_path / "day.gateplan"])
    QApplication.processEvents()
    desk.drag("one", "B1")
    tmp_path.rename(tmp_path.with_name(tmp_path.name + "-gone"))
    with desk.answering("OK"):
        desk.command("save")
    assert desk.document.modified


def test_work_left_by_a_crash_is_offered_at_the_next_start(desk):
    desk.open().drag("one", "B1")
    autosave = desk.window.filing.autosave
    assert autosave.flush()
    autosave.path.with_name("crashed.gateplan").write_bytes(autosave.path.read_bytes())
    other = Desk(desk.qtbot)
    with other.answering("Recover"):
        other.window.filing.offer_recovery()
    assert (other.gates, other.document.modified) == (desk.gates, True)
    other.leave()


def test_an_unexpected_error_is_shown_and_logged_and_the_work_is_kept(desk):
    desk.open().drag("one", "B1")
    guard = CrashGuard(desk.window, desk.window.filing.autosave.flush)
    try:
        raise KeyError("<b>odd</b>")
    except KeyError:
        guard.report(*sys.exc_info())
    desk.wait(guard.box.isVisible)
    assert "KeyError: '<b>odd</b>'" in guard.box.text()
    assert "Traceback" in guard.path.read_text()
    assert load(desk.window.filing.autosave.path).plan == desk.document.plan


@pytest.mark.parametrize("name", FORMATS)
def test_each_export_in_the_menu_writes_its_file(desk, tmp_path, name):
    path = tmp_path / f"out{FORMATS[name].suffix}"
    with desk.open().answering(choose_file(path)):
        desk.command(f"export_{name}")
    assert path.read_bytes().startswith(
        {".csv": b"\xef\xbb\xbf", ".xlsx": b"PK", ".pdf": b"%PDF", ".png": b"\x89PNG"}[path.suffix]
    )
    assert desk.message == f"Wrote {path}"


def test_the_picture_of_the_view_is_what_is_on_screen(desk, tmp_path):
    with desk.open().answering(choose_file(tmp_path / "view.png")):
        desk.command("export_view")
    picture = QImage(str(tmp_path / "view.png"))
    inside = desk.gantt.frame.bar(3).bottomRight() - QPointF(6, 3)
    assert picture.size() == desk.window.board.size()
    assert (
        picture.pixelColor(desk.gantt.mapTo(desk.window.board, inside.toPoint())).name()
        == desk.gantt.colouring.key[0][1]
    )
