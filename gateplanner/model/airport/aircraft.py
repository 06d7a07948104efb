"""Aircraft types: their codes, names, families, dimensions and typical seats."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from gateplanner.bundled import resource
from gateplanner.model.airport.aircraft_names import passenger_name, type_key, wider_keys
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_PASSENGERS, check_range

SIZES = ("A", "B", "C", "D", "E", "F")
_SEATS_BY_SIZE = (9, 60, 165, 220, 300, 480)
WINGSPAN_BY_SIZE_M = (15.0, 24.0, 36.0, 52.0, 65.0, 80.0)
LENGTH_BY_SIZE_M = (20.0, 34.0, 47.0, 62.0, 76.0, 77.0)
"""The most for each size, which is taken for a type whose own figure is not known."""


def check_size(what: str, letter: str) -> None:
    if letter and letter not in SIZES:
        raise InputError(f"{what} is '{letter}'. Give an ICAO size letter from A to F, or leave it empty.")


@dataclass(frozen=True)
class AircraftType:
    code: str
    size: str
    seats: int | None = None
    other_codes: tuple[str, ...] = ()
    name: str = ""
    wingspan_m: float | None = None
    length_m: float | None = None

    def __post_init__(self) -> None:
        if not self.code or not self.size:
            raise InputError(f"Aircraft type '{self.code}' needs both a code and a size letter from A to F.")
        check_size(f"The size of aircraft type {self.code}", self.size)
        check_range(f"The seat count of aircraft type {self.code}", self.seats, 0, MAX_PASSENGERS)
        check_range(f"The wingspan of aircraft type {self.code}", self.wingspan_m, 1, 200)
        check_range(f"The length of aircraft type {self.code}", self.length_m, 1, 200)

    @property
    def typical_seats(self) -> int:
        return _SEATS_BY_SIZE[SIZES.index(self.size)] if self.seats is None else self.seats


class _BuiltInTypes:
    """resources/aircraft.csv, which aircraft.md beside it describes."""

    def __init__(self) -> None:
        with resource("aircraft.csv").open(encoding="utf-8", newline="") as file:
            self._rows = {row["code"]: row for row in csv.DictReader(file)}
        self.counts_as = {code: self._with_families(row["usual"] or code) | {code} for code, row in self._rows.items()}
        """Code -> itself and its families. A family also counts as its usual member."""
        self.types = {code: self._type(row) for code, row in self._rows.items()}
        self.by_code = {code: kind for kind in self.types.values() for code in (kind.code, *kind.other_codes)}
        self._by_key = {code: kind for code, kind in self.by_code.items() if not code.isdecimal()}
        for code, kind in self.by_code.items():
            if code[0].isdecimal() and kind.name.startswith(("Airbus", "Boeing")):
                self._by_key[kind.name[0] + code] = kind
        for code, row in self._rows.items():
            for name in filter(None, (row["name"], *row["other_names"].split(";"))):
                self._by_key[type_key(name)] = self.types[code]

    def _with_families(self, code: str) -> frozenset[str]:
        return frozenset({code}).union(*map(self._with_families, self._rows[code]["families"].split()))

    def _type(self, row: dict[str, str]) -> AircraftType:
        """A family is as large as its largest member, so that any of them fits where it is put."""
        members = [row]
        if row["usual"]:
            members = [one for code, one in self._rows.items() if one["size"] and row["code"] in self.counts_as[code]]
        return AircraftType(
            code=row["code"],
            size=max(member["size"] for member in members),
            seats=int(self._rows[row["usual"] or row["code"]]["seats"]),
            other_codes=tuple(row["other_codes"].split()),
            name=row["name"],
            wingspan_m=max(float(member["wingspan_m"]) for member in members),
            length_m=max(float(member["length_m"]) for member in members),
        )

    def named(self, name: str) -> AircraftType | None:
        if exact := self._by_key.get(type_key(name)):
            return exact
        if plain := passenger_name(name):
            kind = self.named(plain)
            return kind and self._freighter(kind)
        return next((self._by_key[key] for key in wider_keys(name) if key in self._by_key), None)

    def _freighter(self, kind: AircraftType) -> AircraftType:
        return self._by_key.get(type_key(kind.name + "F")) or replace(kind, seats=0)


_built_in = cache(_BuiltInTypes)


def built_in_types() -> tuple[AircraftType, ...]:
    return tuple(_built_in().types.values())


@lru_cache(maxsize=4096)
def _built_in_type(text: str) -> AircraftType | None:
    return _built_in().by_code.get(text) or _built_in().named(text)


class Fleet:
    """Looks a type up by any of its codes or names. A bare size letter is a type too, and the user's own types win."""

    def __init__(self, own: Iterable[AircraftType] = ()) -> None:
        kinds = (*(AircraftType(size, size) for size in SIZES), *own)
        self._own = {code.upper(): kind for kind in kinds for code in (kind.code, *kind.other_codes)}

    def find(self, code: str) -> AircraftType | None:
        text = code.strip().upper()
        if text in self._own:
            return self._own[text]
        kind = _built_in_type(text)
        return kind and self._own.get(kind.code, kind)

    def canonical(self, code: str) -> str:
        """One spelling for all codes of a type, so that a gate listing `738` takes a `B738`."""
        kind = self.find(code)
        return (kind.code if kind else code).strip().upper()

    def counts_as(self, code: str) -> frozenset[str]:
        """The canonical codes that stand for this type in a list: its own and those of its families."""
        canonical = self.canonical(code)
        kind = _built_in_type(canonical)
        return frozenset((canonical, *map(self.canonical, _built_in().counts_as[kind.code] if kind else ())))

    def same_type(self, one: str, other: str) -> bool:
        """Whether both can be said of one aircraft, as `737` and `738` can. An empty code agrees with any."""
        if one == other or not (one and other):
            return True
        return self.canonical(one) in self.counts_as(other) or self.canonical(other) in self.counts_as(one)
