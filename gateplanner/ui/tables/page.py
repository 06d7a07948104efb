"""A table with its filters, buttons and context menu."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QItemSelection, QItemSelectionModel, QPoint, Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QWidget

from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.model.words import counted, some_of
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.cells import Cells, with_cells
from gateplanner.ui.tables.model import SpecModel
from gateplanner.ui.tables.schedule import TURNS
from gateplanner.ui.tables.spec import TableSpec
from gateplanner.ui.tables.value_filter import ValueFilter
from gateplanner.ui.tables.view import CellView
from gateplanner.ui.widgets import SpareLabel, button, column, literal, row

_SELECT = QItemSelectionModel.SelectionFlag
_LONGEST_QUOTE = 30


def _brief(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 1]}…"


class TablePage(LivePanel):
    """Typing into one of several selected rows changes them all."""

    def __init__(self, document: Document, spec: TableSpec) -> None:
        super().__init__(document, document.changed)
        self.spec = spec
        self.model = SpecModel(document, spec)
        self.view = CellView(self.model, f"Table of each {spec.noun}")
        self._sized = False
        self.filter = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
        self.filter.setAccessibleName("Filter the rows")
        self.filter.setToolTip("Words from any column. To filter by one column, right-click its heading.")
        self.filter.setFixedWidth(170)
        self.filter.textChanged.connect(self.model.set_filter)
        self.add_button = button("Add", self.add)
        self.delete_button = button("Delete", self.delete)
        self.show_all = button("", self.clear_filters, "link")
        hint = SpareLabel(spec.hint)
        self.tools = row(self.filter, self.add_button, self.delete_button, self.show_all, hint, spacing=6)
        self.tools.setStretchFactor(hint, 1)
        self.setLayout(column(self.tools, self.view, spacing=4, margin=6))
        self.add_button.setVisible(spec.delete is not None)
        self.delete_button.setVisible(spec.delete is not None)
        self.show_all.hide()
        header = self.view.horizontalHeader()
        for widget, show_menu in ((self.view, self._show_cell_menu), (header, self._show_heading_menu)):
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            widget.customContextMenuRequested.connect(show_menu)
        self.view.paste_requested.connect(self.paste)
        self.view.clear_requested.connect(self.clear_cells)
        self.model.filtered.connect(self._count_rows)
        self.model.edited.connect(self._write, Qt.ConnectionType.QueuedConnection)  # after the editor has closed
        document.opened.connect(self._opened)

    @property
    def chosen(self) -> list[int]:
        return [self.model.rows[position] for position in self.view.selected_positions]

    def refresh(self) -> None:
        self.model.refresh()
        self._count_rows()
        if not self._sized:
            self._sized = bool(self.model.rows)
            sample = self.model.rows[:: len(self.model.rows) // 40 + 1]
            metrics = self.fontMetrics()
            for number, spec in enumerate(self.model.columns):
                longest = max((spec.text(self.model.scenario, row) for row in sample), key=len, default="")
                width = max(metrics.horizontalAdvance(longest) + 16, metrics.horizontalAdvance(spec.title) + 28, 64)
                self.view.setColumnWidth(number, min(width, 260))

    def clear_filters(self) -> None:
        self.filter.clear()
        self.model.clear_filters()

    def add(self) -> None:
        add = self.spec.add
        if add is None:
            return
        try:
            grown = add(
                self.document.scenario, list(self.document.selection) if self.spec.adds_for_turns else self.chosen
            )
        except InputError as error:
            self.document.refused.emit(str(error))
            return
        last = self.spec.count(grown) - 1
        self.add_rows(f"Add {self.spec.name_rows(grown, [last])}", lambda _: grown)

    def add_rows(self, step: str, grow: Callable[[Scenario], Scenario]) -> None:
        """Make an edit that adds rows, and go to the last."""
        if self.document.attempt(step, grow):
            self.clear_filters()
            self.refresh_if_stale()
            self.view.go_to(self.spec.count(self.document.scenario) - 1, 0)
            self.view.setFocus()

    def delete(self) -> None:
        delete = self.spec.delete
        chosen = self.chosen
        if delete and chosen:
            what = self._name(chosen)
            if self.document.attempt(f"Delete {what}", lambda scenario: delete(scenario, chosen)):
                self.document.notified.emit(f"Deleted {what}. Undo brings back everything.")

    def paste(self) -> None:
        self.refresh_if_stale()
        try:
            cells = self.view.pasted_cells()
        except InputError as error:
            self.document.refused.emit(str(error))
        else:
            self._write_cells("Paste", cells)

    def clear_cells(self) -> None:
        self.refresh_if_stale()
        self._write_cells("Clear", self.view.filled_with(""))

    def _write_cells(self, verb: str, cells: Cells) -> None:
        """One undo step. Cells that hold their text already are left alone, so whole rows can be pasted back."""
        columns = self.model.columns
        before = self.document.scenario
        changed = {
            (row, number): text
            for (row, number), text in cells.items()
            if text not in (columns[number].text(before, row), columns[number].value(before, row))
        }
        writable = {(row, number): text for (row, number), text in changed.items() if columns[number].write}
        if writable:
            titles = some_of((columns[number].title for _, number in writable), 3)
            rows = list(dict.fromkeys(row for row, _ in writable))
            step = f"{verb} {titles} of {self._name(rows)}"
            if not self.document.attempt(step, lambda scenario: with_cells(scenario, self.spec, writable)):
                return
        fixed = some_of(columns[number].title for _, number in changed if not columns[number].write)
        self._follow_edit(writable, f"{fixed} cannot be edited, and stayed the same." if fixed else "")

    def _write(self, edited: int, number: int, text: str) -> None:
        target = self.model.columns[number]
        chosen = self.chosen
        rows = chosen if edited in chosen and not target.unique else [edited]
        what = f"{target.title} of {self._name(rows)}"
        step = f"Set {what} to {_brief(text)}" if text.strip() else f"Clear {what}"
        write = target.write
        if write and self.document.attempt(step, lambda scenario: write(scenario, rows, text)):
            self._follow_edit({(edited, number): text})
        else:
            self.view.mark_refused()

    def _follow_edit(self, cells: Cells, note: str = "") -> None:
        """Say what is doubtful about the cells that were written."""
        columns = self.model.columns
        checks = ((columns[number].warning, row) for row, number in cells)
        warning = next((text for check, row in checks if check and (text := check(self.document.scenario, row))), "")
        self.refresh_if_stale()
        if warning or note:
            self.document.notified.emit(f"{warning} {note}".strip())

    def _name(self, rows: list[int]) -> str:
        return self.spec.name_rows(self.document.scenario, rows)

    def _count_rows(self) -> None:
        self.show_all.setText(f"{len(self.model.rows):,} of {self.model.total:,} shown · Show all")
        self.show_all.setVisible(self.model.is_filtered)

    def _opened(self) -> None:
        self._sized = False
        self.clear_filters()

    def _ask_values(self, number: int) -> None:
        title = self.model.columns[number].title
        dialog = ValueFilter(self, title, self.model.value_counts(number), self.model.value_filters.get(title))
        if dialog.exec():
            self.model.set_value_filter(number, dialog.ticked)
        dialog.deleteLater()

    def _new_menu(self) -> QMenu:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    def _add_filter_entries(self, menu: QMenu, number: int) -> None:
        title = self.model.columns[number].title
        menu.addAction(f"Filter by {literal(title)}…", partial(self._ask_values, number))
        if title in self.model.value_filters:
            menu.addAction("Remove this filter", partial(self.model.set_value_filter, number, None))
        if self.model.is_filtered:
            menu.addAction("Show all rows", self.clear_filters)

    def _add_row_entries(self, menu: QMenu) -> None:
        if self.spec.delete:
            menu.addAction(self.add_button.text(), self.add)
            menu.addAction(f"Delete {counted(len(self.chosen), self.spec.noun)}", self.delete)

    def _show_heading_menu(self, point: QPoint) -> None:
        header = self.view.horizontalHeader()
        if (number := header.logicalIndexAt(point)) >= 0:
            menu = self._new_menu()
            self._add_filter_entries(menu, number)
            menu.popup(header.mapToGlobal(point))

    def _show_cell_menu(self, point: QPoint) -> None:
        index = self.view.indexAt(point)
        if not index.isValid():
            return
        number = index.column()
        self.view.select_if_outside(index.row(), number)
        text = self.model.shown(self.model.rows[index.row()], number)
        menu = self._new_menu()
        menu.addAction("Copy", self.view.copy)
        menu.addAction("Copy with headings", partial(self.view.copy, headings=True))
        menu.addAction("Paste", self.paste)
        menu.addAction("Clear", self.clear_cells)
        menu.addSeparator()
        only = f"Show only {literal(_brief(text)) or 'empty cells'}"
        menu.addAction(only, partial(self.model.set_value_filter, number, frozenset([text])))
        self._add_filter_entries(menu, number)
        menu.addSeparator()
        self._add_row_entries(menu)
        menu.popup(self.view.viewport().mapToGlobal(point))


def focused_table() -> TablePage | None:
    """The page that has the keyboard, in its grid or on one of its buttons."""
    widget: QWidget | None = QApplication.focusWidget()
    while widget is not None and not isinstance(widget, TablePage):
        widget = widget.parentWidget()
    return widget


class TurnsPage(TablePage):
    """Shares its selection with the Gantt."""

    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__(document, TURNS)
        self._actions = actions
        self._syncing = False
        self.tools.insertWidget(2, button("Duplicate", self._duplicate))
        self.view.selectionModel().selectionChanged.connect(self._to_document)
        self.view.focused.connect(self._deselect_hidden)
        self.model.filtered.connect(self._deselect_hidden)
        document.selection_changed.connect(self._from_document)
        self.model.modelReset.connect(self._from_document)

    def add(self) -> None:
        self._actions["add_turn"].trigger()

    def refresh(self) -> None:
        """Turns that were just added are selected, and are brought into sight even from behind a filter."""
        total = self.model.total
        super().refresh()
        has_grown = self.model.total > total
        if has_grown and self.model.is_filtered and not set(self.document.selection) <= set(self.model.rows):
            added = self.document.selection
            self.clear_filters()
            self.document.select(added)
        self._from_document()
        if has_grown:
            self.view.show_current()

    def _duplicate(self) -> None:
        self._deselect_hidden()
        self._actions["duplicate"].trigger()

    def _deselect_hidden(self) -> None:
        """What is done from the table is done to rows that it shows."""
        if self.model.is_filtered and self.model.scenario is self.document.scenario:
            shown = set(self.model.rows)
            self.document.select((turn for turn in self.document.selection if turn in shown), self.document.column)

    def _to_document(self) -> None:
        if not self._syncing and self.model.scenario is self.document.scenario:
            self._syncing = True
            self.document.select(self.chosen)
            if selection := self.document.selection:
                self.document.reveal_requested.emit(selection[-1], self.document.column)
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

    def _add_row_entries(self, menu: QMenu) -> None:
        names = ("edit_turn", "move", "pin", "ungate", "unlink", "link", "duplicate", "delete")
        self._deselect_hidden()
        for action in (self._actions[name] for name in names):  # without their keys, which type into a cell here
            menu.addAction(action.icon(), action.text(), action.trigger).setEnabled(action.isEnabled())
