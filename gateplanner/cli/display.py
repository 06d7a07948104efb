"""Checking for a display and Qt's system libraries on Linux, where Qt would abort without a clear message."""

import ctypes
import os
import sys
from collections.abc import Iterable

from gateplanner.model.errors import InputError

_ALWAYS = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_X11 = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-randr.so.0": "libxcb-randr0",
}
PACKAGES = _ALWAYS | _X11
"""Each library, and the Debian or Ubuntu package that has it."""


def check_display() -> None:
    if not sys.platform.startswith("linux"):
        return
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    wayland = os.environ.get("WAYLAND_DISPLAY")
    on_x11 = platform.startswith("xcb") or not (platform or wayland)
    if missing := missing_libraries(PACKAGES if on_x11 else _ALWAYS):
        raise missing_libraries_error(missing)
    if on_x11 and not os.environ.get("DISPLAY"):
        raise InputError("There is no display for the window. Start it from a desktop, or see 'gateplanner --help'.")


def missing_libraries(names: Iterable[str]) -> list[str]:
    missing = []
    for name in names:
        try:
            ctypes.CDLL(name)
        except OSError:
            missing.append(name)
    return missing


def missing_libraries_error(missing: list[str]) -> InputError:
    packages = " ".join(PACKAGES[name] for name in missing if name in PACKAGES) or " ".join(PACKAGES.values())
    return InputError(
        f"The window needs system libraries that are not installed: {', '.join(missing)}.\n"
        f"On Debian or Ubuntu, run: sudo apt-get install {packages}"
    )
