"""A turn should stand at the gates that its airline or destination prefers."""

from collections.abc import Iterator
from typing import Self

from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.airport.preference import Preference
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.rules.rule import StayRule
from gateplanner.model.stays import Stays


class PreferredGates(StayRule):
    name = "Preference"

    def __init__(self, preference: Preference) -> None:
        self.preference = preference
        self.cost = preference.cost

    @classmethod
    def in_case(cls, case: Case) -> Iterator[Self]:
        return map(cls, case.preferences)

    def touches(self, case: Case) -> Bools:
        return ~case.terminal.gates_at(self.preference.places)

    def concerns(self, stays: Stays) -> Bools:
        departures = stays.case.flights["departure"]
        concerned = stays.has_passengers
        if airline := self.preference.airline.strip().upper():
            concerned &= departures.column("airline").among({airline})[stays.turn]
        if destination := self.preference.destination:
            concerned &= departures.column("airport").among({airport_code(destination)})[stays.turn]
        return concerned

    def explain(self, stays: Stays, stay: int, gate: int) -> str:
        preference = self.preference
        flights = f"{preference.airline} flights".strip()
        if preference.destination:
            flights += f" to {preference.destination}"
        return f"The preference for {flights} is {', '.join(preference.places)}"

    def describe(self, case: Case, gate: int) -> str:
        return ""
