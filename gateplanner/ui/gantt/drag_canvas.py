"""A canvas whose bars can be dragged to another gate. The mouse gestures and the keys both drive it."""

from PySide6.QtCore import Qt, QTimer, Signal

from gateplanner.model.plan import UNGATED
from gateplanner.ui.gantt.canvas import Canvas
from gateplanner.ui.gantt.dropping import begin_drag, finish_drag
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState

_VERDICTS_PER_TICK = 3


class DragCanvas(Canvas):
    drop_score_changed = Signal(object)
    """The score that dropping the dragged bars would give; None once nothing is dragged."""
    hint_changed = Signal(str)

    def __init__(self, document: Document, state: ViewState) -> None:
        super().__init__(document, state)
        self._drag_timer = QTimer(self, interval=16)
        self._drag_timer.timeout.connect(self._tick)

    def start_drag(self, stay: int) -> None:
        self.drag = begin_drag(self.document, stay, self.scene.gate_order)
        if self.drag:
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.hint_changed.emit("Choose a row by mouse or ↑ ↓; let go or press Enter to drop; Escape cancels.")
            self._drag_timer.start()
            self.show_new_drag()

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
        if self.drag:
            self.drop_score_changed.emit(None)
            self.repaint_all()
        self.drag = None
        self.outline = None
        self._drag_timer.stop()
        self.hint_changed.emit("")
        self.viewport().unsetCursor()
        self.viewport().update()

    def _tick(self) -> None:
        """Work out a few more verdicts. When several bars are dragged, each takes a whole scoring."""
        drag = self.drag
        if drag is None:
            return
        gates = (*(row.gate for row in self.frame.rows if row.gate is not None), UNGATED)
        pending = [gate for gate in gates if not drag.has_verdict(gate)]
        for gate in pending[:_VERDICTS_PER_TICK]:
            drag.verdict(gate)
        if pending:
            self.repaint_all()
