"""Adding a map to the open airport, and taking it away."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog, QWidget

from gateplanner.files.importing.sheets.read import read_inputs
from gateplanner.model.airport.airport import Airport
from gateplanner.model.editing.edits import with_airport
from gateplanner.model.errors import Cancelled, InputError, OtherAirportError
from gateplanner.model.progress import Monitor
from gateplanner.model.scoring.map_notices import map_notices
from gateplanner.ui.apron.download import AddMapDialog
from gateplanner.ui.background.waiting import wait_for
from gateplanner.ui.panels.docks import TabDock
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask, show_error
lazy from gateplanner.maps.adding import add_map

_FILTER = "Maps (*.geojson *.json *.osm *.xml interpreter*);;All files (*)"
"""A browser saves the download as `interpreter`."""


def choose_map(window: QWidget, document: Document, window_settings: WindowSettings) -> list[Path]:
    dialog = AddMapDialog(window, document.case.airport.code)
    is_ready = dialog.exec()
    dialog.deleteLater()
    if not is_ready:
        return []
    names, _ = QFileDialog.getOpenFileNames(window, "Choose a map, or its layers", str(window_settings.folder), _FILTER)
    return [*map(Path, names)]


def add_map_to_open_airport(
    window: QWidget, document: Document, paths: list[Path], open_alone: Callable[[list[Path]], object]
) -> bool:
    """The map of another airport can be opened in place of this one."""
    airport = document.case.airport
    try:
        mapped = wait_for(window, "Reading the map", paths[0].name, lambda monitor: _mapped(airport, paths, monitor))
    except Cancelled:
        return False
    except OtherAirportError as error:
        if ask(window, "Another airport", str(error), "Open it on its own", "Cancel") != "Cancel":
            open_alone(paths)
        return False
    except InputError as error:
        show_error(window, "Cannot add the map", str(error))
        return False
    if not document.attempt("Add a map", lambda scenario: with_airport(scenario, mapped.airport)):
        return False
    document.notified.emit(" ".join(mapped.notes))
    return True


def show_map(document: Document, bottom: TabDock) -> None:
    """With its set-up beside it if something is left to settle, and large if there is no plan to show."""
    page = bottom.show_page("Map")
    if any(map_notices(document.case.airport)):
        page.show_setup()
    bottom.set_tall(not document.case.turns)


def remove_map(document: Document) -> None:
    """The gates stay, with what they took from it."""
    document.attempt(
        "Remove the map", lambda scenario: with_airport(scenario, replace(scenario.case.airport, map=None))
    )


def _mapped(airport: Airport, paths: Sequence[Path], monitor: Monitor) -> Any:
    inputs = read_inputs(paths, monitor=monitor.part(0, 0.2))
    if not inputs.maps:
        raise InputError(f"{paths[0].name} is not a map. Choose an OpenStreetMap extract or a GeoJSON file.")
    return add_map(airport, inputs.maps, monitor=monitor.part(0.2, 0.8))
