"""The dotted lines that join the parts of a towed turn."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from gateplanner.model.arrays import Bools, Ints
from gateplanner.ui import theme
from gateplanner.ui.gantt.frame import Frame

_MOST_WHOLE_LINES = 12
"""With more tows in the hours on show, their lines would cross every row, so only their ends are drawn."""


def paint_tows(painter: QPainter, frame: Frame) -> None:
    towed = _towed_in_view(frame)
    longest = np.inf if len(towed) <= _MOST_WHOLE_LINES else 0.6 * frame.scene.lane_height
    _paint_lines(painter, frame, towed, theme.colours().muted, longest)


def paint_tows_of(painter: QPainter, frame: Frame, chosen: Bools) -> None:
    """The whole lines of the `chosen` turns, unless those are too many as well."""
    towed = _towed_in_view(frame)
    towed = towed[chosen[frame.scene.analysis.stays.turn[towed]]]
    if len(towed) <= _MOST_WHOLE_LINES:
        _paint_lines(painter, frame, towed, theme.colours().accent, np.inf)


def _towed_in_view(frame: Frame) -> Ints:
    """The stays that begin with a tow in the hours on show, however far the rows are scrolled."""
    stays = frame.scene.analysis.stays
    start, end = frame.times
    towed = (stays.previous >= 0) & (stays.start > start) & (stays.start < end)
    return np.flatnonzero(towed & (frame.scene.top >= 0) & (frame.scene.top[stays.previous] >= 0))


def _paint_lines(painter: QPainter, frame: Frame, towed: Ints, colour: str, longest: float) -> None:
    """A line reaches at most `longest` pixels from each of its bars."""
    stays = frame.scene.analysis.stays
    painter.setClipRect(frame.body)
    painter.setBrush(QColor(colour))
    painter.setPen(QPen(QColor(colour), 1, Qt.PenStyle.DotLine))
    for stay in towed.tolist():
        x = frame.x(stays.start[stay])
        here = frame.bar(stay).center().y()
        there = frame.bar(stays.previous[stay]).center().y()
        if abs(here - there) <= 2 * longest:
            painter.drawLine(QLineF(x, there, x, here))
        else:
            reach = round(longest) if here > there else -round(longest)
            painter.drawLines([QLineF(x, there, x, there + reach), QLineF(x, here, x, here - reach)])
        painter.drawEllipse(QPointF(x, here), 2, 2)
