from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QFontMetrics, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gateplanner.model.airport.preference import Preference
from gateplanner.model.editing.edits import change_turn
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.figures import BROKEN, CONFLICT
from gateplanner.model.scoring.score import analyse
from gateplanner.samples import SAMPLES
from gateplanner.ui.gantt.drag import Drag
from gateplanner.ui.gantt.drag_painting import chip_text
from gateplanner.ui.gantt.tooltips import tooltip_at
from gateplanner.ui.widgets import tooltip
from tests.airports import airport, at, turn
from tests.ui.driver import CTRL, PLAIN, fill, press, small_day

Key = Qt.Key


def right_click(driver, point):
    QApplication.sendEvent(driver.gantt.viewport(), QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point))


def test_a_drag_changes_the_gate_and_never_the_time(driver):
    start = driver.open().bar("one")
    driver.sweep(start, driver.over("B1", start.x() + 300))
    assert (driver.gates[0], driver.bar("one").x()) == ("B1", start.x())
    assert driver.steps == ["Move XA11 / XA12 to B1"]
    driver.command("undo")
    assert driver.gates[0] == "A1"
    driver.command("redo")
    assert driver.gates[0] == "B1"


def test_while_dragging_each_row_has_its_verdict_and_the_strip_follows(driver):
    tile = driver.open().window.score_strip.tiles[CONFLICT]
    start = driver.bar("one")
    assert tile.value.text() == f"{11.63 * 0.9476**20:.1f} min"
    driver.hold(start, driver.over("B1", start.x()))
    verdicts = [driver.gantt.drag.verdict(gate) for gate in range(4)]
    assert [verdict.reason for verdict in verdicts] == [
        "",
        "Overlaps XA21 / XA22",
        "",
        "Too large: A320 is size C, B2 takes up to B",
    ]
    # 135 end their trip and 144 begin it, each walking two minutes more; 9 now walk four minutes to their connection.
    assert verdicts[2].change == "conflict −4.0 min · transit +594 pax min"
    assert (tile.value.text(), tile.change.text()) == ("0.0 min", "▼ −4.0")
    driver.key(Key.Key_Escape)
    driver.release(driver.over("B1", start.x()))
    assert (driver.steps, tile.change.text()) == ([], "")


def test_dropping_on_an_occupied_slot_offers_the_swap(driver):
    driver.open().drag("three", "B1")
    driver.drag("one", "A2")
    assert driver.menu_texts()[1].startswith("Swap with XA21 / XA22")
    driver.choose("Swap")
    assert (driver.gates[:2], len(driver.steps)) == (["A2", "A1"], 2)


def test_a_rule_can_be_overruled_and_is_then_flagged(driver):
    driver.open().drag("one", "B2")
    driver.choose("Cancel")
    assert driver.steps == []
    driver.drag("one", "B2")
    driver.choose("Place here anyway")
    assert driver.window.score_strip.tiles[BROKEN].value.text() == "⚠ 1"
    assert "⚠ Too large" in tooltip_at(driver.gantt.frame, driver.document, QPointF(driver.bar("one")))
    driver.document.select([])
    problems = driver.page("Problems")
    driver.click_row(problems.list, 1)
    assert driver.document.selection == (0,)


def test_overlapping_bars_get_lanes_of_their_own(driver):
    driver.open().drag("one", "A2")
    driver.choose("Place here anyway")
    assert abs(driver.bar("one").y() - driver.bar("two").y()) == driver.gantt.scene.lane_height


def test_the_ungated_lane_takes_and_gives_bars(driver):
    driver.open().drag("one", "")
    assert driver.gates[0] == ""
    driver.drag("one", "B1")
    assert driver.gates[0] == "B1"


def test_the_view_scrolls_at_its_edge_and_looks_as_if_painted_afresh(driver):
    driver.window.file_commands.open_sample(SAMPLES[-1])
    driver.window.toast.hide()
    QApplication.processEvents()
    start = driver.bar("T0100" if driver.gantt.frame.body.contains(QPointF(driver.bar("T0100"))) else "T0001")
    driver.hold(start, QPoint(start.x(), driver.gantt.frame.lane_top - 5))
    first = max(row.gate or 0 for row in driver.gantt.frame.rows)
    driver.wait(lambda: driver.gantt.drag.target is not None and driver.gantt.drag.target > first + 3)
    scrolled = driver.gantt.viewport().grab().toImage()
    driver.gantt.repaint_all()
    fresh = driver.gantt.viewport().grab().toImage()
    assert scrolled == fresh
    driver.key(Key.Key_Escape)
    driver.release(start)


def test_a_pinned_bar_stays_and_says_why(driver):
    driver.open().click(driver.bar("one"))
    driver.key("P")
    driver.drag("one", "B1")
    assert (driver.gates[0], driver.message) == ("A1", "XA11 / XA12 is pinned. Unpin it (P) to move it.")
    driver.key("P")
    assert driver.steps == ["Pin XA11 / XA12", "Unpin XA11 / XA12"]


def test_several_bars_are_selected_moved_and_pinned_together(driver):
    driver.open().click(driver.bar("two"))
    driver.click(driver.bar("one"), CTRL)
    driver.drag("one", "A2")
    assert (driver.gates, driver.steps) == (["A2", "B1", "A1", "B1"], ["Move 2 turns to A2"])
    driver.click(driver.over("B2", 600))
    driver.sweep(driver.over("A1", 600), driver.over("A2", 100), CTRL)
    driver.key("P")
    assert driver.document.plan.pinned.tolist() == [True, False, True, False]


def test_the_keyboard_does_all_that_a_drag_does(driver):
    driver.open()
    for key in (Key.Key_Right, Key.Key_Right, Key.Key_Space, Key.Key_Down, Key.Key_Down, Key.Key_Return):
        driver.key(key)
    assert driver.gates == ["A1", "A2", "B1", "B1"]
    for key in (Key.Key_Up, Key.Key_Space, Key.Key_Up, Key.Key_Return):
        driver.key(key)
    QTest.keyClick(QApplication.activePopupWidget(), Key.Key_Return)
    assert driver.gates == ["A2", "A1", "B1", "B1"]

    def type_gate(dialog):
        QTest.keyClicks(dialog.search, "r1")
        QTest.keyClick(dialog.search, Key.Key_Return)

    with driver.answering(type_gate):
        driver.key("M")
    assert driver.gates[1] == "R1"
    driver.key("U")
    assert driver.gates[1] == ""


def test_zoom_keeps_the_time_under_the_pointer_and_fit_returns(driver):
    before = driver.open().gantt.frame
    event = QWheelEvent(
        QPointF(500, 200),
        QPointF(500, 200),
        QPoint(),
        QPoint(0, 360),
        Qt.MouseButton.NoButton,
        CTRL,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(driver.gantt.viewport(), event)
    zoomed = driver.gantt.frame
    assert zoomed.scale == pytest.approx(before.scale * 1.25**3)
    assert zoomed.time_at(500) == pytest.approx(before.time_at(500))
    driver.sweep(driver.over("B2", 600), driver.over("B2", 500), PLAIN)
    assert driver.gantt.frame.time_at(500) == pytest.approx(zoomed.time_at(600))
    driver.command("fit")
    assert driver.gantt.frame.times == before.times


def test_a_closure_is_drawn_edited_and_removed_by_mouse(driver):
    x = driver.open().gantt.frame.x
    driver.command("draw_closure")
    driver.sweep(driver.over("A2", x(at("13:00"))), driver.over("A2", x(at("11:00"))))
    assert driver.document.case.closures == (Closure("A2", at("11:00"), at("13:00")),)
    right_click(driver, driver.over("A2", x(at("12:00"))))
    with driver.answering(lambda form: fill(form, start="0900", reason="Works")):
        driver.choose("Edit the closure")
    assert driver.document.case.closures == (Closure("A2", at("09:00"), at("13:00"), "Works"),)
    assert driver.document.analysis.score.violations == 1
    right_click(driver, driver.over("A2", x(at("12:00"))))
    driver.choose("Reopen")
    assert driver.document.case.closures == ()


def test_a_long_stay_is_split_towed_and_joined(driver):
    right_click(driver.open(), driver.bar("wide"))
    driver.choose("Split")
    driver.drag("wide", "R1", column=1)
    assert driver.document.plan.gates[3].tolist() == [2, 4, 2]
    assert driver.document.analysis.score.tows == 2
    press(driver.page("Turn"), "Join")
    assert driver.document.plan == small_day().plan


def test_flights_are_unlinked_and_linked_again(driver):
    right_click(driver.open(), driver.bar("wide"))
    driver.choose("Unlink")
    driver.click(driver.bar("wide-2"), CTRL)
    driver.key("L")
    assert driver.steps == ["Unlink XA41 / XA42", "Link XA41 and XA42"]
    assert driver.document.case.turns[3] == replace(small_day().case.turns[3], pairing="manual")


def test_a_pier_folds_and_unfolds_when_its_turn_is_found(driver):
    frame = driver.open().gantt.frame
    driver.click(QPoint(30, frame.y(next(row for row in frame.rows if row.pier == "B")) + 5))
    assert list(driver.gantt.scene.row_of) == [0, 1, 4]
    driver.key("F", CTRL)
    QTest.keyClicks(driver.window.find_box, "greg4")
    driver.key(Key.Key_Return)
    assert (driver.document.selection, list(driver.gantt.scene.row_of)) == ((3,), [0, 1, 2, 3, 4])


@pytest.mark.parametrize(("typed", "found"), [("xa 2", {1}), ("a1", {0, 2}), ("G-REG3", {2}), ("nothing", set())])
def test_find(driver, typed, found):
    QTest.keyClicks(driver.open().window.find_box, typed)
    assert driver.window.state.found == found


@pytest.mark.parametrize("typed", ["XA31", "xa 31", "31"])
def test_find_takes_an_exact_match_first(driver, typed):
    project = small_day()
    driver.open(project.with_scenario(change_turn(project.scenario, 0, arrival_flight="XA318")))
    driver.document.select([2])
    QTest.keyClicks(driver.window.find_box, typed)
    QTest.keyClick(driver.window.find_box, Key.Key_Return)
    assert driver.document.selection == (2,)
    driver.key(Key.Key_F3)
    assert driver.document.selection == (0,)


def test_the_pier_filter_and_each_colouring(driver):
    driver.open().drag("one", "B1")

    def pick(menu, text):
        submenu = driver.window.menus[menu]
        submenu.aboutToShow.emit()
        next(action for action in submenu.actions() if action.text() == text).trigger()
        return [driver.gantt.colouring.key[entry][0] for entry in driver.gantt.colouring.entry]

    assert pick("Colour", "Size") == ["Size C"] * 3 + ["Size E"]
    assert pick("Colour", "Changed") == ["Changed since opening"] + ["Same gate"] * 3
    assert pick("Colour", "Airline") == ["XA"] * 4
    driver.command("undo")
    assert pick("Colour", "Risk")[2] == "over 2"
    pick("Piers", "A")
    assert list(driver.gantt.scene.row_of) == [2, 3, 4]


def test_a_schedule_of_several_days_is_shown_a_day_at_a_time(driver):
    turns = [turn(f"d{day}", f"{24 * day + 8}:00", f"{24 * day + 9}:00") for day in (0, 1, 2, 150)]
    driver.open(Project((Scenario(airport(turns, ["A"]), Plan.of([0] * 4)),)))
    assert driver.window.toolbar.day.count() == 151
    driver.key(Key.Key_Right, Qt.KeyboardModifier.AltModifier)
    assert driver.gantt.day_in_view == date(2026, 5, 16)
    assert driver.gantt.frame.stays_in(driver.gantt.frame.body, False).tolist() == [1]
    driver.document.reveal(3)
    assert driver.gantt.frame.stays_in(driver.gantt.frame.body, False).tolist() == [3]


def test_users_text_stays_text(driver):
    nasty = "<img src=x> & <b>"
    driver.open(
        Project((Scenario(airport([turn("t", "08:00", "09:00", arrival_flight=nasty)], [nasty]), Plan.of([0])),))
    )
    driver.click(driver.bar("t"))
    assert "<img" not in tooltip(tooltip_at(driver.gantt.frame, driver.document, QPointF(driver.bar("t"))))
    title = driver.page("Turn").title
    assert (title.text(), title.textFormat()) == (nasty, Qt.TextFormat.PlainText)


def test_a_long_reason_is_cut_before_the_effect_of_a_drop(qapp):
    metrics = QFontMetrics(qapp.font())
    reason = "✕ “Stands for XA flights”: it must use pier B (except B6–B8)"
    effect = " · drop to swap: breaks 2 rules"
    whole = metrics.horizontalAdvance(reason + effect)
    assert chip_text(metrics, reason, effect, whole + 4) == reason + effect
    short = chip_text(metrics, reason, effect, whole - 80)
    assert short.endswith(f"…{effect}")
    assert metrics.horizontalAdvance(short) <= whole - 80


def test_a_gate_that_is_better_for_a_preference_says_so():
    wish = Preference("XA", "", ("A2",), 500)
    case = airport([turn("one", "08:00", "09:00", airline="XA")], ["A1", "A2", "A3"], preferences=(wish,))
    drag = Drag(analyse(case, Plan.of([0])), 0, [], [0, 1, 2, -1])
    assert drag.verdict(1).change.endswith("meets a preference")
    assert "meets" not in drag.verdict(2).change
