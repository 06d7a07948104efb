"""The search against brute force and against a separate checker."""

import threading
from dataclasses import replace

import numpy as np
import pytest

from gateplanner.model.airport.settings import TowRule
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.budget import Budget
from gateplanner.solver.construction import longest_idle
from gateplanner.solver.optimise import optimise, solve
from gateplanner.solver.task import Task
from tests import naive
from tests.airports import airport, random_airport, random_plan, turn


def tiny(seed, rules):
    return random_airport(seed, turns=5, gates=3, rules=rules).with_settings(tows=TowRule())


@pytest.mark.parametrize("rules", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_it_finds_the_optimum_of_a_tiny_airport(seed, rules):
    case = tiny(seed, rules)
    best = min(score.rank for _, score in naive.legal_plans(case))
    result = optimise(case, iterations=3000, seed=seed)
    assert result.score.rank == pytest.approx(best, rel=1e-6)
    assert result.ungated_bound == best[1]


@pytest.mark.parametrize("seed", range(20))
def test_the_conflict_bound_is_never_above_the_optimum(seed):
    case = tiny(seed, seed % 2).with_settings(alpha=1.0)
    result = optimise(case, iterations=300)
    complete = [score.objective for _, score in naive.legal_plans(case) if not score.ungated]
    if result.objective_bound is None:
        assert result.gap is None
        assert "within" not in result.verdict
    else:
        assert 0.8 * result.score.objective <= result.objective_bound <= min(complete) + 1e-9


@pytest.mark.parametrize("seed", range(60))
def test_with_all_rules_mixed_nothing_is_broken_and_pins_stay(seed):
    case = random_airport(seed, turns=10 + seed % 5 * 8, gates=4 + seed % 7)
    start = random_plan(case, seed)
    result = optimise(case, start, iterations=400, seed=seed)
    only_pins = replace(start, gates=np.where(start.pinned[:, None], start.gates, -1))
    assert naive.violations(case, result.plan) == naive.violations(case, only_pins) == result.score.violations
    assert np.array_equal(result.plan.gates[start.pinned], start.gates[start.pinned])
    assert np.array_equal(result.plan.pinned, start.pinned)
    assert np.array_equal(result.plan.published, start.published)
    assert result.score == evaluate(replace(case), result.plan)
    assert result.score.rank <= evaluate(case, start).rank
    assert result.ungated_bound <= result.score.ungated


@pytest.mark.parametrize("seed", range(3))
def test_threads_that_share_a_long_schedule_break_no_rule(seed):
    case = random_airport(seed, turns=480, gates=12)
    result, again = (solve(Task.of(case, None), Budget(steps=36_000), seed, prove=False) for _ in range(2))
    assert result.score.violations == 0
    assert result.score.rank < evaluate(case, longest_idle(case)).rank
    assert again.plan == result.plan


def test_the_same_seed_and_iterations_give_the_same_plan():
    case = random_airport(1, turns=120, gates=20, rules=False)
    first, again, other = (optimise(case, iterations=300, seed=seed).plan for seed in (5, 5, 6))
    assert first == again
    assert first != other


def test_the_scale_of_the_costs_does_not_matter():
    case = random_airport(2, turns=80, gates=16, rules=False)
    curve = replace(case.settings.delays, a=case.settings.delays.a * 64)
    scaled = case.with_settings(walk_speed_m_min=80 / 64, delays=curve)
    assert optimise(scaled, iterations=500).plan == optimise(case, iterations=500).plan


def test_a_good_plan_survives_a_search_too_short_to_match_it():
    case = random_airport(3, turns=80, gates=16)
    good = optimise(case, iterations=3000)
    for iterations in (0, 1, 20):
        assert optimise(case, good.plan, iterations=iterations).score.rank <= good.score.rank


def test_stop_keeps_the_best_so_far():
    case = random_airport(4, turns=80, gates=20, rules=False)
    stop = threading.Event()
    seen = []

    def observer(progress):
        seen.append(progress.score)
        stop.set()

    result = optimise(case, seconds=600, observer=observer, stop=stop)
    assert result.score.rank <= seen[0].rank < evaluate(case, longest_idle(case)).rank


def test_with_no_limit_it_stops_by_itself():
    case = tiny(1, False)
    assert optimise(case).score.rank == pytest.approx(min(score.rank for _, score in naive.legal_plans(case)))


def test_only_movable_turns_move():
    case = random_airport(5, turns=60, gates=16, rules=False)
    start = longest_idle(case)
    movable = np.arange(60) % 2 == 0
    moved = optimise(case, start, iterations=300, movable=movable).plan.moved_from(start)
    assert moved.any()
    assert not moved[~movable].any()


@pytest.mark.parametrize("most", [0, 1, 2, 3])
@pytest.mark.parametrize("seed", range(5))
def test_at_most_n_changes_gives_the_best_such_plan(seed, most):
    case = random_airport(seed, turns=5, gates=4, rules=False)
    start = longest_idle(case)
    near = (
        score.rank for plan, score in naive.legal_plans(case) if (plan.moved_from(start) & ~start.ungated).sum() <= most
    )
    result = optimise(case, start, iterations=2000, max_changes=most)
    assert (result.plan.moved_from(start) & ~start.ungated).sum() <= most
    assert result.score.rank == pytest.approx(min(near), rel=1e-6)


def test_the_limit_on_changes_holds_even_if_more_would_mend_the_plan():
    case = airport([turn(name, "08:00", "09:00") for name in "abcd"], ["1", "2", "3", "4"])
    result = optimise(case, Plan.of([0, 0, 0, 0]), iterations=50, max_changes=2)
    assert (result.plan.gate != 0).sum() == 2
    assert result.score.violations == 1


@pytest.mark.parametrize("case", [airport([], []), airport([], ["A"]), airport([turn("a", "08:00", None)], [])])
def test_nothing_to_plan_is_no_error(case):
    assert optimise(case, iterations=5).score.ungated == len(case.turns)


def test_one_gate_takes_the_two_short_stays_rather_than_the_long_one():
    case = airport([turn("long", "08:00", "12:00"), turn("a", "08:10", "09:00"), turn("b", "10:00", "11:00")], ["A"])
    result = optimise(case, iterations=20)
    assert result.plan.gate.tolist() == [-1, 0, 0]
    assert result.verdict == "1 ungated is the proven minimum. No plan is better."
