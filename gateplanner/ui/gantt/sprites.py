"""Bar sprites. Each style is drawn once and cached, since laying out its text is most of a repaint."""

import time
from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetrics, QPainter, QPen, QPixmap

from gateplanner.model.caching import ByIdentity
from gateplanner.model.schedule.turn import INFERRED
from gateplanner.model.scoring.score import Analysis
from gateplanner.ui import theme
from gateplanner.ui.gantt.backdrop import CENTRE, LEFT

MARGIN = 1
"""Around the bar, for its outline."""
_ICON = 12
_PIN_DOT = 5
_PADDING = 2
_HATCHED_EDGE = 3
_NARROWEST_TYPE = 0.62
"""As a share of the font's usual width."""
_INFERRED_MARK = "≈"
_MAX_SPRITES = 3_000
_PREFETCH_SLICE_S = 0.002


class BarStyle(NamedTuple):
    stay: int
    width: int
    height: int
    hidden_left: int
    hidden_right: int
    """How much of the bar is out of view, and so no place for its label."""
    fill: str
    broken: bool
    moved: bool
    ungated: bool
    pinned: bool
    labelled_beside: bool = False

    @property
    def is_plain(self) -> bool:
        """Too narrow for anything but its colour."""
        return self.width < 10 and not self.broken


def _labels(analysis: Analysis, stay: int) -> list[str]:
    """A bar's possible labels, from the longest to the shortest."""
    stays = analysis.stays
    turn = stays.turn_of(stay)
    both, flight, number = stays.flight_names(stay)
    if not stays.has_passengers[stay]:
        return [f"Parked {turn.registration or flight}", f"P {flight}", "P"]
    mark = _INFERRED_MARK if turn.pairing == INFERRED else ""
    origin = turn.origin if stays.arrives[stay] else ""
    destination = turn.destination if stays.departs[stay] else ""
    route = " → ".join(filter(None, (origin, destination)))
    texts = [
        " · ".join(filter(None, parts))
        for parts in ((both, turn.aircraft, route), (both, turn.aircraft), (both,), (flight,))
    ]
    return [mark + text for text in (*texts, number)]


def flight_number(analysis: Analysis, stay: int) -> str:
    """The least that tells a bar from others."""
    return _labels(analysis, stay)[-1].removeprefix(_INFERRED_MARK)


class SpriteCache:
    def __init__(self) -> None:
        self._sprites: dict[BarStyle, QPixmap] = {}
        self._cache_key: tuple[object, ...] = ()

    def begin(self, analysis: Analysis, font: QFont, ratio: float) -> None:
        """Call before each repaint; it empties the cache if the stays, theme or font have changed."""
        stays_key = (ByIdentity(analysis.case), analysis.plan.split.tobytes())  # the stays themselves may be rebuilt
        cache_key = (stays_key, theme.colours(), font.key(), ratio)
        if cache_key != self._cache_key or len(self._sprites) > _MAX_SPRITES:
            self._sprites.clear()
        self._cache_key = cache_key
        self._analysis = analysis
        self._font = font
        self._ratio = ratio
        self._metrics = QFontMetrics(font)

    def get(self, style: BarStyle) -> QPixmap:
        sprite = self._sprites.get(style)
        if sprite is None:
            width, height = (round((side + 2 * MARGIN) * self._ratio) for side in (style.width, style.height))
            sprite = QPixmap(width, height)
            self._sprites[style] = sprite
            sprite.setDevicePixelRatio(self._ratio)
            sprite.fill(Qt.GlobalColor.transparent)
            with QPainter(sprite) as painter:
                self._draw(painter, style)
        return sprite

    def prefetch(self, styles: Iterator[BarStyle]) -> bool:
        """Draw the next of these styles for a moment. Returns whether to go on later."""
        until = time.perf_counter() + _PREFETCH_SLICE_S
        for style in styles:
            if not style.is_plain:
                self.get(style)
            if time.perf_counter() > until:
                return len(self._sprites) < _MAX_SPRITES // 2
        return False

    def _draw(self, painter: QPainter, style: BarStyle) -> None:
        colours = theme.colours()
        stays = self._analysis.stays
        bar = QRectF(MARGIN, MARGIN, style.width, style.height)
        parked = not stays.has_passengers[style.stay]
        fill = colours.bad_soft if style.broken else style.fill
        if style.broken:
            painter.setPen(QPen(QColor(colours.bad), 2))
        elif style.moved or style.ungated:
            painter.setPen(QPen(QColor(colours.warn), 2 if style.moved else 1.2, Qt.PenStyle.DashLine))
        else:
            painter.setPen(QPen(QColor(fill).darker(118), 1) if parked else Qt.PenStyle.NoPen)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(theme.translucent(fill, 90 if parked else 255))
        painter.drawRoundedRect(bar.adjusted(0.5, 0, -0.5, 0), 3, 3)
        room = bar.adjusted(style.hidden_left + 1, 0, -style.hidden_right - 1, 0)
        if style.broken:
            self._hatch(painter, bar)
        overnight = not (stays.moves_in[style.stay] and stays.moves_out[style.stay])
        marks = ((style.pinned, "pin"), (style.broken, "warning"), (overnight, "night"))
        number = _labels(self._analysis, style.stay)[-1]
        needed = self._metrics.horizontalAdvance(number) + 2 * _PADDING
        for name in (name for applies, name in marks if applies):
            if room.width() >= needed + _ICON:
                self._draw_icon(painter, name, room.left() + 1, bar.center().y() - _ICON / 2, _ICON)
                room.adjust(_ICON, 0, 0, 0)
            elif name == "pin":  # the number comes first, but nothing else shows a pin
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colours.bar_text))
                painter.drawEllipse(QRectF(room.left(), bar.top(), _PIN_DOT, _PIN_DOT))
        painter.setFont(self._font)
        painter.setPen(QColor(colours.bar_text))
        if text := fitting_label(self._analysis, style.stay, self._metrics, room.width() - 2 * _PADDING):
            painter.drawText(room.adjusted(_PADDING, 0, 0, 0), LEFT, text)
        elif not style.labelled_beside:
            self._draw_squeezed(painter, room, flight_number(self._analysis, style.stay), style.broken)
        elif style.broken:
            painter.drawText(room, CENTRE, "!")

    def _hatch(self, painter: QPainter, bar: QRectF) -> None:
        """Faint behind the label, and strong along the edges."""
        bad = theme.colours().bad
        painter.fillRect(bar, QBrush(theme.translucent(bad, 35), Qt.BrushStyle.BDiagPattern))
        for top in (bar.top(), bar.bottom() - _HATCHED_EDGE):
            edge = QRectF(bar.left(), top, bar.width(), _HATCHED_EDGE)
            painter.fillRect(edge, QBrush(QColor(bad), Qt.BrushStyle.BDiagPattern))

    def _draw_icon(self, painter: QPainter, name: str, left: float, top: float, side: int) -> None:
        colours = theme.colours()
        icon = theme.icon(name, colours.bad if name == "warning" else colours.bar_text)
        icon.paint(painter, QRect(round(left), round(top), side, side))

    def _draw_squeezed(self, painter: QPainter, room: QRectF, number: str, broken: bool) -> None:
        """A flight's number in narrower type, or else upright. Cut or broken in two, it would read as another."""
        length = max(self._metrics.horizontalAdvance(number), 1)
        for angle, along, across in ((0, room.width() + 1, room.height()), (-90, room.height() + 2, room.width())):
            if along / length >= _NARROWEST_TYPE and across >= self._metrics.capHeight():
                painter.translate(room.center())
                painter.rotate(angle)
                painter.scale(min(along / length, 1), 1)
                painter.drawText(QRectF(-100, -20, 200, 40), CENTRE, number)
                return
        if broken:
            painter.drawText(room, CENTRE, "!")


def fitting_label(analysis: Analysis, stay: int, metrics: QFontMetrics, width: float) -> str:
    """The longest label that fits in `width`, or an empty one."""
    fitting = ""
    for text in reversed(_labels(analysis, stay)):
        if metrics.horizontalAdvance(text) > width:
            break
        fitting = text
    return fitting
