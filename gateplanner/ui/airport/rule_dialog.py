"""Stating a rule from lists, while it is shown as a sentence with the flights that it touches."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QLineEdit, QWidget

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.stand_rule import MODES, SCOPES, SOFT_COST, Exclusion, StandRule
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_COST
from gateplanner.model.project import Scenario
from gateplanner.model.rules.reach import reach_of
from gateplanner.model.words import counted, some_of
from gateplanner.ui.airport.condition_row import ConditionRow, Vocabulary
from gateplanner.ui.airport.place_picker import PlacePicker
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number, Text
from gateplanner.ui.dialogs.growing import GrowingDialog
from gateplanner.ui.widgets import button, column, holder, label, named, row, set_role

_SCOPE_TITLES = SCOPES | {"flight": "a flight, arriving or departing", "aircraft": "an aircraft, even when parked"}
_COST_HELP = "What breaking it costs for each turn, in passenger minutes of walking or waiting."
_LONGEST_NAME = 50


def reach_text(rule: StandRule | Exclusion, scenario: Scenario) -> str:
    """`Touches 12 turns (XA1 / XA2, …) and 4 stands. 2 turns break it now.`"""
    case = scenario.case
    reach = reach_of(rule, case, scenario.plan)
    stands = counted(len(reach.gates), "stand")
    if not case.turns:
        return f"Names {stands}."
    if not len(reach.turns):
        return f"Names {stands}, and touches no turn of this schedule."
    examples = some_of((case.turns[turn].label for turn in reach.turns), 3)
    breaking = f"The plan breaks it for {counted(len(reach.breaking), 'turn')}."
    verdict = breaking if len(reach.breaking) else "The plan keeps to it."
    return f"Touches {counted(len(reach.turns), 'turn')} ({examples}) and {stands}. {verdict}"


def edit_rule(
    parent: QWidget,
    rule: StandRule | Exclusion | None,
    scenario: Scenario,
    taken: Collection[str],
    vocabulary: Vocabulary | None = None,
) -> StandRule | Exclusion | None:
    """A new rule if `rule` is None. `taken` are the names of the others. None if cancelled."""
    if isinstance(rule, Exclusion):
        return edit_exclusion(parent, rule, scenario, taken)
    case = scenario.case
    dialog = RuleDialog(parent, rule, scenario, taken, vocabulary or Vocabulary(case.airport, case.schedule))
    edited = dialog.rule() if dialog.exec() else None
    dialog.deleteLater()
    return edited


def _checked_name(typed: str, suggested: str, taken: Collection[str]) -> str:
    if typed in taken:
        raise InputError(f"Another rule is called '{typed}'. Give this one a name of its own.")
    return typed or (unused_name(f"{suggested} ", taken) if suggested in taken else suggested)


class RuleDialog(GrowingDialog):
    def __init__(
        self,
        parent: QWidget,
        rule: StandRule | None,
        scenario: Scenario,
        taken: Collection[str],
        vocabulary: Vocabulary,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Edit the rule" if rule else "New rule")
        self._given = rule
        self._scenario = scenario
        self._taken = taken
        self._vocabulary = vocabulary
        self.conditions: list[ConditionRow] = []
        self.name = named(QLineEdit(rule.name if rule else ""), "Name")
        self.scope = named(Choice(rule.scope if rule else "flight", _SCOPE_TITLES), "What the rule is about")
        self.mode = named(Choice(rule.mode if rule else "must", {mode: f"{mode} use" for mode in MODES}), "Strength")
        self.cost = named(Number(rule.cost if rule else SOFT_COST, 0, MAX_COST, "pax min"), _COST_HELP, tip=True)
        self.places = PlacePicker(scenario.case.terminal, rule.places if rule else ())
        self.sentence = label("", "note")
        self.reach = label("", "muted")
        self.ok = button("OK", self.accept, "primary")
        self.ok.setDefault(True)
        self._cost_row = holder(row(label("or else it costs", wrap=False), self.cost))
        self._condition_rows = column(spacing=4)
        layout = column(
            row(label("If it is", "heading", wrap=False), self.scope, label("and", "heading"), None),
            self._condition_rows,
            row(button("Add a condition", lambda: self._add_condition(None), "link"), None),
            row(label("then it", "heading", wrap=False), self.mode, self._cost_row, None),
            self.places,
            self.sentence,
            self.reach,
            row(label("Name", wrap=False), self.name, button("Cancel", self.reject), self.ok),
            margin=16,
        )
        layout.setStretchFactor(self.places, 1)
        self.setLayout(layout)
        self.resize(820, min(620, self.screen().availableGeometry().height() - 60))

        for condition in rule.conditions if rule else [None]:
            self._add_condition(condition)
        changes = (self.scope.currentIndexChanged, self.mode.currentIndexChanged, self.name.textChanged)
        for signal in (*changes, self.places.changed):
            signal.connect(self._refresh)
        self._refresh()

    def rule(self) -> StandRule:
        """Raises `InputError` while it is incomplete."""
        conditions = tuple(entry.condition() for entry in self.conditions)
        if not self.places.places():
            raise InputError("Tick the piers or gates that the rule is about.")
        suggested = ", ".join(map(_in_short, conditions)) or "All flights"
        if len(suggested) > _LONGEST_NAME:
            suggested = suggested[: _LONGEST_NAME - 1] + "…"
        parts: dict[str, Any] = {
            "name": _checked_name(self.name.text().strip(), suggested[0].upper() + suggested[1:], self._taken),
            "mode": self.mode.answer(),
            "places": self.places.places(),
            "conditions": conditions,
            "scope": self.scope.answer(),
            "cost": float(self.cost.answer()),
        }
        return replace(self._given, **parts) if self._given else StandRule(**parts)

    def _add_condition(self, condition: Condition | None) -> None:
        entry = ConditionRow(self._vocabulary, condition)
        entry.changed.connect(self._refresh)
        entry.removed.connect(lambda: self._remove_condition(entry))
        self.conditions.append(entry)
        self._condition_rows.addWidget(entry)
        self._refresh()

    def _remove_condition(self, entry: ConditionRow) -> None:
        self.conditions.remove(entry)
        entry.hide()
        entry.deleteLater()
        self._refresh()

    def _refresh(self) -> None:
        self._cost_row.setVisible(self.mode.answer().startswith("should"))
        try:
            rule = self.rule()
        except InputError as error:
            self.sentence.setText(str(error))
            self.reach.setText(" ")
            self.ok.setEnabled(False)
        else:
            self.sentence.setText(rule.sentence(self._scenario.case.terminal))
            self.reach.setText(reach_text(rule, self._scenario))
            self.name.setPlaceholderText(rule.name)
            self.ok.setEnabled(True)
        set_role(self.sentence, "note" if self.ok.isEnabled() else "caution")


def _in_short(condition: Condition) -> str:
    return str(condition).replace(" is ", " ", 1)


def edit_exclusion(
    parent: QWidget, rule: Exclusion | None, scenario: Scenario, taken: Collection[str]
) -> Exclusion | None:
    """The terminal must have at least two gates."""
    terminal = scenario.case.terminal
    draft = rule or Exclusion("New", terminal.names[0], terminal.names[1])
    gates = {name: name for name in terminal.names}
    sizes = {"": "any aircraft"} | {size: f"an aircraft above size {size}" for size in SIZES[:-1]}
    sizes.setdefault(draft.above, f"an aircraft above size {draft.above}")
    choices = {
        "gate": ("While", Choice(draft.gate, gates)),
        "above": ("holds", Choice(draft.above, sizes)),
        "other": ("the stand", Choice(draft.other, gates)),
        "is_hard": ("then", Choice(draft.is_hard, {True: "must not be used", False: "should not be used"})),
    }
    cost = Number(draft.cost, 0, MAX_COST, "pax min")
    fields = [
        *(Field(key, title, box) for key, (title, box) in choices.items()),
        Field("cost", "or else it costs", cost, _COST_HELP),
        Field("name", "Name", Text(rule.name if rule else "", hint="after the two stands")),
    ]

    def build(name: str, **parts: Any) -> Exclusion:
        return replace(draft, name=_checked_name(name, f"{parts['gate']} and {parts['other']}", taken), **parts)

    preview = label("", "note")
    preview.setFixedWidth(260)
    form = Form(parent, "Stands not used together", fields, build, beside=preview)

    def refresh() -> None:
        answers = form.answers()
        cost.setEnabled(not answers["is_hard"])
        try:
            exclusion = build(**answers)
        except InputError as error:
            preview.setText(str(error))
        else:
            preview.setText(f"{exclusion.sentence(terminal)}\n\n{reach_text(exclusion, scenario)}")

    for _, box in choices.values():
        box.currentIndexChanged.connect(refresh)
    refresh()
    edited: Exclusion | None = form.ask()
    return edited
