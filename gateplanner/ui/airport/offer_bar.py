"""The look of a bar above the Gantt that makes an offer."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QFrame, QWidget

from gateplanner.ui.widgets import button, label, row


class OfferBar(QFrame):
    """A sentence, its buttons and Not now. It starts hidden."""

    def __init__(self, role: str, buttons: Sequence[QWidget], pass_over: Callable[[], object]) -> None:
        super().__init__()
        self.setProperty("role", role)
        self.text = label()
        layout = row(self.text, *buttons, button("Not now", pass_over, "link"))
        layout.setContentsMargins(14, 3, 6, 3)
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        self.hide()
