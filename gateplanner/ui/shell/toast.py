"""A message that floats over the Gantt, so that showing it moves nothing under the pointer."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame

from gateplanner.ui.gantt import Gantt
from gateplanner.ui.widgets import button, label, row, set_role

_ABOVE_LANE = 12
"""The ungated turns are often what a message is about, so it keeps clear of them."""


class Toast(QFrame):
    def __init__(self, gantt: Gantt) -> None:
        super().__init__(gantt)
        self.setObjectName("toast")
        self.setAccessibleName("Message")
        self._gantt = gantt
        self._then: Callable[[], object] | None = None
        self.text = label()
        self.offer = button("", self._accept, "primary")
        layout = row(self.text, self.offer, button("Dismiss", self.hide, "link"), margin=8)
        layout.setStretchFactor(self.text, 1)
        self.setLayout(layout)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        gantt.view_changed.connect(self._follow_view)
        self.hide()

    def say(
        self,
        text: str,
        role: str = "note",
        offer: str = "",
        then: Callable[[], object] | None = None,
        *,
        stays: bool = False,
    ) -> None:
        """Show a message for long enough to read it, unless it `stays`, with a button `offer` that calls `then`."""
        self.text.setText(text)
        self.offer.setText(offer)
        self.offer.setVisible(bool(offer))
        self._then = then
        set_role(self, role)
        self._place()
        self.show()
        self.raise_()
        if stays:
            self._timer.stop()
        else:
            self._timer.start(4_000 + 60 * len(text) + 6_000 * bool(offer))

    def _accept(self) -> None:
        self.hide()
        if self._then:
            self._then()

    def _place(self) -> None:
        beside = 100 + (self.offer.sizeHint().width() + 8 if self.offer.text() else 0)
        on_one_line = self.text.fontMetrics().horizontalAdvance(self.text.text()) + beside + 12
        width = min(on_one_line, self._gantt.width() - 140, 820)
        self.resize(width, self.heightForWidth(width))
        top = self._gantt.frame.lane_top - _ABOVE_LANE - self.height()
        self.move((self._gantt.width() - width) // 2, max(top, 0))

    def _follow_view(self) -> None:
        if not self.isHidden():
            self._place()
