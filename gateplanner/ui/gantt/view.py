"""The Gantt as a planner handles it."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QHelpEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip

from gateplanner.model.plan import UNGATED
from gateplanner.ui.document import Document
from gateplanner.ui.gantt import gestures
from gateplanner.ui.gantt.canvas import Canvas
from gateplanner.ui.gantt.dropping import pick_up, put_down
from gateplanner.ui.gantt.frame import AXIS_HEIGHT
from gateplanner.ui.gantt.keys import ARROWS, next_stay
from gateplanner.ui.gantt.tips import tip_at
from gateplanner.ui.view_state import ViewState
from gateplanner.ui.widgets import tooltip

_MODIFIER = Qt.KeyboardModifier
_ADDS = _MODIFIER.ControlModifier | _MODIFIER.ShiftModifier
_TAKE_KEYS = (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Gantt(Canvas):
    foreseen = Signal(object)
    """The score that dropping the carried bars would give; None once nothing is carried."""
    hinted = Signal(str)
    escaped = Signal()
    """Escape was pressed while something was being looked for."""
    menu_requested = Signal(QPointF)
    edit_requested = Signal(QPointF)
    """Both with a point in the viewport."""

    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__(document, state)
        self._gesture: gestures.Gesture | None = None
        self._ticker = QTimer(self, interval=16)
        self._ticker.timeout.connect(self._tick)
        self.setAccessibleName("Gate Gantt")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.viewport().setMouseTracking(True)
        document.overlay_changed.connect(self._drop_if_stale)
        document.selection_changed.connect(self._describe)

    def lift(self, stay: int) -> None:
        self.carry = pick_up(self.document, stay, self.scene.gate_order)
        if self.carry:
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.hinted.emit("Choose a row by mouse or ↑ ↓; let go or press Enter to drop; Escape cancels.")
            self._ticker.start()
            self.repaint_all()

    def aim(self, gate: int | None) -> None:
        if self.carry and gate != self.carry.target:
            self.carry.target = gate
            self.foreseen.emit(None if gate is None else self.carry.outcome(gate).score)
            self.viewport().update()

    def drop(self) -> None:
        carry = self.carry
        self.cancel()
        if carry and carry.target is not None and (slot := self.frame.slot(carry.stay, carry.target)):
            put_down(self.document, carry, carry.target, self, self.viewport().mapToGlobal(slot.bottomLeft().toPoint()))

    def cancel(self) -> None:
        if self.carry:
            self.foreseen.emit(None)
            self.repaint_all()
        self.carry = self.outline = self._gesture = None
        self._ticker.stop()
        self.hinted.emit("")
        self.viewport().unsetCursor()
        self.viewport().update()

    def _drop_if_stale(self) -> None:
        if self.carry and self.carry.analysis is not self.document.shown:
            self.cancel()
        elif isinstance(self._gesture, gestures.Move) and not self.carry:
            self._gesture = None

    def _tick(self) -> None:
        if self._gesture:
            self._gesture.tick()
        if carry := self.carry:
            gates = (*(row.gate for row in self.frame.rows if row.gate is not None), UNGATED)
            if unknown := [gate for gate in gates if not carry.known(gate)][:3]:
                for gate in unknown:
                    carry.verdict(gate)
                self.repaint_all()

    def _describe(self) -> None:
        """For screen readers."""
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
            return gestures.Scrub(self, point)
        if row and row.gate is None:
            self.state.set(folded_piers=self.state.folded_piers ^ {row.pier})
            return None
        if row and point.x() < frame.names_width:
            on_gate = frame.scene.analysis.stays.turn[frame.scene.analysis.gates == row.gate]
            document.select([*(document.selection if modifiers & _ADDS else ()), *on_gate])
            return None
        if row and (self.state.closing_gates or modifiers & _MODIFIER.AltModifier):
            return gestures.Close(self, point)
        if stay is None:
            return gestures.Band(self, point) if modifiers & _ADDS else gestures.Pan(self, point)
        turn = int(frame.scene.analysis.stays.turn[stay])
        column = int(frame.scene.analysis.stays.column[stay])
        others = [other for other in document.selection if other != turn]
        if modifiers & _ADDS:
            document.select(others if turn in document.selection else [*others, turn], column)
            return None
        document.select([*others, turn] if turn in document.selection else [turn], column)
        return gestures.Move(self, point, stay)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._gesture:
            self._gesture.follow(event.position())
            self.viewport().update()
        elif not self.carry:
            shape = (
                Qt.CursorShape.ArrowCursor
                if self.frame.stay_at(event.position()) is None
                else Qt.CursorShape.OpenHandCursor
            )
            self.viewport().setCursor(Qt.CursorShape.CrossCursor if self.state.closing_gates else shape)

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
        if self._gesture and self.carry:
            self.aim(self.frame.gate_at(point))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        document = self.document
        if key == Qt.Key.Key_Escape:
            if self.carry or self._gesture:
                self.cancel()
            elif self.state.closing_gates:
                self.state.set(closing_gates=False)
            elif document.preview:
                document.set_preview(None)
            elif self.state.found is not None:
                self.escaped.emit()
            else:
                document.select([])
        elif self.carry:
            self._carry_key(key)
        elif key in _TAKE_KEYS and document.focus_stay is not None:
            self.show_stay(document.focus_stay)
            self.lift(document.focus_stay)
        elif key in ARROWS and not document.preview:
            stays = document.analysis.stays
            if (stay := next_stay(self.frame, document.focus_stay, *ARROWS[key])) is not None:
                kept = (
                    [turn for turn in document.selection if turn != stays.turn[stay]]
                    if event.modifiers() & _ADDS
                    else []
                )
                document.select([*kept, stays.turn[stay]], int(stays.column[stay]))
                self.show_stay(stay)
        else:
            super().keyPressEvent(event)

    def _carry_key(self, key: Qt.Key) -> None:
        assert self.carry
        order = self.carry.order
        far = len(self.carry.order)
        steps = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1, Qt.Key.Key_PageUp: -10, Qt.Key.Key_PageDown: 10}
        steps |= {Qt.Key.Key_Home: -far, Qt.Key.Key_End: far}
        if key in _TAKE_KEYS:
            self.drop()
        elif key in steps:
            row = order.index(self.carry.source if self.carry.target is None else self.carry.target)
            gate = order[min(max(row + steps[key], 0), far - 1)]
            if gate != UNGATED:
                self.show_gate(gate)
            self.aim(gate)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.cancel()
        super().focusOutEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = "" if self.carry else tip_at(self.frame, self.document, QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(text), self.viewport())
            return True
        return super().viewportEvent(event)
