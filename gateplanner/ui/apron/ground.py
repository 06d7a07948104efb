"""The picture of what does not move. After a pan or a zoom it is drawn again in slices, so that no frame waits."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtCore import QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPen, QPolygonF

from gateplanner.maps.drawing.ground import DAY, NIGHT, background, ground_layers
from gateplanner.maps.drawing.layout import ApronLayout, unit_vectors
from gateplanner.model.arrays import Floats
from gateplanner.ui import theme
from gateplanner.ui.apron.camera import Camera

_SLICE_S = 0.005
_REST_MS = 70
_MARGIN_PX = 200
_OVERVIEW_PX = 1_600
_OVERVIEW_MARGIN_M = 2_500
_NAMES_FROM_SCALE = 0.3
_CENTRE = Qt.AlignmentFlag.AlignCenter


def polygon(points: Floats) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in points.tolist()])


@dataclass(frozen=True, eq=False)
class _Picture:
    camera: Camera
    image: QImage


class Ground(QObject):
    sharpened = Signal()

    def __init__(self, parent: QObject, layout: ApronLayout, font: QFont) -> None:
        super().__init__(parent)
        self._layout = layout
        self._font = font
        colours = NIGHT if theme.colours() is theme.DARK else DAY
        self._background = QColor(background(layout, colours))
        self._layers = [
            (layer, [(shape := polygon(points), shape.boundingRect()) for points in layer.shapes])
            for layer in ground_layers(layout, colours)
        ]
        self._markings: Callable[[QPainter, Camera], Iterator[None]] = lambda painter, camera: iter(())
        self._picture: _Picture | None = None
        self._overview: _Picture | None = None
        """Coarse, and of the whole airport: it fills in at the edges until the view has been drawn again."""
        self._wanted: tuple[Camera, float] | None = None
        self._work: Iterator[None] | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._work_a_slice)

    @property
    def is_sharp(self) -> bool:
        return self._work is None and self._wanted is not None

    def set_markings(self, markings: Callable[[QPainter, Camera], Iterator[None]]) -> None:
        """What else is drawn on the ground, below the names, a piece at each step."""
        self._markings = markings
        self._wanted = None

    def paint(self, painter: QPainter, camera: Camera, pixel_ratio: float) -> None:
        if (camera, pixel_ratio) != self._wanted:
            self._timer.start(_REST_MS if self._wanted else 0)
            self._wanted = camera, pixel_ratio
            self._work = self._pictures(camera, pixel_ratio)
        while self._picture is None:
            self._work_a_slice()
        place = camera.place_of(self._picture.camera)
        if not place.contains(camera.rect):
            painter.fillRect(camera.rect, self._background)
            if self._overview:
                painter.drawImage(camera.place_of(self._overview.camera), self._overview.image)
        if self._picture.camera.scale == camera.scale:
            painter.drawImage(place.topLeft().toPoint(), self._picture.image)
        else:
            painter.drawImage(place, self._picture.image)

    def _work_a_slice(self) -> None:
        until = time.perf_counter() + _SLICE_S
        for _ in self._work or ():
            if time.perf_counter() > until:
                self._timer.start(0)
                return
        self._work = None
        self.sharpened.emit()

    def _pictures(self, camera: Camera, pixel_ratio: float) -> Iterator[None]:
        wider = replace(camera, width=camera.width + 2 * _MARGIN_PX, height=camera.height + 2 * _MARGIN_PX)
        picture = self._blank(wider, pixel_ratio)
        yield from self._draw_layers(picture)
        with QPainter(picture.image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            yield from self._markings(painter, wider)
        yield from self._draw_names(picture)
        self._picture = picture
        if self._overview is None:
            bounds = self._layout.bounds() + np.array([[-_OVERVIEW_MARGIN_M], [_OVERVIEW_MARGIN_M]])
            overview = self._blank(Camera(_OVERVIEW_PX, _OVERVIEW_PX).fitted(bounds), 1)
            yield from self._draw_layers(overview)
            self._overview = overview

    def _blank(self, camera: Camera, pixel_ratio: float) -> _Picture:
        image = QImage(
            round(camera.width * pixel_ratio), round(camera.height * pixel_ratio), QImage.Format.Format_RGB32
        )
        image.setDevicePixelRatio(pixel_ratio)
        image.fill(self._background)
        return _Picture(camera, image)

    def _draw_layers(self, picture: _Picture) -> Iterator[None]:
        camera = picture.camera
        in_view = camera.transform.inverted()[0].mapRect(camera.rect)
        with QPainter(picture.image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setTransform(camera.transform)
            for layer, shapes in self._layers:
                painter.setBrush(QColor(layer.colour))
                painter.setPen(_pen(layer.colour, layer.width_m, camera.scale))
                draw = painter.drawPolygon if layer.width_m is None else painter.drawPolyline
                reach = layer.width_m or 1
                for shape, bounds in shapes:
                    if in_view.intersects(bounds.adjusted(-reach, -reach, reach, reach)):
                        draw(shape)
                        yield

    def _draw_names(self, picture: _Picture) -> Iterator[None]:
        """As many as fit without touching; zooming in shows the rest."""
        camera = picture.camera
        font = QFont(self._font)
        font.setPointSizeF(font.pointSizeF() * float(np.clip(0.6 + 0.35 * camera.scale, 0.78, 1.1)))
        metrics = QFontMetricsF(font)
        taken = np.zeros((0, 4))
        with QPainter(picture.image) as painter:
            painter.setFont(font)
            for text, point, direction, colour in self._names(camera.scale):
                half = np.array([metrics.horizontalAdvance(text) / 2 + 1, metrics.ascent() / 2])
                centre = camera.pixels(point) + direction * (1, -1) * (half + 2)
                area = QRectF(*(centre - half).tolist(), *(2 * half).tolist())
                if area.intersects(camera.rect) and not (abs(taken[:, :2] - centre) < taken[:, 2:] + half).all(1).any():
                    taken = np.vstack([taken, [*centre, *half]])
                    painter.setPen(QColor(colour))
                    painter.drawText(area.adjusted(-4, -4, 4, 4), _CENTRE, text)
                yield

    def _names(self, scale: float) -> Iterator[tuple[str, Floats, Floats, str]]:
        """(text, the point that it is beyond, in which direction, colour), the most needed first."""
        layout = self._layout
        colours = theme.colours()
        for runway in layout.map.runways if layout.map else ():
            ends = np.array([runway.start, runway.end])
            along = unit_vectors(np.degrees(np.arctan2(*(ends[1] - ends[0]))))
            yield runway.names[0], ends[0], -along, colours.text
            yield runway.names[1], ends[1], along, colours.text
        if scale < _NAMES_FROM_SCALE:
            return
        for gate in np.argsort(~layout.in_use * 2 + layout.terminal.remote, kind="stable").tolist():
            name = layout.terminal.names[gate]
            colour = colours.text if layout.in_use[gate] else colours.muted
            if layout.map and not layout.is_placed[gate]:
                name += " ?"
                colour = colours.warn
            if layout.in_use[gate] or scale > 2 * _NAMES_FROM_SCALE:
                yield name, layout.nose[gate], layout.ahead[gate], colour


def _pen(colour: str, width_m: float | None, scale: float) -> QPen:
    if width_m is None:
        return QPen(Qt.PenStyle.NoPen)
    if width_m * scale <= 1:  # a hairline is far quicker to draw, and looks thinner when it is fainter
        return QPen(theme.translucent(colour, round(255 * max(width_m * scale, 0.6))), 0)
    return QPen(QColor(colour), width_m, c=Qt.PenCapStyle.SquareCap, j=Qt.PenJoinStyle.RoundJoin)
