"""The season as pages of a wall calendar, each day coloured by one figure."""

import math
from datetime import date, timedelta

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from gateplanner.model.words import day_text
from gateplanner.season.measures import UNGATED_TURNS, DayMeasure, months_of, place_in_month
from gateplanner.season.review import DESIGN_DAY, Review
from gateplanner.ui import theme
from gateplanner.ui.season.day_words import DESIGN_SIGN, PEAK_SIGN, day_lines
from gateplanner.ui.season.shades import shade_colours
from gateplanner.ui.widgets import tooltip

_ALIGN = Qt.AlignmentFlag
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Up: -7, Qt.Key.Key_Down: 7}
_STEPS |= {Qt.Key.Key_PageUp: -28, Qt.Key.Key_PageDown: 28, Qt.Key.Key_Home: -1_000, Qt.Key.Key_End: 1_000}
_OPEN_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
_MONTH_GAP = 14
_WIDEST_CELL = 84
_TALLEST_CELL = 62
_CELL_SHAPE = 1.15
"""The months are laid out for the largest cells that are this much wider than tall."""
_TALLEST_SHAPE = 1.4
_TWO_LINES_FROM = 27
"""In a cell that is lower, the figure takes the place of the date."""


class Calendar(QWidget):
    day_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.days: tuple[date, ...] = ()
        self.review: Review | None = None
        self.measure: DayMeasure = UNGATED_TURNS
        self.current: date | None = None
        self._hovered: date | None = None
        self.setAccessibleName("Calendar of the season")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(520, 260)
        theme.current().changed.connect(self.update)

    def show_season(self, days: tuple[date, ...], review: Review | None, measure: DayMeasure) -> None:
        self.days = days
        self.review = review
        self.measure = measure
        self.update()

    def set_current(self, day: date) -> None:
        self.current = day
        self.setAccessibleDescription(self.description(day).replace("\n", ". "))
        self.update()

    def description(self, day: date) -> str:
        return "\n".join(day_lines(self.review, day) if self.review else [day_text(day)])

    def cells(self) -> dict[date, QRectF]:
        corners, width, height = self._layout()
        cells = {}
        for day in self.days:
            row, column = place_in_month(day)
            corner = corners[day.replace(day=1)]
            cells[day] = QRectF(corner.x() + column * width, corner.y() + row * height, width - 2, height - 2)
        return cells

    def _layout(self) -> tuple[dict[date, QPointF], int, int]:
        """The corner of each month's first cell, and the size of a cell."""
        months = months_of(self.days)
        head = 2 * self.fontMetrics().height() + 6

        def cell_size(across: int) -> tuple[int, int]:
            width = (self.width() - 4 - (across - 1) * _MONTH_GAP) // (7 * across)
            height = (self.height() // math.ceil(len(months) / across) - head - 4) // 6
            return min(width, _WIDEST_CELL), min(height, _TALLEST_CELL, round(width * _TALLEST_SHAPE))

        def room(across: int) -> float:
            width, height = cell_size(across)
            return min(width, height * _CELL_SHAPE)

        if not months:
            return {}, 0, 0
        across = max(range(len(months), 0, -1), key=room)
        width, height = cell_size(across)
        corners = {}
        for number, month in enumerate(months):
            row, column = divmod(number, across)
            corners[month] = QPointF(2 + column * (7 * width + _MONTH_GAP), row * (6 * height + head + 4) + head)
        return corners, width, height

    def _font(self, scale: float, *, bold: bool = False) -> QFont:
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * scale)
        font.setBold(bold)
        return font

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_months(painter)
            review = self.review
            ends = self.measure.ends(review.days_measured(self.measure)) if review else (0.0, 0.0)
            cells = self.cells()
            for number, (day, cell) in enumerate(cells.items()):
                value = review.measured(self.measure, review.days[number]) if review else None
                self._paint_day(painter, cell, day, value, ends)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for ringed, colour in ((self._hovered, theme.colours().muted), (self.current, theme.colours().accent)):
                if ringed in cells:
                    painter.setPen(QPen(QColor(colour), 2))
                    painter.drawRoundedRect(cells[ringed], 4, 4)

    def _paint_months(self, painter: QPainter) -> None:
        corners, width, height = self._layout()
        line = self.fontMetrics().height()
        for month, corner in corners.items():
            painter.setPen(QColor(theme.colours().text))
            painter.setFont(self._font(1, bold=True))
            painter.drawText(QRectF(corner.x(), corner.y() - 2 * line - 3, 7 * width, line), f"{month:%B %Y}")
            painter.setPen(QColor(theme.colours().muted))
            painter.setFont(self._font(0.8))
            for column, name in enumerate(("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su")):
                box = QRectF(corner.x() + column * width, corner.y() - line - 1, width - 2, line)
                painter.drawText(box, _ALIGN.AlignCenter, name)
            painter.setPen(theme.translucent(theme.colours().muted, 110))
            for day in (month + timedelta(number) for number in range(31)):
                if day.month == month.month and not self.days[0] <= day <= self.days[-1]:
                    row, column = place_in_month(day)
                    box = QRectF(corner.x() + column * width + 3, corner.y() + row * height, width, height)
                    painter.drawText(box, str(day.day))

    def _paint_day(
        self, painter: QPainter, cell: QRectF, day: date, value: float | None, ends: tuple[float, float]
    ) -> None:
        colours = theme.colours()
        review = self.review
        painter.setPen(QPen(QColor(colours.line), 1) if value is None else QPen(Qt.PenStyle.NoPen))
        fill = colours.surface if value is None else shade_colours(self.measure)[self.measure.shade(value, ends)]
        painter.setBrush(QColor(fill))
        painter.drawRoundedRect(cell, 4, 4)

        marks = review.marks(day) if review else []
        is_broken = bool(review and review.days[(day - self.days[0]).days].violations)
        signs = "!" * is_broken + DESIGN_SIGN * (DESIGN_DAY in marks) + PEAK_SIGN * bool({*marks} - {DESIGN_DAY})
        figure = "" if value is None or value == self.measure.best == 0 else self.measure.text(value)
        has_two_lines = cell.height() >= _TWO_LINES_FROM
        inner = cell.adjusted(3, 0, -2, 0)
        is_large = cell.height() >= 1.6 * _TWO_LINES_FROM
        painter.setPen(QColor(colours.text) if value is not None else QColor(colours.muted))
        painter.setFont(self._font(0.9 if is_large else 0.72))
        if has_two_lines or not figure:
            painter.drawText(inner, _ALIGN.AlignLeft | _ALIGN.AlignTop, str(day.day))
        painter.setFont(self._font(0.9 if is_large else 0.72, bold=True))
        painter.drawText(inner, _ALIGN.AlignRight | _ALIGN.AlignTop, signs)
        painter.setFont(self._font(1.2 if is_large else 0.9, bold=True))
        if (overflow := painter.fontMetrics().horizontalAdvance(figure) / max(cell.width() - 3, 1)) > 1:
            painter.setFont(self._font((1.2 if is_large else 0.9) / overflow, bold=True))
        painter.drawText(cell.adjusted(0, cell.height() * 0.3, 0, 0), _ALIGN.AlignCenter, figure)
        if marks:
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(QPen(QColor(colours.text), 1.5))
            painter.drawRoundedRect(cell, 4, 4)

    def _day_at(self, point: QPointF) -> date | None:
        return next((day for day, cell in self.cells().items() if cell.adjusted(-1, -1, 1, 1).contains(point)), None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hover(self._day_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def _hover(self, day: date | None) -> None:
        if day != self._hovered:
            self._hovered = day
            self.setCursor(Qt.CursorShape.PointingHandCursor if day else Qt.CursorShape.ArrowCursor)
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (day := self._day_at(event.position())):
            self.day_chosen.emit(day)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if self.current and key in _STEPS:
            self.set_current(min(max(self.current + timedelta(_STEPS[key]), self.days[0]), self.days[-1]))
        elif self.current and key in _OPEN_KEYS:
            self.day_chosen.emit(self.current)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            day = self._day_at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(self.description(day) if day else ""), self)
            return True
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and event.key() in _STEPS:
            event.accept()  # the Gantt's commands have some of these keys
            return True
        return super().event(event)
