"""A date and a minute of it as a time on the airport's clock, fast enough for a season of flights."""

from datetime import date, datetime, time, timedelta
from functools import lru_cache

from gateplanner.model.schedule.clock import DAY_MIN, Clock

_EPOCH = date(1970, 1, 1).toordinal()


def utc_time(day: date, minute: int) -> int:
    return (day.toordinal() - _EPOCH) * DAY_MIN + minute


def local_times(clock: Clock, day: date, minute: int) -> tuple[int, int]:
    """The first and the last time at which the clock shows this. They differ in the hour that a change repeats."""
    midnight = _midnight_of_even_day(clock, day, minute // DAY_MIN)
    if midnight is not None:
        return (midnight + minute % DAY_MIN,) * 2
    when = datetime.combine(day, time()) + timedelta(minutes=minute)
    first = clock.minutes(when)
    return first, max(first, clock.minutes(when.replace(fold=1)))


@lru_cache(maxsize=16384)
def _midnight_of_even_day(clock: Clock, day: date, days_later: int) -> int | None:
    """None if the clock changes on that day."""
    midnight = clock.at(day + timedelta(days_later))
    return midnight if clock.at(day + timedelta(days_later + 1)) - midnight == DAY_MIN else None
