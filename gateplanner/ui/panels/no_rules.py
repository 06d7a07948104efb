"""What Optimise and the trade-off say first when the schedule came with gates and nothing says who may use which."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from gateplanner.model.editing.edits import keep_in_piers
from gateplanner.model.rules.reach import has_gates_but_no_rules
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button, column, label

_TEXT = (
    "This schedule has gates, but no rule says who may use which. The search would send any flight to any gate, "
    "international ones to a domestic pier too."
)


class NoRulesWarning(QFrame):
    settled = Signal()
    """The search can start."""

    def __init__(self, document: Document, learn: Callable[[], object]) -> None:
        super().__init__()
        self._document = document
        self._learn = learn
        self._is_waived = False
        self.setProperty("role", "caution")
        choices = (
            button("Learn rules from this day…", self._learn_rules, "primary"),
            button("Keep turns in their piers", self._keep_in_piers),
            button("Go on without rules", self._waive),
        )
        self.setLayout(column(label(_TEXT), *choices, spacing=6, margin=10))
        self.hide()
        document.opened.connect(self._opened)
        document.case_changed.connect(self._withdraw_if_mended)

    def intervenes(self) -> bool:
        """Shows itself if there is reason to."""
        needed = not self._is_waived and has_gates_but_no_rules(self._document.case, self._document.plan)
        self.setVisible(needed)
        return needed

    def _learn_rules(self) -> None:
        revision = self._document.revision
        self._learn()
        if self._document.revision != revision:
            self._go_on()

    def _keep_in_piers(self) -> None:
        if self._document.attempt("Keep turns in their piers", keep_in_piers):
            self._go_on()

    def _waive(self) -> None:
        self._is_waived = True
        self._go_on()

    def _go_on(self) -> None:
        """A choice that gave no rule, as in a terminal of remote stands, must not lead back to the same question."""
        self._is_waived |= has_gates_but_no_rules(self._document.case, self._document.plan)
        self.hide()
        self.settled.emit()

    def _opened(self) -> None:
        self._is_waived = False
        self.hide()

    def _withdraw_if_mended(self) -> None:
        if not self.isHidden():
            self.intervenes()
