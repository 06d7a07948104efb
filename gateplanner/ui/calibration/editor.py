"""A delay model's parameters as a form."""

from dataclasses import replace
from functools import partial, reduce
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QAbstractSpinBox, QDoubleSpinBox, QFormLayout, QGridLayout, QLineEdit, QWidget

from gateplanner.model.airport.conflict_curve import exact_conflict_min
from gateplanner.model.airport.delay_model import CURVE_SEPARATIONS_MIN, METHODS, PUBLISHED, DelayModel, fit_exponential
from gateplanner.ui.widgets import Section, button, column, label, narrow_combo

_LOG_NORMAL = (("mu", "Mu", -5, 10, 4), ("sigma", "Sigma", 0.001, 3, 4), ("shift", "Shift, min", -10_000, 1_000, 3))
_ROWS: dict[str, list[tuple[Any, ...]]] = {
    "Arrival": [(f"arrival.{key}", *rest) for key, *rest in _LOG_NORMAL],
    "Departure": [(f"departure.{key}", *rest) for key, *rest in _LOG_NORMAL],
    "Turn": [
        ("turn.min_turn", "Min. turn", 0, 600, 1),
        ("turn.fixed", "Fixed, min", -120, 600, 3),
        ("turn.slope", "Slope", 0, 5, 4),
    ],
    "Curve": [("a", "a, min", 0.001, 1_000, 3), ("b", "b", 0.001, 1, 4)],
}
_HINTS = {
    "lognormal": "The curve drives the score and the optimiser; the arrival and turn rows drive the simulation.",
    "resampled": "The curve drives the score and the optimiser; the simulation draws from {days} real days.",
}


class ModelEditor(QWidget):
    edited = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.model = PUBLISHED
        self.name = QLineEdit()
        self.method = narrow_combo("Simulation")
        self.name.setAccessibleName("Name")
        self.name.setMaxLength(120)
        self.fields: dict[str, QDoubleSpinBox] = {}
        self._hint = label(role="muted")
        self.refit_button = button("Refit", self._refit)
        self.refit_button.setToolTip("Fit a and b to the exact curve of the arrival and departure delays above.")
        form = QFormLayout()
        form.addRow("Name", self.name)
        form.addRow("Simulation", self.method)
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        for title, fields in _ROWS.items():
            line = grid.rowCount() + (title != "Departure")
            grid.addWidget(label(title, wrap=False), line, 0)
            for place, (path, caption, low, high, decimals) in enumerate(fields, 1):
                if title != "Departure":
                    grid.addWidget(label(caption, "muted", wrap=False), line - 1, place, Qt.AlignmentFlag.AlignBottom)
                grid.addWidget(self._field(path, f"{title}: {caption}", low, high, decimals), line, place)
        grid.addWidget(self.refit_button, grid.rowCount() - 1, 3)
        grid.addWidget(self._hint, grid.rowCount(), 0, 1, 4)
        self.parameters = Section("Parameters", grid)
        self.setLayout(column(form, self.parameters, spacing=4))
        self.name.textEdited.connect(partial(self._change, "name"))
        self.method.activated.connect(lambda: self._change("method", self.method.currentData()))

    def set_model(self, model: DelayModel) -> None:
        self.model = model
        if self.name.text() != model.name:
            self.name.setText(model.name)
            self.name.setCursorPosition(0)
        self.method.clear()
        for method, text in METHODS.items():
            if model.past or method != "resampled":
                self.method.addItem(text, method)
        self.method.setCurrentIndex(self.method.findData(model.method))
        self._hint.setText(_HINTS[model.method].format(days=len(model.past.days) if model.past else 0))
        for path, box in self.fields.items():
            box.blockSignals(True)
            box.setValue(reduce(getattr, path.split("."), model))  # type: ignore[arg-type]
            box.blockSignals(False)

    def _field(self, path: str, name: str, low: float, high: float, decimals: int) -> QDoubleSpinBox:
        box = QDoubleSpinBox(decimals=decimals, minimum=low, maximum=high)
        self.fields[path] = box
        box.setKeyboardTracking(False)
        box.setAccessibleName(name)
        box.setSingleStep(10.0 ** (2 - decimals) if decimals > 1 else 1)
        box.setButtonSymbols(QAbstractSpinBox.ButtonSymbols.NoButtons)
        box.setMinimumWidth(70)
        box.valueChanged.connect(partial(self._change, path))
        return box

    def _change(self, path: str, value: object) -> None:
        part, _, key = path.partition(".")
        self._edit(**{part: replace(getattr(self.model, part), **{key: value}) if key else value})

    def _refit(self) -> None:
        a, b = fit_exponential(exact_conflict_min(self.model.arrival, self.model.departure, CURVE_SEPARATIONS_MIN))
        self._edit(a=a, b=b)

    def _edit(self, **changes: Any) -> None:
        model = replace(self.model, **changes)
        if model.name == PUBLISHED.name and model != PUBLISHED:
            model = replace(model, name="Published, edited")
        if model != self.model:
            self.set_model(model)
            self.edited.emit(model)
