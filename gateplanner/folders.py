"""Where the program keeps its own files. Nothing is ever written beside the program, which may be read-only."""

import os
from pathlib import Path

import platformdirs

_NAME = "GatePlanner"


def state_folder(*parts: str) -> Path:
    """Settings, autosaves, logs, column mappings and delay models. GATEPLANNER_HOME moves them."""
    root = os.environ.get("GATEPLANNER_HOME") or platformdirs.user_data_dir(_NAME, appauthor=False)
    return Path(root).joinpath(*parts)


def cache_folder(*parts: str) -> Path:
    """What can be made again, such as the compiled search. GATEPLANNER_CACHE moves it."""
    root = os.environ.get("GATEPLANNER_CACHE") or platformdirs.user_cache_dir(_NAME, appauthor=False)
    return Path(root).joinpath(*parts)
