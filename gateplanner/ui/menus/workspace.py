"""The parts of the main window that commands act on. Menus get these, and never import the window."""

from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from gateplanner.ui.background.solver_loader import SolverLoader
from gateplanner.ui.commands.airport_commands import AirportCommands
from gateplanner.ui.commands.edit_commands import EditCommands
from gateplanner.ui.commands.file_commands import FileCommands
from gateplanner.ui.commands.repair_commands import RepairCommands
from gateplanner.ui.commands.season_commands import SeasonCommands
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.panels.docks import TabDock
from gateplanner.ui.shell.find_box import FindBox
from gateplanner.ui.shell.scenario_chooser import ScenarioChooser
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.state.window_settings import WindowSettings


@dataclass(frozen=True, kw_only=True)
class Workspace:
    window: QWidget
    """The parent of dialogs."""
    window_settings: WindowSettings
    document: Document
    state: ViewState
    solver_loader: SolverLoader
    gantt: Gantt
    board: QWidget
    """The score strip and the Gantt together."""
    side: TabDock
    bottom: TabDock
    find_box: FindBox
    scenario_chooser: ScenarioChooser
    file_commands: FileCommands
    airport_commands: AirportCommands
    edit_commands: EditCommands
    repair_commands: RepairCommands
    season_commands: SeasonCommands
