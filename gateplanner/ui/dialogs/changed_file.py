"""Asking what to do when someone else has saved the file that is about to be saved."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from gateplanner.ui.widgets import ask

SAVE_AS = "Save under another name"
REPLACE = "Replace"


def ask_about_changed_file(parent: QWidget, title: str, path: Path) -> str:
    """SAVE_AS, REPLACE or neither."""
    question = (
        f"{path.name} has changed since this copy was taken from it, perhaps in another window or on another computer. "
        "If you replace it, that version is kept beside it as a backup."
    )
    return ask(parent, title, question, SAVE_AS, REPLACE, "Cancel", warning=True)
