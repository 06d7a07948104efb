"""View options, such as colouring and folded piers. None is undone or saved with the project."""

from typing import Any

from PySide6.QtCore import QObject, Signal

COLOURINGS = {"plain": "No colour", "airline": "Airline", "size": "Size", "risk": "Risk", "changed": "Changed"}


class ViewState(QObject):
    changed = Signal()
    cursor_moved = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.colouring = "plain"
        self.hidden_piers: frozenset[str] = frozenset()
        self.folded_piers: frozenset[str] = frozenset()
        self.found: frozenset[int] | None = None
        """The turns that match the Find box; None while it is empty."""
        self.found_gates: frozenset[int] = frozenset()
        self.closing_gates = False
        """Whether dragging along a row draws a closure."""
        self.cursor: int | None = None
        """The time that the map shows."""

    def set(self, **values: Any) -> None:
        if any(getattr(self, name) != value for name, value in values.items()):
            for name, value in values.items():
                setattr(self, name, value)
            self.changed.emit()

    def set_cursor(self, minutes: int | None) -> None:
        if minutes != self.cursor:
            self.cursor = minutes
            self.cursor_moved.emit()
