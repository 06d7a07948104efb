"""The paper's random days: independent log-normal arrival delays, and departures by Eq. 2."""

from functools import cache
from statistics import NormalDist

import numpy as np

from gateplanner.delays.simulation.random_streams import LEVELS, lower_half, random_words, stream_keys, upper_half
from gateplanner.delays.simulation.visits import Minutes
from gateplanner.model.airport.delay_model import MAX_DELAY_MIN, DelayModel
from gateplanner.model.arrays import Floats
from gateplanner.model.case import Case


class LogNormalDays:
    def __init__(self, case: Case, model: DelayModel, seed: int) -> None:
        self._case = case
        self.knock_on = model.turn
        """How a wait for the gate delays the departure."""
        self._keys = stream_keys((f"turn {turn.id}" for turn in case.turns), seed)
        delays = np.exp(model.arrival.mu + model.arrival.sigma * _normal_levels()) + model.arrival.shift
        self._arrivals = np.minimum(delays, MAX_DELAY_MIN).astype(np.float32)
        residuals = np.array(model.turn.residuals, np.float32)
        self._residuals = residuals[np.arange(LEVELS) * len(residuals) // LEVELS] if len(residuals) else None

    def draw(self, runs: range) -> tuple[Minutes, Minutes]:
        """Each turn's arrival and departure delay, if it never waits for a gate."""
        words = random_words(self._keys, runs)
        arrival = self._arrivals.take(upper_half(words))
        arrival[~self._case.traffic.arrives] = 0
        departure = self.knock_on.delay_min(time_left_min(self._case, arrival))
        if self._residuals is not None:
            departure += self._residuals.take(lower_half(words))
        return arrival, departure


def time_left_min(case: Case, arrival_delay: Minutes) -> Minutes:
    """From each arrival to its scheduled departure. An aircraft that is already here has all the time it needs."""
    traffic = case.traffic
    return np.where(traffic.arrives, traffic.end - traffic.start, np.inf).astype(np.float32)[:, None] - arrival_delay


@cache
def _normal_levels() -> Floats:
    """The standard normal quantile at the middle of each of LEVELS equally likely slices.

    This avoids scipy, whose import would take longer than most simulations.
    """
    inverse = NormalDist().inv_cdf
    below = np.array([inverse((level + 0.5) / LEVELS) for level in range(LEVELS // 2)])
    return np.concatenate([below, -below[::-1]])
