"""An aircraft that is carried over is pinned where it has been, and every search plans the rest of its stay."""

from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np
import pytest

from gateplanner import Closure, Gate, InputError, Plan, Scenario, evaluate, longest_idle, optimise, repair
from gateplanner.capacity.assessment import assess, season_of
from gateplanner.capacity.fitting import breaking_turns
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.stays import may_split
from gateplanner.solver.no_worse import optimise_no_worse
from gateplanner.solver.steady import optimise_steadily
from tests import naive
from tests.airports import airport, at, random_airport, random_plan, turn
from tests.solver.test_tiny_cases import with_long_stays

A1, A2, R1 = range(3)
SEARCHES = {
    "optimise": lambda case, plan: optimise(case, plan, iterations=60).plan,
    "few moves": lambda case, plan: optimise(case, plan, iterations=60, max_changes=2).plan,
    "repair": lambda case, plan: repair(case, plan, new_tows=True).plan,
    "window": lambda case, plan: (
        optimise_steadily(partial(optimise_no_worse, seconds=0.1), case, plan, keep_published=True).plan
    ),
}


def night(*others, **fields):
    gates = [Gate("A1", size="E"), Gate("A2", size="C"), Gate("R1", remote=True, size="C")]
    turns = [turn("night", "21:00", "33:00", aircraft="A320"), *others]
    return airport(turns, gates, **fields).with_settings(tows=TowRule(automatic=True))


@pytest.mark.parametrize("search", ["optimise", "repair", "window"])
@pytest.mark.parametrize(("parts", "ungated"), [(1, 0), (3, 1)])
def test_it_is_towed_away_for_a_flight_that_needs_its_gate(search, parts, ungated):
    case = night(turn("wide", "29:00", "33:00", aircraft="B772"))
    plan = SEARCHES[search](case, replace(Plan.of([A1, -1], [True, False]), pinned_parts=[parts, 3]))
    assert (plan.ungated.sum(), plan.gate[0], plan.pinned_parts[0]) == (ungated, A1, parts)


@pytest.mark.parametrize("search", ["optimise", "repair"])
def test_and_when_its_gate_closes_although_nothing_else_may_move(search):
    case = night(closures=(Closure("A1", at("30:00"), at("40:00")),))
    plan = SEARCHES[search](case, replace(Plan.of([A1], True), pinned_parts=[1]))
    assert (evaluate(case, plan).rank[:3], plan.gate[0], plan.gates[0, 2]) == ((0, 0, 0), A1, A2)


@pytest.mark.parametrize("search", ["optimise", "repair", "window"])
def test_when_its_gate_closes_it_takes_a_stand_even_from_other_flights(search):
    """With more turns than are enumerated."""
    others = [turn(f"T{hour}", f"{hour}:00", f"{hour}:40") for hour in range(24, 44)]
    turns = [turn("night", "21:00", "27:00"), *others]
    closed = (Closure("A1", at("23:00"), at("47:00")),)
    case = airport(turns, ["A1", "A2"], closures=closed).with_settings(tows=TowRule(automatic=True))
    given = replace(Plan.of([A1, *[A2] * 20], [True, *[False] * 20]), pinned_parts=1)
    plan = SEARCHES[search](case, given)
    assert (plan.gates[0].tolist(), evaluate(case, plan).rank[:2]) == ([A1, A2, A2], (0, 4))


@pytest.mark.parametrize("search", [*SEARCHES, "baseline"])
def test_it_is_not_left_without_a_stand_to_gate_other_flights(search):
    turns = [turn("night", "21:00", "36:00"), turn("one", "26:00", "27:00"), turn("two", "29:00", "30:00")]
    case = airport(turns, ["A1"]).with_settings(tows=TowRule(automatic=True))
    given = replace(Plan.of([A1, -1, -1], [True, False, False]), split=[True, False, False], pinned_parts=[1, 3, 3])
    assert SEARCHES.get(search, longest_idle)(case, given).ungated.tolist() == [False, True, True]


def test_no_bound_rests_on_parts_that_would_clash_where_the_whole_turns_do():
    turns = [turn("one", "23:30", "33:00"), turn("two", "23:40", "34:00")]
    case = airport(turns, ["A1"]).with_settings(tows=TowRule(automatic=True))
    result = optimise(case, replace(Plan.of([A1, A1], True), pinned_parts=[1, 1]), iterations=30)
    assert result.ungated_bound <= result.score.ungated


@pytest.mark.parametrize("seed", range(12))
def test_capacity_agrees_with_the_exact_search(seed):
    case = with_long_stays(random_airport(seed, turns=7, gates=3, rules=bool(seed % 2)), seed)
    given = pinned_in_part(case, longest_idle(case), seed)
    found = assess(season_of(Scenario(case, given))).season.plan
    assert (np.array_equal(found.held, given.held), found.moves_pins_of(given).any()) == (True, False)
    assert evaluate(case, found).rank[:2] == optimise(case, given, iterations=30).score.rank[:2]


@pytest.mark.parametrize("departure_gate", [-1, A2])
def test_capacity_keeps_its_pin_when_only_its_departure_needs_another_gate(departure_gate):
    case = night(turn("other", "31:00", "34:00", aircraft="A320"))
    given = Plan([[A1, R1, departure_gate], [A2] * 3], [True, False], [True, False], np.full((2, 3), -1), [2, 3])
    found = assess(season_of(Scenario(case, given))).season.plan
    assert (found.pinned[0], found.gates[0, :2].tolist(), found.ungated.any()) == (True, [A1, R1], False)


def test_capacity_tows_it_too():
    case = night(turn("wide", "29:00", "33:00", aircraft="B772"))
    given = replace(Plan.of([A1, -1], [True, False]), pinned_parts=[1, 3])
    assert not assess(season_of(Scenario(case, given))).season.plan.ungated.any()


def test_it_keeps_its_pin_while_a_later_part_has_no_gate():
    plan = replace(Plan.of([A1], True), split=[True], pinned_parts=[2])
    assert plan.with_gates(np.array([[A1, R1, -1]])).pinned[0]
    assert not plan.with_gates(np.array([[A1, -1, A1]])).pinned[0]
    assert plan.with_pins([0], True).wholly_pinned[0]
    with pytest.raises(InputError, match="A pin holds 1 to 3 parts"):
        replace(plan, pinned_parts=[0])


def pinned_in_part(case, plan, seed):
    rng = np.random.default_rng(seed)
    chosen = np.flatnonzero(case.traffic.arrives & may_split(case) & (rng.random(len(plan)) < 0.7))
    plan = plan.with_pins(chosen, True)
    parts = plan.pinned_parts.copy()
    parts[chosen] = 1 + plan.split[chosen] * rng.integers(0, 2, len(chosen))
    return replace(plan, pinned_parts=parts)


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("seed", range(8))
def test_no_search_moves_what_a_pin_holds(search, seed):
    case = with_long_stays(random_airport(seed, turns=6 if seed % 2 else 18), seed)
    given = pinned_in_part(case, random_plan(case, seed), seed)
    found = SEARCHES[search](case, given)
    assert np.array_equal(found.held, given.held)
    assert not found.moves_pins_of(given).any()
    assert evaluate(case, found).violations <= evaluate(case, given).violations
    assert not (found.ungated & found.pinned & ~given.ungated & ~breaking_turns(case, given)).any()


@pytest.mark.parametrize("seed", range(8))
def test_a_tiny_case_is_solved_exactly(seed):
    case = with_long_stays(random_airport(seed, turns=3, gates=3), seed)
    given = pinned_in_part(case, longest_idle(case), seed)
    options = []
    for row, towable in enumerate(may_split(case)):
        routes = product(range(3), repeat=3) if towable else ()
        towed = [route for route in routes if len(set(route)) > 1]
        whole = [(gate,) * 3 for gate in range(-1, 3)]
        options.append([one for one in (*whole, *towed) if not given.pinned[row] or one[0] == given.gate[row]])
    plans = (
        replace(Plan.empty(3), gates=routes, split=[len(set(route)) > 1 for route in routes])
        for routes in product(*options)
    )
    best = min(evaluate(case, plan).rank for plan in plans if not naive.violations(case, plan))
    assert optimise(case, given, iterations=1).score.rank == pytest.approx(best)
