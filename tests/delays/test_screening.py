"""Actual times that cannot be right are set aside and counted, and true ones are not."""

from dataclasses import replace

import pytest

from gateplanner.delays import fit
from gateplanner.delays.calibration.screening import SetAside
from gateplanner.files import read_history
from tests.airports import at, shared
from tests.delays.histories import drawn_history

CLEAN = drawn_history(days=12, turns=60)
A_DAY = 120


def with_actuals(actual_of, positions):
    movements = list(CLEAN.movements)
    for position in positions:
        movements[position] = replace(movements[position], actual=actual_of(movements[position]))
    return replace(CLEAN, movements=tuple(movements))


def four_in_the_morning(movement):
    return movement.scheduled - (movement.scheduled - at("04:00")) % 1440


def test_a_clean_history_and_a_stormy_one_lose_nothing():
    stormy = drawn_history(extra_delay=lambda day, hour: 25 * hour * (day == 3))
    for history in (CLEAN, stormy):
        assert fit(history).set_aside == SetAside(0, 0, 0, 0)
    assert str(fit(CLEAN).set_aside) == ""


def test_times_rounded_to_a_quarter_hour_are_no_placeholders():
    late = drawn_history(days=20, turns=300, extra_delay=lambda day, hour: 60 * (day % 3 == 0))
    rounded = tuple(replace(movement, actual=round(movement.actual / 15) * 15) for movement in late.movements)
    assert fit(replace(late, movements=rounded)).set_aside.placeholders == 0


def test_one_late_time_that_many_flights_share():
    calibration = fit(with_actuals(lambda movement: at("26:00"), range(15)))
    assert calibration.set_aside == SetAside(15, 0, 0, 0)
    assert calibration.arrival_delays.max() < 120


def test_a_placeholder_that_only_two_flights_a_day_have():
    assert fit(with_actuals(four_in_the_morning, range(0, 12 * A_DAY, 60))).set_aside == SetAside(24, 0, 0, 0)


def test_an_arrival_may_be_earlier_than_a_departure():
    history = with_actuals(lambda movement: movement.scheduled - 55, range(6))
    counts = fit(history).counts
    assert (counts["implausible"], counts["arrivals"], counts["departures"]) == (3, 720, 717)
    assert fit(with_actuals(lambda movement: movement.scheduled - 150, range(6))).counts["implausible"] == 6


def test_a_day_of_many_wrong_times_is_set_aside_whole():
    calibration = fit(with_actuals(four_in_the_morning, range(50)))
    assert calibration.set_aside == SetAside(50, 0, 1, 70)
    assert len(calibration.model.past.days) == 11 and calibration.model.arrival.count == 660
    assert "50 placeholder times" in str(calibration.set_aside) and "1 incomplete day" in str(calibration.set_aside)


def test_a_day_of_cancellations_keeps_its_times_but_is_not_resampled():
    calibration = fit(with_actuals(lambda movement: None, range(100)))
    assert calibration.set_aside == SetAside(0, 0, 1, 0)
    assert (len(calibration.model.past.days), calibration.counts["not_operated"]) == (11, 100)


def test_every_movement_at_sfo_is_accounted_for():
    calibration = fit(read_history(shared("data", "sfo-history", "first-month.csv"), airport="SFO", skip_bad_rows=True))
    counts = calibration.counts
    parts = ("not_operated", "implausible", "on_incomplete_days", "arrivals", "departures")
    assert sum(counts[part] for part in parts) == counts["movements"]
    assert counts["incomplete_days"] == 9  # 14 to 22 January
    assert counts["implausible"] > 0.05 * counts["movements"]
    assert (calibration.arrival_delays < -60).mean() == pytest.approx(0, abs=0.01)
