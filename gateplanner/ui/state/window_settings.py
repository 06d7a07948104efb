"""What the window remembers between runs."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QSettings

from gateplanner.folders import state_folder

_RECENT_FILES = 8


class WindowSettings:
    def __init__(self) -> None:
        self._store = QSettings(str(state_folder("window.ini")), QSettings.Format.IniFormat)

    def get(self, key: str, default: Any) -> Any:
        """The stored value, or `default` if there is none of the same type."""
        value = self._store.value(key, default)
        return value if isinstance(value, type(default)) else default

    def set(self, key: str, value: Any) -> None:
        self._store.setValue(key, value)
        self._store.sync()

    @property
    def recent(self) -> list[list[Path]]:
        """Each entry is the files that were opened together."""
        return [[Path(part) for part in entry.split("\n")] for entry in self.get("recent", "").split("\n\n") if entry]

    def remember(self, paths: list[Path]) -> None:
        paths = [path.absolute() for path in paths]
        entries = [paths, *(entry for entry in self.recent if entry != paths)][:_RECENT_FILES]
        self.set("recent", "\n\n".join("\n".join(map(str, entry)) for entry in entries))
        self.set("folder", str(paths[0].parent))

    @property
    def airports(self) -> list[Path]:
        """The airport files that were opened or saved, the latest first."""
        return [Path(entry) for entry in self.get("airports", "").split("\n") if entry]

    def remember_airport(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.airports])
        self.set("airports", "\n".join(map(str, list(paths)[:_RECENT_FILES])))

    @property
    def folder(self) -> Path:
        return Path(self.get("folder", "") or Path.home())
