"""The Rules page: every stated rule with its switch, its sentence, its evidence and what it touches."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from PySide6.QtCore import QModelIndex
from PySide6.QtGui import QAction, QHideEvent
from PySide6.QtWidgets import QHeaderView

from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.caching import ByIdentity
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.project import Scenario
from gateplanner.model.rules.reach import RuleReach, reach_of
from gateplanner.ui.airport.rule_dialog import edit_exclusion, edit_rule, reach_text
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.page import TablePage
from gateplanner.ui.tables.spec import ColumnSpec, RecordSource
from gateplanner.ui.widgets import button, label, set_text_or_hide

_NO_RULES = "No rules yet. Add one, or let Airport > Learn from a history find them."


def _with_rules(scenario: Scenario, rules: Sequence[StandRule | Exclusion]) -> Scenario:
    stated = tuple(rule for rule in rules if isinstance(rule, StandRule))
    exclusions = tuple(rule for rule in rules if isinstance(rule, Exclusion))
    return replace(scenario, case=scenario.case.with_airport(rules=stated, exclusions=exclusions))


_RULES = RecordSource(lambda scenario: scenario.case.airport.named_rules, _with_rules)


@lru_cache(1)
def _known_reaches(scenario: ByIdentity[Scenario]) -> dict[int, RuleReach]:
    """Filled as rows come into view."""
    return {}


def _reach(scenario: Scenario, row: int) -> RuleReach:
    known = _known_reaches(ByIdentity(scenario))
    if row not in known:
        known[row] = reach_of(_RULES.get(scenario)[row], scenario.case, scenario.plan)
    return known[row]


def _count(title: str, part: str, help: str) -> ColumnSpec:
    return ColumnSpec(title, lambda scenario, row: str(len(getattr(_reach(scenario, row), part)) or ""), help=help)


_SENTENCE = ColumnSpec(
    "Rule", lambda scenario, row: _RULES.get(scenario)[row].sentence(scenario.case.terminal), prominent=True
)
_COLUMNS = [
    _RULES.tick("On", "enabled", "A rule that is switched off is kept, and has no effect."),
    _RULES.column("Name", "name", unique=True),
    _SENTENCE,
    _count("Turns", "turns", "How many turns of this schedule it is about."),
    _count("Stands", "gates", "How many stands it names."),
    _count("Broken", "breaking", "How many turns stand where it does not want them."),
    ColumnSpec("Evidence", lambda scenario, row: _RULES.get(scenario)[row].evidence),
]
RULES = _RULES.table("rule", _COLUMNS, "", None)


class RulesPage(TablePage):
    """Picking a rule selects its turns on the Gantt and marks its stands."""

    def __init__(self, document: Document, gantt: Gantt, commands: Mapping[str, QAction]) -> None:
        super().__init__(document, RULES)
        self._gantt = gantt
        self._marked: frozenset[int] = frozenset()
        self.view.setSelectionBehavior(self.view.SelectionBehavior.SelectRows)
        self.detail = label()
        self.add_button.setText("Add a rule…")
        self._for_one_rule = (button("Edit…", self.edit), button("Duplicate", self.duplicate))
        self.breaking_button = button("Select those that break it", self._select_breaking)
        add_exclusion = button("Add a pair of stands…", self.add_exclusion)
        add_exclusion.setToolTip("Two stands that are not used together")
        for position, widget in enumerate((add_exclusion, *self._for_one_rule), 2):
            self.tools.insertWidget(position, widget)
        self.tools.addWidget(self.breaking_button)
        self.tools.addWidget(button("Save airport", commands["save_airport"].trigger))
        layout = self.layout()
        assert layout is not None
        layout.addWidget(self.detail)
        self._layout = layout
        self.view.clicked.connect(self._show_on_gantt)
        self.view.doubleClicked.connect(self._edit_unless_typing)
        self.view.selectionModel().selectionChanged.connect(self._describe)
        self.view.selectionModel().currentRowChanged.connect(self._follow_keys)

    @property
    def _rules(self) -> tuple[StandRule | Exclusion, ...]:
        return self.document.case.airport.named_rules

    @property
    def _picked(self) -> int | None:
        """The row of the one selected rule."""
        chosen = self.chosen if self.model.scenario is self.document.scenario else []
        return chosen[0] if len(chosen) == 1 else None

    def refresh(self) -> None:
        super().refresh()
        header = self.view.horizontalHeader()
        header.setSectionResizeMode(_COLUMNS.index(_SENTENCE), QHeaderView.ResizeMode.Stretch)
        for number, width in ((0, 40), (1, 210), (len(_COLUMNS) - 1, 160)):
            header.resizeSection(number, width)
        self._describe()

    def add(self) -> None:
        self._put(None, edit_rule(self, None, self.document.scenario, self._names_except(None)))

    def add_exclusion(self) -> None:
        if len(self.document.case.terminal.gates) < 2:
            self.document.refused.emit("That takes two stands. Add them in the Gates table.")
        else:
            self._put(None, edit_exclusion(self, None, self.document.scenario, self._names_except(None)))

    def edit(self) -> None:
        if (row := self._picked) is not None:
            self._put(row, edit_rule(self, self._rules[row], self.document.scenario, self._names_except(row)))

    def duplicate(self) -> None:
        if (row := self._picked) is not None:
            rule = self._rules[row]
            name = unused_name(f"{rule.name} ", self._names_except(None))
            self._put(None, replace(rule, name=name, evidence="", learned_as=""))

    def _names_except(self, row: int | None) -> set[str]:
        return {rule.name for other, rule in enumerate(self._rules) if other != row}

    def _put(self, row: int | None, rule: StandRule | Exclusion | None) -> None:
        """In place of the rule in `row`, or as a new one."""
        if rule is None:
            return
        rules = list(self._rules)
        if row is None:
            rules.append(rule)
        else:
            rules[row] = rule
        step = f"{'Add' if row is None else 'Edit'} the rule {rule.name}"
        if self.document.attempt(step, lambda scenario: _with_rules(scenario, rules)):
            if row is None:
                self.clear_filters()
            self.refresh_if_stale()
            if (position := self._rules.index(rule)) in self.model.rows:
                self.view.selectRow(self.model.rows.index(position))
                self._layout.activate()  # the rule's description has just taken room from the table
                self.view.scrollTo(self.view.currentIndex())

    def _edit_unless_typing(self, index: QModelIndex) -> None:
        if self.model.columns[index.column()].write is None:
            self.edit()

    def _describe(self) -> None:
        row = self._picked
        scenario = self.document.scenario
        for widget in self._for_one_rule:
            widget.setEnabled(row is not None)
        self.breaking_button.setVisible(row is not None and len(_reach(scenario, row).breaking) > 0)
        if row is None:
            set_text_or_hide(self.detail, "" if self._rules else _NO_RULES)
            self._mark(frozenset())
            return
        rule = self._rules[row]
        evidence = f" Evidence: {rule.evidence}." if rule.evidence else ""
        set_text_or_hide(self.detail, f"{rule.sentence(scenario.case.terminal)}{evidence} {reach_text(rule, scenario)}")

    def _follow_keys(self, index: QModelIndex) -> None:
        if self.view.hasFocus():
            self._show_on_gantt(index)

    def _show_on_gantt(self, index: QModelIndex) -> None:
        if index.isValid() and self.model.scenario is self.document.scenario:
            reach = _reach(self.document.scenario, self.model.rows[index.row()])
            self.document.select(reach.turns)
            self._mark(frozenset(reach.gates.tolist()))
            in_order = [gate for gate in self._gantt.scene.gate_order if gate in self._marked]
            for gate in (*in_order[-1:], *in_order[:1]):  # as many of them as fit, from the first
                self._gantt.show_gate(gate)

    def _select_breaking(self) -> None:
        if (row := self._picked) is not None:
            turns = _reach(self.document.scenario, row).breaking
            self.document.reveal(int(turns[0]))
            self.document.select(turns[::-1])

    def _mark(self, gates: frozenset[int]) -> None:
        """Gates that the Find box has marked since are left alone."""
        state = self._gantt.state
        if gates or state.found_gates == self._marked:
            state.set(found_gates=gates)
        self._marked = gates

    def hideEvent(self, event: QHideEvent) -> None:
        self._mark(frozenset())
