"""The schedule as arrays, with what it leaves open filled in: overnight times, sizes and passengers."""

from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from gateplanner.model.airport.aircraft import LENGTH_BY_SIZE_M, SIZES, WINGSPAN_BY_SIZE_M, AircraftType
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.usual_size import NO_SIZE, NO_SIZES
from gateplanner.model.arrays import Bools, Floats, Ints, freeze_fields
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import Turn

NIGHT_ENDS_HOUR = 6
SHORTEST_NIGHT_MIN = 60
_WITHOUT_PASSENGERS = frozenset(
    (
        *("F", "A", "H", "M", "V", "CARGO", "FREIGHT", "FREIGHTER", "MAIL"),
        *("P", "K", "T", "X", "FERRY", "POSITIONING", "TRAINING", "TEST", "TECHNICAL STOP"),
    )
)
"""IATA's service types for cargo and mail, and for flights that nobody boards or leaves, with their usual words."""


@dataclass(frozen=True, eq=False)
class Traffic:
    """One entry a turn, in the schedule's order; the `connection_` arrays have one a connection."""

    start: Ints
    end: Ints
    arrives: Bools
    departs: Bools
    overnight: Bools
    carried_over: Bools
    tow_off_min: Ints
    tow_on_min: Ints
    """The turn's own minutes at the gate when it is towed; 0 where the tow rule decides."""
    size: Ints
    """Position in SIZES."""
    largest_size: Ints
    """Above `size` for a turn without a type whose flights have a larger aircraft on some days."""
    type_known: Bools
    size_known: Bools
    """From its type, or as the usual size of its flights. Other turns have the size of unknown aircraft."""
    wingspan_m: Floats
    length_m: Floats
    """The most for its size, where the type's own figure is not known."""
    arriving: Floats
    terminating: Floats
    originating: Floats
    departing: Floats
    estimated: Bools
    """Whether any passenger count of the turn is an estimate."""
    connection_from: Ints
    connection_to: Ints
    connection_pax: Floats

    def __post_init__(self) -> None:
        freeze_fields(self)

    @property
    def passengers(self) -> float:
        """Everyone who walks through the terminal, each counted once."""
        return float(self.terminating.sum() + self.originating.sum() + self.connection_pax.sum())


def carries_passengers(service: str) -> bool:
    return service.strip().upper() not in _WITHOUT_PASSENGERS


def occupancy(turn: Turn, clock: Clock) -> tuple[int, int]:
    """When a turn holds its stand. Overnight, that is from midnight to the departure or from the arrival to 06:00."""
    if turn.arrival is None:
        assert turn.departure is not None
        if turn.stay_min:
            return turn.departure - turn.stay_min, turn.departure
        return min(clock.at(clock.day(turn.departure)), turn.departure - SHORTEST_NIGHT_MIN), turn.departure
    if turn.departure is not None:
        return turn.arrival, turn.departure
    if turn.stay_min:
        return turn.arrival, turn.arrival + turn.stay_min
    arrives = clock.local(turn.arrival)
    morning = arrives.date() + timedelta(days=arrives.hour >= NIGHT_ENDS_HOUR)
    return turn.arrival, max(clock.at(morning, NIGHT_ENDS_HOUR), turn.arrival + SHORTEST_NIGHT_MIN)


def traffic_of(airport: Airport, schedule: Schedule) -> Traffic:
    turns = schedule.turns
    connections = schedule.connections
    settings = airport.settings
    start, end = np.array([occupancy(turn, airport.clock) for turn in turns], np.int64).reshape(-1, 2).T
    arrives = np.array([turn.arrival is not None for turn in turns], bool)
    departs = np.array([turn.departure is not None for turn in turns], bool)
    types = [airport.fleet.find(turn.aircraft) for turn in turns]
    usual = [NO_SIZES if kind else airport.size_lookup.of_turn(turn) for kind, turn in zip(types, turns, strict=True)]
    kinds = [kind or _bare_letter(sizes.usual) for kind, sizes in zip(types, usual, strict=True)]
    assumed = settings.unknown_size or max((gate.size for gate in airport.terminal.gates), default="") or SIZES[-1]

    size = np.array([SIZES.index(kind.size if kind else assumed) for kind in kinds], np.int8)
    wingspan_m = np.array([kind and kind.wingspan_m for kind in kinds], float)
    length_m = np.array([kind and kind.length_m for kind in kinds], float)
    index = schedule.index
    connection_from = np.array([index[connection.from_turn] for connection in connections], np.int64)
    connection_to = np.array([index[connection.to_turn] for connection in connections], np.int64)
    connection_pax = np.array([connection.passengers for connection in connections], float)
    leaving = np.bincount(connection_from, connection_pax, len(turns))
    joining = np.bincount(connection_to, connection_pax, len(turns))

    load = np.array([_typical_load(kind, settings) for kind in kinds])
    brings_passengers = arrives & np.array([carries_passengers(turn.arrival_service) for turn in turns], bool)
    takes_passengers = departs & np.array([carries_passengers(turn.departure_service) for turn in turns], bool)
    arriving_load = load * brings_passengers
    departing_load = load * takes_passengers
    given_arriving = np.array([turn.arriving_pax for turn in turns], float)
    given_terminating = np.array([turn.terminating_pax for turn in turns], float)
    given_originating = np.array([turn.originating_pax for turn in turns], float)
    arrival_estimated = np.isnan(given_arriving) & np.isnan(given_terminating) & (arriving_load > 0)
    arriving = _filled(_filled(given_arriving, given_terminating + leaving), np.maximum(arriving_load, leaving))
    originating = _filled(given_originating, np.maximum(departing_load - joining, 0))
    return Traffic(
        start=start,
        end=end,
        arrives=arrives,
        departs=departs,
        overnight=~(arrives & departs) & np.array([not turn.stay_min for turn in turns], bool),
        carried_over=np.array([turn.carried_over for turn in turns], bool),
        tow_off_min=np.array([turn.tow_off_min or 0 for turn in turns], np.int64) * arrives,
        tow_on_min=np.array([turn.tow_on_min or 0 for turn in turns], np.int64) * departs,
        size=size,
        largest_size=np.maximum(size, np.array([sizes.largest for sizes in usual], np.int8)),
        wingspan_m=_filled(wingspan_m, np.array(WINGSPAN_BY_SIZE_M)[size]),
        length_m=_filled(length_m, np.array(LENGTH_BY_SIZE_M)[size]),
        type_known=np.array([kind is not None for kind in types], bool),
        size_known=np.array([kind is not None for kind in kinds], bool),
        arriving=arriving,
        terminating=_filled(given_terminating, np.maximum(arriving - leaving, 0)),
        originating=originating,
        departing=originating + joining,
        estimated=arrival_estimated | (np.isnan(given_originating) & (departing_load > 0)),
        connection_from=connection_from,
        connection_to=connection_to,
        connection_pax=connection_pax,
    )


def _bare_letter(size: int) -> AircraftType | None:
    return None if size == NO_SIZE else AircraftType(SIZES[size], SIZES[size])


def _typical_load(kind: AircraftType | None, settings: Settings) -> int:
    return round(kind.typical_seats * settings.load_factor) if kind else settings.default_pax


def _filled(given: Floats, fallback: Floats) -> Floats:
    return np.where(np.isnan(given), fallback, given)
