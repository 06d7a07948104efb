"""A message that floats over the Gantt, so that showing it moves nothing under the pointer."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QFrame, QWidget

from gateplanner.ui.widgets import button, label, row, set_role

_ABOVE_BOTTOM = 56


class Toast(QFrame):
    def __init__(self, over: QWidget) -> None:
        super().__init__(over)
        self.setObjectName("toast")
        self.setAccessibleName("Message")
        self._over = over
        self._then: Callable[[], object] | None = None
        self.text = label()
        self.offer = button("", self._accept, "primary")
        layout = row(self.text, self.offer, button("Dismiss", self.hide, "link"), margin=8)
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        over.installEventFilter(self)
        self.hide()

    def say(self, text: str, role: str = "note", offer: str = "", then: Callable[[], object] | None = None) -> None:
        """Show a message for long enough to read it, with a button `offer` that calls `then`."""
        self.text.setText(text)
        self.offer.setText(offer)
        self.offer.setVisible(bool(offer))
        self._then = then
        set_role(self, role)
        self._place()
        self.show()
        self.raise_()
        self._timer.start(4_000 + 60 * len(text) + 6_000 * bool(offer))

    def _accept(self) -> None:
        self.hide()
        if self._then:
            self._then()

    def _place(self) -> None:
        beside = 100 + (self.offer.sizeHint().width() + 8 if self.offer.text() else 0)
        width = min(
            self.text.fontMetrics().horizontalAdvance(self.text.text()) + beside + 12, self._over.width() - 140, 820
        )
        self.resize(width, self.heightForWidth(width))
        self.move((self._over.width() - width) // 2, self._over.height() - self.height() - _ABOVE_BOTTOM)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self.isVisible():
            self._place()
        return False
