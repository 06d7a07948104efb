"""The backtest: its splits, its scores, and that tested days do not leak into their forecasts."""

from dataclasses import replace
from datetime import date
from itertools import combinations
from threading import Event

import numpy as np
import pytest

from gateplanner.delays import fit
from gateplanner.delays.calibration.flight_history import flight_history_of
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.movements import Movement
from gateplanner.studies.backtest.identical_gates import gates_needed, turns_by_day, turns_within_capacity
from gateplanner.studies.backtest.run import backtest
from gateplanner.studies.backtest.splits import folds_of
from gateplanner.studies.backtest.summary import backtest_report
from gateplanner.studies.backtest.trial import crps
from gateplanner.studies.effort import Effort
from tests.airports import at, random_airport
from tests.delays.histories import drawn_history

QUICK = Effort(iterations=50, runs=300)


def test_forecasts_hold_on_days_drawn_from_the_model():
    result = backtest(drawn_history(days=30, turns=70), gates=[9], splits=["odd-even"], effort=QUICK)
    report = backtest_report(result)
    assert sorted(trial.day for trial in result.trials) == sorted({trial.day for trial in result.trials})
    assert report.rows("plans")[0]["days"] == 30
    assert report.rows("plans")[0]["cut_against_greedy"] > 0.4
    for row in report.rows("forecasts")[:2]:
        assert abs(row["error"]) < 0.3 and row["coverage"] >= 0.65
    assert any("left out of all plans" in note for note in report.notes)
    assert "own gate waits" in report.notes[-1]


def test_a_tested_days_actual_times_do_not_reach_its_forecast():
    calm = drawn_history(days=6, turns=40)
    stormy = drawn_history(days=6, turns=40, extra_delay=lambda day, hour: 90 * (day < 3) * (hour % 2))
    before = backtest(calm, gates=[7], splits=["halves"], effort=QUICK).trials
    after = backtest(stormy, gates=[7], splits=["halves"], effort=QUICK).trials

    def forecasts(trials):
        return [forecast.mean for trial in trials for forecast in trial.forecasts.values()]

    assert forecasts(before[:3]) == forecasts(after[:3])
    assert forecasts(before[3:]) != forecasts(after[3:])
    assert sum(t.optimised_min for t in before[:3]) < sum(t.optimised_min for t in after[:3])


def test_a_turn_across_the_start_of_a_day_is_on_one_side_of_a_split():
    history = drawn_history(days=2)
    night = (Movement(True, at("27:30"), at("27:30"), registration="N1"),)
    night += (Movement(False, at("29:00"), at("39:00"), registration="N1"),)
    records = flight_history_of(replace(history, movements=history.movements + night))
    assert any(turn.arrival == at("27:30") for turn in turns_by_day(records)[date(2026, 5, 15)])
    assert fit(records.on_days([date(2026, 5, 16).toordinal()])).departure_delays.max() < 600


@pytest.mark.parametrize("seed", range(5))
def test_as_few_turns_as_possible_are_left_out(seed):
    turns = sorted(random_airport(seed, turns=9, rules=False).turns, key=lambda turn: turn.arrival)
    kept = turns_within_capacity(turns, 2, 15)
    assert gates_needed(kept, 15) == 2
    assert all(gates_needed(more, 15) > 2 for more in combinations(turns, len(kept) + 1))


def test_crps_agrees_with_its_definition():
    runs = np.random.default_rng(0).exponential(20, 200)
    assert crps(runs, 31) == pytest.approx(np.abs(runs - 31).mean() - np.abs(runs[:, None] - runs).mean() / 2)


def test_bad_arguments_are_refused_and_stop_cancels():
    with pytest.raises(InputError, match="at least 4 days"):
        backtest(drawn_history(days=3))
    with pytest.raises(InputError, match="number of gates is 0"):
        backtest(drawn_history(days=4), gates=[0])
    with pytest.raises(InputError, match="only odd or only even"):
        folds_of([date(2026, 5, 1), date(2026, 5, 3)], "odd-even")
    stop = Event()
    with pytest.raises(Cancelled):
        backtest(drawn_history(days=4), effort=QUICK, monitor=Monitor(stop, lambda share: stop.set()))
