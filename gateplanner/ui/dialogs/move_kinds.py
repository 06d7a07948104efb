"""Why the number of turns that move is not the number of gate changes, in one sentence and move by move."""

from collections import Counter
from collections.abc import Sequence

from gateplanner.model.arrays import Ints
from gateplanner.model.plan import ARRIVAL, DEPARTURE
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.moves import GateChange
from gateplanner.model.words import counted, joined

_CHANGE = ""
_AGAIN = "that had changed gate already"
_BACK = "back at the published gate"
_GATED = "that had no gate"
_UNPUBLISHED = "with no published gate"
_REPUBLISHED = "published at another gate"
_PARKING = "parked elsewhere between tows"
_MARKS = {_CHANGE: "new", _AGAIN: "again", _BACK: "undone"}


class MoveKinds:
    def __init__(self, before: Scenario, after: Scenario, moves: Sequence[GateChange]) -> None:
        self._moves = moves
        self._kinds = _kinds(before, after, moves)
        self._had_changes = before.plan.changed.any()
        self._shows_changes = self._had_changes or after.plan.changed.any()

    @property
    def sentence(self) -> str:
        """`That is 600 gate changes and 16 turns that had no gate.` Empty where there is nothing to tell apart."""
        kinds = Counter(self._kinds)
        is_plain = kinds.keys() <= {_CHANGE} and not self._had_changes
        if not kinds or is_plain or not (self._shows_changes or kinds[_GATED]):
            return ""
        change = "more gate change" if self._had_changes else "gate change"
        parts = [counted(kinds[_CHANGE], change)] if kinds[_CHANGE] else []
        others = (_AGAIN, _BACK, _GATED, _UNPUBLISHED, _REPUBLISHED, _PARKING)
        parts += [f"{counted(kinds[kind], 'turn')} {kind}" for kind in others if kinds[kind]]
        return f"That is {joined(parts)}."

    @property
    def marked(self) -> list[tuple[GateChange, str]]:
        """Each move with a word for what it does to a published gate, if anything. Gate changes come first."""
        marks = [_MARKS.get(kind, "") for kind in self._kinds]
        order = [*_MARKS.values(), ""]
        return sorted(zip(self._moves, marks, strict=True), key=lambda marked: order.index(marked[1]))


def _kinds(before: Scenario, after: Scenario, moves: Sequence[GateChange]) -> list[str]:
    was_changed = before.plan.changed
    is_changed = after.plan.changed
    was_ungated = before.plan.ungated
    kinds = []
    for move in moves:
        old = before.case.index[move.turn]
        new = after.case.index[move.turn]
        was_told = _flight_gates(before, before.plan.published[old])
        is_told = _flight_gates(after, after.plan.published[new])
        flights_stay = _flight_gates(before, before.plan.gates[old]) == _flight_gates(after, after.plan.gates[new])
        if any(was_told) and any(is_told) and was_told != is_told:
            kind = _REPUBLISHED
        elif was_changed[old] and is_changed[new] and flights_stay:
            kind = _PARKING
        elif is_changed[new]:
            kind = _AGAIN if was_changed[old] else _CHANGE
        elif was_changed[old]:
            kind = _BACK
        elif was_ungated[old]:
            kind = _GATED
        else:
            kind = _PARKING if all(was_told + is_told) else _UNPUBLISHED
        kinds.append(kind)
    return kinds


def _flight_gates(scenario: Scenario, gates: Ints) -> list[str]:
    """The arrival's and the departure's. By name, since two scenarios may have different terminals. Empty for none."""
    return [scenario.case.terminal.name_of(gate) for gate in gates[[ARRIVAL, DEPARTURE]]]
