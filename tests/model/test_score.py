import importlib.util
from dataclasses import replace

import numpy as np
import pytest

from gateplanner.files import load, read_plan
from gateplanner.model.airport.conflict_curve import exact_conflict_min
from gateplanner.model.airport.delay_model import PUBLISHED
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.terminal import Block, Distances, Gate
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.schedule.turn import Connection
from gateplanner.model.scoring.alternatives import alternatives_for
from gateplanner.model.scoring.problems import broken_rules
from gateplanner.model.scoring.score import analyse, evaluate
from gateplanner.model.stays import stays_of
from gateplanner.solver.construction import longest_idle
from tests import naive
from tests.airports import airport, random_airport, random_plan, shared, turn

THREE = [
    turn("a", "08:00", "09:00", arriving_pax=100, terminating_pax=90, originating_pax=50),
    turn("b", "09:15", "10:00", arriving_pax=200, terminating_pax=200, originating_pax=40),
    turn("c", "10:30", "11:00", arriving_pax=10, terminating_pax=10, originating_pax=0),
]


def curve(minutes):
    return 11.63 * 0.9476**minutes


def test_the_four_scores_by_hand():
    case = airport(
        THREE,
        [Gate("1", security_m=80, baggage_m=160), Gate("2", security_m=240, baggage_m=400)],
        connections=(Connection("a", "b", 10),),
    )
    case = replace(case, terminal=replace(case.terminal, distances=Distances(("2", "1"), [[0, 999], [320, 0]])))
    together = evaluate(case, Plan.of([0, 0, 0]))
    apart = evaluate(case, Plan.of([0, 1, 0]))
    assert together.conflict_min == pytest.approx(curve(15) + curve(30) + curve(90))
    assert together.conflict_pax_min == pytest.approx(200 * curve(15) + 10 * curve(30) + 10 * curve(90))
    assert (together.violations, together.min_separation_min, together.gates_used) == (0, 15, 1)
    assert apart.transit_pax_min == pytest.approx(50 * 1 + 100 * 2 + 40 * 3 + 200 * 5 + 10 * 4)
    assert apart.objective == pytest.approx((1410 + 10 * curve(90)) / 2)
    assert apart.shown_transit_min == pytest.approx(1410 / 400)


def test_one_minute_under_the_buffer_breaks_it():
    assert evaluate(airport(THREE, ["1"], settings=Settings(buffer_min=16)), Plan.of([0, 0, 0])).violations == 1


def test_unweighted_conflicts_count_every_turn_as_the_mean():
    score = evaluate(airport(THREE, ["1"], settings=Settings(alpha=1, weight_by_passengers=False)), Plan.of([0, 0, 0]))
    assert score.objective == pytest.approx(score.conflict_min * 310 / 3)


def test_without_distances_transit_is_not_available_and_passengers_are_estimated():
    case = airport([turn("a", "08:00", "09:00"), turn("b", "09:15", "10:00", aircraft="73H")], ["1"])
    score = evaluate(case, Plan.of([0, 0]))
    assert (score.transit_pax_min, score.shown_transit_min, score.passengers_estimated) == (None, None, True)
    assert case.traffic.arriving.tolist() == [120, round(175 * 0.85)]


def test_equation_8_gives_the_reference_values():
    exact = exact_conflict_min(PUBLISHED.arrival, PUBLISHED.departure, [0, 15, 30, 60, 120])
    assert exact == pytest.approx([13.517, 6.159, 3.383, 1.601, 0.620], abs=5e-4)
    case = airport(THREE[:2], ["1"], settings=Settings(curve="exact"))
    assert evaluate(case, Plan.of([0, 0])).conflict_min == pytest.approx(6.159, abs=5e-4)


def test_blocked_neighbours_conflict_apart_from_the_four_scores():
    score = evaluate(airport(THREE[:2], [Gate("1", blocks=(Block("2"),)), "2"]), Plan.of([0, 1]))
    assert score.conflict_min == 0
    assert score.shown_conflict_min == pytest.approx(curve(15))
    assert score.neighbour_cost == pytest.approx(0.5 * 200 * curve(15))


def test_a_remote_stand_adds_the_bus_and_lowers_the_contact_share():
    case = airport(THREE[:2], [Gate("1", security_m=0), Gate("R", security_m=0, remote=True, bus_min=7)])
    score = evaluate(case, Plan.of([1, 0]))
    assert (score.remote, score.transit_pax_min) == (1, 7 * 140)
    assert score.contact_share == pytest.approx(240 / 390)


@pytest.mark.parametrize("seed", range(40))
def test_it_agrees_with_a_naive_recount(seed):
    case = random_airport(seed).with_settings(curve="exponential")
    plan = random_plan(case, seed)
    analysis = analyse(case, plan)
    assert analysis.score.violations == naive.violations(case, plan) == len(broken_rules(analysis))
    complete = analysis.stays.placed(plan, np.maximum(analysis.gates, 0))
    assert evaluate(case, complete).conflict_min == pytest.approx(naive.conflict_min(case, complete))
    assert evaluate(case, complete).transit_pax_min == pytest.approx(naive.transit_pax_min(case, complete))
    assert evaluate(case, complete).taxi_cost == pytest.approx(case.settings.taxi_cost * naive.taxi_min(case, complete))


@pytest.mark.parametrize("seed", range(12))
def test_ungating_or_overlapping_never_makes_a_score_look_better(seed):
    case = random_airport(seed, rules=seed % 2)
    now = analyse(case, longest_idle(case))
    for stay in range(len(now.stays)):
        for gate in range(UNGATED, len(case.terminal.gates)):
            after = analyse(case, now.stays.moved(now.plan, {stay: gate}))
            shown = ("shown_conflict_min", "shown_transit_min")
            four = ("conflict_min", "conflict_pax_min", "transit_pax_min", "objective")
            for name in (*shown, *four) if gate == UNGATED else shown if after.overlapping[stay] else ():
                assert getattr(after.score, name) >= getattr(now.score, name) - 1e-9


@pytest.mark.parametrize("seed", range(12))
def test_the_drag_preview_equals_scoring_the_move(seed):
    case = random_airport(seed, turns=10, gates=7)
    now = analyse(case, random_plan(case, seed))
    for stay in range(len(now.stays)):
        options = alternatives_for(now, stay)
        costs = []
        for gate in range(len(case.terminal.gates)):
            after = analyse(case, options.moved(gate))
            assert options.allowed[gate] == (not after.broken[stay]) == (not options.reasons(gate))
            costs.append(after.score.cost)
            assert options.taxi_min[gate] == pytest.approx(after.score.taxi_min - now.score.taxi_min)
            if not after.overlapping[stay]:
                transit = (after.score.shown_transit_min - now.score.shown_transit_min) * case.traffic.passengers
                assert options.conflict_min[gate] == pytest.approx(
                    after.score.shown_conflict_min - now.score.shown_conflict_min, abs=1e-6
                )
                assert options.transit_pax_min[gate] == pytest.approx(transit, abs=1e-6)
        assert options.cost - options.cost[0] == pytest.approx(np.array(costs) - costs[0], abs=1e-6)


def test_a_plan_for_another_case_is_refused():
    case = airport(THREE, ["1"])
    with pytest.raises(ValueError, match="The plan has 1 turns and the case has 3"):
        stays_of(case, Plan.of([0]))


def test_the_reference_day():
    case = load(shared("benchmarks", "atl-day")).case
    plan = read_plan(case, shared("benchmarks", "atl-day", "longest-idle-plan.csv"))
    assert evaluate(case, plan).conflict_min == pytest.approx(74.843, abs=5e-4)
    assert np.array_equal(longest_idle(case).gates, plan.gates)


@pytest.mark.parametrize("name", ["atl-transfers", "parallel", "horseshoe", "hub", "tight"])
def test_it_agrees_with_the_yardstick_on_complete_plans(name):
    spec = importlib.util.spec_from_file_location("yardstick", shared("yardstick", "yardstick.py"))
    yardstick = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(yardstick)
    folder = shared("benchmarks", name)
    case = load(folder).case
    theirs = yardstick.Case(folder)
    for gates in (np.maximum(longest_idle(case).gate, 0), np.random.default_rng(0).integers(theirs.m, size=theirs.n)):
        score = evaluate(case, Plan.of(gates))
        for key, value in theirs.score(gates).items():
            assert getattr(score, key) == pytest.approx(value, rel=1e-9, abs=1e-6)


def test_a_late_tow_to_the_gate_delays_the_departing_passengers():
    case = airport([THREE[0], turn("out", None, "10:15", stay_min=60, originating_pax=70)], ["1"])
    assert evaluate(case, Plan.of([0, 0])).conflict_pax_min == pytest.approx(70 * curve(15))
