"""A case: everything about a planning problem except who goes where."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from gateplanner.model.aircraft import AircraftType, Fleet
from gateplanner.model.clock import DAY_MIN, Clock
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_CONNECTIONS, MAX_DAYS, MAX_TURNS, check_limit
from gateplanner.model.neighbours import Neighbours, neighbours_of
from gateplanner.model.settings import Closure, Preference, Settings
from gateplanner.model.terminal import Terminal
from gateplanner.model.traffic import Traffic, traffic_of
from gateplanner.model.turn import Connection, Turn
from gateplanner.model.walking import Walking, walking_of


@dataclass(frozen=True)
class Case:
    turns: tuple[Turn, ...] = ()
    terminal: Terminal = field(default_factory=Terminal)
    connections: tuple[Connection, ...] = ()
    closures: tuple[Closure, ...] = ()
    preferences: tuple[Preference, ...] = ()
    aircraft_types: tuple[AircraftType, ...] = ()
    """The user's additions to the built-in table."""
    settings: Settings = field(default_factory=Settings)
    clock: Clock = field(default_factory=Clock)

    def __post_init__(self) -> None:
        check_limit(len(self.turns), MAX_TURNS, "turns", "Plan fewer days at a time.")
        check_limit(len(self.connections), MAX_CONNECTIONS, "connections", "Plan fewer days at a time.")
        if len(self.index) < len(self.turns):
            name, count = Counter(turn.id for turn in self.turns).most_common(1)[0]
            raise InputError(f"Turn {name} is listed {count} times. Give each turn a name of its own.")
        self._check_span()
        self._check_names()

    def _check_span(self) -> None:
        times = [(t, turn.id) for turn in self.turns for t in (turn.arrival, turn.departure) if t is not None]
        if times:
            (first, early) = min(times)
            (last, late) = max(times)
            ends = f"turn {early} ({self.clock.text(first)}) to turn {late} ({self.clock.text(last)})"
            remedy = "Look for a mistyped date, or plan fewer days at a time."
            check_limit((last - first) / DAY_MIN, MAX_DAYS, f"days from {ends}", remedy)

    def _check_names(self) -> None:
        for link in self.connections:
            for name in (link.from_turn, link.to_turn):
                if name not in self.index:
                    raise InputError(f"A connection names turn '{name}', which is not in the schedule. Correct it.")
        for closure in self.closures:
            if closure.gate not in self.terminal.index:
                raise InputError(f"A closure names gate '{closure.gate}', which is not in the terminal. Correct it.")

    def with_settings(self, **changes: Any) -> "Case":
        """A copy with some fields of `Settings` changed."""
        return replace(self, settings=replace(self.settings, **changes))

    def forget_tables(self) -> None:
        """Free what can be computed again, for a case that only waits in an undo history."""
        for name in ("index", "traffic", "walking", "neighbours", "memo"):
            self.__dict__.pop(name, None)

    @cached_property
    def index(self) -> dict[str, int]:
        return {turn.id: position for position, turn in enumerate(self.turns)}

    @cached_property
    def fleet(self) -> Fleet:
        return Fleet(self.aircraft_types)

    @cached_property
    def traffic(self) -> Traffic:
        return traffic_of(self.turns, self.connections, self.fleet, self.terminal, self.settings, self.clock)

    @cached_property
    def walking(self) -> Walking:
        return walking_of(self.terminal, self.settings)

    @cached_property
    def neighbours(self) -> Neighbours:
        return neighbours_of(self.terminal, self.settings.pushback_gap_min > 0)

    @cached_property
    def memo(self) -> dict[bytes, Any]:
        """Where `stays_of` keeps its tables for this case."""
        return {}

    @property
    def conflict_weight(self) -> float:
        """Alpha, except that with no distances conflicts are all there is to optimise."""
        return self.settings.alpha if self.walking.available or self.settings.alpha else 1.0
