"""Eq. 1: fitting a shifted log-normal to delays, and seeing how well it fits."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from gateplanner.model.airport.delay_model import LogNormal
from gateplanner.model.arrays import Floats

EARLIEST_SHARE = 0.01
"""These flights count only as "at least this early". Otherwise one freak would decide the shift."""
TAIL_MIN = (15, 30, 60, 120, 180)
_SHIFTS_BELOW_MIN = np.geomspace(0.05, 1_000, 24)
_erfc = np.frompyfunc(math.erfc, 1, 1)


@dataclass(frozen=True)
class Tail:
    """The share of flights that are more than `over_min` late."""

    over_min: int
    observed: float
    fitted: float


def share_later(model: LogNormal, delay_min: ArrayLike) -> Floats:
    z = (np.log(np.maximum(np.asarray(delay_min, float) - model.shift, 1e-300)) - model.mu) / model.sigma
    return np.asarray(_erfc(z / math.sqrt(2)), float) / 2


def tails(model: LogNormal, delays: Floats) -> list[Tail]:
    return [Tail(over, float((delays > over).mean()), float(share_later(model, over + 0.5))) for over in TAIL_MIN]


def largest_gap(model: LogNormal, delays: Floats) -> float:
    """The Kolmogorov distance: how far the fitted share of flights up to any delay is from the observed one."""
    minutes = np.arange(delays.min() - 1, delays.max() + 1) + 0.5
    later = 1 - np.searchsorted(np.sort(delays), minutes) / len(delays)
    return float(np.abs(later - share_later(model, minutes)).max())


def fit_log_normal(delays: Floats) -> LogNormal:
    """Maximum likelihood, profiled over the shift.

    A recorded delay stands for the whole minute around it. That keeps the likelihood bounded as the shift nears the
    earliest flight, which is where a fit to the density runs away.
    """
    from scipy import optimize, special  # slow to import, and only fitting needs it

    floor = float(np.quantile(delays, EARLIEST_SHARE, method="lower"))
    minutes, count = np.unique(np.maximum(delays, floor), return_counts=True)
    share = count / count.sum()
    edge = floor + 0.5

    def best_at(log_below: float) -> tuple[float, float, float]:
        shift = edge - math.exp(log_below)
        high = np.log(minutes + 0.5 - shift)
        low = np.append(-np.inf, np.log(minutes[1:] - 0.5 - shift))
        middle = np.log(np.maximum(minutes - shift, (edge - shift) / 2))
        mean = float(share @ middle)
        spread = max(math.sqrt(share @ (middle - mean) ** 2), 0.002)

        def parameters(step: Floats) -> tuple[float, float]:
            return mean + spread * step[0], min(max(spread * math.exp(min(step[1], 20)), 0.001), 3)

        def surprise(step: Floats) -> float:
            mu, sigma = parameters(step)
            below = (low - mu) / sigma
            above = (high - mu) / sigma
            side = np.where(below > 0, -1, 1)  # the far tail is only accurate from its own side
            return -float(share @ np.log(side * (special.ndtr(side * above) - special.ndtr(side * below)) + 1e-300))

        options = {"initial_simplex": [[0, 0], [0.1, 0], [0, 0.1]], "xatol": 1e-4, "fatol": 1e-8}
        found = optimize.minimize(surprise, [0, 0], method="Nelder-Mead", options=options)
        return found.fun, *parameters(found.x)

    grid = np.log(_SHIFTS_BELOW_MIN)
    best = int(np.argmin([best_at(value)[0] for value in grid]))
    bounds = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
    found = optimize.minimize_scalar(lambda value: best_at(value)[0], bounds=bounds, options={"xatol": 1e-3})
    _, mu, sigma = best_at(found.x)
    shift = min(edge - math.exp(found.x), 1_000)
    return LogNormal(round(float(np.clip(mu, -5, 10)), 4), round(float(sigma), 4), round(shift, 3), len(delays))
