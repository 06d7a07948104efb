"""Finding turns by flight, registration or gate."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit

from gateplanner.model.plan import ARRIVAL
from gateplanner.model.schedule.turn import Turn, flight_key
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.state.document import Document


def _plain(text: str) -> str:
    return text.upper().replace(" ", "").replace("-", "")


def _is_exactly(turn: Turn, wanted: str) -> bool:
    """`UA195` and `195` are exactly the flight UA195, and only a part of UA1958."""
    flights = (flight_key(flight, turn.carrier) for flight in (turn.arrival_flight, turn.departure_flight) if flight)
    others = (turn.registration, turn.id, turn.origin, turn.destination)
    return flight_key(wanted, turn.carrier) in flights or wanted in map(_plain, others)


class FindBox(QLineEdit):
    """Matches stand out as you type; Enter selects the first on the Gantt, and F3 the next. Exact ones come first."""

    hint_changed = Signal(str)

    def __init__(self, document: Document, gantt: Gantt) -> None:
        super().__init__()
        self._document = document
        self._gantt = gantt
        self._matches: list[int] = []
        self._is_new_search = True
        self.setPlaceholderText("Find flight, reg. or gate")
        self.setAccessibleName("Find a flight, registration or gate")
        self.setClearButtonEnabled(True)
        self.setMinimumWidth(110)
        self.setMaximumWidth(self.fontMetrics().horizontalAdvance(self.placeholderText()) + 44)
        self.textChanged.connect(self._typed)
        self.returnPressed.connect(self.go_to_next)
        document.changed.connect(self._match)
        document.opened.connect(self.clear)
        gantt.escaped.connect(self.clear)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def _match(self) -> None:
        case = self._document.case
        plan = self._document.plan
        wanted = _plain(self.text())
        gates = {gate for gate, name in enumerate(case.terminal.names) if wanted and _plain(name) == wanted}
        self._matches = []
        for row, turn in enumerate(case.turns if wanted else ()):
            texts = (turn.arrival_flight, turn.departure_flight, turn.registration, turn.id)
            if gates:  # "A1" means the gate, not every flight of an airline ZA
                matches = not gates.isdisjoint(plan.gates[row].tolist()) or wanted in map(_plain, texts)
            else:
                matches = any(wanted in _plain(text) for text in texts) or wanted in (turn.origin, turn.destination)
            if matches:
                self._matches.append(row)
        self._matches.sort(key=lambda row: case.traffic.start[row])
        if not gates:
            self._matches.sort(key=lambda row: not _is_exactly(case.turns[row], wanted))
        self._gantt.state.set(found=frozenset(self._matches) if wanted else None, found_gates=frozenset(gates))

    def _typed(self) -> None:
        self._is_new_search = True
        self._match()
        for gate in self._gantt.state.found_gates:
            self._gantt.show_gate(gate)
        if self._matches:
            self._gantt.show_part(self._matches[0], ARRIVAL)
        if not self.text():
            hint = ""
        elif self._matches:
            hint = f"{len(self._matches)} found; Enter selects the first."
        else:
            hint = "No turn matches."
        self.hint_changed.emit(hint)

    def go_to_next(self) -> None:
        if self._matches:
            current = self._document.selection[-1] if self._document.selection else None
            position = self._matches.index(current) + 1 if current in self._matches and not self._is_new_search else 0
            self._is_new_search = False
            position %= len(self._matches)
            self._gantt.setFocus()
            self._document.reveal(self._matches[position])
            self.hint_changed.emit(f"{position + 1} of {len(self._matches)} found; F3 for the next, Escape to end.")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
            self._gantt.setFocus()
        else:
            super().keyPressEvent(event)
