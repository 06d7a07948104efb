"""The review of what was learned: each proposal with its evidence, to accept, soften, edit or drop."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QRect, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from gateplanner.files import AIRPORT_SUFFIX
from gateplanner.learning.findings import Topic
from gateplanner.learning.proposals import Learned, Novelty, Proposal
from gateplanner.model.schedule.movements import History
from gateplanner.model.words import counted
from gateplanner.ui import theme
from gateplanner.ui.airport.proposal_editors import can_edit, edit_proposal
from gateplanner.ui.dialogs.save_file import choose_target
from gateplanner.ui.dialogs.step import Step, without_folders
from gateplanner.ui.dialogs.text import show_text
from gateplanner.ui.widgets import Index, Item, button, label, named, row, tooltip

_NAME, _SENTENCE, _EVIDENCE, _CHANGE = range(4)
_LONGEST_OPEN_TOPIC = 8
_CHANGED = "Changed since the last time"


class _WrappingDelegate(QStyledItemDelegate):
    """Makes each row as tall as its wrapped text."""

    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        width = self._tree.columnWidth(index.column()) - (70 if index.column() == _NAME else 12)
        text = index.data() if index.parent().isValid() else "Topic"
        area = self._tree.fontMetrics().boundingRect(QRect(0, 0, width, 0), Qt.TextFlag.TextWordWrap, text or "")
        return QSize(width, area.height() + 8)


class ReviewDialog(Step):
    """Afterwards `learned` holds the planner's choices, and `path` where to save; without a path nothing is saved."""

    window_title = "Learn the airport"

    def __init__(
        self, parent: QWidget | None, learned: Learned, history: History, notes: Sequence[str], path: Path | None
    ) -> None:
        self._is_again = bool(learned.base.learned.proposals)
        source = f"From {counted(learned.movements, 'flight')} on {counted(learned.days, 'day')}."
        advice = "Untick what is wrong. “Must” is never broken; “should” gives way when stands are short."
        kept = " Your own edits are kept." if self._is_again else ""
        title = f"What was learned about {learned.draft.title}"
        super().__init__(parent, title, f"{source}{kept} {advice}", "Save the airport" if path else "Use these rules")
        self.learned = learned
        self.path = path
        self._history = history
        self.items: dict[int, QTreeWidgetItem] = {}
        """By the position of its proposal."""
        self.topics: dict[str, QTreeWidgetItem] = {}
        self.tree = self._make_tree()
        self.filter = named(QLineEdit(placeholderText="Filter", clearButtonEnabled=True), "Filter the proposals")
        self.filter.setFixedWidth(200)
        self.filter.textChanged.connect(self._filter)
        self.accept_button = button("Accept", lambda: self._change(lambda one: replace(one, accepted=True)))
        self.soften_button = button("Soften", lambda: self._change(lambda one: one.with_hardness(False)))
        self.harden_button = button("Harden", lambda: self._change(lambda one: one.with_hardness(True)))
        self.edit_button = button("Edit…", self._edit)
        self.drop_button = button("Drop", lambda: self._change(lambda one: replace(one, accepted=False)))
        self.soften_button.setToolTip("Turn “must” into “should”")
        self.harden_button.setToolTip("Turn “should” into “must”")
        buttons = (self.accept_button, self.soften_button, self.harden_button, self.edit_button, self.drop_button)
        tools = row(self.filter, *buttons, None, spacing=6)
        if notes:
            text = without_folders("\n".join(notes))
            title = f"{counted(len(notes), 'note')} on rows that were skipped or doubtful…"
            tools.addWidget(button(title, lambda: show_text(self, "Notes on the history", text), "link"))
        remarks = [label(" ".join(learned.notes), "caution")] if learned.notes else []
        self._where = label("", "muted", wrap=False)
        aside: list[Item] = [self._where, button("Change…", self._choose_path, "link")] if path else []
        self._fill()
        self._show_path()
        self._enable()
        self.lay_out(*remarks, tools, self.tree, aside=aside, width=1120, height=700)
        self.tree.setFocus()

    def _make_tree(self) -> QTreeWidget:
        tree = named(QTreeWidget(), "Proposals")
        tree.setHeaderLabels(["Use", "What the history shows", "Evidence", "Change"])
        tree.setColumnHidden(_CHANGE, not self._is_again)
        tree.setWordWrap(True)
        tree.setAlternatingRowColors(True)
        tree.setIndentation(16)
        tree.setItemDelegate(_WrappingDelegate(tree))
        tree.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        tree.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        tree.setExpandsOnDoubleClick(False)
        header = tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(_SENTENCE, QHeaderView.ResizeMode.Stretch)
        for number, width in ((_NAME, 270), (_EVIDENCE, 230), (_CHANGE, 110)):
            header.resizeSection(number, width)
        header.sectionResized.connect(lambda: tree.scheduleDelayedItemsLayout())
        tree.itemChanged.connect(self._ticked)
        tree.itemSelectionChanged.connect(self._enable)
        tree.itemClicked.connect(lambda item: item.setExpanded(not item.isExpanded()))
        tree.itemDoubleClicked.connect(self._edit)
        return tree

    def _topic_of(self, proposal: Proposal) -> str:
        """What is left out as before is no news, and nor is an edit that is kept."""
        is_news = proposal.change not in (Novelty.SAME, Novelty.EDITED) and proposal.finding.recommended
        return _CHANGED if self._is_again and is_news else proposal.finding.topic.value

    def _fill(self) -> None:
        proposals = self.learned.proposals
        with QSignalBlocker(self.tree):
            for topic in (_CHANGED, *(topic.value for topic in Topic)):
                positions = [number for number, proposal in enumerate(proposals) if self._topic_of(proposal) == topic]
                if not positions and not (topic == _CHANGED and self._is_again):
                    continue
                heading = QTreeWidgetItem(self.tree)
                heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
                heading.setFirstColumnSpanned(True)
                font = self.tree.font()
                font.setBold(True)
                heading.setFont(_NAME, font)
                for position in positions:
                    self.items[position] = QTreeWidgetItem(heading)
                    self._show(position)
                is_short = len(positions) <= _LONGEST_OPEN_TOPIC and not self._is_again
                heading.setExpanded(is_short or not self.topics)
                self.topics[topic] = heading
            self._count()

    def _show(self, position: int) -> None:
        proposal = self.learned.proposals[position]
        item = self.items[position]
        kind, _, name = proposal.finding.key.partition(":")
        named_rule = proposal.rule or (proposal.current if kind in ("rule", "exclusion") else None)
        text = self.learned.text(proposal)
        if proposal.change is Novelty.CHANGED and self.learned.current_text(proposal) != text:
            text += f"\nBefore: {self.learned.current_text(proposal)}"
        elif proposal.change is Novelty.EDITED:
            text += f"\nYours: {self.learned.current_text(proposal)}"
        title = named_rule.name if named_rule else name or kind.capitalize()
        colour = QColor(theme.colours().text if proposal.accepted else theme.colours().muted)
        for number, cell in enumerate((title, text, proposal.finding.evidence, proposal.change.value)):
            item.setText(number, cell)
            item.setForeground(number, colour)
        item.setCheckState(_NAME, Qt.CheckState.Checked if proposal.accepted else Qt.CheckState.Unchecked)

    def _count(self) -> None:
        for topic, heading in self.topics.items():
            members = [self.learned.proposals[at] for at, item in self.items.items() if item.parent() is heading]
            left_out = sum(not proposal.accepted for proposal in members)
            count = f"{len(members) - left_out}, and {left_out} left out" if left_out else len(members) or "nothing"
            heading.setText(_NAME, f"{topic} ({count})")

    @property
    def _selected(self) -> list[int]:
        return [position for position, item in self.items.items() if item.isSelected() and not item.isHidden()]

    def _enable(self) -> None:
        chosen = [self.learned.proposals[position] for position in self._selected]
        rules = [proposal.rule for proposal in chosen if proposal.rule]
        self.accept_button.setEnabled(any(not proposal.accepted for proposal in chosen))
        self.drop_button.setEnabled(any(proposal.accepted for proposal in chosen))
        self.soften_button.setEnabled(any(rule.is_hard for rule in rules))
        self.harden_button.setEnabled(any(not rule.is_hard for rule in rules))
        self.edit_button.setEnabled(len(chosen) == 1 and can_edit(chosen[0]))

    def _change(self, change: Callable[[Proposal], Proposal], positions: Sequence[int] = ()) -> None:
        """Of the selected proposals, unless others are given."""
        positions = positions or self._selected
        proposals = list(self.learned.proposals)
        for position in positions:
            proposals[position] = change(proposals[position])
        self.learned = replace(self.learned, proposals=tuple(proposals))
        with QSignalBlocker(self.tree):
            for position in positions:
                self._show(position)
            self._count()
        self._enable()

    def _ticked(self, item: QTreeWidgetItem) -> None:
        accepted = item.checkState(_NAME) == Qt.CheckState.Checked
        if positions := [position for position, other in self.items.items() if other is item]:
            self._change(lambda proposal: replace(proposal, accepted=accepted), positions)

    def _edit(self) -> None:
        if self.edit_button.isEnabled():
            self._change(lambda proposal: edit_proposal(self, proposal, self.learned, self._history) or proposal)

    def _filter(self, text: str) -> None:
        words = text.upper().split()
        for item in self.items.values():
            content = f"{item.text(_NAME)} {item.text(_SENTENCE)}".upper()
            item.setHidden(not all(word in content for word in words))
        if words:
            self.tree.expandAll()
        self._enable()

    def _choose_path(self) -> None:
        assert self.path
        self.path = choose_target(self, "Save the airport", "Airport", AIRPORT_SUFFIX, self.path) or self.path
        self._show_path()

    def _show_path(self) -> None:
        if self.path:
            self._where.setText(f"It will be saved as {self.path.name}, in the folder “{self.path.parent.name}”.")
            self._where.setToolTip(tooltip(str(self.path)))
