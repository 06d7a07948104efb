"""The Map tab: the apron, its clock, and beside it the selected turn's transfers or the map's set-up."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QAction, QHideEvent
from PySide6.QtWidgets import QHeaderView, QMenu, QToolButton

from gateplanner.maps.drawing.aircraft import on_stand
from gateplanner.model.airport.airport_map import AirportMap
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.map_notices import map_notices
from gateplanner.ui import theme
from gateplanner.ui.apron.setup.tabs import MapSetup
from gateplanner.ui.apron.time_bar import TimeBar
from gateplanner.ui.apron.transfers import Transfer, route_of, transfers_of
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.widgets import TextTable, button, column, holder, label, named, row
lazy from gateplanner.maps.indoors import WalkNetwork

_KEY = "Solid: going out. Dashed: coming in."
_TURN_COMMANDS = ("move", "pin", "ungate", "split", "edit_turn")


class ApronPanel(LivePanel):
    enlarge_requested = Signal()

    def __init__(self, document: Document, state: ViewState, commands: Mapping[str, QAction]) -> None:
        signals = (document.overlay_changed, document.selection_changed, state.changed, theme.current().changed)
        super().__init__(document, *signals)
        self._state = state
        self._commands = commands
        self._transfers: list[Transfer] = []
        self._network: Any = None
        self._network_of: AirportMap | None = None
        self._noticed: object = None
        self._worker = Worker(self)
        self._worker.finished.connect(self._take_network)
        self.view = ApronView(document, state)
        self.time_bar = TimeBar(state)
        self.time = label("", "heading", wrap=False)
        self.time.setMinimumWidth(self.time.fontMetrics().horizontalAdvance("Wed 00:00 · 000 of 000 occupied") + 24)
        self.table = TextTable("Transfers of the selected turn", ("Transfer", "Gate", "Pax", "Min"))
        self.table.horizontalHeader().setStretchLastSection(False)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.setup = MapSetup(document, self.view)
        self.add_button = button("Add a map…", commands["add_map"].trigger)
        self.setup_button = button("Set up", self.invalidate)
        self.setup_button.setCheckable(True)
        self._tools = {
            "zoom-out": _tool("Zoom out (−)", lambda: self.view.zoom(-2)),
            "zoom-in": _tool("Zoom in (+)", lambda: self.view.zoom(2)),
            "fit": _tool("Fit the stands (Home)", self.view.fit),
            "enlarge": _tool("Enlarge or shrink the map", self.enlarge_requested.emit),
        }
        self._transfer_side = holder(column(self.table, label(_KEY, "muted"), spacing=4))
        self._transfer_side.setFixedWidth(270)
        self.setup.setFixedWidth(370)
        bar = row(self.time_bar, self.time, *self._tools.values(), self.add_button, self.setup_button, spacing=4)
        bar.setStretchFactor(self.time_bar, 1)
        bar.insertSpacing(1, 8)
        above = row(self.view, self._transfer_side, self.setup, spacing=6)
        layout = column(above, bar, spacing=4, margin=6)
        layout.setStretchFactor(above, 1)
        self.setLayout(layout)

        self.table.picked.connect(lambda position: document.reveal(self._transfers[position].partner))
        self.time_bar.moved.connect(self._show_time)
        self.view.grabbed.connect(lambda: self.time_bar.play.setChecked(False))
        self.view.play_toggled.connect(self.time_bar.play.click)
        self.view.edit_requested.connect(commands["edit_turn"].trigger)
        self.view.menu_requested.connect(self._show_menu)
        document.selection_changed.connect(self._follow_selection)
        document.overlay_changed.connect(self.refresh_if_stale)  # a click must never meet the plan before an edit

    def show_setup(self) -> None:
        self.setup_button.setChecked(True)
        self.setup.choose_page_with_work(self.document.case.airport)
        self.invalidate()

    def shutdown(self) -> None:
        self.time_bar.play.setChecked(False)
        self._worker.shutdown()

    def refresh(self) -> None:
        shown = self.document.shown
        airport = shown.case.airport
        self.view.refresh()
        self.time_bar.set_stays(shown.stays)
        for name, tool in self._tools.items():
            tool.setIcon(theme.icon(name))
        is_setting_up = airport.map is not None and self.setup_button.isChecked()
        self.add_button.setVisible(airport.map is None)
        self.setup_button.setVisible(airport.map is not None)
        self.setup.setVisible(is_setting_up)
        self._transfer_side.setVisible(bool(shown.case.connections) and not is_setting_up)
        if airport is not self._noticed:
            self._noticed = airport
            self.setup_button.setText("Set up ⚠" if any(map_notices(airport)) else "Set up")
        self._transfers = transfers_of(shown, self.document.selection[-1]) if self.document.selection else []
        self.table.set_rows([transfer.cells for transfer in self._transfers])
        self._show_routes()

    def hideEvent(self, event: QHideEvent) -> None:
        self.time_bar.play.setChecked(False)
        self.view.stop_picking()
        self._state.set_cursor(None)

    def _show_time(self) -> None:
        view = self.view
        view.minute = self.time_bar.minute
        view.is_playing = self.time_bar.play.isChecked()
        view.update()
        shown = view.traffic.analysis
        stands = int(view.apron.in_use.sum())
        occupied = len(set(shown.gates[on_stand(shown, view.minute)].tolist()))
        when = f"{shown.case.clock.local(int(view.minute)):%a %H:%M} · {occupied} of {stands} occupied"
        self.time.setText(when if shown.case.turns else f"{stands} stands, no schedule yet")

    def _show_routes(self) -> None:
        """The ways through the buildings are found in a worker, when a transfer first needs them."""
        airport_map = self.view.apron.map
        if self._transfers and airport_map and airport_map.walks.metres and airport_map is not self._network_of:
            self._network = None
            self._network_of = airport_map
            self._worker.start(lambda job: _walk_network(airport_map, job))
        routes = (route_of(transfer, self.view.apron, self._network) for transfer in self._transfers)
        self.view.set_routes([*filter(None, routes)])

    def _take_network(self, network: object) -> None:
        self._network = network
        self.invalidate()

    def _follow_selection(self) -> None:
        """A turn that is picked elsewhere is shown here, at a time when it is on its stand."""
        stay = self.document.focus_stay
        if stay is None or not self.isVisible() or self.time_bar.play.isChecked():
            return
        self.refresh_if_stale()
        analysis = self.document.analysis
        stays = analysis.stays
        if not stays.start[stay] <= self.time_bar.minute < stays.end[stay]:
            self._state.set_cursor(int(stays.start[stay] if stays.moves_in[stay] else stays.end[stay] - 1))
        if analysis.gates[stay] != UNGATED and not self.view.hasFocus():
            self.view.bring_into_view(self.view.apron.middle[analysis.gates[stay]])

    def _show_menu(self, where: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([self._commands[name] for name in _TURN_COMMANDS])
        menu.popup(where)


def _tool(name: str, run: Callable[[], object]) -> QToolButton:
    tool = named(QToolButton(), name, tip=True)
    tool.clicked.connect(lambda: run())
    return tool


def _walk_network(airport_map: AirportMap, job: Job) -> object:
    return WalkNetwork(airport_map, job.monitor.silent)
