"""Opening remote stands that the rules leave out."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.editing.edits import with_gates, with_turns
from gateplanner.model.editing.tows import split
from tests.ui.driver import press, small_day

HOME = StandRule("Home", "must", ("A", "B"), scope="aircraft")
CUSTOMS = StandRule("Customs", "must", ("A", "B1"), scope="arrival")


def day_with(*rules):
    """The wide-body is split for towing."""
    project = small_day()
    case = project.case.with_airport(rules=rules)
    return project.with_scenario(replace(project.scenario, case=case, plan=split(case, project.plan, [3])))


def may_use(driver, name):
    """Whether flights may, and whether parked aircraft may."""
    analysis = driver.document.analysis
    allowed = ~analysis.rulebook.forbidden[:, analysis.case.terminal.index[name]]
    return allowed[analysis.stays.has_passengers].any(), allowed[~analysis.stays.has_passengers].all()


@pytest.mark.parametrize(("choice", "flights"), [("Open for parking only", False), ("Open for flights too", True)])
def test_one_click_opens_them_and_one_undo_shuts_them(driver, choice, flights):
    bar = driver.open(day_with(HOME, CUSTOMS)).window.remote_stands
    assert bar.text.text() == "The rules keep most aircraft off remote stand R1."
    press(bar, choice)
    assert (may_use(driver, "R1"), bar.isVisible(), len(driver.steps)) == ((flights, True), False, 1)
    assert (CUSTOMS in driver.document.case.airport.rules) != flights
    driver.document.undo_stack.undo()
    assert (may_use(driver, "R1"), bar.isVisible()) == ((False, False), True)


def test_later_stands_join_the_rule_for_parking(driver):
    bar = driver.open(day_with(HOME)).window.remote_stands
    press(bar, "Open for parking only")
    assert "allow tows" in driver.message
    gates = (*driver.document.case.terminal.gates, Gate("R2", remote=True))
    driver.document.attempt("Add", lambda scenario: with_gates(scenario, gates))
    press(bar, "Open for parking only")
    assert [rule.name for rule in driver.document.case.airport.rules] == ["Home", "Parking only"]
    assert [may_use(driver, name) for name in ("R1", "R2")] == [(False, True)] * 2


def test_the_offer_comes_back_when_another_stand_is_ticked_remote(driver):
    page = driver.open(day_with(HOME)).page("Gates")
    bar = driver.window.remote_stands
    press(bar, "Not now")
    driver.type_in(page, 0, "Size", "D")
    assert not bar.isVisible()
    driver.click_row(page.view, 3, 3)
    page.view.setFocus()
    driver.key(Qt.Key.Key_Space)
    assert (bar.isVisible(), bar.text.text()) == (True, "The rules keep most aircraft off remote stands B2 and R1.")


def test_it_is_offered_for_an_airport_without_a_schedule(driver):
    project = day_with(HOME)
    assert driver.open(project.with_scenario(with_turns(project.scenario, ()))).window.remote_stands.isVisible()


@pytest.mark.parametrize(
    "rules",
    [
        (),
        (HOME.with_hardness(False),),
        (replace(HOME, enabled=False),),
        (replace(HOME, conditions=(Condition("size", ("C",)),)),),
        (HOME, StandRule("Cargo", "must", ("R1",), (Condition("airline", ("XC",)),))),
    ],
)
def test_nothing_is_offered_for_a_stand_that_is_open_or_reserved(driver, rules):
    assert not driver.open(day_with(*rules)).window.remote_stands.isVisible()
