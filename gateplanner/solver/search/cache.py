"""Keeping the compiled search, and compiling it where that cannot freeze a window."""

import hashlib
import shutil
import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

from gateplanner.folders import cache_folder

_HERE = Path(__file__).resolve().parent
_SEAL = "checksum.txt"


@cache
def _fingerprint() -> str:
    """Numba notices a change only in a kernel's own file, so any change to any of them starts a new folder."""
    try:
        compiler = version("numba")
    except PackageNotFoundError:
        compiler = ""
    digest = hashlib.sha256(f"{_HERE} {sys.version} {compiler}".encode())
    for path in (_HERE / "tables.py", _HERE.parent / "penalties.py", *sorted((_HERE / "kernels").glob("*.py"))):
        digest.update(path.read_bytes() + str(path.stat().st_mtime_ns).encode())
    return digest.hexdigest()[:16]


def kernel_cache() -> Path:
    return cache_folder("kernels", _fingerprint())


def _checksum() -> str:
    digest = hashlib.sha256()
    for path in sorted(kernel_cache().glob("*/*.nb[ci]")):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def is_compiled() -> bool:
    """Whether the cache is whole: as it was when a search last ran from it."""
    try:
        return (kernel_cache() / _SEAL).read_bytes() == _checksum().encode()
    except OSError:
        return False


def seal() -> None:
    with suppress(OSError):  # nowhere to write: each run then compiles for itself
        if not is_compiled():
            (kernel_cache() / _SEAL).write_bytes(_checksum().encode())


def discard_unless_whole() -> None:
    """Damaged machine code can crash the process that loads it, so what cannot be vouched for is compiled again."""
    if not is_compiled():
        for path in kernel_cache().glob("*"):
            with suppress(OSError):
                shutil.rmtree(path) if path.is_dir() else path.unlink()


def compile_in_child() -> subprocess.Popen[bytes]:
    """Compiling holds the interpreter lock for seconds, so a window leaves it to `gateplanner prepare`."""
    program = [sys.executable] if getattr(sys, "frozen", False) else [sys.executable, "-m", "gateplanner"]
    return subprocess.Popen(
        [*program, "prepare"],
        cwd=_HERE.parents[2],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
