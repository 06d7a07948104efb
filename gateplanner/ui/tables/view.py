"""The grid of a table page, with a spreadsheet's keys."""

from PySide6.QtCore import QEvent, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QTableView

from gateplanner.model.errors import InputError
from gateplanner.model.words import counted
from gateplanner.ui.tables.cells import from_clipboard_text, to_clipboard_text
from gateplanner.ui.tables.editor import CellEditor
from gateplanner.ui.tables.model import SpecModel
from gateplanner.ui.widgets import style_table

_KEY = QKeySequence.StandardKey
_CLEARING_KEYS = (Qt.Key.Key_Delete, Qt.Key.Key_Backspace)


class CellView(QTableView):
    """Positions count the rows as they are shown; `SpecModel.rows` turns them into the spec's."""

    paste_requested = Signal()
    clear_requested = Signal()
    focused = Signal()

    def __init__(self, model: SpecModel, name: str) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        style_table(self, name)
        self.setShowGrid(True)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.horizontalHeader().setStretchLastSection(False)
        self.setSortingEnabled(True)
        self._is_refused = False
        self._current_before_reset: tuple[int, int] | None = None
        editor = CellEditor(self)
        editor.ended.connect(self._end_typing)
        self.setItemDelegate(editor)
        model.modelAboutToBeReset.connect(self._remember_current)
        model.modelReset.connect(self._restore_current)

    @property
    def selected_positions(self) -> list[int]:
        """Of the rows with a selected cell, in the order of their selection."""
        return list(dict.fromkeys(position for rows, _ in self._spans() for position in rows))

    def _spans(self) -> list[tuple[range, range]]:
        selection = self.selectionModel().selection()
        spans = (selection.at(number) for number in range(selection.count()))
        return [(range(span.top(), span.bottom() + 1), range(span.left(), span.right() + 1)) for span in spans]

    def _selected_cells(self) -> set[tuple[int, int]]:
        return {(position, number) for rows, columns in self._spans() for position in rows for number in columns}

    def copy(self, *, headings: bool = False) -> None:
        model = self._model
        cells = self._selected_cells()
        numbers = sorted({number for _, number in cells})
        rows = [[model.columns[number].title for number in numbers]] if headings else []
        for position in sorted(self.selected_positions):
            rows.append([model.value(position, number) if (position, number) in cells else "" for number in numbers])
        if cells:
            QApplication.clipboard().setText(to_clipboard_text(rows))

    def filled_with(self, text: str) -> dict[tuple[int, int], str]:
        """One text for each selected cell; of whole rows, only for those in the current column."""
        cells = self._selected_cells()
        if len({number for _, number in cells}) == self._model.columnCount():
            current = max(self.currentIndex().column(), 0)
            cells = {(position, current) for position, _ in cells}
        return {(self._model.rows[position], number): text for position, number in sorted(cells)}

    def pasted_cells(self) -> dict[tuple[int, int], str]:
        """Where the clipboard's cells go: from the first selected cell on, or one row into each selected row."""
        model = self._model
        block = from_clipboard_text(QApplication.clipboard().text())
        positions = sorted(self.selected_positions)
        if not block or not positions:
            raise InputError("There is nothing to paste. Copy some cells, and select the first that they go to.")
        if len(block) == 1 and len(block[0]) == 1:
            return self.filled_with(block[0][0])
        left = min(columns.start for _, columns in self._spans())
        titles = [column.title for column in model.columns[left:]]
        if len(block) > 1 and block[0] == titles[: len(block[0])]:
            del block[0]
        if len(block) == 1:
            block *= len(positions)
        if len(block) != len(positions):
            positions = list(range(positions[0], min(positions[0] + len(block), len(model.rows))))
        width = max(map(len, block))
        if len(block) > len(positions) or width > len(titles):
            raise InputError(
                f"The clipboard has {counted(len(block), 'row')} and {counted(width, 'column')}, which do not fit "
                "from this cell on. Select an earlier cell, or add rows first."
            )
        return {
            (model.rows[position], number): text
            for position, texts in zip(positions, block, strict=True)
            for number, text in enumerate(texts, left)
        }

    def select_if_outside(self, position: int, number: int) -> None:
        index = self._model.index(position, number)
        flag = QItemSelectionModel.SelectionFlag
        inside = self.selectionModel().isSelected(index)
        self.selectionModel().setCurrentIndex(index, flag.NoUpdate if inside else flag.ClearAndSelect)

    def go_to(self, row: int, number: int) -> None:
        """Select a cell of one of the spec's rows, and bring it into sight."""
        self.setCurrentIndex(self._model.index(self._model.rows.index(row), number))
        self.show_current()

    def show_current(self) -> None:
        self.updateGeometries()  # the scroll bar may still have the range of the rows that were shown before
        self.scrollTo(self.currentIndex())

    def mark_refused(self) -> None:
        """What was just typed could not be written."""
        self._is_refused = True

    def _end_typing(self, editor: QLineEdit, down: int, right: int) -> None:
        """The text is written before the next key is read. If it is refused, it stays in its cell to be corrected."""
        text = editor.text()
        self._is_refused = False
        self.commitData(editor)
        self.closeEditor(editor, CellEditor.EndEditHint.NoHint)
        QApplication.sendPostedEvents(None, QEvent.Type.MetaCall)
        if self._is_refused:
            self._reopen_with(text)
        elif down or right:
            self._step(down, right)
        self.show_current()

    def _reopen_with(self, text: str) -> None:
        self.edit(self.currentIndex())
        if isinstance(editor := self.indexWidget(self.currentIndex()), QLineEdit):
            editor.setText(text)
            editor.setModified(True)
            editor.selectAll()

    def _step(self, down: int, right: int) -> bool:
        """False at the table's edge."""
        current = self.currentIndex()
        target = current.sibling(current.row() + down, current.column() + right)
        if target.isValid():
            self.selectionModel().setCurrentIndex(target, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        return target.isValid()

    def _remember_current(self) -> None:
        current = self.currentIndex()
        self._current_before_reset = None
        if current.isValid() and self._model.rows[current.row()] in self._model.edited_rows:
            self._current_before_reset = (self._model.rows[current.row()], current.column())

    def _restore_current(self) -> None:
        """The cursor follows a row that an edit has sorted to another place."""
        if self._current_before_reset:
            row, number = self._current_before_reset
            if row in self._model.edited_rows:
                flag = QItemSelectionModel.SelectionFlag.NoUpdate
                self.selectionModel().setCurrentIndex(self._model.index(self._model.rows.index(row), number), flag)

    def focusNextPrevChild(self, forwards: bool) -> bool:
        """Tab goes along the row, and leaves the table at its end."""
        return (self.hasFocus() and self._step(0, 1 if forwards else -1)) or super().focusNextPrevChild(forwards)

    def event(self, event: QEvent) -> bool:
        """Letters go to the cell, and Delete empties it, although the window has commands on those keys."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            is_command = event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)
            if not is_command and (event.key() in _CLEARING_KEYS or event.text().strip()):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_KEY.Copy):
            self.copy()
        elif event.matches(_KEY.Paste):
            self.paste_requested.emit()
        elif event.key() in _CLEARING_KEYS:
            self.clear_requested.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.focused.emit()
