"""The Help menu."""

from gateplanner.ui.dialogs.help import show_about, show_keys
from gateplanner.ui.menus.entries import Command, Menu, MenuEntry, always
from gateplanner.ui.menus.workspace import Workspace


def help_menu(workspace: Workspace) -> Menu:
    window = workspace.window

    entries: list[MenuEntry] = [
        Command(
            name="keys",
            text="&Mouse and keyboard",
            run=lambda: show_keys(window, window.actions()),
            keys=["F1"],
            enabled=always,
        ),
        Command(name="about", text="&About", run=lambda: show_about(window), enabled=always),
    ]
    return Menu(name="Help", text="&Help", entries=entries)
