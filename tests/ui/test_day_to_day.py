"""What a planner meets who works at one airport day after day, on a small screen."""

from collections import Counter
from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit

from gateplanner import Plan, Project, Scenario
from gateplanner.files import load, read_airport, save_airport
from gateplanner.model.airport.airport import LearningRecord
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.scoring.figures import BROKEN, CONFLICT
from gateplanner.samples import sample_path
from gateplanner.ui.airport.differences import differences, differences_text
from gateplanner.ui.importing.days import DaysDialog, Survey
from tests.airports import airport, turn
from tests.files.samples import put
from tests.ui.driver import press, small_day
from tests.ui.test_panels import proposal

ONLY_B = StandRule("XA at B", "must", ("B",), (Condition("airline", ("XA",)),))
HEADER = "arrival_flight,arrival,departure_flight,departure,registration,gate\n"


def open_at_saved_airport(driver, tmp_path):
    project = small_day()
    case = replace(project.case, airport=save_airport(project.case.airport, tmp_path / "Small.airport"))
    driver.open(project.with_scenario(replace(project.scenario, case=case)))


def change_airport(driver, **changes):
    driver.document.edit("Change the airport", case=driver.document.case.with_airport(**changes))


def schedule_on(tmp_path, *days):
    rows = (f"XA1,2026-05-{day} 08:00,XA2,2026-05-{day} 09:00,G-ONE,A1\n" for day in days)
    return put(tmp_path, "days.csv", HEADER + "".join(rows))


def test_a_new_rule_is_offered_to_the_airport_file_until_it_is_there(driver, tmp_path):
    open_at_saved_airport(driver, tmp_path)
    bar = driver.window.unsaved_airport
    change_airport(driver, settings=replace(driver.document.case.settings, buffer_min=7))
    assert not bar.isVisible()
    change_airport(driver, rules=(ONLY_B,))
    driver.window.file_commands.saving.save_to(tmp_path / "day.gateplan")
    assert (bar.isVisible(), bar.text.text()) == (True, "Not yet in Small.airport, for other days: 1 rule added.")
    press(bar, "Save airport")
    assert (bar.isVisible(), read_airport(tmp_path / "Small.airport").rules) == (False, (ONLY_B,))


def test_an_offer_that_was_passed_over_comes_back_with_the_next_change(driver, tmp_path):
    open_at_saved_airport(driver, tmp_path)
    bar = driver.window.unsaved_airport
    change_airport(driver, rules=(ONLY_B,))
    press(bar, "Not now")
    driver.command("undo")
    driver.command("redo")
    assert not bar.isVisible()
    change_airport(driver, rules=(ONLY_B, replace(ONLY_B, name="Again")))
    assert bar.isVisible()


def test_a_stray_stand_is_no_change_to_the_rules_that_leave_it_out():
    airport = replace(small_day().case.airport, rules=(replace(ONLY_B, places=("B1", "B2")),))
    gates = (*airport.terminal.gates, Gate("B3", in_use=False))
    larger = replace(airport, terminal=replace(airport.terminal, gates=gates))
    assert differences_text(differences(airport, larger)) == "1 stand added"


def test_a_map_is_a_difference_between_airports():
    mapped = load(sample_path("three-piers")).case.airport
    assert differences_text(differences(replace(mapped, map=None), mapped)) == "changes to the map"


def test_the_next_day_suggests_the_schedule_that_was_opened_last(driver, tmp_path):
    open_at_saved_airport(driver, tmp_path)
    with driver.answering("Open the day"):
        driver.drop(schedule_on(tmp_path, 15, 16))
    driver.window.file_commands.saving.save_to(tmp_path / "day.gateplan")

    def read_name(dialog):
        assert dialog.findChild(QLineEdit, "fileNameEdit").text() == "days.csv"
        dialog.reject()

    with driver.answering(read_name):
        driver.command("open_day")


def test_the_day_to_plan_can_be_typed(driver, tmp_path):
    def type_day(dialog):
        dialog.day.selectAll()
        QTest.keyClicks(dialog.day, "21")
        press(dialog, "Open the day")

    open_at_saved_airport(driver, tmp_path)
    with driver.answering(type_day):
        driver.drop(schedule_on(tmp_path, 19, 21))
    case = driver.document.case
    assert [case.clock.day(turn.arrival) for turn in case.turns] == [date(2026, 5, 21)]


def test_an_airline_keeps_its_colour_whoever_flies_most_that_day(driver):
    project = small_day()
    keys = []
    for airlines in (("XA", "XA", "XA", "XB"), ("XB", "XB", "XB", "XA")):
        turns = tuple(replace(turn, airline=name) for turn, name in zip(project.case.turns, airlines, strict=True))
        case = replace(project.case, turns=turns).with_airport(learned=LearningRecord(airlines=("XA", "XB")))
        driver.open(project.with_scenario(replace(project.scenario, case=case)))
        keys.append(dict(driver.gantt.colouring.key))
    assert keys[0] == keys[1]
    assert keys[0]["XA"] != keys[0]["XB"]


def test_a_drag_is_compared_with_the_plan_and_not_with_what_was_opened(driver):
    strip = driver.open().window.score_strip
    driver.drag("three", "B1")
    assert strip.tiles[CONFLICT].change.text() == "▼ −3.9"
    start = driver.bar("three")
    driver.hold(start, driver.over("A1", start.x()))
    assert (strip.tiles[CONFLICT].change.text(), strip.tiles[BROKEN].change.text()) == ("▲ +3.9", "")
    driver.release(driver.over("A1", start.x()))


def test_a_long_note_does_not_make_the_strip_taller(driver):
    strip = driver.open().window.score_strip
    height = strip.height()
    strip.status.setText("A long note " * 40)
    QTest.qWait(1)
    assert strip.height() == height


def test_a_new_rule_is_scrolled_into_view(driver):
    driver.open()
    change_airport(driver, rules=tuple(replace(ONLY_B, name=f"Rule {number}") for number in range(30)))
    page = driver.page("Rules")

    def state_rule(dialog):
        assert dialog.sentence.text() == "Choose or type the airline that the rule is about."
        QTest.keyClicks(dialog.conditions[0].picker.text, "XA")
        press(dialog, "All of B")
        press(dialog, "OK")

    with driver.answering(state_rule):
        page.add()
    QApplication.processEvents()
    assert page.view.rowViewportPosition(30) + page.view.rowHeight(30) <= page.view.viewport().height()


def test_the_room_that_an_enlarged_map_took_goes_back_to_the_gantt(driver):
    driver.open().page("Map")
    bottom = driver.window.bottom
    bottom.set_tall(True)
    QTest.qWait(1)
    assert bottom.height() > driver.window.height() / 2
    bottom.hide()
    driver.page("Turns")
    QTest.qWait(1)
    assert bottom.height() < driver.window.height() / 2


def advice_after_optimising(driver, project, case):
    """The project's plan is taken as published."""
    plan = replace(project.plan, published=project.plan.gates)
    driver.open(project.with_scenario(replace(project.scenario, case=case, plan=plan)))
    panel = driver.page("Optimise")
    panel.seconds.setValue(1)
    driver.command("optimise")
    return proposal(driver).advice.text()


def test_a_search_that_takes_most_turns_from_their_published_gates_says_how_to_move_fewer(driver):
    project = small_day()
    case = project.case.with_airport(rules=(replace(ONLY_B, places=("B1", "R1")),))
    advice = advice_after_optimising(driver, project, case)
    assert advice.startswith("3 of 4 turns would be off their published gate. For fewer changes")


def test_it_says_so_too_where_a_turn_stays_ungated(driver):
    project = small_day()
    case = project.case.with_airport(rules=(replace(ONLY_B, places=("B1", "R1")),))
    case = case.with_schedule(turns=(*case.turns[:3], replace(case.turns[3], aircraft="A388")))
    gates = tuple(replace(gate, size=gate.size or "E") for gate in case.terminal.gates)
    case = case.with_airport(terminal=replace(case.terminal, gates=gates))
    advice = advice_after_optimising(driver, project, case)
    ungated, upheaval = advice.split("\n")
    assert ungated.startswith("No stand was found for 1 turn.")
    assert "would be off their published gate. For fewer changes" in upheaval


def test_published_gates_are_kept_against_small_gains_until_the_tick_is_taken_off(driver):
    turns = [turn("few", "08:00", "09:00", terminating_pax=10, originating_pax=10, arrival_terminal="A")]
    case = airport(turns, [Gate("A1", security_m=80), Gate("A2", security_m=400)])
    panel = driver.open(Project((Scenario(case, Plan.of([1])),))).page("Optimise")
    assert panel.keep_published.isHidden()
    driver.document.edit("Publish", plan=driver.document.plan.publish())
    assert panel.keep_published.isVisible()
    for gate in (1, 0):
        driver.command("optimise")
        driver.wait(lambda: not panel.worker.running)
        if gate == 0:
            press(proposal(driver), "Accept")
        assert driver.document.plan.gate.tolist() == [gate]
        panel.keep_published.click()


def test_enter_opens_a_typed_day_even_where_learning_is_offered_first(qtbot):
    days = [date(2026, 5, number) for number in (19, 20, 21)]
    survey = Survey(Counter(dict.fromkeys(days, 50)), frozenset({"A1"}))
    dialog = DaysDialog(None, "history.csv", survey, None, learning="first")
    qtbot.addWidget(dialog)
    dialog.show()
    dialog.day.setFocus()
    dialog.day.selectAll()
    QTest.keyClicks(dialog.day, "21")
    QTest.keyClick(dialog.day, Qt.Key.Key_Return)
    assert dialog.result() == dialog.DialogCode.Accepted
    assert dialog.answer() == {"date": days[2], "days": 1}


@pytest.mark.parametrize(
    ("typed", "day"),
    [
        *((text, date(2020, 3, 2)) for text in ("2 Mar 2020", "2 mar", "02 March 2020", "2020-03-02")),
        ("30 Mar 2020", date(2020, 3, 30)),
        *((text, None) for text in ("30", "02.03.2020", "2 Mar 20", "")),
    ],
)
def test_a_typed_day_is_that_day_or_none(qtbot, typed, day):
    days = [date(2020, 2, 9), date(2020, 3, 2), date(2020, 3, 30)]
    dialog = DaysDialog(None, "history.csv", Survey(Counter(dict.fromkeys(days, 50))), None)
    qtbot.addWidget(dialog)
    dialog.day.clear()
    QTest.keyClicks(dialog.day, typed)
    assert (dialog.day.chosen, dialog.proceed.isEnabled()) == (day, day is not None)


@pytest.mark.parametrize(("wanted", "is_missing"), [(date(2020, 3, 11), True), (date(2020, 3, 10), False)])
def test_a_file_that_lacks_the_next_day_says_so(qtbot, wanted, is_missing):
    survey = Survey(Counter({date(2020, 3, 9): 50, date(2020, 3, 10): 50}))
    dialog = DaysDialog(None, "history.csv", survey, wanted)
    qtbot.addWidget(dialog)
    assert dialog.explanation.text().endswith("11 Mar 2020 is not among them.") == is_missing
