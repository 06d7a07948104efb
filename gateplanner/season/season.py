"""A season: more traffic than one case should hold, with one plan for all of it."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.arrays import Ints, read_only
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_DAYS, MAX_SEASON_TURNS, check_limit
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure, check_closed_gates
from gateplanner.model.schedule.schedule import check_turn_names
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.model.traffic import occupancy


@dataclass(frozen=True)
class Timetable:
    """A season's traffic. A turn belongs to the day of its first flight, or else to the nearest day of the season.

    Arrays have one entry a turn. They are kept here, and not in `Season`, so that a new plan does not lose them.
    """

    turns: tuple[Turn, ...]
    clock: Clock
    first_day: date
    day_count: int
    connections: tuple[Connection, ...] = ()
    closures: tuple[Closure, ...] = ()

    def __post_init__(self) -> None:
        check_limit(len(self.turns), MAX_SEASON_TURNS, "turns", "Plan a shorter season.")
        remedy = "Look for a mistyped date, or plan a shorter season."
        check_limit(self.day_count, MAX_DAYS, f"days from {self.first_day}", remedy)
        if self.day_count < 1:
            raise InputError("The season has no days. Choose at least one.")
        check_turn_names(self.turns, self.connections, self.index)

    @classmethod
    def spanning(cls, turns: tuple[Turn, ...], clock: Clock, within: tuple[date, date] | None = None) -> Timetable:
        """From the day of the first turn to that of the last, but `within` these two days."""
        if not turns:
            raise InputError("The schedule has no turns. Open one that has.")
        times = [turn.first_flight_time for turn in turns]
        earliest, latest = within or (date.min, date.max)
        first, last = (min(max(clock.day(time), earliest), latest) for time in (min(times), max(times)))
        return cls(turns, clock, first, (last - first).days + 1)

    @cached_property
    def days(self) -> tuple[date, ...]:
        return tuple(self.first_day + timedelta(number) for number in range(self.day_count))

    @cached_property
    def midnights(self) -> Ints:
        """When each day starts, and when the last one ends. A day with a clock change has 23 or 25 hours."""
        days = (self.first_day + timedelta(number) for number in range(self.day_count + 1))
        return read_only(np.array([self.clock.at(day) for day in days], np.int64))

    @cached_property
    def index(self) -> dict[str, int]:
        return {turn.id: row for row, turn in enumerate(self.turns)}

    @cached_property
    def day_number(self) -> Ints:
        """Each turn's position in `days`."""
        times = np.array([turn.first_flight_time for turn in self.turns], np.int64)
        return read_only(np.clip(np.searchsorted(self.midnights, times, "right") - 1, 0, self.day_count - 1))

    @property
    def start(self) -> Ints:
        return self._occupancy[0]

    @property
    def end(self) -> Ints:
        return self._occupancy[1]

    @cached_property
    def _occupancy(self) -> Ints:
        spans = np.array([occupancy(turn, self.clock) for turn in self.turns], np.int64)
        return read_only(spans.reshape(-1, 2).T.copy())

    @cached_property
    def connection_rows(self) -> Ints:
        """[connection, 2]: the turn that its passengers leave, and the one that they board."""
        rows = [(self.index[link.from_turn], self.index[link.to_turn]) for link in self.connections]
        return read_only(np.array(rows, np.int64).reshape(-1, 2))

    @property
    def outermost_rows(self) -> Ints:
        """The turns that start first, start last and end last."""
        return np.unique([self.start.argmin(), self.start.argmax(), self.end.argmax()])

    def number_of(self, day: date) -> int:
        number = (day - self.first_day).days
        if not 0 <= number < self.day_count:
            raise InputError(f"{day} is not in the season. Choose a day from {self.days[0]} to {self.days[-1]}.")
        return number

    def period_of(self, day: date) -> tuple[int, int]:
        """From its midnight to the next."""
        number = self.number_of(day)
        return int(self.midnights[number]), int(self.midnights[number + 1])

    def rows_of(self, day: date) -> Ints:
        """The turns that belong to a day."""
        return np.flatnonzero(self.day_number == self.number_of(day))

    def rows_between(self, start: int, end: int) -> Ints:
        """The turns that are on the ground at some time in this period."""
        return np.flatnonzero((self.start < end) & (self.end > start))


@dataclass(frozen=True)
class Season:
    airport: Airport
    timetable: Timetable
    plan: Plan
    """One row for each turn of the timetable. Its pins hold whole turns, unless it has an `origin`."""
    planned: frozenset[date] = field(default_factory=frozenset)
    """The days that the search has finished."""
    name: str = "Season"
    notes: tuple[str, ...] = ()
    """What the import had to say."""
    origin: Scenario | None = field(default=None, compare=False, repr=False)
    """The scenario that is only looked at as a season here, and whose now line its variants keep. It is not saved."""

    def __post_init__(self) -> None:
        if len(self.plan) != len(self.turns) or self.timetable.clock != self.airport.clock:
            raise ValueError("The season's airport, timetable and plan do not belong together.")
        check_closed_gates(self.timetable.closures, self.airport.terminal.index)
        if self.origin is None:
            object.__setattr__(self, "plan", self.plan.with_whole_pins())

    @classmethod
    def of(cls, scenario: Scenario, name: str = "Season", notes: tuple[str, ...] = ()) -> Season:
        """A case of any length as a season."""
        case = scenario.case
        timetable = Timetable.spanning(case.turns, case.clock)
        timetable = replace(timetable, connections=case.connections, closures=case.closures)
        return cls(case.airport, timetable, scenario.plan, name=name, notes=notes)

    @property
    def turns(self) -> tuple[Turn, ...]:
        return self.timetable.turns

    @property
    def days(self) -> tuple[date, ...]:
        return self.timetable.days

    @property
    def days_left(self) -> list[date]:
        return [day for day in self.days if day not in self.planned]
