"""The main window, which only wires the parts together."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QMargins, QPoint, QPointF, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QDialog, QMainWindow, QStackedWidget

from gateplanner.bundled import resource
from gateplanner.ui import theme
from gateplanner.ui.airport.empty_state import EmptyState
from gateplanner.ui.airport.library import known_airports
from gateplanner.ui.airport.newer_bar import NewerAirportBar
from gateplanner.ui.airport.remote_bar import RemoteStandsBar
from gateplanner.ui.airport.unsaved_bar import UnsavedAirportBar
from gateplanner.ui.background.solver_loader import SolverLoader
from gateplanner.ui.commands.airport_commands import AirportCommands
from gateplanner.ui.commands.edit_commands import EditCommands
from gateplanner.ui.commands.file_commands import FileCommands
from gateplanner.ui.commands.map_commands import show_map
from gateplanner.ui.commands.repair_commands import RepairCommands
from gateplanner.ui.commands.season_commands import SeasonCommands
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.gantt.legend import Legend
from gateplanner.ui.menus.actions import Actions
from gateplanner.ui.menus.context_menu import show_context_menu
from gateplanner.ui.menus.workspace import Workspace
from gateplanner.ui.season.day_bar import SeasonDayBar
from gateplanner.ui.season.page import SeasonPage
from gateplanner.ui.season.views import SeasonViews
from gateplanner.ui.shell import pages
from gateplanner.ui.shell.closure_hint import ClosureHint
from gateplanner.ui.shell.find_box import FindBox
from gateplanner.ui.shell.scenario_chooser import ScenarioChooser
from gateplanner.ui.shell.score_strip import ScoreStrip
from gateplanner.ui.shell.start_page import StartPage
from gateplanner.ui.shell.toast import Toast
from gateplanner.ui.shell.toolbar import Toolbar
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import COLOURINGS, ViewState
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import column, finish_typing, holder

_FIRST_SIZE = QSize(1600, 960)
_FRAME = QMargins(8, 40, 8, 8)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.window_settings = WindowSettings()
        theme.apply(self.window_settings.get("theme", "system"))
        self.setWindowIcon(QIcon(str(resource("icons", "app.svg"))))
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.state = ViewState(self)
        self.solver_loader = SolverLoader(self)
        document = self.document
        self.gantt = Gantt(document, self.state)
        self.score_strip = ScoreStrip(document)
        self.start_page = StartPage()
        self.toast = Toast(self.gantt)
        self._selection: tuple[int, ...] = ()
        self.find_box = FindBox(document, self.gantt)
        self.scenario_chooser = ScenarioChooser(document)
        self.file_commands = FileCommands(document, self.window_settings, self)
        self.airport_commands = AirportCommands(document, self.window_settings, self.file_commands, self)
        self.edit_commands = EditCommands(document, self.gantt, self)
        self.repair_commands = RepairCommands(document, self.solver_loader, self.file_commands, self)
        self.season_commands = SeasonCommands(
            document, self.window_settings, self.solver_loader, self.file_commands, self
        )
        self.commands: dict[str, QAction] = {}
        self.side = pages.side_dock(document, self.solver_loader, self.gantt, self.commands)
        self.bottom = pages.bottom_dock(document, self.solver_loader, self.gantt, self.commands)
        self.newer_airport = NewerAirportBar(document)
        self.unsaved_airport = UnsavedAirportBar(document, self.file_commands.airport_saver.save)
        self.day_bar = SeasonDayBar(document, self.commands)
        self.remote_stands = RemoteStandsBar(document)
        bars = (self.newer_airport, self.unsaved_airport, self.remote_stands, self.day_bar)
        self.board = holder(column(*bars, self.score_strip, self.gantt, spacing=0))
        self._build_menus()
        ClosureHint(self.gantt, self.toast, self.commands["close_gate"].trigger)
        self.empty_state = EmptyState(document, self.gantt, self.commands)
        self.toolbar = Toolbar(self.commands, self.menus, self.gantt, self.find_box, self.scenario_chooser)
        self._lay_out()
        self._connect()
        self._show_recent()
        self._show_title()

    def _build_menus(self) -> None:
        workspace = Workspace(
            window=self,
            window_settings=self.window_settings,
            document=self.document,
            state=self.state,
            solver_loader=self.solver_loader,
            gantt=self.gantt,
            board=self.board,
            side=self.side,
            bottom=self.bottom,
            find_box=self.find_box,
            scenario_chooser=self.scenario_chooser,
            file_commands=self.file_commands,
            airport_commands=self.airport_commands,
            edit_commands=self.edit_commands,
            repair_commands=self.repair_commands,
            season_commands=self.season_commands,
        )
        actions = Actions(workspace, self.menuBar())
        self.commands.update(actions.by_name)
        self.menus = actions.menus
        self.gantt.menu_requested.connect(lambda point: show_context_menu(workspace, actions, point))

    def _lay_out(self) -> None:
        self.stack = QStackedWidget()
        self.stack.addWidget(self.start_page)
        self.setCentralWidget(self.stack)
        self.addToolBar(self.toolbar)
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.side)
        self.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.bottom)
        self.setCorner(Qt.Corner.BottomRightCorner, Qt.DockWidgetArea.RightDockWidgetArea)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.side.setMinimumWidth(340)
        self.bottom.setMinimumHeight(250)
        self.legend = Legend(self.gantt)
        self.statusBar().addPermanentWidget(self.legend)
        self.statusBar().setSizeGripEnabled(False)
        for part in (self.board, self.toolbar, self.side, self.bottom, self.statusBar()):
            part.hide()
        if not self.restoreGeometry(self.window_settings.get("geometry", QByteArray())):
            self._fit_to_screen()

    def _fit_to_screen(self) -> None:
        """Centred, with room for the frame, whose size is not known until it is shown. A small screen is filled."""
        screen = self.screen().availableGeometry()
        area = QRect(QPoint(), screen.marginsRemoved(_FRAME).size().boundedTo(_FIRST_SIZE))
        area.moveCenter(screen.marginsRemoved(_FRAME).center())
        self.setGeometry(area)
        if area.height() < _FIRST_SIZE.height():
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect(self) -> None:
        document = self.document
        start = self.start_page
        file_commands = self.file_commands
        start.open_requested.connect(file_commands.open)
        start.folder_requested.connect(file_commands.open_folder)
        start.paste_requested.connect(file_commands.paste)
        start.recent_chosen.connect(file_commands.open_paths)
        start.sample_chosen.connect(file_commands.open_sample)
        start.history_sample_chosen.connect(self.airport_commands.open_history_sample)
        start.learning_requested.connect(self.airport_commands.learn)
        start.new_airport_requested.connect(self.airport_commands.new)
        file_commands.airport_saver.linked.connect(self.newer_airport.forget)
        file_commands.season_opened.connect(self._prepare_for_seasons)
        file_commands.recent_changed.connect(self._show_recent)
        file_commands.optimise_suggested.connect(
            lambda text: self.toast.say(text, "note", "Optimise", self.commands["optimise"].trigger)
        )
        file_commands.map_shown.connect(lambda: show_map(document, self.bottom))
        document.opened.connect(self._opened)
        document.modified_changed.connect(self._show_title)
        document.changed.connect(self._changed)
        document.selection_changed.connect(self._follow_selection)
        document.notified.connect(lambda text: self.toast.say(text) if text else self.toast.hide())
        document.refused.connect(lambda text: self.toast.say(text, "error"))
        self.solver_loader.panels_wanted.connect(lambda: self.side.page("Optimise"))
        self.solver_loader.panels_wanted.connect(lambda: self.side.page("Validate"))
        self.bottom.tabs.currentChanged.connect(self._make_room)
        self.gantt.drop_score_changed.connect(self.score_strip.show_drop_score)
        self.gantt.edit_requested.connect(self._edit_at)
        for hint_changed in (self.gantt.hint_changed, self.find_box.hint_changed):
            hint_changed.connect(self.statusBar().showMessage)

    def _prepare_for_seasons(self) -> None:
        """The page is built when the first season opens, which keeps start-up short."""
        self.file_commands.season_opened.disconnect(self._prepare_for_seasons)
        commands = self.season_commands
        self.season_page = SeasonPage(
            self.document, commands.planner, commands.reviewer, self.commands, self.menus["Season export"]
        )
        self.season_page.overview.day_chosen.connect(commands.show_day)
        day_parts = (self.toolbar, self.side, self.bottom, self.statusBar())
        SeasonViews(self.document, commands, self.season_page, self.stack, self.board, self.gantt, day_parts)
        commands.show_calendar()

    def _opened(self) -> None:
        if self.stack.currentWidget() is self.start_page:
            self._leave_start_page()
        if not self.season_commands.shows_calendar:
            self.gantt.setFocus()

    def _leave_start_page(self) -> None:
        remembered = self.window_settings
        self.stack.removeWidget(self.start_page)
        self.stack.addWidget(self.board)
        for part in (self.toolbar, self.side, self.statusBar()):
            part.show()
        self.resizeDocks([self.side], [340], Qt.Orientation.Horizontal)
        self.side.choose(remembered.get("side_tab", "Turn"))
        self.bottom.choose(remembered.get("bottom_tab", "Turns"))
        self.restoreState(remembered.get("layout", QByteArray()))
        if (colouring := remembered.get("colouring", "airline")) in COLOURINGS:
            self.state.set(colouring=colouring)

    def _changed(self) -> None:
        score = self.document.analysis.score
        count = score.violations or score.ungated
        self.side.tabs.setTabText(self.side.names.index("Problems"), "Problems ⚠" if count else "Problems")
        self.toast.hide()
        for part in (self.score_strip, self.legend):
            part.setVisible(bool(self.document.case.turns))

    def _follow_selection(self) -> None:
        """Picking a bar shows its details, unless another tab is being worked from."""
        panel = self.side.built("Optimise")
        optimising = panel and (panel.worker.running or self.document.preview or panel.scope.answer() == "selection")
        picked = self.document.selection != self._selection and self.gantt.hasFocus()
        self._selection = self.document.selection
        if picked and self._selection and self.side.current in ("Optimise", "Validate") and not optimising:
            self.side.choose("Turn")

    def _make_room(self) -> None:
        """A map, or rules with their sentences, need more height than a table."""
        if self.bottom.current in ("Map", "Rules"):
            self.resizeDocks([self.bottom], [self.height() * 2 // 5], Qt.Orientation.Vertical)

    def _edit_at(self, point: QPointF) -> None:
        if self.gantt.frame.stay_at(point) is not None:
            self.commands["edit_turn"].trigger()
        elif closure := self.gantt.frame.closure_at(point):
            if closure in self.document.case.closures:
                self.edit_commands.edit_closure(closure)
            else:
                self.commands["standing"].trigger()

    def _show_recent(self) -> None:
        self.start_page.show_recent(self.window_settings.recent)
        self.start_page.show_airports(known_airports(self.window_settings))

    def _show_title(self) -> None:
        document = self.document
        name = document.path.name if document.path else document.project.name
        self.setWindowTitle(f"{name.replace('[*]', '')}[*] – Gate Planner" if document.is_open else "Gate Planner[*]")
        self.setWindowModified(document.is_open and document.modified)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        # Deferred, because a dialog opened during the drop would block the file manager.
        QTimer.singleShot(0, self, lambda: self.file_commands.open_dropped(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing()
        if not self.file_commands.saving.may_discard():
            event.ignore()
            return
        for dialog in self.findChildren(QDialog):
            if dialog.isVisible():
                dialog.reject()
        for part in (self.side, self.bottom, self.repair_commands.worker, self.season_commands, self.solver_loader):
            part.shutdown()
        self.season_commands.show_day()  # the layout that is remembered is a day's
        self.file_commands.autosave.close()
        self.file_commands.open_mark.move_to(None)
        self.document.undo_stack.blockSignals(True)  # it signals while it is destroyed
        self.window_settings.set("geometry", self.saveGeometry())
        if self.document.is_open:
            self.window_settings.set("layout", self.saveState())
            self.window_settings.set("side_tab", self.side.current)
            self.window_settings.set("bottom_tab", self.bottom.current)
            self.window_settings.set("colouring", self.state.colouring)
