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
            late = round(rng.lognormal(curve.mu, curve.sigma) + curve.shift + extra_delay(day, minute // 60))
            leaves = round(model.fixed + model.slope * max(0, model.min_turn - stay + late) + rng.normal(0, 3))
            tail = f"N{day}X{number}" * tails
            movements.append(Movement(True, arrival, arrival + late, registration=tail))
            movements.append(Movement(False, arrival + stay, arrival + stay + leaves, registration=tail))
    return History(tuple(movements), Clock(), "Drawn")


def write_history(path, history):
    """As a schedule with actual times."""
    text = history.clock.text
    with path.open("w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["registration", "arrival", "departure", "actual_arrival", "actual_departure"])
        for came, went in zip(history.movements[::2], history.movements[1::2], strict=True):
            rows.writerow([came.registration, *map(text, (came.scheduled, went.scheduled, came.actual, went.actual))])
    return path
