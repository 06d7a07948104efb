"""A `Chart` on screen. Importing this loads pyqtgraph."""

import html

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QFrame

from gateplanner.studies.report import Chart, Series
from gateplanner.ui import theme
from gateplanner.ui.charts.plot import Plot
from gateplanner.ui.widgets import column, label

# isort: split
import pyqtgraph as pg

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine)
_SYMBOLS = (("o", "●"), ("d", "◆"), ("t1", "▲"))
_DASH_MARKS = ("━━", "╍╍", "┅┅")


class _StillPlot(Plot):
    def __init__(self) -> None:
        super().__init__("Chart")
        self.setAxisItems({side: _Numbers(side) for side in ("left", "bottom")})
        for side in ("left", "bottom"):
            self.getAxis(side).enableAutoSIPrefix(False)
            self.getAxis(side).setStyle(maxTickLevel=1)
        self.showGrid(x=False, y=True, alpha=0.12)
        self._restyle()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel scrolls the page that the plot is on."""
        event.ignore()


class _Numbers(pg.AxisItem):
    """Plain figures where pyqtgraph would print powers of ten."""

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.logMode:
            return [f"{10.0**value:g}" if abs(value - round(value)) < 1e-6 else "" for value in values]
        return [f"{round(value, 8) + 0:,.8g}" for value in values]


class ChartView(QFrame):
    def __init__(self, height: int) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.setFixedHeight(height)
        self.chart: Chart | None = None
        self._title = label(role="heading", wrap=False)
        self._legend = label(role="muted")
        self._title.setMinimumWidth(1)
        self._legend.setTextFormat(Qt.TextFormat.RichText)
        self._plot = _StillPlot()
        self._plot.setMinimumHeight(80)
        layout = column(self._title, self._legend, self._plot, spacing=2, margin=8)
        layout.setStretchFactor(self._plot, 1)
        self.setLayout(layout)
        self._plot.restyled.connect(self._draw)

    def set_chart(self, chart: Chart) -> None:
        self.chart = chart
        self._title.setText(chart.title)
        self._plot.setAccessibleName(chart.title)
        self._draw()

    def _draw(self) -> None:
        if not (chart := self.chart):
            return
        plot = self._plot
        colours = theme.colours().series
        plot.clear()
        plot.setLogMode(False, chart.log_y)
        for side, text in (("bottom", chart.x_label), ("left", chart.y_label)):
            plot.setLabel(side, html.escape(text), color=theme.colours().muted)
        keys = []
        lines = 0
        for number, series in enumerate(chart.series):
            colour = colours[number % len(colours)]
            mark = self._add(series, colour, number % len(_SYMBOLS), lines % len(_DASHES))
            lines += series.kind in ("curve", "line")
            name = html.escape(series.name).replace(" ", "&nbsp;")
            keys.append(f'<span style="color:{colour}">{mark}</span>&nbsp;{name}')
        self._legend.setText(" &nbsp; ".join(keys))
        self._legend.setVisible(len(keys) > 1)
        plot.enableAutoRange()
        ys = [y for series in chart.series for values in (series.y, series.low, series.high) for y in values or ()]
        if chart.from_zero and not chart.log_y:
            plot.setYRange(min([0, *ys]), max([0, *ys]) or 1, padding=0.05)

    def _add(self, series: Series, colour: str, number: int, lines: int) -> str:
        """Draws it, and returns its mark for the legend."""
        x = np.array(series.x, float)
        y = np.array(series.y, float)
        plot = self._plot
        if not len(x):
            return ""
        if series.low and series.high:
            low = np.array(series.low)
            high = np.array(series.high)
            pen = pg.mkPen(theme.translucent(colour, 150), width=1.5)
            plot.addItem(pg.ErrorBarItem(x=x, y=low, top=high - low, bottom=0 * low, pen=pen))
        if series.kind == "bars":
            width = 0.85 * (x[1] - x[0] if len(x) > 1 else 1)
            brush = theme.translucent(colour, 190)
            plot.addItem(pg.BarGraphItem(x=x, height=y, width=width, brush=brush, pen=pg.mkPen(None)))
            return "■"
        pen = pg.mkPen(colour, width=2, style=_DASHES[lines]) if series.kind in ("curve", "line") else None
        if series.kind == "curve":
            plot.plot(x, y, pen=pen)
            return _DASH_MARKS[lines]
        size, alpha = (3, 110) if series.kind == "cloud" else (8, 255)
        symbol, mark = _SYMBOLS[number]
        plot.plot(
            x, y, pen=pen, symbol=symbol, symbolSize=size, symbolPen=None, symbolBrush=theme.translucent(colour, alpha)
        )
        return mark
