# A one-folder bundle: `pyinstaller --noconfirm packaging/gateplanner.spec` writes dist/GatePlanner.
import shutil
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

sys.path.insert(0, SPECPATH)
from icon_and_notices import write_icon, write_notices

from gateplanner.files import AIRPORT_SUFFIX, PROJECT_SUFFIX
from gateplanner.files.importing.sources.locate import TABLE_SUFFIXES
from gateplanner.files.project.season_file import SEASON_SUFFIX
from gateplanner.version import __version__

here = Path(SPECPATH)
icon = write_icon(Path(workpath, "gateplanner.png"))
analysis = Analysis(
    [str(here / "entry.py")],
    pathex=[str(here.parent)],
    datas=[
        (str(here.parent / "resources"), "gateplanner/resources"),
        *collect_data_files("airportsdata"),
        *collect_data_files("tzdata"),
        *copy_metadata("numba"),
    ],
    hiddenimports=[*collect_submodules("gateplanner"), *collect_submodules("tzdata"), "shapely"],
    excludes=["tkinter", "pytest", "mypy", "ortools", "openpyxl", "PySide6.QtQml", "PySide6.QtQuick"],
    # numba caches only functions whose source file it can find.
    module_collection_mode={"gateplanner.solver": "py"},
)
code = PYZ(analysis.pure)


def program(name, console):
    return EXE(
        code,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=None if sys.platform == "linux" else str(icon),
        upx=False,
    )


def document_type(name, suffixes, role, rank):
    """For Finder, which opens a file with its owner and lists the alternates under Open With."""
    extensions = [suffix.removeprefix(".") for suffix in suffixes]
    return {"CFBundleTypeName": name, "CFBundleTypeExtensions": extensions, "CFBundleTypeRole": role, "LSHandlerRank": rank}


# On Windows a program either has a console or has none, so there the window gets one of its own.
programs = [program("gateplanner", console=sys.platform != "darwin")]
if sys.platform == "win32":
    programs.append(program("Gate Planner", console=False))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="GatePlanner", upx=False)

target = Path(DISTPATH, "GatePlanner")
write_notices(target / "THIRD-PARTY-NOTICES.txt", [source for _, source, _ in analysis.binaries])
if sys.platform == "linux":
    for extra in (icon, here / "gateplanner.desktop", here / "install-desktop-entry.sh"):
        shutil.copy(extra, target)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Gate Planner.app",
        icon=str(icon),
        version=__version__,
        bundle_identifier="app.gateplanner",
        info_plist={
            "CFBundleDocumentTypes": [
                document_type("Gate Planner project", [PROJECT_SUFFIX], "Editor", "Owner"),
                document_type("Gate Planner airport", [AIRPORT_SUFFIX], "Editor", "Owner"),
                document_type("Gate Planner season", [SEASON_SUFFIX], "Editor", "Owner"),
                document_type("Schedule or table", [*TABLE_SUFFIXES, ".ssim"], "Viewer", "Alternate"),
            ]
        },
    )
    shutil.copy(target / "THIRD-PARTY-NOTICES.txt", DISTPATH)
