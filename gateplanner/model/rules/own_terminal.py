"""A flight stays in the terminal or pier that the schedule gives it."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from gateplanner.model.airport.terminal import Terminal, terminal_label
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.flights import SIDES
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.stays import Stays


def gates_of_terminal(terminal: Terminal, label: str) -> Bools:
    """The gates that list this terminal; if none does, those of the pier of that name."""
    listing = [label in map(terminal_label, gate.terminals) for gate in terminal.gates]
    in_pier = [label == terminal_label(gate.group) for gate in terminal.gates]
    return np.array(listing if any(listing) else in_pier, bool)


class OwnTerminal(StayRule):
    """The flights of one terminal. A remote stand that lists no terminals serves them all."""

    name = "Terminal"
    refusal = "in another terminal"

    def __init__(self, label: str, own_gates: Bools) -> None:
        self.label = label
        self._own_gates = own_gates

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        labels = dict.fromkeys(label for side in SIDES for label in case.flights[side].column("terminal").values)
        for label in filter(None, labels):
            own_gates = gates_of_terminal(case.terminal, label)
            if own_gates.any():
                yield cls(label, own_gates)

    def touches(self, case: Case) -> Bools:
        serves_all = np.array([gate.remote and not gate.terminals for gate in case.terminal.gates], bool)
        return ~self._own_gates & ~serves_all

    def concerns(self, stays: Stays) -> Bools:
        concerned = np.zeros(len(stays), bool)
        for side in SIDES:
            of_terminal = stays.case.flights[side].column("terminal").among({self.label})
            concerned |= of_terminal[stays.turn] & stays.has_flight(side)
        return concerned

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        return f"The schedule has it in terminal or pier {self.label}, and {stays.case.terminal.names[gate]} is not"

    def describe(self, case: Case, gate: int) -> str:
        terminals = case.terminal.gates[gate].terminals
        return f"Terminals: {', '.join(terminals)}" if terminals else ""
