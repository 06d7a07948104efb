"""What Optimise aims for, in a planner's words."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QRadioButton, QSlider, QWidget

from gateplanner.model.airport.settings import Settings
from gateplanner.model.project import Scenario
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import column, holder, label, named, row

_NO_WORSE = "Shorter walks, no more waiting"
_OWN_BALANCE = "My own balance"


def describe_balance(alpha: float) -> str:
    if alpha in (0, 1):
        return f"Only {'waiting for a gate' if alpha else 'walking'} counts"
    return f"A minute's wait counts as {alpha / (1 - alpha):.2g} min of walking"


def with_balance(scenario: Scenario, alpha: float | None) -> Scenario:
    """None leaves the balance to the search."""
    case = scenario.case.with_settings(alpha=Settings.alpha if alpha is None else alpha)
    return replace(scenario, case=case, fixed_balance=alpha is not None)


class BalanceChooser(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.no_worse = QRadioButton(_NO_WORSE)
        self.own = QRadioButton(_OWN_BALANCE)
        self.slider = named(QSlider(Qt.Orientation.Horizontal), "Balance between short walks and little waiting")
        self.slider.setRange(0, 20)
        self.slider.setPageStep(2)
        self.slider.setTracking(False)
        self.meaning = label("", "muted")
        ends = row(label("Short walks", wrap=False), None, label("Little waiting", wrap=False))
        self._scale = holder(column(ends, self.slider, spacing=4))
        self.setLayout(column(self.no_worse, self.own, self._scale, self.meaning, spacing=4))
        self.no_worse.clicked.connect(lambda: self._choose(None))
        self.own.clicked.connect(lambda: self._choose(document.case.settings.alpha))
        self.slider.valueChanged.connect(lambda value: self._choose(value / self.slider.maximum()))
        self.slider.sliderMoved.connect(self._describe_position)
        document.changed.connect(self._refresh)
        self._refresh()

    def _choose(self, alpha: float | None) -> None:
        name = f"Aim: {_NO_WORSE if alpha is None else describe_balance(alpha)}"
        self._document.attempt(name, lambda scenario: with_balance(scenario, alpha))

    def _describe_position(self, value: int) -> None:
        self.meaning.setText(f"{describe_balance(value / self.slider.maximum())}.")

    def _refresh(self) -> None:
        scenario = self._document.scenario
        alpha = scenario.case.settings.alpha
        has_walks = scenario.case.walking.available
        (self.own if scenario.has_own_balance else self.no_worse).setChecked(True)
        self.slider.blockSignals(True)
        self.slider.setValue(round(alpha * self.slider.maximum()))
        self.slider.blockSignals(False)
        self.no_worse.setVisible(has_walks)
        self.own.setVisible(has_walks)
        self._scale.setVisible(has_walks and scenario.has_own_balance)
        self.meaning.setVisible(scenario.has_own_balance or not has_walks)
        meaning = describe_balance(alpha) if has_walks else "The layout has no distances, so only waiting counts"
        self.meaning.setText(f"{meaning}.")
