"""The Gantt's mouse and keyboard handling."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QToolTip

from gateplanner.model.plan import UNGATED
from gateplanner.ui.gantt import gestures
from gateplanner.ui.gantt.drag_canvas import DragCanvas
from gateplanner.ui.gantt.frame import AXIS_HEIGHT
from gateplanner.ui.gantt.keys import ARROWS, next_stay
from gateplanner.ui.gantt.tooltips import tooltip_at
from gateplanner.ui.gantt.tow_drag import DragTow, tow_at
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.widgets import tooltip

_MODIFIER = Qt.KeyboardModifier
_EXTEND_SELECTION = _MODIFIER.ControlModifier | _MODIFIER.ShiftModifier
_DRAG_KEYS = (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter)
_SHARPEST_PINCH = 0.1


class Gantt(DragCanvas):
    escaped = Signal()
    """Escape was pressed while something was being looked for."""
    menu_requested = Signal(QPointF)
    edit_requested = Signal(QPointF)
    """Both with a point in the viewport."""

    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__(document, state)
        self._gesture: gestures.Gesture | None = None
        self.setAccessibleName("Gate Gantt")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.viewport().setMouseTracking(True)
        document.overlay_changed.connect(self._cancel_if_stale)
        document.selection_changed.connect(self._describe)

    def cancel(self) -> None:
        """End the drag and the mouse gesture, if any."""
        self._gesture = None
        super().cancel()

    def _cancel_if_stale(self) -> None:
        drags_an_old_plan = self.drag and self.drag.analysis is not self.document.shown
        only_holds_a_bar = isinstance(self._gesture, gestures.DragBars) and not self.drag
        if drags_an_old_plan or only_holds_a_bar:
            self.cancel()

    def _tick(self) -> None:
        if self._gesture:
            self._gesture.tick()
        super()._tick()

    def _describe(self) -> None:
        """Describe the selected turn for screen readers."""
        stay = self.document.focus_stay
        case = self.document.case
        where = "" if stay is None else case.terminal.name_of(self.document.analysis.gates[stay]) or "no gate"
        self.setAccessibleDescription(where and f"{case.turns[self.document.selection[-1]].label} at {where}")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.cancel()
        if event.button() == Qt.MouseButton.MiddleButton:
            self._gesture = gestures.Pan(self, event.position())
        elif event.button() == Qt.MouseButton.LeftButton:
            self._gesture = self._gesture_at(event.position(), event.modifiers())

    def _gesture_at(self, point: QPointF, modifiers: Qt.KeyboardModifier) -> gestures.Gesture | None:
        frame = self.frame
        document = self.document
        row = frame.row_at(point)
        stay = frame.stay_at(point)
        if point.y() < AXIS_HEIGHT:
            return gestures.SetTimeCursor(self, point)
        if row and row.gate is None:
            self.state.set(folded_piers=self.state.folded_piers ^ {row.pier})
            return None
        if row and point.x() < frame.names_width:
            on_gate = frame.scene.analysis.stays.turn[frame.scene.analysis.gates == row.gate]
            document.select([*(document.selection if modifiers & _EXTEND_SELECTION else ()), *on_gate])
            return None
        if row and (self.state.closing_gates or modifiers & _MODIFIER.AltModifier):
            return gestures.DrawClosure(self, point)
        if stay is None:
            return gestures.RubberBand(self, point) if modifiers & _EXTEND_SELECTION else gestures.Pan(self, point)
        turn = int(frame.scene.analysis.stays.turn[stay])
        column = int(frame.scene.analysis.stays.column[stay])
        others = [other for other in document.selection if other != turn]
        if modifiers & _EXTEND_SELECTION:
            document.select(others if turn in document.selection else [*others, turn], column)
            return None
        document.select([*others, turn] if turn in document.selection else [turn], column)
        side = tow_at(self, stay, point)
        return DragTow(self, point, stay, side) if side else gestures.DragBars(self, point, stay)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._gesture:
            self._gesture.follow(event.position())
            self.viewport().update()
        elif not self.drag:
            self.viewport().setCursor(self._cursor_at(event.position()))

    def _cursor_at(self, point: QPointF) -> Qt.CursorShape:
        if self.state.closing_gates:
            return Qt.CursorShape.CrossCursor
        if (stay := self.frame.stay_at(point)) is None:
            return Qt.CursorShape.ArrowCursor
        return Qt.CursorShape.SizeHorCursor if tow_at(self, stay, point) else Qt.CursorShape.OpenHandCursor

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if gesture := self._gesture:
            gesture.follow(event.position())
            self._gesture = None
            gesture.finish()
            self.cancel()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if event.button() == Qt.MouseButton.LeftButton and (
            self.frame.stay_at(point) is not None or self.frame.closure_at(point)
        ):
            self.edit_requested.emit(point)
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        stay = self.document.focus_stay
        point = QPointF(event.pos())
        if event.reason() == QContextMenuEvent.Reason.Keyboard and stay is not None and not self.document.preview:
            self.show_stay(stay)
            point = self.frame.bar(stay).center()
        self.cancel()
        self.menu_requested.emit(point)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turned = event.angleDelta()
        point = event.position()
        modifiers = event.modifiers()
        step = QPoint(event.pixelDelta()) if not event.pixelDelta().isNull() else turned * self.scene.lane_height / 40
        if modifiers & _MODIFIER.ControlModifier or (point.y() < AXIS_HEIGHT and turned.y()):
            self.zoom(1.25 ** (turned.y() / 120), point.x())
        elif modifiers & _MODIFIER.ShiftModifier:
            self.pan(-step.x() - step.y(), 0)
        elif point.y() > self.frame.lane_top and not step.x():
            self.scroll_lane(-step.y() / 3)
        else:
            self.pan(-step.x(), -step.y())
        if self._gesture and self.drag:
            self.set_drop_target(self.frame.gate_at(point))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        document = self.document
        if key == Qt.Key.Key_Escape:
            if self.drag or self._gesture:
                self.cancel()
            elif self.state.closing_gates:
                self.state.set(closing_gates=False)
            elif document.preview:
                document.set_preview(None)
            elif self.state.found is not None:
                self.escaped.emit()
            else:
                document.select([])
        elif self.drag:
            self._drag_key(key)
        elif key in _DRAG_KEYS and document.focus_stay is not None:
            self.show_part(document.selection[-1], document.column)
            self.start_drag(document.focus_stay)
        elif key in ARROWS and not document.preview:
            stays = document.analysis.stays
            if (stay := next_stay(self.frame, document.focus_stay, *ARROWS[key])) is not None:
                kept = (
                    [turn for turn in document.selection if turn != stays.turn[stay]]
                    if event.modifiers() & _EXTEND_SELECTION
                    else []
                )
                document.select([*kept, stays.turn[stay]], int(stays.column[stay]))
                self.show_stay(stay)
        else:
            super().keyPressEvent(event)

    def _drag_key(self, key: Qt.Key) -> None:
        assert self.drag
        order = self.drag.order
        far = len(self.drag.order)
        steps = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -10, Qt.Key.Key_PageDown: 10}
        steps |= {Qt.Key.Key_Home: -far, Qt.Key.Key_End: far}
        if key in _DRAG_KEYS:
            self.drop()
        elif key in steps:
            row = order.index(self.drag.source if self.drag.target is None else self.drag.target)
            gate = order[min(max(row + steps[key], 0), far - 1)]
            if gate != UNGATED:
                self.show_gate(gate)
            self.set_drop_target(gate)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.cancel()
        super().focusOutEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = "" if self.drag else tooltip_at(self.frame, self.document, QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(text), self.viewport())
            return True
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self.zoom(max(1 + event.value(), _SHARPEST_PINCH), event.position().x())
            return True
        return super().viewportEvent(event)
