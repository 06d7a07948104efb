"""The aircraft at one moment. Each is a small picture that is kept, and sharpened after a zoom as time allows."""

import time
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen, QPixmap, QPolygonF, QTransform

from gateplanner.maps.drawing.aircraft import dimensions_m, flight_of, on_stand, silhouette
from gateplanner.maps.drawing.layout import ApronLayout
from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.score import Analysis
from gateplanner.ui import theme
from gateplanner.ui.apron.camera import Camera
from gateplanner.ui.apron.ground import polygon
from gateplanner.ui.gantt.colouring import Colouring

_ROLL_MIN = 3.0
_ROLL_M = 55.0
"""While playing, an aircraft rolls in over this time and distance, and is pushed back likewise."""
_SHARPENING_S = 0.003
_MOST_PIXELS = 20_000_000
_FLIGHTS_FROM_SCALE = 0.95
_FADED = 0.25


@dataclass(frozen=True, eq=False)
class _Sprite:
    pixmap: QPixmap
    scale: float
    area: QRectF
    """In pixels from the nose."""


class Sprites:
    def __init__(self) -> None:
        self._sprites: dict[tuple[object, ...], _Sprite] = {}
        self._pixels = 0
        self._sharpen_until = 0.0
        self.are_sharp = True

    def begin_frame(self, may_sharpen: bool) -> None:
        self._sharpen_until = time.perf_counter() + _SHARPENING_S * may_sharpen
        self.are_sharp = True
        if self._pixels > _MOST_PIXELS:
            self._sprites.clear()
            self._pixels = 0

    def draw(self, painter: QPainter, nose: QPointF, scale: float, look: tuple) -> None:
        """`look` is (span, length, east and north of the heading, fill, edge, width of the edge, pixel ratio)."""
        sprite = self._sprites.get(look)
        if sprite is None or (sprite.scale != scale and time.perf_counter() < self._sharpen_until):
            self._pixels -= sprite.pixmap.width() * sprite.pixmap.height() if sprite else 0
            sprite = _sprite(scale, *look)
            self._sprites[look] = sprite
            self._pixels += sprite.pixmap.width() * sprite.pixmap.height()
        if sprite.scale == scale:
            painter.drawPixmap(nose + sprite.area.topLeft(), sprite.pixmap)
        else:
            self.are_sharp = False
            ratio = scale / sprite.scale
            area = QRectF(nose + sprite.area.topLeft() * ratio, sprite.area.size() * ratio)
            painter.drawPixmap(area, sprite.pixmap, QRectF(sprite.pixmap.rect()))


@lru_cache(256)
def _northbound(span_m: float, length_m: float) -> QPolygonF:
    return polygon(silhouette(span_m, length_m, np.array([0.0, 1.0])))


def _sprite(
    scale: float,
    span: float,
    length: float,
    east: float,
    north: float,
    fill: str,
    edge: str,
    width: float,
    ratio: float,
) -> _Sprite:
    shape = QTransform(north * scale, east * scale, east * scale, -north * scale, 0, 0).map(_northbound(span, length))
    shadow = min(1.3 * scale, 5)
    area = QRectF(shape.boundingRect().adjusted(-2, -2, 2 + shadow, 2 + shadow).toAlignedRect())
    pixmap = QPixmap((area.size() * ratio).toSize())
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(-area.topLeft())
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(0, 0, 0, 45))
        painter.drawPolygon(shape.translated(shadow, shadow))
        painter.setPen(QPen(QColor(edge), width * min(0.5 + scale / 2, 1), j=Qt.PenJoinStyle.RoundJoin))
        painter.setBrush(QColor(fill))
        painter.drawPolygon(shape)
    return _Sprite(pixmap, scale, area)


@lru_cache(2_048)
def tag(text: str, font: QFont, foreground: str, background: str, ratio: float) -> QPixmap:
    """A word on a rounded patch."""
    metrics = QFontMetrics(font)
    text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, 640)
    area = QRectF(0, 0, metrics.horizontalAdvance(text) + 8, metrics.height())
    pixmap = QPixmap((area.size() * ratio).toSize())
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(background))
        painter.drawRoundedRect(area, 4, 4)
        painter.setFont(font)
        painter.setPen(QColor(foreground))
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)
    return pixmap


@lru_cache(64)
def _edge_of(fill: str, is_dark: bool) -> str:
    return (QColor(fill).lighter(190) if is_dark else QColor(fill).darker(190)).name()


class ApronTraffic:
    """One plan's aircraft, in the Gantt's colours."""

    def __init__(self, analysis: Analysis, layout: ApronLayout, colouring: Colouring, sprites: Sprites) -> None:
        self.analysis = analysis
        self.layout = layout
        self.selected: frozenset[int] = frozenset()
        self.found: frozenset[int] | None = None
        self._colouring = colouring
        self._sprites = sprites
        self._dimensions = dimensions_m(analysis.stays)
        self._broken = analysis.broken
        self._looks: dict[tuple[int, int, bool, float], tuple] = {}

    def stay_at(self, point: Floats, minute: float, reach_m: float) -> int | None:
        here = on_stand(self.analysis, minute)
        gates = self.analysis.gates[here]
        nose = self.layout.nose[gates]
        ahead = self.layout.ahead[gates]
        behind = np.clip(((nose - point) * ahead).sum(1), 0, self._dimensions[here, 1])
        apart = np.linalg.norm(nose - ahead * behind[:, None] - point, axis=1)
        within = np.flatnonzero(apart < np.maximum(0.35 * self._dimensions[here, 0], reach_m))
        return int(here[within[apart[within].argmin()]]) if len(within) else None

    def paint(self, painter: QPainter, camera: Camera, minute: float, *, rolling: bool, lifted: int | None) -> None:
        """`lifted` is a stay that is being dragged."""
        stays, away = self._present(minute, rolling)
        gates = self.analysis.gates[stays]
        noses = camera.pixels(self.layout.nose[gates] - self.layout.ahead[gates] * (_ROLL_M * away**2)[:, None])
        in_view = camera.shows(noses, 90 * camera.scale)
        turns = self.analysis.stays.turn[stays]
        ratio = painter.device().devicePixelRatioF()
        columns = (column[in_view].tolist() for column in (stays, turns, gates, noses, away))
        for stay, turn, gate, (x, y), share in zip(*columns, strict=True):
            is_faded = stay == lifted or (self.found is not None and turn not in self.found)
            painter.setOpacity((1 - share**2) * (_FADED if is_faded else 1))
            self._sprites.draw(
                painter, QPointF(x, y), camera.scale, self._look(stay, gate, turn in self.selected, ratio)
            )
        painter.setOpacity(1)

    def paint_one(self, painter: QPainter, camera: Camera, stay: int, gate: int, nose: QPointF) -> None:
        """Facing as it would at this gate."""
        self._sprites.draw(
            painter, nose, camera.scale, self._look(stay, gate, True, painter.device().devicePixelRatioF())
        )

    def paint_flights(self, painter: QPainter, camera: Camera, minute: float) -> None:
        """Behind each tail once there is room; for the selected and those that break a rule, always."""
        colours = theme.colours()
        stays = on_stand(self.analysis, minute)
        is_selected = np.isin(self.analysis.stays.turn[stays], list(self.selected))
        order = np.argsort(~is_selected, kind="stable")
        if camera.scale < _FLIGHTS_FROM_SCALE:
            order = order[(is_selected | self._broken[stays])[order]]
        gates = self.analysis.gates[stays]
        ahead = self.layout.ahead[gates]
        tails = camera.pixels(self.layout.nose[gates] - ahead * self._dimensions[stays, 1:])
        order = order[camera.shows(tails, 40)[order]]
        font = QFont(painter.font())
        ratio = painter.device().devicePixelRatioF()
        taken: list[QRectF] = []
        for row in order.tolist():
            stay = int(stays[row])
            is_broken = self._broken[stay]
            ink, patch = (colours.on_accent, colours.accent) if is_selected[row] else (colours.muted, "transparent")
            if is_broken:
                ink, patch = colours.bad, colours.bad_soft
            text = "⚠ " * bool(is_broken) + flight_of(self.analysis.stays, stay)
            pixmap = tag(
                text if camera.scale >= _FLIGHTS_FROM_SCALE or is_selected[row] else "⚠", font, ink, patch, ratio
            )
            area = QRectF(QPointF(), pixmap.deviceIndependentSize())
            x, y = tails[row].tolist()
            east, north = ahead[row].tolist()
            area.moveCenter(QPointF(x - east * (area.width() / 2 + 2), y + north * (area.height() / 2 + 2)))
            if not any(map(area.adjusted(4, 2, -4, -2).intersects, taken)):
                taken.append(area)
                painter.drawPixmap(area.topLeft(), pixmap)

    def _present(self, minute: float, rolling: bool) -> tuple[Ints, Floats]:
        """The stays to draw, and how far each is from its stop, from 0 to 1."""
        if not rolling:
            here = on_stand(self.analysis, minute)
            return here, np.zeros(len(here))
        stays = self.analysis.stays
        away = np.maximum(np.maximum(stays.start - minute, minute - stays.end), 0) / _ROLL_MIN
        here = np.flatnonzero((away < 1) & (self.analysis.gates != UNGATED))
        return here, away[here]

    def _look(self, stay: int, gate: int, is_selected: bool, ratio: float) -> tuple:
        key = (stay, gate, is_selected, ratio)
        if key not in self._looks:
            colours = theme.colours()
            fill = self._colouring.key[self._colouring.entry[self.analysis.stays.turn[stay]]][1]
            edge: tuple[str, float] = (_edge_of(fill, colours is theme.DARK), 1.0)
            if is_selected or self._broken[stay]:
                edge = (colours.bad if self._broken[stay] else colours.accent, 2.2)
            heading = self.layout.ahead[gate].round(2).tolist()
            self._looks[key] = (*self._dimensions[stay].tolist(), *heading, fill, *edge, ratio)
        return self._looks[key]
