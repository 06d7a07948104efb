import threading

import pytest

from gateplanner.files import load
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.solver.frontier import frontier
from gateplanner.solver.optimise import optimise
from tests import naive
from tests.airports import airport, random_airport, shared, turn

DAY = airport([turn("a", "08:00", "09:00"), turn("b", "08:30", "09:30"), turn("c", "10:00", "11:00")], ["1", "2", "3"])


def test_the_packing_greedy_takes_the_gate_that_fell_free_last():
    assert packing_greedy(DAY).gate.tolist() == [0, 1, 1]


def test_longest_idle_spreads_out_and_works_round_pins():
    assert longest_idle(DAY).gate.tolist() == [0, 1, 2]
    assert longest_idle(DAY, Plan.of([2, 0, 0], [False, True, False])).gate.tolist() == [1, 0, 2]


@pytest.mark.parametrize("seed", range(15))
def test_baselines_break_no_rule(seed):
    case = random_airport(seed, turns=30, gates=8)
    assert [naive.violations(case, make(case)) for make in (packing_greedy, longest_idle)] == [0, 0]


def test_on_the_real_day_the_plan_is_within_a_tenth_of_a_percent_of_the_bound():
    case = load(shared("benchmarks", "atl-day")).case.with_settings(alpha=1.0)
    assert evaluate(case, packing_greedy(case)).conflict_min == pytest.approx(683.0, abs=0.05)
    result = optimise(case, iterations=2000)
    assert result.conflict_min_bound == pytest.approx(74.734, abs=5e-4)
    assert result.score.conflict_min < 74.734 * 1.001


def test_tight_leaves_eleven_ungated_and_proves_it():
    case = load(shared("benchmarks", "tight")).case
    assert {evaluate(case, make(case)).ungated for make in (packing_greedy, longest_idle)} == {22, 34}
    result = optimise(case, iterations=200)
    assert (result.score.ungated, result.score.violations) == (11, 0)
    assert result.verdict == "11 ungated is the proven minimum."


def test_nothing_is_claimed_where_transit_counts():
    result = optimise(random_airport(1, turns=20, gates=12, rules=False), iterations=50)
    assert (result.objective_bound, result.gap, result.verdict) == (None, None, "")


def test_the_frontier_trades_transit_for_conflict_and_fills_in_as_it_goes():
    case = random_airport(1, turns=40, gates=16, rules=False)
    sizes = []
    points = frontier(case, points=5, iterations=1500, observer=lambda found: sizes.append(len(found)))
    assert [point.alpha for point in points] == [0, 0.25, 0.5, 0.75, 1]
    assert sizes == [1, 2, 3, 4, 5]
    conflict, transit = (
        [getattr(point.score, name) for point in points] for name in ("conflict_pax_min", "transit_pax_min")
    )
    assert conflict == sorted(conflict, reverse=True)
    assert transit == sorted(transit)
    assert conflict[-1] < conflict[0] / 2


def test_a_stopped_frontier_keeps_its_points():
    stop = threading.Event()
    points = frontier(random_airport(1, rules=False), iterations=20, observer=lambda _: stop.set(), stop=stop)
    assert [point.alpha for point in points] == [0.5]


def test_a_frontier_needs_distances():
    with pytest.raises(InputError, match="no walking distances"):
        frontier(DAY)
