"""No part of a stay may fall in a closure of its gate, and a gate that is not in use takes none."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.stays import Stays

_LONG_CLOSURE_MIN = 23 * 60
"""The shortest day, that of a clock change."""


class ClosedGate(StayRule):
    name = "Closure"
    refusal = "closed"

    def __init__(self, closure: Closure) -> None:
        self.closure = closure

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        return map(cls, case.all_closures)

    def touches(self, case: Case) -> Bools:
        return np.asarray(np.arange(len(case.terminal.gates)) == case.terminal.index[self.closure.gate])

    def concerns(self, stays: Stays) -> Bools:
        return (stays.start < self.closure.end) & (stays.end > self.closure.start)

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        closure = self.closure
        reason = f" ({closure.reason})" if closure.reason else ""
        return f"{closure.gate} is closed {self._period(stays, stay)}{reason}"

    def _period(self, stays: Stays, stay: int) -> str:
        """Of a long closure, only an end within the stay is told: a standing one is cut off at the schedule's days."""
        closure = self.closure
        clock = stays.case.clock
        if closure.end - closure.start < _LONG_CLOSURE_MIN:
            return f"{clock.hhmm(closure.start)}–{clock.hhmm(closure.end)}"
        if closure.start > stays.start[stay]:
            return f"from {clock.text(closure.start)}"
        if closure.end < stays.end[stay]:
            return f"until {clock.text(closure.end)}"
        return "for all of this stay"

    def describe(self, case: Case, gate: int) -> str:
        return ""


class UnusedGates(StayRule):
    name = "Not in use"
    refusal = "not in use"

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        if not case.terminal.in_use.all():
            yield cls()

    def touches(self, case: Case) -> Bools:
        return ~case.terminal.in_use

    def concerns(self, stays: Stays) -> Bools:
        return np.ones(len(stays), bool)

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        return f"{stays.case.terminal.names[gate]} is not in use"
