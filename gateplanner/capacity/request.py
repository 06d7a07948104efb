"""A new flight or series that an airline asks for."""

import re
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta

from gateplanner.model.airport.conditions import WEEKDAYS, minute_of_day
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import Turn
from gateplanner.season.season import Season

EVERY_DAY = frozenset(range(len(WEEKDAYS)))
MOST_NIGHTS = 7


@dataclass(frozen=True)
class FlightRequest:
    """Times are the airport's, written `07:30`. Dates and weekdays are those of the arrival."""

    airline: str
    aircraft: str
    arrival: str
    departure: str
    """If this is not after the arrival, it is on the next day."""
    origin: str = ""
    destination: str = ""
    """Without one, it goes back to its origin."""
    weekdays: frozenset[int] = EVERY_DAY
    """Monday is 0."""
    first_day: date | None = None
    last_day: date | None = None
    """Without days, all those of the schedule."""
    arrival_flight: str = ""
    departure_flight: str = ""
    sector: str = ""
    """Of both flights, where the route does not say."""
    terminal: str = ""
    extra_nights: int = 0

    def __post_init__(self) -> None:
        if not self.airline.strip() or not self.aircraft.strip():
            raise InputError("The request needs an airline and an aircraft type. Give both.")
        if not self.weekdays:
            raise InputError("The request is for no day of the week. Choose at least one.")
        if self.first_day and self.last_day and self.first_day > self.last_day:
            raise InputError("The request's period ends before it starts. Correct its days.")
        check_range("The number of extra nights", self.extra_nights, 0, MOST_NIGHTS)
        self._minutes()

    def _minutes(self) -> tuple[int, int]:
        """Since the midnight before the arrival."""
        arrival = minute_of_day(self.arrival)
        departure = minute_of_day(self.departure)
        while departure <= arrival:
            departure += DAY_MIN
        return arrival, departure + self.extra_nights * DAY_MIN

    @property
    def title(self) -> str:
        return f"{self.arrival_flight or self.airline.strip().upper()} at {self.times()}"

    def shifted(self, shift_min: int) -> FlightRequest:
        """With the same time on the ground. A shift across midnight takes its days along."""
        arrival, _ = self._minutes()
        days = (arrival + shift_min) // DAY_MIN
        first_day, last_day = (day and day + timedelta(days) for day in (self.first_day, self.last_day))
        weekdays = frozenset((weekday + days) % len(WEEKDAYS) for weekday in self.weekdays)
        arrives, departs = self.times(shift_min).split("–")
        return replace(
            self, arrival=arrives, departure=departs, weekdays=weekdays, first_day=first_day, last_day=last_day
        )

    def times(self, shift_min: int = 0) -> str:
        """`07:30–08:40`."""
        hours_and_minutes = (divmod((minute + shift_min) % DAY_MIN, 60) for minute in self._minutes())
        return "–".join(f"{hour:02}:{minute:02}" for hour, minute in hours_and_minutes)

    def dates(self, season: Season) -> list[date]:
        """Those that the schedule covers."""
        first = self.first_day or date.min
        last = self.last_day or date.max
        return [day for day in season.days if first <= day <= last and day.weekday() in self.weekdays]

    def turn_on(self, day: date, season: Season, shift_min: int = 0) -> Turn:
        midnight = datetime.combine(day, time())
        clock = season.airport.clock
        arrival, departure = (clock.minutes(midnight + timedelta(minutes=at + shift_min)) for at in self._minutes())
        airline = self.airline.strip().upper()
        name = f"{self.arrival_flight or airline + ' new'} {day}"
        return Turn(
            unused_name(f"{name}-", season.timetable.index) if name in season.timetable.index else name,
            arrival,
            max(departure, arrival + 1),  # the hour that a clock change skips can swallow a short stay
            arrival_flight=self.arrival_flight,
            departure_flight=self.departure_flight,
            airline=airline,
            aircraft=self.aircraft.strip().upper(),
            origin=self.origin.strip().upper(),
            destination=(self.destination or self.origin).strip().upper(),
            arrival_type=self.sector,
            departure_type=self.sector,
            arrival_terminal=self.terminal,
            departure_terminal=self.terminal,
        )


def read_weekdays(text: str) -> frozenset[int]:
    """From `Mon,Wed,Fri`, or `1.3.5..` as timetables have it."""
    if re.fullmatch(r"[0-7., ]+", text):
        return frozenset(int(digit) - 1 for digit in re.findall("[1-7]", text))
    names = [name.title() for name in re.split(r"[, ]+", text.strip())]
    if not set(names) <= set(WEEKDAYS):
        raise InputError(f"The weekdays '{text}' cannot be read. Write them like Mon,Wed,Fri or 135.")
    return frozenset(map(WEEKDAYS.index, names))
