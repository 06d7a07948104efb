"""Eq. 2: fitting how a late arrival carries over to its departure."""

import numpy as np

from gateplanner.model.airport.delay_model import PUBLISHED, TurnModel
from gateplanner.model.arrays import Floats

SHORTEST_TURN_MIN = 20
LONGEST_TURN_MIN = 200
"""The paper's filters. The first applies to the actual turn too."""
FEWEST_TURNS_A_SIDE = 10
"""With fewer turns than this on either side of a minimum turn time, it is not tried."""
MAX_RESIDUALS = 10_000
"""More are thinned to this many quantiles."""
_SLOPE_RANGE = (0, 5)
_FIXED_RANGE_MIN = (-120, 600)
"""What TurnModel accepts."""


def fit_turn_model(time_left_min: Floats, departure_delay_min: Floats) -> tuple[TurnModel, bool]:
    """Least squares, trying each whole minute as the minimum turn time.

    Also says whether the data decided the minimum turn time and the slope; if not, they are the published ones.
    """
    count = len(time_left_min)
    if not count:
        return PUBLISHED.turn, False
    min_turn = PUBLISHED.turn.min_turn
    slope = PUBLISHED.turn.slope
    least_error = np.inf
    delay = departure_delay_min - departure_delay_min.mean()
    for candidate in range(LONGEST_TURN_MIN + 1):
        shortfall = np.maximum(candidate - time_left_min, 0)
        if not FEWEST_TURNS_A_SIDE <= np.count_nonzero(shortfall) <= count - FEWEST_TURNS_A_SIDE:
            continue
        shortfall -= shortfall.mean()
        candidate_slope = float(np.clip((shortfall * delay).sum() / (shortfall**2).sum(), *_SLOPE_RANGE))
        error = ((delay - candidate_slope * shortfall) ** 2).sum()
        if error < least_error:
            min_turn = float(candidate)
            slope = round(candidate_slope, 4)
            least_error = error
    unexplained = departure_delay_min - slope * np.maximum(min_turn - time_left_min, 0)
    fixed = round(float(np.clip(unexplained.mean(), *_FIXED_RANGE_MIN)), 3)
    residuals = np.sort(unexplained - fixed)
    if count > MAX_RESIDUALS:
        residuals = residuals[((np.arange(MAX_RESIDUALS) + 0.5) * count / MAX_RESIDUALS).astype(int)]
    return TurnModel(min_turn, fixed, slope, count, tuple(residuals.round(1).tolist())), bool(least_error < np.inf)
