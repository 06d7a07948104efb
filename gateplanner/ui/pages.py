"""Which panel is on which tab. Those that plot are imported when first shown, since pyqtgraph is slow to load."""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QUndoView, QWidget

from gateplanner.ui.panels.docks import TabDock
from gateplanner.ui.panels.inspector import Inspector
from gateplanner.ui.panels.problems import Problems
from gateplanner.ui.tables import rules, schedule, terminal
from gateplanner.ui.tables.page import TablePage, TurnsPage
from gateplanner.ui.widgets import named

if TYPE_CHECKING:
    from gateplanner.ui.window import MainWindow


def later(module: str, name: str, *arguments: object) -> Callable[[], Any]:
    """Makes `gateplanner.ui.<module>.<name>(*arguments)` when called."""
    return lambda: getattr(import_module(f"gateplanner.ui.{module}"), name)(*arguments)


def side_dock(window: "MainWindow") -> TabDock:
    document = window.document

    def history() -> QWidget:
        return named(QUndoView(document.undo_stack, emptyLabel="As opened"), "History of undo steps")

    return TabDock(
        "Side panel",
        {
            "Turn": lambda: Inspector(document, window.commands),
            "Problems": lambda: Problems(document, window.commands["repair"]),
            "Optimise": later("panels.optimise", "OptimisePanel", document, window.engine, window.gantt),
            "Validate": later("validation", "ValidatePanel", document),
            "History": history,
        },
    )


def bottom_dock(window: "MainWindow") -> TabDock:
    document = window.document
    dock = TabDock(
        "Tables and charts",
        {
            "Turns": lambda: TurnsPage(document, window.commands),
            "Connections": lambda: TablePage(document, schedule.CONNECTIONS),
            "Gates": lambda: TablePage(document, terminal.GATES),
            "Closures": lambda: TablePage(document, rules.CLOSURES),
            "Preferences": lambda: TablePage(document, rules.PREFERENCES),
            "Aircraft types": lambda: TablePage(document, rules.AIRCRAFT_TYPES),
            "Walkways": lambda: TablePage(document, terminal.WALKWAYS),
            "Distances": lambda: TablePage(document, terminal.DISTANCES),
            "Map": later("panels.terminal_map", "TerminalMap", document, window.state),
            "Demand": later("panels.demand", "DemandChart", document),
            "Trade-off": later("panels.tradeoff", "TradeOff", document, window.engine),
        },
    )
    dock.add_close_button()
    return dock
