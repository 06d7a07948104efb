"""The range of a forecast allows for how little history there is."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner.delays import fit, outlook_of, simulate, wording
from gateplanner.delays.simulation.outlook import waiting_by_past_day
from gateplanner.model.plan import Plan
from tests.airports import airport, turn
from tests.delays.histories import drawn_history

HOURS = range(7, 19, 2)
CASE = airport([turn(f"T{hour}", f"{hour:02}:00", f"{hour + 1:02}:40") for hour in HOURS], ["G"])
PLAN = Plan.of([0] * len(HOURS))


def forecast_from(days, extra_delay=lambda day, hour: 20 * (day % 4) * (hour % 3 == 0), runs=2_000):
    model = fit(drawn_history(days=days, turns=40, extra_delay=extra_delay)).model
    return simulate(CASE, PLAN, model=model, runs=runs)


def relative_width(outlook):
    return (outlook.high - outlook.low) / outlook.mean


def test_more_history_narrows_the_range_and_more_runs_do_not():
    short, long = (outlook_of(forecast_from(days)) for days in (8, 80))
    assert short.low < short.mean < short.high
    assert relative_width(short) > 1.5 * relative_width(long)
    assert relative_width(outlook_of(forecast_from(8, runs=40_000))) == pytest.approx(relative_width(short), rel=0.1)
    assert (short.quotable, long.quotable) == (False, True)
    assert "too short to quote: 8 days" in wording.history_caveat(short) and wording.history_caveat(long) == ""


def test_the_same_bad_days_in_one_spell_widen_it():
    scattered = forecast_from(40, lambda day, hour: 90 * (day % 4 == 0) * (hour % 3 == 0))
    together = forecast_from(40, lambda day, hour: 90 * (day < 10) * (hour % 3 == 0))
    assert relative_width(outlook_of(together)) > 1.3 * relative_width(outlook_of(scattered))


def test_one_wild_day_in_a_month_is_not_to_be_quoted():
    model = fit(drawn_history(days=30, turns=40, extra_delay=lambda day, hour: 240 * (day == 7) * (hour < 10))).model
    case = airport([turn("A", "08:00", "09:00"), turn("B", "11:00", "15:00")], ["G"])
    forecast = simulate(case, Plan.of([0, 0]), model=model)
    assert np.flatnonzero(waiting_by_past_day(forecast, model.past).mean(1) > 10).tolist() == [7]
    assert "one or two of its 30 days" in wording.history_caveat(outlook_of(forecast))


def test_a_model_without_past_days_has_no_range_and_says_so():
    forecast = simulate(CASE, PLAN, runs=100)
    assert outlook_of(forecast) is None
    assert "before you quote" in wording.history_caveat(None)
    assert wording.headline(forecast, None) == f"{forecast.conflict_min_mean:.1f} min of waiting"


@pytest.mark.parametrize("days", [1, 6])
@pytest.mark.parametrize("runs", [1, 50])
def test_the_least_data_still_gives_a_range_around_the_mean(days, runs):
    forecast = forecast_from(days, runs=runs)
    for model in (forecast.model.with_method("resampled"), forecast.model.with_method("lognormal")):
        outlook = outlook_of(replace(forecast, model=model))
        assert 0 <= outlook.low <= outlook.mean <= outlook.high < np.inf
