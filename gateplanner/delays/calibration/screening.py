"""Finding the actual times that cannot be right. The tests go by the history itself, and know no airport."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.delay_model import MAX_DELAY_MIN
from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.words import counted, joined

MAX_EARLY_MIN = 240
"""A flight that is earlier than this has a wrong date."""
_ALWAYS_POSSIBLE_EARLY_MIN = {True: 60, False: 30}
"""For an arrival, which a tail wind can bring forward, and for a departure, which must wait for its passengers."""
_EARLY_FENCE = 8
"""Beyond those, a flight is too early this many times as far below the median as the lower quartile is."""
_FAR_OFF_MIN = 60
_CROWD = 10
"""A time is a placeholder if this many times the usual number of far-off flights have it."""
_MOST_WRONG_A_DAY = 0.25
_LEAST_ON_RECORD = 0.5
"""A day is incomplete if a quarter more of its times are wrong than usual, or under half as many are on record."""
_FEWEST_TO_JUDGE_A_DAY = 20
"""Of fewer flights, half may well have been cancelled."""


@dataclass(frozen=True)
class SetAside:
    """How many actual times were not believed. The names are a promise: they are also those in JSON."""

    placeholders: int
    impossible: int
    incomplete_days: int
    on_incomplete_days: int

    def __str__(self) -> str:
        """A sentence, or nothing if every time was believed."""
        parts = []
        if self.placeholders:
            parts.append(f"{counted(self.placeholders, 'placeholder time')} shared by many flights")
        if self.impossible:
            parts.append(f"{counted(self.impossible, 'time')} too early or too late to be true")
        if self.incomplete_days:
            parts.append(counted(self.incomplete_days, "incomplete day"))
        if self.on_incomplete_days:
            parts[-1] += f" with {counted(self.on_incomplete_days, 'other time')}"
        return f"Set aside: {joined(parts)}." if parts else ""


@dataclass(frozen=True, eq=False)
class Screening:
    """One entry a movement. No movement is in two of these."""

    placeholder: Bools
    """Its time is one that the source writes where it has none."""
    impossible: Bools
    """Too early or too late to be true."""
    on_incomplete_day: Bools
    """Its own time looks sound, but so many of its day's are wrong that the source cannot be trusted that day."""
    incomplete_days: Ints
    """These are neither resampled nor tested."""

    @property
    def wrong(self) -> Bools:
        return self.placeholder | self.impossible

    @property
    def set_aside(self) -> Bools:
        return self.wrong | self.on_incomplete_day

    @property
    def counts(self) -> SetAside:
        return SetAside(
            placeholders=int(self.placeholder.sum()),
            impossible=int(self.impossible.sum()),
            incomplete_days=len(self.incomplete_days),
            on_incomplete_days=int(self.on_incomplete_day.sum()),
        )


def screen(delay_min: Floats, is_arrival: Bools, day: Ints, minute: Ints, dropped: Bools, chosen: Bools) -> Screening:
    """Looks only at the `chosen` movements. `dropped` are the placeholders that the import has already found."""
    timed = chosen & ~np.isnan(delay_min)
    delay = np.nan_to_num(delay_min).astype(np.int64)
    actual = day * DAY_MIN + minute + delay
    far_off = timed & (np.abs(delay) > _FAR_OFF_MIN)
    one_moment = timed & _is_crowded(actual, far_off)
    far_off &= ~one_moment
    same_time_daily = far_off & _is_crowded(actual % DAY_MIN, far_off)
    placeholder = (chosen & dropped) | one_moment | same_time_daily

    timed &= ~placeholder
    impossible = timed & (delay > MAX_DELAY_MIN)
    for arrives, possible_min in _ALWAYS_POSSIBLE_EARLY_MIN.items():
        own = timed & (is_arrival == arrives)
        if own.any():
            quartile, median = np.percentile(delay[own], [25, 50])
            earliest = np.clip(median - _EARLY_FENCE * (median - quartile), -MAX_EARLY_MIN, -possible_min)
            impossible |= own & (delay < earliest)

    sound = timed & ~impossible
    sparse, faulty = _incomplete_days(day[chosen], sound[chosen], (placeholder | impossible)[chosen])
    return Screening(placeholder, impossible, sound & np.isin(day, faulty), np.union1d(sparse, faulty))


def _is_crowded(times: Ints, far_off: Bools) -> Bools:
    """Whether each time is shared by far more flights that are far off their schedule than such a time usually is."""
    values, counts = np.unique(times[far_off], return_counts=True)
    if not len(values):
        return np.zeros(len(times), bool)
    usual = np.median(np.append(np.sort(counts)[:-1], 1))  # without the largest, which may be the only one
    return np.isin(times, values[counts >= _CROWD * usual])


def _incomplete_days(day: Ints, sound: Bools, wrong: Bools) -> tuple[Ints, Ints]:
    """Those with few times on record, which may be sound if the rest were cancelled; and those with many wrong ones."""
    days, which, flights = np.unique(day, return_inverse=True, return_counts=True)
    if not sound.any():
        return days[:0], days[:0]
    sound_share = np.bincount(which, sound) / flights
    wrong_share = np.bincount(which, wrong) / flights
    is_sparse = sound_share < _LEAST_ON_RECORD * np.median(sound_share[which[sound]])
    is_faulty = wrong_share > _MOST_WRONG_A_DAY + np.median(wrong_share[which[sound]])
    judged = flights >= _FEWEST_TO_JUDGE_A_DAY
    return days[is_sparse & judged], days[is_faulty & judged]
