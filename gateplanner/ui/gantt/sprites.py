"""What one bar looks like. Each look is drawn once and kept, since laying out its text is most of a repaint."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetrics, QPainter, QPen, QPixmap

from gateplanner.model.schedule.turn import INFERRED
from gateplanner.model.scoring.score import Analysis
from gateplanner.ui import theme
from gateplanner.ui.gantt.backdrop import CENTRE, LEFT

MARGIN = 1
"""Around the bar, for its outline."""
_ICON = 12
_KEPT = 3_000
_AT_A_TIME = 30


class Look(NamedTuple):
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

    @property
    def is_plain(self) -> bool:
        """Too narrow for anything but its colour."""
        return self.width < 10 and not self.broken


def _labels(analysis: Analysis, stay: int) -> list[str]:
    """From the fullest to the shortest."""
    stays = analysis.stays
    turn = analysis.case.turns[stays.turn[stay]]
    flight = (turn.arrival_flight if stays.arrives[stay] else "") or turn.departure_flight or turn.label
    if not stays.has_passengers[stay]:
        return [f"Parked {turn.registration or flight}", f"P {flight}", "P"]
    both = turn.label if stays.arrives[stay] and stays.departs[stay] else flight
    mark = "≈" if turn.pairing == INFERRED else ""
    route = " → ".join(
        filter(None, (turn.origin * bool(stays.arrives[stay]), turn.destination * bool(stays.departs[stay])))
    )
    texts = [
        " · ".join(filter(None, parts))
        for parts in ((both, turn.aircraft, route), (both, turn.aircraft), (both,), (flight,))
    ]
    return [mark + text for text in (*texts, flight.removeprefix(turn.carrier).strip() or flight)]


class Sprites:
    def __init__(self) -> None:
        self._kept: dict[Look, QPixmap] = {}
        self._made_for: tuple[object, ...] = ()

    def begin(self, analysis: Analysis, font: QFont, ratio: float) -> None:
        """Before each repaint."""
        made_for = (analysis.stays, theme.colours(), font.key(), ratio)
        if made_for != self._made_for or len(self._kept) > _KEPT:
            self._kept.clear()
        self._made_for = made_for
        self._analysis = analysis
        self._font = font
        self._ratio = ratio
        self._metrics = QFontMetrics(font)

    def get(self, look: Look) -> QPixmap:
        sprite = self._kept.get(look)
        if sprite is None:
            width, height = (round((side + 2 * MARGIN) * self._ratio) for side in (look.width, look.height))
            sprite = self._kept[look] = QPixmap(width, height)
            sprite.setDevicePixelRatio(self._ratio)
            sprite.fill(Qt.GlobalColor.transparent)
            with QPainter(sprite) as painter:
                self._draw(painter, look)
        return sprite

    def draw_ahead(self, looks: Iterable[Look]) -> bool:
        """A few of those not yet drawn; whether to go on."""
        missing = list(islice((look for look in looks if not look.is_plain and look not in self._kept), _AT_A_TIME))
        for look in missing:
            self.get(look)
        return len(missing) == _AT_A_TIME and len(self._kept) < _KEPT // 2

    def _draw(self, painter: QPainter, look: Look) -> None:
        c = theme.colours()
        stays = self._analysis.stays
        bar = QRectF(MARGIN, MARGIN, look.width, look.height)
        parked = not stays.has_passengers[look.stay]
        fill = c.bad_soft if look.broken else look.fill
        if look.broken:
            painter.setPen(QPen(QColor(c.bad), 2))
        elif look.moved or look.ungated:
            painter.setPen(QPen(QColor(c.warn), 2 if look.moved else 1.2, Qt.PenStyle.DashLine))
        else:
            painter.setPen(QPen(QColor(fill).darker(118), 1) if parked else Qt.PenStyle.NoPen)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(theme.translucent(fill, 90 if parked else 255))
        painter.drawRoundedRect(bar.adjusted(0.5, 0, -0.5, 0), 3, 3)
        if look.broken:
            painter.fillRect(bar, QBrush(theme.translucent(c.bad, 70), Qt.BrushStyle.BDiagPattern))
        room = bar.adjusted(look.hidden_left + 3, 0, -look.hidden_right - 1, 0)
        overnight = not (stays.moves_in[look.stay] and stays.moves_out[look.stay])
        for applies, name in ((look.broken, "warning"), (look.pinned, "pin"), (overnight, "night")):
            if applies and room.width() >= _ICON - 4:
                area = QRect(int(room.left()), int(bar.center().y()) - _ICON // 2, _ICON, _ICON)
                theme.icon(name, c.bad if name == "warning" else c.bar_text).paint(painter, area)
                room.adjust(_ICON + 1, 0, 0, 0)
        if look.broken and look.width < _ICON:
            painter.setFont(self._font)
            painter.setPen(QColor(c.text))
            painter.drawText(bar, CENTRE, "!")
        if room.width() > 12:
            painter.setFont(self._font)
            painter.setPen(QColor(c.bar_text))
            painter.drawText(room, LEFT, fitting_label(self._analysis, look.stay, self._metrics, room.width()))


def fitting_label(analysis: Analysis, stay: int, metrics: QFontMetrics, width: float) -> str:
    """The fullest that fits, if any does."""
    fitting = ""
    for text in reversed(_labels(analysis, stay)):
        if metrics.horizontalAdvance(text) > width:
            break
        fitting = text
    return fitting
