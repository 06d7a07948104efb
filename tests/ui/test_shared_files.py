"""Two windows on one file, exports over what was read, and files that are named when the program starts."""

import os
import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QPlainTextEdit

from gateplanner.files import load, read_airport, save_airport, save_project
from gateplanner.model.plan import Plan
from gateplanner.ui.app import switch_interval_s
from gateplanner.ui.state.autosave import recoverable
from tests.airports import ROOT
from tests.ui.driver import WindowDriver, choose_file, press, small_day

FIRST = Plan.of([1, 0, 1, 2])
SECOND = Plan.of([4, 1, 0, 2])


@pytest.fixture
def path(tmp_path):
    save_project(small_day(), tmp_path / "day.gateplan")
    return tmp_path / "day.gateplan"


@pytest.fixture
def other(qtbot):
    other = WindowDriver(qtbot)
    yield other
    other.leave()


def edited(driver, path, plan):
    driver.window.file_commands.open_paths([path])
    driver.document.edit("Move", plan=plan)
    return driver.window.file_commands


def test_the_second_window_is_told_and_its_save_loses_nothing(driver, other, path):
    first = edited(driver, path, FIRST)
    other.window.file_commands.open_paths([path])
    assert "also open in another window" in other.message
    other.document.edit("Move", plan=SECOND)
    second = other.window.file_commands
    with driver.answering():
        assert first.saving.save()
    with other.answering("Cancel"):
        assert not second.saving.save()
    assert load(path).plan == FIRST
    assert other.document.modified
    with other.answering("Replace"):
        assert second.saving.save()
    assert "day.gateplan.bak" in other.message
    assert (load(path).plan, load(path.with_name("day.gateplan.bak")).plan) == (SECOND, FIRST)
    with other.answering():
        assert second.saving.save()
    with driver.answering("Save under another name", choose_file(path.with_name("mine.gateplan"))):
        assert first.saving.save()
    assert (load(path).plan, load(path.with_name("mine.gateplan")).plan) == (SECOND, FIRST)
    assert len(list(path.parent.iterdir())) == 3


@pytest.mark.parametrize("content", ["newer", "damaged"])
def test_an_airport_file_that_has_changed_is_not_replaced_unasked(driver, tmp_path, content):
    path = tmp_path / "home.airport"
    airport = small_day().case.airport
    save_airport(airport, path)
    driver.window.file_commands.open_paths([path])
    driver.document.edit("Buffer", case=driver.document.case.with_settings(buffer_min=40))
    save_airport(replace(airport, name="Theirs"), path)
    if content == "damaged":
        path.write_bytes(path.read_bytes() + b",")
    theirs = path.read_bytes()
    with driver.answering("Cancel"):
        assert not driver.window.file_commands.saving.save()
    assert path.read_bytes() == theirs
    with driver.answering("Replace"):
        assert driver.window.file_commands.saving.save()
    assert read_airport(path).settings.buffer_min == 40
    assert (tmp_path / "home.airport.bak").read_bytes() == theirs


def test_an_export_over_the_schedule_that_was_read_keeps_it_once(driver, tmp_path):
    path = tmp_path / "day.csv"
    path.write_text(
        "turn,arrival,departure,gate\na,2026-05-15 08:00,2026-05-15 09:00,A1\nb,2026-05-15 10:00,2026-05-15 11:00,A2\n"
    )
    before = path.read_bytes()
    driver.window.file_commands.open_paths([path])

    def choose_and_agree(dialog):
        dialog.setOption(dialog.Option.DontConfirmOverwrite)
        choose_file(path)(dialog)

    for gates in ([1, 1], [0, 0]):
        driver.document.edit("Move", plan=Plan.of(gates))
        with driver.answering(choose_and_agree):
            driver.window.file_commands.exports.export("plan")
        assert ("day.csv.bak" in driver.message) == (gates == [1, 1])
    assert [file.read_bytes() for file in tmp_path.glob("*.bak")] == [before]


def test_the_window_says_what_it_mended(driver):
    def read(dialog):
        assert "T1 was split for towing" in dialog.findChild(QPlainTextEdit).toPlainText()
        press(dialog, "Close")

    with driver.answering(read):
        driver.window.file_commands.open_paths([ROOT / "tests/fixtures/work/split-too-short.gateplan"])
    assert not driver.document.plan.split.any()


def crash(driver, path):
    """Leaves the autosave of an edit behind."""
    autosave = edited(driver, path, FIRST).autosave
    assert autosave.flush()
    for suffix in (".gateplan", ".json"):
        file = autosave.path.with_suffix(suffix)
        file.with_stem("crashed").write_bytes(file.read_bytes())
    driver.document.undo_stack.setClean()


def test_a_file_named_at_start_is_opened_after_recovery(driver, other, path):
    crash(other, path)
    named = path.with_name("named.gateplan")
    save_project(small_day(), named)
    with driver.answering("Recover", "Save"):
        driver.window.file_commands.open_at_start([named], {})
    assert driver.document.path == named
    assert load(path).plan == FIRST


def test_recovered_work_stays_if_it_is_of_the_named_file_and_does_not_replace_later_work(driver, other, path):
    crash(other, path)
    project = small_day()
    save_project(project.with_scenario(replace(project.scenario, plan=SECOND)), path)
    with driver.answering("Recover"):
        driver.window.file_commands.open_at_start([path], {})
    assert driver.document.plan == FIRST
    assert recoverable() == []
    with driver.answering("Cancel"):
        assert not driver.window.file_commands.saving.save()
    assert load(path).plan == SECOND


FROM_FINDER = """if True:
    import os, sys
    from PySide6.QtGui import QFileOpenEvent
    from gateplanner.ui.app import Application, run_window
    from gateplanner.ui.window import MainWindow
    from PySide6.QtCore import QTimer

    app = Application()
    waiting = sys.argv[1:]

    def open_next():
        if not waiting:
            os._exit(0)
        app.sendEvent(app, QFileOpenEvent(waiting.pop(0)))

    def watch():
        (window,) = (widget for widget in app.topLevelWidgets() if isinstance(widget, MainWindow))
        window.document.opened.connect(lambda: print(window.document.path.name, flush=True))
        window.document.opened.connect(open_next)

    open_next()
    QTimer.singleShot(0, watch)
    run_window([], {})
"""


def test_files_from_finder_open_at_the_start_and_later(path):
    later = path.with_name("later.gateplan")
    save_project(small_day(), later)
    words = [sys.executable, "-c", FROM_FINDER, path, later]
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(words, cwd=ROOT, env=environment, capture_output=True, text=True, timeout=120, check=False)
    assert done.stdout.split() == ["day.gateplan", "later.gateplan"], (done.returncode, done.stderr)


def test_windows_gets_a_switch_interval_that_it_can_wait_for():
    assert int(switch_interval_s("win32") * 1_000_000) // 1_000 == 1
