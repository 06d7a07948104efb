"""An aircraft may not be larger than its gate: by ICAO letter, by wingspan or by length."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.stays import Stays


class SizeLimit(StayRule):
    """The gates of one ICAO size letter."""

    name = "Size"
    refusal = "too small"
    negotiable = False

    def __init__(self, letter: str) -> None:
        self.letter = letter

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        letters = {gate.size for gate in case.terminal.gates} - {""}
        return map(cls, sorted(letters))

    def touches(self, case: Case) -> Bools:
        return np.array([gate.size == self.letter for gate in case.terminal.gates], bool)

    def concerns(self, stays: Stays) -> Bools:
        return stays.size > SIZES.index(self.letter)

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        case = stays.case
        code = stays.turn_of(stay).aircraft
        known = case.traffic.type_known[stays.turn[stay]]
        aircraft = f"{code} is" if known else f"unknown type {code}".strip() + " is taken as"
        size = SIZES[stays.size[stay]]
        return f"Too large: {aircraft} size {size}, {case.terminal.names[gate]} takes up to {self.letter}"

    def describe(self, case: Case, gate: int) -> str:
        return ""


class DoubtfulFit(SizeLimit):
    """A turn without a type should have a stand that also takes the largest aircraft that its flights have at times."""

    name = "Doubtful fit"
    cost = 1_000.0

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        if (case.traffic.largest_size > case.traffic.size).any():
            yield from super().in_case(case)

    def concerns(self, stays: Stays) -> Bools:
        may_be_too_large = stays.case.traffic.largest_size[stays.turn] > SIZES.index(self.letter)
        return np.asarray(may_be_too_large & ~super().concerns(stays))

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        case = stays.case
        largest = SIZES[case.traffic.largest_size[stays.turn[stay]]]
        limit = f"{case.terminal.names[gate]} takes up to {self.letter}"
        return f"May not fit: it has no known type and is size {largest} on some days, {limit}"


class DimensionLimit(StayRule):
    """The gates with one limit in metres."""

    dimension: str
    """Names the fields `Gate.max_<dimension>_m` and `Traffic.<dimension>_m`."""
    negotiable = False

    def __init__(self, limit_m: float) -> None:
        self.limit_m = limit_m

    @classmethod
    def _limits_m(cls, case: Case) -> list[float | None]:
        return [getattr(gate, f"max_{cls.dimension}_m") for gate in case.terminal.gates]

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        return map(cls, sorted({limit for limit in cls._limits_m(case) if limit is not None}))

    def touches(self, case: Case) -> Bools:
        return np.array([limit == self.limit_m for limit in self._limits_m(case)], bool)

    def concerns(self, stays: Stays) -> Bools:
        return np.asarray(getattr(stays.case.traffic, f"{self.dimension}_m")[stays.turn] > self.limit_m)

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        case = stays.case
        code = stays.turn_of(stay).aircraft
        metres = getattr(case.traffic, f"{self.dimension}_m")[stays.turn[stay]]
        known = getattr(case.airport.fleet.find(code), f"{self.dimension}_m", None) is not None
        aircraft = f"{code or 'an unknown type'} {'has' if known else 'is taken to have'}"
        limit = f"{case.terminal.names[gate]} takes up to {self.limit_m:g} m"
        return f"{self.refusal.capitalize()} a stand: {aircraft} a {self.dimension} of {metres:g} m, {limit}"

    def describe(self, case: Case, gate: int) -> str:
        return f"{self.name}: up to {self.limit_m:g} m"


class WingspanLimit(DimensionLimit):
    name = "Wingspan"
    refusal = "too narrow"
    dimension = "wingspan"


class LengthLimit(DimensionLimit):
    name = "Length"
    refusal = "too short"
    dimension = "length"
