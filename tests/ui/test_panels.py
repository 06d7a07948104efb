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
from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.editing.edits import change_turn, delete_turns
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.scoring.score import analyse
from gateplanner.samples import SAMPLES
from gateplanner.ui import theme
from gateplanner.ui.dialogs.compare import CompareDialog
from gateplanner.ui.dialogs.moves import MovesDialog, score_rows
from gateplanner.ui.text_input import read_list, read_number, read_time
from tests.airports import airport, at, turn
from tests.ui.driver import LEFT, PLAIN, WindowDriver, choose_file, fill, press, small_day


def proposal(driver):
    driver.wait(lambda: any(dialog.isVisible() for dialog in driver.window.findChildren(MovesDialog)))
    return next(dialog for dialog in driver.window.findChildren(MovesDialog) if dialog.isVisible())


def test_the_inspector_applies_a_better_gate_in_one_click_and_explains_the_others(driver):
    driver.open().click(driver.bar("one"))
    inspector = driver.page("Turn")
    assert inspector.best.rows[0] == ("B1", "−4.0", "+594")
    press(inspector, "Gates it cannot use (2)")
    driver.wait(inspector.forbidden.count)
    assert inspector.forbidden.item(0).text() == "A2: Overlaps XA21 / XA22"
    driver.click_row(inspector.best, 0)
    assert driver.gates[0] == "B1"


def test_the_turn_table_sorts_filters_and_shares_its_selection(driver):
    page = driver.open().page("Turns")
    page.view.sortByColumn(4, Qt.SortOrder.DescendingOrder)
    driver.click_row(page.view, 0)
    assert driver.document.selection == (3,)
    driver.click(driver.bar("two"))
    assert page.chosen == [1]
    QTest.keyClicks(page.filter, "a320 09:20")
    assert page.model.rows == [2]


def test_turns_are_retimed_and_edited_in_the_table(driver):
    page = driver.open().page("Turns")
    driver.type_in(page, 0, "Departure", "855")
    driver.type_in(page, 1, "Shift", "-15")
    driver.type_in(page, 2, "Pax in", "77")
    driver.type_in(page, 2, "Gate", "b1")
    one, two, three, _ = driver.document.case.turns
    assert (one.departure, two.arrival, two.departure, three.arriving_pax, driver.gates[2]) == (
        at("08:55"),
        at("08:15"),
        at("09:15"),
        77,
        "B1",
    )
    driver.type_in(page, 0, "Arrival", "half eight")
    assert driver.message.startswith("'half eight' is not a time")
    assert len(driver.steps) == 4


def test_turns_are_added_duplicated_and_deleted(driver):
    page = driver.open().page("Turns")

    def first_wrong(form):
        fill(form, arrival="14:00", departure="13:00")
        assert "does not depart after it arrives" in form.error.text()

    with driver.answering(first_wrong, lambda form: fill(form, departure="15:10", arrival_flight="XA99")):
        press(page, "Add")
    assert (driver.document.case.turns[4].departure, driver.document.selection) == (at("15:10"), (4,))
    press(page, "Duplicate")
    QTest.qWait(1)
    press(page, "Delete")
    assert driver.steps == ["Add XA99", "Duplicate XA99", "Delete XA99"]
    assert [turn.id for turn in driver.document.case.turns[4:]] == ["New1"]


def test_connections_are_edited(driver):
    page = driver.open().page("Connections")
    press(page, "Add")
    driver.type_in(page, 1, "To turn", "xa22")
    driver.type_in(page, 1, "Passengers", "30")
    assert [(link.to_turn, link.passengers) for link in driver.document.case.connections] == [("three", 9), ("two", 30)]


def test_gates_and_their_rules_are_edited_with_undo(driver):
    page = driver.open().page("Gates")
    driver.type_in(page, 0, "Blocks", "A2 > b")
    assert (driver.document.case.terminal.gates[0].blocks, driver.document.analysis.score.violations) == (
        (Block("A2", "B"),),
        2,
    )
    driver.type_in(page, 1, "Gate", "Stand 2")
    assert driver.gates[1] == "Stand 2"
    driver.type_in(page, 0, "Blocks", "nowhere")
    assert "names 'nowhere'" in driver.message
    page.view.selectAll()
    driver.type_in(page, 0, "Size", "f")
    assert {gate.size for gate in driver.document.case.terminal.gates} == {"F"}
    driver.document.undo_stack.setIndex(0)
    assert driver.document.case == small_day().case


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
def test_every_other_table_is_edited_without_a_file(driver, name, title, text, read, value):
    page = driver.open().page(name)
    page.add()
    driver.type_in(page, 0, title, text)
    assert read(driver.document.case) == value


def test_a_new_terminal_from_a_few_numbers(driver):
    with driver.open().answering(lambda form: fill(form, gates="3", remote_stands="0")):
        driver.command("new_terminal")
    assert driver.document.case.terminal.names == ("A1", "A2", "A3", "B1", "B2", "B3")
    assert (driver.gates, driver.steps) == (["A1", "A2", "A1", "B1"], ["New terminal"])


def test_settings_change_the_live_score(driver):
    with driver.open().answering("OK"):
        driver.command("settings")
    assert driver.steps == []
    with driver.answering(lambda form: fill(form, buffer_min="25", a="20")):
        driver.command("settings")
    assert driver.document.analysis.score.violations == 1
    assert driver.document.analysis.score.conflict_min == pytest.approx(20 * 0.9476**20)


def test_the_slider_sets_alpha(driver):
    panel = driver.open().page("Optimise")
    assert not panel.balance.slider.isVisible()
    QTest.keyClick(panel.balance.own, Qt.Key.Key_Space)
    QTest.keyClick(panel.balance.slider, Qt.Key.Key_Home)
    press(panel, "Optimise")
    driver.wait(lambda: not panel.worker.running)
    assert (driver.document.case.settings.alpha, driver.gates) == (0, ["A1", "A2", "A1", "B1"])


def test_repair_lists_its_moves_before_making_them(driver):
    driver.open().drag("one", "B2")
    driver.choose("Place here anyway")
    driver.command("repair")
    press(proposal(driver), "Discard")
    assert (driver.gates[0], driver.document.preview) == ("B2", None)
    driver.command("repair")
    assert proposal(driver).table.rows == [("XA11 / XA12", "05-15 08:00", "B2", "A1")]
    assert (driver.gates[0], driver.document.preview.score.violations) == ("B2", 0)
    press(proposal(driver), "Accept")
    assert (driver.gates[0], driver.steps[-1]) == ("A1", "Repair")


@pytest.mark.parametrize("command", ["repair", "optimise"])
def test_a_search_warns_of_an_unknown_aircraft_that_it_moves_to_a_smaller_stand(driver, command):
    turns = [turn("heavy", "08:00", "09:00"), turn("wide", "08:00", "09:00", aircraft="B789")]
    case = airport(turns, [Gate("A1", size="E"), Gate("A2", size="C")]).with_settings(unknown_size="B")
    driver.open(Project((Scenario(case, Plan.of([0, 0])),)))
    if command == "repair":
        driver.command("repair")
        advice = proposal(driver).advice
    else:
        panel = driver.page("Optimise")
        press(panel, "Optimise")
        driver.wait(lambda: not panel.worker.running)
        advice = panel.outcome.advice
    assert advice.isVisible()
    assert advice.text() == "Check the fit of 1 aircraft of unknown size on a smaller stand: heavy."


def test_a_figure_that_no_plan_has_is_not_compared():
    score = analyse(airport([turn("a", "08:00", "09:00")], ["A1"]), Plan.of([0])).score
    assert [row[0] for row in score_rows(score, score)] == ["Expected conflict", "Ungated", "Rules broken"]


def test_a_newer_schedule_shows_what_changed_and_is_repaired_behind_the_now_line(driver, tmp_path):
    newer = delete_turns(change_turn(small_day().scenario, 0, departure=at("09:40")), [3])
    write_plan(newer.case, newer.plan, tmp_path / "newer.csv")
    with driver.open().answering(lambda form: fill(form, now="08:10")):
        driver.command("now")

    def review(dialog):
        rows = dialog.findChild(QAbstractItemView).rows
        assert [row[:2] for row in rows] == [("Retimed", "XA11 / XA12"), ("Cancelled", "XA41 / XA42")]
        press(dialog, "Update")

    with driver.answering(choose_file(tmp_path / "newer.csv"), review):
        driver.command("update")
    press(proposal(driver), "Accept")
    assert driver.gates == ["A1", "A2", "B1"]


def test_an_update_without_dates_is_of_the_open_day(driver, tmp_path):
    (tmp_path / "newer.csv").write_text("Arrival flight,Departure flight,STA,STD\nXA11,XA12,08:00,09:40\n")
    driver.open()
    kinds = []

    def review(dialog):
        kinds.extend(row[0] for row in dialog.findChild(QAbstractItemView).rows)
        dialog.reject()

    with driver.answering(choose_file(tmp_path / "newer.csv"), "List the differences", review):
        driver.command("update")
    assert kinds == ["Retimed", "Cancelled", "Cancelled", "Cancelled"]


def test_an_update_keeps_the_plan_that_arrived_while_it_was_reviewed(driver, tmp_path):
    newer = delete_turns(small_day().scenario, [3])
    write_plan(newer.case, newer.plan, tmp_path / "newer.csv")
    document = driver.open().document

    def review(dialog):
        document.edit("Pin", plan=document.plan.with_pins([0], True))
        press(dialog, "Update")

    with driver.answering(choose_file(tmp_path / "newer.csv"), review):
        driver.command("update")
    assert document.plan.pinned.tolist() == [True, False, False]


def test_optimising_a_selection_or_with_few_changes_is_reviewed_first(driver):
    driver.window.file_commands.open_sample(SAMPLES[2])
    panel = driver.page("Optimise")
    before = driver.document.plan
    panel.most_moves.setValue(3)
    driver.command("optimise")
    assert len(proposal(driver).table.rows) == 3
    press(proposal(driver), "Discard")
    panel.most_moves.setValue(0)
    panel.scope.setCurrentIndex(1)
    driver.document.select(range(20))
    driver.command("optimise")
    press(proposal(driver), "Accept")
    moved = driver.document.plan.moved_from(before)
    assert moved[:20].any()
    assert not moved[20:].any()


def test_a_point_of_the_frontier_is_previewed_and_then_adopted(driver):
    driver.open().command("tradeoff")
    page = driver.page("Trade-off")
    driver.wait(lambda: len(page.points) >= 3)
    press(page, "Stop")
    driver.wait(lambda: not page.worker.running)
    QTest.qWait(20)
    calmest = page.points[-1]
    spot = page.plot.mapFromScene(
        page.plot.getViewBox().mapViewToScene(
            QPointF(calmest.score.shown_transit_min, calmest.score.shown_conflict_min)
        )
    )
    QTest.mouseClick(page.plot.viewport(), LEFT, PLAIN, spot)
    assert (driver.document.preview.plan, driver.steps) == (calmest.plan, [])
    QTest.qWait(20)
    QTest.mouseClick(page.plot.viewport(), LEFT, PLAIN, spot)
    assert (driver.document.plan, driver.document.preview, len(driver.steps)) == (calmest.plan, None, 1)


def test_scenarios_are_duplicated_compared_and_switched(driver):
    with driver.open().answering(lambda form: fill(form, name="Main"), lambda form: fill(form, name="Calm")):
        driver.command("duplicate_scenario")
    driver.drag("one", "B1")
    driver.command("compare")
    dialog = driver.window.findChild(CompareDialog)
    assert dialog.scores.rows[0] == ("Expected conflict", "4.0 min", "0.0 min", "−4.0")
    assert dialog.moves.rows == [("XA11 / XA12", "05-15 08:00", "A1", "B1")]
    assert driver.document.compared == {"one"}
    press(dialog, "Close")
    QTest.keyClick(driver.window.scenario_chooser, Qt.Key.Key_Up)
    assert (driver.gates[0], driver.document.compared) == ("A1", None)
    driver.command("delete_scenario")
    assert [scenario.name for scenario in driver.document.project.scenarios] == ["Calm"]


def test_the_history_goes_back_to_any_step(driver):
    driver.open().drag("one", "B1")
    driver.drag("two", "R1")
    driver.click_row(driver.page("History"), 1)
    assert driver.gates[:2] == ["B1", "A2"]


def test_changes_count_from_publishing(driver):
    driver.open().command("publish")
    driver.drag("one", "B1")
    assert driver.document.analysis.score.changes == 1
    assert driver.page("Turn").place.text() == "Gate B1 · published A1"


def test_demand_is_set_against_capacity_by_size(driver):
    assert driver.open().page("Demand").table.rows == [
        ("All", "2", "Fri 08:30", "4", "–"),
        ("E and larger", "1", "Fri 12:00", "2", "–"),
    ]


def test_the_theme_layout_and_colouring_are_remembered(driver):
    driver.open().page("Gates")
    themes = driver.window.menus["Theme"]
    themes.aboutToShow.emit()
    next(action for action in themes.actions() if action.text() == "Dark").trigger()
    driver.window.state.set(colouring="size")
    assert driver.gantt.viewport().grab().toImage().pixelColor(driver.over("B2", 601)).name() == theme.DARK.surface
    driver.window.close()
    theme.apply("light")
    other = WindowDriver(driver.qtbot).open()
    assert (theme.colours(), other.window.state.colouring) == (theme.DARK, "size")
    assert (other.window.bottom.isVisible(), other.window.bottom.current) == (True, "Gates")
    other.leave()


def test_every_page_fits_a_small_screen_and_names_its_controls(driver):
    driver.window.file_commands.open_sample(SAMPLES[1])
    for name in (*driver.window.side.names, *driver.window.bottom.names):
        driver.page(name)
        assert (driver.window.width(), driver.window.height()) == (1366, 740)
    kinds = (QAbstractItemView, QAbstractSpinBox, QComboBox, QLineEdit, QSlider, QToolButton)
    controls = [
        widget for kind in kinds for widget in driver.window.findChildren(kind) if not isinstance(widget, QHeaderView)
    ]
    own = [
        widget
        for widget in controls
        if widget.window() is driver.window and not isinstance(widget.parent(), kinds) and not widget.objectName()
    ]
    assert [
        widget
        for widget in own
        if not widget.accessibleName() and not (isinstance(widget, QToolButton) and widget.text())
    ] == []


@pytest.mark.parametrize(
    "case", [airport([], []), replace(small_day().case, turns=(), connections=()), airport(small_day().case.turns, [])]
)
def test_every_page_copes_with_nothing_to_show(driver, case):
    driver.open(Project((Scenario(case, Plan.empty(len(case.turns))),)))
    driver.command("select_all")
    for name in (*driver.window.side.names, *driver.window.bottom.names):
        assert driver.page(name).grab().width() > 0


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
def test_a_word_for_no_restriction_typed_under_airlines_lifts_the_rule(driver, word):
    page = driver.open().page("Gates")
    driver.type_in(page, 0, "Airlines", "XB")
    assert driver.document.analysis.score.violations == 2
    driver.type_in(page, 0, "Airlines", word)
    assert driver.document.analysis.score.violations == 0
    assert driver.document.case.terminal.gates[0].airlines == ()


@pytest.mark.parametrize(
    ("answer", "status"), [("Discard", "The proposed moves were not made."), ("Accept", "Moved 1")]
)
def test_the_optimise_tab_describes_proposed_moves_only_if_they_are_made(driver, answer, status):
    case = airport([turn("one", "08:00", "09:00"), turn("two", "09:20", "10:00")], ["A1", "A2"])
    panel = driver.open(Project((Scenario(case, Plan.of([0, 0])),))).page("Optimise")
    panel.most_moves.setValue(1)
    press(panel, "Optimise")
    driver.wait(lambda: not panel.worker.running)
    assert panel.status.text().startswith("Proposed 1 move")
    press(proposal(driver), answer)
    assert panel.status.text().startswith(status)
    assert panel.outcome.trade.isVisible() == panel.outcome.table.isVisible() == (answer == "Accept")
