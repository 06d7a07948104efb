"""Which arrival usually becomes which departure, for linking a schedule that has neither tails nor gates."""

from dataclasses import dataclass
from functools import cached_property

from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range

GROUND_TIME_EDGES_MIN = (15, 30, 40, 50, 60, 70, 80, 95, 110, 130, 160, 200, 260, 360, 480, 660, 900, 1440)
"""Ground times are counted in the bins between these."""


@dataclass(frozen=True, slots=True)
class UsualLink:
    arrival_flight: str
    departure_flight: str
    count: int
    chances: int
    """It was the same aircraft on `count` of the `chances` days on which the arrival's next flight is known."""

    def __post_init__(self) -> None:
        check_range(f"The count of the link from {self.arrival_flight}", self.count, 1, self.chances)


@dataclass(frozen=True, slots=True)
class GroundTimes:
    airline: str
    counts: tuple[int, ...]
    """How many of its turns fell in each bin of GROUND_TIME_EDGES_MIN."""
    returns: int = 0
    """How many of them flew back to where they came from."""
    night_stops: int = 0
    """How many of its aircraft stay on their stands through a usual night."""

    def __post_init__(self) -> None:
        bins = len(GROUND_TIME_EDGES_MIN) - 1
        if len(self.counts) != bins or min(self.counts) < 0 or not 0 <= self.returns <= sum(self.counts):
            raise InputError(f"The ground times of '{self.airline}' are not {bins} counts. Learn the airport again.")


@dataclass(frozen=True)
class LinkingHabits:
    links: tuple[UsualLink, ...] = ()
    ground_times: tuple[GroundTimes, ...] = ()
    parks_elsewhere_after_min: int | None = None
    """Longer stays by day, and night stops beyond the usual number, are towed to stands that are not on record."""

    @cached_property
    def links_from(self) -> dict[str, list[UsualLink]]:
        """By the arrival's flight number, as `flight_key` spells it."""
        found: dict[str, list[UsualLink]] = {}
        for link in self.links:
            found.setdefault(link.arrival_flight, []).append(link)
        return found

    def of_airline(self, airline: str) -> GroundTimes | None:
        return next((entry for entry in self.ground_times if entry.airline == airline), None)

    def __bool__(self) -> bool:
        return bool(self.links or self.ground_times)
