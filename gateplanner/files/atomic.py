"""Writing a file so that it is either the old one or the new one, whenever the machine stops."""

import errno
import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from gateplanner.model.errors import InputError

_WINDOWS_IN_USE = (32, 33)


def write_atomic(path: str | Path, data: bytes) -> None:
    """Write beside `path`, force it to the disk, then take its place. On failure the old file is left whole."""
    path = Path(path)
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            path.write_bytes(data)  # a pipe or a device such as /dev/stdout must not be replaced by a file
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise InputError(f"{path} could not be written: {_cause(path, error)}") from error


def make_folder(folder: str | Path) -> Path:
    """Called before long work too, so that a bad name does not cost the result."""
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder {folder} cannot be made ({error.strerror}). Choose another.") from None
    return Path(folder)


def _replace(target: Path, data: bytes) -> None:
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists():
        target.open("r+b").close()  # renaming would get past a read-only mark, and past a lock on some shares
    draft = target.with_name(f".{target.name[:60]}.{secrets.token_hex(4)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
    with suppress(OSError):  # Windows cannot open a folder, and does not need to
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _cause(path: Path, error: OSError) -> str:
    kept = " The old file is unchanged." if os.path.isfile(path) else ""  # noqa: PTH113 (Path.is_file may raise)
    if error.errno in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
        return f"the disk is full. Free some space or choose another drive.{kept}"
    if isinstance(error, FileNotFoundError | NotADirectoryError):
        return f"the folder {path.parent} does not exist. Create it or choose another."
    if isinstance(error, IsADirectoryError):
        return "it is a folder. Give the name of a file."
    if kept and (isinstance(error, PermissionError) or getattr(error, "winerror", 0) in _WINDOWS_IN_USE):
        return f"it is open in another program such as Excel, or read-only. Close it or choose another name.{kept}"
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return f"the folder {path.parent} is read-only. Choose another folder."
    return f"{error.strerror or error}. Choose another name or folder.{kept}"
