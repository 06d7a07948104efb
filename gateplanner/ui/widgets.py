"""Small building blocks. Each shows its text as text, whatever a user's file put in it."""

import html
from collections.abc import Callable, Sequence
from typing import Any
from zoneinfo import available_timezones

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QBoxLayout,
    QComboBox,
    QCompleter,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QMessageBox,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTableView,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
Item = QWidget | QLayout | None
"""In a row or column, None is a stretch."""
_PROGRESS_STEPS = 100


def label(text: str = "", role: str = "", *, wrap: bool = True) -> QLabel:
    """Roles in the style sheet: title, heading, figure, muted, good, warn, bad; and the boxes note, caution, error."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    widget.setProperty("role", role)
    return widget


class SpareLabel(QLabel):
    """Muted text in whatever room is left. It is cut short with an ellipsis, and whole in its tooltip."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", "muted")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        room = self.contentsRect()
        flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap
        metrics = self.fontMetrics()
        text = self.text()
        if not room.contains(metrics.boundingRect(room, flags, text)):
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
        with QPainter(self) as painter:
            painter.drawText(room, flags, text)


def set_role(widget: QWidget, role: str) -> None:
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tooltip(text: str) -> str:
    """Qt reads a tooltip as HTML whenever it looks like some, so pass every one with users' text through here."""
    return f'<p style="white-space:pre-wrap">{html.escape(text)}</p>' if text else ""


def literal(text: str) -> str:
    """Escape text for menus, buttons and tabs, which take a lone ampersand for a shortcut mark."""
    return text.replace("&", "&&")


def button(text: str, on_click: Callable[[], object], role: str = "") -> QPushButton:
    """Role `primary` for the one thing to do next."""
    widget = QPushButton(text)
    widget.setProperty("role", role)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: on_click())
    return widget


def named[Widget: QWidget](widget: Widget, name: str, *, tip: bool = False) -> Widget:
    """Give a widget its accessible name, and with `tip` the same as its tooltip."""
    widget.setAccessibleName(name)
    widget.setToolTip(name if tip else "")
    return widget


def row(*items: Item, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _fill(QHBoxLayout(), items, spacing, margin)


def column(*items: Item, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _fill(QVBoxLayout(), items, spacing, margin)


def _fill(layout: QBoxLayout, items: Sequence[Item], spacing: int, margin: int) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolling(layout: QLayout) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(holder(layout))
    return area


class ProgressBar(QProgressBar):
    """It sweeps to and fro until the work says how far it is, since an empty bar looks stuck."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Progress")
        self.setTextVisible(False)
        self.show_share(0)

    def show_share(self, share: float) -> None:
        steps = round(share * _PROGRESS_STEPS)
        self.setRange(0, _PROGRESS_STEPS if steps else 0)
        self.setValue(steps)


class Section(QWidget):
    """A collapsible group of advanced settings."""

    def __init__(self, title: str, content: QLayout) -> None:
        super().__init__()
        self.toggle = QToolButton()
        self.content = holder(content)
        self.toggle.setText(title)
        self.toggle.setProperty("role", "section")
        self.toggle.setCheckable(True)
        self.toggle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.toggle.toggled.connect(self._expand)
        self.setLayout(column(self.toggle, self.content, spacing=4))
        self._expand(False)

    def _expand(self, expanded: bool) -> None:
        self.toggle.setArrowType(Qt.ArrowType.DownArrow if expanded else Qt.ArrowType.RightArrow)
        self.content.setVisible(expanded)


class _Rows(QAbstractTableModel):
    def __init__(self, header: Sequence[str], parent: QWidget) -> None:
        super().__init__(parent)
        self.header = header
        self.rows: Sequence[Sequence[str]] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.header)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return self.rows[index.row()][index.column()]
        return tooltip(self.rows[index.row()][index.column()]) if role == Qt.ItemDataRole.ToolTipRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        wanted = role == Qt.ItemDataRole.DisplayRole and orientation == Qt.Orientation.Horizontal
        return self.header[section] if wanted else None


def style_table(view: QTableView, name: str) -> None:
    view.setAccessibleName(name)
    view.setShowGrid(False)
    view.setWordWrap(False)
    view.setAlternatingRowColors(True)
    view.setTabKeyNavigation(False)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    view.verticalHeader().hide()
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 8)
    header = view.horizontalHeader()
    header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
    header.setHighlightSections(False)
    header.setStretchLastSection(True)
    header.setResizeContentsPrecision(20)


class TextTable(QTableView):
    """A read-only table of text whose rows can be picked."""

    picked = Signal(int)
    """A row was clicked, or Enter pressed on it."""

    def __init__(self, name: str, header: Sequence[str]) -> None:
        super().__init__()
        self._model = _Rows(header, self)
        self.setModel(self._model)
        style_table(self, name)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.clicked.connect(self._pick)

    @property
    def rows(self) -> Sequence[Sequence[str]]:
        return self._model.rows

    def set_rows(self, rows: Sequence[Sequence[str]], header: Sequence[str] | None = None) -> None:
        self._model.beginResetModel()
        self._model.rows = rows
        self._model.header = header or self._model.header
        self._model.endResetModel()
        self.resizeColumnsToContents()

    def limit_height(self, most_rows: int, spare: int = 4) -> None:
        """Just tall enough for its rows, or for so many of them."""
        rows = min(len(self.rows), most_rows) * self.verticalHeader().defaultSectionSize()
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows + spare)

    def fit_height(self) -> None:
        """Just tall enough for all its rows, with no scroll bars."""
        self.limit_height(len(self.rows), 2 * self.frameWidth())
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self._pick(self.currentIndex())
        super().keyPressEvent(event)

    def _pick(self, index: QModelIndex) -> None:
        self.picked.emit(index.row())


def finish_typing() -> None:
    """Commit the table cell that is being edited, so that the next command sees it."""
    editor = QApplication.focusWidget()
    viewport = editor.parentWidget() if editor else None
    view = viewport.parentWidget() if viewport else None
    if isinstance(view, QAbstractItemView):
        view.setFocus()
        QApplication.sendPostedEvents(None, QEvent.Type.MetaCall)


def ask(parent: QWidget | None, title: str, text: str, *answers: str, warning: bool = False) -> str:
    """The answer chosen. The first is the default, and the last is what Escape means."""
    box = QMessageBox(parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setIcon(QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Question)
    box.setWindowTitle(title)
    box.setText(text)
    buttons = [box.addButton(f"&{literal(answer)}", QMessageBox.ButtonRole.ActionRole) for answer in answers]
    buttons[0].setProperty("role", "primary")
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    chosen = next(
        (answer for answer, one in zip(answers, buttons, strict=True) if one is box.clickedButton()), answers[-1]
    )
    box.deleteLater()
    return chosen


def show_error(parent: QWidget | None, title: str, text: str) -> None:
    ask(parent, title, text, "OK", warning=True)


def narrow_combo(name: str) -> QComboBox:
    """A combo box that long entries do not widen."""
    combo = QComboBox()
    combo.setAccessibleName(name)
    combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    combo.setMinimumContentsLength(8)
    return combo


def offer_time_zones(field: QLineEdit) -> None:
    """Complete any part of a zone's name as it is typed."""
    completer = QCompleter(sorted(name for name in available_timezones() if "/" in name), field)
    completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
    completer.setFilterMode(Qt.MatchFlag.MatchContains)
    field.setCompleter(completer)


def set_text_or_hide(widget: QLabel, text: str) -> None:
    """Set a label's text, and hide the label if it is empty."""
    widget.setText(text)
    widget.setVisible(bool(text))
