"""Showing a long text or a list."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QPlainTextEdit, QWidget

from gateplanner.ui.widgets import TextTable, button, column, label, row


def _run(parent: QWidget | None, title: str, content: Sequence[QWidget], accept: str, refuse: str = "") -> bool:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    proceed = button(accept, dialog.accept, "primary")
    proceed.setDefault(True)
    buttons = row(None, *([button(refuse, dialog.reject)] if refuse else []), proceed)
    dialog.setLayout(column(*content, buttons, spacing=10, margin=14))
    dialog.resize(700, 480)
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    return accepted


def show_text(parent: QWidget | None, title: str, text: str) -> None:
    view = QPlainTextEdit(readOnly=True)
    view.setPlainText(text)
    view.setAccessibleName(title)
    _run(parent, title, [view], "Close")


def review_rows(
    parent: QWidget, title: str, summary: str, header: Sequence[str], rows: Sequence[Sequence[str]], accept: str = ""
) -> bool:
    """Without `accept` there is nothing to decide."""
    table = TextTable(title, header)
    table.set_rows(rows)
    return _run(parent, title, [label(summary), table], accept or "Close", "Cancel" if accept else "")
