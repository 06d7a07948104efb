"""The Delays menu."""

from PySide6.QtWidgets import QDialog

from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry
from gateplanner.ui.menus.workspace import Workspace
lazy from gateplanner.ui.calibration import CalibrationDialog
lazy from gateplanner.ui.studies import StudiesDialog


def delays_menu(workspace: Workspace) -> Menu:
    window = workspace.window
    document = workspace.document
    side = workspace.side

    def calibrate() -> None:
        workspace.solver_loader.load()
        _run_dialog(CalibrationDialog(document, window))

    def show_studies() -> None:
        workspace.solver_loader.load()
        _run_dialog(StudiesDialog(document, window))

    entries: list[MenuEntry] = [
        Command(
            name="validate",
            text="&Validate",
            run=lambda: side.show_page("Validate").start(),
            keys=["F6"],
            icon="validate",
            tip="Simulate thousands of days of delays",
            uses_plan=True,
        ),
        Command(
            name="replay",
            text="&Replay the actual times",
            run=lambda: side.show_page("Validate").start_replay(),
            uses_plan=True,
        ),
        SEPARATOR,
        Command(name="calibrate", text="&Delay models and backtest…", run=calibrate),
        Command(name="studies", text="The paper's &studies…", run=show_studies),
    ]
    return Menu(name="Delays", text="&Delays", entries=entries)


def _run_dialog(dialog: QDialog) -> None:
    dialog.exec()
    dialog.deleteLater()
