"""Stating rules in the window, and seeing them at work."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest

from gateplanner.model.airport.conditions import SUBJECTS, Condition
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.usual_size import UsualSize
from gateplanner.model.editing.edits import change_turn
from gateplanner.model.project import Project
from gateplanner.ui.airport.condition_row import ConditionRow, Vocabulary
from gateplanner.ui.dialogs.compare import CompareDialog
from gateplanner.ui.gantt.tooltips import tooltip_at, turn_facts
from tests.airports import at
from tests.ui.driver import LEFT, PLAIN, press, small_day

NARROW = (Condition("size", ("C",)),)


def day_with(**changes):
    project = small_day()
    return project.with_scenario(replace(project.scenario, case=project.case.with_airport(**changes)))


def tick(box):
    QTest.mouseClick(box, LEFT, PLAIN, QPoint(6, box.height() // 2))


def tip_at(driver, gate, hhmm):
    frame = driver.gantt.frame
    return tooltip_at(frame, driver.document, QPointF(driver.over(gate, frame.x(at(hhmm)))))


def cell(page, row, title, role=Qt.ItemDataRole.DisplayRole):
    return page.model.index(row, [column.title for column in page.model.columns].index(title)).data(role)


def test_a_rule_is_built_from_lists_and_shown_as_a_sentence(driver):
    def build(dialog):
        assert not dialog.ok.isEnabled()
        dialog.scope.setCurrentText("an arrival")
        picker = dialog.conditions[0].picker
        press(picker, "Choose")
        QTest.mouseClick(picker.list.viewport(), LEFT, PLAIN, picker.list.visualItemRect(picker.list.item(0)).center())
        picker.menu.close()
        press(dialog, "Add a condition")
        dialog.conditions[1].subject.setCurrentText("time of day")
        QTest.keyClicks(dialog.conditions[1].high, "09:00")
        dialog.mode.setCurrentText("must not use")
        tick(dialog.places.piers["A"])
        assert dialog.sentence.text() == (
            "If an arrival's airline is XA and its time of day is 09:00 or earlier, it must not use pier A."
        )
        assert dialog.reach.text().endswith("and 2 stands. The plan breaks it for 2 turns.")
        QTest.keyClicks(dialog.name, "Early <b>birds")
        press(dialog, "OK")

    page = driver.open().page("Rules")
    with driver.answering(build):
        press(page, "Add a rule")
    assert [cell(page, 0, title) for title in ("Name", "Turns", "Stands", "Broken")] == ["Early <b>birds", *"222"]
    problems = driver.page("Problems").list
    assert problems.item(0).text().startswith("Early <b>birds (")
    assert problems.item(1).text() == "A1 08:00 · XA11 / XA12\nIt must not use pier A"
    driver.click_row(page.view, 0, 2)
    assert (driver.document.selection, driver.window.state.found_gates) == ((0, 1), {0, 1})


@pytest.mark.parametrize("subject", SUBJECTS)
def test_a_condition_about_any_subject_comes_back_from_its_row_unchanged(qtbot, subject):
    case = change_turn(small_day().scenario, 0, extra=(("Handler", "Swift, North"),)).case
    vocabulary = Vocabulary(case.airport, case.schedule)
    header = "Handler" if subject == "column" else ""
    ends = {"number": ("30", "36.5"), "time": ("22:00", "06:00"), "date": ("2026-06-01", "")}
    if kind := ends.get(SUBJECTS[subject].kind):
        condition = Condition(subject, (), *kind, negated=True)
    else:
        condition = Condition(subject, tuple(vocabulary.values(subject, header)) or ("X Y",), column=header)
    row = ConditionRow(vocabulary, condition)
    qtbot.addWidget(row)
    assert row.condition() == condition
    assert vocabulary.values("column", "Handler") == {"SWIFT, NORTH": "SWIFT, NORTH"}


def test_rules_are_switched_duplicated_edited_filtered_and_deleted(driver):
    rule = StandRule("Narrow at B", "must", ("B1",), NARROW, evidence="412 of 415 arrivals", learned_as="narrow")
    page = driver.open(day_with(rules=(rule,))).page("Rules")
    assert (cell(page, 0, "Evidence"), driver.document.analysis.score.violations) == ("412 of 415 arrivals", 3)
    switch = page.view.visualRect(page.model.index(0, 0))
    QTest.mouseClick(page.view.viewport(), LEFT, PLAIN, QPoint(switch.left() + 9, switch.center().y()))
    QTest.qWait(1)
    assert driver.document.analysis.score.violations == 0

    def soften(dialog):
        dialog.mode.setCurrentText("should use")
        press(dialog, "OK")

    driver.click_row(page.view, 0, 2)
    press(page, "Duplicate")
    with driver.answering(soften):
        press(page, "Edit")
    QTest.keyClicks(page.filter, "must")
    driver.click_row(page.view, 0, 2)
    press(page, "Delete")
    assert driver.document.case.airport.rules == (StandRule("Narrow at B 2", "should", ("B1",), NARROW, enabled=False),)


def test_a_pair_of_stands_casts_a_shadow_that_names_its_rule(driver):
    def choose(form):
        for key, text in (("gate", "B1"), ("other", "B2"), ("above", "an aircraft above size C")):
            form.fields[key].widget.setCurrentText(text)
        press(form, "OK")

    def shade():
        QTest.qWait(1)
        point = driver.over("B2", driver.gantt.frame.x(at("15:10")))
        return driver.gantt.viewport().grab().toImage().pixelColor(point)

    page = driver.open().page("Rules")
    before = shade()
    with driver.answering(choose):
        press(page, "Add a pair of stands")
    assert driver.document.case.airport.exclusions == (Exclusion("B1 and B2", "B1", "B2", "C"),)
    assert tip_at(driver, "B2", "14:00") == "B2 is blocked 12:00–17:00 by XA41 / XA42 at B1\nRule: “B1 and B2”"
    assert shade() != before


def test_the_drag_preview_names_hard_and_soft_rules(driver):
    rules = (StandRule("No buses", "must not", ("R1",)), StandRule("Narrow at A", "should", ("A",), NARROW))
    start = driver.open(day_with(rules=rules)).bar("two")
    driver.hold(start, driver.over("B1", start.x()))
    soft = driver.gantt.drag.verdict(2)
    assert (soft.allowed, soft.caution) == (True, "“Narrow at A”: it should use pier A")
    assert driver.gantt.drag.verdict(4).reason.startswith("“No buses”")
    driver.release(driver.over("B1", start.x()))
    assert "“Narrow at A”" in driver.page("Turn").wishes.text()


def test_optimise_and_repair_say_which_rule_to_ease(driver):
    panel = driver.open(day_with(rules=(StandRule("One gate", "must", ("A1",), NARROW),))).page("Optimise")
    press(panel, "Optimise")
    driver.wait(lambda: not panel.worker.running)
    advice = (
        "No stand was found for 1 turn. It would fit at A2 but for the rule “One gate”. Edit the rule "
        "under Airport > Rules to allow that, or move it there anyway and pin it along with any turn in the way. "
        "Remote stands would make room, but "
        "the rules keep most aircraft off R1."
    )
    assert (panel.outcome.advice.isVisible(), panel.outcome.advice.text()) == (True, advice)
    driver.command("repair")
    driver.wait(lambda: driver.message.endswith(advice))


def test_a_standing_closure_is_entered_in_its_table_and_drawn(driver):
    dock = driver.open().window.bottom
    assert not dock.tabs.isTabVisible(dock.names.index("Standing closures"))
    driver.command("standing")
    page = driver.page("Standing closures")
    press(page, "Add")
    for title, text in (("Gates or piers", "A"), ("Each day from", "13:00"), ("Until", "15:00"), ("Reason", "Paint")):
        driver.type_in(page, 0, title, text)
    assert tip_at(driver, "A2", "14:00") == "Closed 2026-05-15 13:00 to 2026-05-15 15:00\nPaint"


def test_a_gate_that_is_not_in_use_has_a_row_only_while_an_aircraft_stands_there(driver):
    terminal = small_day().case.terminal
    gates = tuple(replace(gate, in_use=gate.name not in ("A2", "B2")) for gate in terminal.gates)
    driver.open(day_with(terminal=replace(terminal, gates=gates)))
    assert list(driver.gantt.scene.row_of) == [0, 1, 2, 4]
    driver.drag("two", "B1")
    assert list(driver.gantt.scene.row_of) == [0, 2, 4]


def test_limits_typed_for_a_gate_and_a_type_are_applied(driver):
    driver.type_in(driver.open().page("Gates"), 1, "Wingspan, m", "35")
    assert driver.document.analysis.score.violations == 1
    types = driver.page("Aircraft types")
    press(types, "Add")
    for title, text in (("Size", "C"), ("Wingspan, m", "34.1"), ("Code", "A320")):
        driver.type_in(types, 0, title, text)
    assert driver.document.analysis.score.violations == 0


def test_a_derived_sector_is_shown_as_implied_and_follows_the_sectors_table(driver):
    project = day_with(code="JFK")
    scenario = change_turn(project.scenario, 0, origin="LHR", arrival_terminal="A", estimated_arrival=at("08:12"))
    turns = driver.open(project.with_scenario(scenario)).page("Turns")
    assert (cell(turns, 0, "In sector"), cell(turns, 0, "In sector", Qt.ItemDataRole.EditRole)) == ("I", "")
    assert turn_facts(driver.document.case, 0)[0] == (
        "Arrives Fri 08:00 XA11 from LHR (international, implied) · terminal A · estimated 08:12"
    )
    driver.type_in(driver.page("Sectors"), 1, "Airports", "lhr")
    assert cell(driver.page("Turns"), 0, "In sector") == "D"


def test_comparing_scenarios_says_that_their_rules_differ(driver):
    day = small_day().scenario
    ruled = replace(day, name="Ruled", case=day.case.with_airport(rules=(StandRule("Pier A", "should", ("A",)),)))
    driver.open(Project((day, ruled))).command("compare")
    assert driver.window.findChild(CompareDialog).differs.text() == "They also differ: 1 rule added."


def test_a_flight_number_typed_with_a_space_is_one_value(qtbot):
    case = small_day().case
    condition_row = ConditionRow(Vocabulary(case.airport, case.schedule), Condition("flight", ("XA11",)))
    qtbot.addWidget(condition_row)
    QTest.keyClicks(condition_row.picker.text, ", xb 7 B6 12A; 15")
    assert condition_row.condition().values == ("XA11", "XB7", "B612A", "15")


def test_a_usual_size_is_entered_in_its_table_and_applied(driver):
    project = small_day()
    driver.open(project.with_scenario(change_turn(project.scenario, 0, aircraft="")))
    assert driver.document.analysis.score.violations == 1
    driver.command("usual_sizes")
    page = driver.page("Usual sizes")
    driver.document.select([0])
    press(page, "Add")
    assert [cell(page, 0, title) for title in ("Airline", "Size", "Flight numbers")] == ["XA", "E", "XA11, XA12"]
    for title, text in (("Size", "c"), ("Flight numbers", "xa 11")):
        driver.type_in(page, 0, title, text)
    assert driver.document.case.airport.usual_sizes == (UsualSize("XA", "C", flights=("XA11",)),)
    assert driver.document.analysis.score.violations == 0
    assert "usually size C" in " ".join(turn_facts(driver.document.case, 0))


def test_a_new_usual_size_changes_no_size_until_it_is_edited_and_then_counts(driver):
    learned = (UsualSize("XA", "B"), UsualSize("XA", "C", ("LHR",), ("XA11", "XA12", "XA99"), "D"))
    project = day_with(usual_sizes=learned)
    scenario = change_turn(project.scenario, 0, aircraft="", origin="LHR", destination="LHR")
    driver.open(project.with_scenario(change_turn(scenario, 1, aircraft=""))).command("usual_sizes")
    page = driver.page("Usual sizes")
    sizes = driver.document.case.traffic.size.tolist()
    press(page, "Add")
    driver.document.select([0])
    press(page, "Add")
    assert driver.document.case.traffic.size.tolist() == sizes
    entries = driver.document.case.airport.usual_sizes
    assert (entries[1].flights, entries[3]) == (("XA99",), replace(learned[1], flights=("XA11", "XA12")))
    driver.type_in(page, 3, "Size", "B")
    assert driver.document.case.traffic.size.tolist() == [sizes[0] - 1, *sizes[1:]]


def test_a_new_preference_is_for_the_selected_turn_or_for_nobody(driver):
    page = driver.open().page("Preferences")
    press(page, "Add")
    driver.document.select([3])
    press(page, "Add")
    added = [(entry.airline, entry.places) for entry in driver.document.case.airport.preferences]
    assert added == [("NEW", ("A",)), ("XA", ("B",))]
