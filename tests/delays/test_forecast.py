"""Monte Carlo forecasts and comparisons, checked against the paper's equations."""

from dataclasses import replace

import numpy as np
import pytest

import gateplanner
from gateplanner.delays import Ramp, compare, fit, simulate, wording
from gateplanner.delays.simulation.comparison import published_plan
from gateplanner.delays.simulation.random_streams import lower_half, random_words, stream_keys, upper_half
from gateplanner.files import load, read_plan
from gateplanner.model.airport.delay_model import PUBLISHED, LogNormal
from gateplanner.model.editing import tows
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.plan import Plan
from gateplanner.model.stays import may_split
from tests.airports import airport, random_airport, random_plan, shared, turn
from tests.delays.histories import drawn_history

RAMPS = [Ramp(), Ramp("first-come"), Ramp("first-come", 5)]
CHAIN = airport([turn("a", "08:00", "08:40"), turn("b", "08:55", "09:35"), turn("c", "09:50", "10:50")], ["G", "H"])
ONE_GATE = Plan.of([0, 0, 0])


def test_the_reference_day():
    folder = shared("benchmarks", "atl-day")
    case = load(folder).case
    forecast = simulate(case, read_plan(case, folder / "longest-idle-plan.csv"), runs=100_000)
    assert forecast.conflict_min_mean == pytest.approx(26.1, abs=0.25)
    assert forecast.conflicts_mean == pytest.approx(2.54, abs=0.02)


@pytest.mark.parametrize("residuals", [(), (-30.0, 0.0, 0.0, 30.0)])
def test_agrees_with_a_direct_implementation_of_the_paper(residuals):
    rng = np.random.default_rng(1)
    runs = 200_000
    free = np.full(runs, -np.inf)
    waiting = 0
    knock_on = 0
    for t in CHAIN.turns:
        arrived = t.arrival + rng.lognormal(3.812, 0.2814, runs) - 49
        residual = rng.choice(residuals or [0], runs)
        dock = np.maximum(arrived, free)
        free, unhindered = (
            np.maximum(time, t.departure + 3.379 + 0.96 * np.maximum(0, 48 - (t.departure - time)) + residual)
            for time in (dock, arrived)
        )
        waiting = waiting + (dock - arrived).mean()
        knock_on = knock_on + (free - unhindered).mean()
    model = replace(PUBLISHED, turn=replace(PUBLISHED.turn, residuals=residuals))
    forecast = simulate(CHAIN, ONE_GATE, runs=runs, model=model)
    assert forecast.conflict_min_mean == pytest.approx(waiting, rel=0.015)
    assert forecast.estimate("knock_on_min").mean == pytest.approx(knock_on, rel=0.015)


def test_the_confidence_interval_holds_the_true_mean_nineteen_times_in_twenty():
    truth = simulate(CHAIN, ONE_GATE, runs=500_000, seed=-1).conflict_min_mean
    estimates = [simulate(CHAIN, ONE_GATE, runs=500, seed=seed).estimate() for seed in range(200)]
    assert 0.9 <= np.mean([estimate.low <= truth <= estimate.high for estimate in estimates]) <= 0.99


def test_random_streams_are_uniform_and_uncorrelated():
    words = random_words(stream_keys([f"turn T{n}" for n in range(40)], 0), range(20_000))
    halves = np.vstack([upper_half(words), lower_half(words)]) / 65_536
    assert np.abs(halves.mean(1) - 0.5).max() < 0.01
    assert np.abs(np.corrcoef(halves) - np.eye(80)).max() < 0.035


@pytest.mark.parametrize("model", [PUBLISHED, fit(drawn_history()).model], ids=["lognormal", "resampled"])
def test_a_turn_keeps_its_random_days_when_the_schedule_changes(model):
    other = replace(CHAIN, turns=(turn("new", "02:00", "03:00"), *CHAIN.turns[::-1]))
    first = simulate(CHAIN, ONE_GATE, runs=300, model=model).totals["conflict_min"]
    longer = simulate(other, Plan.of([1, 0, 0, 0]), runs=150_000, model=model).totals["conflict_min"]
    assert first.any()
    assert longer[:300] == pytest.approx(first, abs=0.01)
    assert (simulate(CHAIN, ONE_GATE, runs=300, model=model, seed=1).totals["conflict_min"] != first).any()


@pytest.mark.parametrize("ramp", RAMPS, ids=str)
@pytest.mark.parametrize("seed", range(5))
def test_runs_do_not_disturb_each_other_and_risks_add_up(seed, ramp):
    case = random_airport(seed, turns=20)
    plan = random_plan(case, seed)
    forecast = simulate(case, plan, runs=200, ramp=ramp)
    alone = simulate(case, plan, runs=1, ramp=ramp)
    for name, values in forecast.totals.items():
        assert values[0] == pytest.approx(alone.totals[name][0])
        assert values.min() >= 0
    for risks in (forecast.by_turn(), forecast.by_gate(), forecast.by_hour()):
        assert sum(risk.conflict_min for risk in risks) == pytest.approx(forecast.conflict_min_mean, rel=1e-4)
        assert sum(risk.conflicts for risk in risks) == pytest.approx(forecast.conflicts_mean)


@pytest.mark.parametrize("ramp", RAMPS, ids=str)
def test_a_split_without_a_tow_changes_nothing(ramp):
    case = random_airport(3, turns=20)
    plan = Plan.of(np.arange(20) % 5)
    split = tows.split(case, plan, np.flatnonzero(may_split(case)))
    assert split.split.any()
    assert all(not d.change.mean for d in compare(case, plan, split, runs=100, ramp=ramp).differences.values())


def test_common_random_numbers_narrow_a_comparison():
    result = compare(CHAIN, Plan.of([0, 0, 1]), ONE_GATE, runs=2_000)
    difference = result.differences["conflict_min"]
    assert difference.clear
    assert difference.change.mean == pytest.approx(difference.mean - difference.other_mean)
    assert difference.change.margin < result.other.estimate().margin
    assert "less waiting a day than the other" in wording.verdict(result, "this", "the other")


def test_leaving_a_turn_ungated_is_never_called_better():
    plan = Plan.of([0, -1, 0])
    result = compare(CHAIN, plan, ONE_GATE, runs=500)
    assert result.differences["conflict_min"].change.high < 0
    assert wording.verdict(result, "this", "the other").startswith("Not like for like")
    assert "1 turn of 3 has no stand" in wording.plan_caveats(CHAIN, plan)[0]


def test_the_published_plan_keeps_its_tows():
    case = airport([turn("long", "06:00", "14:00")], ["G", "R"])
    towed = replace(tows.split(case, Plan.of([0]), [0]), gates=[[0, 1, 0]]).publish()
    assert published_plan(case, tows.join(towed, [0])) == towed


def test_a_published_tow_that_there_is_no_time_for_stays_at_its_arrival_gate():
    case = airport([turn("a", "08:00", "08:55"), turn("b", "08:05", "08:50")], ["G1", "G2"])
    plan = replace(Plan.of([1, 0]), published=[[0, 0, 1], [1, 1, 0]])
    published = published_plan(case, plan)
    assert published.gates.tolist() == [[0, 0, 0], [1, 1, 1]] and not published.split.any()
    assert compare(case, plan, published, runs=10).other.conflict_min_mean == 0
    with pytest.raises(InputError, match="a is split for a tow"):
        simulate(case, replace(plan, gates=plan.published, split=[True, True]))


def test_days_in_plain_words():
    always_late = replace(PUBLISHED, arrival=LogNormal(0, 0.001, -1), turn=replace(PUBLISHED.turn, fixed=25, slope=0))
    forecast = simulate(CHAIN, ONE_GATE, runs=50, model=always_late)
    assert wording.typical_day(forecast) == (
        "On a typical day, 2 aircraft wait 20 minutes in all for a gate, with about 240 passengers."
    )
    calm = simulate(CHAIN, Plan.of([0, 1, 0]), runs=50, model=always_late)
    assert wording.bad_day(calm) == "On a bad day, 1 in 20, no aircraft waits for its gate."


@pytest.mark.parametrize(("last", "days"), [("22:00", "a day"), ("31:00", "a day"), ("46:00", "over the 2 days")])
def test_a_run_is_the_whole_schedule(last, days):
    case = airport([turn("first", "06:00", "07:00"), turn("last", None, last)], ["G", "H"])
    assert wording.period(simulate(case, Plan.of([0, 1]), runs=1)) == days


def test_progress_and_cancel():
    shares = []
    gateplanner.simulate(CHAIN, ONE_GATE, runs=200_000, progress=shares.append)
    assert shares == sorted(shares) and len(shares) > 1 and shares[-1] == 1
    shares.clear()
    with pytest.raises(Cancelled):
        gateplanner.simulate(CHAIN, ONE_GATE, runs=200_000, progress=shares.append, cancelled=lambda: bool(shares))
    assert len(shares) == 1


def test_bad_arguments_are_refused():
    with pytest.raises(InputError, match="no plan to check"):
        simulate(CHAIN, Plan.empty(3))
    with pytest.raises(InputError, match="number of runs is 0"):
        simulate(CHAIN, ONE_GATE, runs=0)
    with pytest.raises(InputError, match="planned order"):
        Ramp("planned", 10)
    with pytest.raises(InputError, match="no past days"):
        PUBLISHED.with_method("resampled")
