"""Starting and finishing a drag. A drop that breaks a rule first offers a choice."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.scoring.score import evaluate
from gateplanner.ui import theme
from gateplanner.ui.gantt.drag import Drag, effect_of
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import literal


def begin_drag(document: Document, stay: int, gate_order: list[int]) -> Drag | None:
    """Drag a stay, with the rest of the selection if it is selected. None, with a message, if it cannot move."""
    analysis = document.analysis
    stays = analysis.stays
    turn = int(stays.turn[stay])
    if document.preview:
        document.notified.emit("This is a preview. Adopt it or leave it before you move anything.")
        return None
    others = [other for other in document.selection if other != turn] if turn in document.selection else []
    if pinned := [dragged for dragged in (turn, *others) if analysis.plan.pinned[dragged]]:
        document.notified.emit(f"{document.case.turns[pinned[0]].label} is pinned. Unpin it (P) to move it.")
        return None
    return Drag(analysis, stay, [int(stays.index[other, stays.column[stay]]) for other in others], gate_order)


def finish_drag(document: Document, drag: Drag, gate: int, parent: QWidget, where: QPoint) -> None:
    analysis = drag.analysis
    case = analysis.case
    moved = drag.moved(gate)
    if moved is None or moved == analysis.plan:
        return
    what = f"{len(drag.companions) + 1} turns" if drag.companions else analysis.stays.label(drag.stay)
    name = f"Ungate {what}" if gate == UNGATED else f"Move {what} to {case.terminal.names[gate]}"
    verdict = drag.verdict(gate)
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
    blockers = [] if drag.companions else drag.alternatives.in_the_way(gate)
    who = analysis.stays.label(blockers[0]) if len(blockers) == 1 else f"{len(blockers)} turns"
    if swapped := drag.swapped(gate):
        offer(f"Swap with {who}", f"Swap {what} with {who}", swapped)
    if blockers and drag.source != UNGATED and not analysis.plan.pinned[analysis.stays.turn[blockers]].any():
        offer(f"Take its place and ungate {who}", name, analysis.stays.moved(moved, dict.fromkeys(blockers, UNGATED)))
    offer("Place here anyway", f"{name}, overruling", moved)
    menu.addSeparator()
    menu.addAction("Cancel")
    menu.popup(where)
    harmless = (action for action in menu.actions()[2:] if action.text() and action.icon().isNull())
    menu.setActiveAction(next(harmless))
