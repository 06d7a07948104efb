"""Starting and finishing a drag. A drop that breaks a rule first offers a choice."""

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.scoring.alternatives import turns_in_clashes
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.words import some_of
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
    companions = [int(stays.index[other, stays.column[stay]]) for other in others]
    is_pinned = stays.pinned_in(analysis.plan)
    if pinned := [dragged for dragged in (stay, *companions) if is_pinned[dragged]]:
        document.notified.emit(why_pinned(analysis, pinned[0]))
        return None
    return Drag(analysis, stay, companions, gate_order)


def why_pinned(analysis: Analysis, stay: int) -> str:
    """With the remedy."""
    label = analysis.stays.turn_of(stay).label
    if analysis.plan.wholly_pinned[analysis.stays.turn[stay]]:
        return f"{label} is pinned. Unpin it (P) to move it."
    return f"{label} was there the day before. Only what follows a tow can move, unless you unpin it (P)."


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

    def offer(text: str, step: str, plan: Plan, remark: str = "") -> None:
        after = analyse(case, plan)
        effect = "; ".join(filter(None, (effect_of(analysis, after), remark)))
        action = menu.addAction(literal(f"{text}  ({effect})"), lambda: document.edit(step, plan=plan))
        if after.score.violations > analysis.score.violations or remark:
            action.setIcon(theme.icon("warning", theme.colours().bad))

    menu.addAction(literal(verdict.reason)).setEnabled(False)
    menu.addSeparator()
    stays = analysis.stays
    blockers = [] if drag.companions else drag.alternatives.in_the_way(gate)
    if drag.source != UNGATED and (swapped := drag.swapped(gate)):
        who = some_of((stays.label(other) for other in blockers if analysis.gates[other] == gate), 3)
        offer(f"Swap with {who}", f"Swap {what} with {who}", swapped)
    if blockers and not stays.pinned_in(analysis.plan)[blockers].any():
        who = some_of(map(stays.label, blockers), 3)
        offer("Take its place", f"{name}, ungating {who}", stays.moved(moved, dict.fromkeys(blockers, UNGATED)))
    offer("Place here anyway", f"{name}, overruling", moved, "Repair may undo it")
    dragged = np.isin(np.arange(len(stays)), [drag.stay, *drag.companions])
    concerned = turns_in_clashes(analyse(case, moved), dragged)
    if unplaced := [case.turns[turn].label for turn in concerned if moved.ungated[turn]]:
        menu.addAction(literal(f"To pin it here, first gate all of {some_of(unplaced, 3)}")).setEnabled(False)
    else:
        who = some_of((case.turns[turn].label for turn in concerned if not moved.wholly_pinned[turn]), 3)
        offer(f"Place here and pin {who}", f"{name} and pin {who}", moved.with_pins(concerned, True), "Repair keeps it")
    menu.addSeparator()
    menu.addAction("Cancel")
    menu.popup(where)
    choices = (action for action in menu.actions() if action.isEnabled() and action.text())
    harmless = (action for action in choices if action.icon().isNull())
    menu.setActiveAction(next(harmless))
