"""The bars, with their labels and marks."""

from collections.abc import Iterator

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.plan import ARRIVAL, UNGATED
from gateplanner.ui import theme
from gateplanner.ui.gantt.backdrop import CENTRE, draw_text, text_width
from gateplanner.ui.gantt.colouring import Colouring
from gateplanner.ui.gantt.frame import BAR_INSET, Frame
from gateplanner.ui.gantt.sprites import MARGIN, BarStyle, SpriteCache, flight_number
from gateplanner.ui.gantt.tow_lines import paint_tows, paint_tows_of
from gateplanner.ui.state.document import Document

_RISKIEST = 10
_NARROW = 18
_ROOM_BESIDE = 36
"""In pixels: a narrower bar has its label beside it, if this much is free."""
_LEAST_MARKED_WAIT_MIN = 0.05


def bar_styles(
    frame: Frame, document: Document, colouring: Colouring, stays: Ints
) -> Iterator[tuple[int, int, BarStyle]]:
    """The left edge, top and style of each of these stays' bars."""
    analysis = frame.scene.analysis
    turns = analysis.stays.turn[stays]
    left, top, width = frame.bars(stays)
    hidden = np.maximum([frame.names_width - left, left + width - frame.width], 0)
    moved = _marked_as_moved(document)[turns]
    ungated = analysis.gates[stays] == UNGATED
    beside = (width < _NARROW) & (frame.scene.free_after_min[stays] * frame.scale >= _ROOM_BESIDE)
    flags = (frame.scene.broken[stays], moved, ungated, analysis.stays.pinned_in(analysis.plan)[stays], beside)
    height = frame.scene.lane_height - 2 * BAR_INSET
    table = np.array([stays, left, top, width, *hidden, colouring.entry[turns], *flags])
    for stay, x, y, length, before, after, entry, *marks in table.T.tolist():
        yield x, y, BarStyle(stay, length, height, before, after, colouring.key[entry][1], *marks)


def _marked_as_moved(document: Document) -> Bools:
    if document.preview:
        return document.preview.plan.moved_from(document.plan)
    moved = np.zeros(len(document.plan), bool)
    index = document.case.index
    moved[[index[name] for name in document.compared or () if name in index]] = True
    return moved


class BarPainter:
    def __init__(
        self, painter: QPainter, frame: Frame, document: Document, colouring: Colouring, sprites: SpriteCache
    ) -> None:
        self._painter = painter
        self._frame = frame
        self._document = document
        self._colouring = colouring
        self._sprite_cache = sprites
        self._analysis = frame.scene.analysis
        self._colours = theme.colours()

    def paint(self, found: frozenset[int] | None) -> None:
        """Turns that are not `found` are faded."""
        painter = self._painter
        frame = self._frame
        for area, ungated in ((frame.body, False), (frame.lane, True)):
            painter.setClipRect(area)
            stays = frame.stays_in(area, ungated)
            self._paint_bars(stays, found)
            for stay in stays.tolist() if self._document.replay and not self._document.preview else ():
                self._paint_actual(stay)
        paint_tows(painter, frame)
        painter.setClipping(False)

    def _paint_bars(self, stays: Ints, found: frozenset[int] | None) -> None:
        painter = self._painter
        for x, y, style in bar_styles(self._frame, self._document, self._colouring, stays):
            if found is not None:
                painter.setOpacity(1 if self._analysis.stays.turn[style.stay] in found else 0.25)
            if style.is_plain:
                painter.fillRect(
                    x, y, style.width - 1, style.height, QColor(self._colours.warn if style.moved else style.fill)
                )
            else:
                painter.drawPixmap(x - MARGIN, y - MARGIN, self._sprite_cache.get(style))
            if style.labelled_beside:
                self._paint_label_beside(QRectF(x + style.width + 1, y, _ROOM_BESIDE - 2, style.height), style)
        painter.setOpacity(1)

    def _paint_label_beside(self, room: QRectF, style: BarStyle) -> None:
        painter = self._painter
        colours = self._colours
        number = flight_number(self._analysis, style.stay)
        if (width := text_width(painter, number) + 2) <= room.width():
            room.setWidth(width)
            painter.fillRect(room, theme.translucent(colours.surface, 200))
            draw_text(painter, room, number, colours.bad if style.broken else colours.text, CENTRE)

    def _paint_actual(self, stay: int) -> None:
        """A thin line under the bar for the time on the gate, after a thick one for the wait."""
        replay = self._document.replay
        frame = self._frame
        colours = self._colours
        assert replay
        ready = replay.ready[stay]
        docked = replay.docked[stay]
        left = replay.left[stay]
        bottom = frame.bar(stay).bottom()
        if np.isfinite(docked) and np.isfinite(left):
            self._painter.fillRect(frame.span(docked, left, bottom - 1, 3), QColor(colours.text))
            if docked > ready:
                self._painter.fillRect(frame.span(ready, docked, bottom - 5, 7), QColor(colours.bad))


def paint_risk_ranks(painter: QPainter, frame: Frame, document: Document) -> None:
    risk = document.risk_min
    if risk is None or document.preview:
        return
    colours = theme.colours()
    turns = np.argsort(-np.nan_to_num(risk), kind="stable")[:_RISKIEST]
    stays = frame.scene.analysis.stays.index[turns[risk[turns] > _LEAST_MARKED_WAIT_MIN], ARRIVAL]
    lefts, tops, _ = frame.bars(stays)
    middles = tops - BAR_INSET + frame.scene.lane_height / 2
    painter.setClipRect(frame.body)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for rank in np.flatnonzero(frame.scene.top[stays] >= 0).tolist():
        badge = QRectF(lefts[rank] - 15, middles[rank] - 8, 17, 16)
        painter.setPen(QPen(QColor(colours.surface), 1))
        painter.setBrush(QColor(colours.risk[-1]))
        painter.drawRoundedRect(badge, 8, 8)
        draw_text(painter, badge, str(rank + 1), colours.on_accent, CENTRE)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setClipping(False)


def paint_selection(painter: QPainter, frame: Frame, document: Document) -> None:
    if not document.selection:
        return
    analysis = frame.scene.analysis
    focus = document.focus_stay if document.preview is None else None
    chosen = np.zeros(len(analysis.plan), bool)
    chosen[list(document.selection)] = True
    paint_tows_of(painter, frame, chosen)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for area, ungated in ((frame.body, False), (frame.lane, True)):
        painter.setClipRect(area)
        stays = frame.stays_in(area, ungated)
        for stay in stays[chosen[analysis.stays.turn[stays]]].tolist():
            painter.setPen(QPen(QColor(theme.colours().accent), 2.5 if stay == focus else 1.5))
            painter.drawRoundedRect(frame.bar(stay).adjusted(-1, -1.5, 1, 1.5), 4, 4)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setClipping(False)
