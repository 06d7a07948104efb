"""The result of a validation."""

import numpy as np
from PySide6.QtWidgets import QTabWidget, QWidget

from gateplanner.delays import Comparison, Forecast, Outlook, wording
from gateplanner.delays.simulation.forecast import Risk
from gateplanner.delays.simulation.measures import MEASURES
from gateplanner.ui.charts.chart_view import ChartView
from gateplanner.ui.state.document import Document
from gateplanner.ui.validation.charts import by_hour_of_day, histogram
from gateplanner.ui.validation.figures import MeasureGrid, narrow_table
from gateplanner.ui.widgets import column, label, set_role, set_text_or_hide

_LISTED = 100


class ForecastView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._turn_ids: list[str] = []
        self._gate_names: list[str] = []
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
        self.turns.picked.connect(self._reveal_turn)
        self.gates.picked.connect(self._select_gate)
        risks = QTabWidget()
        risks.setAccessibleName("Where the risk is")
        for title, page in (("By turn", self.turns), ("By gate", self.gates), ("By hour", self._hours)):
            risks.addTab(page, title)
        risks.setFixedHeight(245)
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
                self._percentiles,
                self.measures,
                label("Where the risk is", "heading"),
                risks,
                label("Why the score differs", "heading"),
                self.why,
                self.basis,
            )
        )

    def show_forecast(
        self, forecast: Forecast, outlook: Outlook | None, caveats: list[str], expected_min: float
    ) -> None:
        number = wording.number
        set_text_or_hide(self.caveats, "\n".join(caveats))
        self.headline.setText(wording.headline(forecast, outlook))
        self.meaning.setText(wording.under_headline(forecast, outlook))
        set_text_or_hide(self.history_caveat, wording.history_caveat(outlook))
        set_role(self.history_caveat, "caution" if outlook else "muted")
        self.typical.setText(wording.typical_day(forecast))
        self.bad.setText(wording.bad_day(forecast))
        self._histogram.set_chart(histogram(forecast))
        self._hours.set_chart(by_hour_of_day(forecast))
        low, high, worst = (number(forecast.percentile(percent), 0) for percent in (10, 90, 99))
        self._percentiles.setText(f"8 runs in 10 have {low} to {high} minutes; 1 in 100 has over {worst}.")
        figures = {name: (values.mean(), *np.percentile(values, [50, 95])) for name, values in forecast.totals.items()}
        self.measures.set_rows(
            ("Mean", "Typical", "1 in 20"),
            {
                name: [number(mean, MEASURES[name].decimals), *(number(value, 0) for value in rest)]
                for name, (mean, *rest) in figures.items()
            },
        )
        self._against_score.setText(f"The score's {number(expected_min)} min is no forecast: it only ranks plans.")
        self.why.setText(f"The score expects {number(expected_min)} conflict minutes. {wording.WHY_THEY_DIFFER}")
        self.basis.setText(wording.basis(forecast))
        self._list_risks(forecast)

    def show_comparison(self, comparison: Comparison | None, other_name: str) -> None:
        self.differences.setVisible(comparison is not None)
        set_text_or_hide(self.verdict, wording.verdict(comparison, "this plan", other_name) if comparison else "")
        if comparison:
            set_role(self.verdict, "note" if comparison.like_for_like else "caution")
            self.differences.set_comparison(comparison, "This", "Other")

    def _list_risks(self, forecast: Forecast) -> None:
        case = forecast.case
        turns = forecast.by_turn()[:_LISTED]
        gates = forecast.by_gate()
        self._turn_ids = [case.turns[risk.key].id for risk in turns]
        self._gate_names = [case.terminal.names[risk.key] for risk in gates]

        def turn_row(risk: Risk) -> tuple[str, ...]:
            gate = case.terminal.name_of(forecast.plan.gate[risk.key])
            return case.turns[risk.key].label, gate, f"{risk.conflict_min:.1f}", wording.chance(risk.conflicts)

        self.turns.set_rows([turn_row(risk) for risk in turns])
        self.gates.set_rows(
            [(case.terminal.names[risk.key], f"{risk.conflict_min:.1f}", f"{risk.conflicts:.2f}") for risk in gates]
        )

    def _reveal_turn(self, row: int) -> None:
        """By name, because the schedule may have been edited since."""
        if (turn := self._document.case.index.get(self._turn_ids[row])) is not None:
            self._document.reveal(turn)

    def _select_gate(self, row: int) -> None:
        gate = self._document.case.terminal.index.get(self._gate_names[row])
        if gate is not None and len(turns := np.flatnonzero((self._document.plan.gates == gate).any(1))):
            self._document.reveal(int(turns[0]))
            self._document.select(turns)
