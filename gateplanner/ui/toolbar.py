"""The toolbar."""

from datetime import date
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QComboBox, QSizePolicy, QToolBar, QToolButton, QWidget

from gateplanner.ui import theme
from gateplanner.ui.widgets import named

if TYPE_CHECKING:
    from gateplanner.ui.window import MainWindow

_LABELLED = ("optimise", "repair", "validate", "turns")


class Toolbar(QToolBar):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__("Toolbar")
        self._window = window
        self._days: list[date] = []
        self._menu_buttons: dict[str, QToolButton] = {}
        self.setObjectName("Toolbar")
        self.setMovable(False)
        self.setIconSize(QSize(18, 18))
        self.toggleViewAction().setVisible(False)
        self.day = named(QComboBox(), "Day in view")
        self.day.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.day.activated.connect(lambda position: window.gantt.show_day(self._days[position]))

        self._add("open save - undo redo - optimise repair validate")
        self._add_menu("Export", "export", "Export", labelled=True)
        self._add("- pin draw_closure - zoom_out zoom_in fit")
        self._add_menu("Colour", "colour", "Colour the bars")
        self._add_menu("Piers", "filter", "Show, hide and fold piers")
        self._day_chooser = self.addWidget(self.day)
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for widget in (spacer, window.finder, window.scenarios):
            self.addWidget(widget)
        self._add("compare - turns map settings side")
        window.commands["draw_closure"].setCheckable(True)
        window.gantt.view_changed.connect(self._follow_view)
        theme.current().changed.connect(self._restyle)
        self._restyle()

    def _add(self, names: str) -> None:
        for name in names.split():
            if name == "-":
                self.addSeparator()
                continue
            self.addAction(action := self._window.commands[name])
            tool = self.widgetForAction(action)
            assert isinstance(tool, QToolButton)
            tool.setAccessibleName(action.toolTip())
            if name in _LABELLED:
                tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

    def _add_menu(self, name: str, icon: str, tip: str, *, labelled: bool = False) -> None:
        tool = self._menu_buttons[icon] = named(QToolButton(), tip, tip=True)
        tool.setText(name)
        tool.setMenu(self._window.menus.submenus[name])
        tool.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        if labelled:
            tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.addWidget(tool)

    def _restyle(self) -> None:
        for icon, tool in self._menu_buttons.items():
            tool.setIcon(theme.icon(icon))
        self._window.commands["optimise"].setIcon(theme.icon("optimise", theme.colours().accent))

    def _follow_view(self) -> None:
        gantt = self._window.gantt
        self._window.commands["draw_closure"].setChecked(gantt.state.closing_gates)
        if (days := gantt.days) != self._days:
            self._days = days
            self.day.clear()
            self.day.addItems([f"{day:%a %d %b}" for day in days])
        self._day_chooser.setVisible(bool(days))
        if gantt.day_in_view in days:
            self.day.setCurrentIndex(days.index(gantt.day_in_view))
