"""Where airport files are kept, and which ones the window knows."""

import os
from pathlib import Path

import platformdirs

from gateplanner.files import AIRPORT_SUFFIX, PROJECT_SUFFIX, read_airport
from gateplanner.files.project.season_file import SEASON_SUFFIX
from gateplanner.folders import state_folder
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import unused_name
from gateplanner.model.errors import InputError
from gateplanner.ui.dialogs.save_file import file_stem
from gateplanner.ui.state.window_settings import WindowSettings


def airports_folder() -> Path:
    """Among the user's documents, unless GATEPLANNER_HOME keeps everything in one place."""
    if os.environ.get("GATEPLANNER_HOME"):
        return state_folder("airports")
    return Path(platformdirs.user_documents_dir(), "Gate Planner")


def usual_path(airport: Airport) -> Path:
    """The file that it came from, or else a new one in the airports folder."""
    if airport.source:
        return Path(airport.source.path)
    stem = file_stem(airport.code or airport.title) or "Airport"
    taken = {path.stem for path in airports_folder().glob(f"*{AIRPORT_SUFFIX}")}
    if stem in taken:
        stem = unused_name(f"{stem} ", taken)
    return airports_folder() / f"{stem}{AIRPORT_SUFFIX}"


def known_airports(window_settings: WindowSettings) -> list[Path]:
    """Those used last come first."""
    paths = [*window_settings.airports, *sorted(airports_folder().glob(f"*{AIRPORT_SUFFIX}"))]
    return [path for path in dict.fromkeys(paths) if path.is_file()]


def stored_airport(code: str, window_settings: WindowSettings) -> Airport | None:
    """The known airport with this code that was used last."""
    for path in known_airports(window_settings) if code else ():
        try:
            airport = read_airport(path)
        except InputError:
            continue  # whoever opens it is told what is wrong
        if airport_code(airport.code) == airport_code(code):
            return airport
    return None


def last_schedule(window_settings: WindowSettings) -> Path | None:
    """The file that was imported last. The next day is likely to be in it, or beside it."""
    own_suffixes = (AIRPORT_SUFFIX, PROJECT_SUFFIX, SEASON_SUFFIX)
    opened = (path for paths in window_settings.recent for path in paths)
    return next((path for path in opened if path.suffix.lower() not in own_suffixes and path.is_file()), None)


def has_lasting_airport(case: Case) -> bool:
    """Whether its airport is one to plan further days at, and not just the gates that a schedule happened to name."""
    airport = case.airport
    is_alone = not case.turns and bool(airport.code or airport.name or airport.terminal.gates)
    return is_alone or bool(
        airport.source or airport.named_rules or airport.learned.proposals or (airport.map and airport.code)
    )


def is_airport_file(path: Path) -> bool:
    return path.suffix.lower() == AIRPORT_SUFFIX
