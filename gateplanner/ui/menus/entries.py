"""What a menu is declared with."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtWidgets import QMenu

from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import literal

SEPARATOR = None


def always(document: Document) -> bool:
    return True


def is_open(document: Document) -> bool:
    return document.is_open


def is_season(document: Document) -> bool:
    return document.season_day is not None


def is_project(document: Document) -> bool:
    """A season has one plan and one schedule for all its days, so some commands are not for it."""
    return document.is_open and not is_season(document)


def has_selection(document: Document) -> bool:
    return bool(document.selection) and document.preview is None


@dataclass(frozen=True, kw_only=True)
class Command:
    name: str
    """What the toolbar, the context menus and the panels know it by."""
    text: str
    run: Callable[[], object]
    keys: Sequence[str] = ()
    icon: str = ""
    tip: str = ""
    enabled: Callable[[Document], bool] = is_open
    uses_plan: bool = False
    """It saves, exports or simulates the user's own plan, so it asks first while a preview is shown."""
    in_menu: bool = True
    """False for one that has only a toolbar button and a key."""


@dataclass(frozen=True, kw_only=True)
class Menu:
    name: str
    text: str
    entries: Sequence[MenuEntry] = ()
    fill: Callable[[QMenu], None] | None = None
    """Instead of `entries`, for a menu that is filled each time it opens."""


MenuEntry = Command | Menu | None
"""None is `SEPARATOR`."""


def add_item(menu: QMenu, text: str, run: Callable[[], object], checked: bool | None = None) -> None:
    """Add an item that lasts only as long as the menu's present content."""
    action = menu.addAction(literal(text))
    action.setCheckable(checked is not None)
    action.setChecked(bool(checked))
    action.triggered.connect(lambda: run())
