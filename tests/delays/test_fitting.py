"""Fitting recovers known parameters, counts what it leaves out, and warns of thin data."""

from dataclasses import replace
from datetime import date, datetime

import numpy as np
import pytest

from gateplanner.delays import fit
from gateplanner.delays.calibration.flight_history import operating_day
from gateplanner.delays.calibration.lognormal import fit_log_normal, kolmogorov_distance
from gateplanner.files import read_history
from gateplanner.model.airport.conflict_curve import exact_conflict_min
from gateplanner.model.airport.delay_model import CURVE_SEPARATIONS_MIN, PUBLISHED, fit_exponential
from gateplanner.model.errors import InputError
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.movements import Movement
from tests.airports import at, shared
from tests.delays.histories import drawn_history


def sampled_delays(curve, count=30_000):
    return (np.random.default_rng(0).lognormal(curve.mu, curve.sigma, count) + curve.shift).round()


@pytest.mark.parametrize(("curve", "shift_tolerance"), [(PUBLISHED.arrival, 2.5), (PUBLISHED.departure, 0.1)])
def test_a_known_log_normal_is_recovered_from_whole_minutes(curve, shift_tolerance):
    fitted = fit_log_normal(sampled_delays(curve))
    assert fitted.mu == pytest.approx(curve.mu, abs=0.05)
    assert fitted.sigma == pytest.approx(curve.sigma, rel=0.05)
    assert fitted.shift == pytest.approx(curve.shift, abs=shift_tolerance)


def test_one_early_outlier_does_not_decide_the_shift():
    fitted = fit_log_normal(np.append(sampled_delays(PUBLISHED.departure, 5_000), -120))
    assert fitted.shift == pytest.approx(PUBLISHED.departure.shift, abs=0.5)


@pytest.mark.parametrize(
    "delays", [np.zeros(50), np.tile([0.0, 5], 25), np.arange(-20.0, 21), -sampled_delays(PUBLISHED.arrival, 99)]
)
def test_delays_of_another_shape_still_give_a_usable_curve(delays):
    fitted = fit_log_normal(delays)
    assert delays.min() - 1 <= np.exp(fitted.mu) + fitted.shift <= delays.max() + 1


def test_a_known_turn_model_is_recovered():
    calibration = fit(drawn_history(days=30, turns=200))
    turn = calibration.model.turn
    assert (turn.min_turn, turn.fixed, turn.slope) == pytest.approx((48, 3.379, 0.96), rel=0.04)
    assert (np.mean(turn.residuals), np.std(turn.residuals)) == pytest.approx((0, 3), abs=0.1)
    assert calibration.model.method == "resampled"
    assert not [warning for warning in calibration.warnings if "little" in warning]


def test_the_exponential_fit_to_the_published_delays():
    exact = exact_conflict_min(PUBLISHED.arrival, PUBLISHED.departure, CURVE_SEPARATIONS_MIN)
    assert fit_exponential(exact) == pytest.approx((12.19, 0.9620), rel=3e-4)


def test_every_row_left_out_is_counted():
    history = drawn_history(days=1, turns=20)
    before = fit(history).counts
    unusable_turns = [  # scheduled arrival and departure, then actual arrival and departure
        ("08:00", "08:10", "08:00", "08:40"),
        ("08:00", "12:00", "08:00", "12:00"),
        ("08:00", "09:00", "08:50", "09:00"),
        ("08:00", "09:00", None, "09:00"),
        ("08:00", "09:00", "99:00", "09:00"),
    ]
    added = []
    for number, (arrival, departure, actual_arrival, actual_departure) in enumerate(unusable_turns):
        added.append(Movement(True, at(arrival), at(actual_arrival), registration=f"ODD{number}"))
        added.append(Movement(False, at(departure), at(actual_departure), registration=f"ODD{number}"))
    after = fit(replace(history, movements=(*history.movements, *added))).counts
    assert {key: after[key] - before[key] for key in after if after[key] != before[key]} == {
        "movements": 10,
        "not_operated": 1,
        "implausible": 1,
        "arrivals": 3,
        "departures": 5,
        "pairs": 3,
        "pairs_outside_schedule": 2,
        "pairs_too_quick": 1,
    }


def test_little_data_gets_a_warning_and_almost_none_is_refused():
    calibration = fit(drawn_history(days=2, turns=20, tails=False))
    text = " ".join(calibration.warnings)
    assert "Too little data: 40 arrivals" in text and "published one" in text and "2 days" in text
    assert (calibration.model.turn, calibration.model.method) == (PUBLISHED.turn, "lognormal")
    with pytest.raises(InputError, match="3 arrivals and 3 departures"):
        fit(drawn_history(days=1, turns=3))


def test_operating_days_follow_the_airports_clocks_across_a_change():
    clock = Clock("America/New_York")
    times = [clock.minutes(datetime(2026, 3, day, hour)) for day, hour in ((7, 9), (8, 1), (8, 9))]
    day, minute = operating_day(clock, np.array(times))
    assert [date.fromordinal(d).day for d in day] == [7, 7, 8]
    assert minute.tolist() == [300, 1260, 300]


def test_the_fit_to_a_month_at_atlanta():
    calibration = fit(read_history(sorted(shared("data", "atl-2008").glob("*.csv")), airport="ATL", carrier="FL"))
    model = calibration.model
    assert (model.arrival.count, model.departure.count) == (7_568, 7_522)
    assert (calibration.arrival_delays.mean(), calibration.departure_delays.mean()) == pytest.approx(
        (0.60, 5.59), abs=0.01
    )
    assert model.turn.count == pytest.approx(6_790, abs=30)
    assert (model.turn.min_turn, model.turn.fixed, model.turn.slope) == pytest.approx((39, 0.43, 1.05), abs=0.03)
    assert kolmogorov_distance(model.arrival, calibration.arrival_delays) < 0.08
    assert any("understates long delays" in warning for warning in calibration.warnings)


def test_jfk_leaves_out_the_flights_that_did_not_operate():
    counts = fit(read_history(sorted(shared("data", "jfk-2011").glob("*.csv")))).counts
    assert (counts["movements"], counts["arrivals"], counts["departures"]) == (4_461 + 4_465, 4_461 - 72, 4_465 - 74)
