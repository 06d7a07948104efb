"""Minutes a passenger needs between gates, from security and to baggage claim.

Each time comes from the best source that has it: the tables, then the walkway network, then coordinates.
"""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.terminal import BAGGAGE, SECURITY, Terminal
from gateplanner.model.arrays import Floats, freeze_fields

DETOUR = 1.3
"""How much longer than the straight line a walk is taken to be."""
_METRES_A_DEGREE = 111_195


@dataclass(frozen=True, eq=False)
class Walking:
    """Bus rides are included. One last entry, which index -1 reaches, stands for "no gate" and is the worst of all."""

    security_min: Floats
    baggage_min: Floats
    between_min: Floats
    available: bool
    estimated: bool

    def __post_init__(self) -> None:
        freeze_fields(self)


def walking_of(terminal: Terminal, settings: Settings) -> Walking:
    count = len(terminal.gates)
    speed = settings.walk_speed_m_min
    # Rows are the gates and then security; columns are the gates and then baggage claim.
    minutes = _from_tables(terminal) / speed
    if terminal.walkways:
        minutes = np.where(np.isnan(minutes), _from_network(terminal, speed), minutes)
    gates = np.arange(count)
    known = not np.isnan(minutes).all()
    minutes[gates, gates] = np.nan_to_num(minutes[gates, gates])
    minutes[count, count] = 0
    estimated = bool(np.isnan(minutes).any())
    straight = _from_coordinates(terminal) * DETOUR / speed
    if not count or not (known or np.isfinite(straight).any()):
        return Walking(np.zeros(count + 1), np.zeros(count + 1), np.zeros((count + 1,) * 2), False, False)

    between = minutes[:count, :count]
    security = minutes[count, :count]
    baggage = minutes[:count, count]
    security = _first_known(security, baggage, straight[count, :count])
    baggage = _first_known(baggage, security)
    between = _first_known(between, between.T, straight[:count, :count], baggage[:, None] + security)
    bus = np.array(
        [gate.remote * (settings.bus_min if gate.bus_min is None else gate.bus_min) for gate in terminal.gates]
    )
    security = _or_worst(security) + bus
    baggage = _or_worst(baggage) + bus
    between = _or_worst(between) + bus[:, None] + bus
    between = np.vstack([between, between.max(0)])
    between = np.column_stack([between, between.max(1)])
    return Walking(np.append(security, security.max()), np.append(baggage, baggage.max()), between, True, estimated)


def _first_known(values: Floats, *fallbacks: Floats) -> Floats:
    for fallback in fallbacks:
        values = np.where(np.isnan(values), fallback, values)
    return values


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


def _from_network(terminal: Terminal, speed: float) -> Floats:
    from scipy.sparse import csgraph, csr_array  # slow to import, and most terminals have no network

    count = len(terminal.gates)
    nodes = {**terminal.index, SECURITY: count, BAGGAGE: count + 1}
    quickest: dict[tuple[int, ...], float] = {}
    for link in terminal.walkways:
        names = (name.lower() if name.lower() in (SECURITY, BAGGAGE) else name for name in (link.start, link.end))
        ends = tuple(sorted(nodes.setdefault(name, len(nodes) + 2) for name in names))
        quickest[ends] = min(link.metres / (link.speed_m_min or speed), quickest.get(ends, np.inf))
    graph = csr_array((list(quickest.values()), tuple(np.array(list(quickest), np.int32).T)), (len(nodes) + 2,) * 2)
    minutes = csgraph.dijkstra(graph, directed=False, indices=np.arange(count + 1))[:, [*range(count), count + 1]]
    return np.where(np.isinf(minutes), np.nan, minutes)


def coordinates(terminal: Terminal) -> Floats:
    """[gate, (east, north)] in metres; NaN for a gate without any. Degrees are used if more gates have them."""
    flat = np.array([(gate.x_m, gate.y_m) for gate in terminal.gates], float).reshape(-1, 2)
    globe = np.array([(gate.lon, gate.lat) for gate in terminal.gates], float).reshape(-1, 2)
    for points in (flat, globe):
        points[np.isnan(points).any(1)] = np.nan
    if np.isfinite(globe).sum() <= np.isfinite(flat).sum():
        return flat
    centre = np.nanmean(globe, 0)
    return (globe - centre) * _METRES_A_DEGREE * [np.cos(np.radians(centre[1])), 1]


def _from_coordinates(terminal: Terminal) -> Floats:
    """Straight lines, with security and baggage claim taken to be at the centre of the gates."""
    points = coordinates(terminal)
    centre = np.nanmean(points, 0) if np.isfinite(points).any() else [np.nan, np.nan]
    points = np.vstack([points, centre])
    return np.linalg.norm(points[:, None] - points, axis=2)
