"""No part of a stay may fall in a closure of its gate, and a gate that is not in use takes none."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.stays import Stays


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
        clock = stays.case.clock
        reason = f" ({closure.reason})" if closure.reason else ""
        return f"{closure.gate} is closed {clock.hhmm(closure.start)}–{clock.hhmm(closure.end)}{reason}"

    def describe(self, case: Case, gate: int) -> str:
        return ""


class UnusedGates(StayRule):
    name = "Not in use"
    refusal = "not in use"

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        if not all(gate.in_use for gate in case.terminal.gates):
            yield cls()

    def touches(self, case: Case) -> Bools:
        return np.array([not gate.in_use for gate in case.terminal.gates], bool)

    def concerns(self, stays: Stays) -> Bools:
        return np.ones(len(stays), bool)

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        return f"{stays.case.terminal.names[gate]} is not in use"
