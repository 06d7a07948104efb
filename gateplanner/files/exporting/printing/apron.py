"""The apron at one moment, to scale and in the colours of the printed Gantt."""

import numpy as np

from gateplanner.files.exporting.printing.chart import BAD, BAR_EDGE, MUTED, bar_fill
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.files.exporting.printing.surfaces import INK, Surface
from gateplanner.maps.drawing.aircraft import dimensions_m, flight_of, on_stand, silhouette
from gateplanner.maps.drawing.ground import DAY, background, ground_layers, scale_bar_m
from gateplanner.maps.drawing.layout import ApronLayout, layout_of
from gateplanner.model.arrays import Floats
from gateplanner.model.scoring.score import Analysis

_FOOT = 14.0
_THINNEST = 0.25
_AROUND_M = 80.0
_LINK = "#6b4fbb"


class _Frame:
    """From metres to a rectangle of the page, which also keeps its labels apart."""

    def __init__(self, surface: Surface, bounds: Floats, corner: Floats, size: Floats) -> None:
        self._surface = surface
        self.scale = float((size / (bounds[1] - bounds[0])).min())
        self._middle_m = bounds.mean(0)
        self._low = corner
        self._high = corner + size
        self._taken = np.zeros((0, 4))

    def points(self, metres: Floats) -> Floats:
        return (metres - self._middle_m) * (self.scale, -self.scale) + (self._low + self._high) / 2

    def shows(self, points: Floats, margin: float) -> bool:
        return bool((points.max(0) > self._low - margin).all() and (points.min(0) < self._high + margin).all())

    def label(self, metres: Floats, direction: Floats, text: str, size: float, colour: str) -> None:
        """Just beyond a point, in this direction; left out where it would touch another."""
        text = self._surface.fitted(text, size, 14 * size)
        half = np.array([self._surface.measure(text, size) / 2 + 0.5, size * 0.55])
        centre = self.points(metres) + direction * (1, -1) * (half + 1)
        is_free = not (np.abs(self._taken[:, :2] - centre) < self._taken[:, 2:] + half).all(1).any()
        if is_free and self.shows(centre[None], 0):
            self._taken = np.vstack([self._taken, [*centre, *half]])
            self._surface.text(centre[0] - half[0] + 0.5, centre[1] + size * 0.36, text, size, colour)


def draw_apron(
    surface: Surface, printout: Printout, minute: int, x: float, y: float, width: float, height: float
) -> None:
    """The scale and the map's credit line take the bottom of the rectangle."""
    analysis = printout.analysis
    airport = analysis.case.airport
    layout = layout_of(airport.terminal, airport.map)
    height -= _FOOT
    frame = _Frame(surface, _bounds(layout, printout), np.array([x, y]), np.array([width, height]))
    with surface.clipped(x, y, width, height):
        surface.box(x, y, width, height, background(layout, DAY))
        _draw_ground(surface, frame, layout)
        _draw_traffic(surface, frame, layout, analysis, minute)
    baseline = y + height + _FOOT - 3
    if layout.is_placed.any():
        metres = scale_bar_m(100 / frame.scale)
        surface.box(x, baseline - 3, metres * frame.scale, 1.2, INK)
        surface.text(x + metres * frame.scale + 4, baseline, f"{metres:,g} m · north is up", 7, MUTED)
    credit = surface.fitted(airport.map.credit if airport.map else "", 7, width - 200)
    surface.text(x + width - surface.measure(credit, 7), baseline, credit, 7, MUTED)


def _bounds(layout: ApronLayout, printout: Printout) -> Floats:
    """Close around the chosen gates, if some are chosen."""
    chosen = printout.gates[:-1] & layout.in_use
    if not (printout.excerpt.places and chosen.any()):
        return layout.bounds(printout.analysis.gates)
    points = layout.middle[chosen]
    return np.array([points.min(0) - _AROUND_M, points.max(0) + _AROUND_M])


def _draw_ground(surface: Surface, frame: _Frame, layout: ApronLayout) -> None:
    for layer in ground_layers(layout, DAY):
        width = (layer.width_m or 0) * frame.scale
        for points in map(frame.points, layer.shapes):
            if not frame.shows(points, width):
                continue
            if layer.width_m is None:
                surface.polygon(points, layer.colour)
            else:
                surface.line(points, layer.colour, max(width, _THINNEST))
    for link in layout.map.links if layout.map else ():
        surface.line(frame.points(np.array([link.start, link.end])), _LINK, 1)
    for mark in layout.map.landmarks if layout.map else ():
        left, top = frame.points(np.array(mark.point)) - 1.5
        surface.box(left, top, 3, 3, _LINK)


def _draw_traffic(surface: Surface, frame: _Frame, layout: ApronLayout, analysis: Analysis, minute: int) -> None:
    dimensions = dimensions_m(analysis.stays)
    broken = analysis.broken
    here = [(stay, int(analysis.gates[stay])) for stay in on_stand(analysis, minute).tolist()]
    for stay, gate in here:
        span_m, length_m = dimensions[stay]
        outline = frame.points(layout.nose[gate] + silhouette(span_m, length_m, layout.ahead[gate]))
        surface.polygon(outline, bar_fill(analysis, stay, bool(broken[stay])))
        surface.line(np.vstack([outline, outline[:1]]), BAD if broken[stay] else BAR_EDGE, 0.9 if broken[stay] else 0.5)
    size = float(np.clip(11 * frame.scale, 4.5, 8))
    for gate in np.flatnonzero(layout.in_use).tolist():
        frame.label(layout.nose[gate], layout.ahead[gate], layout.terminal.names[gate], size, INK)
    for stay, gate in here:
        tail = layout.nose[gate] - layout.ahead[gate] * dimensions[stay, 1]
        text = ("! " if broken[stay] else "") + flight_of(analysis.stays, stay)
        frame.label(tail, -layout.ahead[gate], text, size * 0.9, BAD if broken[stay] else MUTED)
    for mark in layout.map.landmarks if layout.map else ():
        frame.label(np.array(mark.point), np.array([0, -1.4]), mark.title, size * 0.9, _LINK)
