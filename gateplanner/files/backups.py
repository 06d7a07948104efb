"""Which files may be replaced without a backup: only results that Gate Planner wrote and that nobody has touched."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from gateplanner.folders import state_folder

_RECORDS = "written"
_KEPT_RECORDS = 2_000


def fingerprint(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def file_fingerprint(path: Path) -> str:
    """Empty where there is no file that can be read."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()[:16]
    return ""


def place_key(path: Path) -> str:
    """A short name that is the same for every spelling of a path."""
    return fingerprint(os.fsencode(os.path.normcase(os.path.realpath(path))))


def is_same_file(one: Path, other: Path) -> bool:
    """Also through links, and where letter case is ignored."""
    try:
        return one.samefile(other)
    except OSError, ValueError:
        return place_key(one) == place_key(other)


def backup_path(path: Path) -> Path:
    """`NAME.bak`, `NAME.2.bak` and so on. Never that of an earlier backup, which may be the only copy of something."""
    content = file_fingerprint(path)
    path = path.resolve() if path.is_symlink() else path  # it is the link's target that gets replaced
    names = (f"{path.name}.bak" if number == 1 else f"{path.name}.{number}.bak" for number in count(1))
    backups = map(path.with_name, names)
    return next(backup for backup in backups if not os.path.lexists(backup) or file_fingerprint(backup) == content)


def backup_note(path: Path, backup: Path) -> str:
    return f"What {path.name} held before is kept as {backup.name}."


@dataclass
class BackupPolicy:
    """For the results of one command or export."""

    inputs: list[Path]
    """The files and folders that were read. The result may hold only a part of them."""
    carried_over: list[Path] = field(default_factory=list)
    """Inputs of which the result is known to hold everything."""
    backups: dict[Path, Path] = field(default_factory=dict)
    """Each file that was kept, and where."""
    part: str = ""
    """Which piers and hours the result is limited to. It takes the place only of a result with the same limits."""

    def record_of(self, content: str) -> str:
        """What is noted of a result with this fingerprint."""
        return f"{content} {fingerprint(ascii(self.part).encode())}" if self.part else content

    def was_read(self, path: Path) -> bool:
        places = [path, path.parent] if _is_read_with_its_folder(path) else [path]
        return any(is_same_file(place, source) for place in places for source in self.inputs)

    def needs_backup(self, path: Path, data: bytes) -> bool:
        if not path.is_file() or path.stat().st_size == 0:
            return False
        content = file_fingerprint(path)
        if content == fingerprint(data):
            return False
        return self.record_of(content) != _recorded(path) or (self.was_read(path) and path not in self.carried_over)

    def notes(self) -> list[str]:
        return [backup_note(path, backup) for path, backup in self.backups.items()]


def _is_read_with_its_folder(path: Path) -> bool:
    """Of the results that lie in a case folder, only one named as its schedule is read. Elsewhere any table is."""
    schedules = [file for file in path.parent.iterdir() if file.stem.lower() == "schedule"]
    return path.suffix.lower() in (".csv", ".xlsx") and (not schedules or path.stem.lower() == "schedule")


_POLICY: ContextVar[BackupPolicy | None] = ContextVar("backup_policy", default=None)


@contextmanager
def keeping_backups(inputs: Iterable[Path] = ()) -> Iterator[BackupPolicy]:
    """What this thread writes meanwhile is a result, and takes nothing else's place without a backup."""
    policy = BackupPolicy(list(inputs))
    token = _POLICY.set(policy)
    try:
        yield policy
    finally:
        _POLICY.reset(token)


def current_policy() -> BackupPolicy | None:
    return _POLICY.get()


def record_results(contents: dict[Path, str]) -> None:
    """Note the fingerprints of results just written. Where that fails, the only cost is a needless backup later."""
    folder = state_folder(_RECORDS)
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        for path, content in contents.items():
            (folder / place_key(path)).write_bytes(content.encode())
        records = list(folder.iterdir())
        if len(records) > 2 * _KEPT_RECORDS:
            for record in sorted(records, key=lambda record: record.stat().st_mtime)[:-_KEPT_RECORDS]:
                record.unlink()


def _recorded(path: Path) -> str | None:
    try:
        return state_folder(_RECORDS, place_key(path)).read_bytes().decode(errors="replace")
    except OSError:
        return None
