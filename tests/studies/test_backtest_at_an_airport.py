"""The backtest on a learned airport, forward in time, without registrations."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from gateplanner.delays import fit
from gateplanner.delays.calibration.flight_history import flight_history_of
from gateplanner.files import read_history
from gateplanner.learning.learn import learn
from gateplanner.model.airport.delay_model import PUBLISHED
from gateplanner.model.errors import InputError
from gateplanner.studies.backtest.recorded_days import recorded_days
from gateplanner.studies.backtest.run import backtest
from gateplanner.studies.backtest.splits import folds_of
from gateplanner.studies.backtest.summary import backtest_report
from gateplanner.studies.effort import Effort
from tests.airports import airport as small_case
from tests.delays.histories import drawn_history
from tests.learning.generated import rows_of, visits_of, write_rows

QUICK = Effort(iterations=20, runs=100)


@pytest.fixture(scope="module")
def history(tmp_path_factory):
    path = tmp_path_factory.mktemp("history") / "days.csv"
    return read_history(write_rows(path, rows_of(visits_of(seed=0, days=10)), last=9, without=("registration",)))


@pytest.fixture(scope="module")
def airport(history):
    return learn(history).airport()


def forward(history, airport):
    return backtest(history, airport=airport, splits=["forward"], effort=QUICK)


@pytest.fixture(scope="module")
def result(history, airport):
    return forward(history, airport)


def forecasts(result):
    return [(one.mean, one.high, one.outlook) for trial in result.trials for one in trial.forecasts.values()]


def test_weeks_are_fitted_on_earlier_weeks_alone():
    days = [date(2026, 5, 1) + timedelta(number) for number in (0, 1, 2, 8, 9, 14, 20, 21)]
    folds = folds_of(days, "forward")
    assert [(fold.name, fold.fitted, fold.tested) for fold in folds] == [
        ("week of 2026-05-15", days[:5], days[5:7]),
        ("week of 2026-05-22", days[:7], days[7:]),
    ]
    with pytest.raises(InputError, match="more than a week"):
        folds_of(days[:5], "forward")


def test_each_flight_is_in_one_day_and_nights_are_kept(history, airport):
    linked, days = recorded_days(flight_history_of(history), airport)
    turns = [turn for day in days.values() for turn in day.case.turns]
    flights = [(turn.arrival, turn.arrival_flight) for turn in turns if turn.arrival]
    flights += [(turn.departure, turn.departure_flight) for turn in turns if turn.departure]
    assert sorted(flights) == sorted((movement.scheduled, movement.flight) for movement in history.movements)
    assert all(day.case.traffic.overnight.any() and not day.plan.ungated.any() for day in days.values())
    assert fit(history).counts["turns"] == 0 and fit(linked).counts["turns"] > 0.8 * len(turns)


def test_plans_stand_beside_the_gates_really_used(result):
    report = backtest_report(result)
    assert [(row["tested_on"], row["days"]) for row in report.rows("plans")] == [("all", 3), ("week of 2026-04-13", 3)]
    assert [row["tested_on"] for row in report.rows("forecasts")[:2]] == ["all", "all"]
    rows = {(row["against"], row["judged_by"]): row for row in report.rows("comparison")}
    assert len(rows) == 6 and rows["recorded", "Simulation"]["cut_min"] > 0
    assert rows["recorded", "Replay"]["baseline_min"] == report.rows("plans")[0]["recorded_min"]
    notes = " ".join(report.notes)
    assert "flatters them" in notes and "wrongs them" in notes and "learned partly on tested days" in notes


def test_the_airports_own_delay_model_does_not_reach_the_forecasts(history, airport, result):
    assert airport.settings.delays.past
    other = replace(airport, settings=replace(airport.settings, delays=PUBLISHED))
    assert forecasts(forward(history, other)) == forecasts(result)


def test_the_tested_weeks_times_do_not_reach_its_forecasts(history, airport, result):
    start = history.clock.at(result.trials[0].day, 9)
    stormy = tuple(
        replace(flight, actual=flight.actual + 80 * (number % 2)) if flight.scheduled >= start else flight
        for number, flight in enumerate(history.movements)
    )
    after = forward(replace(history, movements=stormy), airport)
    assert forecasts(after) == forecasts(result)
    assert sum(trial.optimised_min for trial in after.trials) > sum(trial.optimised_min for trial in result.trials)


def test_a_wrong_time_is_neither_replayed_nor_forecast(history, airport, result):
    wrong = len(history.movements) - 50
    movements = list(history.movements)
    movements[wrong] = replace(movements[wrong], actual=movements[wrong].scheduled - 200)
    after = forward(replace(history, movements=tuple(movements)), airport)
    assert (after.trials[-1].not_flown, after.trials[-1].turns) == (1, result.trials[-1].turns - 1)
    assert "Set aside: 1 time too early or too late to be true." in backtest_report(after).notes


def test_a_history_without_gates_or_registrations():
    history = drawn_history(days=8, turns=20, tails=False)
    report = backtest_report(forward(history, small_case([], list("ABCDEF")).airport))
    assert {row["against"] for row in report.rows("comparison")} == {"longest_idle", "greedy"}
    assert report.rows("plans")[0]["recorded_min"] is None and "cannot be compared" in " ".join(report.notes)
    assert len(backtest(history, splits=["halves"], effort=QUICK).trials) == 8


def test_another_airports_history_is_refused(history, airport):
    with pytest.raises(InputError, match="those of SFO"):
        forward(replace(history, airport="JFK"), replace(airport, code="SFO"))
