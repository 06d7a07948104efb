"""Everything about a planning problem that lasts from one day to the next."""

from dataclasses import dataclass, field
from functools import cached_property

from gateplanner.model.airport.aircraft import AircraftType, Fleet
from gateplanner.model.airport.blocking import Blocking, blocking_of
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.airport.walking import Walking, walking_of
from gateplanner.model.caching import bounded_cached_property
from gateplanner.model.schedule.clock import Clock


@dataclass(frozen=True)
class Airport:
    terminal: Terminal = field(default_factory=Terminal)
    preferences: tuple[Preference, ...] = ()
    aircraft_types: tuple[AircraftType, ...] = ()
    """The user's additions to the built-in table."""
    settings: Settings = field(default_factory=Settings)
    clock: Clock = field(default_factory=Clock)

    @cached_property
    def fleet(self) -> Fleet:
        return Fleet(self.aircraft_types)

    @bounded_cached_property
    def walking(self) -> Walking:
        return walking_of(self.terminal, self.settings)

    @bounded_cached_property
    def blocking(self) -> Blocking:
        return blocking_of(self.terminal)
