"""Optimise asks before it changes a published gate."""

from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import Qt

from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.scoring.score import evaluate
from gateplanner.season.season import Season
from gateplanner.solver.result import Result
from gateplanner.ui.dialogs.moves import MovesDialog
from gateplanner.ui.dialogs.proposed_moves import ProposedMoves, changes_published_gates
from gateplanner.ui.dialogs.trade import describe_trade
from tests.airports import airport, turn
from tests.ui.driver import press
from tests.ui.test_panels import proposal

GATES = [Gate("A1", security_m=80), Gate("A2", security_m=880), Gate("A3", security_m=960)]
FULL = turn("full", "08:00", "09:00", terminating_pax=150, originating_pax=150)
EMPTY = turn("empty", "14:00", "15:00", terminating_pax=1, originating_pax=1)
CASE = airport([FULL, EMPTY], GATES)
FAR = Plan.of([1, 1]).publish()
"""Only `full` gains enough from A1 to be worth a gate change."""


def open_day(driver, plan=FAR):
    return driver.open(Project((Scenario(CASE, plan),))).page("Optimise")


def optimise(driver):
    panel = driver.page("Optimise")
    panel.start()
    if panel.no_rules.isVisible():
        press(panel, "Go on without rules")
    return panel


def is_reviewing(driver):
    return any(dialog.isVisible() for dialog in driver.window.findChildren(MovesDialog))


def test_a_gate_change_is_listed_with_its_gain_and_made_only_when_accepted(driver):
    open_day(driver)
    panel = optimise(driver)
    review = proposal(driver)
    assert (driver.gates, driver.steps) == (["A2", "A2"], [])
    assert review.table.rows == [("full", "05-15 08:00", "A2", "A1")]
    trade = "At the price of 1 gate change, the average passenger walks 9.93 min less, with no more waiting for gates."
    assert review.trade.text() == trade
    press(review, "Accept")
    assert (driver.gates, driver.steps, driver.document.preview) == (["A1", "A2"], ["Optimise"], None)
    assert (panel.outcome.trade.text(), panel.outcome.use_unapplied.isVisible()) == (trade, False)
    assert panel.status.text().startswith("Moved 1 turn")


def test_a_stay_that_had_to_make_room_is_offered_its_time_back(driver):
    short = turn("short", "07:15", None, stay_min=30, terminating_pax=0, arrival_shortened=True)
    case = airport([short, FULL], GATES)
    driver.open(Project((Scenario(case, Plan.of([0, 0])),)))
    panel = optimise(driver)
    driver.wait(lambda: not panel.worker.running)
    assert driver.document.case == case
    press(panel, "Lengthen 1 stay that had to make room")
    assert (driver.document.case.turns[0].stay_min, driver.steps) == (45, ["Optimise", "Lengthen 1 stay"])
    assert panel.status.text().startswith("Lengthened 1 stay")
    assert not panel.outcome.lengthen.isVisible()


def test_with_nothing_published_it_is_one_click(driver):
    open_day(driver, Plan.of([1, 1]))
    panel = optimise(driver)
    driver.wait(lambda: not panel.worker.running)
    assert (driver.gates[0], driver.steps, is_reviewing(driver)) == ("A1", ["Optimise"], False)
    assert not panel.outcome.lengthen.isVisible()


@pytest.mark.parametrize(
    ("published", "before", "after", "expected"),
    [(0, 0, 1, True), (0, 1, 2, True), (0, 0, -1, True), (0, 1, 1, False), (0, -1, 0, False), (-1, 0, 1, False)],
)
def test_which_moves_change_a_published_gate(published, before, after, expected):
    plan = replace(Plan.of([before]), published=Plan.of([published]).gates)
    assert changes_published_gates(plan, plan.with_gates(Plan.of([after]).gates)) is expected


def test_a_discarded_result_changes_nothing_and_can_be_reviewed_again(driver):
    open_day(driver)
    panel = optimise(driver)
    press(proposal(driver), "Discard")
    assert (driver.document.plan, driver.document.preview, driver.document.modified) == (FAR, None, False)
    press(panel, "Review the result")
    press(proposal(driver), "Accept")
    assert driver.gates == ["A1", "A2"]


def test_an_edit_withdraws_the_review_and_a_second_one_says_that_it_would_be_replaced(driver):
    open_day(driver)
    panel = optimise(driver)
    proposal(driver)
    driver.document.edit("Move", plan=FAR.with_gates(Plan.of([1, 2]).gates))
    assert (is_reviewing(driver), driver.gates) == (False, ["A2", "A3"])
    assert panel.status.text() == "The proposed moves were not made."
    press(panel, "Review the result")
    review = proposal(driver)
    assert [(row[0], row[1], *row[3:]) for row in review.table.rows] == [
        ("new", "full", "A2", "A1"),
        ("undone", "empty", "A3", "A2"),
    ]
    assert review.advice.text().startswith("These moves also replace the changes that you made")
    press(review, "Accept")
    assert (driver.gates, driver.steps) == (["A1", "A2"], ["Move", "Optimise"])


def test_a_pin_made_during_the_review_rules_the_result_out(driver):
    open_day(driver)
    panel = optimise(driver)
    proposal(driver)
    driver.document.edit("Pin", plan=FAR.with_pins([0], True))
    assert (is_reviewing(driver), panel.outcome.use_unapplied.isVisible()) == (False, False)


def test_a_new_search_takes_the_place_of_the_review(driver):
    panel = open_day(driver)
    optimise(driver)
    proposal(driver)
    optimise(driver)
    assert (is_reviewing(driver), panel.outcome.use_unapplied.isVisible()) == (False, False)
    assert len(proposal(driver).table.rows) == 1


def start_endless_search(driver, plan):
    """Of enough turns that they are not simply enumerated."""
    turns = [
        replace(FULL, id=f"t{n}", arrival=FULL.arrival + 300 * n, departure=FULL.departure + 300 * n) for n in range(12)
    ]
    panel = driver.open(Project((Scenario(airport(turns, GATES), plan),))).page("Optimise")
    panel.seconds.setValue(3600)
    return optimise(driver)


@pytest.mark.parametrize(("changed", "ending"), [(0, "gate changes 12."), (5, "gate changes 12 (now 5).")])
def test_progress_counts_changes_from_the_published_gates_and_stop_leads_to_the_review(driver, changed, ending):
    plan = Plan.of([1] * 12).publish().with_gates(Plan.of([0] * changed + [1] * (12 - changed)).gates)
    panel = start_endless_search(driver, plan)
    driver.wait(lambda: panel.status.text().endswith(ending))
    press(panel, "Stop")
    assert (len(proposal(driver).table.rows), driver.steps) == (12 - changed, [])


def test_progress_counts_no_changes_where_nothing_is_published(driver):
    panel = start_endless_search(driver, Plan.of([1] * 12))
    driver.wait(lambda: panel.status.text().startswith("Best after"))
    assert panel.status.text().endswith("ungated 0.")


def test_closing_the_window_drops_the_review(driver):
    open_day(driver)
    optimise(driver)
    proposal(driver)
    assert driver.window.close()
    assert (is_reviewing(driver), driver.document.plan) == (False, FAR)


def test_escape_on_the_gantt_drops_the_review(driver):
    open_day(driver)
    optimise(driver)
    proposal(driver)
    driver.gantt.setFocus()
    driver.key(Qt.Key.Key_Escape)
    assert (is_reviewing(driver), driver.steps) == (False, [])


def test_a_review_belongs_to_its_day_of_a_season(driver):
    case = airport(
        [FULL, replace(FULL, id="next", arrival=FULL.arrival + 1440, departure=FULL.departure + 1440)], GATES
    )
    driver.window.file_commands.show_season(Season.of(Scenario(case, FAR)))
    commands = driver.window.season_commands
    commands.show_day(date(2026, 5, 15))
    panel = optimise(driver)
    proposal(driver)
    commands.step(1)
    assert (is_reviewing(driver), panel.outcome.use_unapplied.isVisible()) == (False, False)
    assert driver.document.season.plan == FAR
    optimise(driver)
    press(proposal(driver), "Accept")
    assert driver.document.season.plan.gate.tolist() == [1, 0]


def test_gate_changes_are_listed_before_other_moves():
    turns = [turn(name, f"{hour}:00", f"{hour}:40") for hour, name in enumerate(["draft", "again", "new"], 10)]
    case = airport(turns, GATES)
    before = replace(Plan.of([0, 1, 0]), published=Plan.of([-1, 0, 0]).gates)
    after = before.with_gates(Plan.of([2, 2, 2]).gates)
    proposed = ProposedMoves.of(Scenario(case, before), Result(after, evaluate(case, after)))
    assert [move.turn for move in proposed.moves] == ["new", "again", "draft"]
    assert proposed.marks == ["new", "again", ""]


@pytest.mark.parametrize(
    ("before", "after", "sentence"),
    [
        ({}, {}, ""),
        ({"remote": 3}, {"changes": 2}, "At the price of 2 gate changes, 3 fewer turns need a bus."),
        ({"violations": 1}, {"changes": 1}, "At the price of 1 gate change, 1 broken rule is mended."),
        (
            {"changes": 4, "preference_cost": 2000, "shown_conflict_min": 9},
            {"changes": 6, "shown_conflict_min": 2},
            "At the price of 6 gate changes instead of 4, preferences are better met and there is 7.0 min less "
            "waiting for gates in all.",
        ),
    ],
)
def test_the_trade_names_what_the_gate_changes_buy(before, after, sentence):
    score = evaluate(CASE, FAR)
    assert describe_trade(replace(score, **before), replace(score, **after)) == sentence
