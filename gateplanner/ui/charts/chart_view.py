"""A `Chart` on screen. It is painted directly, since building a pyqtgraph plot stalls the window."""

import html

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QFrame, QWidget

from gateplanner.studies.axes import Scale, scale_of, tick_text, x_ticks_of, y_ticks_of
from gateplanner.studies.report import Chart, Series
from gateplanner.ui import theme
from gateplanner.ui.widgets import column, label

_DASHES = ((Qt.PenStyle.SolidLine, "━━"), (Qt.PenStyle.DashLine, "╍╍"), (Qt.PenStyle.DotLine, "┅┅"))
_MARKERS = ("●", "◆", "▲")
_MARKER_CORNERS = {"◆": ((0, -5), (5, 0), (0, 5), (-5, 0)), "▲": ((0, -5), (5, 4), (-5, 4))}
_BAR_SHARE = 0.85
_GAP = 4
_INSET = 12
"""Leaves room for half a bar, and half a figure, at either end of the x axis."""
_X_STEP_PIXELS = 45
_Y_STEP_PIXELS = 22
"""The least room between two ticks."""


class ChartView(QFrame):
    def __init__(self, height: int) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.setFixedHeight(height)
        self._title = label(role="heading", wrap=False)
        self._legend = label(role="muted")
        self._title.setMinimumWidth(1)
        self._legend.setTextFormat(Qt.TextFormat.RichText)
        self._canvas = _ChartCanvas()
        layout = column(self._title, self._legend, self._canvas, spacing=2, margin=8)
        layout.setStretchFactor(self._canvas, 1)
        self.setLayout(layout)
        theme.current().changed.connect(self._redraw)

    def set_chart(self, chart: Chart) -> None:
        self._canvas.chart = chart
        self._canvas.setAccessibleName(chart.title)
        self._title.setText(chart.title)
        self._redraw()

    def _redraw(self) -> None:
        if not (chart := self._canvas.chart):
            return
        keys = []
        for number, series in enumerate(chart.series):
            marks = {"bars": "■", "curve": _dash(chart, number)[1]}
            mark = marks.get(series.kind, _MARKERS[number % len(_MARKERS)])
            name = html.escape(series.name).replace(" ", "&nbsp;")
            keys.append(f'<span style="color:{_colour(number)}">{mark}</span>&nbsp;{name}')
        self._legend.setText(" &nbsp; ".join(keys))
        self._legend.setVisible(len(keys) > 1)
        self._canvas.update()


class _ChartCanvas(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.chart: Chart | None = None
        self.setMinimumHeight(80)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (chart := self.chart):
            return
        with QPainter(self) as painter:
            to_x, to_y = self._paint_axes(painter, chart)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for number in range(len(chart.series)):
                _paint_series(painter, chart, number, to_x, to_y)

    def _paint_axes(self, painter: QPainter, chart: Chart) -> tuple[Scale, Scale]:
        metrics = self.fontMetrics()
        line = metrics.height()
        top = line / 2
        bottom = self.height() - 2 * line - _GAP
        y_ticks = y_ticks_of(chart, max(2, int(bottom - top) // _Y_STEP_PIXELS))
        left = line + 2 * _GAP + max(metrics.horizontalAdvance(tick_text(tick)) for tick in y_ticks)
        x_ticks = x_ticks_of(chart, max(2, (self.width() - left) // _X_STEP_PIXELS))
        to_x = scale_of(x_ticks, left + _INSET, self.width() - _INSET - _GAP)
        to_y = scale_of(y_ticks, bottom, top, chart.log_y)

        centred = Qt.AlignmentFlag.AlignCenter
        painter.setPen(QColor(theme.colours().line))
        painter.drawLines([QLineF(left, to_y(tick), self.width(), to_y(tick)) for tick in y_ticks])
        painter.setPen(QColor(theme.colours().muted))
        for tick in y_ticks:
            box = QRectF(0, to_y(tick) - line / 2, left - _GAP, line)
            painter.drawText(box, Qt.AlignmentFlag.AlignRight, tick_text(tick))
        for tick in x_ticks:
            box = QRectF(to_x(tick) - _X_STEP_PIXELS, bottom + _GAP, 2 * _X_STEP_PIXELS, line)
            painter.drawText(box, centred, tick_text(tick))
        painter.drawText(QRectF(left, self.height() - line, self.width() - left, line), centred, chart.x_label)
        painter.rotate(-90)
        painter.drawText(QRectF(-self.height(), 0, self.height(), line), centred, chart.y_label)
        painter.rotate(90)
        return to_x, to_y


def _colour(number: int) -> str:
    colours = theme.colours().series
    return colours[number % len(colours)]


def _dash(chart: Chart, number: int) -> tuple[Qt.PenStyle, str]:
    """The first line of a chart is solid, whatever bars and points come before it."""
    lines_before = sum(series.kind in ("curve", "line") for series in chart.series[:number])
    return _DASHES[lines_before % len(_DASHES)]


def _paint_series(painter: QPainter, chart: Chart, number: int, to_x: Scale, to_y: Scale) -> None:
    series = chart.series[number]
    colour = _colour(number)
    points = [QPointF(to_x(x), to_y(y)) for x, y in zip(series.x, series.y, strict=True)]
    if series.low and series.high:
        painter.setPen(QPen(theme.translucent(colour, 150), 1.5))
        for point, low, high in zip(points, series.low, series.high, strict=True):
            painter.drawLine(QLineF(point.x(), to_y(low), point.x(), to_y(high)))
    if series.kind in ("curve", "line"):
        painter.setPen(QPen(QColor(colour), 2, _dash(chart, number)[0]))
        painter.drawPolyline(QPolygonF(points))
    if series.kind == "bars":
        width = _BAR_SHARE * (points[1].x() - points[0].x()) if len(points) > 1 else _INSET
        for point in points:
            bar = QRectF(point.x() - width / 2, point.y(), width, to_y(0) - point.y())
            painter.fillRect(bar, theme.translucent(colour, 190))
    elif series.kind != "curve":
        _paint_markers(painter, series, points, colour, _MARKERS[number % len(_MARKERS)])


def _paint_markers(painter: QPainter, series: Series, points: list[QPointF], colour: str, marker: str) -> None:
    is_cloud = series.kind == "cloud"
    radius = 1.5 if is_cloud else 4
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.translucent(colour, 110 if is_cloud else 255))
    for point in points:
        if marker in _MARKER_CORNERS and not is_cloud:
            painter.drawPolygon(QPolygonF([point + QPointF(x, y) for x, y in _MARKER_CORNERS[marker]]))
        else:
            painter.drawEllipse(point, radius, radius)
