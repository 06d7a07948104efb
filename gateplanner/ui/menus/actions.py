"""Turns the declared menus into the menu bar and Qt actions."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from gateplanner.ui import theme
from gateplanner.ui.menus.airport import airport_menu
from gateplanner.ui.menus.delays import delays_menu
from gateplanner.ui.menus.edit import edit_menu
from gateplanner.ui.menus.entries import Command, Menu
from gateplanner.ui.menus.file import file_menu
from gateplanner.ui.menus.help import help_menu
from gateplanner.ui.menus.plan import plan_menu
from gateplanner.ui.menus.scenario import scenario_menu
from gateplanner.ui.menus.view import view_menu
from gateplanner.ui.menus.workspace import Workspace
from gateplanner.ui.widgets import ask, finish_typing, literal

_MENU_BAR = (
    file_menu,
    edit_menu,
    view_menu,
    plan_menu,
    airport_menu,
    delays_menu,
    scenario_menu,
    help_menu,
)


class Actions(QObject):
    """The commands as Qt actions, each enabled only while it can be used."""

    def __init__(self, workspace: Workspace, menu_bar: QMenuBar) -> None:
        super().__init__(workspace.window)
        document = workspace.document
        self._document = document
        self._window = workspace.window
        self._commands: list[Command] = []
        self.by_name: dict[str, QAction] = {}
        self.menus: dict[str, QMenu] = {}
        for declare in _MENU_BAR:
            menu_bar.addMenu(self._build_menu(declare(workspace)))
        self._window.addActions(list(self.by_name.values()))
        for signal in (document.selection_changed, document.overlay_changed, document.undo_stack.indexChanged):
            signal.connect(self._enable)
        theme.current().changed.connect(self._restyle)
        self._enable()
        self._restyle()

    def _build_menu(self, declared: Menu) -> QMenu:
        menu = QMenu(declared.text, self._window)
        self.menus[declared.name] = menu
        if fill := declared.fill:
            menu.aboutToShow.connect(menu.clear)
            menu.aboutToShow.connect(lambda: fill(menu))
        for entry in declared.entries:
            if isinstance(entry, Menu):
                menu.addMenu(self._build_menu(entry))
            elif isinstance(entry, Command):
                action = self._build_action(entry)
                if entry.in_menu:
                    menu.addAction(action)
            else:
                menu.addSeparator()
        return menu

    def _build_action(self, command: Command) -> QAction:
        action = QAction(command.text, self._window)
        action.setShortcuts([QKeySequence(keys) for keys in command.keys])
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        tip = command.tip or command.text.replace("&", "").rstrip("…")
        action.setToolTip(f"{tip} ({keys})" if keys else tip)
        action.triggered.connect(lambda: self._run(command))
        self._commands.append(command)
        self.by_name[command.name] = action
        return action

    def _run(self, command: Command) -> None:
        finish_typing()
        if command.uses_plan and self._document.preview:
            question = "The plan on screen is a preview that you have not adopted. Go on with your own plan instead?"
            if ask(self._window, "Preview", question, "Leave the preview", "Cancel") == "Cancel":
                return
            self._document.set_preview(None)
        command.run()

    def _enable(self) -> None:
        stack = self._document.undo_stack
        steps = {"undo": stack.undoText(), "redo": stack.redoText()}
        for command in self._commands:
            action = self.by_name[command.name]
            action.setEnabled(command.enabled(self._document))
            if command.name in steps:
                action.setText(f"{command.text} {literal(steps[command.name])}".strip())

    def _restyle(self) -> None:
        for command in self._commands:
            if command.icon:
                self.by_name[command.name].setIcon(theme.icon(command.icon))
