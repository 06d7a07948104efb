"""What a schedule is made of."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import Any

from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.limits import MAX_PASSENGERS, MAX_STAY_MIN, TIMES, check_range
from gateplanner.model.schedule.clock import Clock

Extra = tuple[tuple[str, str], ...]
"""(header, cell) of the columns we do not know, kept to be exported again."""

INFERRED = "inferred"
REGISTRATION = "registration"
MANUAL = "manual"
UNLINKED = "unlinked from "
ASTRAY = UNLINKED + "the day before"
"""The pairing of a departure whose aircraft a guess of the day before had flown out. No new guess links it."""
EXCERPT = "excerpt"
"""The extra column in which an export of some piers or hours names them."""
ARRIVAL_FIELDS = (
    "arrival",
    "arrival_flight",
    "origin",
    "arrival_type",
    "arriving_pax",
    "terminating_pax",
    "actual_arrival",
    "estimated_arrival",
    "arrival_terminal",
    "arrival_service",
    "tow_off_min",
    "arrival_shortened",
)
DEPARTURE_FIELDS = (
    "departure",
    "departure_flight",
    "destination",
    "departure_type",
    "originating_pax",
    "actual_departure",
    "estimated_departure",
    "departure_terminal",
    "departure_service",
    "tow_on_min",
    "departure_shortened",
)
TIME_FIELDS = ("arrival", "departure", "actual_arrival", "actual_departure", "estimated_arrival", "estimated_departure")
TOW_FIELDS = {"arrival": "tow_off_min", "departure": "tow_on_min"}
SHORTENED_FIELDS = {"arrival": "arrival_shortened", "departure": "departure_shortened"}
STAY_FIELDS = ("stay_min", *TOW_FIELDS.values())
AIRCRAFT_FIELDS = ("airline", "registration", "aircraft")
_times_of = attrgetter(*TIME_FIELDS)
_CARRIER = re.compile(r"([A-Z]{3}|[A-Z][A-Z0-9]|[0-9][A-Z])[ -]?\d")
_SECTOR_SPELLINGS = {
    **dict.fromkeys(("DOMESTIC", "DOM"), "D"),
    **dict.fromkeys(("INTERNATIONAL", "INT", "INTL"), "I"),
    **dict.fromkeys(("TRANSBORDER", "USA"), "US"),
    "S": "SCHENGEN",
    **dict.fromkeys(("NS", "NON SCHENGEN", "NONSCHENGEN"), "NON-SCHENGEN"),
}


def sector_label(label: str) -> str:
    """One spelling for an arrival or departure type."""
    return _SECTOR_SPELLINGS.get(label.upper(), label.upper())


def carrier_of(flight: str) -> str:
    """`BA` for `BA 117`; empty for a bare number."""
    match = _CARRIER.match(flight.upper())
    return match[1] if match else ""


def flight_key(flight: str, airline: str = "") -> str:
    """One spelling for a flight number: `BA117` for `ba 0117`, and for `117` of the airline BA."""
    text = re.sub(r"\W", "", flight.upper())
    if re.fullmatch(r"[0-9]+[A-Z]?", text):
        return airline.upper() + text.lstrip("0")
    prefix = carrier_of(text)
    return prefix + text[len(prefix) :].lstrip("0")


@dataclass(frozen=True, slots=True)
class FlightDetails:
    """What a turn with one flight loses when it is linked with another."""

    airline: str = ""
    registration: str = ""
    aircraft: str = ""
    extra: Extra = ()
    stay_min: int | None = None
    is_shortened: bool = False

    def __post_init__(self) -> None:
        conform(self)
        check_range("stay_min of a linked flight", self.stay_min, 1, MAX_STAY_MIN)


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
    """How two movements became this turn: `registration`, `onward`, `inferred`, `manual`, or empty.

    Both flights of a turn that a planner took apart have `unlinked from` and its label.
    """
    extra: Extra = ()
    estimated_arrival: int | None = None
    estimated_departure: int | None = None
    """The latest estimates. They are shown, and never planned on."""
    arrival_terminal: str = ""
    departure_terminal: str = ""
    """The terminal or pier that the flight must use."""
    arrival_service: str = ""
    departure_service: str = ""
    """The service type, such as IATA's J for scheduled passengers, F for cargo or P for positioning."""
    tow_off_min: int | None = None
    tow_on_min: int | None = None
    """If it is split: minutes at the gate after its arrival and before its departure, instead of the tow rule's."""
    registration_side: str = ""
    """`arrival` or `departure`, if its pairing is inferred and only that flight came with the registration."""
    carried_over: bool = False
    """It was on a stand before the planned day began, and came with the plan of the day before."""
    arrival_shortened: bool = False
    departure_shortened: bool = False
    """That flight's own minutes at the gate only make room for another aircraft, and nobody chose them."""
    before_link: tuple[FlightDetails, ...] = field(default=(), compare=False)
    """Of its arrival and its departure, if a planner linked them. Unlinking gives them back."""

    def __post_init__(self) -> None:
        conform(self)
        if not self.id:
            raise InputError("A turn has no name. Give each turn a name of its own.")
        if self.arrival is None and self.departure is None:
            raise InputError(f"Turn {self.id} has neither an arrival nor a departure. Give at least one.")
        for time in _times_of(self):
            if time is not None and time not in TIMES:
                raise InputError(f"Turn {self._named} has a time that is centuries away. Check its year.")
        if self.arrival is not None and self.departure is not None and self.departure <= self.arrival:
            raise InputError(f"Turn {self._named} does not depart after it arrives. Correct one of its times.")
        for name in ("arriving_pax", "terminating_pax", "originating_pax"):
            check_range(f"{name} of turn {self.id}", getattr(self, name), 0, MAX_PASSENGERS)
        if self.registration_side not in ("", "arrival", "departure"):
            raise InputError(f"registration_side of turn {self._named} must be arrival, departure or empty.")
        if len(self.before_link) not in (0, 2):
            raise InputError(f"before_link of turn {self._named} must have two entries or none.")
        for name in STAY_FIELDS:
            check_range(f"{name} of turn {self.id}", getattr(self, name), 1, MAX_STAY_MIN)
        if self.arrival_shortened or self.departure_shortened or self.before_link:
            self._drop_what_no_longer_applies()

    def _drop_what_no_longer_applies(self) -> None:
        for side, name in SHORTENED_FIELDS.items():
            if getattr(self, name) and not self.own_gate_min(side):
                object.__setattr__(self, name, False)
        if self.before_link and self.has_one_flight:
            object.__setattr__(self, "before_link", ())

    @property
    def _named(self) -> str:
        return self.id if self.label == self.id else f"{self.id} ({self.label})"

    @property
    def carrier(self) -> str:
        """The airline, or failing that the prefix of a flight number."""
        return self.airline or carrier_of(self.arrival_flight) or carrier_of(self.departure_flight)

    @property
    def has_one_flight(self) -> bool:
        return self.arrival is None or self.departure is None

    @property
    def first_flight_time(self) -> int:
        time = self.departure if self.arrival is None else self.arrival
        assert time is not None
        return time

    def registration_on(self, side: str) -> str:
        """The registration that this flight is known to have. That of an inferred turn may be the other flight's."""
        return self.registration if self.pairing != INFERRED or self.registration_side == side else ""

    def copy_named(self, name: str) -> Turn:
        """Another turn like it, which has not been flown."""
        copy = replace(self, id=name, carried_over=False, actual_arrival=None, actual_departure=None)
        return replace(copy, estimated_arrival=None, estimated_departure=None)

    def staying(self, minutes: int | None) -> Turn:
        """With these minutes on the stand, which overrule the time that its assumed tow was given."""
        unmarked = replace(self, arrival_shortened=False, departure_shortened=False)
        return replace(unmarked, stay_min=minutes, tow_off_min=None, tow_on_min=None)

    def own_gate_min(self, side: str) -> int | None:
        """The minutes between this flight and its tow, unless the tow rule decides them."""
        if getattr(self, side) is None:
            return None
        return getattr(self, TOW_FIELDS[side]) or (self.stay_min if self.has_one_flight else None)

    def is_shortened(self, side: str) -> bool:
        return bool(getattr(self, SHORTENED_FIELDS[side]))

    def marked_shortened(self, side: str, is_shortened: bool) -> Turn:
        mark: dict[str, Any] = {SHORTENED_FIELDS[side]: is_shortened}
        return replace(self, **mark)

    def shortened_like(self, earlier: Turn, side: str) -> Turn:
        """If this flight has the minutes that an earlier version of it had, they are still there for that reason."""
        is_same = self.own_gate_min(side) == earlier.own_gate_min(side)
        return self.marked_shortened(side, earlier.is_shortened(side)) if is_same else self

    def on_clock(self, source: Clock, target: Clock) -> Turn:
        """The same turn with its times, which are those of `source`, on another clock."""
        if source.zone == target.zone:
            return self
        times: dict[str, Any] = {name: getattr(self, name) for name in TIME_FIELDS}
        times = {name: target.convert(at, source) for name, at in times.items() if at is not None}
        return replace(self, **times)

    def cell(self, header: str) -> str:
        """Its value in one of the schedule's own columns; letter case makes no difference to the header."""
        return next((value for name, value in self.extra if name.casefold() == header.casefold()), "")

    @property
    def label(self) -> str:
        """What a planner calls it."""
        return label_of(self.arrival_flight, self.departure_flight) or self.id


def label_of(arrival_flight: str, departure_flight: str) -> str:
    return " / ".join(dict.fromkeys(filter(None, (arrival_flight, departure_flight))))


def side_with_registration(pairing: str, arriving: str, departing: str) -> str:
    """`Turn.registration_side`, for flights with these registrations."""
    if pairing != INFERRED or bool(arriving) == bool(departing):
        return ""
    return "arrival" if arriving else "departure"


def flight_times(turns: Iterable[Turn]) -> list[int]:
    return [time for turn in turns for time in (turn.arrival, turn.departure) if time is not None]


@dataclass(frozen=True, slots=True)
class Connection:
    """Passengers who arrive with one turn and leave with another, both given by id."""

    from_turn: str
    to_turn: str
    passengers: int

    def __post_init__(self) -> None:
        conform(self)
        check_range(f"The connection from {self.from_turn} to {self.to_turn}", self.passengers, 0, MAX_PASSENGERS)
