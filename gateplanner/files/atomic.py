"""Writing files so that each is either the old one or the new one, and so that those of one job change together."""

import errno
import io
import os
import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import IO

from gateplanner.files.backups import backup_path, current_policy, fingerprint, record_results
from gateplanner.model.errors import InputError
from gateplanner.model.words import joined

_WINDOWS_IN_USE = (5, 32, 33)
"""Access denied, a sharing violation and a lock violation."""
_RETRY_AFTER_S = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.8)


def write_atomic(path: str | Path, data: bytes, *, back_up: bool = False) -> Path | None:
    """Write beside `path`, force it to the disk, then take its place. On failure the old file is left whole.

    Returns the backup that `back_up` asked for, if there was a file to keep.
    """
    path = Path(path)
    policy = current_policy()
    with writing_together() as batch:
        with batch.reporting(path):
            is_wanted = back_up and path.is_file()
            if policy and policy.needs_backup(path, data):
                batch.policy_backups[path] = batch.back_up(path)
        backup = batch.back_up(path) if is_wanted else None
        batch.write(path, data)
        if policy:
            batch.results[path] = policy.record_of(fingerprint(data))
    return backup


def make_folder(folder: str | Path) -> Path:
    """Called before long work too, so that a bad name does not cost the result."""
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except FileExistsError:
        raise InputError(f"The folder {folder} cannot be made: it is a file. Give the name of a folder.") from None
    except OSError as error:
        raise InputError(f"The folder {folder} cannot be made ({error.strerror}). Choose another.") from None
    return Path(folder)


class FileBatch:
    """Changes to files, each prepared as a draft. None is made until all the drafts are on the disk."""

    def __init__(self) -> None:
        self.results: dict[Path, str] = {}
        self.policy_backups: dict[Path, Path] = {}
        """What the `BackupPolicy` is to be told once the changes are made."""
        self._drafts: list[Path] = []
        self._backups: dict[Path, Callable[[], object]] = {}
        self._changes: list[tuple[Path, Callable[[], object]]] = []
        self._changed: list[Path] = []

    def write(self, path: Path, data: bytes) -> None:
        with self.reporting(path):
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            if path.exists() and not path.is_file():
                path.write_bytes(data)  # a pipe or a device such as /dev/stdout must not be replaced by a file
                return
            target = Path(os.path.realpath(path))
            _check_changeable(target)
            draft = self._draft(target, io.BytesIO(data), like=target)
            self._changes.append((path, partial(draft.replace, target)))

    def remove(self, path: Path) -> None:
        with self.reporting(path):
            _check_changeable(path)
        self._changes.append((path, path.unlink))

    def back_up(self, path: Path) -> Path:
        """Returns the name that the copy is going to have."""
        with self.reporting(path), path.open("rb") as content:
            backup = backup_path(path)
            if backup not in self._backups and not backup.exists():
                self._backups[backup] = partial(self._draft(backup, content, like=path).replace, backup)
        return backup

    def commit(self) -> None:
        """Only renames and removals, which need no room on the disk. The backups come first."""
        for backup, rename in self._backups.items():
            with self.reporting(backup):
                patiently(rename)
        if policy := current_policy():
            policy.backups |= self.policy_backups
        for path, change in self._changes:
            with self.reporting(path):
                patiently(change)
            self._changed.append(path)
        for folder in {draft.parent for draft in self._drafts}:
            _sync_folder(folder)
        if self.results:
            record_results(self.results)

    def discard_drafts(self) -> None:
        for draft in self._drafts:
            with suppress(OSError):
                draft.unlink()

    @contextmanager
    def reporting(self, path: Path) -> Iterator[None]:
        """Turns a failure into a message that says what has changed, and what has not."""
        try:
            yield
        except OSError as error:
            exists = os.path.isfile(path)  # noqa: PTH113 (Path.is_file may raise)
            if self._changed:
                names = joined(dict.fromkeys(changed.name for changed in self._changed))
                state = f" Already changed: {names}. The other files are as they were, so write them all again."
            elif any(other != path for other, _ in self._changes):
                state = " No file was changed."
            else:
                state = " The old file is unchanged." if exists else ""
            raise InputError(f"{path} could not be written: {_cause(path, error, exists)}{state}") from error

    def _draft(self, target: Path, content: IO[bytes], like: Path) -> Path:
        draft = target.with_name(f".{target.name[:60]}.{secrets.token_hex(4)}.tmp")
        with draft.open("xb") as file:
            self._drafts.append(draft)
            shutil.copyfileobj(content, file)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(like, draft)
        return draft


_BATCH: ContextVar[FileBatch | None] = ContextVar("file_batch", default=None)


@contextmanager
def writing_together() -> Iterator[FileBatch]:
    """All that this thread writes meanwhile takes effect at the end, or not at all. An inner use joins the outer."""
    if outer := _BATCH.get():
        yield outer
        return
    batch = FileBatch()
    token = _BATCH.set(batch)
    try:
        yield batch
        batch.commit()
    finally:
        _BATCH.reset(token)
        batch.discard_drafts()


def patiently(change: Callable[[], object]) -> None:
    """On Windows, a virus scanner or an indexer holds a new file for a moment. Anything else fails at once."""
    for pause_s in _RETRY_AFTER_S:
        try:
            change()
        except OSError as error:
            if getattr(error, "winerror", None) not in _WINDOWS_IN_USE:
                raise
            time.sleep(pause_s)
        else:
            return
    change()


def _check_changeable(path: Path) -> None:
    """Renaming would get past a read-only mark, and past a lock on some shares."""
    if path.exists():
        patiently(partial(_open_for_writing, path))


def _open_for_writing(path: Path) -> None:
    try:
        path.open("r+b").close()
    except PermissionError as error:
        if os.name == "nt" and os.access(path, os.W_OK):  # `open` does not pass on Windows' own error number
            raise OSError(error.errno, error.strerror, str(path), _WINDOWS_IN_USE[1]) from error
        raise


def _sync_folder(folder: Path) -> None:
    with suppress(OSError):  # Windows cannot open a folder, and does not need to
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _cause(path: Path, error: OSError, exists: bool) -> str:
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        return "the disk is full. Free some space or choose another drive."
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return f"the folder {path.parent} does not exist. Create it or choose another."
    if isinstance(error, IsADirectoryError):
        return "it is a folder. Give the name of a file."
    if exists and isinstance(error, PermissionError):
        return "it is open in another program such as Excel, or read-only. Close it or choose another name."
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return f"the folder {path.parent} is read-only. Choose another folder."
    return f"{error.strerror or error}. Choose another name or folder."
