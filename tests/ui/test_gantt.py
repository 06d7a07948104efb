from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.figures import BROKEN, CONFLICT
from gateplanner.samples import SAMPLES
from gateplanner.ui.gantt.tips import tip_at
from gateplanner.ui.widgets import tooltip
from tests.airports import airport, at, turn
from tests.ui.desk import CTRL, PLAIN, fill, press, small_day

Key = Qt.Key


def right_click(desk, point):
    QApplication.sendEvent(desk.gantt.viewport(), QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, point))


def test_a_drag_changes_the_gate_and_never_the_time(desk):
    start = desk.open().bar("one")
    desk.sweep(start, desk.over("B1", start.x() + 300))
    assert (desk.gates[0], desk.bar("one").x()) == ("B1", start.x())
    assert desk.steps == ["Move XA11 / XA12 to B1"]
    desk.command("undo")
    assert desk.gates[0] == "A1"
    desk.command("redo")
    assert desk.gates[0] == "B1"


def test_while_dragging_each_row_has_its_verdict_and_the_strip_follows(desk):
    tile = desk.open().window.strip.tiles[CONFLICT]
    start = desk.bar("one")
    assert tile.value.text() == f"{11.63 * 0.9476**20:.1f} min"
    desk.hold(start, desk.over("B1", start.x()))
    verdicts = [desk.gantt.carry.verdict(gate) for gate in range(4)]
    assert [verdict.reason for verdict in verdicts] == [
        "",
        "Overlaps XA21 / XA22",
        "",
        "Too large: A320 is size C, B2 takes up to B",
    ]
    # 135 end their trip and 144 begin it, each walking two minutes more; 9 now walk four minutes to their connection.
    assert verdicts[2].change == "conflict −4.0 min · transit +594 pax min"
    assert (tile.value.text(), tile.change.text()) == ("0.0 min", "▼ −4.0")
    desk.key(Key.Key_Escape)
    desk.release(desk.over("B1", start.x()))
    assert (desk.steps, tile.change.text()) == ([], "")


def test_dropping_on_an_occupied_slot_offers_the_swap(desk):
    desk.open().drag("three", "B1")
    desk.drag("one", "A2")
    assert desk.menu_texts()[1].startswith("Swap with XA21 / XA22")
    desk.choose("Swap")
    assert (desk.gates[:2], len(desk.steps)) == (["A2", "A1"], 2)


def test_a_rule_can_be_overruled_and_is_then_flagged(desk):
    desk.open().drag("one", "B2")
    desk.choose("Cancel")
    assert desk.steps == []
    desk.drag("one", "B2")
    desk.choose("Place here anyway")
    assert desk.window.strip.tiles[BROKEN].value.text() == "⚠ 1"
    assert "⚠ Too large" in tip_at(desk.gantt.frame, desk.document, QPointF(desk.bar("one")))
    desk.document.select([])
    problems = desk.page("Problems")
    desk.click_row(problems.list, 0)
    assert desk.document.selection == (0,)


def test_overlapping_bars_get_lanes_of_their_own(desk):
    desk.open().drag("one", "A2")
    desk.choose("Place here anyway")
    assert abs(desk.bar("one").y() - desk.bar("two").y()) == desk.gantt.scene.lane_height


def test_the_ungated_lane_takes_and_gives_bars(desk):
    desk.open().drag("one", "")
    assert desk.gates[0] == ""
    desk.drag("one", "B1")
    assert desk.gates[0] == "B1"


def test_the_view_scrolls_at_its_edge_and_looks_as_if_painted_afresh(desk):
    desk.window.filing.open_sample(SAMPLES[-1])
    desk.window.toast.hide()
    QApplication.processEvents()
    start = desk.bar("T0100" if desk.gantt.frame.body.contains(QPointF(desk.bar("T0100"))) else "T0001")
    desk.hold(start, QPoint(start.x(), desk.gantt.frame.lane_top - 5))
    first = max(row.gate or 0 for row in desk.gantt.frame.rows)
    desk.wait(lambda: desk.gantt.carry.target is not None and desk.gantt.carry.target > first + 3)
    scrolled = desk.gantt.viewport().grab().toImage()
    desk.gantt.repaint_all()
    fresh = desk.gantt.viewport().grab().toImage()
    assert scrolled == fresh
    desk.key(Key.Key_Escape)
    desk.release(start)


def test_a_pinned_bar_stays_and_says_why(desk):
    desk.open().click(desk.bar("one"))
    desk.key("P")
    desk.drag("one", "B1")
    assert (desk.gates[0], desk.message) == ("A1", "XA11 / XA12 is pinned. Unpin it (P) to move it.")
    desk.key("P")
    assert desk.steps == ["Pin XA11 / XA12", "Unpin XA11 / XA12"]


def test_several_bars_are_selected_moved_and_pinned_together(desk):
    desk.open().click(desk.bar("two"))
    desk.click(desk.bar("one"), CTRL)
    desk.drag("one", "A2")
    assert (desk.gates, desk.steps) == (["A2", "B1", "A1", "B1"], ["Move 2 turns to A2"])
    desk.click(desk.over("B2", 600))
    desk.sweep(desk.over("A1", 600), desk.over("A2", 100), CTRL)
    desk.key("P")
    assert desk.document.plan.pinned.tolist() == [True, False, True, False]


def test_the_keyboard_does_all_that_a_drag_does(desk):
    desk.open()
    for key in (Key.Key_Right, Key.Key_Right, Key.Key_Space, Key.Key_Down, Key.Key_Down, Key.Key_Return):
        desk.key(key)
    assert desk.gates == ["A1", "A2", "B1", "B1"]
    for key in (Key.Key_Up, Key.Key_Space, Key.Key_Up, Key.Key_Return):
        desk.key(key)
    QTest.keyClick(QApplication.activePopupWidget(), Key.Key_Return)
    assert desk.gates == ["A2", "A1", "B1", "B1"]

    def type_gate(dialog):
        QTest.keyClicks(dialog.search, "r1")
        QTest.keyClick(dialog.search, Key.Key_Return)

    with desk.answering(type_gate):
        desk.key("M")
    assert desk.gates[1] == "R1"
    desk.key("U")
    assert desk.gates[1] == ""


def test_zoom_keeps_the_time_under_the_pointer_and_fit_returns(desk):
    before = desk.open().gantt.frame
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
    QApplication.sendEvent(desk.gantt.viewport(), event)
    zoomed = desk.gantt.frame
    assert zoomed.scale == pytest.approx(before.scale * 1.25**3)
    assert zoomed.time_at(500) == pytest.approx(before.time_at(500))
    desk.sweep(desk.over("B2", 600), desk.over("B2", 500), PLAIN)
    assert desk.gantt.frame.time_at(500) == pytest.approx(zoomed.time_at(600))
    desk.command("fit")
    assert desk.gantt.frame.times == before.times


def test_a_closure_is_drawn_edited_and_removed_by_mouse(desk):
    x = desk.open().gantt.frame.x
    desk.command("draw_closure")
    desk.sweep(desk.over("A2", x(at("13:00"))), desk.over("A2", x(at("11:00"))))
    assert desk.document.case.closures == (Closure("A2", at("11:00"), at("13:00")),)
    right_click(desk, desk.over("A2", x(at("12:00"))))
    with desk.answering(lambda form: fill(form, start="0900", reason="Works")):
        desk.choose("Edit the closure")
    assert desk.document.case.closures == (Closure("A2", at("09:00"), at("13:00"), "Works"),)
    assert desk.document.analysis.score.violations == 1
    right_click(desk, desk.over("A2", x(at("12:00"))))
    desk.choose("Reopen")
    assert desk.document.case.closures == ()


def test_a_long_stay_is_split_towed_and_joined(desk):
    right_click(desk.open(), desk.bar("wide"))
    desk.choose("Split")
    desk.drag("wide", "R1", column=1)
    assert desk.document.plan.gates[3].tolist() == [2, 4, 2]
    assert desk.document.analysis.score.tows == 2
    press(desk.page("Turn"), "Join")
    assert desk.document.plan == small_day().plan


def test_flights_are_unlinked_and_linked_again(desk):
    right_click(desk.open(), desk.bar("wide"))
    desk.choose("Unlink")
    desk.click(desk.bar("wide-2"), CTRL)
    desk.key("L")
    assert desk.steps == ["Unlink XA41 / XA42", "Link two flights"]
    assert desk.document.case.turns[3] == replace(small_day().case.turns[3], pairing="manual")


def test_a_pier_folds_and_unfolds_when_its_turn_is_found(desk):
    frame = desk.open().gantt.frame
    desk.click(QPoint(30, frame.y(next(row for row in frame.rows if row.pier == "B")) + 5))
    assert list(desk.gantt.scene.row_of) == [0, 1, 4]
    desk.key("F", CTRL)
    QTest.keyClicks(desk.window.finder, "greg4")
    desk.key(Key.Key_Return)
    assert (desk.document.selection, list(desk.gantt.scene.row_of)) == ((3,), [0, 1, 2, 3, 4])


@pytest.mark.parametrize(("typed", "found"), [("xa 2", {1}), ("a1", {0, 2}), ("G-REG3", {2}), ("nothing", set())])
def test_find(desk, typed, found):
    QTest.keyClicks(desk.open().window.finder, typed)
    assert desk.window.state.found == found


def test_the_pier_filter_and_each_colouring(desk):
    desk.open().drag("one", "B1")

    def pick(menu, text):
        submenu = desk.window.menus.submenus[menu]
        submenu.aboutToShow.emit()
        next(action for action in submenu.actions() if action.text() == text).trigger()
        return [desk.gantt.colouring.key[entry][0] for entry in desk.gantt.colouring.entry]

    assert pick("Colour", "Size") == ["Size C"] * 3 + ["Size E"]
    assert pick("Colour", "Changed") == ["Changed since opening"] + ["Same gate"] * 3
    assert pick("Colour", "Airline") == ["XA"] * 4
    desk.command("undo")
    assert pick("Colour", "Risk")[2] == "over 2"
    pick("Piers", "A")
    assert list(desk.gantt.scene.row_of) == [2, 3, 4]


def test_a_schedule_of_several_days_is_shown_a_day_at_a_time(desk):
    turns = [turn(f"d{day}", f"{24 * day + 8}:00", f"{24 * day + 9}:00") for day in (0, 1, 2, 150)]
    desk.open(Project((Scenario(airport(turns, ["A"]), Plan.of([0] * 4)),)))
    assert desk.window.toolbar.day.count() == 151
    desk.key(Key.Key_Right, Qt.KeyboardModifier.AltModifier)
    assert desk.gantt.day_in_view == date(2026, 5, 16)
    assert desk.gantt.frame.stays_in(desk.gantt.frame.body, False).tolist() == [1]
    desk.document.reveal(3)
    assert desk.gantt.frame.stays_in(desk.gantt.frame.body, False).tolist() == [3]


def test_users_text_stays_text(desk):
    nasty = "<img src=x> & <b>"
    desk.open(Project((Scenario(airport([turn("t", "08:00", "09:00", arrival_flight=nasty)], [nasty]), Plan.of([0])),)))
    desk.click(desk.bar("t"))
    assert "<img" not in tooltip(tip_at(desk.gantt.frame, desk.document, QPointF(desk.bar("t"))))
    title = desk.page("Turn").title
    assert (title.text(), title.textFormat()) == (nasty, Qt.TextFormat.PlainText)
