"""Colours, the style sheet and icons, light and dark.

Meaning is carried by blue against orange and by lightness, which survive the common kinds of colour blindness, and
never by colour alone.
"""

from dataclasses import asdict, dataclass
from functools import cache
from string import Template

from PySide6.QtCore import QByteArray, QObject, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from gateplanner.bundled import resource

MODES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}

ICON_GREY = "#7d8896"
"""The colour in the icons' files, which is legible in both themes."""


@dataclass(frozen=True)
class Colours:
    window: str
    surface: str
    stripe: str
    line: str
    text: str
    muted: str
    accent: str
    on_accent: str
    accent_soft: str
    good: str
    good_soft: str
    warn: str
    warn_soft: str
    bad: str
    bad_soft: str
    bar: str
    bar_text: str
    series: tuple[str, ...]
    """For plot lines."""
    fills: tuple[str, ...]
    """For bars by category; `bar_text` is legible on each."""
    risk: tuple[str, ...]
    """From a little to much."""


LIGHT = Colours(
    window="#f3f5f8",
    surface="#ffffff",
    stripe="#f7f9fb",
    line="#d8dee6",
    text="#17212e",
    muted="#5a6777",
    accent="#1560bd",
    on_accent="#ffffff",
    accent_soft="#e1edfc",
    good="#00705f",
    good_soft="#dcf3ee",
    warn="#8f5a00",
    warn_soft="#fdf1d6",
    bad="#c2300f",
    bad_soft="#fde4dc",
    bar="#b9d5f5",
    bar_text="#0f1b2a",
    series=("#0072b2", "#e08a00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"),
    fills=("#9ccbf0", "#f5c97a", "#8fd9c2", "#e6b3d1", "#f2ea9b", "#b8b4ee", "#f0ab85", "#c9d1d9"),
    risk=("#f3d36b", "#ef9b2d", "#c9480c"),
)
DARK = Colours(
    window="#14181f",
    surface="#1c222b",
    stripe="#202731",
    line="#343e4c",
    text="#e4e9f0",
    muted="#9aa7b8",
    accent="#5fa8ff",
    on_accent="#0b1320",
    accent_soft="#20344f",
    good="#52d1b6",
    good_soft="#173932",
    warn="#f0be5a",
    warn_soft="#3d3218",
    bad="#ff8563",
    bad_soft="#48241c",
    bar="#30567f",
    bar_text="#f2f6fb",
    series=("#56b4e9", "#f0a830", "#2fc79c", "#dd94bd", "#a9a3f5", "#f07b45"),
    fills=("#25608f", "#85600f", "#176b55", "#84466a", "#626220", "#544d9c", "#94451c", "#4d5866"),
    risk=("#94802f", "#dd9226", "#ff7043"),
)


class _Theme(QObject):
    changed = Signal()
    colours = LIGHT
    mode = "system"
    applied = False


@cache
def current() -> _Theme:
    """Connect to `current().changed` to repaint what the style sheet does not reach."""
    return _Theme()


def colours() -> Colours:
    return current().colours


def apply(mode: str = "system") -> None:
    """Style the whole application as one of MODES."""
    app = QApplication.instance()
    theme = current()
    assert isinstance(app, QApplication)
    hints = QGuiApplication.styleHints()
    dark = mode == "dark" or (mode == "system" and hints.colorScheme() == Qt.ColorScheme.Dark)
    wanted = DARK if dark else LIGHT
    theme.mode = mode
    if not theme.applied:
        app.setStyle("Fusion")
        hints.colorSchemeChanged.connect(lambda: apply(theme.mode))
    elif wanted is theme.colours:
        return
    theme.colours = wanted
    theme.applied = True
    app.setPalette(_palette(wanted))
    sheet = Template(resource("style.qss").read_text(encoding="utf-8"))
    app.setStyleSheet(sheet.substitute(asdict(wanted), icons=resource("icons").as_posix()))
    theme.changed.emit()


def _palette(scheme: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(scheme.surface), QColor(scheme.window))
    for roles, colour in (
        ((role.Window,), scheme.window),
        ((role.Base, role.Button, role.ToolTipBase), scheme.surface),
        ((role.AlternateBase,), scheme.stripe),
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), scheme.text),
        ((role.PlaceholderText,), scheme.muted),
        ((role.Highlight, role.Link, role.Accent), scheme.accent),
        ((role.HighlightedText,), scheme.on_accent),
        ((role.Mid,), scheme.line),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, translucent(scheme.muted, 140))
    return palette


def translucent(colour: str, alpha: int) -> QColor:
    result = QColor(colour)
    result.setAlpha(alpha)
    return result


def icon(name: str, colour: str | None = None) -> QIcon:
    """One of `resources/icons`, in the text colour unless told otherwise."""
    return _icon(name, colour or colours().text)


@cache
def _icon(name: str, colour: str) -> QIcon:
    renderer = QSvgRenderer(
        QByteArray(resource("icons", f"{name}.svg").read_bytes().replace(ICON_GREY.encode(), colour.encode()))
    )
    result = QIcon()
    for size in (18, 36, 72):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        result.addPixmap(pixmap)
    return result
