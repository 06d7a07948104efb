"""The Plan menu."""

from collections.abc import Callable

from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.solver.resolving import has_tows_to_resolve
from gateplanner.ui.dialogs.settings import edit_settings
from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry
from gateplanner.ui.menus.season import season_menu
from gateplanner.ui.menus.workspace import Workspace


def plan_menu(workspace: Workspace) -> Menu:
    window = workspace.window
    document = workspace.document
    side = workspace.side
    bottom = workspace.bottom
    edit_commands = workspace.edit_commands

    def stop_searching() -> None:
        workspace.repair_commands.worker.stop()
        workspace.season_commands.planner.worker.stop()
        for page in (side.built("Optimise"), bottom.built("Trade-off")):
            if page:
                page.worker.stop()

    def apply_baseline(name: str, construct: Callable) -> None:
        document.edit(name, plan=construct(document.case, document.plan))

    entries: list[MenuEntry] = [
        Command(
            name="optimise",
            text="&Optimise",
            run=lambda: side.show_page("Optimise").start(),
            keys=["F5"],
            icon="optimise",
            tip="Search for the best plan",
        ),
        Command(
            name="stop",
            text="&Stop",
            run=stop_searching,
            keys=["Shift+F5"],
            icon="stop",
            tip="End the search and keep the best plan so far",
        ),
        Command(
            name="repair",
            text="&Repair",
            run=workspace.repair_commands.start,
            keys=["F7"],
            icon="repair",
            tip="Mend broken rules with the fewest gate changes",
        ),
        Command(
            name="resolve",
            text="Resolve assumed to&ws…",
            run=workspace.repair_commands.resolve_assumed_tows,
            tip="Link, park or lengthen the turns that have only one flight",
            enabled=lambda _: document.is_open and has_tows_to_resolve(document.case),
        ),
        Command(name="tradeoff", text="Explore the &trade-off", run=lambda: bottom.show_page("Trade-off").start()),
        season_menu(workspace),
        SEPARATOR,
        Command(
            name="idle",
            text="Fill simply: spread over the gates",
            run=lambda: apply_baseline("Spread over the gates", longest_idle),
        ),
        Command(
            name="greedy",
            text="Fill simply: use few gates",
            run=lambda: apply_baseline("Use few gates", packing_greedy),
        ),
        SEPARATOR,
        Command(
            name="now",
            text="Set the &now line…",
            run=edit_commands.ask_now,
            tip="Freeze the turns before a time",
        ),
        Command(
            name="no_now",
            text="Remove the now line",
            run=lambda: edit_commands.set_now(None),
            enabled=lambda _: document.scenario.now is not None,
        ),
        SEPARATOR,
        Command(
            name="settings",
            text="S&ettings…",
            run=lambda: edit_settings(window, document),
            keys=["Ctrl+,"],
            icon="settings",
        ),
    ]
    return Menu(name="Plan", text="&Plan", entries=entries)
