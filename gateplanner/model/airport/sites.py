"""The map as the gates see it: which site stands for each gate, and which gates no walk joins."""

import numpy as np

from gateplanner.model.airport.airport_map import FIRST_DOOR_ROW, NO_DOOR, AirportMap, GateSite
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.arrays import Ints
from gateplanner.model.words import natural_order


def sites_or_nearest(terminal: Terminal, airport_map: AirportMap) -> list[GateSite | None]:
    """[gate]: its site. One that is not on the map takes that of the gate of its pier that is nearest by name."""
    sites = [airport_map.site_of.get(name) for name in terminal.names]
    for members in terminal.piers.values():
        by_name = sorted(members, key=lambda gate: natural_order(terminal.names[gate]))
        placed = [(rank, sites[gate]) for rank, gate in enumerate(by_name) if sites[gate]]
        for rank, gate in enumerate(by_name):
            if placed and not sites[gate]:
                sites[gate] = placed[int(np.argmin([abs(other - rank) for other, _ in placed]))][1]
    return sites


def walk_rows(terminal: Terminal, airport_map: AirportMap) -> Ints:
    """[gate]: its row in `MapWalks.squares`."""
    sites = sites_or_nearest(terminal, airport_map)
    return np.array([FIRST_DOOR_ROW + site.door if site and site.door != NO_DOOR else -1 for site in sites], np.int64)


def gates_off_the_map(terminal: Terminal, airport_map: AirportMap) -> list[str]:
    return [gate.name for gate in terminal.gates if gate.name not in airport_map.site_of]


def joined_groups(terminal: Terminal, airport_map: AirportMap) -> list[list[str]]:
    """The gates in use, in groups between which there is no walk; the largest first."""
    if not airport_map.walks.metres:
        return []
    metres = airport_map.walks.squares[0][:, FIRST_DOOR_ROW:]
    groups: dict[int, list[str]] = {}
    for gate, row in zip(terminal.gates, walk_rows(terminal, airport_map).tolist(), strict=True):
        if gate.in_use and row >= 0:
            first_door_reached = int(np.isfinite(metres[row]).argmax())
            groups.setdefault(first_door_reached, []).append(gate.name)
    return sorted(groups.values(), key=len, reverse=True)
