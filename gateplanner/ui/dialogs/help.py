"""The Help menu."""

from collections.abc import Iterable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from gateplanner.ui.dialogs.text import review_rows
from gateplanner.ui.widgets import ask
from gateplanner.version import __version__

_GANTT = (
    ("Drag a bar", "Move it to another gate; Escape cancels"),
    ("Drag a towed bar's end sideways", "Retime that tow"),
    ("Ctrl+click, Ctrl+drag", "Select several turns"),
    ("Click a gate's name", "Select its turns"),
    ("Click a pier's heading", "Fold or unfold it"),
    ("Drag the background", "Pan"),
    ("Ctrl+wheel, pinch", "Zoom at the pointer"),
    ("Alt+drag along a row", "Close that gate"),
    ("Right-click, Menu key", "What can be done there"),
    ("Arrow keys", "Go from bar to bar; with Shift, add to the selection"),
    ("Space or Enter", "Pick up the selected bars; then ↑ ↓ choose a row and Enter drops them"),
    ("Ctrl+C, Ctrl+V in a table", "Copy and paste cells, to and from a spreadsheet too"),
    ("Right-click a table's heading", "Filter by that column"),
)


def show_keys(parent: QWidget, actions: Iterable[QAction]) -> None:
    native = QKeySequence.SequenceFormat.NativeText
    keys = [
        (action.shortcut().toString(native), action.toolTip().rpartition(" (")[0])
        for action in actions
        if action.shortcuts()
    ]
    review_rows(parent, "Mouse and keyboard", "On the Gantt, and then anywhere:", ("Do this", "To"), [*_GANTT, *keys])


def show_about(parent: QWidget) -> None:
    method = 'Kim and Feron, "Numerical Analysis of Gate Conflict Duration and Passenger Transit Time in Airport"'
    ask(
        parent,
        "About",
        f"Gate Planner {__version__}\n\nThe method is that of {method}.\nBuilt with Qt for Python.",
        "OK",
    )
