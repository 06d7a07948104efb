"""The base of every dialog whose messages come and go."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QDialog


class GrowingDialog(QDialog):
    """It grows when a message needs more lines than there is room for, as far as the screen allows.

    Qt leaves wrapped text out of a window's least height, and would squash the fields instead.
    """

    def event(self, event: QEvent) -> bool:
        handled = super().event(event)
        if event.type() == QEvent.Type.LayoutRequest and self.isVisible():
            self._grow_to_fit()
        return handled

    def _grow_to_fit(self) -> None:
        layout = self.layout()
        if layout is None:
            return
        screen = self.screen().availableGeometry()
        frame_height = self.frameGeometry().height() - self.height()
        height = min(layout.minimumHeightForWidth(self.width()), screen.height() - frame_height)
        if height <= self.height():
            return
        self.resize(self.width(), height)
        lowest_top = screen.bottom() + 1 - height - frame_height
        if self.y() > lowest_top:
            self.move(self.x(), lowest_top)
