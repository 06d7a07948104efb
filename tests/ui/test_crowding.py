"""A large airport in a small window stays readable."""

from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtTest import QTest

from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.editing import tows
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.ui.gantt.bars import bar_styles
from tests.airports import airport, at, turn
from tests.ui.test_panels import proposal


def open_day(driver, case, plan):
    return driver.open(Project((Scenario(case, plan),)))


def test_large_figures_are_not_cut_at_any_width(driver):
    case = airport([turn(f"t{number}", "08:00", "09:00") for number in range(300)], ["A1", Gate("R1", remote=True)])
    strip = open_day(driver, case, Plan.of([0] * 300).publish()).window.score_strip
    driver.document.edit("Move", plan=replace(driver.document.plan, gates=np.repeat([[1] * 3, [-1] * 3], 150, 0)))
    labels = [
        part for tile in strip.tiles.values() if tile.isVisible() for part in (tile.name, tile.value, tile.change)
    ]
    for width in range(560, 1000, 20):
        strip.setFixedWidth(width)
        QTest.qWait(5)
        assert [label.text() for label in labels if label.width() < label.sizeHint().width()] == []


@pytest.mark.parametrize("obstacle", ["none", "closure", "shadow"])
def test_a_label_beside_a_bar_keeps_off_other_labels(driver, obstacle):
    turns = [turn("short", "08:00", "08:10"), turn("next", "08:15", "23:00")]
    gates = ["A1", Gate("A2", blocks=(Block("A1"),) if obstacle == "shadow" else ())]
    closures = [Closure("A1", at("06:00"), at("07:00"))]
    if obstacle == "closure":
        closures.append(Closure("A1", at("08:15"), at("12:00")))
    gantt = open_day(driver, airport(turns, gates, closures=tuple(closures)), Plan.of([0, 1])).gantt
    ((_, _, style),) = bar_styles(gantt.frame, driver.document, gantt.colouring, np.array([0]))
    assert style.labelled_beside == (obstacle == "none")


@pytest.mark.parametrize(("count", "are_whole"), [(2, True), (7, False)])
def test_many_tows_cross_other_rows_only_when_selected(driver, count, are_whole):
    turns = [turn(f"t{number}", "02:00", "20:00", aircraft="A320") for number in range(count)]
    case = airport(turns, [f"A{number}" for number in range(2 * count + 1)])
    whole = Plan.of(range(count))
    gates = whole.gates + np.array([0, count + 1, 0])

    def empty_row():
        frame = driver.gantt.frame
        return driver.gantt.viewport().grab().toImage().copy(0, frame.y(frame.scene.row_of[count]) + 8, frame.width, 8)

    open_day(driver, case, whole)
    bare = empty_row()
    driver.document.edit("Tow", plan=replace(tows.split(case, whole, list(range(count))), gates=gates))
    assert (empty_row() != bare) == are_whole
    driver.document.select([0])
    assert empty_row() != bare


def test_the_review_of_many_moves_uses_the_height_of_the_window(driver):
    case = airport([turn(f"t{number}", "08:00", "09:00") for number in range(40)], [f"A{gate}" for gate in range(40)])
    open_day(driver, case, Plan.empty(40)).document.edit("Ungate", plan=Plan.empty(40))
    driver.command("repair")
    dialog = proposal(driver)
    assert dialog.table.viewport().height() >= 12 * dialog.table.rowHeight(0)
    assert dialog.geometry().bottom() <= driver.window.geometry().bottom()
    dialog.reject()
