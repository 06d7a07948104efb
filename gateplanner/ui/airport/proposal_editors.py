"""Editing what was learned before it is accepted."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QWidget

from gateplanner.learning.findings import slot_of
from gateplanner.learning.proposals import Learned, Proposal
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_BUFFER_MIN
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.movements import History, Movement
from gateplanner.model.schedule.schedule import Schedule
from gateplanner.model.schedule.turn import Turn
from gateplanner.ui.airport.condition_row import Vocabulary
from gateplanner.ui.airport.rule_dialog import edit_rule
from gateplanner.ui.airport.usual_sizes_dialog import UsualSizesDialog
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number, Text
from gateplanner.ui.text_input import read_list

_SIZES = {"": "No limit"} | {size: f"Size {size}" for size in SIZES}
_TOW_TIMES = {
    "min_stay_min": "Stays longer than",
    "after_arrival_min": "At the gate after arrival",
    "before_departure_min": "At the gate before departure",
}
_FIELDS: dict[str, Callable[[Any], list[Field]]] = {
    "size": lambda size: [Field("value", "Largest aircraft", Choice(size, _SIZES))],
    "unknown size": lambda size: [Field("value", "Unknown aircraft", Choice(size, _SIZES | {"": "The largest"}))],
    "terminals": lambda terminals: [Field("value", "Terminals", Text(terminals, read_list))],
    "buffer": lambda minutes: [Field("value", "Buffer", Number(minutes, 0, MAX_BUFFER_MIN, "min"))],
    "tows": lambda tows: [
        Field(key, title, Number(getattr(tows, key), 1, 1440, "min")) for key, title in _TOW_TIMES.items()
    ],
}
"""By the kind of finding. A field called `value` is the whole value; others are its parts."""
_MOST_FLIGHTS = 4_000
"""Of a history, from which a rule's dialog takes the values that it offers."""


def _kind(proposal: Proposal) -> str:
    return proposal.finding.key.partition(":")[0]


def can_edit(proposal: Proposal) -> bool:
    return proposal.rule is not None or _kind(proposal) in (*_FIELDS, "usual sizes")


def edit_proposal(parent: QWidget, proposal: Proposal, learned: Learned, history: History) -> Proposal | None:
    """Accepted, with the planner's value. None if cancelled."""
    value: Any
    if proposal.rule:
        others = (other.rule for other in learned.proposals if other is not proposal)
        taken = {rule.name for rule in others if rule}
        airport_alone = Scenario(Case(airport=learned.draft), Plan.empty(0))
        value = edit_rule(parent, proposal.rule, airport_alone, taken, Vocabulary(learned.draft, _flights(history)))
    elif _kind(proposal) == "usual sizes":
        value = _edit_usual_sizes(parent, proposal)
    else:

        def build(**answers: Any) -> Any:
            return answers["value"] if "value" in answers else replace(proposal.value, **answers)

        fields = _FIELDS[_kind(proposal)](proposal.value)
        intro = f"{learned.text(proposal)}\n{proposal.finding.evidence}."
        value = Form(parent, "Edit the proposal", fields, build, intro=intro).ask()
    return None if value is None else replace(proposal, value=value, accepted=True)


def _edit_usual_sizes(parent: QWidget, proposal: Proposal) -> Any:
    """They are shown in another order, which alone must not count as the planner's edit."""
    finding = proposal.finding
    slot, airline = slot_of(finding.key)
    shown = slot.busiest_first(airline, proposal.value, finding.traffic)
    answer = UsualSizesDialog(parent, airline, shown, finding.evidence).ask()
    if answer is None:
        return None
    return proposal.value if answer["entries"] == shown else answer["entries"]


def _flights(history: History) -> Schedule:
    distinct = {(entry.flight, entry.other_airport, entry.aircraft): entry for entry in history.movements}
    movements = list(distinct.values())[-_MOST_FLIGHTS:]
    return Schedule(tuple(_as_turn(str(number), movement) for number, movement in enumerate(movements)))


def _as_turn(name: str, movement: Movement) -> Turn:
    """Only for its labels, so it does not matter that every movement becomes an arrival."""
    return Turn(
        name,
        movement.scheduled,
        None,
        arrival_flight=movement.flight,
        airline=movement.airline,
        aircraft=movement.aircraft,
        origin=movement.other_airport,
        arrival_type=movement.sector,
        arrival_terminal=movement.terminal,
        arrival_service=movement.service,
    )
