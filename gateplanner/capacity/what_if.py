"""What-ifs. Each makes a variant of a season, or of a day that is seen as one; the plan is kept as it stands."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Protocol

import numpy as np

from gateplanner.capacity.stretches import stretches_of
from gateplanner.model.airport.stand_rule import places_text
from gateplanner.model.airport.standing_closure import StandingClosure
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.editing.growth import copied_turns, with_stands_like
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES, check_range
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.words import counted, some_of
from gateplanner.season.season import Season

MOST_GROWTH_PERCENT = 200


class Variation(Protocol):
    def title(self, terminal: Terminal) -> str: ...

    def applied(self, season: Season) -> Season: ...


@dataclass(frozen=True)
class ClosePlaces:
    places: tuple[str, ...]
    """Gates or piers."""
    first_day: date | None = None
    last_day: date | None = None
    """Without days, throughout."""

    def title(self, terminal: Terminal) -> str:
        since = f" from {self.first_day}" if self.first_day else ""
        until = f" until {self.last_day}" if self.last_day else ""
        days = f" on {self.first_day}" if self.first_day and self.first_day == self.last_day else since + until
        return f"close {places_text(terminal, self.places).replace(' or ', ' and ')}{days}"

    def applied(self, season: Season) -> Season:
        airport = season.airport
        for place in self.places:
            if not airport.terminal.gates_at([place]).any():
                piers = some_of(airport.terminal.piers, 12)
                raise InputError(f"There is no gate or pier '{place}' to close. The piers are {piers}.")
        first, last = (day.isoformat() if day else "" for day in (self.first_day, self.last_day))
        closure = StandingClosure(self.places, first, last, reason="What if")
        begins = season.days[0]
        ends = airport.clock.day(int(season.timetable.end.max()))
        if (self.first_day or begins) > ends or (self.last_day or ends) < begins:
            raise InputError(f"The closure misses the schedule. Choose days from {begins} to {season.days[-1]}.")
        return replace(season, airport=replace(airport, standing_closures=(*airport.standing_closures, closure)))


@dataclass(frozen=True)
class AddStands:
    like: str
    count: int = 1

    def __post_init__(self) -> None:
        check_range("The number of stands to add", self.count, 1, MAX_GATES)

    def title(self, terminal: Terminal) -> str:
        return f"add {counted(self.count, 'stand')} like {self.like}"

    def applied(self, season: Season) -> Season:
        names = season.airport.terminal.names
        matches = [gate for gate, name in enumerate(names) if name.upper() == self.like.upper()]
        if not matches:
            raise InputError(f"There is no gate '{self.like}' to copy. The gates are {some_of(names, 12)}.")
        like = season.airport.terminal.index.get(self.like, matches[0])
        return replace(season, airport=with_stands_like(season.airport, like, self.count))


@dataclass(frozen=True)
class GrowTraffic:
    percent: float
    seed: int = 0

    def __post_init__(self) -> None:
        check_range("The growth in percent", self.percent, 0, MOST_GROWTH_PERCENT)
        check_range("The seed", self.seed, 0, 2**63)

    def title(self, terminal: Terminal) -> str:
        return f"grow traffic by {self.percent:g}%"

    def applied(self, season: Season) -> Season:
        """Each stretch of days grows by its share, so that a season's peaks are not left to chance."""
        added: list[Turn] = []
        seen = 0
        for number, rows in enumerate(stretches_of(season)):
            seen += len(rows)
            count = round(seen * self.percent / 100) - len(added)
            turns = [season.turns[row] for row in np.sort(rows).tolist()]
            added += copied_turns(turns, count, self.seed + number, season.timetable.index)
        return with_more_turns(season, added)


@dataclass(frozen=True)
class WhatIf:
    """Variations that are made together."""

    variations: tuple[Variation, ...]

    def applied(self, season: Season) -> Season:
        """The variant, named for what was changed."""
        titles = []
        for variation in self.variations:
            season = variation.applied(season)
            titles.append(variation.title(season.airport.terminal))
        name = ", ".join(titles)
        return replace(season, name=name[:1].upper() + name[1:], planned=frozenset())


def named_apart(season: Season, taken: Iterable[str]) -> Season:
    names = set(taken)
    return replace(season, name=unused_name(f"{season.name} #", names)) if season.name in names else season


def with_more_turns(season: Season, turns: Sequence[Turn]) -> Season:
    """They come last, and have no stand."""
    plan = Plan.stacked([season.plan, Plan.empty(len(turns))])
    return replace(season, timetable=replace(season.timetable, turns=(*season.turns, *turns)), plan=plan)


def as_scenario(season: Season) -> Scenario:
    """The inverse of `season_of`: the scenario that it began as, with its own case, plan and name."""
    assert season.origin
    timetable = season.timetable
    schedule = Schedule(timetable.turns, timetable.connections, timetable.closures)
    case = Case(airport=season.airport, schedule=schedule)
    return replace(season.origin, case=case, plan=season.plan, name=season.name)
