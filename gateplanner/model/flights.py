"""The two flights of each turn as columns, in one spelling, for rules to ask about."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Literal

from gateplanner.model.airport.aircraft import Fleet
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code, country_of
from gateplanner.model.airport.sectors import sector_of
from gateplanner.model.airport.terminal import terminal_label
from gateplanner.model.arrays import Bools, Labels
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import flight_key, sector_label

Side = Literal["arrival", "departure"]
SIDES: tuple[Side, ...] = ("arrival", "departure")


def spelling_of(subject: str, fleet: Fleet) -> Callable[[str], str]:
    """What makes two values of a subject comparable, such as `738` and `B738`."""
    spellings: dict[str, Callable[[str], str]] = {
        "flight": flight_key,
        "sector": sector_label,
        "airport": airport_code,
        "aircraft": fleet.canonical,
        "terminal": terminal_label,
    }
    return spellings.get(subject, lambda value: value.strip().upper())


class Flights:
    """The arrivals or the departures. Columns have one entry a turn, which is empty where the turn does not say."""

    def __init__(self, airport: Airport, schedule: Schedule, side: Side) -> None:
        self._airport = airport
        self._turns = schedule.turns
        self._side = side
        self._columns: dict[tuple[str, str], Labels] = {}

    @cached_property
    def sectors(self) -> list[str]:
        """As the schedule labels them, or else as the other airport implies."""
        sectors = self._airport.sectors_in_force
        others = self._field("origin" if self._side == "arrival" else "destination")
        implied = {other: sector_of(sectors, other, self._side == "arrival") for other in set(others)}
        return [given or implied[other] for given, other in zip(self._field(f"{self._side}_type"), others, strict=True)]

    def column(self, subject: str, header: str = "") -> Labels:
        """For a subject of `conditions.SUBJECTS` that is read from the schedule."""
        if (subject, header) not in self._columns:
            raw = Labels.of(self._values(subject, header))
            values = tuple(map(spelling_of(subject, self._airport.fleet), raw.values))
            self._columns[subject, header] = Labels(values, raw.codes)
        return self._columns[subject, header]

    def among(self, subject: str, entries: Iterable[str], header: str = "") -> Bools:
        """[turn]: whether its value is on a list, in any spelling. A family of aircraft stands for its members."""
        fleet = self._airport.fleet
        listed = {*map(spelling_of(subject, fleet), entries)}
        column = self.column(subject, header)
        if subject == "aircraft":
            return column.where(lambda code: not listed.isdisjoint(fleet.counts_as(code)))
        return column.among(listed)

    def _values(self, subject: str, header: str) -> list[str]:
        other_airport = "origin" if self._side == "arrival" else "destination"
        match subject:
            case "airline":
                return self._field("carrier")
            case "flight":
                numbers = zip(self._field(f"{self._side}_flight"), self._field("carrier"), strict=True)
                return [flight_key(number, airline) for number, airline in numbers]
            case "sector":
                return self.sectors
            case "country":
                return [*map(country_of, self._field(other_airport))]
            case "airport":
                return self._field(other_airport)
            case "aircraft":
                return self._field("aircraft")
            case "column":
                return [turn.cell(header) for turn in self._turns]
            case _:
                return self._field(f"{self._side}_{subject}")

    def _field(self, name: str) -> list[str]:
        return [getattr(turn, name) for turn in self._turns]
