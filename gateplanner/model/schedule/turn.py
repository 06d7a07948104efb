"""What a schedule is made of."""

import re
from dataclasses import dataclass

from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_PASSENGERS, check_range

Extra = tuple[tuple[str, str], ...]
"""(header, cell) of the columns we do not know, kept to be exported again."""

INFERRED = "inferred"
ARRIVAL_FIELDS = (
    "arrival",
    "arrival_flight",
    "origin",
    "arrival_type",
    "arriving_pax",
    "terminating_pax",
    "actual_arrival",
)
DEPARTURE_FIELDS = (
    "departure",
    "departure_flight",
    "destination",
    "departure_type",
    "originating_pax",
    "actual_departure",
)
AIRCRAFT_FIELDS = ("airline", "registration", "aircraft")
_CARRIER = re.compile(r"([A-Z]{3}|[A-Z][A-Z0-9]|[0-9][A-Z])[ -]?\d")
_SECTOR_SPELLINGS = {"DOMESTIC": "D", "DOM": "D", "INTERNATIONAL": "I", "INT": "I", "INTL": "I"}


def sector_label(label: str) -> str:
    """One spelling for an arrival or departure type."""
    return _SECTOR_SPELLINGS.get(label.upper(), label.upper())


def carrier_of(flight: str) -> str:
    """`BA` for `BA 117`; empty for a bare number."""
    match = _CARRIER.match(flight.upper())
    return match[1] if match else ""


@dataclass(frozen=True, slots=True)
class Turn:
    """One aircraft's stay. Times are `Clock` minutes; with only one of them the aircraft stays overnight."""

    id: str
    arrival: int | None
    departure: int | None
    arrival_flight: str = ""
    departure_flight: str = ""
    airline: str = ""
    registration: str = ""
    aircraft: str = ""
    origin: str = ""
    destination: str = ""
    arrival_type: str = ""
    departure_type: str = ""
    arriving_pax: int | None = None
    terminating_pax: int | None = None
    originating_pax: int | None = None
    actual_arrival: int | None = None
    actual_departure: int | None = None
    stay_min: int | None = None
    """With only one time: minutes on the stand, where the aircraft is towed from or to somewhere outside the plan."""
    pairing: str = ""
    """How two movements became this turn: `registration`, `onward`, `inferred`, `manual`, or empty."""
    extra: Extra = ()

    def __post_init__(self) -> None:
        if not self.id:
            raise InputError("A turn has no name. Give each turn a name of its own.")
        if self.arrival is None and self.departure is None:
            raise InputError(f"Turn {self.id} has neither an arrival nor a departure. Give at least one.")
        if self.arrival is not None and self.departure is not None and self.departure <= self.arrival:
            raise InputError(f"Turn {self._named} does not depart after it arrives. Correct one of its times.")
        for name in ("arriving_pax", "terminating_pax", "originating_pax"):
            check_range(f"{name} of turn {self.id}", getattr(self, name), 0, MAX_PASSENGERS)
        check_range(f"stay_min of turn {self.id}", self.stay_min, 1, 14_400)

    @property
    def _named(self) -> str:
        return self.id if self.label == self.id else f"{self.id} ({self.label})"

    @property
    def carrier(self) -> str:
        """The airline, or failing that the prefix of a flight number."""
        return self.airline or carrier_of(self.arrival_flight) or carrier_of(self.departure_flight)

    @property
    def label(self) -> str:
        """What a planner calls it."""
        flights = dict.fromkeys(flight for flight in (self.arrival_flight, self.departure_flight) if flight)
        return " / ".join(flights) or self.id


@dataclass(frozen=True, slots=True)
class Connection:
    """Passengers who arrive with one turn and leave with another, both given by id."""

    from_turn: str
    to_turn: str
    passengers: int

    def __post_init__(self) -> None:
        check_range(f"The connection from {self.from_turn} to {self.to_turn}", self.passengers, 0, MAX_PASSENGERS)
