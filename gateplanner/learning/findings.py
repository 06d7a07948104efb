"""What learning can find, and where in an airport each kind of finding is kept."""

import dataclasses
import hashlib
from abc import ABC, abstractmethod
from collections import Counter
from dataclasses import dataclass, fields, is_dataclass, replace
from enum import Enum
from typing import Any

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.delay_model import DelayModel, PastDays
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.airport.habits import LinkingHabits
from gateplanner.model.airport.sectors import Sector, sector_name
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.airport.usual_size import SizeLookup, UsualSize
from gateplanner.model.editing.edits import airport_with_terminal, unused_name
from gateplanner.model.words import counted, joined, some_of

_NOT_COMPARED = ("evidence", "learned_as")

FlightCounts = Counter[tuple[str, str]]
"""By other airport and flight number."""


class Topic(Enum):
    """In the order in which findings are shown."""

    RULES = "Rules"
    PREFERENCES = "Preferences"
    NEIGHBOURS = "Stands not used together"
    HABITS = "Gaps, tows, links and delays"
    STANDS = "Stands in use"
    LIMITS = "Sizes and terminals of stands"
    SIZES = "Sizes of flights without a type"


@dataclass(frozen=True)
class Finding:
    key: str
    """`kind:name`, where the kind is one of SLOTS. It stays the same from one learning to the next."""
    topic: Topic
    value: Any
    evidence: str
    recommended: bool = True
    traffic: FlightCounts = dataclasses.field(default_factory=Counter, compare=False, repr=False)
    """The flights that it is about, where its value has parts that can be ranked by them."""


class Slot(ABC):
    """Reads and writes one kind of finding. `name` is the part of the key after the kind."""

    unset: Any = None
    """What it reads where nobody has said anything."""
    lapsed: Any = None
    """What is proposed when a later history no longer shows it; `KEEP` leaves it as it is."""

    @abstractmethod
    def read(self, airport: Airport, name: str) -> Any: ...

    @abstractmethod
    def write(self, airport: Airport, name: str, value: Any) -> Airport: ...

    @abstractmethod
    def describe(self, airport: Airport, name: str, value: Any) -> str: ...

    def busiest_first(self, name: str, value: Any, traffic: FlightCounts) -> Any:
        """The value in the order for showing it. What is stored keeps an order that does not depend on the month."""
        return value


KEEP = sentinel("KEEP")


class _StandSlot(Slot):
    """True for a stand in use, False for one that is not, and None for one that the airport lacks."""

    lapsed = False

    def read(self, airport: Airport, name: str) -> bool | None:
        position = airport.terminal.index.get(name)
        return None if position is None else airport.terminal.gates[position].in_use

    def write(self, airport: Airport, name: str, value: bool) -> Airport:
        if name in airport.terminal.index:
            return _with_gate(airport, name, in_use=value)
        return airport_with_terminal(airport, replace(airport.terminal, gates=(*airport.terminal.gates, Gate(name))))

    def describe(self, airport: Airport, name: str, value: bool | None) -> str:
        return f"{name} is a stand in use." if value else f"{name} is not in use."


class _GateFieldSlot(Slot):
    lapsed: Any = KEEP

    def __init__(self, field: str, sentence: str) -> None:
        self._field = field
        self._sentence = sentence
        self.unset = getattr(Gate("any"), field)

    def read(self, airport: Airport, name: str) -> Any:
        position = airport.terminal.index.get(name)
        return self.unset if position is None else getattr(airport.terminal.gates[position], self._field)

    def write(self, airport: Airport, name: str, value: Any) -> Airport:
        return _with_gate(airport, name, **{self._field: value})

    def describe(self, airport: Airport, name: str, value: Any) -> str:
        if not value:
            return f"{name} has no limit."
        return self._sentence.format(name=name, value=joined(value) if isinstance(value, tuple) else value)


class _RuleSlot(Slot):
    def __init__(self, field: str) -> None:
        self._field = field

    def read(self, airport: Airport, name: str) -> StandRule | Exclusion | None:
        return next((rule for rule in getattr(airport, self._field) if rule.learned_as == name), None)

    def write(self, airport: Airport, name: str, value: StandRule | Exclusion | None) -> Airport:
        rules = list(getattr(airport, self._field))
        position = next((row for row, rule in enumerate(rules) if rule.learned_as == name), len(rules))
        taken = {rule.name for rule in airport.named_rules if rule.learned_as != name}
        value = value and _on_existing_stands(value, airport)
        if value and value.name in taken:
            value = replace(value, name=unused_name(f"{value.name} ", taken))
        rules[position : position + 1] = [replace(value, learned_as=name)] if value else []
        changes: dict[str, Any] = {self._field: tuple(rules)}
        return replace(airport, **changes)

    def describe(self, airport: Airport, name: str, value: StandRule | Exclusion | None) -> str:
        return value.sentence(airport.terminal) if value else "No rule."


class _UsualSizesSlot(Slot):
    """The entries of one airline."""

    unset = ()
    lapsed: Any = KEEP

    def read(self, airport: Airport, name: str) -> tuple[UsualSize, ...]:
        return tuple(entry for entry in airport.usual_sizes if entry.airline.strip().upper() == name)

    def write(self, airport: Airport, name: str, value: tuple[UsualSize, ...]) -> Airport:
        replaced = self.read(airport, name)
        entries = [*(entry for entry in airport.usual_sizes if entry not in replaced), *value]
        return replace(airport, usual_sizes=tuple(sorted(entries, key=lambda entry: entry.airline)))

    def describe(self, airport: Airport, name: str, value: tuple[UsualSize, ...]) -> str:
        if not value:
            return f"{name} has no usual size."
        by_route = [entry for entry in value if not entry.flights]
        parts = [_usual_size_text(entry, is_first=entry is by_route[0]) for entry in by_route]
        if numbers := sum(len(entry.flights) for entry in value):
            parts.append(f"a size of their own for {counted(numbers, 'flight number')}")
        return f"Without a known type, flights of {name} have {'; '.join(parts)}."

    def busiest_first(self, name: str, value: tuple[UsualSize, ...], traffic: FlightCounts) -> tuple[UsualSize, ...]:
        """The entries by the flights that get their size from them, and so the airports within each."""
        lookup = SizeLookup(value, home="", general="")
        by_entry: Counter[UsualSize | None] = Counter()
        by_airport: Counter[str] = Counter()
        for (airport, number), count in traffic.items():
            by_entry[lookup.entry_for(name, airport, number)] += count
            by_airport[airport] += count
        entries = []
        for entry in sorted(value, key=lambda entry: -by_entry[entry]):
            airports = sorted(entry.airports, key=lambda airport: -by_airport[airport_code(airport)])
            entries.append(replace(entry, airports=tuple(airports)))
        return tuple(entries)


class _SettingSlot(Slot):
    """One slot for each field of `Settings`, so that each has its own default."""

    lapsed: Any = KEEP

    def __init__(self, field: str) -> None:
        self._field = field
        self.unset = getattr(Settings(), field)

    def read(self, airport: Airport, name: str) -> Any:
        return getattr(airport.settings, self._field)

    def write(self, airport: Airport, name: str, value: Any) -> Airport:
        return replace(airport, settings=replace(airport.settings, **{self._field: value}))

    def describe(self, airport: Airport, name: str, value: Any) -> str:
        if isinstance(value, DelayModel):
            return f"Delays follow the model “{value.name}”."
        if isinstance(value, TowRule):
            if not value.automatic:
                return "The optimiser does not tow."
            return (
                f"Stays of over {value.min_stay_min} min may be towed, keeping their gate for "
                f"{value.after_arrival_min} min after arrival and {value.before_departure_min} before departure."
            )
        if self._field == "buffer_min":
            return f"A stand stays empty for at least {value} min between two turns."
        return f"Flights with neither a known type nor a usual size count as size {value or 'of the largest stands'}."


class _AirportFieldSlot(Slot):
    lapsed: Any = KEEP

    def __init__(self, field: str) -> None:
        self._field = field
        self.unset = getattr(Airport(), field)

    def read(self, airport: Airport, name: str) -> Any:
        return getattr(airport, self._field)

    def write(self, airport: Airport, name: str, value: Any) -> Airport:
        return replace(airport, **{self._field: value})

    def describe(self, airport: Airport, name: str, value: LinkingHabits | tuple[Sector, ...]) -> str:
        if isinstance(value, LinkingHabits):
            return (
                f"Without tails or gates, flights are linked by {counted(len(value.links), 'usual pair')} and the "
                f"ground times of {counted(len(value.ground_times), 'airline')}."
            )
        labels = dict.fromkeys(sector_name(sector.label) for sector in value)
        return f"By the other airport, a flight is {joined(labels, 'or')}." if labels else "Sectors are the usual ones."


SLOTS: dict[str, Slot] = {
    "stand": _StandSlot(),
    "size": _GateFieldSlot("size", "{name} takes aircraft up to size {value}."),
    "terminals": _GateFieldSlot("terminals", "{name} serves terminal {value}."),
    "sectors": _AirportFieldSlot("sectors"),
    "rule": _RuleSlot("rules"),
    "exclusion": _RuleSlot("exclusions"),
    "buffer": _SettingSlot("buffer_min"),
    "unknown size": _SettingSlot("unknown_size"),
    "usual sizes": _UsualSizesSlot(),
    "tows": _SettingSlot("tows"),
    "delays": _SettingSlot("delays"),
    "links": _AirportFieldSlot("habits"),
}
"""In the order in which they are written, since rules name stands."""


def _usual_size_text(entry: UsualSize, *, is_first: bool) -> str:
    sizes = f"size {entry.size} (at times {entry.largest})" if entry.largest else f"size {entry.size}"
    if entry.airports:
        return f"{sizes} to or from {some_of(entry.airports)}"
    return sizes if is_first else f"{sizes} on other routes"


def slot_of(key: str) -> tuple[Slot, str]:
    kind, _, name = key.partition(":")
    return SLOTS[kind], name


def fingerprint(value: Any) -> str:
    """Short, and the same for equal values. Fields at their default are left out, so new fields do not change it."""
    return hashlib.sha256(repr(_essence(value)).encode()).hexdigest()[:12]


def _essence(value: Any) -> Any:
    if isinstance(value, PastDays):
        return len(value.arrivals), len(value.departures)
    if is_dataclass(value):
        compared = (field for field in fields(value) if field.name not in _NOT_COMPARED)
        entries = ((field, getattr(value, field.name)) for field in compared)
        return [(field.name, _essence(entry)) for field, entry in entries if entry != field.default]
    if isinstance(value, tuple):
        return [*map(_essence, value)]
    return f"{value:.3f}" if isinstance(value, int | float) else value


def _with_gate(airport: Airport, name: str, **changes: Any) -> Airport:
    gates = tuple(replace(gate, **changes) if gate.name == name else gate for gate in airport.terminal.gates)
    return replace(airport, terminal=replace(airport.terminal, gates=gates))


def _on_existing_stands(rule: StandRule | Exclusion, airport: Airport) -> StandRule | Exclusion | None:
    """Without the stands that the planner did not accept; None if nothing is left of it."""
    if isinstance(rule, Exclusion):
        return rule if {rule.gate, rule.other} <= airport.terminal.index.keys() else None
    places = tuple(place for place in rule.places if airport.terminal.gates_at([place]).any())
    return replace(rule, places=places) if places else None
