"""Whether forecasts come true: `python -m tests.benchmarks.backtest [PART...]`. It takes a quarter of an hour or so.

Forward on both months at SFO, the mean must be within 30% and 70 to 90% of days inside the 80% interval.
"""

import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from gateplanner.cli.output import print_table
from gateplanner.cli.report_output import print_report
from gateplanner.delays import fit, replay, simulate
from gateplanner.delays.calibration.flight_history import flight_history_of
from gateplanner.delays.simulation.outlook import waiting_by_past_day
from gateplanner.files import read_history
from gateplanner.learning.learn import learn
from gateplanner.model.case import Case
from gateplanner.solver.construction import longest_idle
from gateplanner.studies.backtest.identical_gates import identical_gates, turns_by_day, turns_within_capacity
from gateplanner.studies.backtest.recorded_days import recorded_days
from gateplanner.studies.backtest.rows import forecast_row, range_row
from gateplanner.studies.backtest.run import EFFORT, backtest
from gateplanner.studies.backtest.splits import FORWARD, TWO_FOLD_SPLITS, folds_of
from gateplanner.studies.backtest.summary import backtest_report
from gateplanner.studies.backtest.trial import crps, flown_turns, only_turns
from tests.airports import shared
from tests.delays.histories import drawn_history
from tests.learning.generated import rows_of, visits_of, write_rows

QUICK = replace(EFFORT, iterations=200, runs=1_000)
HEADER = ("History", "Days", "Replayed", "Forecast", "Error", "Days held", "Ranges held", "Log-normal error", "held")
HALF_LIVES_DAYS = (np.inf, 28, 14, 7)


def history(folder, pattern="*.csv", **options):
    return read_history(sorted(shared("data", folder).glob(pattern)), skip_bad_rows=True, **options)


def learned_sfo():
    return learn(history("sfo-history", "first*", airport="SFO", for_learning=True)).airport()


def bts_airports():
    """Name, history and identical gates."""
    atlanta = history("atl-2008", airport="ATL", carrier="FL")
    yield "ATL, 32 gates", atlanta, 32
    yield "ATL, 44 gates", atlanta, 44
    yield "MCO, 8 gates", history("atl-2008", airport="MCO"), 8
    yield "JFK, 3 gates", history("jfk-2011"), 3


def ranges(trials):
    folds = {(trial.fold.split, trial.fold.name) for trial in trials}
    by_fold = ([trial for trial in trials if (trial.fold.split, trial.fold.name) == fold] for fold in sorted(folds))
    return [range_row(own, "resampled") for own in by_fold]


def summary(name, trials, rows=None):
    resampled = forecast_row(trials, "resampled")
    lognormal = forecast_row(trials, "lognormal")
    rows = rows or ranges(trials)
    return (
        name,
        len(trials),
        f"{resampled['replayed_min']:,.1f}",
        f"{resampled['forecast_min']:,.1f}",
        f"{resampled['error']:+.0%}",
        f"{resampled['coverage']:.0%}",
        f"{sum(row['held'] for row in rows)} of {len(rows)}",
        f"{lognormal['error']:+.0%}",
        f"{lognormal['coverage']:.0%}",
    )


def sfo():
    """Both months, at the airport as learned from the first."""
    airport = learned_sfo()
    both_months = history("sfo-history", airport="SFO")
    began = time.perf_counter()
    result = backtest(both_months, airport=airport, splits=[FORWARD])
    print_report(backtest_report(result))
    print_table([HEADER, summary("SFO", result.trials)])
    overall = forecast_row(result.trials, "resampled")
    is_met = abs(overall["error"]) <= 0.3 and 0.7 <= overall["coverage"] <= 0.9
    print(f"The aim is {'met' if is_met else 'MISSED'}. The backtest took {time.perf_counter() - began:.0f} s.")


def bts():
    rows = [HEADER]
    for name, flights, gates in bts_airports():
        rows.append(summary(name, backtest(flights, gates=[gates], splits=[FORWARD]).trials))
    print_table(rows)


def generated():
    """Histories without registrations: of an airport with rules, and of days whose weather comes in spells."""
    rows = [HEADER]
    with tempfile.TemporaryDirectory() as folder:
        path = write_rows(Path(folder, "days.csv"), rows_of(visits_of(seed=1, days=56)), without=("registration",))
        flights = read_history(path)
    result = backtest(flights, airport=learn(flights).airport(), splits=[FORWARD], effort=QUICK)
    rows.append(summary("Generated, with rules", result.trials))
    trials = []
    weeks = []
    for seed in range(6):
        noise = np.random.default_rng(seed).normal(size=73)
        lateness = np.exp(2 + 0.5 * np.convolve(noise, np.ones(4) / 2, "valid"))
        flights = drawn_history(70, 60, seed, lambda day, hour, lateness=lateness: lateness[day] * (hour % 3))
        own = backtest(flights, gates=[9], splits=[FORWARD], effort=QUICK).trials
        trials += own
        weeks += ranges(own)
    print_table([*rows, summary("Generated, six with spells", trials, weeks)])


def half_months():
    """At JFK, half of each month's days forecast from the other half."""
    year = history("jfk-2011")
    table = [("Gates", "Half months", "Range held", "With waiting", "Range held", "Errors from", "to")]
    for gates in (2, 3):
        rows = []
        for month in range(1, 13):
            own = tuple(flight for flight in year.movements if year.clock.day(flight.scheduled).month == month)
            result = backtest(replace(year, movements=own), gates=[gates], splits=TWO_FOLD_SPLITS, effort=QUICK)
            rows += ranges(result.trials)
        waited = [row for row in rows if row["replayed_min"]]
        errors = [row["forecast_min"] / row["replayed_min"] - 1 for row in waited]
        held = [sum(row["held"] for row in some) for some in (rows, waited)]
        table.append((gates, len(rows), held[0], len(waited), held[1], f"{min(errors):+.0%}", f"{max(errors):+.0%}"))
    print_table(table)


def recency():
    """The CRPS of forward forecasts that weigh recent days more. Each day takes the gates idle longest."""
    rows = [("Half-life, days", *HALF_LIVES_DAYS)]
    records, days = recorded_days(flight_history_of(history("sfo-history", airport="SFO")), learned_sfo())
    rows.append(("SFO", *weighted_scores(records, {day: recorded.case for day, recorded in days.items()})))
    for name, flights, gates in bts_airports():
        records = flight_history_of(flights)
        cases = {
            day: Case(tuple(turns_within_capacity(turns, gates, 15)), identical_gates(gates), clock=flights.clock)
            for day, turns in turns_by_day(records).items()
        }
        rows.append((name, *weighted_scores(records, cases)))
    print_table(rows)


def weighted_scores(records, cases):
    scores = []
    for fold in folds_of(sorted(cases), FORWARD):
        model = fit(records.on_days([day.toordinal() for day in fold.fitted])).model
        for day in fold.tested:
            case, plan = only_turns(cases[day], longest_idle(cases[day]), flown_turns(cases[day]))
            runs = waiting_by_past_day(simulate(case, plan, runs=2_000, model=model), model.past)
            replayed_min = replay(case, plan).conflict_min
            age = model.past.days.max() - model.past.days
            copies = (np.round(100 * 0.5 ** (age / half_life)).astype(int) for half_life in HALF_LIVES_DAYS)
            scores.append([crps(np.repeat(runs, count, axis=0).ravel(), replayed_min) for count in copies])
    return [f"{score:.2f}" for score in np.mean(scores, axis=0)]


PARTS = {part.__name__: part for part in (sfo, bts, generated, half_months, recency)}

if __name__ == "__main__":
    for name in sys.argv[1:] or PARTS:
        print(f"\n{name}", flush=True)
        PARTS[name]()
