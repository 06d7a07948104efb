"""The text box of a cell that is being typed in."""

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate, QWidget

from gateplanner.ui.widgets import Index

STEPS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Tab: (0, 1),
    Qt.Key.Key_Backtab: (0, -1),
    Qt.Key.Key_Down: (1, 0),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Return: (0, 0),
    Qt.Key.Key_Enter: (0, 0),
}
"""The keys that end the typing, and by how many rows and columns each moves on."""


class CellEditor(QStyledItemDelegate):
    ended = Signal(QLineEdit, int, int)
    """The text box, and the step of the key that was pressed in it."""

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Qt calls this at every refresh of the table, which must neither undo the typing nor add to the old text."""
        if isinstance(editor, QLineEdit) and not editor.isModified():
            super().setEditorData(editor, index)
            editor.selectAll()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in STEPS:
            self.ended.emit(editor, *STEPS[event.key()])
            return True
        return super().eventFilter(editor, event)
