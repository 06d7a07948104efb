"""Random days that are resampled from real ones."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner.delays import fit, replay, simulate
from gateplanner.delays.simulation.resampled_days import ResampledDays
from gateplanner.model.airport.delay_model import PUBLISHED, PastDays
from gateplanner.model.plan import Plan
from tests.airports import airport, at, turn
from tests.delays.histories import drawn_history


def draws(turns, history, runs=4_000):
    """Arrival and departure delays of these turns, as [turn, run], resampled from the history."""
    model = fit(history).model
    return ResampledDays(airport(turns, ["G"]), model.past, model.turn, 0).draw(range(runs))


def test_a_bad_day_hits_all_of_that_days_flights_and_not_the_next_days():
    history = drawn_history(days=10, extra_delay=lambda day, hour: 200 * (day == 3))
    turns = [turn("a", "08:00", "09:00"), turn("b", "18:00", "19:00"), turn("tomorrow", "32:00", "33:00")]
    bad = draws(turns, history)[0] > 120
    assert bad.mean(1) == pytest.approx([0.1] * 3, abs=0.02)
    assert (bad[0] == bad[1]).all()
    assert (bad[0] & bad[2]).mean() == pytest.approx(0.01, abs=0.01)


def test_delays_follow_the_time_of_day():
    history = drawn_history(extra_delay=lambda day, hour: 60 * (hour >= 15))
    turns = [turn("am", "09:00", "10:00"), turn("pm", "19:00", "20:00"), turn("in", "20:00", None)]
    arrival, departure = draws([*turns, turn("out", None, "08:00")], history)
    assert arrival.mean(1) == pytest.approx([-2, 58, 58, 0], abs=6)
    assert departure.mean(1)[[0, 1, 3]] == pytest.approx([5, 48, 5], abs=6)


def test_without_registrations_arrivals_still_carry_over():
    arrival, departure = draws([turn("tight", "09:00", "09:30")], drawn_history(tails=False))
    assert arrival.std() > 8
    assert np.corrcoef(arrival, departure)[0, 1] > 0.9


def test_resampling_one_day_on_its_own_schedule_is_its_replay():
    day = 739_000
    turns = [[day, 240, 60, 5, 150], [day, 400, 60, -10, 0]]
    past = PastDays([[day, 240, 5], [day, 400, -10]], [[day, 300, 150]], turns)
    case = airport(
        [
            turn("a", "08:00", "09:00", actual_arrival=at("08:05"), actual_departure=at("11:30")),
            turn("b", "10:40", "11:40", actual_arrival=at("10:30"), actual_departure=at("11:40")),
        ],
        ["G"],
    )
    forecast = simulate(case, Plan.of([0, 0]), runs=20, model=replace(PUBLISHED, past=past, method="resampled"))
    real = replay(case, Plan.of([0, 0]))
    assert real.conflict_min == 60
    assert {name: values.mean() for name, values in forecast.totals.items()} == pytest.approx(real.totals, abs=0.01)
