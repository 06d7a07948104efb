"""Demand through the season: for each size and each sector, a bar a day for the most that are on the ground at once."""

from datetime import date
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from gateplanner.model.words import day_text
from gateplanner.season.review import Review
from gateplanner.season.tables import class_name
from gateplanner.ui import theme
from gateplanner.ui.widgets import tooltip

_NAMES_WIDTH = 128
_TALLEST_STRIP = 84
_MOST_STRIPS = 14
_ALIGN = Qt.AlignmentFlag


class _Strip(NamedTuple):
    name: str
    peaks: list[int]
    series: int
    """Its colour's position in the theme."""


def _strips_of(review: Review) -> list[_Strip]:
    strips = [_Strip("All aircraft", [day.peak for day in review.days], 0)]
    for series, by in ((4, "size"), (2, "sector")):
        for summary in getattr(review, f"by_{by}"):
            demands = (getattr(day, f"by_{by}").get(summary.name) for day in review.days)
            name = class_name(summary.name, by)
            speaks_for_itself = by == "sector" and name != "not known"
            title = name.capitalize() if speaks_for_itself else f"{by.capitalize()} {name}"
            strips.append(_Strip(title, [demand.peak if demand else 0 for demand in demands], series))
    return strips[:_MOST_STRIPS]


class DemandStrips(QWidget):
    """Each strip has its own scale, from zero to the figure beside it."""

    day_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._days: tuple[date, ...] = ()
        self._strips: list[_Strip] = []
        self.setAccessibleName("The most aircraft on the ground on each day, by size and by sector")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumWidth(380)
        theme.current().changed.connect(self.update)

    def show_review(self, review: Review | None) -> None:
        self._days = review.season.days if review else ()
        self._strips = _strips_of(review) if review else []
        self.update()

    @property
    def _strip_height(self) -> float:
        return min((self.height() - self.fontMetrics().height() - 4) / max(len(self._strips), 1), _TALLEST_STRIP)

    @property
    def _step(self) -> float:
        return (self.width() - _NAMES_WIDTH) / max(len(self._days), 1)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.colours()
        height = self._strip_height
        step = self._step
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for row, strip in enumerate(self._strips):
                bottom = (row + 1) * height
                most = max(*strip.peaks, 1)
                box = QRectF(0, bottom - height + 6, _NAMES_WIDTH - 6, height - 6)
                name = painter.fontMetrics().elidedText(strip.name, Qt.TextElideMode.ElideRight, _NAMES_WIDTH - 8)
                painter.setPen(QColor(colours.text))
                painter.drawText(box, _ALIGN.AlignLeft | _ALIGN.AlignBottom, name)
                painter.setPen(QColor(colours.muted))
                painter.drawText(box, _ALIGN.AlignRight | _ALIGN.AlignTop, f"{most:,}")
                for number, peak in enumerate(strip.peaks):
                    tall = peak / most * (height - 8)
                    bar = QRectF(_NAMES_WIDTH + number * step, bottom - tall, step * (0.8 if step > 4 else 1), tall)
                    painter.fillRect(bar, theme.translucent(colours.series[strip.series], 255 if peak == most else 150))
                painter.fillRect(QRectF(0, bottom, self.width(), 1), QColor(colours.line))
            self._paint_dates(painter, len(self._strips) * height + painter.fontMetrics().ascent() + 3)

    def _paint_dates(self, painter: QPainter, y: float) -> None:
        """Mondays in a short season and the first of each month in a long one, as far as there is room."""
        free_from = 0.0
        for number, day in enumerate(self._days):
            x = _NAMES_WIDTH + number * self._step
            is_tick = day.day == 1 if len(self._days) > 70 else day.weekday() == 0 or len(self._days) < 8
            text = f"{day.day} {day:%b}"
            end = x + painter.fontMetrics().horizontalAdvance(text)
            if is_tick and x >= free_from and end <= self.width():
                painter.drawText(QPointF(x, y), text)
                free_from = end + 6

    def _number_at(self, point: QPointF) -> int | None:
        number = int((point.x() - _NAMES_WIDTH) // self._step)
        return number if 0 <= number < len(self._days) and point.y() < len(self._strips) * self._strip_height else None

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (number := self._number_at(event.position())) is not None:
            self.day_chosen.emit(self._days[number])

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            lines = []
            if (number := self._number_at(QPointF(event.pos()))) is not None:
                lines = [day_text(self._days[number]), *(f"{one.name}: {one.peaks[number]}" for one in self._strips)]
            QToolTip.showText(event.globalPos(), tooltip("\n".join(lines)), self)
            return True
        return super().event(event)
