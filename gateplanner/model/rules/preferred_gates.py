"""A turn should stand at the gates that its airline or destination prefers."""

from collections.abc import Iterator
from typing import Self

from gateplanner.model.airport.preference import Preference
from gateplanner.model.arrays import Bools, Labels
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.stays import Stays


class PreferredGates(StayRule):
    name = "Preference"

    def __init__(self, preference: Preference, airlines: Labels, destinations: Labels) -> None:
        self.preference = preference
        self.cost = preference.cost
        self._airlines = airlines
        self._destinations = destinations

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        if case.preferences:
            airlines = Labels.of(turn.carrier.upper() for turn in case.turns)
            destinations = Labels.of(turn.destination.upper() for turn in case.turns)
            for preference in case.preferences:
                yield cls(preference, airlines, destinations)

    def touches(self, case: Case) -> Bools:
        return ~case.terminal.gates_at(self.preference.places)

    def concerns(self, stays: Stays) -> Bools:
        of_airline = self._airlines.where(lambda airline: self.preference.airline.upper() in ("", airline))
        to_airport = self._destinations.where(lambda airport: self.preference.destination.upper() in ("", airport))
        return (of_airline & to_airport)[stays.turn] & stays.has_passengers

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        preference = self.preference
        flights = f"{preference.airline} flights".strip()
        if preference.destination:
            flights += f" to {preference.destination}"
        return f"The preference for {flights} is {', '.join(preference.places)}"

    def describe(self, case: Case, gate: int) -> str:
        return ""
