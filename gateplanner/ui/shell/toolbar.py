"""The toolbar."""

from collections.abc import Mapping
from datetime import date

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from gateplanner.ui import theme
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.widgets import named

_LABELLED = ("optimise", "repair", "validate", "turns")


class Toolbar(QToolBar):
    def __init__(
        self,
        commands: Mapping[str, QAction],
        menus: Mapping[str, QMenu],
        gantt: Gantt,
        find_box: QWidget,
        scenario_chooser: QWidget,
    ) -> None:
        super().__init__("Toolbar")
        self._commands = commands
        self._menus = menus
        self._gantt = gantt
        self._days: list[date] = []
        self._menu_buttons: dict[str, QToolButton] = {}
        self.setObjectName("Toolbar")
        self.setMovable(False)
        self.setIconSize(QSize(18, 18))
        self.toggleViewAction().setVisible(False)
        self.day = named(QComboBox(), "Day in view")
        self.day.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.day.activated.connect(lambda position: gantt.show_day(self._days[position]))

        self._add("open", "open_day", "save")
        self.addSeparator()
        self._add("undo", "redo")
        self.addSeparator()
        self._add("optimise", "repair", "validate")
        self._add_menu("Export", "export", "Export", labelled=True)
        self.addSeparator()
        self._add("pin", "draw_closure")
        self.addSeparator()
        self._add("zoom_out", "zoom_in", "fit")
        self._add_menu("Colour", "colour", "Colour the bars")
        self._add_menu("Piers", "filter", "Show, hide and fold piers")
        self._day_chooser = self.addWidget(self.day)
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for widget in (spacer, find_box, scenario_chooser):
            self.addWidget(widget)
        self._add("compare")
        self.addSeparator()
        self._add("turns", "rules", "map", "settings", "side")
        commands["draw_closure"].setCheckable(True)
        gantt.view_changed.connect(self._follow_view)
        theme.current().changed.connect(self._restyle)
        self._restyle()

    def _add(self, *names: str) -> None:
        for name in names:
            action = self._commands[name]
            self.addAction(action)
            tool = self.widgetForAction(action)
            assert isinstance(tool, QToolButton)
            tool.setAccessibleName(action.toolTip())
            if name in _LABELLED:
                tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)

    def _add_menu(self, name: str, icon: str, tip: str, *, labelled: bool = False) -> None:
        tool = named(QToolButton(), tip, tip=True)
        self._menu_buttons[icon] = tool
        tool.setText(name)
        tool.setMenu(self._menus[name])
        tool.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        if labelled:
            tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.addWidget(tool)

    def _restyle(self) -> None:
        for icon, tool in self._menu_buttons.items():
            tool.setIcon(theme.icon(icon))
        self._commands["optimise"].setIcon(theme.icon("optimise", theme.colours().accent))

    def _follow_view(self) -> None:
        gantt = self._gantt
        self._commands["draw_closure"].setChecked(gantt.state.closing_gates)
        if (days := gantt.days) != self._days:
            self._days = days
            self.day.clear()
            self.day.addItems([f"{day:%a %d %b}" for day in days])
        self._day_chooser.setVisible(bool(days) and gantt.document.season_day is None)
        if gantt.day_in_view in days:
            self.day.setCurrentIndex(days.index(gantt.day_in_view))
