"""The Season menu, which is part of the Plan menu."""

from functools import partial

from gateplanner.files.exporting.season import SEASON_EXPORTS
from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, always, is_season
from gateplanner.ui.menus.workspace import Workspace


def season_menu(workspace: Workspace) -> Menu:
    commands = workspace.season_commands
    exports: list[MenuEntry] = [
        Command(
            name=f"season_export_{export.file_name.partition('.')[0]}",
            text=f"{export.title}…",
            run=partial(commands.export, export),
            enabled=is_season,
            uses_plan=True,
        )
        for export in SEASON_EXPORTS
    ]
    exports += [
        SEPARATOR,
        Command(
            name="season_export_all",
            text="All of these, to a folder…",
            run=commands.export_all,
            enabled=is_season,
            uses_plan=True,
        ),
    ]
    entries: list[MenuEntry] = [
        Command(
            name="open_season",
            text="&Open a season…",
            run=workspace.file_commands.open_season,
            tip="Open up to a year, to plan it day by day",
            enabled=always,
        ),
        Command(
            name="make_season",
            text="&Treat these days as a season",
            run=commands.make_season,
            enabled=lambda document: bool(workspace.gantt.days) and not is_season(document),
            uses_plan=True,
        ),
        SEPARATOR,
        Command(
            name="season_calendar",
            text="&Calendar",
            run=commands.show_calendar,
            keys=["Ctrl+K"],
            enabled=is_season,
            uses_plan=True,
        ),
        Command(name="plan_season", text="&Plan the season", run=commands.plan, enabled=is_season, uses_plan=True),
        Menu(name="Season export", text="&Export the season", entries=exports),
    ]
    return Menu(name="Season", text="Se&ason", entries=entries)
