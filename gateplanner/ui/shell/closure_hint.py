"""Saying what to do once Close a gate is switched on."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from gateplanner.ui.gantt import Gantt
from gateplanner.ui.shell.toast import Toast

_HINT = "Drag along the gate's row, from when it closes to when it opens again. Escape cancels."


class ClosureHint(QObject):
    def __init__(self, gantt: Gantt, toast: Toast, ask_for_times: Callable[[], object]) -> None:
        super().__init__(gantt)
        self._gantt = gantt
        self._toast = toast
        self._ask_for_times = ask_for_times
        self._is_on = False
        gantt.state.changed.connect(self._follow)
        gantt.closure_missed.connect(self._show)

    def _follow(self) -> None:
        was_on = self._is_on
        self._is_on = self._gantt.state.closing_gates
        if self._is_on and not was_on:
            self._gantt.setFocus()  # for Escape
            self._show()
        elif was_on and not self._is_on and self._toast.text.text() == _HINT:
            self._toast.hide()

    def _show(self) -> None:
        if self._is_on:
            self._toast.say(_HINT, offer="Type the times…", then=self._type_instead, stays=True)

    def _type_instead(self) -> None:
        self._gantt.state.set(closing_gates=False)
        self._ask_for_times()
