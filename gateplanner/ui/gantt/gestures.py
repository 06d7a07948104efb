"""Mouse gestures on the Gantt, each lasting from a button's press to its release."""

from PySide6.QtCore import QPointF, QRectF, Qt

from gateplanner.model.schedule.closure import Closure
from gateplanner.ui.gantt.drag_canvas import DragCanvas
from gateplanner.ui.gantt.frame import AXIS_HEIGHT, Frame

_CLICK_TOLERANCE = 4
"""Pixels that a click may wander."""
_SNAP_MIN = 5
_SCROLL_EDGE = 22


def snapped_time(frame: Frame, point: QPointF) -> int:
    return round(frame.time_at(point.x()) / _SNAP_MIN) * _SNAP_MIN


class Gesture:
    def __init__(self, gantt: DragCanvas, point: QPointF) -> None:
        self.gantt = gantt
        self.began = point
        self.point = point
        self.moved = False

    def follow(self, point: QPointF) -> None:
        self.moved = self.moved or (point - self.began).manhattanLength() > _CLICK_TOLERANCE
        if self.moved:
            before = self.point
            self.point = point
            self.drag(point - before)

    def drag(self, step: QPointF) -> None:
        """The pointer is now at `self.point`."""

    def tick(self) -> None:
        """Called steadily, whether or not the pointer moves."""

    def finish(self) -> None:
        """The button was let go."""


class Pan(Gesture):
    def drag(self, step: QPointF) -> None:
        self.gantt.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        self.gantt.pan(-step.x(), -step.y())

    def finish(self) -> None:
        if not self.moved:
            self.gantt.document.select([])


class SetTimeCursor(Gesture):
    """Moves the time that the map shows, along the axis."""

    def drag(self, step: QPointF) -> None:
        self.finish()

    def finish(self) -> None:
        frame = self.gantt.frame
        self.gantt.state.set_cursor(
            round(frame.time_at(self.point.x())) if self.point.x() > frame.names_width else None
        )


class RubberBand(Gesture):
    """Adds the bars in a rectangle to the selection."""

    def drag(self, step: QPointF) -> None:
        self.gantt.outline = QRectF(self.began, self.point).normalized()

    def finish(self) -> None:
        frame = self.gantt.frame
        area = QRectF(self.began, self.point).normalized().adjusted(0, 0, 1, 1)
        stays = [*frame.stays_in(area, False), *frame.stays_in(area, True)] if self.moved else []
        self.gantt.document.select([*self.gantt.document.selection, *frame.scene.analysis.stays.turn[stays]])


class DrawClosure(Gesture):
    """Draws a closure along one gate's row."""

    def _times(self) -> list[int]:
        return sorted(snapped_time(self.gantt.frame, point) for point in (self.began, self.point))

    def drag(self, step: QPointF) -> None:
        frame = self.gantt.frame
        start, end = self._times()
        if row := frame.row_at(self.began):
            self.gantt.outline = frame.span(start, end, frame.y(row), row.height - 1)
            clock = self.gantt.document.case.clock
            self.gantt.hint_changed.emit(f"Close {clock.hhmm(start)}–{clock.hhmm(end)}")

    def finish(self) -> None:
        document = self.gantt.document
        gate = self.gantt.frame.gate_at(self.began)
        start, end = self._times()
        if gate is not None and start < end:
            closure = Closure(document.case.terminal.names[gate], start, end)
            document.edit(
                f"Close {closure.gate}", case=document.case.with_schedule(closures=(*document.case.closures, closure))
            )
            self.gantt.state.set(closing_gates=False)
        else:
            self.gantt.closure_missed.emit()


class DragBars(Gesture):
    """Drags a bar up or down; its time stays fixed."""

    def __init__(self, gantt: DragCanvas, point: QPointF, stay: int) -> None:
        super().__init__(gantt, point)
        self._stay = stay
        self._started = False

    def drag(self, step: QPointF) -> None:
        if not self._started:
            self._started = True
            self.gantt.start_drag(self._stay)
        self.gantt.set_drop_target(self.gantt.frame.gate_at(self.point))

    def tick(self) -> None:
        """Scroll while the pointer is at the top or bottom edge of the gates, or beyond the Gantt."""
        frame = self.gantt.frame
        y = self.point.y()
        depth = min(y - AXIS_HEIGHT - _SCROLL_EDGE, 0)
        if frame.lane_top - _SCROLL_EDGE < y < frame.lane_top or y > frame.height:
            depth = y - frame.lane_top + _SCROLL_EDGE
        if depth and self.gantt.drag:
            self.gantt.pan(0, max(min(depth * 0.6, 30), -30))
            self.gantt.set_drop_target(self.gantt.frame.gate_at(self.point))

    def finish(self) -> None:
        if self.gantt.drag:
            self.gantt.drop()
        elif not self.moved:
            stays = self.gantt.scene.analysis.stays
            self.gantt.document.select([stays.turn[self._stay]], int(stays.column[self._stay]))
