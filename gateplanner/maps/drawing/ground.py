"""What lies on the ground, as layers from the bottom up, and their colours."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from gateplanner.maps.drawing.layout import ApronLayout, to_the_right, unit_vectors
from gateplanner.model.airport.airport_map import Line, MapStand, Outline
from gateplanner.model.arrays import Floats

_TAXIWAY_WIDTH_M = 26.0
_PAVED_M = 42.0
_LONGEST_BRIDGE_M = 75.0
_CABIN_DOOR_M = (-2.0, 5.5)
"""To the right of the nose, and behind it."""
_RUNWAY_DASH_M = 30.0


@dataclass(frozen=True)
class GroundColours:
    grass: str
    apron: str
    runway: str
    runway_paint: str
    guide_line: str
    stand: str
    bridge: str
    terminal: str
    terminal_edge: str
    building: str


DAY = GroundColours(
    grass="#dfeada",
    apron="#f4f5f6",
    runway="#a9b1bb",
    runway_paint="#ffffff",
    guide_line="#e0b64a",
    stand="#e6e9ed",
    bridge="#8d9bad",
    terminal="#cbd6e4",
    terminal_edge="#8193aa",
    building="#dcdfe3",
)
NIGHT = GroundColours(
    grass="#121d1b",
    apron="#232a34",
    runway="#39414c",
    runway_paint="#aab3bf",
    guide_line="#7d6a2c",
    stand="#2d3642",
    bridge="#71839b",
    terminal="#3a4a61",
    terminal_edge="#7388a6",
    building="#2f3742",
)


@dataclass(frozen=True, eq=False)
class Layer:
    colour: str
    shapes: list[Floats]
    width_m: float | None = None
    """Of its lines; None if the shapes are filled. A line is never drawn too thin to see."""


def background(layout: ApronLayout, colours: GroundColours) -> str:
    """Without aprons or taxiways, all is taken to be paved."""
    return colours.grass if layout.map and layout.map.aprons and layout.map.taxiways else colours.apron


def ground_layers(layout: ApronLayout, colours: GroundColours) -> list[Layer]:
    pads = Layer(colours.stand, _stand_pads(layout))
    airport_map = layout.map
    if airport_map is None:
        return [pads, Layer(colours.guide_line, _centre_lines(layout), 0.4)]
    taxiways = _arrays(airport_map.taxiways)
    lead_ins = _arrays(stand.lead_in for stand in airport_map.stands)
    runways = [(np.array([runway.start, runway.end]), runway.width_m) for runway in airport_map.runways]
    walls = [np.array([*ring, ring[0]]) for outline in airport_map.buildings for ring in outline.rings]
    return [
        Layer(colours.apron, [*_filled(airport_map.aprons), *_paving(airport_map.stands)]),
        Layer(colours.apron, [*taxiways, *lead_ins], _TAXIWAY_WIDTH_M),
        *(Layer(colours.runway, [ends], width_m) for ends, width_m in runways),
        Layer(colours.runway_paint, [dash for ends, _ in runways for dash in _dashes(ends)], 1.2),
        pads,
        Layer(colours.guide_line, [*taxiways, *lead_ins, *_centre_lines(layout)], 0.4),
        Layer(colours.building, _filled(airport_map.other_buildings)),
        Layer(colours.bridge, _bridges(layout), 2.6),
        Layer(colours.terminal, _filled(airport_map.buildings)),
        Layer(colours.terminal_edge, walls, 0.5),
    ]


def scale_bar_m(longest_m: float) -> float:
    """The longest round length that fits."""
    power = 10 ** np.floor(np.log10(longest_m))
    return float(max(step * power for step in (1, 2, 5) if step * power <= longest_m))


def _arrays(lines: Iterable[Line]) -> list[Floats]:
    return [np.array(line) for line in lines if len(line) > 1]


def _filled(outlines: Iterable[Outline]) -> list[Floats]:
    """One path for each, which goes out to each hole and back, so that filling by the even-odd rule leaves it open."""
    return [
        np.array([point for ring in outline.rings for point in (*ring, ring[0], outline.rings[0][0])])
        for outline in outlines
    ]


def _paving(stands: Iterable[MapStand]) -> list[Floats]:
    """Around each mapped stand, since many maps draw less apron than there is."""
    shapes = []
    for stand in stands:
        if stand.origin == "mapped":
            ahead = unit_vectors(np.array(stand.heading_deg))
            depth_m = (np.array(stand.nose) - stand.lead_in[0]) @ ahead if stand.lead_in else _PAVED_M
            front = stand.nose + ahead * _PAVED_M / 2
            back = stand.nose - ahead * np.clip(depth_m, 0, 4 * _PAVED_M)
            aside = to_the_right(ahead) * np.clip(depth_m / 2.5, _PAVED_M / 2, _PAVED_M)
            shapes.append(np.array([front + aside, back + aside, back - aside, front - aside]))
    return shapes


def _dashes(ends: Floats) -> list[Floats]:
    count = max(int(np.linalg.norm(ends[1] - ends[0]) / _RUNWAY_DASH_M / 2), 1)
    return list(np.linspace(ends[0], ends[1], 2 * count + 2)[1:-1].reshape(-1, 2, 2))


def stand_corners(layout: ApronLayout) -> Floats:
    """[gate, corner, 2]: a rectangle with the corners at its nose cut off."""
    right = to_the_right(layout.ahead) * layout.room_m[:, :1] / 2
    back = -layout.ahead * layout.room_m[:, 1:]
    shape = ((0.5, -0.05), (1, 0.2), (1, 1), (-1, 1), (-1, 0.2), (-0.5, -0.05))
    return np.stack([layout.nose + across * right + along * back for across, along in shape], 1)


def _stand_pads(layout: ApronLayout) -> list[Floats]:
    return list(stand_corners(layout)[layout.in_use])


def _centre_lines(layout: ApronLayout) -> list[Floats]:
    """For the stands that have no lead-in line."""
    lines = np.stack([layout.nose, layout.nose - layout.ahead * layout.room_m[:, 1:]], 1)
    painted = {stand.nose for stand in layout.map.stands if stand.lead_in} if layout.map else set()
    return [line for line in lines if tuple(line[0].tolist()) not in painted]


def _bridges(layout: ApronLayout) -> list[Floats]:
    aside, behind = _CABIN_DOOR_M
    right = to_the_right(layout.ahead)
    cabin = layout.nose + aside * right - behind * layout.ahead
    elbow = cabin - 7 * right + 3 * layout.ahead
    has_bridge = (
        layout.in_use & ~layout.terminal.remote & (np.linalg.norm(layout.door - cabin, axis=1) < _LONGEST_BRIDGE_M)
    )
    return list(np.stack([layout.door, elbow, cabin], 1)[has_bridge])
