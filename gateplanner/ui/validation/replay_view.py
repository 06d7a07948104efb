"""The result of a replay."""

from PySide6.QtWidgets import QCheckBox, QWidget

from gateplanner.delays import Replay, wording
from gateplanner.ui.state.document import Document
from gateplanner.ui.validation.figures import MeasureGrid, narrow_table
from gateplanner.ui.widgets import column, label, set_text_or_hide


class ReplayView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._places: list[tuple[str, int]] = []
        self.caveats = label(role="caution")
        self.headline = label(role="figure")
        self._sentence = label()
        self.on_gantt = QCheckBox("Draw the actual times on the Gantt")
        self.on_gantt.setChecked(True)
        self.waits = narrow_table("Waits and gate changes", ("Turn", "Gate", "Docked", "Wait"))
        self.waits.setFixedHeight(170)
        self.waits.picked.connect(self._reveal)
        self._measures = MeasureGrid()
        self.basis = label(role="muted")
        self.setLayout(
            column(self.caveats, self.headline, self._sentence, self.on_gantt, self.waits, self._measures, self.basis)
        )

    def show_replay(self, replay: Replay, caveats: list[str]) -> None:
        case = replay.case
        events = replay.events()
        set_text_or_hide(self.caveats, "\n".join(caveats[:-1]))
        self.headline.setText(f"{replay.conflict_min:,.0f} min of waiting")
        self._sentence.setText(wording.replayed_day(replay))
        self._measures.set_rows(("Replayed",), {name: [f"{total:,.0f}"] for name, total in replay.totals.items()})
        self.basis.setText(f"{replay.ramp}. {caveats[-1]}")
        self._places = [(case.turns[event.turn].id, event.column) for event in events]
        self.waits.set_rows(
            [
                (
                    case.turns[event.turn].label,
                    " → ".join(map(case.terminal.name_of, dict.fromkeys((event.planned_gate, event.gate)))),
                    case.clock.hhmm(event.dock),
                    f"{event.wait_min:.0f} min",
                )
                for event in events
            ]
        )
        self.waits.setVisible(bool(events))

    def _reveal(self, row: int) -> None:
        name, part = self._places[row]
        if (turn := self._document.case.index.get(name)) is not None:
            self._document.reveal(turn, part)
