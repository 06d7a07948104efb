"""Calibration: a delay model from an airport's history, with the evidence for it."""

from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from gateplanner.delays.calibration.flight_history import FlightHistory, flight_history_of
from gateplanner.delays.calibration.lognormal import fit_log_normal, kolmogorov_distance, tails
from gateplanner.delays.calibration.screening import SetAside
from gateplanner.delays.calibration.turn_model import LONGEST_TURN_MIN, SHORTEST_TURN_MIN, fit_turn_model
from gateplanner.model.airport.conflict_curve import exact_conflict_min
from gateplanner.model.airport.delay_model import (
    AMPLE_DAYS,
    CURVE_SEPARATIONS_MIN,
    DelayModel,
    Method,
    PastDays,
    fit_exponential,
)
from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.errors import InputError
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.movements import History
from gateplanner.model.words import counted

FEWEST_FLIGHTS = 10
AMPLE_FLIGHTS = 500
AMPLE_TURNS = 200
FEWEST_DAYS = 5
"""With fewer, there are too few kinds of day for resampling to be the default."""
MAX_PAST_FLIGHTS = 150_000
"""The most flights that a model keeps for resampling."""
POOR_FIT = 0.1
"""A Kolmogorov distance above this gets a warning."""
_TOO_LITTLE_DATA = "Too little data"

COUNTS = {
    "days": "Days",
    "movements": "Movements read",
    "not_operated": "Left out: did not operate, or no actual time",
    "implausible": "Left out: actual time cannot be right",
    "placeholders": "Of those, placeholders that many flights share",
    "incomplete_days": "Incomplete days",
    "on_incomplete_days": "Left out: other times of those days",
    "arrivals": "Arrivals fitted",
    "departures": "Departures fitted",
    "pairs": "Linked arrivals and departures, both flown",
    "pairs_outside_schedule": f"Left out: scheduled turn not {SHORTEST_TURN_MIN}–{LONGEST_TURN_MIN} min",
    "pairs_too_quick": f"Left out: actual turn under {SHORTEST_TURN_MIN} min",
    "turns": "Turns fitted",
}
"""The keys are a promise: they are also the names in JSON."""


@dataclass(frozen=True, eq=False)
class Calibration:
    """A fitted delay model, with the data that it was fitted on."""

    model: DelayModel
    counts: dict[str, int]
    """The keys of COUNTS."""
    set_aside: SetAside
    warnings: tuple[str, ...]
    arrival_delays: Floats
    departure_delays: Floats
    turn_stay_min: Floats
    turn_time_left_min: Floats
    turn_delay_min: Floats
    """For each fitted turn: its scheduled stay, the time left on arriving, and its departure delay."""

    @property
    def has_too_little_data(self) -> bool:
        return any(warning.startswith(_TOO_LITTLE_DATA) for warning in self.warnings)


def fit(
    history: History | FlightHistory,
    *,
    name: str = "",
    method: Method | None = None,
    monitor: Monitor = UNMONITORED,
) -> Calibration:
    """Fit a delay model to a history.

    Without `method`, the model resamples real days if there are enough: that forecasts better in backtests.
    """
    records = flight_history_of(history) if isinstance(history, History) else history
    source = records.history.source
    arrivals = records.delay_min[records.operated & records.is_arrival]
    departures = records.delay_min[records.operated & ~records.is_arrival]
    if min(len(arrivals), len(departures)) < FEWEST_FLIGHTS:
        raise InputError(
            f"{source or 'The history'} has {len(arrivals)} arrivals and {len(departures)} departures with an actual "
            f"time; a fit needs at least {FEWEST_FLIGHTS} of each. Give files with scheduled and actual times of both, "
            "and check the airport and carrier."
        )
    monitor.report(0.2)
    arrival = fit_log_normal(arrivals)
    monitor.report(0.5)
    departure = fit_log_normal(departures)
    monitor.report(0.8)

    pairs = records.flown_pairs
    stay, actual_stay = records.stays_min(pairs)
    usual = (stay >= SHORTEST_TURN_MIN) & (stay <= LONGEST_TURN_MIN)
    kept = usual & (actual_stay >= SHORTEST_TURN_MIN)
    arrival_delay, departure_delay = records.delay_min[pairs[kept]].T
    time_left = stay[kept] - arrival_delay
    turn, decided = fit_turn_model(time_left, departure_delay)

    days = records.whole_days
    if not len(days):
        days = np.unique(records.day[records.operated & records.is_arrival])
    past = _past_days(records, days)
    span = " to ".join(dict.fromkeys(str(date.fromordinal(day)) for day in days[[0, -1]]))
    months = " to ".join(dict.fromkeys(f"{date.fromordinal(day):%b %Y}" for day in days[[0, -1]]))
    model = DelayModel(
        name or f"{source.partition(', from ')[0] or 'Fitted'}, {months}",
        arrival,
        departure,
        turn,
        *fit_exponential(exact_conflict_min(arrival, departure, CURVE_SEPARATIONS_MIN)),
        method=method or ("resampled" if len(days) >= FEWEST_DAYS else "lognormal"),
        past=past,
        source=f"{source}, {span}" if source else span,
    )
    set_aside = records.screening.counts
    tallies: dict[str, Any] = {
        "days": len(days),
        "movements": records.chosen.sum(),
        "not_operated": (records.chosen & ~records.operated & ~records.screening.set_aside).sum(),
        "implausible": set_aside.placeholders + set_aside.impossible,
        "placeholders": set_aside.placeholders,
        "incomplete_days": set_aside.incomplete_days,
        "on_incomplete_days": set_aside.on_incomplete_days,
        "arrivals": len(arrivals),
        "departures": len(departures),
        "pairs": len(pairs),
        "pairs_outside_schedule": (~usual).sum(),
        "pairs_too_quick": (usual & ~kept).sum(),
        "turns": kept.sum(),
    }
    counts = {key: int(tallies[key]) for key in COUNTS}
    warnings = _sample_size_warnings(counts, decided) + _goodness_of_fit_warnings(model, arrivals, departures)
    monitor.report(1)
    return Calibration(
        model, counts, set_aside, tuple(warnings), arrivals, departures, stay[kept], time_left, departure_delay
    )


def _past_days(records: FlightHistory, days: Ints) -> PastDays:
    """The days kept for resampling. A very long history is thinned to evenly spread days."""
    keep = max(1, len(days) * MAX_PAST_FLIGHTS // int(records.operated.sum()))
    positions = np.linspace(0, len(days) - 1, min(keep, len(days))).round().astype(int)
    days = days[np.unique(positions)]
    rows = np.column_stack([records.day, records.minute, records.delay_min])
    used = records.operated & np.isin(records.day, days)
    leaves = records.operated & ~records.is_arrival
    pairs = records.flown_pairs
    stay, actual_stay = records.stays_min(pairs)
    sound = used[pairs[:, 0]] & (stay <= DAY_MIN) & (actual_stay > 0)
    turns = np.column_stack([rows[pairs[:, 0], :2], stay, records.delay_min[pairs]])[sound]
    departures = rows[leaves & used] if (leaves & used).any() else rows[leaves]
    arrivals = rows[used & records.is_arrival]
    return PastDays(arrivals.astype(int), departures.astype(int), turns.astype(int))


def _sample_size_warnings(counts: dict[str, int], turn_decided: bool) -> list[str]:
    warnings = []
    if min(counts["arrivals"], counts["departures"]) < AMPLE_FLIGHTS:
        warnings.append(
            f"{_TOO_LITTLE_DATA}: {counts['arrivals']} arrivals and {counts['departures']} departures. Give at least "
            f"{AMPLE_FLIGHTS} of each for parameters you can rely on."
        )
    if not counts["turns"]:
        warnings.append(
            "No arrival could be paired with its departure, so the turn model is the published one. Give a history "
            "with registrations, or the airport's layout to infer the links."
        )
    elif not turn_decided:
        warnings.append(
            f"{_TOO_LITTLE_DATA}: {counts['turns']} turns do not show how a late arrival carries over, so the minimum "
            "turn time and the slope are the published ones."
        )
    elif counts["turns"] < AMPLE_TURNS:
        warnings.append(
            f"{_TOO_LITTLE_DATA}: the turn model rests on {counts['turns']} turns. Give {AMPLE_TURNS} or more."
        )
    if counts["days"] < AMPLE_DAYS:
        warnings.append(
            f"The history has {counted(counts['days'], 'day')}, too few to show a 1-in-20 bad day. "
            f"Give at least {AMPLE_DAYS}."
        )
    return warnings


def _goodness_of_fit_warnings(model: DelayModel, arrivals: Floats, departures: Floats) -> list[str]:
    warnings = []
    for kind, curve, delays in (("arrivals", model.arrival, arrivals), ("departures", model.departure, departures)):
        if (gap := kolmogorov_distance(curve, delays)) > POOR_FIT:
            warnings.append(f"The log-normal fits the {kind} poorly: it misplaces up to {gap:.0%} of them.")
        for tail in tails(curve, delays):
            if tail.observed * len(delays) >= FEWEST_FLIGHTS and tail.observed > 2 * tail.fitted:
                warnings.append(
                    f"The log-normal understates long delays: {tail.observed:.1%} of {kind} were over "
                    f"{tail.over_min} min late, and it gives {tail.fitted:.2%}."
                )
                break
    return warnings
