"""One condition of a rule, built from lists, with the values that the schedule offers."""

from dataclasses import dataclass

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QLineEdit, QListWidget, QListWidgetItem, QMenu, QToolButton, QWidget, QWidgetAction

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.conditions import SUBJECTS, Condition
from gateplanner.model.airport.gazetteer import find_airport
from gateplanner.model.airport.sectors import sector_name
from gateplanner.model.errors import InputError
from gateplanner.model.flights import SIDES, Flights, spelling_of
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import flight_key
from gateplanner.model.words import natural_order
from gateplanner.ui import theme
from gateplanner.ui.dialogs.forms import Choice
from gateplanner.ui.text_input import format_value, read_flights, read_list
from gateplanner.ui.widgets import button, holder, label, named, row

_EXAMPLES = {"number": ("any", "any"), "time": ("22:00", "06:00"), "date": ("2026-06-01", "2026-08-31")}


@dataclass(frozen=True)
class Vocabulary:
    """What conditions can be about at an airport, and the values that occur in a schedule."""

    airport: Airport
    schedule: Schedule

    def subjects(self) -> dict[tuple[str, str], str]:
        """(subject, column's header) -> title."""
        titles = {(key, ""): subject.title for key, subject in SUBJECTS.items() if key != "column"}
        headers = dict.fromkeys(header for turn in self.schedule.turns for header, _ in turn.extra)
        return titles | {("column", header): f"column “{header}”" for header in headers}

    def values(self, subject: str, header: str) -> dict[str, str]:
        """Each value, with how it is listed."""
        if choices := SUBJECTS[subject].choices:
            return {choice: choice for choice in choices}
        found: set[str] = set()
        for side in SIDES:
            labels = Flights(self.airport, self.schedule, side).column(subject, header)
            found.update(labels.values)
        spell = spelling_of(subject, self.airport.fleet)
        found.update(map(spell, self._known_to_airport(subject)))
        return {value: _listed(subject, value) for value in sorted(filter(None, found), key=natural_order)}

    def _known_to_airport(self, subject: str) -> list[str]:
        airport = self.airport
        if subject == "airline":
            return sorted(airport.learned.airlines)
        if subject == "sector":
            return [sector.label for sector in airport.sectors_in_force]
        if subject == "terminal":
            return [terminal for gate in airport.terminal.gates for terminal in gate.terminals]
        return []


def _listed(subject: str, value: str) -> str:
    meaning = sector_name(value) if subject == "sector" else ""
    if subject == "airport" and (known := find_airport(value)):
        meaning = known.name
    return f"{value}  ({meaning})" if meaning and meaning.upper() != value else value


class ValuePicker(QWidget):
    """Values that are ticked in a list, or typed where the schedule does not have them."""

    def __init__(self) -> None:
        super().__init__()
        self._offered: dict[str, str] = {}
        self._given: tuple[str, ...] = ()
        self._subject = ""
        self.text = named(QLineEdit(placeholderText="Choose, or type with commas between"), "Values")
        self.list = named(QListWidget(), "Values to tick")
        self.list.itemClicked.connect(self._toggle)
        self.menu = QMenu(self)
        action = QWidgetAction(self.menu)
        action.setDefaultWidget(self.list)
        self.menu.addAction(action)
        self.choose = button("Choose…", self._pop_up)
        self.setLayout(row(self.text, self.choose, spacing=4))

    def offer(self, subject: str, offered: dict[str, str], values: tuple[str, ...]) -> None:
        self._subject = subject
        self._offered = offered
        self.choose.setEnabled(bool(offered))
        self._show(values)

    def values(self) -> tuple[str, ...]:
        """A value that was ticked stays whole, even with a comma in it."""
        typed = self.text.text()
        if typed == format_value(self._given):
            return self._given
        if self._subject == "flight":
            by_key = {flight_key(value): value for value in (*self._given, *self._offered)}
            return tuple(by_key.get(flight_key(flight), flight) for flight in read_flights(typed))
        spellings = {value.upper(): value for value in self._offered}
        whole = tuple(piece.strip() for piece in typed.split(",") if piece.strip().upper() in spellings)
        return tuple(spellings.get(value.upper(), value) for value in read_list(typed, (*whole, *self._given)))

    def _show(self, values: tuple[str, ...]) -> None:
        self._given = values
        self.text.setText(format_value(values))

    def _pop_up(self) -> None:
        chosen = {value.upper() for value in self.values()}
        self.list.clear()
        for value, text in self._offered.items():
            item = QListWidgetItem(text, self.list)
            item.setSizeHint(QSize(0, self.fontMetrics().height() + 8))
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)  # a click anywhere on the row ticks it
            item.setCheckState(Qt.CheckState.Checked if value.upper() in chosen else Qt.CheckState.Unchecked)
        self.list.setFixedSize(self.width(), min(self.list.count(), 12) * self.list.sizeHintForRow(0) + 6)
        self.menu.setFixedSize(self.list.width() + 10, self.list.height() + 10)
        self.menu.popup(self.mapToGlobal(self.rect().bottomLeft()))

    def _toggle(self, item: QListWidgetItem) -> None:
        value = list(self._offered)[self.list.row(item)]
        others = tuple(other for other in self.values() if other.upper() != value.upper())
        ticked = item.checkState() != Qt.CheckState.Checked
        item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        self._show((*others, value) if ticked else others)


class ConditionRow(QWidget):
    changed = Signal()
    removed = Signal()

    def __init__(self, vocabulary: Vocabulary, condition: Condition | None) -> None:
        super().__init__()
        self._vocabulary = vocabulary
        subjects = vocabulary.subjects()
        key = (condition.subject, condition.column) if condition else ("airline", "")
        subjects.setdefault(key, f"column “{key[1]}”")
        self.subject = named(Choice(key, subjects), "Subject")
        self.subject.setMaxVisibleItems(20)
        self.verb = named(Choice(bool(condition and condition.negated), {False: "is", True: "is not"}), "Is or is not")
        self.picker = ValuePicker()
        self.low = named(QLineEdit(), "From")
        self.high = named(QLineEdit(), "To")
        self._unit = label(wrap=False)
        self._range = holder(row(label("from"), self.low, label("to"), self.high, self._unit, spacing=6))
        remove = named(QToolButton(), "Remove this condition", tip=True)
        remove.setIcon(theme.icon("close"))
        remove.clicked.connect(self.removed)
        layout = row(label("its"), self.subject, self.verb, self.picker, self._range, remove, spacing=6)
        layout.setStretchFactor(self.picker, 1)
        layout.setStretchFactor(self._range, 1)
        self.setLayout(layout)

        self._show_subject(condition)
        self.subject.currentIndexChanged.connect(lambda: self._show_subject(None))
        for box in (self.subject, self.verb):
            box.currentIndexChanged.connect(self.changed)
        for line in (self.picker.text, self.low, self.high):
            line.textChanged.connect(self.changed)

    def condition(self) -> Condition:
        """Raises `InputError` while it is incomplete."""
        subject, header = self.subject.answer()
        negated = self.verb.answer()
        if SUBJECTS[subject].kind == "list":
            if not self.picker.values():
                raise InputError(f"Choose or type the {self.subject.currentText()} that the rule is about.")
            return Condition(subject, self.picker.values(), negated=negated, column=header)
        return Condition(subject, low=self.low.text().strip(), high=self.high.text().strip(), negated=negated)

    def _show_subject(self, condition: Condition | None) -> None:
        key, header = self.subject.answer()
        subject = SUBJECTS[key]
        self.picker.setVisible(subject.kind == "list")
        self._range.setVisible(subject.kind != "list")
        if subject.kind == "list":
            self.picker.offer(key, self._vocabulary.values(key, header), condition.values if condition else ())
            return
        ends = (condition.low, condition.high) if condition else ("", "")
        for line, end, example in zip((self.low, self.high), ends, _EXAMPLES[subject.kind], strict=True):
            line.setText(end)
            line.setPlaceholderText(example)
        self._unit.setText(subject.unit)
