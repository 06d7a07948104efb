"""Tables, the inspector, repair, the trade-off, scenarios, the map, and the window's manners."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QSlider,
    QToolButton,
)

from gateplanner.files import write_plan
from gateplanner.model.airport.terminal import Block
from gateplanner.model.editing.edits import change_turn, delete_turns
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.samples import SAMPLES
from gateplanner.ui import theme
from gateplanner.ui.dialogs.compare import CompareDialog
from gateplanner.ui.dialogs.moves import MovesDialog
from gateplanner.ui.typing_in import read_list, read_number, read_time
from tests.airports import airport, at
from tests.ui.desk import LEFT, PLAIN, Desk, choose_file, fill, press, small_day


def proposal(desk):
    desk.wait(lambda: any(dialog.isVisible() for dialog in desk.window.findChildren(MovesDialog)))
    return next(dialog for dialog in desk.window.findChildren(MovesDialog) if dialog.isVisible())


def test_the_inspector_applies_a_better_gate_in_one_click_and_explains_the_others(desk):
    desk.open().click(desk.bar("one"))
    inspector = desk.page("Turn")
    assert inspector.best.rows[0] == ("B1", "−4.0", "+594")
    press(inspector, "Gates it cannot use (2)")
    desk.wait(inspector.forbidden.count)
    assert inspector.forbidden.item(0).text() == "A2: Overlaps XA21 / XA22"
    desk.click_row(inspector.best, 0)
    assert desk.gates[0] == "B1"


def test_the_turn_table_sorts_filters_and_shares_its_selection(desk):
    page = desk.open().page("Turns")
    page.view.sortByColumn(4, Qt.SortOrder.DescendingOrder)
    desk.click_row(page.view, 0)
    assert desk.document.selection == (3,)
    desk.click(desk.bar("two"))
    assert page.chosen == [1]
    QTest.keyClicks(page.filter, "a320 09:20")
    assert page.model.rows == [2]


def test_turns_are_retimed_and_edited_in_the_table(desk):
    page = desk.open().page("Turns")
    desk.type_in(page, 0, "Departure", "855")
    desk.type_in(page, 1, "Shift", "-15")
    desk.type_in(page, 2, "Pax in", "77")
    desk.type_in(page, 2, "Gate", "b1")
    one, two, three, _ = desk.document.case.turns
    assert (one.departure, two.arrival, two.departure, three.arriving_pax, desk.gates[2]) == (
        at("08:55"),
        at("08:15"),
        at("09:15"),
        77,
        "B1",
    )
    desk.type_in(page, 0, "Arrival", "half eight")
    assert desk.message.startswith("'half eight' is not a time")
    assert len(desk.steps) == 4


def test_turns_are_added_duplicated_and_deleted(desk):
    page = desk.open().page("Turns")

    def first_wrong(form):
        fill(form, arrival="14:00", departure="13:00")
        assert "does not depart after it arrives" in form.error.text()

    with desk.answering(first_wrong, lambda form: fill(form, departure="15:10", arrival_flight="XA99")):
        press(page, "Add")
    assert (desk.document.case.turns[4].departure, desk.document.selection) == (at("15:10"), (4,))
    press(page, "Duplicate")
    QTest.qWait(1)
    press(page, "Delete")
    assert desk.steps == ["Add XA99", "Duplicate XA99", "Delete turn"]
    assert [turn.id for turn in desk.document.case.turns[4:]] == ["New1"]


def test_connections_are_edited(desk):
    page = desk.open().page("Connections")
    press(page, "Add")
    desk.type_in(page, 1, "To turn", "xa22")
    desk.type_in(page, 1, "Passengers", "30")
    assert [(link.to_turn, link.passengers) for link in desk.document.case.connections] == [("three", 9), ("two", 30)]


def test_gates_and_their_rules_are_edited_with_undo(desk):
    page = desk.open().page("Gates")
    desk.type_in(page, 0, "Blocks", "A2 > b")
    assert (desk.document.case.terminal.gates[0].blocks, desk.document.analysis.score.violations) == (
        (Block("A2", "B"),),
        2,
    )
    desk.type_in(page, 1, "Gate", "Stand 2")
    assert desk.gates[1] == "Stand 2"
    desk.type_in(page, 0, "Blocks", "nowhere")
    assert "names 'nowhere'" in desk.message
    page.view.selectAll()
    desk.type_in(page, 0, "Size", "f")
    assert {gate.size for gate in desk.document.case.terminal.gates} == {"F"}
    desk.document.undo_stack.setIndex(0)
    assert desk.document.case == small_day().case


@pytest.mark.parametrize(
    ("name", "title", "text", "read", "value"),
    [
        ("Closures", "Until", "11:30", lambda case: case.closures[0].end, at("11:30")),
        ("Preferences", "Gates or piers", "B, A2", lambda case: case.preferences[0].places, ("B", "A2")),
        ("Aircraft types", "Code", "A320", lambda case: case.traffic.size[0], 5),
        ("Walkways", "Metres", "12,5", lambda case: case.terminal.walkways[0].metres, 12.5),
        ("Distances", "B1", "160", lambda case: case.walking.between_min[2, 0], 2),
    ],
)
def test_every_other_table_is_edited_without_a_file(desk, name, title, text, read, value):
    page = desk.open().page(name)
    page.add()
    desk.type_in(page, 0, title, text)
    assert read(desk.document.case) == value


def test_a_new_terminal_from_a_few_numbers(desk):
    with desk.open().answering(lambda form: fill(form, gates="3", remote_stands="0")):
        desk.command("new_terminal")
    assert desk.document.case.terminal.names == ("A1", "A2", "A3", "B1", "B2", "B3")
    assert (desk.gates, desk.steps) == (["A1", "A2", "A1", "B1"], ["New terminal"])


def test_settings_change_the_live_score(desk):
    with desk.open().answering("OK"):
        desk.command("settings")
    assert desk.steps == []
    with desk.answering(lambda form: fill(form, buffer_min="25", a="20")):
        desk.command("settings")
    assert desk.document.analysis.score.violations == 1
    assert desk.document.analysis.score.conflict_min == pytest.approx(20 * 0.9476**20)


def test_the_slider_sets_alpha(desk):
    panel = desk.open().page("Optimise")
    QTest.keyClick(panel.slider, Qt.Key.Key_Home)
    press(panel, "Optimise")
    desk.wait(lambda: not panel.worker.running)
    assert (desk.document.case.settings.alpha, desk.gates) == (0, ["A1", "A2", "A1", "B1"])


def test_repair_lists_its_moves_before_making_them(desk):
    desk.open().drag("one", "B2")
    desk.choose("Place here anyway")
    desk.command("repair")
    press(proposal(desk), "Cancel")
    assert (desk.gates[0], desk.document.preview) == ("B2", None)
    desk.command("repair")
    assert proposal(desk).table.rows == [("XA11 / XA12", "05-15 08:00", "B2", "A1")]
    assert (desk.gates[0], desk.document.preview.score.violations) == ("B2", 0)
    press(proposal(desk), "Accept")
    assert (desk.gates[0], desk.steps[-1]) == ("A1", "Repair")


def test_a_newer_schedule_shows_what_changed_and_is_repaired_behind_the_now_line(desk, tmp_path):
    newer = delete_turns(change_turn(small_day().scenario, 0, departure=at("09:40")), [3])
    write_plan(newer.case, newer.plan, tmp_path / "newer.csv")
    with desk.open().answering(lambda form: fill(form, now="08:10")):
        desk.command("now")

    def review(dialog):
        rows = dialog.findChild(QAbstractItemView).rows
        assert [row[:2] for row in rows] == [("Retimed", "XA11 / XA12"), ("Cancelled", "XA41 / XA42")]
        press(dialog, "Update")

    with desk.answering(choose_file(tmp_path / "newer.csv"), review):
        desk.command("update")
    press(proposal(desk), "Accept")
    assert desk.gates == ["A1", "A2", "B1"]


def test_optimising_a_selection_or_with_few_changes_is_reviewed_first(desk):
    desk.window.filing.open_sample(SAMPLES[2])
    panel = desk.page("Optimise")
    before = desk.document.plan
    panel.max_changes.setValue(3)
    desk.command("optimise")
    assert len(proposal(desk).table.rows) == 3
    press(proposal(desk), "Cancel")
    panel.max_changes.setValue(0)
    panel.scope.setCurrentIndex(1)
    desk.document.select(range(20))
    desk.command("optimise")
    press(proposal(desk), "Accept")
    moved = desk.document.plan.moved_from(before)
    assert moved[:20].any()
    assert not moved[20:].any()


def test_a_point_of_the_frontier_is_previewed_and_then_adopted(desk):
    desk.open().command("tradeoff")
    page = desk.page("Trade-off")
    desk.wait(lambda: len(page.points) >= 3)
    press(page, "Stop")
    desk.wait(lambda: not page.worker.running)
    QTest.qWait(20)
    calmest = page.points[-1]
    spot = page.plot.mapFromScene(
        page.plot.getViewBox().mapViewToScene(
            QPointF(calmest.score.shown_transit_min, calmest.score.shown_conflict_min)
        )
    )
    QTest.mouseClick(page.plot.viewport(), LEFT, PLAIN, spot)
    assert (desk.document.preview.plan, desk.steps) == (calmest.plan, [])
    QTest.qWait(20)
    QTest.mouseClick(page.plot.viewport(), LEFT, PLAIN, spot)
    assert (desk.document.plan, desk.document.preview, len(desk.steps)) == (calmest.plan, None, 1)


def test_scenarios_are_duplicated_compared_and_switched(desk):
    with desk.open().answering(lambda form: fill(form, name="Main"), lambda form: fill(form, name="Calm")):
        desk.command("duplicate_scenario")
    desk.drag("one", "B1")
    desk.command("compare")
    dialog = desk.window.findChild(CompareDialog)
    assert dialog.scores.rows[0] == ("Expected conflict", "4.0 min", "0.0 min", "−4.0")
    assert dialog.moves.rows == [("XA11 / XA12", "05-15 08:00", "A1", "B1")]
    assert desk.document.compared == {"one"}
    press(dialog, "Close")
    QTest.keyClick(desk.window.scenarios, Qt.Key.Key_Up)
    assert (desk.gates[0], desk.document.compared) == ("A1", None)
    desk.command("delete_scenario")
    assert [scenario.name for scenario in desk.document.project.scenarios] == ["Calm"]


def test_the_history_goes_back_to_any_step(desk):
    desk.open().drag("one", "B1")
    desk.drag("two", "R1")
    desk.click_row(desk.page("History"), 1)
    assert desk.gates[:2] == ["B1", "A2"]


def test_changes_count_from_publishing(desk):
    desk.open().command("publish")
    desk.drag("one", "B1")
    assert desk.document.analysis.score.changes == 1
    assert desk.page("Turn").place.text() == "Gate B1 · published A1"


def test_the_map_shows_occupancy_and_transfers_and_shares_the_selection(desk):
    page = desk.open().page("Map")
    desk.click(desk.bar("one"))
    desk.wait(lambda: page.table.rows)
    assert (page.table.rows, len(page.flows)) == ([("to XA32", "A1", "9", "0.0")], 1)
    page.slider.setValue(at("08:45"))
    desk.wait(lambda: page.time.text() == "Fri 08:45 · 2 of 5 occupied")
    spot = page.plot.mapFromScene(page.plot.getViewBox().mapViewToScene(page.gates.points()[1].pos()))
    QTest.mouseClick(page.plot.viewport(), LEFT, PLAIN, spot)
    assert desk.document.selection == (1,)


def test_demand_is_set_against_capacity_by_size(desk):
    assert desk.open().page("Demand").table.rows == [
        ("All", "2", "Fri 08:30", "4", "–"),
        ("E and larger", "1", "Fri 12:00", "2", "–"),
    ]


def test_the_theme_layout_and_colouring_are_remembered(desk):
    desk.open().page("Gates")
    desk.window.set_theme("dark")
    desk.window.state.set(colouring="size")
    assert desk.gantt.viewport().grab().toImage().pixelColor(desk.over("B2", 601)).name() == theme.DARK.surface
    desk.window.close()
    theme.apply("light")
    other = Desk(desk.qtbot).open()
    assert (theme.colours(), other.window.state.colouring) == (theme.DARK, "size")
    assert (other.window.bottom.isVisible(), other.window.bottom.current) == (True, "Gates")
    other.leave()


def test_every_page_fits_a_small_screen_and_names_its_controls(desk):
    desk.window.filing.open_sample(SAMPLES[1])
    for name in (*desk.window.side.names, *desk.window.bottom.names):
        desk.page(name)
        assert (desk.window.width(), desk.window.height()) == (1366, 740)
    kinds = (QAbstractItemView, QAbstractSpinBox, QComboBox, QLineEdit, QSlider, QToolButton)
    controls = [
        widget for kind in kinds for widget in desk.window.findChildren(kind) if not isinstance(widget, QHeaderView)
    ]
    own = [
        w for w in controls if w.window() is desk.window and not isinstance(w.parent(), kinds) and not w.objectName()
    ]
    assert [w for w in own if not w.accessibleName() and not (isinstance(w, QToolButton) and w.text())] == []


@pytest.mark.parametrize(
    "case", [airport([], []), replace(small_day().case, turns=(), connections=()), airport(small_day().case.turns, [])]
)
def test_every_page_copes_with_nothing_to_show(desk, case):
    desk.open(Project((Scenario(case, Plan.empty(len(case.turns))),)))
    desk.command("select_all")
    for name in (*desk.window.side.names, *desk.window.bottom.names):
        assert desk.page(name).grab().width() > 0


def test_typed_values():
    clock = Clock()
    near = at("23:30")
    assert [read_time(text, clock, near) for text in ("0010", "11:15 pm", "2026-05-14 08:00", "")] == [
        at("24:10"),
        at("23:15"),
        at("08:00") - 1440,
        None,
    ]
    assert read_time("21:00", clock, at("08:00")) == at("21:00")
    assert read_list("Stand 4, A1/A2", ("Stand 4",)) == ("Stand 4", "A1", "A2")
    for read in (
        lambda: read_time("03/04/2026 08:00", clock, near),
        lambda: read_time("08:00Z", clock, near),
        lambda: read_number("1,250"),
    ):
        with pytest.raises(InputError, match=r"Write it|Give the"):
            read()


@pytest.mark.parametrize("word", ["any", "All", "*", "n/a"])
def test_a_word_for_no_restriction_typed_under_airlines_lifts_the_rule(desk, word):
    page = desk.open().page("Gates")
    desk.type_in(page, 0, "Airlines", "XB")
    assert desk.document.analysis.score.violations == 2
    desk.type_in(page, 0, "Airlines", word)
    assert desk.document.analysis.score.violations == 0
    assert desk.document.case.terminal.gates[0].airlines == ()
