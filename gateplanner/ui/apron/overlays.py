"""What is drawn over the aircraft: marks, closures, routes, a drag's verdicts, the scale and the credit."""

from collections.abc import Iterable, Iterator

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from gateplanner.maps.drawing.ground import scale_bar_m, stand_corners
from gateplanner.maps.drawing.layout import ApronLayout, to_the_right
from gateplanner.model.airport.airport_map import AirportMap
from gateplanner.model.arrays import Floats
from gateplanner.model.case import Case
from gateplanner.ui import theme
from gateplanner.ui.apron.camera import Camera
from gateplanner.ui.apron.ground import polygon
from gateplanner.ui.apron.traffic import tag
from gateplanner.ui.apron.transfers import Route
from gateplanner.ui.gantt.drag import Drag

_MARK_NAMES_FROM_SCALE = 0.8
_EDGE = 6
_LANE_PX = 2.5


def paint_tag(painter: QPainter, point: QPointF, text: str, ink: str, patch: str, within: QRectF | None = None) -> None:
    """Centred on a point, or as near to it as stays `within`."""
    pixmap = tag(text, QFont(painter.font()), ink, patch, painter.device().devicePixelRatioF())
    area = QRectF(QPointF(), pixmap.deviceIndependentSize())
    area.moveCenter(point)
    if within:
        area.moveLeft(max(min(area.left(), within.right() - _EDGE - area.width()), _EDGE))
        area.moveTop(max(min(area.top(), within.bottom() - _EDGE - area.height()), _EDGE))
    painter.drawPixmap(area.topLeft(), pixmap)


def paint_marks(painter: QPainter, camera: Camera, airport_map: AirportMap) -> None:
    colours = theme.colours()
    colour = colours.series[3]
    for link in airport_map.links:
        ends = [camera.point(end) for end in (link.start, link.end)]
        painter.setPen(QPen(QColor(colour), 2.5 if link.kind == "mover" else 1.5, Qt.PenStyle.DashLine))
        painter.drawLine(*ends)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        for end in ends:
            painter.drawEllipse(end, 3.5, 3.5)
    for mark in airport_map.landmarks:
        point = camera.point(mark.point)
        is_assumed = mark.origin == "assumed"
        text = "S" if mark.kind == "checkpoint" else "B"
        if camera.scale >= _MARK_NAMES_FROM_SCALE:
            text = mark.title
        elif is_assumed:
            text += "?"
        ink, patch = (colours.warn, colours.warn_soft) if is_assumed else (colours.surface, colours.muted)
        paint_tag(painter, point, text, ink, patch)


def paint_closures(painter: QPainter, camera: Camera, layout: ApronLayout, case: Case, minute: float) -> None:
    painter.setPen(QPen(QColor(theme.colours().bad), 2))
    arm = max(9 * camera.scale, 3)
    for name in {closure.gate for closure in case.all_closures if closure.start <= minute < closure.end}:
        middle = camera.point(layout.middle[case.terminal.index[name]])
        for slant in (QPointF(arm, arm), QPointF(arm, -arm)):
            painter.drawLine(middle - slant, middle + slant)


def paint_routes(routes: Iterable[Route], painter: QPainter, camera: Camera) -> Iterator[None]:
    """The more passengers, the thicker. Those who come off the selected turn have a solid line, the others dashes."""
    colours = theme.colours()
    ends = []
    for route in routes:
        transfer = route.transfer
        colour = colours.series[1 if transfer.leaves else 2]
        width = min(1.2 + transfer.passengers / 10, 3.5)
        style = Qt.PenStyle.SolidLine if transfer.leaves else Qt.PenStyle.DashLine
        painter.setPen(QPen(QColor(colour), width, style, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin))
        walk = _keeping_right(camera.pixels(route.walk))
        painter.drawPolyline(polygon(walk))
        painter.setPen(QPen(QColor(colour), 1, Qt.PenStyle.DotLine))
        for line in route.to_aircraft:
            painter.drawPolyline(polygon(camera.pixels(line)))
        ends.append((QPointF(*walk[-1 if transfer.leaves else 0].tolist()), colour, width))
        yield
    for point, colour, width in ends:
        painter.setPen(QPen(QColor(colours.surface), 1))
        painter.setBrush(QColor(colour))
        painter.drawEllipse(point, width + 2, width + 2)


def _keeping_right(pixels: Floats) -> Floats:
    """So that those who come and those who go along one corridor do not hide each other."""
    steps = np.diff(pixels, axis=0, prepend=pixels[:1], append=pixels[-1:])
    steps /= np.maximum(np.linalg.norm(steps, axis=1, keepdims=True), 1e-9)
    return pixels - _LANE_PX * to_the_right(steps[:-1] + steps[1:]) / 2


def paint_stands(painter: QPainter, camera: Camera, layout: ApronLayout, gates: Iterable[int], colour: str) -> None:
    painter.setPen(QPen(QColor(colour), 0))
    painter.setBrush(theme.translucent(colour, 60))
    corners = camera.pixels(stand_corners(layout))
    in_view = ((corners.max(1) > 0) & (corners.min(1) < (camera.width, camera.height))).all(1)
    for gate in gates:
        if in_view[gate]:
            painter.drawPolygon(polygon(corners[gate]))


def paint_free_stands(painter: QPainter, camera: Camera, layout: ApronLayout, drag: Drag) -> None:
    colours = theme.colours()
    paint_stands(painter, camera, layout, np.flatnonzero(drag.alternatives.allowed).tolist(), colours.good)
    if drag.target is not None and not drag.verdict(drag.target).allowed:
        paint_stands(painter, camera, layout, [drag.target], colours.bad)


def paint_verdict(painter: QPainter, camera: Camera, drag: Drag, pointer: QPointF) -> None:
    if drag.target is None:
        return
    colours = theme.colours()
    verdict = drag.verdict(drag.target)
    name = drag.analysis.case.terminal.names[drag.target]
    text = f"✓ {name}: {verdict.change}{' · better' * verdict.better}"
    ink, patch = (colours.good, colours.good_soft) if verdict.better else (colours.text, colours.accent_soft)
    if verdict.caution:
        text = f"! {name}: {verdict.caution} · {verdict.change}"
        ink, patch = colours.warn, colours.warn_soft
    if not verdict.allowed:
        text = f"✕ {name}: {verdict.reason}"
        ink, patch = colours.bad, colours.bad_soft
    paint_tag(painter, pointer + QPointF(0, 28 + 25 * camera.scale), text, ink, patch, camera.rect)


def paint_scale_and_credit(painter: QPainter, camera: Camera, layout: ApronLayout) -> None:
    colours = theme.colours()
    view = camera.rect
    if layout.map:
        paint_tag(painter, view.bottomRight(), layout.map.credit, colours.muted, colours.surface, view)
    elif not layout.is_placed.any():
        paint_tag(painter, view.bottomLeft(), "A diagram: the airport has no map", colours.muted, colours.surface, view)
        return
    metres = scale_bar_m(120 / camera.scale)
    bar = QRectF(_EDGE + 4, view.bottom() - _EDGE - 4, metres * camera.scale, 2)
    painter.fillRect(bar, QColor(colours.muted))
    paint_tag(painter, bar.center() - QPointF(0, 10), f"{metres:,g} m", colours.muted, "transparent")
