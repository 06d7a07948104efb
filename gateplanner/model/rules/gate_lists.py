"""A gate's lists of the aircraft types, airlines, arrival types and departure types that it takes."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Self

import numpy as np

from gateplanner.model.airport.terminal import Gate
from gateplanner.model.arrays import Bools, Labels
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.schedule.turn import Turn, sector_label
from gateplanner.model.stays import Stays


class GateList(StayRule):
    """All gates with the same list are one rule."""

    subject: str
    """What is listed, in the singular."""

    def __init__(self, entries: tuple[str, ...], turn_values: Labels) -> None:
        self.entries = entries
        self._turn_values = turn_values

    @staticmethod
    @abstractmethod
    def list_of(gate: Gate) -> tuple[str, ...]: ...

    @staticmethod
    @abstractmethod
    def value_of(turn: Turn) -> str: ...

    @staticmethod
    @abstractmethod
    def spelling(case: Case, value: str) -> str:
        """One spelling for all that mean the same."""

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        lists = dict.fromkeys(filter(None, map(cls.list_of, case.terminal.gates)))
        if lists:
            turn_values = Labels.of(map(cls.value_of, case.turns))
            for entries in lists:
                yield cls(entries, turn_values)

    def touches(self, case: Case) -> Bools:
        return np.array([self.list_of(gate) == self.entries for gate in case.terminal.gates], bool)

    def concerns(self, stays: Stays) -> Bools:
        listed = {self.spelling(stays.case, entry) for entry in self.entries}
        return self._turn_values.where(lambda value: self.spelling(stays.case, value) not in listed)[stays.turn]

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        value = self.value_of(stays.turn_of(stay)) or "not given"
        gate_name = stays.case.terminal.names[gate]
        return f"{gate_name} takes only {self.name.lower()} {', '.join(self.entries)}; this is {value}"

    @property
    def refusal(self) -> str:
        return f"not for this {self.subject}"

    def describe(self, case: Case, gate: int) -> str:
        return f"{self.name}: {', '.join(self.entries)}"


class AircraftList(GateList):
    name = "Aircraft"
    subject = "aircraft"

    @staticmethod
    def list_of(gate: Gate) -> tuple[str, ...]:
        return gate.aircraft

    @staticmethod
    def value_of(turn: Turn) -> str:
        return turn.aircraft

    @staticmethod
    def spelling(case: Case, value: str) -> str:
        return case.airport.fleet.canonical(value)


class AirlineList(GateList):
    name = "Airlines"
    subject = "airline"

    @staticmethod
    def list_of(gate: Gate) -> tuple[str, ...]:
        return gate.airlines

    @staticmethod
    def value_of(turn: Turn) -> str:
        return turn.carrier

    @staticmethod
    def spelling(case: Case, value: str) -> str:
        return value.upper()


class SectorList(GateList):
    """Many schedules label only international flights, so a flight with no label is let through, with a notice."""

    @staticmethod
    @abstractmethod
    def moves(stays: Stays) -> Bools:
        """[stay]: those with a flight in this list's direction."""

    @staticmethod
    def spelling(case: Case, value: str) -> str:
        return sector_label(value)

    def concerns(self, stays: Stays) -> Bools:
        labelled = self._turn_values.where(bool)[stays.turn]
        return super().concerns(stays) & labelled & self.moves(stays)


class ArrivalTypeList(SectorList):
    name = "Arrivals"
    subject = "arrival type"

    @staticmethod
    def list_of(gate: Gate) -> tuple[str, ...]:
        return gate.arrival_types

    @staticmethod
    def value_of(turn: Turn) -> str:
        return turn.arrival_type

    @staticmethod
    def moves(stays: Stays) -> Bools:
        return stays.arrives


class DepartureTypeList(SectorList):
    name = "Departures"
    subject = "departure type"

    @staticmethod
    def list_of(gate: Gate) -> tuple[str, ...]:
        return gate.departure_types

    @staticmethod
    def value_of(turn: Turn) -> str:
        return turn.departure_type

    @staticmethod
    def moves(stays: Stays) -> Bools:
        return stays.departs
