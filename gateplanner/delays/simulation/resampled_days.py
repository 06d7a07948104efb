"""Random days made of real ones.

A run picks one past day for each day of the schedule. Each turn then borrows from a turn of that day that arrived at
about the same time and stayed about as long: its arrival delay, and the part of its departure delay that Eq. 2 does
not explain. Bad days, the build-up towards evening and heavy tails all come along without being modelled.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from gateplanner.delays.calibration.flight_history import operating_day
from gateplanner.delays.simulation.lognormal_days import time_left_min
from gateplanner.delays.simulation.random_streams import LEVELS, random_words, stream_keys, upper_half
from gateplanner.delays.simulation.visits import Minutes
from gateplanner.model.airport.delay_model import PastDays, TurnModel
from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.case import Case
from gateplanner.model.schedule.clock import DAY_MIN

NEAR_MIN = 60
"""How far apart two scheduled times may be and still count as the same time of day."""
FAR_MIN = 180
"""With no stay of similar length this near, the time of day matters more than the length."""
STAY_CLASSES_MIN = (60, 120, 240)
_SLOT_MIN = 10
_SLOTS = np.arange(_SLOT_MIN // 2, DAY_MIN, _SLOT_MIN)
_ARRIVALS = len(STAY_CLASSES_MIN) + 1
_DEPARTURES = len(STAY_CLASSES_MIN) + 2
"""The kinds of donor: one for each class of stay, and then these two."""


@dataclass(frozen=True, eq=False)
class _Donors:
    """Past flights whose delays a turn can borrow, as in hot-deck imputation."""

    arrival_delay: Minutes
    residual: Minutes
    first: Ints
    count: Ints
    """[kind, slot, day]: the donors to choose from are `count` in a row from `first`."""
    day_share: Floats
    """The cumulative probability of drawing each day, which is in proportion to its number of flights."""


class ResampledDays:
    knock_on = None
    """Played as a replay is: a real departure that is late for a reason of its own absorbs a wait for the gate."""

    def __init__(
        self, case: Case, past: PastDays, turn_model: TurnModel, seed: int, *, in_rotation: bool = False
    ) -> None:
        """`in_rotation`, runs take the past days in order, and each keeps to one for the whole schedule."""
        self._in_rotation = in_rotation
        traffic = case.traffic
        self._case = case
        self._turn = turn_model
        self._donors = _donors_of(past, turn_model)
        self._keys = stream_keys((f"turn {turn.id}" for turn in case.turns), seed)
        day, minute = operating_day(case.clock, np.where(traffic.arrives, traffic.start, traffic.end))
        days, self._day = np.unique(day, return_inverse=True)
        self._day_keys = stream_keys((f"day {day}" for day in days), seed)
        stay = np.searchsorted(STAY_CLASSES_MIN, traffic.end - traffic.start)
        kind = np.select([~traffic.arrives, ~traffic.departs], [_DEPARTURES, _ARRIVALS], stay)
        self._place = ((kind * len(_SLOTS) + minute // _SLOT_MIN) * len(self._donors.day_share))[:, None]

    def draw(self, runs: range) -> tuple[Minutes, Minutes]:
        """Each turn's arrival and departure delay, if it never waits for a gate."""
        donors = self._donors
        if self._in_rotation:
            place = self._place + np.arange(runs.start, runs.stop) % len(donors.day_share)
        else:
            past_day = np.searchsorted(donors.day_share, random_words(self._day_keys, runs) / 2**32, side="right")
            place = self._place + past_day[self._day]
        donor = (
            donors.first.take(place) + upper_half(random_words(self._keys, runs)) * donors.count.take(place) // LEVELS
        )
        arrival = donors.arrival_delay.take(donor)
        return arrival, self._turn.delay_min(time_left_min(self._case, arrival)) + donors.residual.take(donor)


@lru_cache(2)
def _donors_of(past: PastDays, model: TurnModel) -> _Donors:
    """Index the past flights by kind, time of day and day."""
    days, flights = np.unique(past.arrivals[:, 0], return_counts=True)
    arrivals = past.arrivals[np.isin(past.arrivals[:, 0], days)]
    departures = past.departures[np.isin(past.departures[:, 0], days)]
    turns = past.turns[np.isin(past.turns[:, 0], days)]
    departures = departures if len(departures) else past.departures
    stay, arrival_delay, departure_delay = turns[:, 2:].T
    paired = np.column_stack([turns[:, :2], arrival_delay, departure_delay - model.delay_min(stay - arrival_delay)])
    classes = np.searchsorted(STAY_CLASSES_MIN, stay)
    tables = [paired[classes == kind] for kind in range(_ARRIVALS)] + [
        np.column_stack([arrivals, np.zeros(len(arrivals))]),
        np.column_stack([departures[:, :2], np.zeros(len(departures)), departures[:, 2] - model.fixed]),
        paired,
    ]
    tables = [table[np.lexsort((table[:, 1], table[:, 0]))] for table in tables]
    offsets = np.cumsum([0, *map(len, tables)])
    first, count, gap = np.stack([_near(table, days) for table in tables], axis=1)
    first += offsets[:-1, None, None]

    # Where a class of stay has no donor near, any stay will do; where no flights could be paired, a lone arrival.
    for kind in range(_ARRIVALS):
        for other, better in ((-1, gap[-1]), (_ARRIVALS, gap[_ARRIVALS] + FAR_MIN)):
            swap = (gap[kind] > FAR_MIN) & (better < gap[kind])
            for table in (first, count, gap):
                table[kind] = np.where(swap, table[other], table[kind])
    empty = count[_DEPARTURES] == 0
    first[_DEPARTURES][empty] = offsets[_DEPARTURES]
    count[_DEPARTURES][empty] = len(departures)
    rows = np.vstack(tables).astype(np.float32)
    return _Donors(rows[:, 2].copy(), rows[:, 3].copy(), first, count, np.cumsum(flights) / flights.sum())


def _near(table: Floats, days: Ints) -> Ints:
    """For each [slot, day]: the first and the number of the rows near it that day, and how far the nearest is."""
    apart = 4 * DAY_MIN  # keeps other days out of reach
    times = np.concatenate([[-np.inf], table[:, 0] * apart + table[:, 1], [np.inf]])
    wanted = days.astype(float) * apart + _SLOTS[:, None]
    after = np.searchsorted(times, wanted)
    gap = np.minimum(np.minimum(times[after] - wanted, wanted - times[after - 1]), 2 * DAY_MIN)
    reach = np.maximum(gap, NEAR_MIN)
    first = np.searchsorted(times, wanted - reach)
    beyond = np.searchsorted(times, wanted + reach, side="right")
    return np.stack([first - 1, beyond - first, gap]).astype(np.int64)
