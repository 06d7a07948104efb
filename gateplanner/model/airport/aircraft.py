"""Aircraft types: their ICAO size letter and typical seats."""

import csv
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

from gateplanner.bundled import resource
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


@cache
def built_in_types() -> tuple[AircraftType, ...]:
    with resource("aircraft.csv").open(encoding="utf-8", newline="") as file:
        return tuple(
            AircraftType(row["icao"], row["size"], int(row["seats"]), tuple(row["other_codes"].split()), row["name"])
            for row in csv.DictReader(file)
        )


class Fleet:
    """Looks a type up by any of its codes. A bare size letter is a type too, and the user's own types win."""

    def __init__(self, own: Iterable[AircraftType] = ()) -> None:
        kinds = (*(AircraftType(size, size) for size in SIZES), *built_in_types(), *own)
        self._by_code = {code.upper(): kind for kind in kinds for code in (kind.code, *kind.other_codes)}

    def find(self, code: str) -> AircraftType | None:
        return self._by_code.get(code.strip().upper())

    def canonical(self, code: str) -> str:
        """One spelling for all codes of a type, so that a gate listing `738` takes a `B738`."""
        kind = self.find(code)
        return (kind.code if kind else code).strip().upper()
