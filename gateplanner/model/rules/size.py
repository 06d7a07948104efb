"""An aircraft may not be larger than its gate."""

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
        known = case.traffic.size_known[stays.turn[stay]]
        aircraft = f"{code} is" if known else f"unknown type {code}".strip() + " is taken as"
        size = SIZES[stays.size[stay]]
        return f"Too large: {aircraft} size {size}, {case.terminal.names[gate]} takes up to {self.letter}"

    def describe(self, case: Case, gate: int) -> str:
        return ""
