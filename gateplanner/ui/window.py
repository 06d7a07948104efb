"""The main window, which only wires the parts together."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QPointF, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QDialog, QMainWindow, QStackedWidget

from gateplanner.bundled import resource
from gateplanner.ui import pages, theme
from gateplanner.ui.actions import Actions
from gateplanner.ui.document import Document
from gateplanner.ui.editing import Editing
from gateplanner.ui.engine import Engine
from gateplanner.ui.file_commands import Filing
from gateplanner.ui.find import Find
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.gantt.legend import Legend
from gateplanner.ui.menus import Menus
from gateplanner.ui.preferences import Preferences
from gateplanner.ui.repairing import Repairing
from gateplanner.ui.scenarios import Scenarios
from gateplanner.ui.score_strip import ScoreStrip
from gateplanner.ui.start_page import StartPage
from gateplanner.ui.toast import Toast
from gateplanner.ui.toolbar import Toolbar
from gateplanner.ui.view_state import COLOURINGS, ViewState
from gateplanner.ui.widgets import column, finish_typing, holder

_FIRST_PLAN = "This schedule had no gates, so each turn took the gate idle longest."


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.preferences = Preferences()
        theme.apply(self.preferences.get("theme", "system"))
        self.setWindowIcon(QIcon(str(resource("icons", "app.svg"))))
        self.setAcceptDrops(True)
        self.document = Document(self)
        self.state = ViewState(self)
        self.engine = Engine(self)
        document = self.document
        self.gantt = Gantt(document, self.state)
        self.strip = ScoreStrip(document)
        self.start_page = StartPage()
        self.toast = Toast(self.gantt)
        self._selection: tuple[int, ...] = ()
        self.finder = Find(document, self.gantt)
        self.scenarios = Scenarios(document)
        self.filing = Filing(document, self.preferences, self)
        self.editing = Editing(document, self.gantt, self)
        self.repairing = Repairing(document, self.engine, self.filing, self)
        self.side = pages.side_dock(self)
        self.bottom = pages.bottom_dock(self)
        self.commands = Actions(self).by_name
        self.menus = Menus(self)
        self.toolbar = Toolbar(self)
        self._lay_out()
        self._connect()
        self._show_recent()
        self._show_title()

    def _lay_out(self) -> None:
        self.board = holder(column(self.strip, self.gantt, spacing=0))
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
        self.statusBar().addPermanentWidget(Legend(self.gantt))
        self.statusBar().setSizeGripEnabled(False)
        for part in (self.board, self.toolbar, self.side, self.bottom, self.statusBar()):
            part.hide()
        self.resize(self.screen().availableSize().boundedTo(QSize(1600, 960)))
        if not self.restoreGeometry(self.preferences.get("geometry", QByteArray())) and self.height() < 960:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect(self) -> None:
        document = self.document
        start = self.start_page
        filing = self.filing
        start.open_requested.connect(filing.open)
        start.folder_requested.connect(filing.open_folder)
        start.paste_requested.connect(filing.paste)
        start.recent_chosen.connect(filing.open_paths)
        start.sample_chosen.connect(filing.open_sample)
        filing.recent_changed.connect(self._show_recent)
        filing.first_plan_made.connect(
            lambda: self.toast.say(_FIRST_PLAN, "note", "Optimise", self.commands["optimise"].trigger)
        )
        document.opened.connect(self._opened)
        document.modified_changed.connect(self._show_title)
        document.changed.connect(self._changed)
        document.selection_changed.connect(self._follow_selection)
        document.told.connect(lambda text: self.toast.say(text) if text else self.toast.hide())
        document.refused.connect(lambda text: self.toast.say(text, "error"))
        self.engine.plots_loaded.connect(lambda: self.side.page("Optimise"))
        self.bottom.tabs.currentChanged.connect(self._make_room)
        self.gantt.foreseen.connect(self.strip.foresee)
        self.gantt.edit_requested.connect(self._edit_at)
        for hinted in (self.gantt.hinted, self.finder.hinted):
            hinted.connect(self.statusBar().showMessage)

    def set_theme(self, mode: str) -> None:
        theme.apply(mode)
        self.preferences.set("theme", mode)

    def stop_searching(self) -> None:
        self.repairing.worker.stop()
        for page in filter(None, (self.side.built("Optimise"), self.bottom.built("Trade-off"))):
            page.worker.stop()

    def _opened(self) -> None:
        if self.stack.currentWidget() is self.start_page:
            self._leave_start_page()
        self.gantt.setFocus()

    def _leave_start_page(self) -> None:
        remembered = self.preferences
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

    def _follow_selection(self) -> None:
        """Picking a bar shows its details, unless another tab is being worked from."""
        optimising = (panel := self.side.built("Optimise")) and (
            panel.worker.running or panel.scope.answer() == "selection"
        )
        picked = self.document.selection != self._selection and self.gantt.hasFocus()
        self._selection = self.document.selection
        if picked and self._selection and self.side.current in ("Optimise", "Validate") and not optimising:
            self.side.choose("Turn")

    def _make_room(self) -> None:
        """A map needs more height than a table."""
        if self.bottom.current == "Map":
            self.resizeDocks([self.bottom], [self.height() * 2 // 5], Qt.Orientation.Vertical)

    def _edit_at(self, point: QPointF) -> None:
        if self.gantt.frame.stay_at(point) is not None:
            self.commands["edit_turn"].trigger()
        elif closure := self.gantt.frame.closure_at(point):
            self.editing.edit_closure(closure)

    def _show_recent(self) -> None:
        self.start_page.show_recent(self.preferences.recent)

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
        QTimer.singleShot(
            0, self, lambda: self.filing.open_dropped(paths)
        )  # a dialog now would hold up the file manager

    def closeEvent(self, event: QCloseEvent) -> None:
        finish_typing()
        if not self.filing.may_discard():
            event.ignore()
            return
        for dialog in self.findChildren(QDialog):
            if dialog.isVisible():
                dialog.reject()
        for part in (self.side, self.bottom, self.repairing.worker, self.engine):
            part.shutdown()
        self.filing.autosave.close()
        self.document.undo_stack.blockSignals(True)  # it signals while it is destroyed
        self.preferences.set("geometry", self.saveGeometry())
        if self.document.is_open:
            self.preferences.set("layout", self.saveState())
            self.preferences.set("side_tab", self.side.current)
            self.preferences.set("bottom_tab", self.bottom.current)
            self.preferences.set("colouring", self.state.colouring)
