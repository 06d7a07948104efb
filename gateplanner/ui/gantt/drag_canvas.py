"""A canvas whose bars can be dragged to another gate. The mouse gestures and the keys both drive it."""

import time

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QPainter

from gateplanner.ui.gantt.bars import paint_selection
from gateplanner.ui.gantt.canvas import Canvas
from gateplanner.ui.gantt.drag import Drag
from gateplanner.ui.gantt.drag_painting import paint_dimming, paint_dragged, paint_row_verdict
from gateplanner.ui.gantt.dropping import begin_drag, finish_drag
from gateplanner.ui.gantt.frame import Frame
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState

_FIRST_SLICE_S = 0.008
_SLICE_S = 0.003
"""Verdicts are worked out for so long when a bar is picked up, and at each tick."""


class DragCanvas(Canvas):
    drop_score_changed = Signal(object)
    """The score that dropping the dragged bars would give; None once nothing is dragged."""
    hint_changed = Signal(str)
    closure_missed = Signal()
    """A closure was to be drawn, and the pointer did not go along the row."""

    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__(document, state)
        self.drag: Drag | None = None
        self._judged: set[int] = set()
        """The gates whose verdicts are part of the cached picture."""
        self._drag_timer = QTimer(self, interval=16)
        self._drag_timer.timeout.connect(self._tick)

    def start_drag(self, stay: int) -> None:
        """The drag goes on top of the cached picture, which spares painting the bars again."""
        drag = begin_drag(self.document, stay, self.scene.gate_order)
        if drag is None:
            return
        with self._painter_on(self._current_picture(), self.frame) as painter:
            paint_dimming(painter, self.frame, drag)
        self.drag = drag
        self._judged = set()
        self._add_verdicts(_FIRST_SLICE_S)
        self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        self.hint_changed.emit("Choose a row by mouse or ↑ ↓; let go or press Enter to drop; Escape cancels.")
        self._drag_timer.start()

    def set_drop_target(self, gate: int | None) -> None:
        if self.drag and gate != self.drag.target:
            self.drag.target = gate
            self.drop_score_changed.emit(None if gate is None else self.drag.outcome(gate).score)
            self.viewport().update()

    def drop(self) -> None:
        drag = self.drag
        self.cancel()
        if drag and drag.target is not None and (slot := self.frame.slot(drag.stay, drag.target)):
            finish_drag(
                self.document, drag, drag.target, self, self.viewport().mapToGlobal(slot.bottomLeft().toPoint())
            )

    def cancel(self) -> None:
        if self.drag or self.outline:
            self.drop_score_changed.emit(None)
        if self.drag:
            self.repaint_all()
        self.drag = None
        self.outline = None
        self._drag_timer.stop()
        self.hint_changed.emit("")
        self.viewport().unsetCursor()
        self.viewport().update()

    def _tick(self) -> None:
        self._add_verdicts(_SLICE_S)

    def _add_verdicts(self, seconds: float) -> None:
        """To the rows in view that have none yet, from the top."""
        frame = self.frame
        pending = [gate for gate in frame.gates if gate not in self._judged]
        if not (self.drag and pending):
            return
        with self._painter_on(self._current_picture(), frame) as painter:
            until = time.perf_counter() + seconds
            for gate in pending:
                paint_row_verdict(painter, frame, self.drag, gate)
                self._judged.add(gate)
                if time.perf_counter() > until:
                    break
        self.viewport().update()

    def _paint_over_bars(self, painter: QPainter, frame: Frame) -> None:
        if self.drag:
            paint_dimming(painter, frame, self.drag)
            for gate in self._judged.intersection(frame.gates):
                paint_row_verdict(painter, frame, self.drag, gate)

    def _paint_over_picture(self, painter: QPainter, frame: Frame) -> None:
        if self.drag:
            paint_selection(painter, frame, self.document)
            paint_dragged(painter, frame, self.drag, self.font())
        else:
            super()._paint_over_picture(painter, frame)
