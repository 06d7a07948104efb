"""Which panel is on which tab. Those that are slow to import are imported when first shown."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QUndoView, QWidget

from gateplanner.ui.airport.gates_page import GatesPage
from gateplanner.ui.airport.rules_page import RulesPage
from gateplanner.ui.background.solver_loader import SolverLoader
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.panels.docks import TabDock
from gateplanner.ui.panels.inspector import Inspector
from gateplanner.ui.panels.problems import Problems
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables import rules, schedule, terminal
from gateplanner.ui.tables.page import TablePage, TurnsPage
from gateplanner.ui.widgets import named
lazy from gateplanner.ui.apron.panel import ApronPanel
lazy from gateplanner.ui.panels.demand import DemandChart
lazy from gateplanner.ui.panels.optimise import OptimisePanel
lazy from gateplanner.ui.panels.tradeoff import TradeOff
lazy from gateplanner.ui.validation import ValidatePanel


def side_dock(
    document: Document, solver_loader: SolverLoader, gantt: Gantt, commands: Mapping[str, QAction]
) -> TabDock:
    """`commands` is read only when a page is first shown, so it may be filled after this call."""

    def optimise() -> QWidget:
        return OptimisePanel(document, solver_loader, gantt, commands["learn_from_schedule"].trigger)

    def validate() -> QWidget:
        return ValidatePanel(document)

    def history() -> QWidget:
        steps = QUndoView(document.undo_stack, emptyLabel="As opened")
        steps.setWordWrap(True)
        steps.setSpacing(2)
        steps.setResizeMode(QUndoView.ResizeMode.Adjust)
        steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        return named(steps, "History of undo steps")

    return TabDock(
        "Side panel",
        {
            "Turn": lambda: Inspector(document, commands),
            "Problems": lambda: Problems(document, commands["repair"], commands["resolve"]),
            "Optimise": optimise,
            "Validate": validate,
            "History": history,
        },
    )


def bottom_dock(
    document: Document, solver_loader: SolverLoader, gantt: Gantt, commands: Mapping[str, QAction]
) -> TabDock:
    def apron() -> QWidget:
        panel = ApronPanel(document, gantt.state, commands)
        panel.view.drop_score_changed.connect(gantt.drop_score_changed)
        panel.enlarge_requested.connect(lambda: dock.toggle_tall())
        return panel

    def demand() -> QWidget:
        return DemandChart(document)

    def trade_off() -> QWidget:
        return TradeOff(document, solver_loader, commands["learn_from_schedule"].trigger)

    dock = TabDock(
        "Tables and charts",
        {
            "Turns": lambda: TurnsPage(document, commands),
            "Connections": lambda: TablePage(document, schedule.CONNECTIONS),
            "Gates": lambda: GatesPage(document),
            "Rules": lambda: RulesPage(document, gantt, commands),
            "Closures": lambda: TablePage(document, rules.CLOSURES),
            "Preferences": lambda: TablePage(document, rules.PREFERENCES),
            "Aircraft types": lambda: TablePage(document, rules.AIRCRAFT_TYPES),
            "Walkways": lambda: TablePage(document, terminal.WALKWAYS),
            "Distances": lambda: TablePage(document, terminal.DISTANCES),
            "Map": apron,
            "Demand": demand,
            "Trade-off": trade_off,
            "Standing closures": lambda: TablePage(document, rules.STANDING_CLOSURES),
            "Usual sizes": lambda: TablePage(document, rules.USUAL_SIZES),
            "Sectors": lambda: TablePage(document, rules.SECTORS),
        },
        on_request=("Standing closures", "Usual sizes", "Sectors"),
    )
    dock.add_close_button()
    return dock
