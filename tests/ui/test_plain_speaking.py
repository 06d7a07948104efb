"""What the window says to a newcomer: counts that agree, a hint before a drag, and a curve that does not mislead."""

from dataclasses import replace
from threading import Event

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gateplanner.model.plan import PARKING, Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.scoring import figures
from gateplanner.model.scoring.moves import moves_between
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.result import SearchProgress
from gateplanner.ui.background.waiting import wait_for
from gateplanner.ui.dialogs.move_kinds import MoveKinds
from gateplanner.ui.panels.best_so_far import BestSoFar
from tests.ui.driver import press, small_day


def kinds(published, before, after):
    case = small_day().case
    old, new = (
        Scenario(case, replace(Plan.of(gates), published=Plan.of(published).gates)) for gates in (before, after)
    )
    return MoveKinds(old, new, moves_between(old, new)).sentence


def test_moves_are_told_apart_where_they_are_not_all_gate_changes():
    filed = [0, 1, -1, 2]
    nothing = [-1] * 4
    assert kinds(filed, filed, [1, 0, 1, 2]) == "That is 2 gate changes and 1 turn that had no gate."
    assert kinds(filed, [1, 0, 1, 2], [0, 2, 0, 4]) == (
        "That is 1 more gate change, 1 turn that had changed gate already, 1 turn back at the published gate "
        "and 1 turn with no published gate."
    )
    assert kinds(filed, filed, [1, 0, -1, 2]) == ""
    assert kinds(nothing, filed, [1, 0, -1, 2]) == ""


def test_new_parking_for_a_turn_that_had_changed_gate_is_no_second_change():
    case = small_day().case
    changed = Plan.of([0, 1, 0, 1]).publish().with_gates(Plan.of([0, 1, 0, 2]).gates)
    gates = changed.gates.copy()
    gates[3, PARKING] = 4
    first = Scenario(case, changed)
    second = Scenario(case, replace(changed, gates=gates, split=[False, False, False, True]))
    assert (
        MoveKinds(first, second, moves_between(first, second)).sentence
        == "That is 1 turn parked elsewhere between tows."
    )


def test_scenarios_that_were_published_differently_are_not_said_to_differ_in_parking():
    case = small_day().case
    first = Scenario(case, Plan.of([0, 1, -1, 2]).publish())
    second = Scenario(case, Plan.of([1, 0, 1, 2]).publish())
    assert MoveKinds(first, second, moves_between(first, second)).sentence == (
        "That is 1 turn that had no gate and 2 turns published at another gate."
    )


def test_optimise_says_which_moves_are_no_gate_changes(driver):
    project = small_day()
    plan = Plan.of([0, 1, -1, 2]).publish().with_pins([0, 1, 3], True)
    driver.open(project.with_scenario(replace(project.scenario, plan=plan)))
    panel = driver.page("Optimise")
    panel.start()
    press(panel, "Go on without rules")
    driver.wait(lambda: panel.status.text().startswith("Moved 1 turn"))
    assert panel.status.text().endswith("That is 1 turn that had no gate.")


def test_the_strip_counts_assumed_tows_as_the_printout_does(driver):
    project = small_day()
    tile = driver.open(project).window.score_strip.tiles[figures.TOWS]
    assert not tile.isVisible()
    *others, wide = project.case.turns
    case = project.case.with_schedule(turns=(*others, replace(wide, departure=None, stay_min=60)))
    driver.open(Project((Scenario(case, project.plan),)))
    assert tile.isVisible()
    assert (tile.name.text(), tile.value.text()) == ("Tows (+ 1 assumed)", "0")
    assert "outside the plan" in tile.toolTip()


def test_a_narrow_strip_takes_a_second_row_and_cuts_no_name_short(driver):
    strip = driver.open().window.score_strip
    shown = [tile for tile in strip.tiles.values() if tile.isVisible()]
    for width, rows in ((560, 2), (1000, 1)):
        strip.setFixedWidth(width)
        QTest.qWait(20)
        assert len({tile.y() for tile in shown}) == rows
        assert all(tile.name.width() >= tile.name.sizeHint().width() for tile in shown)
        assert all(tile.geometry().right() < width for tile in shown)


def test_close_a_gate_says_what_to_do_until_it_is_done(driver):
    driver.open().command("draw_closure")
    assert driver.message.startswith("Drag along the gate's row")
    press(driver.window.toast, "Dismiss")
    start = driver.over("B2", 300)
    driver.click(start)
    assert driver.message.startswith("Drag along the gate's row")
    driver.sweep(start, driver.over("B2", 420))
    assert driver.steps == ["Close B2"]
    assert not driver.message


def test_close_a_gate_ends_with_escape_or_with_typing_the_times(driver):
    driver.open().window.find_box.setFocus()
    driver.command("draw_closure")
    driver.key(Qt.Key.Key_Escape)
    assert not driver.window.state.closing_gates
    assert not driver.message
    driver.command("draw_closure")
    with driver.answering("OK"):
        press(driver.window.toast, "Type the times")
    assert driver.steps == ["Close A1"]
    assert not driver.window.state.closing_gates


def followed(*reports, has_limits=False):
    """Each report is a number of ungated turns and a cost in thousands."""
    project = small_day()
    score = evaluate(project.case, project.plan)
    best = BestSoFar(has_limits=has_limits)
    for second, (ungated, cost) in enumerate(reports):
        best.add(SearchProgress(second, 0, replace(score, ungated=ungated, objective=1000 * cost), project.plan))
    return list(best.chart().series[0].y), best.note


def test_a_report_that_is_no_better_does_not_raise_the_curve():
    assert followed((0, 9), (0, 5), (0, 6), (1, 2), (0, 4)) == ([9, 5, 5, 5, 4], "")


def test_the_curve_begins_again_at_a_better_plan_that_costs_more():
    costs, note = followed((1, 9), (1, 5), (0, 7), (0, 6))
    assert costs == [7, 6]
    assert note.endswith("costs more but gates more turns.")
    costs, note = followed((0, 5), (0, 7), has_limits=True)
    assert costs == [7]
    assert note.endswith("adds less waiting or walking.")


def test_work_that_must_finish_is_not_cancelled_by_escape(driver):
    pressed = Event()

    def press_escape():
        if dialog := QApplication.activeModalWidget():
            QTest.keyClick(dialog, Qt.Key.Key_Escape)
            pressed.set()

    timer = QTimer(interval=10)
    timer.timeout.connect(press_escape)
    timer.start()
    try:
        assert wait_for(driver.window, "Saving", "", lambda _: pressed.wait(60), may_cancel=False)
    finally:
        timer.stop()
