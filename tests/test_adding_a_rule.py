"""Two trial rules, added as docs/architecture.md says. Every start, search, repair and explanation must obey them."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

from gateplanner import evaluate, frontier, longest_idle, optimise, packing_greedy, repair
from gateplanner.delays import Ramp, replay
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.rules import catalogue
from gateplanner.model.rules.rule import PairRule, StayRule
from gateplanner.model.scoring.alternatives import alternatives_for
from gateplanner.model.scoring.problems import all_problems
from gateplanner.model.scoring.score import analyse
from tests import naive
from tests.airports import airport, at, random_airport, random_plan, turn
from tests.solver.test_deltas import check_running_total


class NoLongStaysInPierA(StayRule):
    name = "Short stays in pier A"

    @classmethod
    def in_case(cls, case):
        yield cls()

    def touches(self, case):
        return case.terminal.gates_at(["A"])

    def concerns(self, stays):
        return stays.end - stays.start > 80

    def explain(self, stays, stay, gate):
        return f"{stays.case.terminal.names[gate]} is for stays of up to 80 min"


class RivalsKeepApart(PairRule):
    """Different airlines keep 40 minutes apart on one gate, and on gates that follow each other in the list."""

    name = "Rivals keep apart"

    @classmethod
    def in_case(cls, case):
        yield cls()

    def links(self, case):
        positions = np.arange(len(case.terminal.gates))
        return abs(positions[:, None] - positions) <= 1

    def reach_min(self, case):
        return 40

    def broken(self, pairs):
        airline = np.array([turn.airline for turn in pairs.stays.case.turns])[pairs.stays.turn]
        return (airline[pairs.first] != airline[pairs.second]) & (pairs.separation_min < 40)

    def explain(self, pairs, row, stay):
        return f"Too near its rival {pairs.other_label(row, stay)}"


@pytest.fixture(autouse=True)
def trial_rules(monkeypatch):
    monkeypatch.setattr(catalogue, "RULE_TYPES", (*catalogue.RULE_TYPES, NoLongStaysInPierA, RivalsKeepApart))


@pytest.fixture
def softened(monkeypatch):
    monkeypatch.setattr(NoLongStaysInPierA, "cost", 70.0)
    monkeypatch.setattr(RivalsKeepApart, "cost", 900.0)


def trial_violations(case, plan):
    """Counted without the rule classes."""
    parts = [part for part in naive.parts_of(case, plan) if part.gate]
    position = case.terminal.index
    long_stays = sum(part.gate.group == "A" and part.end - part.start > 80 for part in parts)
    rivals = sum(
        a.turn.airline != b.turn.airline
        and abs(position[a.gate.name] - position[b.gate.name]) <= 1
        and b.start - a.end < 40
        for a, b in combinations(parts, 2)
    )
    return long_stays + rivals


def is_legal(case, plan):
    return not trial_violations(case, plan) and not naive.violations(case, plan)


def every_plan(case):
    return map(Plan.of, product(range(-1, len(case.terminal.gates)), repeat=len(case.turns)))


@pytest.mark.parametrize("seed", range(10))
def test_every_start_search_and_repair_obeys_them(seed):
    case = random_airport(seed, turns=24, gates=7, rules=seed > 2)
    given = replace(random_plan(case, seed), pinned=np.zeros(24, bool))
    assert trial_violations(case, given)
    repaired = repair(case, given).plan
    plans = [
        longest_idle(case),
        packing_greedy(case),
        repaired,
        optimise(case, given, iterations=150, seed=seed).plan,
        optimise(case, repaired, iterations=50, max_changes=3).plan,
        *(point.plan for point in frontier(case, points=2, iterations=30)),
    ]
    assert all(is_legal(case, plan) and not plan.ungated.all() for plan in plans)


def test_threads_that_share_a_large_plan_obey_them():
    case = random_airport(1, turns=470, gates=40, rules=False)
    assert is_legal(case, optimise(case, iterations=100).plan)


@pytest.mark.parametrize("seed", range(6))
def test_the_optimum_and_its_proof_are_those_of_brute_force(seed):
    case = random_airport(seed, turns=5, gates=3, rules=False)
    best = min(evaluate(case, plan).rank for plan in every_plan(case) if is_legal(case, plan))
    result = optimise(case, iterations=3000)
    assert result.score.rank == pytest.approx(best)
    assert result.ungated_bound == result.score.ungated


@pytest.mark.parametrize("seed", range(5))
def test_the_score_and_the_preview_agree_with_a_separate_count(seed):
    case = random_airport(seed, turns=12, gates=6, rules=False)
    analysis = analyse(case, longest_idle(case))
    for stay in range(12):
        alternatives = alternatives_for(analysis, stay)
        for gate in range(6):
            moved = alternatives.moved(gate)
            legal = is_legal(case, moved)
            assert alternatives.allowed[gate] == legal == (not alternatives.reasons(gate))
            assert (evaluate(case, moved).violations == 0) == legal


def test_problems_and_tooltips_name_them():
    turns = [turn("long", "08:00", "10:00", airline="XA"), turn("rival", "10:30", "11:00", airline="XB")]
    case = airport(turns, ["A1", "A2"])
    analysis = analyse(case, Plan.of([0, 1]))
    assert [problem.text for problem in all_problems(analysis)] == [
        "A1 is for stays of up to 80 min",
        "Too near its rival long at A1",
    ]
    assert analysis.rulebook.descriptions[0] == ["Short stays in pier A", "Rivals keep apart"]
    (problem,) = all_problems(analyse(case, Plan.of([-1, 1])))
    assert problem.text == "No gate can take it: 2 barred by “Short stays in pier A”"


def test_the_simulated_ramp_sends_no_aircraft_to_a_gate_that_a_rule_about_its_stay_forbids():
    turns = [
        turn("late", "08:00", "09:00", actual_arrival=at("08:00"), actual_departure=at("11:00")),
        turn("long", "09:30", "11:30", actual_arrival=at("09:30"), actual_departure=at("11:30")),
    ]
    case = airport(turns, ["B1", "A1", Gate("C1", remote=True)])
    assert replay(case, Plan.of([0, 0]), ramp=Ramp("first-come", regate_after_min=5)).gate.tolist() == [0, 2]


@pytest.mark.parametrize("seed", range(6))
def test_softened_they_are_priced_alike_by_the_score_the_preview_and_the_search(softened, seed):
    case = random_airport(seed, turns=5, gates=3, rules=False)
    scores = [evaluate(case, plan) for plan in every_plan(case) if not naive.violations(case, plan)]
    assert not any(score.violations for score in scores)
    assert any(score.preference_cost for score in scores)
    result = optimise(case, iterations=3000)
    assert result.score.rank == pytest.approx(min(score.rank for score in scores))

    alternatives = alternatives_for(analyse(case, result.plan), 2)
    gates = np.flatnonzero(alternatives.allowed)
    costs = np.array([evaluate(case, alternatives.moved(gate)).cost for gate in gates])
    assert np.diff(alternatives.cost[gates]) == pytest.approx(np.diff(costs))


@pytest.mark.parametrize("seed", range(6))
def test_softened_they_keep_the_kernels_running_total_exact(softened, seed):
    check_running_total(random_airport(seed, turns=16, gates=8), seed)
