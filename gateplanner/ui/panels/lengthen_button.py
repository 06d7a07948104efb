"""The remedy for stays that are cut short. It shows only while there are some."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QPushButton

from gateplanner.model.editing.lengthening import lengthen_stays
from gateplanner.model.scoring.short_stays import cut_short, tow_rule_min
from gateplanner.model.words import counted
from gateplanner.ui.state.document import Document


class LengthenButton(QPushButton):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._rows: list[int] = []
        self.setToolTip("Hold the gate for the tow rule's time. Repair then moves what no longer fits")
        self.clicked.connect(self._lengthen)

    def offer_for(self, rows: Iterable[int]) -> None:
        case = self._document.case
        is_short = cut_short(case)
        self._rows = [row for row in rows if is_short[row]]
        self.setVisible(bool(self._rows))
        if len(self._rows) == 1:
            self.setText(f"Lengthen the short stay to {tow_rule_min(case)[self._rows[0]]} min")
        else:
            self.setText(f"Lengthen {len(self._rows):,} short stays")

    def _lengthen(self) -> None:
        document = self._document
        stays = counted(len(self._rows), "stay")
        broken_before = document.analysis.score.violations
        document.attempt(f"Lengthen {stays}", partial(lengthen_stays, rows=self._rows))
        if document.analysis.score.violations > broken_before:
            document.notified.emit(f"Lengthened {stays}. Repair moves what no longer fits.")
