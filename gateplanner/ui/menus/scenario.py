"""The Scenario menu."""

from gateplanner.season.season import Season
from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, is_project, is_season
from gateplanner.ui.menus.workspace import Workspace
from gateplanner.ui.state.document import Document
lazy from gateplanner.ui.capacity import dialog, subject


def scenario_menu(workspace: Workspace) -> Menu:
    document = workspace.document
    scenarios = workspace.scenario_chooser

    def show_capacity(*, request: bool) -> None:
        season = document.season
        chosen = subject.SeasonVariants(season, open_variant) if season else subject.ProjectScenarios(document)
        dialog.show_capacity(chosen, workspace.window, request=request)

    def open_variant(variant: Season) -> None:
        if workspace.file_commands.saving.may_discard():
            workspace.file_commands.show_season(variant, modified=True)

    def has_traffic(document: Document) -> bool:
        return bool(document.case.turns) or is_season(document)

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
        SEPARATOR,
        Command(
            name="capacity",
            text="Capacity and &what-ifs…",
            run=lambda: show_capacity(request=False),
            tip="How many turns fit on how few stands, and what closures, new stands or growth would change",
            enabled=has_traffic,
            uses_plan=True,
        ),
        Command(
            name="request",
            text="Does a &new flight fit?…",
            run=lambda: show_capacity(request=True),
            enabled=has_traffic,
            uses_plan=True,
        ),
    ]
    return Menu(name="Scenario", text="&Scenario", entries=entries)
