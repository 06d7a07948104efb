"""Minutes a passenger needs between gates, from security and to baggage claim.

Each walk comes from the best source that has it: the tables, the walkway network, the map, then coordinates.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from gateplanner.model.airport.airport_map import BAGGAGE_ROW, METRES_A_DEGREE, SECURITY_ROW, AirportMap
from gateplanner.model.airport.border_check import BorderCheck, check_min_between_gates
from gateplanner.model.airport.networks import QuickestWays
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.sites import sites_or_nearest, walk_rows
from gateplanner.model.airport.terminal import BAGGAGE, SECURITY, Terminal
from gateplanner.model.arrays import Floats, Ints, freeze_fields

DETOUR = 1.3
"""How much longer than the straight line a walk is taken to be."""


class WalkSource(IntEnum):
    UNKNOWN = 0
    MEASURED = 1
    WALKWAYS = 2
    MAP = 3
    ESTIMATE = 4


@dataclass(frozen=True, eq=False)
class Walking:
    """Bus rides are included. One last entry, which index -1 reaches, stands for "no gate" and is the worst of all."""

    security_min: Floats
    baggage_min: Floats
    between_min: Floats
    available: bool
    """Whether any walk is known. If none is, the times are those of the bus rides alone."""
    estimated: bool

    def __post_init__(self) -> None:
        freeze_fields(self)

    @property
    def takes_time(self) -> bool:
        return self.available or bool(self.between_min.any())


class Walks:
    """Rows are the gates and then security; columns are the gates and then baggage claim. NaN is not known."""

    def __init__(self, gate_count: int) -> None:
        shape = (gate_count + 1, gate_count + 1)
        self.metres: Floats = np.full(shape, np.nan)
        self.minutes: Floats = np.full(shape, np.nan)
        self.source: Ints = np.full(shape, WalkSource.UNKNOWN, np.int8)

    def fill(self, metres: Floats, minutes: Floats, source: WalkSource) -> None:
        """Take these for the walks that are not yet known."""
        new = np.isnan(self.minutes) & ~np.isnan(minutes)
        self.metres[new] = metres[new]
        self.minutes[new] = minutes[new]
        self.source[new] = source

    def fill_from_reverse(self, *, halls: bool) -> None:
        """The same walk the other way. With `halls`, security and baggage claim also stand in for each other."""
        minutes = self.minutes.T.copy()
        if not halls:
            minutes[-1, :] = np.nan
            minutes[:, -1] = np.nan
        self.fill(self.metres.T.copy(), minutes, WalkSource.ESTIMATE)


def walks_of(terminal: Terminal, airport_map: AirportMap | None, settings: Settings) -> Walks:
    """Without buses and checks. Where a map has the buildings, no walk is ever a straight line."""
    speed = settings.walk_speed_m_min
    walks = Walks(len(terminal.gates))
    measured = _from_tables(terminal)
    walks.fill(measured, measured / speed, WalkSource.MEASURED)
    if terminal.walkways:
        walks.fill(*_from_network(terminal, speed), WalkSource.WALKWAYS)
    walks.fill_from_reverse(halls=False)
    if airport_map and airport_map.walks.metres:
        metres, minutes = _from_map(terminal, airport_map, speed)
        given = minutes.copy()
        if not airport_map.has("checkpoint"):
            given[-1, :] = np.nan
        walks.fill(metres, given, WalkSource.MAP)
        walks.fill_from_reverse(halls=True)
        walks.fill(metres, minutes, WalkSource.ESTIMATE)
    else:
        walks.fill_from_reverse(halls=True)
        straight = _straight_lines(terminal, airport_map) * DETOUR
        np.fill_diagonal(straight, np.nan)
        walks.fill(straight, straight / speed, WalkSource.ESTIMATE)
    walks.fill_from_reverse(halls=True)
    return walks


def walking_of(
    terminal: Terminal, settings: Settings, airport_map: AirportMap | None = None, checks: Iterable[BorderCheck] = ()
) -> Walking:
    count = len(terminal.gates)
    walks = walks_of(terminal, airport_map, settings)
    minutes = walks.minutes
    minutes[count, count] = np.nan
    available = not np.isnan(minutes).all()
    if not count:
        return Walking(np.zeros(1), np.zeros(1), np.zeros((1, 1)), False, False)

    in_use = terminal.in_use
    with_hall = np.append(in_use, True)
    counted = np.outer(with_hall, with_hall) & ~np.eye(count + 1, dtype=bool)
    estimated = available and not np.isin(walks.source[counted], (WalkSource.MEASURED, WalkSource.WALKWAYS)).all()
    between = minutes[:count, :count]
    security = minutes[count, :count]
    baggage = minutes[:count, count]
    np.fill_diagonal(between, np.nan_to_num(between.diagonal()))
    if not (airport_map and airport_map.walks.metres):  # on a map, the two may be in buildings that are not joined
        between = np.where(np.isnan(between), baggage[:, None] + security, between)
    bus = np.array(
        [gate.remote * (settings.bus_min if gate.bus_min is None else gate.bus_min) for gate in terminal.gates]
    )
    security = _or_worst(security) + bus
    baggage = _or_worst(baggage) + bus
    between = _or_worst(between) + bus[:, None] + bus + check_min_between_gates(checks, terminal)
    usable = in_use if in_use.any() else ~in_use
    between = np.vstack([between, between[usable].max(0)])
    between = np.column_stack([between, between[:, usable].max(1)])
    security = np.append(security, security[usable].max())
    baggage = np.append(baggage, baggage[usable].max())
    return Walking(security, baggage, between, available, estimated)


def _or_worst(values: Floats) -> Floats:
    """A gate nobody measured must not look like the nearest."""
    return np.where(np.isnan(values), np.nan_to_num(values).max(), values)


def _from_tables(terminal: Terminal) -> Floats:
    count = len(terminal.gates)
    metres = np.full((count + 1, count + 1), np.nan)
    metres[count, :count] = np.array([gate.security_m for gate in terminal.gates], float)
    metres[:count, count] = np.array([gate.baggage_m for gate in terminal.gates], float)
    if table := terminal.distances:
        rows = [row for row, name in enumerate(table.names) if name in terminal.index]
        gates = [terminal.index[table.names[row]] for row in rows]
        metres[np.ix_(gates, gates)] = table.metres[np.ix_(rows, rows)]
    return metres


def _from_network(terminal: Terminal, speed: float) -> tuple[Floats, Floats]:
    """(metres, minutes)."""
    count = len(terminal.gates)
    nodes = {**terminal.index, SECURITY: count, BAGGAGE: count + 1}
    ends = []
    for link in terminal.walkways:
        names = (name.lower() if name.lower() in (SECURITY, BAGGAGE) else name for name in (link.start, link.end))
        ends.append([nodes.setdefault(name, len(nodes) + 2) for name in names])
    metres = np.array([link.metres for link in terminal.walkways], float)
    speeds = np.array([link.speed_m_min or speed for link in terminal.walkways], float)
    ways = QuickestWays(len(nodes) + 2, np.array(ends), metres / speeds, np.arange(count + 1))
    columns = [*range(count), count + 1]
    return ways.total(metres)[:, columns], ways.cost[:, columns]


def _from_map(terminal: Terminal, airport_map: AirportMap, speed: float) -> tuple[Floats, Floats]:
    """(metres, minutes)."""
    rows = walk_rows(terminal, airport_map)
    cells = np.ix_(np.append(rows, SECURITY_ROW), np.append(rows, BAGGAGE_ROW))
    metres, ridden_metres, ridden_seconds = (table[cells] for table in airport_map.walks.squares)
    return metres, (metres - ridden_metres) / speed + ridden_seconds / 60


def coordinates(terminal: Terminal) -> Floats:
    """[gate, (east, north)] in metres; NaN for a gate without any. Degrees are used if more gates have them."""
    flat = np.array([(gate.x_m, gate.y_m) for gate in terminal.gates], float).reshape(-1, 2)
    globe = np.array([(gate.lon, gate.lat) for gate in terminal.gates], float).reshape(-1, 2)
    for points in (flat, globe):
        points[np.isnan(points).any(1)] = np.nan
    if np.isfinite(globe).sum() <= np.isfinite(flat).sum():
        return flat
    centre = np.nanmean(globe, 0)
    return (globe - centre) * METRES_A_DEGREE * [np.cos(np.radians(centre[1])), 1]


def _straight_lines(terminal: Terminal, airport_map: AirportMap | None) -> Floats:
    """With security and baggage claim taken to be at the centre of the gates."""
    points = coordinates(terminal)
    if airport_map and airport_map.sites:
        sites = sites_or_nearest(terminal, airport_map)
        points = np.array([airport_map.stands[site.stand].nose if site else (np.nan, np.nan) for site in sites])
    centre = np.nanmean(points, 0) if np.isfinite(points).any() else [np.nan, np.nan]
    points = np.vstack([points, centre])
    return np.linalg.norm(points[:, None] - points, axis=2)
