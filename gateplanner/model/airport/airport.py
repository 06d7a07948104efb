"""Everything about a planning problem that lasts from one day to the next."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from gateplanner.model.airport.aircraft import AircraftType, Fleet
from gateplanner.model.airport.airport_map import AirportMap
from gateplanner.model.airport.blocking import Blocking, blocking_of
from gateplanner.model.airport.border_check import BorderCheck
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.habits import LinkingHabits
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.sectors import Sector, usual_sectors
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.standing_closure import StandingClosure
from gateplanner.model.airport.taxiing import Taxiing, taxiing_of
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.airport.usual_size import SizeLookup, UsualSize
from gateplanner.model.airport.walking import Walking, walking_of
from gateplanner.model.caching import bounded_cached_property
from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.schedule.clock import Clock


@dataclass(frozen=True)
class LearningRecord:
    """What was learned last, so that learning again can tell the planner's edits from its own proposals."""

    source: str = ""
    """The history, in words."""
    airlines: tuple[str, ...] = ()
    """Those that the history had, the busiest first."""
    proposals: tuple[tuple[str, str], ...] = ()
    """The key of each proposal, and a fingerprint of its value."""


@dataclass(frozen=True, slots=True)
class AirportSource:
    """The airport file that a project's copy was taken from, and a fingerprint of the file at that time."""

    path: str
    fingerprint: str


@dataclass(frozen=True)
class Airport:
    terminal: Terminal = field(default_factory=Terminal)
    preferences: tuple[Preference, ...] = ()
    aircraft_types: tuple[AircraftType, ...] = ()
    """The user's additions to the built-in table."""
    settings: Settings = field(default_factory=Settings)
    clock: Clock = field(default_factory=Clock)
    code: str = ""
    name: str = ""
    rules: tuple[StandRule, ...] = ()
    exclusions: tuple[Exclusion, ...] = ()
    standing_closures: tuple[StandingClosure, ...] = ()
    sectors: tuple[Sector, ...] = ()
    """Without any, those that are usual in its country apply."""
    habits: LinkingHabits = field(default_factory=LinkingHabits)
    learned: LearningRecord = field(default_factory=LearningRecord)
    source: AirportSource | None = field(default=None, compare=False)
    map: AirportMap | None = None
    checks: tuple[BorderCheck, ...] = ()
    usual_sizes: tuple[UsualSize, ...] = ()

    def __post_init__(self) -> None:
        conform(self)
        for name, count in Counter(rule.name for rule in self.named_rules).items():
            if count > 1:
                raise InputError(f"{count} rules are called '{name}'. Give each rule a name of its own.")
        for exclusion in self.exclusions:
            for name in (exclusion.gate, exclusion.other):
                if name not in self.terminal.index:
                    raise InputError(f"The rule '{exclusion.name}' names '{name}', which is not a gate. Correct it.")

    @property
    def title(self) -> str:
        return self.name or self.code or "Airport"

    @property
    def named_rules(self) -> tuple[StandRule | Exclusion, ...]:
        return (*self.rules, *self.exclusions)

    @property
    def rules_in_force(self) -> tuple[StandRule, ...]:
        return tuple(rule for rule in self.rules if rule.enabled)

    def conditions_about(self, subject: str) -> list[Condition]:
        """Of the rules that are switched on."""
        conditions = (condition for rule in self.rules_in_force for condition in rule.conditions)
        return [condition for condition in conditions if condition.subject == subject]

    @cached_property
    def fleet(self) -> Fleet:
        return Fleet(self.aircraft_types)

    @cached_property
    def size_lookup(self) -> SizeLookup:
        return SizeLookup(self.usual_sizes, self.code, self.settings.unknown_size)

    @cached_property
    def sectors_in_force(self) -> tuple[Sector, ...]:
        labels = (label for gate in self.terminal.gates for label in (*gate.arrival_types, *gate.departure_types))
        return self.sectors or usual_sectors(self.code, labels)

    @bounded_cached_property
    def walking(self) -> Walking:
        return walking_of(self.terminal, self.settings, self.map, self.checks)

    @bounded_cached_property
    def taxiing(self) -> Taxiing:
        return taxiing_of(self.terminal, self.map, self.settings)

    @bounded_cached_property
    def blocking(self) -> Blocking:
        return blocking_of(self.terminal, self.exclusions)
