"""A search's result with all that is said about it."""

from dataclasses import dataclass, replace

from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.easing import easing_advice
from gateplanner.model.scoring.moves import GateChange, dropped_tow_advice, moves_between, unknown_size_advice
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.words import counted
from gateplanner.solver.result import Result
from gateplanner.ui.dialogs.move_kinds import MoveKinds


@dataclass(frozen=True)
class ProposedMoves:
    result: Result
    moves: list[GateChange]
    """The gate changes first."""
    marks: list[str]
    """For each move, what it does to a published gate."""
    kinds_of_move: str
    advice: tuple[str, ...]

    @classmethod
    def of(cls, scenario: Scenario, result: Result, if_ungated: str = "") -> ProposedMoves:
        """Slow enough to stall the window, so the search's worker calls it.

        `if_ungated` is added to the advice about turns that are left without a stand.
        """
        proposed = replace(scenario, plan=result.plan)
        kinds = MoveKinds(scenario, proposed, moves_between(scenario, proposed))
        ungated = _ungated_advice(analyse(scenario.case, result.plan))
        tows = dropped_tow_advice(scenario.case, scenario.plan, result.plan)
        sizes = unknown_size_advice(scenario.case, scenario.plan, result.plan)
        advice = (ungated and f"{ungated} {if_ungated}".strip(), tows, sizes)
        marked = kinds.marked
        return cls(
            result,
            moves=[move for move, _ in marked],
            marks=[mark for _, mark in marked],
            kinds_of_move=kinds.sentence,
            advice=tuple(filter(None, advice)),
        )


def changes_published_gates(before: Plan, after: Plan) -> bool:
    """Whether a flight that has a published gate is moved, other than back to that gate."""
    moved = (after.gates != before.gates) & (after.gates != before.published) & (before.published != UNGATED)
    return bool(moved[:, [ARRIVAL, DEPARTURE]].any())


def _ungated_advice(analysis: Analysis) -> str:
    """How many turns are left without a stand, and which rule's easing would give them one."""
    if not analysis.score.ungated:
        return ""
    advice = easing_advice(analysis, after_count=True)
    advice = advice or "Changing any one rule would not help: the stands that fit are in use."
    return f"No stand was found for {counted(analysis.score.ungated, 'turn')}. {advice}"
