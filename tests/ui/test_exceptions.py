"""A move that breaks a rule says what each choice does, and an exception that is made on purpose stands."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.editing import tows
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.solver.repair import repair
from tests.airports import airport, turn

EARLY = turn("early", "08:00", "09:00", aircraft="A320")
LATE = turn("late", "09:02", "10:00", aircraft="A320")


def open_day(driver, turns, gates, plan):
    return driver.open(Project((Scenario(airport(turns, gates), Plan.of(plan)),)))


@pytest.mark.parametrize(("source", "offers_swap"), [(-1, False), (1, True)])
def test_a_choice_names_who_is_left_without_a_gate(driver, source, offers_swap):
    open_day(driver, [EARLY, LATE], ["A1", "A2"], [0, source]).drag("late", "A1")
    texts = driver.menu_texts()
    assert any(text.startswith("Swap") for text in texts) == offers_swap
    (losing,) = [text for text in texts if "without a gate" in text]
    assert losing.startswith("Take its place  (leaves early without a gate; conflict")
    driver.choose("Take its place")
    assert (driver.gates, driver.steps) == (["", "A1"], ["Move late to A1, ungating early"])


def test_a_swap_names_only_the_turn_that_it_moves(driver):
    beside = turn("beside", "09:00", "10:00", aircraft="A320")
    gates = [Gate("A1", blocks=(Block("A2"),)), "A2", "A3"]
    open_day(driver, [EARLY, beside, turn("long", "08:30", "09:30")], gates, [0, 1, 2]).drag("long", "A1")
    swap, take = driver.menu_texts()[1:3]
    assert swap.startswith("Swap with early  (")
    assert "leaves early and beside without a gate" in take
    driver.choose("Cancel")


@pytest.mark.parametrize(("gate", "pinned"), [("A1", [True, True]), ("B1", [False, True])])
def test_an_exception_that_is_pinned_outlasts_a_repair(driver, gate, pinned):
    open_day(driver, [EARLY, LATE], ["A1", Gate("B1", size="B")], [0, -1]).drag("late", gate)
    driver.choose("Place here and pin early and late" if all(pinned) else "Place here and pin late")
    document = driver.document
    assert (driver.gates, document.plan.pinned.tolist(), len(driver.steps)) == (["A1", gate], pinned, 1)
    assert repair(document.case, document.plan).plan == document.plan


def test_no_pin_is_promised_to_a_turn_with_an_ungated_part(driver):
    case = airport([turn("long", "02:00", "09:00", aircraft="A320"), LATE], ["A1"])
    plan = replace(tows.split(case, Plan.of([0, -1]), [0]), gates=np.array([[0, -1, 0], [-1, -1, -1]]))
    driver.open(Project((Scenario(case, plan),))).drag("late", "A1")
    assert driver.menu_texts()[-2] == "To pin it here, first gate all of long"
    driver.choose("Cancel")


def test_pinning_one_side_of_a_clash_says_that_the_other_will_move(driver):
    open_day(driver, [EARLY, LATE], ["A1"], [0, 0]).click(driver.bar("late"))
    driver.key("P")
    assert driver.message == "A rule is broken, so Repair will move early. To keep it so, pin early too."


def test_move_to_gate_lists_the_least_bad_first_when_none_is_allowed(driver):
    turns = [EARLY, LATE, turn("own", "09:00", "10:00"), turn("other", "09:00", "10:00")]
    case = airport(turns, [Gate("A1", size="B"), "A2", "A3", "B1", "B2"])
    case = case.with_airport(rules=(StandRule("Home", "must", ("A1", "B1", "B2")),))
    driver.open(Project((Scenario(case, Plan.of([4, -1, 3, 1])),))).click(driver.bar("late"))

    def check(dialog):
        assert [row[0] for row in dialog.table.rows] == ["B2", "A3", "B1", "A2", "A1"]
        assert dialog.gate == 4
        dialog.reject()

    with driver.answering(check):
        driver.command("move")
