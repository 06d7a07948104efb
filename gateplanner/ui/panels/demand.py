"""Stand demand against capacity over time, by size."""

from typing import Any

import numpy as np
import pyqtgraph as pg

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.scoring.demand import demand_for
from gateplanner.ui import theme
from gateplanner.ui.charts.plot import Plot
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import TextTable, column, holder, label, row

_KEY = "Filled: aircraft on the ground, each with its buffer. Dashed: open stands that take them."


class _ClockAxis(pg.AxisItem):
    """Minutes since the first midnight, in airport time."""

    clock = Clock()
    midnight = 0

    def tickSpacing(self, low: float, high: float, size: float) -> list[tuple[float, float]]:
        steps = (60, 120, 180, 360, 720, *(DAY_MIN * days for days in (1, 2, 7, 30, 90)))
        return [(next((step for step in steps if step * size >= 60 * (high - low)), steps[-1]), 0)]

    def tickStrings(self, values: Any, scale: float, spacing: float) -> list[str]:
        times = (self.clock.local(self.midnight + value) for value in values)
        return [f"{time:%H:%M}" if time.hour and spacing < DAY_MIN else f"{time:%d %b}" for time in times]


class DemandChart(LivePanel):
    def __init__(self, document: Document) -> None:
        super().__init__(document, document.case_changed, theme.current().changed)
        self._size = SIZES[0]
        self._sizes = [SIZES[0]]
        self.plot = Plot("Stands needed and open", "", "Stands")
        self._axis = _ClockAxis("bottom")
        self.plot.setAxisItems({"bottom": self._axis})
        self.table = TextTable("Peak demand by size", ("Aircraft", "Peak", "At", "Stands", "Short"))
        self.table.picked.connect(self._choose)
        self.key = label("", "muted")
        side = holder(column(self.table, self.key, spacing=4))
        side.setFixedWidth(380)
        self.setLayout(row(self.plot, side, margin=6))

    def _choose(self, position: int) -> None:
        self._size = self._sizes[position]
        self.refresh()

    def refresh(self) -> None:
        case = self.document.case
        colours = theme.colours()
        self.plot.clear()
        limited = any(gate.size for gate in case.terminal.gates)
        sizes = np.unique(case.traffic.size[case.traffic.size_known | limited])
        present = [SIZES[size] for size in (sizes if limited else [0, *sizes[1:]])] if case.turns else []
        unknown = np.flatnonzero(~case.traffic.size_known)
        assumed = (
            f" Aircraft of unknown size count as {SIZES[case.traffic.size[unknown[0]]]}."
            if limited and len(unknown)
            else ""
        )
        self.key.setText(_KEY + assumed)
        self._sizes = present
        demands = {size: demand_for(case, size) for size in present}
        rows = []
        for size, demand in demands.items():
            peak = demand.needed.argmax()
            short = max((demand.needed - demand.open).max(), 0)
            name = "All" if size == present[0] else f"{size} and larger"
            when = f"{case.clock.local(demand.times[peak]):%a %H:%M}"
            rows.append((name, str(demand.needed[peak]), when, str(demand.open[peak]), f"⚠ {short}" if short else "–"))
        self.table.set_rows(rows)
        if not present:
            return
        size = self._size if self._size in present else present[0]
        self.table.selectRow(present.index(size))
        demand = demands[size]
        axis = self._axis
        axis.clock = case.clock
        axis.midnight = case.clock.at(case.clock.day(demand.times[0]))
        axis.setPen(colours.muted)
        axis.setTextPen(colours.muted)
        x = demand.times - axis.midnight
        steps = {"stepMode": "center", "fillLevel": 0}
        self.plot.plot(x, demand.needed[:-1], pen=colours.bad, brush=colours.bad, **steps)
        self.plot.plot(x, np.minimum(demand.needed, demand.open)[:-1], pen=colours.accent, brush=colours.bar, **steps)
        self.plot.plot(x, demand.open[:-1], stepMode="center", pen=pg.mkPen(colours.text, dash=[5, 4]))
