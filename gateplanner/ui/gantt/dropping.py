"""Putting carried bars down: at once where that breaks no rule, and otherwise after a choice."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.ui import theme
from gateplanner.ui.document import Document
from gateplanner.ui.gantt.drag import Carry, effect_of
from gateplanner.ui.widgets import literal


def pick_up(document: Document, stay: int, gate_order: list[int]) -> Carry | None:
    """With the other selected turns, if its own is one of them. None, with a word why, if it cannot be moved."""
    analysis = document.analysis
    stays = document.analysis.stays
    turn = int(stays.turn[stay])
    if document.preview:
        document.told.emit("This is a preview. Adopt it or leave it before you move anything.")
        return None
    others = [other for other in document.selection if other != turn] if turn in document.selection else []
    if pinned := [one for one in (turn, *others) if analysis.plan.pinned[one]]:
        document.told.emit(f"{document.case.turns[pinned[0]].label} is pinned. Unpin it (P) to move it.")
        return None
    return Carry(analysis, stay, [int(stays.index[other, stays.column[stay]]) for other in others], gate_order)


def put_down(document: Document, carry: Carry, gate: int, parent: QWidget, where: QPoint) -> None:
    analysis = carry.analysis
    case = carry.analysis.case
    moved = carry.moved(gate)
    if moved is None or moved == analysis.plan:
        return
    what = f"{len(carry.companions) + 1} turns" if carry.companions else analysis.stays.label(carry.stay)
    name = f"Ungate {what}" if gate == UNGATED else f"Move {what} to {case.terminal.names[gate]}"
    verdict = carry.verdict(gate)
    if verdict.allowed:
        document.edit(name, plan=moved)
        return

    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    document.changed.connect(menu.close)

    def offer(text: str, step: str, plan: Plan) -> None:
        score = evaluate(case, plan)
        action = menu.addAction(
            literal(f"{text}  ({effect_of(analysis, score)})"), lambda: document.edit(step, plan=plan)
        )
        if score.violations > analysis.score.violations:
            action.setIcon(theme.icon("warning", theme.colours().bad))

    menu.addAction(literal(verdict.reason)).setEnabled(False)
    menu.addSeparator()
    blockers = [] if carry.companions else carry.options.in_the_way(gate)
    who = analysis.stays.label(blockers[0]) if len(blockers) == 1 else f"{len(blockers)} turns"
    if swapped := carry.swapped(gate):
        offer(f"Swap with {who}", f"Swap {what} with {who}", swapped)
    if blockers and carry.source != UNGATED and not analysis.plan.pinned[analysis.stays.turn[blockers]].any():
        offer(f"Take its place and ungate {who}", name, analysis.stays.moved(moved, dict.fromkeys(blockers, UNGATED)))
    offer("Place here anyway", f"{name}, overruling", moved)
    menu.addSeparator()
    menu.addAction("Cancel")
    menu.popup(where)
    harmless = (action for action in menu.actions()[2:] if action.text() and action.icon().isNull())
    menu.setActiveAction(next(harmless))
