"""Gates, what they take, and how far apart they are."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gateplanner.model.airport.aircraft import check_size
from gateplanner.model.arrays import Bools, Floats, frozen_copy
from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.limits import MAX_BUFFER_MIN, MAX_GATES, check_limit, check_range
from gateplanner.model.schedule.turn import Extra
from gateplanner.model.words import natural_order

SECURITY = "security"
BAGGAGE = "baggage"
MAX_WALK_M = 100_000
MAX_TAXI_MIN = 120
LIST_FIELDS = ("aircraft", "airlines", "arrival_types", "departure_types")
_NO_RESTRICTION = ("-", "–", "*", "any", "all", "both", "swing", "n/a")


def means_no_restriction(text: str) -> bool:
    """Whether the text of a gate's rule says that there is no restriction."""
    return text.lower() in _NO_RESTRICTION


def name_key(name: str) -> str:
    """The same for names that differ only in letter case, leading zeros or a space, such as `a 01` and `A1`."""
    name = re.sub(r"(?<=\d)\.0+$|(?<=\D)[ -]+(?=\d)", "", name.casefold())
    return re.sub(r"(?<!\d)0+(?=\d)", "", name)


def terminal_label(label: str) -> str:
    """One spelling for a terminal or pier: `3` for `T3` and `Terminal 3`, `A` for `Pier A`."""
    return re.sub(r"^(?:(?:TERMINAL|PIER|CONCOURSE)\W*(?=\w)|T\W*(?=[0-9]))", "", label.strip().upper())


@dataclass(frozen=True, slots=True)
class Block:
    """`gate` is unusable while the owner holds an aircraft larger than `above` (any aircraft if empty)."""

    gate: str
    above: str = ""

    def __post_init__(self) -> None:
        check_size(f"The size above which {self.gate} is blocked", self.above)

    @classmethod
    def parse(cls, text: str) -> Block:
        """`A2`, or `A2>C` for "only above size C"."""
        gate, _, above = text.partition(">")
        return cls(gate.strip(), above.strip().upper())

    def __str__(self) -> str:
        return f"{self.gate}>{self.above}" if self.above else self.gate


@dataclass(frozen=True, slots=True)
class Gate:
    """A contact gate or a remote stand. An empty rule means no restriction."""

    name: str
    pier: str = ""
    size: str = ""
    aircraft: tuple[str, ...] = ()
    airlines: tuple[str, ...] = ()
    arrival_types: tuple[str, ...] = ()
    departure_types: tuple[str, ...] = ()
    remote: bool = False
    bus_min: float | None = None
    buffer_min: int | None = None
    blocks: tuple[Block, ...] = ()
    neighbours: tuple[str, ...] = ()
    security_m: float | None = None
    baggage_m: float | None = None
    x_m: float | None = None
    y_m: float | None = None
    lat: float | None = None
    lon: float | None = None
    extra: Extra = ()
    terminals: tuple[str, ...] = ()
    """Those whose flights it takes, as a schedule's terminal column names them."""
    max_wingspan_m: float | None = None
    max_length_m: float | None = None
    in_use: bool = True
    """False for a stand that is only on the map, and takes no aircraft."""
    taxi_in_min: float | None = None
    taxi_out_min: float | None = None

    def __post_init__(self) -> None:
        conform(self, round_up=("buffer_min",))
        if not self.name:
            raise InputError("A gate has no name. Give each gate a name of its own.")
        check_size(f"The size of gate {self.name}", self.size)
        for field in (*LIST_FIELDS, "terminals"):
            entries = getattr(self, field)
            if means_no_restriction("/".join(entries)) or {"any", "*"} & {entry.strip().lower() for entry in entries}:
                object.__setattr__(self, field, ())
        for field, low, high in (
            ("bus_min", 0, 240),
            ("taxi_in_min", 0, MAX_TAXI_MIN),
            ("taxi_out_min", 0, MAX_TAXI_MIN),
            ("buffer_min", 0, MAX_BUFFER_MIN),
            ("max_wingspan_m", 1, 200),
            ("max_length_m", 1, 200),
            ("security_m", 0, MAX_WALK_M),
            ("baggage_m", 0, MAX_WALK_M),
            ("x_m", -1e8, 1e8),
            ("y_m", -1e8, 1e8),
            ("lat", -90, 90),
            ("lon", -180, 180),
        ):
            check_range(f"{field} of gate {self.name}", getattr(self, field), low, high)

    @property
    def group(self) -> str:
        """Its pier as given, or else the letters its name starts with."""
        if self.pier or self.remote:
            return self.pier or "Remote"
        letters = re.match(r"[^\W\d]+(?=[ -]?\d)", self.name)
        return letters[0] if letters else "Gates"


@dataclass(frozen=True, eq=False)
class Distances:
    """Walking metres from the gate of each row to the gate of each column; NaN where not known."""

    names: tuple[str, ...]
    metres: Floats

    def __post_init__(self) -> None:
        object.__setattr__(self, "metres", frozen_copy(self.metres, float))
        if self.metres.shape != (len(self.names),) * 2:
            raise InputError("The distance table is not square. Give one row and one column for each gate.")
        if (self.metres < 0).any() or (self.metres > MAX_WALK_M).any():
            raise InputError(f"A distance is negative or over {MAX_WALK_M:,} m. Give walking distances in metres.")

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Distances)
            and self.names == other.names
            and np.array_equal(self.metres, other.metres, equal_nan=True)
        )


@dataclass(frozen=True, slots=True)
class Walkway:
    """A two-way link. Its ends are gates, `security`, `baggage`, or junctions of any other name."""

    start: str
    end: str
    metres: float
    speed_m_min: float | None = None

    def __post_init__(self) -> None:
        conform(self)
        if not self.start or not self.end:
            raise InputError("A walkway lacks an end. Name a gate, a junction, 'security' or 'baggage' at both.")
        check_range(f"The length of the walkway {self.start} to {self.end}", self.metres, 0, MAX_WALK_M)
        check_range(f"The speed of the walkway {self.start} to {self.end}", self.speed_m_min, 1, 2_000)


@dataclass(frozen=True)
class Terminal:
    gates: tuple[Gate, ...] = ()
    distances: Distances | None = None
    walkways: tuple[Walkway, ...] = ()

    def __post_init__(self) -> None:
        conform(self)
        check_limit(len(self.gates), MAX_GATES, "gates", "Plan one terminal at a time.")
        for name, count in Counter(self.names).items():
            if count > 1:
                raise InputError(f"Gate {name} is listed {count} times. Give each gate a name of its own.")
        for gate in self.gates:
            for other in (*(block.gate for block in gate.blocks), *gate.neighbours):
                if other not in self.index or other == gate.name:
                    raise InputError(
                        f"Gate {gate.name} names '{other}' as blocked or as a neighbour, which is not another gate "
                        "of this terminal. Correct the name or add that gate."
                    )

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(gate.name for gate in self.gates)

    @cached_property
    def remote(self) -> Bools:
        return frozen_copy([gate.remote for gate in self.gates], bool)

    @cached_property
    def in_use(self) -> Bools:
        return frozen_copy([gate.in_use for gate in self.gates], bool)

    @property
    def has_size_limits(self) -> bool:
        return any(gate.size or gate.max_wingspan_m or gate.max_length_m for gate in self.gates)

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: position for position, name in enumerate(self.names)}

    @cached_property
    def piers(self) -> dict[str, list[int]]:
        """The gates of each pier, both in the order listed; but a list sorted as text, A10 before A2, is put right.

        So is a sorted list with gates added at its end, which then take their places in it.
        """
        piers: dict[str, list[int]] = {}
        for position, gate in enumerate(self.gates):
            piers.setdefault(gate.group, []).append(position)
        for members in piers.values():
            in_use = [self.names[gate] for gate in members if self.gates[gate].in_use]  # a map adds many others
            if _began_sorted(in_use):
                members.sort(key=lambda gate: natural_order(self.names[gate]))
        return piers

    def gates_at(self, places: Iterable[str]) -> Bools:
        """[gate]: whether it is one of these gates, or in one of these piers. Letter case makes no difference."""
        chosen = np.zeros(len(self.gates), bool)
        for place in places:
            chosen[self._gates_by_place.get(place.upper(), [])] = True
        return chosen

    @cached_property
    def _gates_by_place(self) -> dict[str, list[int]]:
        gates: dict[str, list[int]] = {}
        for position, gate in enumerate(self.gates):
            for place in (gate.name, gate.group):
                gates.setdefault(place.upper(), []).append(position)
        return gates

    def name_of(self, gate: int) -> str:
        """Empty for "no gate"."""
        return self.names[gate] if gate >= 0 else ""


def _began_sorted(names: list[str]) -> bool:
    """Whether all of them are sorted, or at least the first half and three.

    Odd or even numbers alone are one side of a pier that is listed side by side, and that order is meant.
    """
    head = names[: max((len(names) + 1) // 2, 3)]
    if head not in (sorted(head), sorted(head, key=natural_order)):
        return False
    sides = {int(digit) % 2 for name in head for digit in re.findall(r"([0-9])[^0-9]*$", name)}
    return len(sides) > 1 or names == sorted(names)
