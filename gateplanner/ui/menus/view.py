"""The View menu."""

from functools import partial

from PySide6.QtWidgets import QMenu

from gateplanner.ui import theme
from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, add_item, is_season
from gateplanner.ui.menus.workspace import Workspace
from gateplanner.ui.state.view_state import COLOURINGS


def view_menu(workspace: Workspace) -> Menu:
    gantt = workspace.gantt
    side = workspace.side
    bottom = workspace.bottom

    def step_day(days: int) -> None:
        if is_season(workspace.document):
            workspace.season_commands.step(days)
        else:
            gantt.step_day(days)

    entries: list[MenuEntry] = [
        Command(
            name="zoom_in",
            text="Zoom &in",
            run=lambda: gantt.zoom(1.4),
            keys=["Ctrl++", "Ctrl+="],
            icon="zoom-in",
        ),
        Command(
            name="zoom_out",
            text="Zoom &out",
            run=lambda: gantt.zoom(1 / 1.4),
            keys=["Ctrl+-"],
            icon="zoom-out",
        ),
        Command(name="fit", text="&Fit the day", run=gantt.fit, keys=["Ctrl+0"], icon="fit"),
        Command(
            name="previous_day",
            text="The day before",
            run=partial(step_day, -1),
            keys=["Alt+Left"],
            icon="left",
            enabled=lambda document: bool(gantt.days) or is_season(document),
        ),
        Command(
            name="next_day",
            text="The day after",
            run=partial(step_day, 1),
            keys=["Alt+Right"],
            icon="right",
            enabled=lambda document: bool(gantt.days) or is_season(document),
        ),
        SEPARATOR,
        Menu(name="Colour", text="&Colour by", fill=partial(_list_colourings, workspace)),
        Menu(name="Piers", text="Pie&rs", fill=partial(_list_piers, workspace)),
        Menu(name="Theme", text="Th&eme", fill=partial(_list_themes, workspace)),
        SEPARATOR,
        Command(name="gantt", text="Go to the &Gantt", run=gantt.setFocus, keys=["Ctrl+G"]),
        Command(
            name="side",
            text="&Side panel",
            run=lambda: side.setVisible(not side.isVisible()),
            keys=["F9"],
            icon="panel",
            tip="Show or hide the side panel",
        ),
        Command(
            name="problems",
            text="&Problems",
            run=lambda: side.show_page("Problems").list.setFocus(),
            keys=["F8"],
            icon="warning",
        ),
        Command(
            name="history",
            text="&History",
            run=lambda: side.show_page("History").setFocus(),
            keys=["Ctrl+Shift+H"],
        ),
        SEPARATOR,
        Command(
            name="turns",
            text="&Tables",
            run=lambda: bottom.toggle_page("Turns"),
            keys=["Ctrl+1"],
            icon="table",
            tip="Turns, connections, gates and rules as tables",
        ),
        Command(
            name="map",
            text="&Map",
            run=lambda: bottom.toggle_page("Map"),
            keys=["Ctrl+3"],
            icon="map",
            tip="The terminal from above",
        ),
        Command(name="demand", text="Stand &demand", run=lambda: bottom.toggle_page("Demand"), keys=["Ctrl+4"]),
    ]
    return Menu(name="View", text="&View", entries=entries)


def _list_colourings(workspace: Workspace, menu: QMenu) -> None:
    state = workspace.state
    for mode, name in COLOURINGS.items():
        add_item(menu, name, partial(state.set, colouring=mode), checked=mode == state.colouring)


def _list_piers(workspace: Workspace, menu: QMenu) -> None:
    state = workspace.state
    piers = workspace.document.case.terminal.piers
    for pier in piers:
        toggle = partial(state.set, hidden_piers=state.hidden_piers ^ {pier})
        add_item(menu, pier, toggle, checked=pier not in state.hidden_piers)
    menu.addSeparator()
    add_item(menu, "Show and unfold all", partial(state.set, hidden_piers=frozenset(), folded_piers=frozenset()))
    add_item(menu, "Fold all", partial(state.set, folded_piers=frozenset(piers)))


def _list_themes(workspace: Workspace, menu: QMenu) -> None:
    def choose(mode: str) -> None:
        theme.apply(mode)
        workspace.window_settings.set("theme", mode)

    for mode, name in theme.MODES.items():
        add_item(menu, name, partial(choose, mode), checked=mode == theme.current().mode)
