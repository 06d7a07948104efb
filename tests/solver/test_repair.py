from dataclasses import replace

import numpy as np
import pytest

from gateplanner.model.airport.settings import TowRule
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.editing.edits import change_turn, with_turns
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.solver.optimise import optimise
from gateplanner.solver.repair import repair
from tests import naive
from tests.airports import airport, at, random_airport, random_plan, turn


def changes(before, after):
    return int((after.moved_from(before) & ~before.ungated).sum())


def disturbed(case, seed):
    """A good plan, and then a closure, a retimed turn or a new one."""
    scenario = Scenario(case, optimise(case, iterations=100).plan)
    row = seed % len(case.turns)
    start = int(case.traffic.start[row])
    end = int(case.traffic.end[row])
    if seed % 3 == 0:
        closure = Closure(case.terminal.names[scenario.plan.gate[row]], start, start + 240)
        return replace(scenario, case=replace(case, closures=(closure,)))
    if seed % 3 == 1:
        return change_turn(scenario, row, arrival=start - 50, departure=end + 90)
    return with_turns(scenario, (*case.turns, replace(case.turns[row], id="extra")))


@pytest.mark.parametrize("seed", range(36))
def test_the_number_of_changes_is_the_brute_force_minimum(seed):
    scenario = disturbed(random_airport(seed, turns=5, gates=3, rules=seed % 2).with_settings(tows=TowRule()), seed)
    least = min((score.ungated, changes(scenario.plan, plan)) for plan, score in naive.legal_plans(scenario.case))
    result = repair(scenario.case, scenario.plan)
    assert result.score.violations == 0
    assert (result.score.ungated, changes(scenario.plan, result.plan)) == least
    assert result.fewest_changes_proven


@pytest.mark.parametrize("seed", range(20))
def test_any_plan_is_mended_but_for_its_pins(seed):
    case = random_airport(seed, turns=16, gates=7)
    start = random_plan(case, seed)
    result = repair(case, start)
    only_pins = replace(start, gates=np.where(start.pinned[:, None], start.gates, -1))
    assert naive.violations(case, result.plan) == naive.violations(case, only_pins)
    assert not result.plan.moved_from(start)[start.pinned].any()


def test_a_sound_plan_is_left_alone_however_poor():
    case = airport([turn("a", "08:00", "09:00"), turn("b", "09:15", "10:00")], ["1", "2"])
    assert repair(case, Plan.of([0, 0])).plan == Plan.of([0, 0])


def test_the_displaced_turn_takes_the_best_free_gate():
    gates = [Gate(name, security_m=metres) for name, metres in (("1", 50), ("2", 900), ("3", 200), ("4", 600))]
    case = airport([turn("a", "08:00", "09:00")], gates, closures=(Closure("1", at("07:00"), at("11:00")),))
    assert repair(case, Plan.of([0])).plan.gate.tolist() == [2]


def test_turns_before_the_now_line_are_frozen():
    case = airport(
        [turn("docked", "08:00", "10:00"), turn("due", "09:30", "10:30", aircraft="B789")],
        ["wide", Gate("narrow", size="C")],
    )
    case = case.with_settings(unknown_size="C")
    scenario = Scenario(case, Plan.of([0, 0]), now=at("09:00"))
    assert repair(case, scenario.plan).plan.gate.tolist() == [1, 0]
    assert repair(case, scenario.plan, movable=scenario.unfrozen).plan.gate.tolist() == [0, -1]


def test_when_asked_for_tows_it_makes_the_one_that_gates_a_turn():
    turns = [
        turn("long", "08:00", "16:00", aircraft="A320", arrival_type="I"),
        turn("wide", "11:00", "13:00", aircraft="B789"),
        turn("other", "08:00", "16:00", aircraft="A320"),
    ]
    gates = [Gate("big", size="E"), Gate("small", size="C", arrival_types=("D",)), Gate("side", size="C")]
    closures = (Closure("small", at("08:00"), at("08:30")), Closure("small", at("15:30"), at("16:00")))
    case = airport(turns, gates, closures=closures)
    plan = Plan.of([0, -1, 2])
    assert repair(case.with_settings(tows=TowRule(automatic=True)), plan).score.ungated == 1
    result = repair(case, plan, new_tows=True)
    assert (result.score.ungated, result.score.violations) == (0, 0)
    assert result.plan.gates.tolist() == [[0, 1, 0], [0, 0, 0], [2, 2, 2]]
    assert result.plan.split.tolist() == [True, False, False]
