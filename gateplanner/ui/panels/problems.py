"""Everything that is wrong with the plan, in groups that fold; picking an entry jumps to its bar."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QColor, QKeyEvent
from PySide6.QtWidgets import QListWidgetItem

from gateplanner.files.exporting.tug_jobs import assumed_tow_count
from gateplanner.model.scoring.problems import Problem, ProblemGroup, ProblemKind, all_problems, grouped
from gateplanner.model.words import counted
from gateplanner.ui import theme
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.panels.notes import Notes
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button, column, label, set_role

_LISTED = 300
"""Of each kind."""
_LONGEST_OPEN_GROUP = 5
_SEVERITY = {ProblemKind.PINS: "bad", ProblemKind.RULE: "bad", ProblemKind.UNGATED: "warn"}
_FOLDING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Problems(LivePanel):
    def __init__(self, document: Document, repair: QAction, resolve: QAction) -> None:
        super().__init__(document, document.changed, theme.current().changed)
        self.groups: list[ProblemGroup] = []
        self._entries: list[ProblemGroup | Problem] = []
        """What each row of the list stands for."""
        self._opened_by_hand: dict[str, bool] = {}
        self._analysis = document.analysis
        self.summary = label()
        self.list = Notes("Problems")
        self.list.setAlternatingRowColors(False)
        self.list.setSpacing(3)
        self.list.setIconSize(QSize(14, 14))
        self.list.setLayoutMode(Notes.LayoutMode.SinglePass)
        self.repair = button("Repair with the fewest changes", repair.trigger)
        self.resolve = button("", resolve.trigger)
        self.resolve.setToolTip(resolve.toolTip())
        self.list.currentRowChanged.connect(self._jump)
        self.list.itemClicked.connect(lambda item: self._activate(self.list.row(item)))
        document.opened.connect(self._opened_by_hand.clear)
        self.setLayout(column(self.summary, self.repair, self.list, self.resolve, margin=12))

    def refresh(self) -> None:
        self._analysis = self.document.analysis
        score = self._analysis.score
        problems = all_problems(self._analysis, _LISTED)
        self.groups = grouped(problems)
        self._fill()
        needs_repair = bool(score.violations or score.ungated)
        cut = any(sum(problem.kind is kind for problem in problems) >= _LISTED for kind in ProblemKind)
        text = (
            f"Rules broken: {score.violations}. Ungated: {score.ungated}."
            if needs_repair
            else "Every turn has a stand and no rule is broken."
        )
        assumed = assumed_tow_count(self._analysis.case, self._analysis.plan)
        if assumed:
            text += f" The plan assumes {counted(assumed, 'tow')} from or to stands outside it."
        self.summary.setText(text + (f" Only {_LISTED} or so of each kind are listed." if cut else ""))
        sound_role = "warn" if assumed else "good"
        set_role(self.summary, "bad" if needs_repair else sound_role)
        self.repair.setVisible(needs_repair)
        self.resolve.setText(f"Resolve {counted(assumed, 'assumed tow')}…")
        self.resolve.setVisible(assumed > 0)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _FOLDING_KEYS and self.list.hasFocus():
            self._activate(self.list.currentRow())
        else:
            super().keyPressEvent(event)

    def _is_open(self, group: ProblemGroup) -> bool:
        """Of many groups only the gravest starts open, so that all their headings are in view."""
        is_short = len(group.problems) <= _LONGEST_OPEN_GROUP
        has_room = len(self.groups) <= _LONGEST_OPEN_GROUP or group is self.groups[0]
        return self._opened_by_hand.get(group.title, is_short and has_room)

    def _fill(self) -> None:
        scrolled = self.list.verticalScrollBar().value()
        self.list.blockSignals(True)
        self.list.clear()
        self._entries = []
        for group in self.groups:
            self._entries.append(group)
            self.list.addItem(self._heading(group))
            for problem in group.problems if self._is_open(group) else ():
                self._entries.append(problem)
                self.list.addItem(self._describe(problem))
        self.list.blockSignals(False)
        self.list.doItemsLayout()
        self.list.verticalScrollBar().setValue(scrolled)

    def _heading(self, group: ProblemGroup) -> QListWidgetItem:
        colours = theme.colours()
        severity = _SEVERITY.get(group.kind)
        colour = getattr(colours, severity or "text")
        arrow = theme.icon("down" if self._is_open(group) else "right", colour)
        item = QListWidgetItem(arrow, f"{group.title} ({len(group.problems):,})")
        font = self.font()
        font.setBold(severity is not None)
        item.setFont(font)
        item.setForeground(QColor(colour))
        item.setBackground(QColor(getattr(colours, f"{severity}_soft") if severity else colours.window))
        return item

    def _describe(self, problem: Problem) -> str:
        if not problem.stays:
            return problem.text
        analysis = self._analysis
        stay = problem.stays[0]
        gate = analysis.case.terminal.name_of(analysis.gates[stay])
        time = analysis.case.clock.hhmm(analysis.stays.start[stay])
        reason = problem.text.removeprefix(f"“{problem.rule}”: ")  # the heading names the rule
        reason = reason[:1].upper() + reason[1:]
        return f"{gate} {time} · {analysis.stays.label(stay)}\n{reason}".strip()

    def _activate(self, position: int) -> None:
        entry = self._entries[position] if position >= 0 else None
        if isinstance(entry, ProblemGroup):
            self._opened_by_hand[entry.title] = not self._is_open(entry)
            self._fill()
            self.list.setCurrentRow(position)
        else:
            self._jump(position)

    def _jump(self, position: int) -> None:
        entry = self._entries[position] if position >= 0 else None
        if isinstance(entry, Problem) and self._analysis is self.document.analysis:
            for stay in entry.stays[:1]:
                self.document.reveal(int(self._analysis.stays.turn[stay]), int(self._analysis.stays.column[stay]))
