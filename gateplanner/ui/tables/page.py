"""A table with its filter and buttons."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QObject, QPoint, Qt
from PySide6.QtGui import QAction, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QMenu, QSizePolicy, QTableView

from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.model import SpecModel
from gateplanner.ui.tables.schedule import TURNS
from gateplanner.ui.tables.spec import TableSpec
from gateplanner.ui.widgets import button, column, label, row, style_table, tooltip

_SELECT = QItemSelectionModel.SelectionFlag


class TablePage(LivePanel):
    """Typing into one of several selected rows changes them all."""

    def __init__(self, document: Document, spec: TableSpec) -> None:
        super().__init__(document, document.changed)
        self.spec = spec
        self.model = SpecModel(document, spec)
        self.view = QTableView()
        self._sized = False
        self.view.setModel(self.model)
        style_table(self.view, f"Table of each {spec.noun}")
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.view.horizontalHeader().setStretchLastSection(False)
        self.view.setSortingEnabled(True)
        self.view.installEventFilter(self)
        self.filter = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
        self.filter.setAccessibleName("Filter the rows")
        self.filter.setFixedWidth(170)
        self.filter.textChanged.connect(self.model.set_filter)
        self.add_button = button("Add", self.add)
        self.delete_button = button("Delete", self.delete)
        hint = label(spec.hint, "muted", wrap=False)
        hint.setToolTip(tooltip(spec.hint))
        hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.tools = row(self.filter, self.add_button, self.delete_button, hint, spacing=6)
        self.tools.setStretchFactor(hint, 1)
        self.setLayout(column(self.tools, self.view, spacing=4, margin=6))
        self.add_button.setVisible(spec.delete is not None)
        self.delete_button.setVisible(spec.delete is not None)
        self.model.edited.connect(self._write, Qt.ConnectionType.QueuedConnection)  # after the editor has closed
        document.opened.connect(self._opened)

    @property
    def chosen(self) -> list[int]:
        spans = self.view.selectionModel().selection()
        shown = (
            position
            for number in range(spans.count())
            for position in range(spans.at(number).top(), spans.at(number).bottom() + 1)
        )
        return [self.model.rows[position] for position in dict.fromkeys(shown)]

    def refresh(self) -> None:
        self.model.refresh()
        if not self._sized:
            self._sized = bool(self.model.rows)
            sample = self.model.rows[:: len(self.model.rows) // 40 + 1]
            metrics = self.fontMetrics()
            for number, spec in enumerate(self.model.columns):
                longest = max((spec.text(self.model.scenario, row) for row in sample), key=len, default="")
                width = max(metrics.horizontalAdvance(longest) + 16, metrics.horizontalAdvance(spec.title) + 28, 64)
                self.view.setColumnWidth(number, min(width, 260))

    def add(self) -> None:
        add = self.spec.add
        chosen = self.chosen
        if add and self.document.attempt(f"Add {self._what(1)}", lambda scenario: add(scenario, chosen)):
            self.filter.clear()
            self.refresh_if_stale()
            self.view.setCurrentIndex(self.model.index(self.model.rows.index(len(self.model.rows) - 1), 0))
            self.view.setFocus()

    def delete(self) -> None:
        delete = self.spec.delete
        chosen = self.chosen
        if delete and chosen:
            what = self._what(len(chosen))
            if self.document.attempt(f"Delete {what}", lambda scenario: delete(scenario, chosen)):
                self.document.notified.emit(f"Deleted the selected {what}. Undo brings back everything.")

    def _write(self, edited: int, number: int, text: str) -> None:
        target = self.model.columns[number]
        chosen = self.chosen
        rows = chosen if edited in chosen and not target.unique else [edited]
        if write := target.write:
            self.document.attempt(
                f"Edit {self._what(len(rows))}: {target.title}", lambda scenario: write(scenario, rows, text)
            )
            self.refresh_if_stale()

    def _what(self, count: int) -> str:
        return self.spec.noun if count == 1 else f"{count} {self.spec.noun}s"

    def _opened(self) -> None:
        self._sized = False
        self.filter.clear()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """In a table, letters go to the cell and Delete empties it, as in a spreadsheet."""
        if isinstance(event, QKeyEvent) and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            deletes = event.key() == Qt.Key.Key_Delete
            if event.type() == QEvent.Type.ShortcutOverride and (deletes or event.text().strip()):
                event.accept()
            elif event.type() == QEvent.Type.KeyPress and deletes:
                if self.view.currentIndex().isValid():
                    self.model.setData(self.view.currentIndex(), "")
                return True
        return False


class TurnsPage(TablePage):
    """Shares its selection with the Gantt."""

    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__(document, TURNS)
        self._actions = actions
        self._syncing = False
        self.tools.insertWidget(2, button("Duplicate", actions["duplicate"].trigger))
        self.view.selectionModel().selectionChanged.connect(self._to_document)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(self._show_menu)
        document.selection_changed.connect(self._from_document)
        self.model.modelReset.connect(self._from_document)

    def add(self) -> None:
        self._actions["add_turn"].trigger()

    def refresh(self) -> None:
        super().refresh()
        self._from_document()

    def _to_document(self) -> None:
        if not self._syncing and self.model.scenario is self.document.scenario:
            self._syncing = True
            self.document.select(self.chosen)
            if (stay := self.document.focus_stay) is not None:
                self.document.reveal_requested.emit(stay)
            self._syncing = False

    def _from_document(self) -> None:
        wanted = set(self.document.selection)
        model = self.model
        if (
            self._syncing
            or not self.isVisible()
            or model.scenario is not self.document.scenario
            or wanted == set(self.chosen)
        ):
            return
        selection = QItemSelection()
        run_start = None
        for position, turn in enumerate([*model.rows, -1]):
            if turn in wanted and run_start is None:
                run_start = position
            elif turn not in wanted and run_start is not None:
                selection.select(model.index(run_start, 0), model.index(position - 1, model.columnCount() - 1))
                run_start = None
        self._syncing = True
        if not selection.isEmpty():
            current = model.index(selection.at(0).top(), max(self.view.currentIndex().column(), 0))
            self.view.selectionModel().setCurrentIndex(current, _SELECT.NoUpdate)
        self.view.selectionModel().select(selection, _SELECT.ClearAndSelect)
        self._syncing = False

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._from_document()

    def _show_menu(self, point: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(
            [
                self._actions[name]
                for name in ("edit_turn", "move", "pin", "ungate", "unlink", "link", "duplicate", "delete")
            ]
        )
        menu.popup(self.view.viewport().mapToGlobal(point))
