"""From a month of flights to a plan that the airport would fly, and the airport as a document."""

from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from gateplanner.files import load, read_airport, save_airport, save_project
from gateplanner.model.airport.airport import LearningRecord
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.errors import InputError
from gateplanner.samples import sample_path
from gateplanner.ui.airport.library import airports_folder
from gateplanner.ui.text_input import read_stand_names
from tests.airports import shared
from tests.files.samples import put
from tests.ui.driver import CTRL, LEFT, PLAIN, WindowDriver, choose_file, fill, press, small_day
from tests.ui.test_panels import proposal

HISTORY = sample_path("history") / "history.csv"
NEXT_DAY = sample_path("history") / "next-day.csv"
ONLY_B = StandRule("XA at B", "must", ("B",), (Condition("airline", ("XA",)),))
TWO_DAYS = """arrival_flight,arrival,departure_flight,departure,registration,gate
XA1,2026-05-15 08:00,XA2,2026-05-15 09:00,G-ONE,A1
XA3,2026-05-15 10:00,XA4,2026-05-15 11:00,G-ONE,A1
XA5,2026-05-16 08:00,XA6,2026-05-16 09:00,G-ONE,A2
XA7,2026-05-16 10:00,XA8,2026-05-16 11:00,G-ONE,A2
"""


def give_code(dialog):
    QTest.keyClicks(dialog.code, "zzz")
    press(dialog, "Continue")


def pick(review, wanted):
    """Click the first proposal that is `wanted`, after opening its topic with a click."""
    position = next(at for at, proposal in enumerate(review.learned.proposals) if wanted(proposal))
    item = review.items[position]
    for target in [item] if item.parent().isExpanded() else [item.parent(), item]:
        review.tree.scrollToItem(target)
        QTest.mouseClick(review.tree.viewport(), LEFT, PLAIN, review.tree.visualItemRect(target).center())
    return review.learned.proposals[position]


def optimise(driver, seconds=1):
    panel = driver.page("Optimise")
    panel.seconds.setValue(seconds)
    driver.command("optimise")
    driver.wait(lambda: not panel.worker.running)
    return panel


def message_into(texts):
    def read(box):
        texts.append(box.text())
        press(box, "OK")

    return read


def small_airport(tmp_path, **changes):
    airport = replace(small_day().case.airport, name="Small", **changes)
    return save_airport(airport, tmp_path / "Small.airport")


def test_the_sample_on_the_start_page_leads_from_a_history_to_a_plan(driver):
    with driver.answering("Save the airport", "Open"):
        QTest.mouseClick(driver.window.start_page.sample_buttons["history"], LEFT)
    assert "Opened at ZZZ" in driver.message
    optimise(driver)
    score = driver.document.analysis.score
    assert (score.turns > 100, score.violations, score.ungated) == (True, 0, 0)
    assert driver.document.case.airport.rules == read_airport(airports_folder() / "ZZZ.airport").rules != ()


def test_a_dropped_history_is_reviewed_saved_and_learned_again_with_the_edits_kept(driver):
    chosen = {}

    def review(dialog):
        assert not dialog.topics["Stands in use"].isExpanded()
        chosen["softened"] = pick(dialog, lambda proposal: proposal.rule and proposal.rule.is_hard).rule.name
        press(dialog, "Soften")
        chosen["dropped"] = pick(dialog, lambda proposal: proposal.rule and proposal.rule.is_hard).rule.name
        press(dialog, "Drop")
        pick(dialog, lambda proposal: proposal.finding.key == "buffer")
        press(dialog, "Edit")
        press(dialog, "Save the airport")

    with driver.answering("Learn the airport from it", give_code, review, lambda form: fill(form, value="23")):
        driver.drop(HISTORY)
    first = read_airport(airports_folder() / "ZZZ.airport")
    hardness = {rule.name: rule.is_hard for rule in first.named_rules}
    assert (hardness[chosen["softened"]], chosen["dropped"] in hardness) == (False, False)
    assert first.settings.buffer_min == 23
    assert (driver.window.empty_state.isVisible(), driver.document.modified) == (True, False)

    with driver.answering(choose_file(NEXT_DAY), "Open"):
        press(driver.window.empty_state, "Open a schedule")
    assert (driver.window.empty_state.isVisible(), driver.document.case.airport.rules) == (False, first.rules)

    def review_again(dialog):
        assert dialog.tree.topLevelItem(0).text(0) == "Changed since the last time (nothing)"
        press(dialog, "Save the airport")

    other = WindowDriver(driver.qtbot)
    with other.answering(choose_file(HISTORY), give_code, review_again):
        press(other.window.start_page, "Learn from a history")
    again = other.document.case.airport
    other.leave()
    assert (again.named_rules, again.settings.buffer_min) == (first.named_rules, 23)
    assert [path.name for path in airports_folder().iterdir()] == ["ZZZ.airport"]


def test_san_francisco_from_its_first_month_to_a_later_day(driver):
    def choose_day(dialog):
        dialog.day.choose(date(2020, 3, 6))
        press(dialog, "Open the day")

    with driver.answering("Learn the airport from it", "Save the airport"):
        driver.drop(shared("data", "sfo-history", "first-month.csv"))
    with driver.answering(choose_day, "Open"):
        driver.drop(shared("data", "sfo-history", "second-month.csv"))
    optimise(driver, 5)
    press(proposal(driver), "Accept")
    case = driver.document.case
    score = driver.document.analysis.score
    emirates = {gate for turn, gate in zip(case.turns, driver.gates, strict=True) if turn.carrier == "EK" and gate}
    assert (case.airport.code, score.violations, emirates) == ("SFO", 0, {"A6"})
    assert score.ungated <= 0.02 * score.turns


@pytest.mark.parametrize(("path", "message"), [(NEXT_DAY, "has no gates"), (None, "has only 8 flights with a gate")])
def test_a_history_that_is_no_use_gets_a_clear_message(driver, tmp_path, path, message):
    texts = []
    asked = [] if path else [give_code]
    with driver.answering(choose_file(path or put(tmp_path, "few.csv", TWO_DAYS)), *asked, message_into(texts)):
        press(driver.window.start_page, "Learn from a history")
    assert (message in texts[0], driver.document.is_open) == (True, False)


def test_a_new_airport_needs_no_file_and_is_listed_once_saved(driver, tmp_path):
    def describe(form):
        form.fields["stands"].widget.setCurrentText("By their names")
        fill(form, code="cdg", names="K21-K23, L1")

    with driver.answering(describe):
        press(driver.window.start_page, "New airport")
    with driver.answering(choose_file(tmp_path / "Paris.airport")):
        driver.key("S", CTRL)
    airport = read_airport(tmp_path / "Paris.airport")
    assert (airport.code, airport.clock.zone) == ("CDG", "Europe/Paris")
    assert (airport.terminal.names, driver.document.modified) == (("K21", "K22", "K23", "L1"), False)
    other = WindowDriver(driver.qtbot)
    press(other.window.start_page, "Paris.airport")
    opened = other.document.case.airport
    other.leave()
    assert opened == airport


def test_runs_of_stands_are_spelled_out():
    assert read_stand_names("A08 - A10, 1-2; T-1 B3") == ["A08", "A09", "A10", "1", "2", "T-1", "B3"]
    with pytest.raises(InputError, match="counts down"):
        read_stand_names("A9-A1")


def test_the_next_day_keeps_the_airport_and_the_night_stopper(driver, tmp_path):
    settings = replace(small_day().case.settings, buffer_min=21)
    airport = small_airport(tmp_path, settings=settings, rules=(ONLY_B,))
    header = "arrival_flight,arrival,departure_flight,departure,registration,aircraft,gate\n"
    friday = put(tmp_path, "friday.csv", header + "XA1,2026-05-15 22:00,,,G-ONE,A320,B1\n")
    saturday = put(tmp_path, "saturday.csv", header + ",,XA2,2026-05-16 07:00,G-ONE,A320,\n")
    driver.drop(tmp_path / "Small.airport", friday)
    with driver.answering(choose_file(saturday)):
        driver.command("open_day")
    case = driver.document.case
    assert case.airport == airport
    assert ([turn.label for turn in case.turns], driver.gates) == (["XA1 / XA2"], ["B1"])
    assert "Carried over 1 aircraft" in driver.message


def test_the_day_after_the_open_one_is_suggested(driver, tmp_path):
    small_airport(tmp_path)
    driver.drop(tmp_path / "Small.airport")
    for day in (15, 16):
        with driver.answering("Open the day"):
            driver.drop(put(tmp_path, "days.csv", TWO_DAYS))
        case = driver.document.case
        assert {case.clock.day(turn.arrival) for turn in case.turns} == {date(2026, 5, day)}
        assert case.airport.name == "Small"


def test_another_airports_schedule_is_not_planned_under_these_rules(driver, tmp_path):
    small_airport(tmp_path, code="CDG", rules=(ONLY_B,))
    rows = "A,XA1,SEA,SFO,2026-05-15 08:00,7\nD,XA2,SFO,LAX,2026-05-15 09:00,7\n"
    path = put(tmp_path, "sfo.csv", "direction,flight,origin,destination,scheduled,gate\n" + rows)
    driver.drop(tmp_path / "Small.airport")
    texts = []
    with driver.answering(choose_file(path), message_into(texts)):
        driver.command("open_day")
    assert "has the flights of SFO, and the open airport is CDG" in texts[0]
    with driver.answering("Open"):
        driver.drop(path)
    airport = driver.document.case.airport
    assert (driver.gates, airport.code, airport.rules) == (["7"], "SFO", ())


def test_a_schedule_at_quite_other_gates_opens_on_its_own(driver, tmp_path):
    small_airport(tmp_path, rules=(ONLY_B,))
    driver.drop(tmp_path / "Small.airport")
    driver.drop(put(tmp_path, "other.csv", TWO_DAYS.replace(",A1", ",K1").replace(",A2", ",K2")))
    assert (driver.document.case.terminal.names, driver.document.case.airport.rules) == (("K1", "K2"), ())


def test_a_schedule_finds_its_own_airport_among_the_saved_ones(driver, tmp_path):
    airports_folder().mkdir()
    small_airport(airports_folder(), code="SFO", rules=(ONLY_B,), learned=LearningRecord(proposals=(("stand:B1", ""),)))
    rows = "A,XA1,SEA,SFO,2026-05-15 08:00,Z9\nD,XA2,SFO,LAX,2026-05-15 09:00,Z9\n"
    path = put(tmp_path, "sfo.csv", "direction,flight,origin,destination,scheduled,gate\n" + rows)
    with driver.answering("Open"):
        driver.drop(path)
    assert driver.message.startswith("Opened at SFO, under its 1 rule. It names Z9, which the airport lacks")
    assert [gate.name for gate in driver.document.case.terminal.gates if not gate.in_use] == ["Z9"]
    with driver.answering(choose_file(path), "Open"):
        driver.command("open_elsewhere")
    assert driver.document.case.terminal.names == ("Z9",)


def test_an_airport_dropped_on_a_project_is_one_undo_step(driver, tmp_path):
    small_airport(tmp_path, rules=(ONLY_B,))
    with driver.open().answering("Use it for this plan"):
        driver.drop(tmp_path / "Small.airport")
    assert (driver.steps, driver.document.case.airport.rules) == (["Use Small.airport"], (ONLY_B,))
    assert driver.gates == ["A1", "A2", "A1", "B1"]


def test_a_project_keeps_its_copy_and_offers_newer_rules(driver, tmp_path):
    project = small_day()
    case = replace(project.case, airport=small_airport(tmp_path))
    save_project(project.with_scenario(replace(project.scenario, case=case)), tmp_path / "day.gateplan")
    small_airport(tmp_path, rules=(ONLY_B,))
    driver.drop(tmp_path / "day.gateplan")
    bar = driver.window.newer_airport
    assert (bar.isVisible(), driver.document.case.airport.rules) == (True, ())
    assert bar.text.text() == "Small.airport has changed since this project took its copy: 1 rule added."
    with driver.answering("Cancel"):  # saving the old copy would lose the newer rule
        driver.command("save_airport")
    press(bar, "Take the newer rules")
    assert (driver.document.case.airport.rules, len(driver.steps), bar.isVisible()) == ((ONLY_B,), 1, False)
    driver.key(Qt.Key.Key_Z, CTRL)
    assert (driver.document.case.airport.rules, bar.isVisible()) == ((), True)


def test_a_saved_airport_stays_linked_through_undo_and_redo(driver, tmp_path):
    driver.open().drag("one", "R1")
    with driver.answering(choose_file(tmp_path / "Mine.airport")):
        driver.command("save_airport")
    driver.command("undo")
    driver.command("redo")
    driver.window.file_commands.saving.save_to(tmp_path / "day.gateplan")
    assert load(tmp_path / "day.gateplan").case.airport.source.path == str(tmp_path / "Mine.airport")


@pytest.mark.parametrize(
    ("choice", "dialogs", "steps"),
    [
        ("Learn rules from this day", [give_code, "Use these rules"], ["Learn from this schedule", "Optimise"]),
        ("Keep turns in their piers", [], ["Keep turns in their piers", "Optimise"]),
        ("Go on without rules", [], ["Optimise"]),
    ],
)
def test_optimise_says_first_that_there_are_no_rules(driver, choice, dialogs, steps):
    driver.open(load(HISTORY, date=date(2026, 4, 8)))
    piers = [gate[:1] for gate in driver.gates]
    panel = optimise(driver)
    assert (panel.no_rules.isVisible(), driver.steps) == (True, [])
    with driver.answering(*dialogs):
        press(panel, choice)
    press(proposal(driver), "Accept")
    assert (panel.no_rules.isVisible(), driver.steps) == (False, steps)
    if choice.startswith("Keep"):
        assert all(gate[:1] in (pier, "") for gate, pier in zip(driver.gates, piers, strict=True) if pier in "AB")
