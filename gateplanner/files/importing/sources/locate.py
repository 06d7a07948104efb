"""Where bytes come from: files, folders, archives and the clipboard."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePath, PurePosixPath
from typing import IO, Any

from gateplanner.files.limits import MAX_FILES, MAX_FLIGHT_DATA_MB, MAX_TABLE_MB, MB, check_megabytes
from gateplanner.maps.reading import MAP_SUFFIXES
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_limit

try:
    from compression.zstd import ZstdError
except ImportError:  # a Python that was built without it
    ZstdError = NotImplementedError  # type: ignore[assignment,misc]

DAMAGED_ARCHIVE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, ZstdError, EOFError, NotImplementedError)
"""What unpacking raises, for each method that a zip archive may use."""
TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".txt", ".tab")
JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")
DATA_SUFFIXES = (
    *TABLE_SUFFIXES,
    ".ssim",
    ".sim",
    ".sir",
    ".scr",
    ".dat",
    ".zip",
    ".gz",
    ".bz2",
    ".airport",
    *JSON_SUFFIXES,
    *MAP_SUFFIXES,
)
CASE_AIRPORT_FILE = "case.airport"
SETTINGS_FILE = "settings.json"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_PACKERS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".bz2": bz2.open}
_USUAL_PACKING = 7


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    size: int
    """In bytes; an estimate for a compressed stream."""
    opener: Callable[[], IO[bytes]]
    found: bool = False
    """Whether it merely lay in a folder or an archive, so that it may be something else altogether."""

    @classmethod
    def of_bytes(cls, name: str, data: bytes) -> Source:
        return cls(name, len(data), lambda: io.BytesIO(data))

    @property
    def stem(self) -> str:
        return PurePath(self.name).name.partition(".")[0].strip().lower()

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        with _as_input_error(self.name), self.opener() as file:
            yield file

    def head(self, size: int = 65_536) -> bytes:
        with self.open() as file:
            return file.read(size)

    def read(self, limit_mb: int = MAX_TABLE_MB) -> bytes:
        if PurePath(self.name).suffix.lower() not in _PACKERS:
            check_megabytes(self.name, self.size, limit_mb)
        data = self.head(limit_mb * MB + 1)
        check_megabytes(self.name, len(data), limit_mb)
        return data


@contextmanager
def _as_input_error(name: str) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{name} does not exist. Check its name and folder.") from None
    except PermissionError:
        raise InputError(f"{name} cannot be read. Close it in other programs, or check its permissions.") from None
    except DAMAGED_ARCHIVE:
        raise InputError(f"{name} is damaged or incomplete. Download, unzip or save it again.") from None
    except OSError as error:
        raise InputError(f"{name} cannot be read ({error.strerror or error}). Check the file and its drive.") from None


def sources_at(path: str | Path, *, deep: bool = False) -> list[Source]:
    """The file itself, or the data files of a folder (with `deep`, of its subfolders too) or of a zip archive."""
    path = Path(path)
    with _as_input_error(str(path)):
        if not path.is_dir():
            return _of_file(path, found=False)
        files = sorted(
            file
            for file in (path.rglob("*") if deep else path.iterdir())
            if _is_data(file.relative_to(path)) and file.is_file()
        )
    check_limit(len(files), MAX_FILES, f"files in {path}", "Name the files to read.")
    if any(file.stem.lower() == "schedule" for file in files):
        files = [file for file in files if file.suffix.lower() != ".zip"]  # a backup beside the case
    return [source for file in files for source in _of_file(file, found=True)]


def _is_data(path: PurePath) -> bool:
    hidden = any(part.startswith((".", "~$", "__MACOSX")) for part in path.parts)
    return not hidden and (path.suffix.lower() in DATA_SUFFIXES or path.name.lower() == SETTINGS_FILE)


def _of_file(path: Path, found: bool) -> list[Source]:
    suffix = path.suffix.lower()
    with _as_input_error(str(path)):
        size = path.stat().st_size
        if not path.is_file():  # a pipe can be read only once
            return [Source.of_bytes(str(path), Source(str(path), 0, lambda: path.open("rb")).read())]
        check_megabytes(str(path), size, MAX_FLIGHT_DATA_MB)
        if suffix in _PACKERS:
            return [Source(str(path), size * _USUAL_PACKING, partial(_PACKERS[suffix], path), found)]
        if suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                if not _WORKBOOK_PARTS & set(archive.namelist()):
                    return _members(path, archive)
    return [Source(str(path), size, lambda: path.open("rb"), found)]


def _members(path: Path, archive: zipfile.ZipFile) -> list[Source]:
    members = [info for info in archive.infolist() if not info.is_dir() and _is_data(PurePosixPath(info.filename))]
    check_limit(len(members), MAX_FILES, f"files in {path}", "Unzip it and name the files to read.")
    check_megabytes(f"Unzipped, {path}", sum(info.file_size for info in members), MAX_FLIGHT_DATA_MB)
    if not members:
        raise InputError(f"{path} holds no CSV, workbook or SSIM file. Choose another file.")
    if any(info.flag_bits & 1 for info in members):
        raise InputError(f"{path} is protected by a password. Unzip it first.")
    return [
        Source(f"{path}/{info.filename}", info.file_size, partial(_open_member, path, info), len(members) > 1)
        for info in sorted(members, key=lambda info: info.filename)
    ]


def _open_member(path: Path, info: zipfile.ZipInfo) -> IO[bytes]:
    with zipfile.ZipFile(path) as archive:  # the member keeps the file open until it is closed itself
        return archive.open(info)
