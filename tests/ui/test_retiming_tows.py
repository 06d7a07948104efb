"""A planner retimes a tow, by mouse or by typing."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from gateplanner import Project
from gateplanner.model.editing.tow_timing import tows_of
from gateplanner.model.plan import PARKING
from tests.airports import at
from tests.model.test_tow_timing import DAY
from tests.ui.driver import fill, press


@pytest.fixture
def day(driver):
    return driver.open(Project((DAY,)))


def point(driver, name, time, column=0):
    return QPoint(round(driver.gantt.frame.x(at(time))), driver.bar(name, column).y())


def test_dragging_a_towed_end_shows_the_effect_and_is_one_step(day):
    grip = point(day, "long", "08:44")
    QTest.mouseMove(day.gantt.viewport(), grip)
    assert day.gantt.viewport().cursor().shape() == Qt.CursorShape.SizeHorCursor
    day.hold(grip, point(day, "long", "09:05"))
    assert day.window.statusBar().currentMessage().startswith("Tow off at 09:05 · ✕")
    QTest.mouseMove(day.gantt.viewport(), end := point(day, "long", "08:30"))
    assert day.window.statusBar().currentMessage().startswith("Tow off at 08:30 · conflict")
    day.release(end)
    assert day.steps == ["Retime the tow of XA1 / XA2"]
    assert tows_of(day.document.scenario, 0)["arrival"] == at("08:30")
    assert day.document.analysis.score.violations == 0


def test_the_parked_bar_and_an_assumed_tow_have_such_ends_too(day):
    day.sweep(point(day, "long", "14:59", PARKING), point(day, "long", "14:30", PARKING))
    day.sweep(point(day, "lone", "12:01"), point(day, "lone", "11:30"))
    assert [(one.tow_on_min, one.stay_min) for one in day.document.case.turns] == [(90, None), (None, None), (90, 90)]


def test_up_or_down_from_there_still_moves_the_bar(day):
    grip = point(day, "lone", "12:01")
    day.sweep(grip, day.over("", grip.x() + 3))
    assert day.steps == ["Ungate XA4"]
    assert day.document.case == DAY.case


def test_escape_or_an_impossible_time_changes_nothing(day):
    day.hold(point(day, "long", "08:44"), end := point(day, "long", "08:30"))
    day.key(Qt.Key.Key_Escape)
    day.release(end)
    day.sweep(point(day, "long", "08:44"), point(day, "long", "07:55"))
    assert "must be towed off after its arrival" in day.message
    assert day.steps == []


def test_the_turn_panel_takes_times_and_an_empty_one_is_the_rules(day):
    day.document.select([0])
    page = day.page("Turn")
    with day.answering(lambda form: fill(form, arrival="0840", departure="15:10")):
        press(page, "Retime tow")
    assert tows_of(day.document.scenario, 0) == {"arrival": at("08:40"), "departure": at("15:10")}
    day.wait(lambda: "Towed off at 08:40\nTowed on at 15:10" in page.facts.text())

    def empty_the_first(form):
        form.fields["arrival"].widget.clear()
        press(form, "OK")

    with day.answering(empty_the_first):
        press(page, "Retime tow")
    assert (day.document.case.turns[0].tow_off_min, day.document.case.turns[0].tow_on_min) == (None, 50)

    day.document.select([1])
    day.wait(page.buttons["retime_tow"].isHidden)
    day.command("retime_tow")
    assert "is not towed" in day.message
