"""The Airport menu: everything that lasts from day to day."""

from functools import partial

from PySide6.QtWidgets import QMenu

from gateplanner.model.plan import UNGATED
from gateplanner.ui.airport.library import known_airports
from gateplanner.ui.commands import map_commands
from gateplanner.ui.dialogs.terminal import new_terminal
from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, add_item, always
from gateplanner.ui.menus.workspace import Workspace
from gateplanner.ui.state.document import Document


def airport_menu(workspace: Workspace) -> Menu:
    bottom = workspace.bottom
    file_commands = workspace.file_commands
    airport_commands = workspace.airport_commands
    entries: list[MenuEntry] = [
        Command(
            name="open_day",
            text="Next &day…",
            run=file_commands.open_day,
            keys=["Ctrl+Shift+N"],
            icon="next-day",
            tip="Next day: open a new schedule at this airport",
        ),
        SEPARATOR,
        Command(name="gates", text="&Gates", run=lambda: bottom.toggle_page("Gates"), keys=["Ctrl+2"]),
        Command(
            name="rules",
            text="&Rules",
            run=lambda: bottom.toggle_page("Rules"),
            keys=["Ctrl+5"],
            icon="rules",
            tip="Who may use which stands",
        ),
        Command(name="preferences", text="Airline pre&ferences", run=lambda: bottom.show_page("Preferences")),
        Command(name="standing", text="Standing &closures", run=lambda: bottom.show_page("Standing closures")),
        Command(name="sectors", text="S&ectors", run=lambda: bottom.show_page("Sectors")),
        Command(name="aircraft", text="A&ircraft types", run=lambda: bottom.show_page("Aircraft types")),
        Command(name="usual_sizes", text="&Usual sizes", run=lambda: bottom.show_page("Usual sizes")),
        _layout_menu(workspace),
        Command(name="airport_properties", text="&Properties…", run=airport_commands.edit_properties),
        SEPARATOR,
        Command(name="learn", text="&Learn from a history…", run=airport_commands.learn, enabled=always),
        Command(
            name="learn_from_schedule",
            text="Learn from &this schedule…",
            run=airport_commands.learn_from_schedule,
            enabled=lambda document: bool((document.plan.published != UNGATED).any()),
        ),
        SEPARATOR,
        Command(name="new_airport", text="&New airport…", run=airport_commands.new, enabled=always),
        Command(name="open_airport", text="&Open airport…", run=airport_commands.open, enabled=always),
        Menu(name="Airports", text="&Your airports", fill=partial(_list_airports, workspace)),
        Command(name="save_airport", text="&Save airport", run=file_commands.airport_saver.save),
        Command(name="save_airport_as", text="Save airport &as…", run=file_commands.airport_saver.save_as),
    ]
    return Menu(name="Airport", text="&Airport", entries=entries)


def _layout_menu(workspace: Workspace) -> Menu:
    window = workspace.window
    document = workspace.document
    bottom = workspace.bottom
    file_commands = workspace.file_commands

    def build_terminal() -> None:
        if new_terminal(window, document):
            bottom.show_page("Gates")

    def add_map() -> None:
        file_commands.add_map(map_commands.choose_map(window, document, workspace.window_settings))

    def has_map(document: Document) -> bool:
        return document.case.airport.map is not None

    entries: list[MenuEntry] = [
        Command(name="new_terminal", text="&New terminal…", run=build_terminal),
        Command(name="load_terminal", text="&Load a layout…", run=file_commands.load_terminal),
        SEPARATOR,
        Command(name="add_map", text="Add a &map…", run=add_map, enabled=always),
        Command(
            name="set_up_map", text="&Set up the map", run=lambda: bottom.show_page("Map").show_setup(), enabled=has_map
        ),
        Command(
            name="remove_map", text="&Remove the map", run=lambda: map_commands.remove_map(document), enabled=has_map
        ),
    ]
    return Menu(name="Layout", text="Layout and &map", entries=entries)


def _list_airports(workspace: Workspace, menu: QMenu) -> None:
    for path in known_airports(workspace.window_settings):
        add_item(menu, f"{path.stem}  ({path.parent})", partial(workspace.file_commands.open_paths, [path]))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)
