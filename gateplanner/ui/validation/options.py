"""The settings of a validation, and the plans it can be compared with."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QSpinBox

from gateplanner.delays import Ramp
from gateplanner.delays.simulation.comparison import published_plan
from gateplanner.delays.simulation.forecast import RUNS
from gateplanner.delays.simulation.ramp import ORDERS, REGATE_AFTER_MIN
from gateplanner.model.project import Scenario
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import Section, narrow_combo, tooltip

_USUAL = "usual"
_REGATE = "regate"
_RAMPS = ((_USUAL, "As suits the delay model"), *ORDERS.items(), (_REGATE, "First come, may change gates"))


def whole_number(name: str, low: int, high: int, value: int, step: int = 1, suffix: str = "") -> QSpinBox:
    box = QSpinBox(minimum=low, maximum=high, singleStep=step, suffix=suffix)
    box.setKeyboardTracking(False)
    box.setAccessibleName(name)
    box.setGroupSeparatorShown(True)
    box.setValue(value)
    return box


class ValidationOptions(Section):
    changed = Signal()

    def __init__(self) -> None:
        form = QFormLayout()
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        super().__init__("Settings", form)
        self._form = form
        self.ramp_box = narrow_combo("What the ramp does")
        for key, text in _RAMPS:
            self.ramp_box.addItem(text, key)
        self.ramp_box.setToolTip(
            tooltip(
                "In planned order, a gate is kept for its next aircraft however late that is. A real ramp takes "
                "aircraft as they come, and sends one that would wait too long to another free, allowed gate."
            )
        )
        self.regate_after = whole_number("Change gate if the wait is over", 0, 240, REGATE_AFTER_MIN, 5, " min")
        self.runs = whole_number("Runs", 100, 1_000_000, RUNS, 1_000)
        self.seed = whole_number("Seed", 0, 999_999, 0)
        self.seed.setToolTip("The same seed gives the same random days.")
        form.addRow("Ramp", self.ramp_box)
        form.addRow("Wait at most", self.regate_after)
        form.addRow("Runs", self.runs)
        form.addRow("Seed", self.seed)
        self._edited()
        self.ramp_box.currentIndexChanged.connect(self._edited)
        for box in (self.regate_after, self.runs, self.seed):
            box.valueChanged.connect(self._edited)

    @property
    def ramp(self) -> Ramp | None:
        choice = self.ramp_box.currentData()
        if choice == _REGATE:
            return Ramp("first-come", self.regate_after.value())
        return None if choice == _USUAL else Ramp(choice)

    def _edited(self) -> None:
        self._form.setRowVisible(self.regate_after, self.ramp_box.currentData() == _REGATE)
        self.changed.emit()


@dataclass(frozen=True)
class ComparisonPlan:
    title: str
    name: str
    """As it reads in a sentence."""
    make: Callable[[], Scenario]
    """Called in the worker."""


def comparison_plans(document: Document) -> list[ComparisonPlan]:
    current = document.scenario
    opened = document.as_opened

    def baseline(construct: Callable) -> Scenario:
        return replace(current, plan=construct(current.case, current.plan))

    def scenario(other: Scenario) -> ComparisonPlan:
        return ComparisonPlan(f"Scenario: {other.name}", f"scenario {other.name}", lambda: other)

    plans = []
    if (opened.plan.gates >= 0).any():
        plans.append(ComparisonPlan("The plan as opened", "the plan as opened", lambda: opened))
    if (current.plan.published >= 0).any():
        plans.append(
            ComparisonPlan(
                "The published plan",
                "the published plan",
                lambda: replace(current, plan=published_plan(current.case, current.plan)),
            )
        )
    return [
        *plans,
        ComparisonPlan(
            "Rule of thumb: gate idle longest", "taking the gate idle longest", lambda: baseline(longest_idle)
        ),
        ComparisonPlan(
            "Rule of thumb: gates packed tight", "packing the gates tight", lambda: baseline(packing_greedy)
        ),
        *(scenario(other) for other in document.project.scenarios if other is not current),
    ]
