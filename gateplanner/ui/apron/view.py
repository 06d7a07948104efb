"""The apron's mouse and keyboard handling: pan, zoom, select, drag an aircraft, and pick a point."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QHelpEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip

from gateplanner.model.airport.airport_map import Point
from gateplanner.ui.apron.canvas import ApronCanvas
from gateplanner.ui.gantt.dropping import begin_drag, finish_drag
from gateplanner.ui.gantt.tooltips import gate_facts, stay_problems, turn_facts
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.widgets import tooltip

_REACH_PX = 7
_EDGE_PX = 24
_KEY_PAN_PX = 60
_ZOOM_STEP = 1.25
_PAN_KEYS = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, 1), Qt.Key.Key_Down: (0, -1)}
_ZOOM_KEYS = {Qt.Key.Key_Plus: 1, Qt.Key.Key_Equal: 1, Qt.Key.Key_Minus: -1}


class ApronView(ApronCanvas):
    drop_score_changed = Signal(object)
    """The score that dropping the dragged aircraft would give; None once nothing is dragged."""
    grabbed = Signal()
    play_toggled = Signal()
    edit_requested = Signal()
    menu_requested = Signal(QPoint)
    """Both for the selected turn; the point is on the screen."""

    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__(document, state)
        self._pressed: QPointF | None = None
        self._pressed_stay: int | None = None
        self._has_moved = False
        self._on_pick: Callable[[Point], object] | None = None
        self._edge_timer = QTimer(self, interval=16)
        self._edge_timer.timeout.connect(self._pan_at_edge)
        self.setAccessibleName("Apron")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        document.overlay_changed.connect(self._cancel_if_stale)
        document.case_changed.connect(self.stop_picking)

    def pick(self, prompt: str, on_pick: Callable[[Point], object], anchor: Point | None = None) -> None:
        """The next click is handed over, in metres. The map can be panned and zoomed meanwhile."""
        self._on_pick = on_pick
        self.prompt = f"{prompt} Escape cancels."
        self.anchor = anchor
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setFocus()
        self.update()

    def stop_picking(self) -> None:
        self._on_pick = None
        self.prompt = ""
        self.anchor = None
        self.marked_gates = []
        self.unsetCursor()
        self.update()

    def zoom(self, steps: float, about: QPointF | None = None) -> None:
        self.look(self.camera.zoomed(_ZOOM_STEP**steps, self.camera.rect.center() if about is None else about))

    def stay_at(self, point: QPointF) -> int | None:
        return self.traffic.stay_at(self.camera.metres(point), self.minute, _REACH_PX / self.camera.scale)

    def gate_at(self, point: QPointF) -> int | None:
        return self.apron.gate_at(self.camera.metres(point), _REACH_PX / self.camera.scale)

    def cancel(self) -> None:
        if self.drag:
            self.drop_score_changed.emit(None)
            self.unsetCursor()
        self.drag = None
        self._pressed = None
        self._edge_timer.stop()
        self.update()

    def _cancel_if_stale(self) -> None:
        if self.drag and self.drag.analysis is not self.document.shown:
            self.cancel()

    def _select(self, stay: int) -> None:
        stays = self.traffic.analysis.stays
        turn = int(stays.turn[stay])
        if self.document.preview:
            self.document.select([turn], int(stays.column[stay]))
        else:
            self.document.reveal(turn, int(stays.column[stay]))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.cancel()
        if event.button() == Qt.MouseButton.RightButton:
            return
        self._pressed = event.position()
        self.pointer = event.position()
        self._has_moved = False
        may_grab = event.button() == Qt.MouseButton.LeftButton and not self._on_pick
        self._pressed_stay = self.stay_at(event.position()) if may_grab else None
        if self._pressed_stay is not None:
            self.grabbed.emit()
            self._select(self._pressed_stay)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed is None:
            self.pointer = point
            if self.anchor:
                self.update()
            elif not self._on_pick:
                is_aircraft = self.stay_at(point) is not None
                self.setCursor(Qt.CursorShape.OpenHandCursor if is_aircraft else Qt.CursorShape.ArrowCursor)
            return
        if not self._has_moved and (point - self._pressed).manhattanLength() < QApplication.startDragDistance():
            return
        if not self._has_moved and self._pressed_stay is not None:
            self._start_drag(self._pressed_stay)
        self._has_moved = True
        shift = point - self.pointer
        self.pointer = point
        if self.drag:
            self._follow_pointer()
        elif self._pressed_stay is None:
            self.look(self.camera.panned(shift.x(), shift.y()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag = self.drag
        is_click = self._pressed is not None and not self._has_moved and event.button() == Qt.MouseButton.LeftButton
        self.cancel()
        if drag and (gate := self.gate_at(event.position())) is not None:
            finish_drag(self.document, drag, gate, self, event.globalPosition().toPoint())
        elif is_click and (on_pick := self._on_pick):
            east, north = self.camera.metres(event.position()).round(1).tolist()
            self.stop_picking()
            on_pick((east, north))
        elif is_click and self._pressed_stay is None:
            self.document.select([])

    def _start_drag(self, stay: int) -> None:
        self.drag = begin_drag(self.document, stay, [])
        if self.drag:
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
            self._edge_timer.start()

    def _follow_pointer(self) -> None:
        gate = self.gate_at(self.pointer)
        if self.drag and gate != self.drag.target:
            self.drag.target = gate
            self.drop_score_changed.emit(None if gate is None else self.drag.outcome(gate).score)
        self.update()

    def _pan_at_edge(self) -> None:
        point = np.array([self.pointer.x(), self.pointer.y()])
        inside = np.clip(point, _EDGE_PX, (self.width() - _EDGE_PX, self.height() - _EDGE_PX))
        if (inside != point).any():
            self.look(self.camera.panned(*np.clip((inside - point) / 2, -20, 20).tolist()))
            self._follow_pointer()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (
            not self._on_pick
            and event.button() == Qt.MouseButton.LeftButton
            and self.stay_at(event.position()) is not None
        ):
            self.edit_requested.emit()
        else:
            self.mousePressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if (stay := self.stay_at(QPointF(event.pos()))) is not None:
            self._select(stay)
            self.menu_requested.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(event.angleDelta().y() / 120, event.position())
        if self.drag:
            self._follow_pointer()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key == Qt.Key.Key_Escape:
            if not self.drag and not self._on_pick:
                self.document.select([])
            self.cancel()
            self.stop_picking()
        elif key in _PAN_KEYS:
            self.look(self.camera.panned(*(step * _KEY_PAN_PX for step in _PAN_KEYS[key])))
        elif key in _ZOOM_KEYS:
            self.zoom(_ZOOM_KEYS[key])
        elif key == Qt.Key.Key_Home:
            self.fit()
        elif key == Qt.Key.Key_Space and not self.drag:
            self.play_toggled.emit()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.cancel()
        super().focusOutEvent(event)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = "" if self.drag else self.facts_at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().event(event)

    def facts_at(self, point: QPointF) -> str:
        analysis = self.traffic.analysis
        if (stay := self.stay_at(point)) is not None:
            heading = f"{analysis.stays.label(stay)} at {analysis.case.terminal.names[analysis.gates[stay]]}"
            problems = (f"⚠ {text}" for text in stay_problems(analysis, stay))
            return "\n".join([heading, *turn_facts(analysis.case, int(analysis.stays.turn[stay])), *problems])
        gate = self.gate_at(point)
        return "" if gate is None else "\n".join(gate_facts(analysis, gate))
