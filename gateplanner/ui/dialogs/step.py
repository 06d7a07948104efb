"""The frame that the dialogs of an import, of learning and of waiting share."""

import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QDialog, QWidget

from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.widgets import Item, button, column, label, row

_FOLDERS = re.compile(r"(?:(?<=^)|(?<=[\s(]))(?:[A-Za-z]:)?[\\/](?:[^\\/\n:,']+[\\/])+(?=[^\\/\n:,]+\.\w{2,8}\b)")


def without_folders(text: str) -> str:
    """The user has just picked the files, and knows where they are."""
    return _FOLDERS.sub("", text)


class Step(GrowingDialog):
    """A heading, an explanation, a body, and Cancel beside the one thing to do next."""

    window_title = "Import"

    def __init__(self, parent: QWidget | None, title: str, text: str, proceed: str = "Continue") -> None:
        super().__init__(parent)
        self.setWindowTitle(self.window_title)
        self.heading = label(title, "heading")
        self.explanation = label(without_folders(text), "muted")
        self.proceed = button(proceed, self.accept, "primary")
        self.proceed.setDefault(True)
        self.cancel = button("Cancel", self.reject)

    def lay_out(self, *body: Item, aside: Sequence[Item] = (), width: int = 480, height: int = 0) -> None:
        buttons = row(*aside, None, self.cancel, self.proceed)
        layout = column(column(self.heading, self.explanation, spacing=4), *body, buttons, spacing=12, margin=18)
        self.setLayout(layout)
        room = self.screen().availableGeometry()
        width = min(width, room.width() - 40)
        self.resize(width, min(height or layout.totalHeightForWidth(width), room.height() - 60))

    def answer(self) -> dict[str, Any]:
        """What the user chose; for an import, the changes to its options."""
        return {}

    def ask(self) -> dict[str, Any] | None:
        """None if the user cancelled."""
        answer = self.answer() if self.exec() == QDialog.DialogCode.Accepted else None
        self.deleteLater()
        return answer
