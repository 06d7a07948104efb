"""The Terminal menu."""

from gateplanner.ui.commands import map_commands
from gateplanner.ui.dialogs.terminal import new_terminal
from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, always
from gateplanner.ui.menus.workspace import Workspace
from gateplanner.ui.state.document import Document


def terminal_menu(workspace: Workspace) -> Menu:
    window = workspace.window
    document = workspace.document
    state = workspace.state
    bottom = workspace.bottom
    file_commands = workspace.file_commands
    edit_commands = workspace.edit_commands

    def add_map() -> None:
        file_commands.add_map(map_commands.choose_map(window, document, workspace.window_settings))

    def has_map(document: Document) -> bool:
        return document.case.airport.map is not None

    entries: list[MenuEntry] = [
        Command(
            name="new_terminal",
            text="&New terminal…",
            run=lambda: new_terminal(window, document) and bottom.show_page("Gates"),
        ),
        Command(name="load_terminal", text="&Load a layout…", run=file_commands.load_terminal),
        Command(
            name="gates",
            text="&Gates and their rules",
            run=lambda: bottom.toggle_page("Gates"),
            keys=["Ctrl+2"],
        ),
        SEPARATOR,
        Command(name="add_map", text="Add a &map…", run=add_map, enabled=always),
        Command(
            name="set_up_map", text="&Set up the map", run=lambda: bottom.show_page("Map").show_setup(), enabled=has_map
        ),
        Command(
            name="remove_map", text="&Remove the map", run=lambda: map_commands.remove_map(document), enabled=has_map
        ),
        SEPARATOR,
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
        Command(name="preferences", text="Airline &preferences", run=lambda: bottom.show_page("Preferences")),
        Command(name="aircraft", text="&Aircraft types", run=lambda: bottom.show_page("Aircraft types")),
    ]
    return Menu(name="Terminal", text="&Terminal", entries=entries)
