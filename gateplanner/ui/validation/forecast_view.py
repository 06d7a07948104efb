"""The result of a validation."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QTabWidget, QWidget

from gateplanner.delays import Comparison, wording
from gateplanner.ui.charts.chart_view import ChartView
from gateplanner.ui.state.document import Document
from gateplanner.ui.validation.figures import MeasureGrid, narrow_table
from gateplanner.ui.validation.forecast_summary import ForecastSummary
from gateplanner.ui.widgets import column, holder, label, set_role, set_text_or_hide

_STEP_MS = 25
"""What lies below the first screenful follows in steps, since laying all of it out at once stalls the window."""


class ForecastView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._turn_ids: list[str] = []
        self._gate_names: list[str] = []
        self._steps: list[Callable[[], object]] = []
        self._step_timer = QTimer(self, singleShot=True, interval=_STEP_MS)
        self._step_timer.timeout.connect(self._take_step)
        self.caveats = label(role="caution")
        self.verdict = label(role="note")
        self.headline = label(role="figure")
        self.meaning = label(role="muted")
        self.history_caveat = label()
        self._against_score = label(role="muted")
        self.typical = label()
        self.bad = label()
        self.measures = MeasureGrid()
        self.differences = MeasureGrid()
        self._histogram = ChartView(210)
        self._hours = ChartView(210)
        self._percentiles, self.why, self.basis = (label(role="muted") for _ in range(3))
        self.turns = narrow_table("Riskiest turns", ("Turn", "Gate", "Wait, min", "Chance"))
        self.gates = narrow_table("Riskiest gates", ("Gate", "Wait, min", "Conflicts"))
        for table in (self.turns, self.gates):
            table.horizontalHeader().setResizeContentsPrecision(3)  # the first rows have the longest figures
        self.turns.picked.connect(self._reveal_turn)
        self.gates.picked.connect(self._select_gate)
        risks = QTabWidget()
        risks.setAccessibleName("Where the risk is")
        for title, page in (("By turn", self.turns), ("By gate", self.gates), ("By hour", self._hours)):
            risks.addTab(page, title)
        risks.setFixedHeight(245)
        self._figures = holder(column(self._percentiles, self.measures))
        self._details = holder(
            column(
                label("Where the risk is", "heading"),
                risks,
                label("Why the score differs", "heading"),
                self.why,
                self.basis,
            )
        )
        self.setLayout(
            column(
                self.caveats,
                column(self.headline, self.meaning, spacing=0),
                self.history_caveat,
                self._against_score,
                self.typical,
                self.bad,
                self.verdict,
                self.differences,
                self._histogram,
                self._figures,
                self._details,
            )
        )
        self._figures.hide()
        self._details.hide()

    def show_forecast(self, summary: ForecastSummary, expected_min: float) -> None:
        expected = wording.number(expected_min)
        set_text_or_hide(self.caveats, summary.caveats)
        self.headline.setText(summary.headline)
        self.meaning.setText(summary.meaning)
        set_text_or_hide(self.history_caveat, summary.history_caveat)
        set_role(self.history_caveat, "caution" if summary.has_outlook else "muted")
        self._against_score.setText(f"The score's {expected} min is no forecast: it only ranks plans.")
        self.typical.setText(summary.typical_day)
        self.bad.setText(summary.bad_day)
        self._histogram.set_chart(summary.histogram)
        self.why.setText(f"The score expects {expected} conflict minutes. {wording.WHY_THEY_DIFFER}")
        self._steps = [
            partial(self._fill_measures, summary),
            self._figures.show,
            partial(self._fill_risks, summary),
            self._details.show,
        ]
        self._step_timer.start()

    def _take_step(self) -> None:
        self._steps.pop(0)()
        if self._steps:
            self._step_timer.start()

    def _fill_measures(self, summary: ForecastSummary) -> None:
        self._percentiles.setText(summary.percentiles)
        self.measures.set_rows(("Mean", "Typical", "1 in 20"), summary.measures)
        self.basis.setText(summary.basis)

    def _fill_risks(self, summary: ForecastSummary) -> None:
        self._turn_ids = list(summary.turns)
        self._gate_names = list(summary.gates)
        self.turns.set_rows(list(summary.turns.values()))
        self.gates.set_rows(list(summary.gates.values()))
        self._hours.set_chart(summary.hours)

    def show_comparison(self, comparison: Comparison | None, other_name: str) -> None:
        self.differences.setVisible(comparison is not None)
        set_text_or_hide(self.verdict, wording.verdict(comparison, "this plan", other_name) if comparison else "")
        if comparison:
            set_role(self.verdict, "note" if comparison.like_for_like else "caution")
            self.differences.set_comparison(comparison, "This", "Other")

    def _reveal_turn(self, row: int) -> None:
        """By name, because the schedule may have been edited since."""
        if (turn := self._document.case.index.get(self._turn_ids[row])) is not None:
            self._document.reveal(turn)

    def _select_gate(self, row: int) -> None:
        gate = self._document.case.terminal.index.get(self._gate_names[row])
        if gate is not None and len(turns := np.flatnonzero((self._document.plan.gates == gate).any(1))):
            self._document.reveal(int(turns[0]))
            self._document.select(turns)
