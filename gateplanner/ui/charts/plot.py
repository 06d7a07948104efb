"""Plots in the program's colours. Importing this loads pyqtgraph, which is slow: do it when a plot is first needed."""

import PySide6.QtWidgets  # noqa: F401  pyqtgraph takes the binding that is already loaded

# isort: split
import pyqtgraph as pg

from gateplanner.ui import theme

pg.setConfigOptions(antialias=True)


class Plot(pg.PlotWidget):
    """Axis labels, legends and text items are HTML to pyqtgraph: escape users' text."""

    def __init__(self, name: str, x_label: str = "", y_label: str = "") -> None:
        super().__init__(enableMenu=False)
        self.setAccessibleName(name)
        self.setMinimumHeight(120)
        self.setMouseEnabled(x=False, y=False)
        self.hideButtons()
        self.showGrid(x=True, y=True, alpha=0.12)
        for side, text in (("bottom", x_label), ("left", y_label)):
            self.getAxis(side).enableAutoSIPrefix(False)
            if text:
                self.setLabel(side, text)
        self._restyle()
        theme.current().changed.connect(self._restyle)

    def _restyle(self) -> None:
        colours = theme.colours()
        self.setBackground(colours.surface)
        for side in ("bottom", "left"):
            self.getAxis(side).setPen(colours.muted)
            self.getAxis(side).setTextPen(colours.muted)
