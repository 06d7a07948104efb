"""Airport time. The computer's own zone is never consulted.

A time is a whole number of minutes since 1970. With a zone they are true (UTC) minutes, so a stay across a clock
change keeps its length; without one they are the wall clock's.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform

DAY_MIN = 1440
STRAY_SHARE = 0.25
"""Of a day's movements."""
_EPOCH = datetime(1970, 1, 1)
_MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class Clock:
    zone: str = ""

    def __post_init__(self) -> None:
        conform(self)
        if self.zone:
            try:
                ZoneInfo(self.zone)
            except ZoneInfoNotFoundError, ValueError, OSError:
                raise InputError(f"'{self.zone}' is not a time zone. Use a name such as Europe/Paris.") from None

    def minutes(self, when: datetime) -> int:
        """A naive time is airport time. An offset counts only if the clock has a zone to convert it to."""
        if self.zone:
            when = (when if when.tzinfo else when.replace(tzinfo=ZoneInfo(self.zone))).astimezone(UTC)
        return (when.replace(tzinfo=None) - _EPOCH + _MINUTE / 2) // _MINUTE

    def local(self, minutes: float) -> datetime:
        """What the airport's clocks show, as a naive time (`fold` is 1 in a repeated hour)."""
        when = _EPOCH + int(minutes) * _MINUTE
        if self.zone:
            when = when.replace(tzinfo=UTC).astimezone(ZoneInfo(self.zone)).replace(tzinfo=None)
        return when

    def convert(self, minutes: int, source: Clock) -> int:
        """A time of another clock on this one: the same moment if both have a zone, and else the same reading."""
        return minutes if bool(self.zone) == bool(source.zone) else self.minutes(source.local(minutes))

    def at(self, day: date, hour: int = 0) -> int:
        return self.minutes(datetime.combine(day, time(hour)))

    def day(self, minutes: float) -> date:
        return self.local(minutes).date()

    def busy_period(self, times: Iterable[int]) -> range:
        """The minutes of the days that these times keep busy, from the first to the last."""
        days = busy_days(Counter(map(self.day, times)))
        return range(self.at(days[0]), self.at(days[-1] + timedelta(1)))

    def hhmm(self, minutes: float) -> str:
        return f"{self.local(minutes):%H:%M}"

    def text(self, minutes: int) -> str:
        """`2026-05-15 07:30`, with the UTC offset only in the hour that a clock change repeats."""
        when = self.local(minutes)
        if self.minutes(when.replace(fold=0)) != self.minutes(when.replace(fold=1)):
            when = when.replace(tzinfo=ZoneInfo(self.zone))
        return when.isoformat(" ", "minutes")


def busy_days(movements: Counter[date]) -> list[date]:
    """In order. A day with far fewer movements than the busiest holds only what spilled over midnight."""
    busiest = max(movements.values(), default=0)
    return sorted(day for day, count in movements.items() if count >= STRAY_SHARE * busiest)
