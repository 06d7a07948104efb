"""Expected conflict minutes as a function of the separation of two turns."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy.special import ndtr

from gateplanner.model.airport.delay_model import LogNormal
from gateplanner.model.arrays import Floats, Ints, frozen_copy

HORIZON_MIN = 2880
"""Turns further apart than two days never conflict, which keeps the work linear in the number of days."""
_NEGLIGIBLE = 1e-13


def exact_conflict_min(arrival: LogNormal, departure: LogNormal, separation: ArrayLike) -> Floats:
    """Eq. 8. The inner integral is a log-normal's partial expectation; the outer one is by quadrature."""
    z = np.linspace(-6, 6, 97)
    weights = np.exp(-(z**2) / 2)
    late = np.exp(arrival.mu + arrival.sigma * z) + arrival.shift
    slack = np.asarray(separation, float)[..., None] + late - departure.shift
    standard = (departure.mu - np.log(np.maximum(slack, 1e-300))) / departure.sigma
    mean = math.exp(departure.mu + departure.sigma**2 / 2)
    excess = mean * ndtr(standard + departure.sigma) - slack * ndtr(standard)
    return np.maximum(excess @ weights / weights.sum(), 0)


@lru_cache(8)
def exact_table(arrival: LogNormal, departure: LogNormal) -> Floats:
    return _table(exact_conflict_min(arrival, departure, np.arange(HORIZON_MIN)))


@lru_cache(8)
def exponential_table(a: float, b: float) -> Floats:
    return _table(a * b ** np.arange(HORIZON_MIN, dtype=float))


def _table(values: Floats) -> Floats:
    """One value for each minute of separation, ending in the zero that stands for all longer ones."""
    return frozen_copy(np.append(values[values > values[0] * _NEGLIGIBLE], 0.0))


def conflict_at(table: Floats, separation: Ints) -> Floats:
    """Overlapping turns read as separation 0; `score` charges the overlap itself."""
    return table[np.clip(separation, 0, len(table) - 1)]
