"""A turn is moved only where that is worth it."""

from functools import partial

from gateplanner import Gate, Plan, evaluate, load, longest_idle, optimise, sample_path
from gateplanner.solver.no_worse import optimise_no_worse
from gateplanner.solver.steady import optimise_steadily
from tests.airports import airport, turn

SEARCH = partial(optimise, iterations=300)


def full_and_empty():
    """The near gate saves each passenger 4 minutes, which counts as 1,200 for one turn and as 40 for the other."""
    turns = [
        turn("full", "08:00", "09:00", terminating_pax=300, originating_pax=300),
        turn("empty", "18:00", "19:00", terminating_pax=10, originating_pax=10),
    ]
    return airport(turns, [Gate("near", security_m=80), Gate("far", security_m=400)])


def test_a_published_gate_is_left_only_for_a_clear_gain_and_the_price_is_not_in_the_score():
    case = full_and_empty()
    plan = Plan.of([1, 1]).publish()
    result = optimise_steadily(SEARCH, case, plan, keep_published=True)
    assert result.plan.gate.tolist() == [0, 1]
    assert result.plan.published.tolist() == plan.published.tolist()
    assert result.score == evaluate(case, result.plan)
    assert (result.score.changes, result.score.change_cost) == (1, 0)
    assert not result.optimal


def test_small_gains_are_taken_where_nothing_is_published_or_the_planner_says_so():
    for plan, keep in ((Plan.of([1, 1]), True), (Plan.of([1, 1]).publish(), False)):
        result = optimise_steadily(SEARCH, full_and_empty(), plan, keep_published=keep)
        assert result.plan.gate.tolist() == [0, 0]
        assert result.optimal


def test_a_turn_that_was_never_published_moves_freely_among_published_ones():
    plan = Plan.stacked([Plan.of([0]).publish(), Plan.of([1])])
    assert optimise_steadily(SEARCH, full_and_empty(), plan, keep_published=True).plan.gate.tolist() == [0, 0]


def test_the_planners_own_cost_takes_the_place_of_the_price():
    for cost, gates in ((10, [0, 0]), (2000, [1, 1])):
        case = full_and_empty().with_settings(change_cost=cost)
        result = optimise_steadily(SEARCH, case, Plan.of([1, 1]).publish(), keep_published=True)
        assert result.plan.gate.tolist() == gates


def test_a_second_search_does_not_reshuffle():
    case = load(sample_path("parallel")).case
    first = optimise(case, iterations=3_000).plan  # good, but sure to be bettered
    again = partial(optimise, iterations=20_000, seed=1)
    assert again(case, first).plan.moved_from(first).mean() > 0.5
    assert optimise_steadily(again, case, first, keep_published=False).plan.moved_from(first).mean() < 0.15


def test_a_price_does_not_stop_the_search_for_shorter_walks_when_waiting_is_at_its_limit():
    case = load(sample_path("paper-day")).case
    plan = longest_idle(case)
    result = optimise_steadily(optimise_no_worse, case, plan, keep_published=False)
    assert result.score.shown_transit_min < 0.96 * evaluate(case, plan).shown_transit_min


def test_a_turn_that_has_lost_its_published_gate_is_drawn_back_to_it():
    plan = Plan.of([0, 1]).publish().with_gates(Plan.of([0, -1]).gates)
    assert optimise_steadily(SEARCH, full_and_empty(), plan, keep_published=True).plan.gate.tolist() == [0, 1]
