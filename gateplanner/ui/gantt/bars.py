"""The bars, with their labels and marks."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QPainter, QPen

from gateplanner.model.arrays import Bools
from gateplanner.model.plan import UNGATED
from gateplanner.model.score import Analysis
from gateplanner.model.turn import INFERRED
from gateplanner.ui import theme
from gateplanner.ui.document import Document
from gateplanner.ui.gantt.backdrop import CENTRE, LEFT, font_like, write
from gateplanner.ui.gantt.colouring import Colouring
from gateplanner.ui.gantt.frame import Frame
from gateplanner.ui.view_state import ViewState

RISKIEST = 10
_LEAST_MARKED_WAIT_MIN = 0.05
_ICON = 12


def bar_labels(analysis: Analysis, stay: int) -> list[str]:
    """From the fullest to the shortest."""
    stays = analysis.stays
    turn = analysis.case.turns[stays.turn[stay]]
    flight = (turn.arrival_flight if stays.arrives[stay] else "") or turn.departure_flight or turn.label
    if not stays.share[stay]:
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


class BarPainter:
    def __init__(
        self, painter: QPainter, frame: Frame, document: Document, state: ViewState, colouring: Colouring, font: QFont
    ) -> None:
        self._painter, self._frame, self._document, self._state = painter, frame, document, state
        self._analysis, self._colours = frame.scene.analysis, theme.colours()
        self._fills, self._entry = [QColor(colour) for _, colour in colouring.key], colouring.entry
        self._moved = self._marked_as_moved()
        risk = document.risk_min if document.preview is None else None
        ranked = [] if risk is None else np.argsort(-np.nan_to_num(risk), kind="stable")[:RISKIEST].tolist()
        self._risk_rank = {
            turn: rank + 1
            for rank, turn in enumerate(ranked)
            if risk is not None and risk[turn] > _LEAST_MARKED_WAIT_MIN
        }
        painter.setFont(font_like(font, smaller=True))
        self._metrics = painter.fontMetrics()

    def _marked_as_moved(self) -> Bools:
        document = self._document
        if document.preview:
            return document.preview.plan.moved_from(document.plan)
        moved = np.zeros(len(document.plan), bool)
        moved[[document.case.index[name] for name in document.compared or () if name in document.case.index]] = True
        return moved

    def paint(self) -> None:
        painter, frame = self._painter, self._frame
        for area, ungated in ((frame.body, False), (frame.lane, True)):
            painter.setClipRect(area)
            stays = frame.stays_in(area, ungated).tolist()
            for stay in stays:
                self._paint_bar(stay, frame.bar(stay))
            painter.setOpacity(1)
            for stay in stays if self._document.replay and not self._document.preview else ():
                self._paint_actual(stay)
        painter.setClipRect(frame.body)
        self._paint_tows()
        painter.setClipping(False)

    def _paint_bar(self, stay: int, bar: QRectF) -> None:
        painter, c, stays = self._painter, self._colours, self._analysis.stays
        turn, broken, found = int(stays.turn[stay]), self._frame.scene.broken[stay], self._state.found
        if found is not None:
            painter.setOpacity(1 if turn in found else 0.25)
        fill = QColor(c.bad_soft) if broken else self._fills[self._entry[turn]]
        if bar.width() < 10:
            painter.fillRect(
                bar.adjusted(0, 0, -1, 0), QColor(c.bad) if broken else QColor(c.warn) if self._moved[turn] else fill
            )
            return
        parked, ungated = not stays.share[stay], self._analysis.gates[stay] == UNGATED
        if broken or self._moved[turn] or ungated:
            style = Qt.PenStyle.SolidLine if broken else Qt.PenStyle.DashLine
            painter.setPen(
                QPen(QColor(c.bad if broken else c.warn), 1.2 if ungated and not self._moved[turn] else 2, style)
            )
        else:
            painter.setPen(QPen(fill.darker(118), 1) if parked else Qt.PenStyle.NoPen)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(theme.translucent(fill.name(), 90) if parked else fill)
        painter.drawRoundedRect(bar.adjusted(0.5, 0, -0.5, 0), 3, 3)
        if broken:
            painter.fillRect(bar, QBrush(theme.translucent(c.bad, 70), Qt.BrushStyle.BDiagPattern))
        room = bar.adjusted(
            max(self._frame.names_width - bar.left(), 0) + 3, 0, min(self._frame.width - bar.right(), 0) - 1, 0
        )
        marks = (
            (broken, "warning", c.bad),
            (self._analysis.plan.pinned[turn], "pin", c.bar_text),
            (not (stays.moves_in[stay] and stays.moves_out[stay]), "night", c.bar_text),
        )
        for applies, name, colour in marks:
            if applies and room.width() >= _ICON - 4:
                theme.icon(name, colour).paint(
                    painter, QRect(int(room.left()), int(bar.center().y()) - _ICON // 2, _ICON, _ICON)
                )
                room.adjust(_ICON + 1, 0, 0, 0)
        if room.width() > 12:
            text = next(
                (
                    text
                    for text in bar_labels(self._analysis, stay)
                    if self._metrics.horizontalAdvance(text) <= room.width()
                ),
                "",
            )
            painter.setPen(QColor(c.bar_text))
            painter.drawText(room, LEFT | Qt.TextFlag.TextSingleLine, text)
        if turn in self._risk_rank and stays.index[turn, 0] == stay:
            badge = QRectF(bar.left() - 15, bar.center().y() - 8, 17, 16)
            painter.setPen(QPen(QColor(c.surface), 1))
            painter.setBrush(QColor(c.risk[-1]))
            painter.drawRoundedRect(badge, 8, 8)
            write(painter, badge, str(self._risk_rank[turn]), c.on_accent, CENTRE)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)

    def _paint_actual(self, stay: int) -> None:
        """A thin line under the bar for the time on the gate, after a thick one for the wait."""
        replay, frame, c = self._document.replay, self._frame, self._colours
        assert replay
        ready, docked, left = replay.ready[stay], replay.docked[stay], replay.left[stay]
        bottom = frame.bar(stay).bottom()
        if np.isfinite(docked) and np.isfinite(left):
            self._painter.fillRect(frame.span(docked, left, bottom - 1, 3), QColor(c.text))
            if docked > ready:
                self._painter.fillRect(frame.span(ready, docked, bottom - 5, 7), QColor(c.bad))

    def _paint_tows(self) -> None:
        painter, frame, stays = self._painter, self._frame, self._analysis.stays
        start, end = frame.times
        towed = (stays.previous >= 0) & (stays.start > start) & (stays.start < end)
        painter.setBrush(QColor(self._colours.muted))
        for stay in np.flatnonzero(towed & (frame.scene.top >= 0) & (frame.scene.top[stays.previous] >= 0)).tolist():
            x, here, there = (
                frame.x(stays.start[stay]),
                frame.bar(stay).center().y(),
                frame.bar(stays.previous[stay]).center().y(),
            )
            painter.setPen(QPen(QColor(self._colours.muted), 1, Qt.PenStyle.DotLine))
            painter.drawLine(QLineF(x, there, x, here))
            painter.drawEllipse(QPointF(x, here), 2, 2)


def paint_selection(painter: QPainter, frame: Frame, document: Document) -> None:
    if not document.selection:
        return
    analysis, focus = frame.scene.analysis, document.focus_stay if document.preview is None else None
    chosen = np.zeros(len(analysis.plan), bool)
    chosen[list(document.selection)] = True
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
