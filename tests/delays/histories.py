"""Histories drawn from known parameters."""

import csv

import numpy as np

from gateplanner.model.airport.delay_model import PUBLISHED
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.movements import History, Movement
from tests.airports import at


def drawn_history(days=12, turns=60, seed=0, extra_delay=lambda day, hour: 0, tails=True):
    """Published arrival delays and turn model, with a normal residual of 3 minutes. Day 0 is 15 May 2026."""
    rng = np.random.default_rng(seed)
    curve = PUBLISHED.arrival
    model = PUBLISHED.turn
    movements = []
    for day in range(days):
        for number in range(turns):
            minute = int(rng.integers(6 * 60, 21 * 60))
            stay = int(rng.integers(40, 110))
            arrival = at("00:00") + day * 1440 + minute
            arrival_delay = round(rng.lognormal(curve.mu, curve.sigma) + curve.shift + extra_delay(day, minute // 60))
            departure_delay = round(
                model.fixed + model.slope * max(0, model.min_turn - stay + arrival_delay) + rng.normal(0, 3)
            )
            tail = f"N{day}X{number}" if tails else ""
            movements.append(Movement(True, arrival, arrival + arrival_delay, registration=tail))
            movements.append(Movement(False, arrival + stay, arrival + stay + departure_delay, registration=tail))
    return History(tuple(movements), Clock(), "Drawn")


def write_history(path, history):
    """Write a history as a schedule with actual times."""
    text = history.clock.text
    with path.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["registration", "arrival", "departure", "actual_arrival", "actual_departure"])
        for arrival, departure in zip(history.movements[::2], history.movements[1::2], strict=True):
            rows.writerow(
                [
                    arrival.registration,
                    *map(text, (arrival.scheduled, departure.scheduled, arrival.actual, departure.actual)),
                ]
            )
    return path
