"""Tiny cases are solved exactly, tows included; and a run says when it had no time."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from gateplanner import Plan, evaluate, load, optimise, sample_path
from gateplanner.model.stays import may_split, stays_of
from tests import naive
from tests.airports import ROOT, random_airport


def with_long_stays(case, seed):
    rng = np.random.default_rng(seed)
    long = set(rng.choice(len(case.turns), 2, replace=False))
    turns = tuple(
        replace(turn, departure=turn.arrival + 260) if row in long and turn.arrival and turn.departure else turn
        for row, turn in enumerate(case.turns)
    )
    return replace(case, turns=turns).with_settings(tows=replace(case.settings.tows, automatic=True, cost=20.0))


def best_rank_with_tows(case):
    """Each turn is whole at a gate, has none, or is towed between gates."""
    gates = range(len(case.terminal.gates))
    options = []
    for turn, towable in zip(case.turns, may_split(case), strict=True):
        routes = {
            (first if turn.arrival else last, parking, last if turn.departure else first)
            for first, parking, last in product(gates, repeat=3)
        }
        towed = [(route, True) for route in sorted(routes) if towable and len(set(route)) > 1]
        options.append([*(((gate,) * 3, False) for gate in (-1, *gates)), *towed])
    ranks = []
    for choice in product(*options):
        plan = replace(
            Plan.empty(len(choice)), gates=[route for route, _ in choice], split=[split for _, split in choice]
        )
        if not naive.violations(case, plan):
            ranks.append(evaluate(case, plan).rank)
    return min(ranks)


@pytest.mark.parametrize("seed", range(10))
def test_the_plan_is_that_of_brute_force_with_tows(seed):
    case = with_long_stays(random_airport(seed, turns=3, gates=3), seed)
    result = optimise(case, iterations=1)
    assert result.score.rank == pytest.approx(best_rank_with_tows(case))
    assert result.optimal
    assert result.verdict.endswith("No plan is better.")


def test_only_one_end_of_a_towed_stay_may_be_remote():
    project = load(ROOT / "tests" / "fixtures" / "work" / "four-turns.gateplan")
    best = next(scenario for scenario in project.scenarios if scenario.name == "Best")
    result = optimise(project.case, project.plan, iterations=100)
    assert result.score.rank == pytest.approx(evaluate(best.case, best.plan).rank)


def test_pins_stay_in_an_exact_plan():
    case = random_airport(3, turns=6, gates=4, rules=False)
    pinned = Plan.of([3, -1, -1, -1, -1, -1], [True, *[False] * 5])
    result = optimise(case, pinned, iterations=1)
    assert (result.optimal, result.plan.gate[0], len(stays_of(case, result.plan))) == (True, 3, 6)
    assert result.score.rank == pytest.approx(min(score.rank for _, score in naive.legal_plans(case, pinned)))


def test_a_run_without_time_to_search_says_so():
    case = load(sample_path("parallel")).case
    assert "Time ran out before the search got going" in optimise(case, seconds=0).verdict
    assert not optimise(case, iterations=1).out_of_time
