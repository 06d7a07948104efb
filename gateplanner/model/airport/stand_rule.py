"""Rules as a planner states them: "If a flight ..., it must, must not, should or should not use ..."."""

from dataclasses import dataclass, replace
from typing import Literal

from gateplanner.model.airport.aircraft import check_size
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_COST, check_range
from gateplanner.model.words import joined, name_ranges

Mode = Literal["must", "must not", "should", "should not"]
MODES: tuple[Mode, ...] = ("must", "must not", "should", "should not")
Scope = Literal["flight", "arrival", "departure", "parking", "aircraft"]
SCOPES: dict[Scope, str] = {
    "flight": "a flight",
    "arrival": "an arrival",
    "departure": "a departure",
    "parking": "a parked aircraft",
    "aircraft": "an aircraft",
}
SOFT_COST = 2_000.0
"""Passenger minutes: more than a tight gap or a long walk costs, so a rule is broken only for a good reason."""


@dataclass(frozen=True, slots=True)
class StandRule:
    name: str
    mode: Mode
    places: tuple[str, ...]
    """Gates or piers."""
    conditions: tuple[Condition, ...] = ()
    """All of them must hold."""
    scope: Scope = "flight"
    cost: float = SOFT_COST
    """What a turn pays for breaking it, if it is soft."""
    enabled: bool = True
    evidence: str = ""
    learned_as: str = ""
    """For a learned rule: how the history bears it out, and the key by which it is known when learning again."""

    def __post_init__(self) -> None:
        _check_name(self.name)
        if self.mode not in MODES:
            raise InputError(f"The rule '{self.name}' says '{self.mode}'. Choose one of: {', '.join(MODES)}.")
        if self.scope not in SCOPES:
            raise InputError(f"The rule '{self.name}' is about '{self.scope}'. Choose one of: {', '.join(SCOPES)}.")
        if not self.places:
            raise InputError(f"The rule '{self.name}' names no stands. Choose at least one gate or pier.")
        check_range(f"The cost of the rule '{self.name}'", self.cost, 0, MAX_COST)

    @property
    def is_hard(self) -> bool:
        return self.mode.startswith("must")

    @property
    def lists_allowed_places(self) -> bool:
        return not self.mode.endswith("not")

    def with_hardness(self, hard: bool) -> StandRule:
        modes: tuple[Mode, Mode] = ("must", "must not") if hard else ("should", "should not")
        return replace(self, mode=modes[not self.lists_allowed_places])

    def demand(self, terminal: Terminal) -> str:
        """`must use pier A or B1–B4`."""
        return f"{self.mode} use {places_text(terminal, self.places)}"

    def sentence(self, terminal: Terminal) -> str:
        """`If an arrival's airline is XA and its sector is domestic, it must use pier A.`"""
        subject = SCOPES[self.scope]
        also_parked = ", even when parked" if self.scope == "aircraft" else ""
        if not self.conditions:
            return f"{subject.capitalize()} {self.demand(terminal)}{also_parked}."
        conditions = " and its ".join(map(str, self.conditions))
        return f"If {subject}'s {conditions}, it {self.demand(terminal)}{also_parked}."


@dataclass(frozen=True, slots=True)
class Exclusion:
    """Two stands that are not used together; with `above`, only while `gate` holds an aircraft above that size."""

    name: str
    gate: str
    other: str
    above: str = ""
    is_hard: bool = True
    cost: float = SOFT_COST
    enabled: bool = True
    evidence: str = ""
    learned_as: str = ""

    def __post_init__(self) -> None:
        _check_name(self.name)
        if not self.gate or not self.other or self.gate == self.other:
            raise InputError(f"The rule '{self.name}' needs two different stands. Choose another one.")
        check_size(f"The size in the rule '{self.name}'", self.above)
        check_range(f"The cost of the rule '{self.name}'", self.cost, 0, MAX_COST)

    def with_hardness(self, hard: bool) -> Exclusion:
        return replace(self, is_hard=hard)

    def sentence(self, terminal: Terminal) -> str:
        verb = "must" if self.is_hard else "should"
        if self.above:
            return f"While {self.gate} holds an aircraft above size {self.above}, {self.other} {verb} not be used."
        return f"{self.gate} and {self.other} {verb} not be used at the same time."


def _check_name(name: str) -> None:
    if not name.strip():
        raise InputError("A rule has no name. Give it one, by which problems can refer to it.")


def places_text(terminal: Terminal, places: tuple[str, ...]) -> str:
    """`pier A, pier B (except B7), C1–C4 or D7`."""
    pier_names = {pier.upper() for pier in terminal.piers} - {name.upper() for name in terminal.names}
    piers = [f"pier {place}" for place in places if place.upper() in pier_names]
    gates = {place for place in places if place.upper() not in pier_names}
    for pier, members in terminal.piers.items():
        names = {terminal.names[gate] for gate in members}
        if names - gates and len(name_ranges(names & gates)) > len(name_ranges(names - gates)) + 2:
            piers.append(f"pier {pier} (except {joined(name_ranges(names - gates))})")
            gates -= names
    return joined([*sorted(piers), *name_ranges(gates)], "or")


def places_of(terminal: Terminal, gates: set[str]) -> tuple[str, ...]:
    """These gates in the terminal's order, with a pier's name in place of all its gates."""
    places: list[str] = []
    for pier, members in terminal.piers.items():
        names = [terminal.names[gate] for gate in members if terminal.names[gate] in gates]
        means_only_them = terminal.gates_at([pier]).sum() == len(names)
        places += [pier] if len(names) == len(members) > 1 and means_only_them else names
    return tuple(places)
