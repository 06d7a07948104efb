"""Where each gate's aircraft is drawn: on the map, at the gate's coordinates, or in a diagram."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.aircraft import LENGTH_BY_SIZE_M, SIZES, WINGSPAN_BY_SIZE_M
from gateplanner.model.airport.airport_map import NO_DOOR, AirportMap
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.airport.walking import coordinates
from gateplanner.model.arrays import Bools, Floats, Ints

_USUAL_SIZE = "C"
_DIAGRAM_SPACING_M = (70.0, 110.0)
_DIAGRAM_COLUMNS = 20
_MARGIN_M = 32.0


@dataclass(frozen=True, eq=False)
class ApronLayout:
    """The arrays have one entry a gate."""

    terminal: Terminal
    map: AirportMap | None
    nose: Floats
    ahead: Floats
    """The way that the aircraft faces, as a unit vector."""
    door: Floats
    """NaN where there is none."""
    is_placed: Bools
    """False for a gate that is only lined up beside the others."""
    in_use: Bools
    room_m: Floats
    """(span, length) of the stand as it is drawn."""

    @property
    def middle(self) -> Floats:
        return self.nose - self.ahead * self.room_m[:, 1:] / 2

    def bounds(self, gates: Ints | None = None) -> Floats:
        """[(south-west, north-east), 2] of the contact gates in use and of `gates`; or of all, if those are none."""
        wanted = self.in_use & ~self.terminal.remote
        if gates is not None:
            wanted[gates[gates >= 0]] = True
        if not wanted.any():
            wanted = ~wanted
        points = np.vstack([self.nose[wanted], (self.nose - self.ahead * self.room_m[:, 1:])[wanted]])
        if not len(points):
            points = np.zeros((1, 2))
        if self.map:
            points = np.vstack([points, *(mark.point for mark in self.map.landmarks)])
            walls = np.array([point for outline in self.map.buildings for point in outline.rings[0]]).reshape(-1, 2)
            is_close = ((walls > points.min(0) - 3 * _MARGIN_M) & (walls < points.max(0) + 3 * _MARGIN_M)).all(1)
            points = np.vstack([points, walls[is_close]])
        return np.array([points.min(0) - _MARGIN_M, points.max(0) + _MARGIN_M])

    def gate_at(self, point: Floats, reach_m: float) -> int | None:
        """The gate with the nearest centre line. One in use goes before an unused one on the same spot."""
        behind = np.clip(((self.nose - point) * self.ahead).sum(1), 0, self.room_m[:, 1])
        apart = np.linalg.norm(self.nose - self.ahead * behind[:, None] - point, axis=1)
        within = np.flatnonzero(apart <= np.maximum(self.room_m[:, 0] / 2, reach_m))
        return int(within[(apart + reach_m * ~self.in_use)[within].argmin()]) if len(within) else None


def unit_vectors(heading_deg: Floats) -> Floats:
    radians = np.radians(heading_deg)
    return np.stack([np.sin(radians), np.cos(radians)], -1)


def to_the_right(ahead: Floats) -> Floats:
    return ahead[..., ::-1] * (1, -1)


def layout_of(terminal: Terminal, airport_map: AirportMap | None) -> ApronLayout:
    count = len(terminal.gates)
    door = np.full((count, 2), np.nan)
    if airport_map:
        nose = np.full((count, 2), np.nan)
        ahead = np.zeros((count, 2))
        for gate, name in enumerate(terminal.names):
            if site := airport_map.site_of.get(name):
                stand = airport_map.stands[site.stand]
                nose[gate] = stand.nose
                ahead[gate] = unit_vectors(np.array(stand.heading_deg))
                door[gate] = np.nan if site.door == NO_DOOR else airport_map.doors[site.door].point
    else:
        nose = coordinates(terminal)
        ahead = _facing_their_piers(terminal, nose)
    is_placed = np.isfinite(nose[:, 0])
    ahead[~is_placed] = (0, 1)
    _line_up(terminal, nose)
    sizes = [SIZES.index(gate.size or _USUAL_SIZE) for gate in terminal.gates]
    room_m = np.column_stack([WINGSPAN_BY_SIZE_M, LENGTH_BY_SIZE_M])[sizes]
    return ApronLayout(terminal, airport_map, nose, ahead, door, is_placed, terminal.in_use, room_m)


def _facing_their_piers(terminal: Terminal, points: Floats) -> Floats:
    """Square to the line to the nearest gate of the pier, and towards the pier's middle."""
    ahead = np.tile([0.0, 1.0], (len(points), 1))
    for members in terminal.piers.values():
        placed = [gate for gate in members if np.isfinite(points[gate, 0])]
        for gate in placed:
            offsets = points[placed] - points[gate]
            apart = np.linalg.norm(offsets, axis=1)
            if apart.any():
                nearest = np.where(apart > 0, apart, np.inf).argmin()
                square = to_the_right(offsets[nearest] / apart[nearest])
                inwards = square @ offsets.mean(0)
                if abs(inwards) < 1:  # a single row
                    inwards = square @ (np.nanmean(points, 0) - points[gate] + (0.1, 1))
                ahead[gate] = square if inwards > 0 else -square
    return ahead


def _line_up(terminal: Terminal, points: Floats) -> None:
    """Give the gates that have no place one in rows below the rest: a row for each pier, or on a map one for all."""
    across, down = _DIAGRAM_SPACING_M
    is_placed = np.isfinite(points[:, 0])
    near = is_placed & ~terminal.remote if (is_placed & ~terminal.remote).any() else is_placed
    west, south = points[near].min(0) - (0, down) if near.any() else (0.0, 0.0)
    rows = [[gate for gate in pier if not is_placed[gate]] for pier in terminal.piers.values()]
    for gates in filter(None, [[gate for row in rows for gate in row]] if near.any() else rows):
        row, column = np.divmod(np.arange(len(gates)), _DIAGRAM_COLUMNS)
        points[gates] = np.column_stack([west + across * column, south - down * row])
        south = points[gates[-1], 1] - down
