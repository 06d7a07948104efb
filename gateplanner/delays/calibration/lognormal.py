"""Eq. 1: fitting a shifted log-normal to delays, and seeing how well it fits."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy import optimize, special
lazy from scipy.special import ndtr

from gateplanner.model.airport.delay_model import LogNormal
from gateplanner.model.arrays import Floats

EARLIEST_SHARE = 0.01
"""This share of the earliest flights is censored, so that one outlier cannot decide the shift."""
TAIL_MIN = (15, 30, 60, 120, 180)
_SHIFTS_BELOW_MIN = np.geomspace(0.05, 1_000, 24)
"""The first grid of shifts to try, in minutes below the earliest flight."""
_TINY = 1e-300
"""Keeps a logarithm finite."""


@dataclass(frozen=True)
class Tail:
    """The share of flights that are more than `over_min` late."""

    over_min: int
    observed: float
    fitted: float


def share_later(model: LogNormal, delay_min: ArrayLike) -> Floats:
    """The survival function: the share of flights that are later than each delay."""
    z = (np.log(np.maximum(np.asarray(delay_min, float) - model.shift, _TINY)) - model.mu) / model.sigma
    return np.asarray(ndtr(-z), float)


def tails(model: LogNormal, delays: Floats) -> list[Tail]:
    return [Tail(over, float((delays > over).mean()), float(share_later(model, over + 0.5))) for over in TAIL_MIN]


def kolmogorov_distance(model: LogNormal, delays: Floats) -> float:
    """The largest difference between the fitted and the observed cumulative distribution."""
    minutes = np.arange(delays.min() - 1, delays.max() + 1) + 0.5
    later = 1 - np.searchsorted(np.sort(delays), minutes) / len(delays)
    return float(np.abs(later - share_later(model, minutes)).max())


def fit_log_normal(delays: Floats) -> LogNormal:
    """Maximum likelihood, profiled over the shift.

    A recorded delay stands for the whole minute around it. That keeps the likelihood bounded as the shift nears the
    earliest flight, which is where a fit to the density runs away.
    """
    floor = float(np.quantile(delays, EARLIEST_SHARE, method="lower"))
    minutes, count = np.unique(np.maximum(delays, floor), return_counts=True)
    share = count / count.sum()
    first_edge = floor + 0.5

    def profile(log_below: float) -> tuple[float, float, float]:
        """The least negative log-likelihood, with its mu and sigma, for a shift `exp(log_below)` below the edge."""
        shift = first_edge - math.exp(log_below)
        high = np.log(minutes + 0.5 - shift)
        low = np.append(-np.inf, np.log(minutes[1:] - 0.5 - shift))
        middle = np.log(np.maximum(minutes - shift, (first_edge - shift) / 2))
        mean = float(share @ middle)
        spread = max(math.sqrt(share @ (middle - mean) ** 2), 0.002)

        def parameters(step: Floats) -> tuple[float, float]:
            mu = mean + spread * step[0]
            sigma = spread * math.exp(min(step[1], 20))  # capped against overflow
            return mu, min(max(sigma, 0.001), 3)  # the range that LogNormal accepts

        def negative_log_likelihood(step: Floats) -> float:
            mu, sigma = parameters(step)
            below = (low - mu) / sigma
            above = (high - mu) / sigma
            side = np.where(below > 0, -1, 1)  # the far tail is only accurate from its own side
            probability = side * (special.ndtr(side * above) - special.ndtr(side * below))
            return -float(share @ np.log(probability + _TINY))

        options = {"initial_simplex": [[0, 0], [0.1, 0], [0, 0.1]], "xatol": 1e-4, "fatol": 1e-8}
        found = optimize.minimize(negative_log_likelihood, [0, 0], method="Nelder-Mead", options=options)
        return found.fun, *parameters(found.x)

    grid = np.log(_SHIFTS_BELOW_MIN)
    best = int(np.argmin([profile(value)[0] for value in grid]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    found = optimize.minimize_scalar(lambda value: profile(value)[0], bounds=bounds, options={"xatol": 1e-3})
    _, mu, sigma = profile(found.x)
    shift = min(first_edge - math.exp(found.x), 1_000)
    return LogNormal(round(float(np.clip(mu, -5, 10)), 4), round(float(sigma), 4), round(shift, 3), len(delays))
