"""Everything that is wrong with the plan; picking an entry jumps to its bar."""

from PySide6.QtGui import QAction

from gateplanner.model.scoring.problems import Problem, ProblemKind, all_problems
from gateplanner.ui import theme
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.panels.notes import Notes
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button, column, label, set_role

_LISTED = 100
"""Of each kind."""
_SEVERITY = {
    ProblemKind.PINS: "bad",
    ProblemKind.RULE: "bad",
    ProblemKind.UNGATED: "warn",
    ProblemKind.PREFERENCE: "muted",
    ProblemKind.CONNECTION: "muted",
    ProblemKind.NOTICE: "muted",
}


class Problems(LivePanel):
    def __init__(self, document: Document, repair: QAction) -> None:
        super().__init__(document, document.changed, theme.current().changed)
        self._problems: list[Problem] = []
        self._analysis = document.analysis
        self.summary = label()
        self.list = Notes("Problems")
        self.repair = button("Repair with the fewest changes", repair.trigger)
        self.list.currentRowChanged.connect(self._jump)
        self.list.itemClicked.connect(lambda item: self._jump(self.list.row(item)))
        self.setLayout(column(self.summary, self.repair, self.list, margin=12))

    def refresh(self) -> None:
        analysis = self.document.analysis
        self._analysis = analysis
        case = analysis.case
        stays = analysis.stays
        score = analysis.score
        self._problems = all_problems(analysis, _LISTED)
        notes = []
        for problem in self._problems:
            heading = problem.kind.value
            for stay in problem.stays[:1]:
                where = f"{case.terminal.name_of(analysis.gates[stay])} {case.clock.hhmm(stays.start[stay])}".strip()
                heading += f" · {where} · {stays.label(stay)}"
            notes.append((heading, problem.text, _SEVERITY[problem.kind]))
        self.list.set_notes(notes)
        needs_repair = bool(score.violations or score.ungated)
        cut = any(sum(problem.kind is kind for problem in self._problems) >= _LISTED for kind in ProblemKind)
        text = (
            f"Rules broken: {score.violations}. Ungated: {score.ungated}."
            if needs_repair
            else "Every turn has a stand and no rule is broken."
        )
        self.summary.setText(text + (f" The first {_LISTED} of each kind are listed." if cut else ""))
        set_role(self.summary, "bad" if needs_repair else "good")
        self.repair.setVisible(needs_repair)

    def _jump(self, position: int) -> None:
        if position >= 0 and self._analysis is self.document.analysis:
            for stay in self._problems[position].stays[:1]:
                self.document.reveal(int(self._analysis.stays.turn[stay]), int(self._analysis.stays.column[stay]))
