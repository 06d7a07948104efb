"""The Scenario menu."""

from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, is_project
from gateplanner.ui.menus.workspace import Workspace


def scenario_menu(workspace: Workspace) -> Menu:
    document = workspace.document
    scenarios = workspace.scenario_chooser

    entries: list[MenuEntry] = [
        Command(
            name="duplicate_scenario",
            text="&Duplicate…",
            run=scenarios.duplicate,
            keys=["Ctrl+Shift+D"],
            icon="duplicate",
            tip="Duplicate this scenario to try something",
            enabled=is_project,
            uses_plan=True,
        ),
        Command(name="rename_scenario", text="&Rename…", run=scenarios.rename, enabled=is_project),
        Command(
            name="delete_scenario",
            text="De&lete",
            run=scenarios.delete,
            enabled=lambda _: len(document.project.scenarios) > 1,
        ),
        SEPARATOR,
        Command(
            name="compare",
            text="&Compare…",
            run=scenarios.compare,
            keys=["Ctrl+Shift+C"],
            icon="compare",
            tip="Compare two scenarios",
            enabled=is_project,
            uses_plan=True,
        ),
    ]
    return Menu(name="Scenario", text="&Scenario", entries=entries)
