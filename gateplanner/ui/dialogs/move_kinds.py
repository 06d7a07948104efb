"""Why the number of turns that move is not the number of gate changes, in one sentence."""

from collections import Counter
from collections.abc import Sequence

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


def describe_kinds(before: Scenario, after: Scenario, moves: Sequence[GateChange]) -> str:
    """`That is 600 gate changes and 16 turns that had no gate.` Empty where there is nothing to tell apart."""
    kinds = _count_kinds(before, after, moves)
    had_changes = before.plan.changed.any()
    shows_changes = had_changes or after.plan.changed.any()
    is_plain = kinds.keys() <= {_CHANGE} and not had_changes
    if not moves or is_plain or not (shows_changes or kinds[_GATED]):
        return ""
    parts = [counted(kinds[_CHANGE], "more gate change" if had_changes else "gate change")] if kinds[_CHANGE] else []
    others = (_AGAIN, _BACK, _GATED, _UNPUBLISHED, _REPUBLISHED, _PARKING)
    parts += [f"{counted(kinds[kind], 'turn')} {kind}" for kind in others if kinds[kind]]
    return f"That is {joined(parts)}."


def _count_kinds(before: Scenario, after: Scenario, moves: Sequence[GateChange]) -> Counter[str]:
    was_changed = before.plan.changed
    is_changed = after.plan.changed
    was_ungated = before.plan.ungated
    kinds: Counter[str] = Counter()
    for move in moves:
        old = before.case.index[move.turn]
        new = after.case.index[move.turn]
        was_told = _published_gates(before, old)
        is_told = _published_gates(after, new)
        if any(was_told) and any(is_told) and was_told != is_told:
            kind = _REPUBLISHED
        elif is_changed[new]:
            kind = _AGAIN if was_changed[old] else _CHANGE
        elif was_changed[old]:
            kind = _BACK
        elif was_ungated[old]:
            kind = _GATED
        else:
            kind = _PARKING if all(was_told + is_told) else _UNPUBLISHED
        kinds[kind] += 1
    return kinds


def _published_gates(scenario: Scenario, turn: int) -> list[str]:
    """By name, since two scenarios may have different terminals. Empty for none."""
    return [scenario.case.terminal.name_of(gate) for gate in scenario.plan.published[turn, [ARRIVAL, DEPARTURE]]]
