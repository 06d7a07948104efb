"""The search that adds neither waiting nor walking."""

import threading

import pytest

from gateplanner import load
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.figures import CONFLICT
from gateplanner.model.scoring.score import evaluate
from gateplanner.samples import sample_path
from gateplanner.solver.construction import longest_idle
from gateplanner.solver.no_worse import optimise_no_worse
from gateplanner.solver.optimise import optimise
from tests.airports import airport, turn


def near_and_far():
    """Two turns fit on the near gate, with a tight gap; or the second walks a long way."""
    turns = [turn("a", "08:00", "09:00"), turn("b", "09:15", "10:00"), turn("c", "15:00", "16:00")]
    return airport(turns, [Gate("A1", security_m=50), Gate("A2", security_m=900)])


def test_it_takes_the_walks_that_cost_no_waiting_and_leaves_the_others():
    case = near_and_far()
    plan = Plan.of([0, 1, 1])
    assert optimise(case, plan, iterations=100).plan.gate.tolist() == [0, 0, 0]
    assert optimise_no_worse(case, plan).plan.gate.tolist() == [0, 1, 0]


def test_it_adds_no_walking_to_spare_waiting():
    case = near_and_far().with_settings(alpha=0.99)
    assert (
        optimise_no_worse(case, Plan.of([0, 0, 1])).score.transit_pax_min
        <= evaluate(case, Plan.of([0, 0, 1])).transit_pax_min
    )
    assert optimise_no_worse(case, Plan.of([0, 0, 0])).plan.gate.tolist() == [0, 0, 0]


@pytest.mark.parametrize("gates", [[-1, -1, -1], [0, -1, -1]])
def test_the_charge_for_ungated_turns_is_no_licence_to_wait(gates):
    result = optimise_no_worse(near_and_far(), Plan.of(gates))
    assert result.score.ungated == 0
    assert result.plan.gate[0] != result.plan.gate[1]


def test_pins_and_a_cap_on_changes_hold():
    case = load(sample_path("regional")).case
    plan = longest_idle(case, Plan.empty(len(case.turns))).with_pins(range(20), True)
    moved = optimise_no_worse(case, plan, max_changes=4).plan.moved_from(plan) & ~plan.ungated
    assert 0 < moved.sum() <= 4
    assert not moved[plan.pinned].any()


def test_stopped_at_once_it_returns_the_plan():
    stop = threading.Event()
    stop.set()
    assert optimise_no_worse(near_and_far(), Plan.of([1, 0, 1]), stop=stop).plan == Plan.of([1, 0, 1])


@pytest.mark.parametrize("name", ["regional", "parallel", "horseshoe"])
def test_a_samples_first_plan_gains_clearly(name):
    case = load(sample_path(name)).case
    plan = longest_idle(case, Plan.empty(len(case.turns)))
    before = evaluate(case, plan)
    after = optimise_no_worse(case, plan).score
    assert CONFLICT.change(before, after) <= 0
    assert after.shown_transit_min < 0.96 * before.shown_transit_min
