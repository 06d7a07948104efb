"""Eq. 2: fitting how a late arrival carries over to its departure."""

import numpy as np

from gateplanner.model.airport.delay_model import PUBLISHED, TurnModel
from gateplanner.model.arrays import Floats

SHORTEST_TURN_MIN = 20
LONGEST_TURN_MIN = 200
"""The paper's filters. The first applies to the actual turn too."""
FEWEST_SHORT_OF_TIME = 10
"""With fewer turns than this on either side of a minimum turn time, the data cannot speak for it."""
MAX_RESIDUALS = 10_000


def fit_turn_model(time_left_min: Floats, departure_delay_min: Floats) -> tuple[TurnModel, bool]:
    """Least squares, trying each whole minute as the minimum turn time.

    Also says whether the data decided the minimum turn time and the slope; if not, they are the published ones.
    """
    count = len(time_left_min)
    if not count:
        return PUBLISHED.turn, False
    min_turn = PUBLISHED.turn.min_turn
    slope = PUBLISHED.turn.slope
    least = np.inf
    delay = departure_delay_min - departure_delay_min.mean()
    for candidate in range(LONGEST_TURN_MIN + 1):
        short = np.maximum(candidate - time_left_min, 0)
        if not FEWEST_SHORT_OF_TIME <= np.count_nonzero(short) <= count - FEWEST_SHORT_OF_TIME:
            continue
        short -= short.mean()
        gain = float(np.clip((short * delay).sum() / (short**2).sum(), 0, 5))
        if (error := ((delay - gain * short) ** 2).sum()) < least:
            min_turn = float(candidate)
            slope = round(gain, 4)
            least = error
    unexplained = departure_delay_min - slope * np.maximum(min_turn - time_left_min, 0)
    fixed = round(float(np.clip(unexplained.mean(), -120, 600)), 3)
    residuals = np.sort(unexplained - fixed)
    if count > MAX_RESIDUALS:
        residuals = residuals[((np.arange(MAX_RESIDUALS) + 0.5) * count / MAX_RESIDUALS).astype(int)]
    return TurnModel(min_turn, fixed, slope, count, tuple(residuals.round(1).tolist())), bool(least < np.inf)
