"""The File menu."""

from functools import partial

from PySide6.QtWidgets import QMenu

from gateplanner.files.exporting.formats import FORMATS
from gateplanner.samples import HISTORY_SAMPLE, SAMPLES
from gateplanner.ui.airport.library import has_lasting_airport
from gateplanner.ui.menus.entries import SEPARATOR, Command, Menu, MenuEntry, add_item, always, is_project
from gateplanner.ui.menus.workspace import Workspace
from gateplanner.ui.shell.start_page import recent_title


def file_menu(workspace: Workspace) -> Menu:
    window = workspace.window
    file_commands = workspace.file_commands
    edit_commands = workspace.edit_commands
    export = file_commands.exports.export
    export_excerpt = partial(file_commands.exports.export_excerpt, view=workspace.state)
    exports = [
        Command(
            name=f"export_{name}",
            text=f"{file_format.title}…",
            run=partial(export_excerpt if name == "pdf" else export, name),
            keys=["Ctrl+E"] if name == "plan" else [],
            uses_plan=True,
        )
        for name, file_format in FORMATS.items()
    ]
    exports += [
        Command(
            name="export_excerpt", text="Only some piers or hours…", run=partial(export_excerpt, "xlsx"), uses_plan=True
        ),
        Command(
            name="export_view",
            text="Picture of the view…",
            run=lambda: file_commands.exports.export_view(workspace.board),
        ),
        Command(
            name="export_case", text="All tables, to a folder…", run=file_commands.exports.export_case, uses_plan=True
        ),
    ]
    entries: list[MenuEntry] = [
        Command(
            name="open",
            text="&Open…",
            run=file_commands.open,
            keys=["Ctrl+O"],
            icon="open",
            tip="Open a schedule, an airport or a project",
            enabled=always,
        ),
        Command(
            name="open_folder",
            text="Open a &folder…",
            run=file_commands.open_folder,
            keys=["Ctrl+Shift+O"],
            enabled=always,
        ),
        Command(
            name="open_checked",
            text="Open and check the &columns…",
            run=partial(file_commands.open, review=True),
            enabled=always,
        ),
        Command(
            name="open_elsewhere",
            text="Open &without this airport…",
            run=partial(file_commands.open, elsewhere=True),
            enabled=lambda document: has_lasting_airport(document.case),
        ),
        Menu(name="Recent", text="&Recent", fill=partial(_list_recent, workspace)),
        Menu(name="Samples", text="Generated sa&mples", fill=partial(_list_samples, workspace)),
        Command(
            name="paste",
            text="&Paste rows as a new schedule",
            run=file_commands.paste,
            keys=["Ctrl+Shift+V"],
            icon="paste",
            enabled=always,
        ),
        SEPARATOR,
        Command(
            name="update",
            text="&Update from a newer schedule…",
            run=workspace.repair_commands.update_from_file,
            enabled=is_project,
        ),
        Command(name="notes", text="Import &notes", run=file_commands.show_notes),
        SEPARATOR,
        Command(
            name="save",
            text="&Save",
            run=file_commands.saving.save,
            keys=["Ctrl+S"],
            icon="save",
            tip="Save the project",
            uses_plan=True,
        ),
        Command(
            name="save_as", text="Save &as…", run=file_commands.saving.save_as, keys=["Ctrl+Shift+S"], uses_plan=True
        ),
        Menu(name="Export", text="&Export", entries=exports),
        Command(
            name="publish",
            text="Mark as pu&blished",
            run=edit_commands.publish,
            tip="Count gate changes from this plan",
            uses_plan=True,
        ),
        SEPARATOR,
        Command(name="quit", text="&Quit", run=window.close, keys=["Ctrl+Q"], enabled=always),
    ]
    return Menu(name="File", text="&File", entries=entries)


def _list_recent(workspace: Workspace, menu: QMenu) -> None:
    for paths in workspace.window_settings.recent:
        title = f"{recent_title(paths)}  ({paths[0].parent})"
        add_item(menu, title, partial(workspace.file_commands.open_paths, paths))
    if menu.isEmpty():
        menu.addAction("Nothing yet").setEnabled(False)


def _list_samples(workspace: Workspace, menu: QMenu) -> None:
    for sample in SAMPLES:
        add_item(menu, sample.title, partial(workspace.file_commands.open_sample, sample))
    add_item(menu, HISTORY_SAMPLE.title, workspace.airport_commands.open_history_sample)
