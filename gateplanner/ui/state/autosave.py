"""Unsaved work is copied aside as it changes, and offered again after a crash."""

import json
import time
import uuid
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from gateplanner.files.atomic import write_atomic
from gateplanner.files.backups import file_fingerprint
from gateplanner.files.importing.sources.locate import sources_at
from gateplanner.files.limits import MAX_PROJECT_MB, MAX_SEASON_MB
from gateplanner.files.project.project_file import PROJECT_SUFFIX, ProjectEncoder, project_from_bytes
from gateplanner.files.project.season_file import SEASON_FORMAT, SeasonEncoder, season_from_bytes
from gateplanner.folders import state_folder
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project
from gateplanner.season.season import Season
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.season_day import SeasonDay

DELAY_MS = 1_500
_SEASON_DELAYS = 3
"""A season is far larger than a project, so it is written less often."""
_RETRY_MS = 30_000
_PAUSE_S = 0.001


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only once its process is gone, however old it is
    return lock


def _remove(path: Path) -> None:
    drafts = path.parent.glob(f".{path.stem}.*.tmp")
    for file in (path, path.with_suffix(".json"), *drafts):
        with suppress(OSError):
            file.unlink()


class Autosave(QObject):
    """Keeps one file for as long as the document has unsaved changes. Call `close` when it is closed on purpose."""

    saved = Signal()
    failed = Signal(str)
    """Emitted once for a run of failures; it goes on trying."""
    _written = Signal(str)

    def __init__(self, document: Document, parent: QObject | None = None, *, delay_ms: int = DELAY_MS) -> None:
        super().__init__(parent)
        self.path = state_folder("autosave", uuid.uuid4().hex + PROJECT_SUFFIX)
        self._document = document
        self._delay_ms = delay_ms
        self._lock = _lock_of(self.path)
        self._encoder = ProjectEncoder(pause=lambda: time.sleep(_PAUSE_S))
        self._season_encoder = SeasonEncoder(pause=lambda: time.sleep(_PAUSE_S))
        self._writer = ThreadPoolExecutor(1, "gateplanner-autosave")
        self._pending: Future[str] | None = None
        self._closed = False
        self._failing = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._sync)
        self._written.connect(self._report)
        document.changed.connect(self._changed)
        document.modified_changed.connect(self._modified_changed)
        self._changed()

    def flush(self) -> bool:
        """Bring the file up to date now. True once the work is safely on disk, or has no need to be."""
        self._sync()
        return not (self._pending and self._pending.result())

    def close(self) -> None:
        if not self._closed:
            self._closed = True
            self._timer.stop()
            self._writer.shutdown(cancel_futures=True)
            self._pending = None
            _remove(self.path)
            self._lock.unlock()

    def _changed(self) -> None:
        if not self._closed and not self._timer.isActive():  # not restarted: steady editing must not put it off
            self._timer.start(self._delay_ms * (_SEASON_DELAYS if self._document.season_day else 1))

    def _modified_changed(self) -> None:
        if self._document.modified:
            self._changed()
        elif self._pending:
            self._sync()

    def _sync(self) -> None:
        if self._closed:
            return
        self._timer.stop()
        if self._pending:
            self._pending.cancel()
        document = self._document
        project = document.project if document.is_open and document.modified else None
        self._pending = self._writer.submit(
            self._write, project, document.season_day, document.path, document.fingerprint
        )

    def _write(
        self, project: Project | None, season_day: SeasonDay | None, original: Path | None, fingerprint: str
    ) -> str:
        """Runs in the writer's thread. Returns an error message, or an empty one."""
        if project is None:
            _remove(self.path)
            return ""
        problem = ""
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            about = {"name": project.name, "original_path": str(original.absolute()) if original else None}
            about["original_fingerprint"] = fingerprint
            write_atomic(self.path.with_suffix(".json"), json.dumps(about).encode())
            if season_day:
                write_atomic(self.path, self._season_encoder.encode(season_day.season_with(project.scenario)))
            else:
                write_atomic(self.path, self._encoder.encode(project))
        except Exception as error:  # whatever the cause, the user must be told that autosave has failed
            problem = f"Your changes could not be autosaved, so save them yourself. {error}"
        self._written.emit(problem)
        return problem

    def _report(self, problem: str) -> None:
        if self._closed:
            return
        if not problem:
            self.saved.emit()
        elif not self._failing:
            self.failed.emit(problem)
        self._failing = bool(problem)
        if problem and not self._timer.isActive():
            self._timer.start(_RETRY_MS)


@dataclass(frozen=True)
class Recovery:
    path: Path
    name: str
    saved_at: datetime
    """In the computer's local time."""
    original_path: Path | None
    """The project file that the work belongs to, if it had been saved before."""
    original_fingerprint: str = ""
    """Of the version of that file that the work started from; empty if that is not known."""

    def load(self) -> Project | Season:
        """Open it as modified and flush the new autosave before calling `discard`."""
        try:
            source = sources_at(self.path)[0]
            if SEASON_FORMAT.is_in(source.head()):
                return season_from_bytes(str(self.path), source.read(MAX_SEASON_MB))
            return project_from_bytes(str(self.path), source.read(MAX_PROJECT_MB))
        except InputError as error:
            raise InputError(f"{self.name} could not be recovered. {error}") from None

    def discard(self) -> None:
        _remove(self.path)


def recoverable() -> list[Recovery]:
    """Autosaves left by instances that are no longer running, the newest first."""
    found = []
    for path in state_folder("autosave").glob(f"*{PROJECT_SUFFIX}"):
        lock = _lock_of(path)
        if not lock.tryLock(0) and lock.error() == QLockFile.LockError.LockFailedError:
            continue
        lock.unlock()
        name = "Untitled"
        original = None
        fingerprint = None
        with suppress(OSError, ValueError, KeyError, TypeError):  # a damaged label must not hide the work
            about = json.loads(path.with_suffix(".json").read_bytes())
            name = str(about["name"])
            original = Path(about["original_path"]) if about["original_path"] else None
            fingerprint = str(about["original_fingerprint"])
        with suppress(OSError):
            saved_at = path.stat().st_mtime
            if fingerprint is None:
                fingerprint = _fingerprint_if_older(original, saved_at)
            found.append(Recovery(path, name, datetime.fromtimestamp(saved_at), original, fingerprint))
    return sorted(found, key=lambda recovery: recovery.saved_at, reverse=True)


def _fingerprint_if_older(original: Path | None, saved_at: float) -> str:
    """For an autosave of the first release, which recorded none."""
    with suppress(OSError):
        if original and original.stat().st_mtime <= saved_at:
            return file_fingerprint(original)
    return ""
