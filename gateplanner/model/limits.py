"""How large a case may be. Each limit is well above real use and keeps a mistake from exhausting the machine."""

from numbers import Real
from typing import Any

from gateplanner.model.errors import InputError

MAX_TURNS = 30_000
MAX_GATES = 600
MAX_CONNECTIONS = 1_000_000
MAX_DAYS = 400
MAX_PASSENGERS = 2_000
MAX_BUFFER_MIN = 1_440
MAX_COST = 1_000_000
MAX_STAY_MIN = 14_400
TIMES = range(-(10**8), 10**9)
"""In minutes since 1970: from the year 1780 to 3870."""
MAX_SEASON_TURNS = 550_000
"""A year at the busiest airports. A season is planned a day at a time, so it may be larger than a case."""


def check_limit(count: float, limit: int, what: str, remedy: str) -> None:
    if count > limit:
        raise InputError(f"There are {count:,.0f} {what}; the limit is {limit:,}. {remedy}")


def check_range(what: str, value: float | None, low: float, high: float) -> None:
    """Refuse a number outside `low..high`, or NaN. None means "not given" and passes."""
    if value is not None and not low <= value <= high:
        raise InputError(f"{what} is {value:g}. Give a number from {low:,g} to {high:,.0f}.")


def within_times(time: Any) -> Any:
    """For the ends of a period, where a huge number is a fair way to say "for ever". Only numbers are changed."""
    return min(max(time, TIMES[0]), TIMES[-1]) if isinstance(time, Real) else time  # type: ignore[call-overload]
