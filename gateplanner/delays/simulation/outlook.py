"""How far the coming days' average may be from a forecast, given how little history lies behind it.

The forecast is the mean over a few past days, and what will be seen is the mean over a few coming ones. Waiting is
skewed, so both means are taken to be gamma distributed, and the range is that of their ratio. How much days differ is
measured by playing each past day through the plan. Bad days come in spells, which makes them count for fewer.
"""

import math
from dataclasses import dataclass

import numpy as np

from gateplanner.delays.simulation.forecast import Forecast, play
from gateplanner.delays.simulation.resampled_days import ResampledDays
from gateplanner.model.airport.delay_model import AMPLE_DAYS, PastDays
from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.progress import UNMONITORED, Monitor

DAYS_AHEAD = 28
PERCENTILES = (5, 95)
_RUNS = 2_000
_FEWEST_RUNS_A_DAY = 2
_SPELL_DAYS = (2, 6)
"""The fewest and the most days that count as one. A few weeks' autocorrelation is too noisy to be trusted further."""
_LEAST_SHAPE = 2
"""A mean that rests on one or two days has a smaller gamma shape than this, and its range would have no useful end."""
_NEGLIGIBLE_MIN = 5
"""Where the whole range is under this much waiting a day, its width does not matter."""
_RATIOS = 20_000


@dataclass(frozen=True)
class Outlook:
    """Nine times in ten, waiting over `days_ahead` days will average between `low` and `high` minutes a schedule."""

    mean: float
    low: float
    high: float
    days_ahead: int
    history_days: int
    rests_on_few_days: bool
    """Whether one or two of the history's days decide the mean."""

    @property
    def quotable(self) -> bool:
        return self.history_days >= AMPLE_DAYS and not self.rests_on_few_days


def outlook_of(forecast: Forecast, *, days_ahead: int = DAYS_AHEAD, monitor: Monitor = UNMONITORED) -> Outlook | None:
    """None for a delay model that holds no past days."""
    past = forecast.model.past
    if past is None:
        return None
    mean = forecast.conflict_min_mean
    days = past.days
    days_ahead = max(days_ahead, forecast.days)
    variance = _relative_variance(waiting_by_past_day(forecast, past, monitor), days, forecast.days)
    low, high = _ratio_range(len(days) / variance, days_ahead / variance)
    low = math.floor(low * mean)  # so that a range of rare waits holds none at all, which a gamma never gives
    high = max(high, 1) * mean
    rests_on_few_days = len(days) / variance < _LEAST_SHAPE and high >= _NEGLIGIBLE_MIN * forecast.days
    return Outlook(mean, low, high, days_ahead, len(days), rests_on_few_days)


def waiting_by_past_day(forecast: Forecast, past: PastDays, monitor: Monitor = UNMONITORED) -> Floats:
    """[past day, run]: the plan's waiting if every day of its schedule were like that one."""
    count = len(past.days)
    runs_a_day = max(_FEWEST_RUNS_A_DAY, math.ceil(min(forecast.runs, _RUNS) / count))
    days = ResampledDays(forecast.case, past, forecast.model.turn, forecast.seed, in_rotation=True)
    totals = play(forecast.case, forecast.plan, forecast.ramp, days, runs_a_day * count, monitor).totals
    return totals["conflict_min"].reshape(runs_a_day, count).T


def _relative_variance(waiting: Floats, days: Ints, schedule_days: int) -> float:
    """Of one day's waiting, over its squared mean; with the part that days differ by enlarged for spells."""
    day_means = waiting.mean(1)
    if len(days) < 2 or not day_means.any():
        return float(len(days))  # nothing is known: as if one day had all the waiting
    within = waiting.var(1, ddof=1).mean()
    between = max(day_means.var(ddof=1) - within / waiting.shape[1], 0)
    variance = between * _spell_days(day_means, days) + within * schedule_days
    return max(float(variance / day_means.mean() ** 2), 1e-6)


def _spell_days(day_means: Floats, days: Ints) -> float:
    """How many days count as one, for a first-order autoregression. Its estimate is corrected for a short series."""
    deviation = day_means - day_means.mean()
    if not deviation.any():
        return _SPELL_DAYS[0]
    successive = (deviation[1:] * deviation[:-1])[np.diff(days) == 1]
    correlation = successive.sum() / (deviation**2).sum()
    correlation += (1 + 3 * correlation) / len(days)
    return float(np.clip((1 + correlation) / max(1 - correlation, 0.01), *_SPELL_DAYS))


def _ratio_range(past_shape: float, coming_shape: float) -> list[float]:
    """The PERCENTILES of an F distribution. They are drawn, since importing scipy takes longer than a simulation."""
    random = np.random.default_rng(0)
    past_shape = max(past_shape, _LEAST_SHAPE)
    past = random.gamma(past_shape, 1 / past_shape, _RATIOS)
    coming = random.gamma(coming_shape, 1 / coming_shape, _RATIOS)
    return [float(ratio) for ratio in np.percentile(coming / past, PERCENTILES)]
