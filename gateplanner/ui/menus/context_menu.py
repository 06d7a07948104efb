"""The Gantt's context menus: for a bar, a closure, or the background."""

from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QMenu

from gateplanner.model.plan import UNGATED
from gateplanner.ui.menus.actions import Actions
from gateplanner.ui.menus.entries import add_item
from gateplanner.ui.menus.workspace import Workspace


def show_context_menu(workspace: Workspace, actions: Actions, point: QPointF) -> None:
    gantt = workspace.gantt
    menu = QMenu(gantt)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if (stay := gantt.frame.stay_at(point)) is not None:
        _focus_on(workspace, stay)
        menu.addActions([actions.by_name[name] for name in ("move", "pin", "ungate", "split", "retime_tow")])
        menu.addSeparator()
        menu.addActions([actions.by_name[name] for name in ("edit_turn", "unlink", "link", "duplicate", "delete")])
    elif (closure := gantt.frame.closure_at(point)) and closure not in workspace.document.case.closures:
        menu.addAction(actions.by_name["standing"])
    elif closure:
        add_item(menu, "Edit the closure…", partial(workspace.edit_commands.edit_closure, closure))
        add_item(menu, "Reopen the gate", partial(workspace.edit_commands.remove_closure, closure))
    else:
        _fill_for_background(menu, workspace, actions, point)
    menu.popup(gantt.viewport().mapToGlobal(point.toPoint()))


def _focus_on(workspace: Workspace, stay: int) -> None:
    """Select the stay's turn, keeping the selection if the turn is already part of it."""
    selection = workspace.document.selection
    stays = workspace.gantt.scene.analysis.stays
    turn = int(stays.turn[stay])
    others = [other for other in selection if other != turn] if turn in selection else []
    workspace.document.select([*others, turn], int(stays.column[stay]))


def _fill_for_background(menu: QMenu, workspace: Workspace, actions: Actions, point: QPointF) -> None:
    case = workspace.document.case
    edit_commands = workspace.edit_commands
    frame = workspace.gantt.frame
    gate = frame.gate_at(point)
    time = round(frame.time_at(max(point.x(), frame.names_width)) / 5) * 5
    if gate is not None:
        add_item(menu, "Add a turn here…", partial(edit_commands.add_turn, time, gate))
    if gate is not None and gate != UNGATED:
        add_item(menu, f"Close {case.terminal.names[gate]} from here…", partial(edit_commands.close_gate, gate, time))
    add_item(menu, f"Freeze turns before {case.clock.hhmm(time)}", partial(edit_commands.set_now, time))
    menu.addAction(actions.by_name["no_now"])
    menu.addSeparator()
    if row := frame.row_at(point):
        other_piers = frozenset(case.terminal.piers) - {row.pier}
        add_item(menu, f"Show only {row.pier}", partial(workspace.state.set, hidden_piers=other_piers))
    menu.addMenu(actions.menus["Piers"])
    menu.addMenu(actions.menus["Colour"])
    menu.addAction(actions.by_name["fit"])
