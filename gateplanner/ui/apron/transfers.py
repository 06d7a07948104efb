"""The selected turn's transfers, and the ways that their passengers go."""

from dataclasses import dataclass

import numpy as np

from gateplanner.maps.drawing.layout import ApronLayout, to_the_right
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.airport_map import FIRST_DOOR_ROW
from gateplanner.model.arrays import Floats
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.model.scoring.score import Analysis
lazy from gateplanner.maps.indoors import WalkNetwork


@dataclass(frozen=True)
class Transfer:
    partner: int
    """The other turn."""
    leaves: bool
    """Whether its passengers come off the selected turn."""
    gates: tuple[int, int]
    """From and to."""
    passengers: float
    cells: tuple[str, str, str, str]


@dataclass(frozen=True, eq=False)
class Route:
    transfer: Transfer
    walk: Floats
    """[point, 2]."""
    to_aircraft: list[Floats]
    """From each end of the walk to its stand, by bridge or by bus."""


def transfers_of(analysis: Analysis, turn: int) -> list[Transfer]:
    """The largest first."""
    case = analysis.case
    traffic = case.traffic
    links = np.flatnonzero((traffic.connection_from == turn) | (traffic.connection_to == turn))
    walks = analysis.objective.connection_walk_min(analysis.gates)
    transfers = []
    for link in links[np.argsort(-traffic.connection_pax[links], kind="stable")].tolist():
        source = int(traffic.connection_from[link])
        target = int(traffic.connection_to[link])
        gates = (int(analysis.plan.gates[source, ARRIVAL]), int(analysis.plan.gates[target, DEPARTURE]))
        leaves = source == turn
        partner = target if leaves else source
        other = case.turns[partner]
        name = f"to {other.departure_flight or other.id}" if leaves else f"from {other.arrival_flight or other.id}"
        passengers = float(traffic.connection_pax[link])
        walk = f"{walks[link]:.1f}" if case.walking.available and UNGATED not in gates else "–"
        if UNGATED not in gates and _are_apart(case.airport, gates):
            walk += ", not joined"
        cells = (name, case.terminal.name_of(gates[leaves]), f"{passengers:.0f}", walk)
        transfers.append(Transfer(partner, leaves, gates, passengers, cells))
    return transfers


def _are_apart(airport: Airport, gates: tuple[int, int]) -> bool:
    """Whether the map has both gates, in buildings with no way between them."""
    if not airport.map or not airport.map.walks.metres:
        return False
    start, end = (airport.map.site_of.get(airport.terminal.names[gate]) for gate in gates)
    metres = airport.map.walks.squares[0][FIRST_DOOR_ROW:, FIRST_DOOR_ROW:]
    return bool(start and end and np.isnan(metres[start.door, end.door]))


def route_of(transfer: Transfer, layout: ApronLayout, network: WalkNetwork | None) -> Route | None:
    """Through the buildings where the map has them, and none if they are not joined; otherwise a curve."""
    if UNGATED in transfer.gates:
        return None
    noses = layout.nose[list(transfer.gates)]
    if not (layout.map and layout.map.walks.metres):
        share = np.linspace(0, 1, 16)[:, None]
        across = noses[1] - noses[0]
        return Route(transfer, noses[0] + share * across + share * (1 - share) * 0.4 * to_the_right(across), [])
    start, end = (layout.map.site_of.get(layout.terminal.names[gate]) for gate in transfer.gates)
    if not (network and start and end) or not len(walk := network.route(start.door, end.door)):
        return None
    return Route(transfer, walk, [np.array([walk[0], noses[0]]), np.array([walk[-1], noses[1]])])
