"""Noticing that another of the user's windows has the same file open."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile

from gateplanner.files.backups import place_key
from gateplanner.folders import state_folder


class OpenFileMark:
    """It forbids nothing. What protects the work, from other computers too, is the check before each save."""

    def __init__(self) -> None:
        self._lock: QLockFile | None = None
        self._path: Path | None = None

    def move_to(self, path: Path | None) -> bool:
        """Mark this file in place of the last one. False if it turns out that another window has marked it."""
        if path == self._path:
            return True
        self._path = path
        if self._lock:
            self._lock.unlock()
            self._lock = None
        if path is None:
            return True
        mark = state_folder("open", f"{place_key(path)}.lock")
        with suppress(OSError):
            mark.parent.mkdir(parents=True, exist_ok=True)
        self._lock = QLockFile(str(mark))
        self._lock.setStaleLockTime(0)  # stale only once its process is gone, however old it is
        return self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError
