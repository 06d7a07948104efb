"""A dialog from a list of fields. It stays open, with the reason, until its values can be used."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QFormLayout, QLineEdit, QTabWidget, QWidget

from gateplanner.model.errors import InputError
from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.text_input import format_value
from gateplanner.ui.widgets import button, column, holder, label, literal, row, tooltip


class Text(QLineEdit):
    def __init__(self, value: object, read: Callable[[str], Any] = str.strip, hint: str = "") -> None:
        super().__init__(format_value(value))
        self._read = read
        self.setPlaceholderText(hint)

    def answer(self) -> Any:
        return self._read(self.text())


class Number(QDoubleSpinBox):
    def __init__(
        self, value: float, low: float, high: float, unit: str = "", decimals: int = 0, none: str = ""
    ) -> None:
        """`none` is what the lowest value reads as, where it means "off"."""
        super().__init__()
        self.setDecimals(decimals)
        self.setRange(min(low, value), max(high, value))
        self.setSingleStep(1 if decimals < 2 else 10 ** (1 - decimals))
        self.setSuffix(unit and f" {unit}")
        self.setSpecialValueText(none)
        self.setValue(value)
        self._given = value, self.value()

    def answer(self) -> Any:
        """If the user has not changed it, the original value, with any decimals that were not shown."""
        if self.value() == self._given[1]:
            return self._given[0]
        return self.value() if self.decimals() else int(self.value())


class Choice(QComboBox):
    def __init__(self, value: object, options: Mapping[Any, str]) -> None:
        super().__init__()
        self._values = list(options)
        self.addItems(list(options.values()))
        self.setCurrentIndex(self._values.index(value))

    def answer(self) -> Any:
        return self._values[self.currentIndex()]


class Tick(QCheckBox):
    def __init__(self, value: bool, text: str) -> None:
        super().__init__(text)
        self.setChecked(value)

    def answer(self) -> Any:
        return self.isChecked()


@dataclass(frozen=True)
class Field:
    key: str
    title: str
    widget: Text | Number | Choice | Tick
    help: str = ""
    page: str = ""


def form_layout(fields: Sequence[Field]) -> QFormLayout:
    layout = QFormLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for field in fields:
        field.widget.setAccessibleName(field.title or field.key.replace("_", " "))
        field.widget.setToolTip(tooltip(field.help))
        if field.title:
            layout.addRow(field.title, field.widget)
        else:
            layout.addRow(field.widget)
    return layout


class Form(GrowingDialog):
    """`build` gets the answers by key. Pages are tabs, or columns if `side_by_side`."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        fields: Sequence[Field],
        build: Callable[..., Any],
        *,
        intro: str = "",
        side_by_side: bool = False,
        beside: QWidget | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.fields = {field.key: field for field in fields}
        self._build = build
        self._built: Any = None
        self.error = label("", "error")
        self.ok = button("OK", self.accept, "primary")
        self.error.hide()
        self.ok.setDefault(True)
        pages = {
            page: form_layout([field for field in fields if field.page == page])
            for page in dict.fromkeys(field.page for field in fields)
        }
        if side_by_side:
            body = row(*(column(label(page, "heading"), form, None) for page, form in pages.items()), spacing=24)
        elif len(pages) > 1:
            tabs = QTabWidget()
            for page, form in pages.items():
                tabs.addTab(holder(column(form, None, margin=10)), literal(page))
            body = row(tabs)
        else:
            body = row(*pages.values(), *filter(None, [beside]), spacing=16)
        top = [label(intro, "muted")] if intro else []
        self.setLayout(
            column(*top, body, self.error, row(None, button("Cancel", self.reject), self.ok), spacing=12, margin=16)
        )
        self.setMinimumWidth(max(self.sizeHint().width(), 400))

    def answers(self) -> dict[str, Any]:
        answers = {}
        for key, field in self.fields.items():
            try:
                answers[key] = field.widget.answer()
            except InputError as error:
                field.widget.setFocus()
                raise InputError(f"{field.title}: {error}") from None
        return answers

    def accept(self) -> None:
        try:
            self._built = self._build(**self.answers())
        except InputError as error:
            self.error.setText(str(error))
            self.error.show()
        else:
            super().accept()

    def ask(self) -> Any:
        """What `build` returned; None if cancelled."""
        first = next(iter(self.fields.values())).widget
        first.setFocus()
        if isinstance(first, Text):
            first.selectAll()
        self.exec()
        self.deleteLater()
        return self._built
