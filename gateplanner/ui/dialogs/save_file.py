"""Asking where to save a file."""

import re
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from gateplanner.ui.widgets import ask


def file_stem(name: str) -> str:
    """The name with a space for each character that some system forbids in a file's."""
    return re.sub(r'[\\/:*?"<>|\n]', " ", name).strip()


def choose_target(parent: QWidget, title: str, kind: str, suffix: str, suggested: Path) -> Path | None:
    """A path that ends in `suffix`; None if cancelled. The user has agreed to replace what is there."""
    folder = next((folder for folder in suggested.parents if folder.is_dir()), Path.home())
    dialog = QFileDialog(parent, title, str(folder), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix[1:])
    dialog.selectFile(suggested.name)
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path and path.suffix.lower() != suffix:  # "plan 15.05" has an ending, as far as the dialog can tell
        path = path.with_name(path.name + suffix)
        if path.exists() and ask(parent, title, f"{path.name} exists. Replace it?", "Replace", "Cancel") != "Replace":
            return None
    return path
