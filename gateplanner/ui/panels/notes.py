"""A list of short headed notes that wrap to the panel's width."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem

from gateplanner.ui import theme


class Notes(QListWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setAlternatingRowColors(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setLayoutMode(QListView.LayoutMode.Batched)
        self.setBatchSize(40)
        self.setSpacing(1)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def set_notes(self, notes: Sequence[tuple[str, str, str]]) -> None:
        """Each is (heading, text, severity), the last being `bad`, `warn`, `muted`, or empty for no icon."""
        self.blockSignals(True)
        self.clear()
        for heading, text, severity in notes:
            name = "info" if severity == "muted" else "warning"
            icon = theme.icon(name, getattr(theme.colours(), severity)) if severity else QIcon()
            self.addItem(QListWidgetItem(icon, f"{heading}\n{text}" if severity else f"{heading}: {text}"))
        self.blockSignals(False)
