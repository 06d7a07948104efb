"""An airport's history as arrays: delays, operating days, and arrivals paired with their departures."""

from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from gateplanner.delays.calibration.screening import Screening, screen
from gateplanner.model.airport.delay_model import DAY_STARTS_HOUR
from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.movements import History, pair_by_registration

SAME_DAY_STAY_MIN = 240
"""A departure this soon after its arrival belongs to the arrival's day, so that no split of days parts them."""
_PART_DAY = 0.25
"""A day with less than this share of the usual number of arrivals is incomplete."""
_OFFSET_STEP_MIN = 15
"""A time zone's offset changes only on a quarter hour."""
_EPOCH_DAY = date(1970, 1, 1).toordinal()


def operating_day(clock: Clock, times: Ints) -> tuple[Ints, Ints]:
    """The ordinal date of each time's operating day, and the minutes since that day began by the airport's clocks."""
    wall = np.asarray(times, np.int64)
    if clock.zone:
        quarters, which = np.unique(wall // _OFFSET_STEP_MIN * _OFFSET_STEP_MIN, return_inverse=True)
        offsets = [Clock().minutes(clock.local(time)) - time for time in quarters.tolist()]
        wall = wall + np.array(offsets, np.int64)[which]
    day, minute = np.divmod(wall - DAY_STARTS_HOUR * 60, DAY_MIN)
    return day + _EPOCH_DAY, minute


@dataclass(frozen=True, eq=False)
class FlightHistory:
    """A history as arrays, with one entry a movement."""

    history: History
    is_arrival: Bools
    scheduled: Ints
    recorded_delay_min: Floats
    """NaN where no actual time is on record."""
    had_placeholder: Bools
    day: Ints
    minute: Ints
    split_day: Ints
    """The day that it goes with when a backtest splits the days: for a short turn, that of its arrival."""
    pairs: Ints
    """Rows of (arrival, departure)."""
    chosen: Bools
    """The movements in use; `pairs` holds no others."""

    def on_days(self, days: ArrayLike) -> FlightHistory:
        """The same history with only the movements of these days chosen."""
        chosen = self.chosen & np.isin(self.split_day, days)
        return replace(self, chosen=chosen, pairs=self.pairs[chosen[self.pairs].all(1)])

    def with_pairs(self, pairs: ArrayLike) -> FlightHistory:
        """The whole history with other links between its arrivals and departures."""
        pairs = np.array(pairs, np.int64).reshape(-1, 2)
        short = pairs[np.diff(self.scheduled[pairs])[:, 0] <= SAME_DAY_STAY_MIN]
        split_day = self.day.copy()
        split_day[short[:, 1]] = self.day[short[:, 0]]
        return replace(self, pairs=pairs, split_day=split_day, chosen=np.ones(len(self.day), bool))

    @cached_property
    def screening(self) -> Screening:
        """Of the chosen movements alone, so that a backtest's later days do not decide what its earlier ones keep."""
        return screen(
            self.recorded_delay_min, self.is_arrival, self.day, self.minute, self.had_placeholder, self.chosen
        )

    @cached_property
    def delay_min(self) -> Floats:
        """NaN where the flight did not operate or its time was set aside."""
        return np.where(self.screening.set_aside, np.nan, self.recorded_delay_min)

    @property
    def operated(self) -> Bools:
        return self.chosen & ~np.isnan(self.delay_min)

    @property
    def flown_pairs(self) -> Ints:
        return self.pairs[self.operated[self.pairs].all(1)]

    def stays_min(self, pairs: Ints) -> tuple[Floats, Floats]:
        """The scheduled and the actual time on the ground."""
        scheduled = np.diff(self.scheduled[pairs])[:, 0].astype(float)
        return scheduled, scheduled + np.diff(self.delay_min[pairs])[:, 0]

    @property
    def whole_days(self) -> Ints:
        """Days on which flights arrived, leaving out incomplete ones such as those at either end of a file."""
        days, flights = np.unique(self.day[self.chosen & self.is_arrival], return_counts=True)
        if not len(days):
            return days
        whole = flights >= _PART_DAY * np.median(np.repeat(flights, flights))
        whole &= ~np.isin(days, self.screening.incomplete_days)
        two_way = np.isin(days, self.day[self.chosen & ~self.is_arrival])
        if (whole & two_way).any():
            whole &= two_way
        return days[whole & np.isin(days, self.day[self.operated & self.is_arrival])]


def flight_history_of(history: History) -> FlightHistory:
    movements = history.movements
    scheduled = np.array([movement.scheduled for movement in movements], np.int64)
    day, minute = operating_day(history.clock, scheduled)
    unpaired = FlightHistory(
        history=history,
        is_arrival=np.array([movement.is_arrival for movement in movements], bool),
        scheduled=scheduled,
        recorded_delay_min=np.array([movement.actual for movement in movements], float) - scheduled,
        had_placeholder=np.array([movement.had_placeholder for movement in movements], bool),
        day=day,
        minute=minute,
        split_day=day,
        pairs=np.zeros((0, 2), np.int64),
        chosen=np.ones(len(movements), bool),
    )
    return unpaired.with_pairs(pair_by_registration(movements))
