"""A gate's lists of the aircraft types, airlines, arrival types and departure types that it takes."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Self

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.flights import Side
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.stays import Stays


class GateList(StayRule):
    """All gates with the same list are one rule."""

    field: str
    """The field of `Gate` that holds the list."""
    subject: str
    """What is listed, as a subject of `conditions.SUBJECTS`."""
    side: Side = "arrival"

    def __init__(self, entries: tuple[str, ...]) -> None:
        self.entries = entries

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        lists = (getattr(gate, cls.field) for gate in case.terminal.gates)
        return map(cls, dict.fromkeys(filter(None, lists)))

    def touches(self, case: Case) -> Bools:
        return np.array([getattr(gate, self.field) == self.entries for gate in case.terminal.gates], bool)

    def concerns(self, stays: Stays) -> Bools:
        return ~stays.case.flights[self.side].among(self.subject, self.entries)[stays.turn]

    @abstractmethod
    def shown_value(self, case: Case, turn: int) -> str:
        """The turn's value, as the schedule spells it."""

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        value = self.shown_value(stays.case, stays.turn[stay]) or "not given"
        gate_name = stays.case.terminal.names[gate]
        return f"{gate_name} takes only {self.name.lower()} {', '.join(self.entries)}; this is {value}"

    def describe(self, case: Case, gate: int) -> str:
        return f"{self.name}: {', '.join(self.entries)}"


class AircraftList(GateList):
    name = "Aircraft"
    refusal = "not for this aircraft"
    field = "aircraft"
    subject = "aircraft"

    def shown_value(self, case: Case, turn: int) -> str:
        return case.turns[turn].aircraft


class AirlineList(GateList):
    name = "Airlines"
    refusal = "not for this airline"
    field = "airlines"
    subject = "airline"

    def shown_value(self, case: Case, turn: int) -> str:
        return case.turns[turn].carrier


class SectorList(GateList):
    """Many schedules label only international flights, so a flight with no sector is let through, with a notice."""

    subject = "sector"

    def concerns(self, stays: Stays) -> Bools:
        labelled = stays.case.flights[self.side].column(self.subject).where(bool)[stays.turn]
        return super().concerns(stays) & labelled & stays.has_flight(self.side)

    def shown_value(self, case: Case, turn: int) -> str:
        return case.flights[self.side].sectors[turn]


class ArrivalTypeList(SectorList):
    name = "Arrivals"
    refusal = "not for this arrival type"
    field = "arrival_types"


class DepartureTypeList(SectorList):
    name = "Departures"
    refusal = "not for this departure type"
    field = "departure_types"
    side = "departure"
