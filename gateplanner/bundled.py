"""Where the files that ship with the program are."""

from pathlib import Path


def resource(*parts: str) -> Path:
    """A path under `resources/`, which is inside the package once installed and beside it in a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "resources"
    return (installed if installed.is_dir() else package.parent / "resources").joinpath(*parts)
