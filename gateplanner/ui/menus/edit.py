"""The Edit menu."""

from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, has_selection
from gateplanner.ui.menus.workspace import Workspace


def edit_menu(workspace: Workspace) -> Menu:
    edit_commands = workspace.edit_commands
    state = workspace.state
    undo_stack = workspace.document.undo_stack

    entries: list[MenuEntry] = [
        Command(
            name="undo",
            text="&Undo",
            run=undo_stack.undo,
            keys=["Ctrl+Z"],
            icon="undo",
            enabled=lambda _: undo_stack.canUndo(),
        ),
        Command(
            name="redo",
            text="&Redo",
            run=undo_stack.redo,
            keys=["Ctrl+Y", "Ctrl+Shift+Z"],
            icon="redo",
            enabled=lambda _: undo_stack.canRedo(),
        ),
        SEPARATOR,
        Command(name="find", text="&Find", run=workspace.find_box.begin, keys=["Ctrl+F"], icon="find"),
        Command(name="find_next", text="Find &next", run=workspace.find_box.go_to_next, keys=["F3"]),
        Command(name="select_all", text="Select &all", run=edit_commands.select_all, keys=["Ctrl+A"]),
        SEPARATOR,
        Command(
            name="move",
            text="&Move to gate…",
            run=edit_commands.move_to_gate,
            keys=["M"],
            enabled=has_selection,
        ),
        Command(
            name="pin",
            text="&Pin or unpin",
            run=edit_commands.toggle_pins,
            keys=["P"],
            icon="pin",
            tip="Pin or unpin: a pinned turn keeps its gate",
            enabled=has_selection,
        ),
        Command(name="ungate", text="Un&gate", run=edit_commands.ungate, keys=["U"], enabled=has_selection),
        Command(
            name="split",
            text="&Split to tow, or join",
            run=edit_commands.toggle_split,
            keys=["T"],
            icon="tow",
            tip="Arrival, parking and departure, each on its own stand",
            enabled=has_selection,
        ),
        Command(
            name="retime_tow",
            text="Retime the to&w…",
            run=edit_commands.retime_tow,
            tip="Tow it earlier or later than the tow rule does. Dragging the end of its bar does the same",
            enabled=has_selection,
        ),
        SEPARATOR,
        Command(
            name="edit_turn",
            text="&Edit the turn…",
            run=edit_commands.edit_turn,
            keys=["E"],
            enabled=has_selection,
        ),
        Command(
            name="unlink",
            text="Unlin&k the two flights",
            run=edit_commands.unlink,
            tip="Make the arrival and the departure separate turns",
            enabled=has_selection,
        ),
        Command(
            name="link",
            text="&Link two flights",
            run=edit_commands.link,
            keys=["L"],
            tip="Make one turn of an arrival and a departure",
            enabled=has_selection,
        ),
        Command(
            name="duplicate",
            text="Dupl&icate",
            run=edit_commands.duplicate,
            keys=["Ctrl+D"],
            icon="duplicate",
            enabled=has_selection,
        ),
        Command(
            name="delete",
            text="&Delete",
            run=edit_commands.delete,
            keys=["Del", "Backspace"],  # a Mac's delete key is Backspace
            icon="delete",
            enabled=has_selection,
        ),
        Command(name="add_turn", text="Add a &turn…", run=edit_commands.add_turn, keys=["Ctrl+N"], icon="add"),
        Command(name="close_gate", text="&Close a gate…", run=edit_commands.close_gate),
        Command(
            name="draw_closure",
            text="Close a gate",
            run=lambda: state.set(closing_gates=not state.closing_gates),
            keys=["C"],
            icon="closure",
            tip="Close a gate: drag along its row",
            in_menu=False,
        ),
    ]
    return Menu(name="Edit", text="&Edit", entries=entries)
