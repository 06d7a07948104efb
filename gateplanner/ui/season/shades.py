"""The calendar's colours and their key. Faults run from calm to red, and plain amounts from pale to deep blue."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gateplanner.season.measures import SHADES, DayMeasure
from gateplanner.ui import theme

_FAULTS = {
    theme.LIGHT: ("#dcebe7", "#fdeccb", "#f9cd8e", "#f3a46b", "#e97a58"),
    theme.DARK: ("#233b39", "#4c4222", "#70521c", "#92501f", "#ad3f20"),
}
_AMOUNTS = {
    theme.LIGHT: ("#e6effa", "#cde0f6", "#aecdf0", "#8ab7e9", "#659fe0"),
    theme.DARK: ("#202c3d", "#233b58", "#274c76", "#2b5d95", "#2f6db3"),
}
_SWATCH = 22


def shade_colours(measure: DayMeasure) -> tuple[str, ...]:
    """The theme's text is legible on each."""
    return (_AMOUNTS if measure.best is None else _FAULTS)[theme.colours()]


class ShadeKey(QWidget):
    """The shades in a row."""

    def __init__(self, measure: DayMeasure) -> None:
        super().__init__()
        self.measure = measure
        self.setFixedSize(QSize(_SWATCH * SHADES, 14))
        theme.current().changed.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for number, colour in enumerate(shade_colours(self.measure)):
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(QRectF(number * _SWATCH, 0, _SWATCH - 2, self.height()), 3, 3)
