"""The schedule as arrays, with what it leaves open filled in: overnight times, sizes and passengers."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from gateplanner.model.aircraft import SIZES, Fleet
from gateplanner.model.arrays import Bools, Floats, Ints, freeze_fields
from gateplanner.model.clock import Clock
from gateplanner.model.settings import Settings
from gateplanner.model.terminal import Terminal
from gateplanner.model.turn import Connection, Turn

NIGHT_ENDS_HOUR = 6
SHORTEST_NIGHT_MIN = 60


@dataclass(frozen=True, eq=False)
class Traffic:
    """One entry a turn, in the schedule's order; the `link_` arrays have one a connection."""

    start: Ints
    end: Ints
    arrives: Bools
    departs: Bools
    overnight: Bools
    size: Ints
    """Position in SIZES."""
    size_known: Bools
    arriving: Floats
    terminating: Floats
    originating: Floats
    departing: Floats
    estimated: Bools
    """Whether any passenger count of the turn is an estimate."""
    link_from: Ints
    link_to: Ints
    link_pax: Floats

    def __post_init__(self) -> None:
        freeze_fields(self)

    @property
    def passengers(self) -> float:
        """Everyone who walks through the terminal, each counted once."""
        return float(self.terminating.sum() + self.originating.sum() + self.link_pax.sum())


def occupancy(turn: Turn, clock: Clock) -> tuple[int, int]:
    """When a turn holds its stand. Overnight, that is from midnight to the departure or from the arrival to 06:00."""
    if turn.arrival is None:
        assert turn.departure is not None
        if turn.stay_min:
            return turn.departure - turn.stay_min, turn.departure
        return clock.at(clock.day(turn.departure - SHORTEST_NIGHT_MIN)), turn.departure
    if turn.departure is not None:
        return turn.arrival, turn.departure
    if turn.stay_min:
        return turn.arrival, turn.arrival + turn.stay_min
    earliest = clock.local(turn.arrival + SHORTEST_NIGHT_MIN)
    morning = earliest.date() + timedelta(days=earliest.hour >= NIGHT_ENDS_HOUR)
    return turn.arrival, clock.at(morning, NIGHT_ENDS_HOUR)


def traffic_of(
    turns: Sequence[Turn],
    connections: Sequence[Connection],
    fleet: Fleet,
    terminal: Terminal,
    settings: Settings,
    clock: Clock,
) -> Traffic:
    start, end = np.array([occupancy(turn, clock) for turn in turns], np.int64).reshape(-1, 2).T
    arrives = np.array([turn.arrival is not None for turn in turns], bool)
    departs = np.array([turn.departure is not None for turn in turns], bool)
    kinds = [fleet.find(turn.aircraft) for turn in turns]
    assumed = settings.unknown_size or max((gate.size for gate in terminal.gates), default="") or SIZES[-1]

    index = {turn.id: position for position, turn in enumerate(turns)}
    link_from = np.array([index[link.from_turn] for link in connections], np.int64)
    link_to = np.array([index[link.to_turn] for link in connections], np.int64)
    link_pax = np.array([link.passengers for link in connections], float)
    leaving = np.bincount(link_from, link_pax, len(turns))
    joining = np.bincount(link_to, link_pax, len(turns))

    load = np.array([round(k.typical_seats * settings.load_factor) if k else settings.default_pax for k in kinds])
    given = np.array([(t.arriving_pax, t.terminating_pax, t.originating_pax) for t in turns], float).reshape(-1, 3).T
    arriving = _filled(_filled(given[0], given[1] + leaving), np.maximum(load * arrives, leaving))
    originating = _filled(given[2], np.maximum(load * departs - joining, 0))
    return Traffic(
        start=start,
        end=end,
        arrives=arrives,
        departs=departs,
        overnight=~(arrives & departs) & np.array([not turn.stay_min for turn in turns], bool),
        size=np.array([SIZES.index(kind.size if kind else assumed) for kind in kinds], np.int8),
        size_known=np.array([kind is not None for kind in kinds], bool),
        arriving=arriving,
        terminating=_filled(given[1], np.maximum(arriving - leaving, 0)),
        originating=originating,
        departing=originating + joining,
        estimated=(np.isnan(given[:2]).all(0) & arrives) | (np.isnan(given[2]) & departs),
        link_from=link_from,
        link_to=link_to,
        link_pax=link_pax,
    )


def _filled(given: Floats, fallback: Floats) -> Floats:
    return np.where(np.isnan(given), fallback, given)
