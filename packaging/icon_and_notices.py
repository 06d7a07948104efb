"""What a bundle has besides code: its icon and the third-party licence notices."""

import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from gateplanner.bundled import resource

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_QT = """Qt and Qt for Python (PySide6, shiboken6) are used under the GNU Lesser General Public License, version 3.
Their libraries are separate, unmodified files in this folder, which you may replace with your own builds. Their source
code is published by The Qt Company."""


def write_icon(path: Path) -> Path:
    """A PNG, which PyInstaller turns into the platform's own format."""
    image = QImage(512, 512, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(resource("icons", "app.svg"))).render(painter)
    path.parent.mkdir(parents=True, exist_ok=True)
    image.save(str(path))
    return path


def dependencies() -> list[metadata.Distribution]:
    """Every package that Gate Planner needs, directly or not, in order of name."""
    found = {}
    waiting = ["gateplanner"]
    while waiting:
        package = metadata.distribution(waiting.pop())
        if found.setdefault(package.name, package) is package:
            needs = map(Requirement, package.requires or ())
            waiting += [need.name for need in needs if not need.marker or need.marker.evaluate({"extra": ""})]
    return sorted((package for name, package in found.items() if name != "gateplanner"), key=lambda p: p.name.lower())


def _system_notices(libraries: Iterable[str]) -> list[tuple[str, str]]:
    """The notices of the system libraries that were copied in, where Debian's package database knows them."""
    if not Path("/var/lib/dpkg").is_dir():
        return []
    names = [f"*/{Path(path).resolve().name}" for path in libraries if path.startswith(("/lib", "/usr/lib"))]
    owners = subprocess.run(["dpkg", "-S", *names], capture_output=True, text=True).stdout
    files = {
        name: Path("/usr/share/doc", name, "copyright") for name in re.findall(r"^([\w.+-]+):", owners, re.MULTILINE)
    }
    return [
        (f"{name} (system library)", file.read_text(errors="replace"))
        for name, file in sorted(files.items())
        if file.exists()
    ]


def write_notices(path: Path, libraries: Iterable[str]) -> Path:
    sections = [("Qt", _QT), ("DejaVu Sans", resource("fonts", "LICENSE.txt").read_text(encoding="utf-8"))]
    general = [Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt")]
    general += [Path("/usr/share/common-licenses", name) for name in ("LGPL-3", "GPL-3", "LGPL-2.1", "Apache-2.0")]
    sections += [
        ("Python" if file.suffix == ".txt" else file.name, file.read_text(encoding="utf-8"))
        for file in general
        if file.exists()
    ]
    for package in dependencies():
        files = [
            file
            for file in package.files or ()
            if _LICENCE_FILE.search(str(file)) and file.suffix not in (".py", ".pyc")
        ]
        declared = package.metadata.get("License-Expression") or package.metadata.get("License") or "See its files."
        texts = [file.locate().read_text(encoding="utf-8", errors="replace") for file in files]
        sections.append((f"{package.name} {package.version}", "\n\n".join(texts) or declared))
    sections += _system_notices(libraries)
    body = "\n\n".join(f"{'=' * 100}\n{title}\n{'=' * 100}\n{text.strip()}" for title, text in sections)
    path.write_text(f"Gate Planner includes the following work by others.\n\n{body}\n", encoding="utf-8")
    return path
