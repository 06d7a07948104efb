"""The terminal from above: who stands where at one time, and where the selected turn's passengers transfer."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QCheckBox, QSlider

from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.airport.walking import coordinates
from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.ui import theme
from gateplanner.ui.charts.plot import Plot
from gateplanner.ui.gantt.backdrop import font_like
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.widgets import TextTable, column, holder, label, row

_KEY = "Filled: occupied. Hollow: free. Cross: closed."


def gate_positions(terminal: Terminal) -> tuple[Floats, bool]:
    """Each gate's position, and whether any is real. Gates without coordinates are lined up below the rest."""
    points = coordinates(terminal)
    placed = np.isfinite(points[:, 0])
    west = points[placed, 0].min() if placed.any() else 0.0
    south = points[placed, 1].min() - 120 if placed.any() else 0.0
    for pier in terminal.piers.values():
        if unplaced := [gate for gate in pier if not placed[gate]]:
            points[unplaced] = [
                (west + 50 * (number % 30), south - 70 * (number // 30)) for number in range(len(unplaced))
            ]
            south = points[unplaced[-1], 1] - 90
    return points, bool(placed.any())


class TerminalMap(LivePanel):
    def __init__(self, document: Document, state: ViewState) -> None:
        signals = (document.overlay_changed, document.selection_changed, state.cursor_moved, theme.current().changed)
        super().__init__(document, *signals)
        self._state = state
        self._drawn: tuple[Terminal, theme.Colours] | None = None
        self._partners: list[int] = []
        self.plot = Plot("Terminal map", interactive=True)
        self.plot.showGrid(False, False)
        for axis in ("left", "bottom"):
            self.plot.hideAxis(axis)
        self.gates = pg.ScatterPlotItem(hoverable=True, tip=None)
        self.gates.sigClicked.connect(self._clicked)
        self.flows: list[Any] = []
        self._names: list[Any] = []
        self.to_scale = QCheckBox("To scale")
        self.to_scale.toggled.connect(self._fit)
        self.plot.getViewBox().sigTransformChanged.connect(self._thin_names)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setSingleStep(5)
        self.slider.setPageStep(60)
        self.slider.setAccessibleName("The map's time")
        self.slider.valueChanged.connect(state.set_cursor)
        self.time = label("", "heading", wrap=False)
        self.key = label("", "muted")
        self.table = TextTable("Transfers of the selected turn", ("Transfer", "Gate", "Pax", "Walk, min"))
        self.table.picked.connect(lambda position: document.reveal(self._partners[position]))
        side = holder(column(self.table, self.key, spacing=4))
        side.setFixedWidth(320)
        self.setLayout(row(column(self.plot, row(self.time, self.slider, self.to_scale), spacing=2), side, margin=6))
        document.selection_changed.connect(self._follow_selection)

    @property
    def _now(self) -> int:
        start = self.document.shown.stays.start
        return self._state.cursor if self._state.cursor is not None else int(np.median(start)) if len(start) else 0

    def _occupants(self) -> Ints:
        """[gate]: the stay there now, or -1."""
        shown = self.document.shown
        here = np.flatnonzero(
            (shown.stays.start <= self._now) & (self._now < shown.stays.end) & (shown.gates != UNGATED)
        )
        occupants = np.full(len(shown.case.terminal.gates), -1)
        occupants[shown.gates[here]] = here
        return occupants

    def _follow_selection(self) -> None:
        stay = self.document.focus_stay
        stays = self.document.analysis.stays
        if stay is not None and self.isVisible() and not stays.start[stay] <= self._now < stays.end[stay]:
            self._state.set_cursor(int(stays.start[stay] if stays.moves_in[stay] else stays.end[stay] - 1))

    def _clicked(self, _: object, spots: Any) -> None:
        stays = self.document.shown.stays
        if (stay := self._occupants()[spots[0].index()]) >= 0:
            self.document.reveal(int(stays.turn[stay]), int(stays.column[stay]))

    def _lay_out(self, terminal: Terminal) -> None:
        self._points, real = gate_positions(terminal)
        self.plot.clear()
        self.flows = []
        self._names = []
        self.to_scale.setVisible(real)
        font = font_like(self.font(), smaller=True)
        for name, point in zip(terminal.names, self._points, strict=True):
            text = pg.TextItem(name, theme.colours().muted, anchor=(-0.15, 0.5))
            text.setFont(font)
            text.setPos(*point)
            self.plot.addItem(text, ignoreBounds=True)
            self._names.append(text)
        self.plot.addItem(self.gates)
        self._fit()
        self.key.setText(_KEY + (" Wheel zooms." if real else " The layout has no coordinates, so this is a diagram."))

    def _fit(self) -> None:
        """The panel is wide and low, so the map is stretched to fill it unless asked to keep its scale."""
        self.plot.setAspectLocked(self.to_scale.isChecked())
        if self._names:
            low = self._points.min(0) - 10
            high = self._points.max(0) + np.array([30, 10])
            self.plot.setRange(xRange=(low[0], high[0]), yRange=(low[1], high[1]), padding=0.05)
            self._thin_names()

    def _thin_names(self) -> None:
        """Show only as many gate names as fit without touching; zooming in shows the rest."""
        taken: list[QRectF] = []
        for name in self._names:
            corner = self.plot.getViewBox().mapViewToScene(QPointF(name.pos()))
            area = name.textItem.boundingRect().adjusted(0, 4, 16, -5).translated(corner)
            name.setVisible(not any(map(area.intersects, taken)))
            if name.isVisible():
                taken.append(area)

    def hideEvent(self, event: QHideEvent) -> None:
        self._state.set_cursor(None)

    def refresh(self) -> None:
        shown = self.document.shown
        colours = theme.colours()
        now = self._now
        case = shown.case
        stays = shown.stays
        if not self._drawn or self._drawn[0] is not case.terminal or self._drawn[1] is not colours:
            self._drawn = case.terminal, colours
            self._lay_out(case.terminal)
        occupants = self._occupants()
        closed = {closure.gate for closure in case.closures if closure.start <= now < closure.end}
        chosen = set(shown.plan.gates[list(self.document.selection)].ravel().tolist())
        usual_size = 11 if len(occupants) < 60 else 7
        sizes = [usual_size] * len(occupants)
        brushes = [colours.accent if stay >= 0 else colours.surface for stay in occupants]
        for gate in chosen - {UNGATED}:
            sizes[gate] = 16
            brushes[gate] = colours.risk[1]
        symbols = [_symbol(gate, closed) for gate in case.terminal.gates]
        self.gates.setData(pos=self._points, symbol=symbols, size=sizes, brush=brushes, pen=colours.muted)
        self.slider.blockSignals(True)
        self.slider.setRange(int(stays.start.min(initial=now)), int(stays.end.max(initial=now)))
        self.slider.setValue(now)
        self.slider.blockSignals(False)
        self.time.setText(f"{case.clock.local(now):%a %H:%M} · {(occupants >= 0).sum()} of {len(occupants)} occupied")
        self._draw_flows()

    def _draw_flows(self) -> None:
        shown = self.document.shown
        colours = theme.colours()
        case = shown.case
        traffic = shown.case.traffic
        gates = shown.plan.gates
        for item in self.flows:
            self.plot.removeItem(item)
        self.flows = []
        self._partners = []
        rows = []
        turn = self.document.selection[-1] if self.document.selection else -1
        links = np.flatnonzero((traffic.connection_from == turn) | (traffic.connection_to == turn))
        walks = shown.objective.connection_walk_min(shown.gates)
        for link in links[np.argsort(-traffic.connection_pax[links], kind="stable")].tolist():
            source = traffic.connection_from[link]
            target = traffic.connection_to[link]
            pax = traffic.connection_pax[link]
            ends = [gates[source, ARRIVAL], gates[target, DEPARTURE]]
            leaves = bool(source == turn)
            other = case.turns[target if leaves else source]
            name = f"to {other.departure_flight or other.id}" if leaves else f"from {other.arrival_flight or other.id}"
            walk = f"{walks[link]:.1f}" if case.walking.available and UNGATED not in ends else "–"
            rows.append((name, case.terminal.name_of(ends[leaves]), f"{pax:.0f}", walk))
            self._partners.append(int(target if leaves else source))
            if UNGATED not in ends:
                pen = pg.mkPen(theme.translucent(colours.series[1 if leaves else 2], 190), width=min(1 + pax / 5, 7))
                pen.setStyle(Qt.PenStyle.SolidLine if leaves else Qt.PenStyle.DashLine)
                arc = _arc(self._points[ends[0]], self._points[ends[1]], np.ptp(self._points, 0) + 50)
                flow = pg.PlotCurveItem(*arc.T, pen=pen)
                flow.setZValue(-1)
                self.flows.append(flow)
                self.plot.addItem(flow, ignoreBounds=True)
        self.table.set_rows(rows)
        self.table.setVisible(bool(case.connections))


def _symbol(gate: Gate, closed: set[str]) -> str:
    if gate.name in closed:
        return "x"
    return "s" if gate.remote else "o"


def _arc(start: Floats, end: Floats, extent: Floats) -> Floats:
    """A curve between two points, bowed so that flows along one pier do not hide each other."""
    share = np.linspace(0, 1, 16)[:, None]
    across, up = (end - start) / extent
    return start + share * (end - start) + share * (1 - share) * 0.4 * np.array([-up, across]) * extent
