"""The visible part of a scene. It converts between pixels and times, gates and stays."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from gateplanner.model.arrays import Ints
from gateplanner.model.plan import UNGATED
from gateplanner.model.schedule.closure import Closure
from gateplanner.ui.gantt.scene import GanttRow, Scene

AXIS_HEIGHT = 36
BAR_INSET = 3


@dataclass(frozen=True)
class Frame:
    scene: Scene
    width: int
    height: int
    lane_top: int
    """Where the gates end and the ungated lane begins."""
    names_width: int
    origin: float
    """The time at the left edge of the bars."""
    scale: float
    """Pixels a minute."""
    scroll: int
    lane_scroll: int

    @property
    def body(self) -> QRectF:
        return QRectF(self.names_width, AXIS_HEIGHT, self.width - self.names_width, self.lane_top - AXIS_HEIGHT)

    @property
    def lane(self) -> QRectF:
        return QRectF(
            self.names_width, self.lane_top + 2, self.width - self.names_width, self.height - self.lane_top - 2
        )

    @property
    def times(self) -> tuple[float, float]:
        return self.origin, self.time_at(self.width)

    @property
    def rows(self) -> list[GanttRow]:
        return self.scene.rows_between(self.scroll, self.scroll + self.lane_top - AXIS_HEIGHT)

    @property
    def gates(self) -> list[int]:
        """Those in view from top to bottom, and then the ungated lane."""
        return [*(row.gate for row in self.rows if row.gate is not None), UNGATED]

    def x(self, minutes: float) -> float:
        return self.names_width + (minutes - self.origin) * self.scale

    def y(self, row: GanttRow) -> int:
        return AXIS_HEIGHT + row.top - self.scroll

    def time_at(self, x: float) -> float:
        return self.origin + (x - self.names_width) / self.scale

    def span(self, start: float, end: float, top: float, height: float) -> QRectF:
        """The rectangle of a span of time, clipped just outside the view."""
        left = max(self.x(start), self.names_width - 20)
        right = min(self.x(end), self.width + 20)
        return QRectF(round(left), top, max(round(right) - round(left), 2), height)

    def slot(self, stay: int, gate: int) -> QRectF | None:
        """Where a stay's bar would be at a gate; None if that row is not shown."""
        row = self.scene.row_of.get(gate)
        stays = self.scene.analysis.stays
        if gate != UNGATED and row is None:
            return None
        top = self.y(row) if row else self.lane.top()
        return self.span(stays.start[stay], stays.end[stay], top + BAR_INSET, self.scene.lane_height - 2 * BAR_INSET)

    def bars(self, chosen: Ints) -> tuple[Ints, Ints, Ints]:
        """Left, top and width. A bar that is wholly in view keeps its width to the pixel while the view pans."""
        scene = self.scene
        stays = scene.analysis.stays
        in_lane = self.lane_top + 2 + scene.lane[chosen] * scene.lane_height - self.lane_scroll
        top = np.where(scene.analysis.gates[chosen] == UNGATED, in_lane, AXIS_HEIGHT + scene.top[chosen] - self.scroll)
        start, end = np.clip([stays.start[chosen], stays.end[chosen]], self.time_at(-20), self.time_at(self.width + 20))
        left, width = np.rint(
            [self.names_width + (start - self.origin) * self.scale, (end - start) * self.scale]
        ).astype(int)
        return left, top + BAR_INSET, np.maximum(width, 2)

    def bar(self, stay: int) -> QRectF:
        left, top, width = (int(values[0]) for values in self.bars(np.array([stay])))
        return QRectF(left, top, width, self.scene.lane_height - 2 * BAR_INSET)

    def stays_in(self, area: QRectF, ungated: bool) -> Ints:
        """The gated stays, or the ungated ones, whose lanes meet a rectangle."""
        scene = self.scene
        stays = scene.analysis.stays
        top: Ints
        if ungated:
            top = self.lane_top + 2 + scene.lane * scene.lane_height - self.lane_scroll
            here = scene.analysis.gates == UNGATED
            area = area.intersected(self.lane)
        else:
            top = AXIS_HEIGHT + scene.top - self.scroll
            here = scene.top >= 0
            area = area.intersected(self.body)
        here = here & (top < area.bottom()) & (top + scene.lane_height > area.top()) & (not area.isEmpty())
        return np.flatnonzero(
            here & (stays.end >= self.time_at(area.left())) & (stays.start <= self.time_at(area.right()))
        )

    def stay_at(self, point: QPointF) -> int | None:
        near = self.stays_in(QRectF(point.x() - 2, point.y() + 0.25, 4, 0.5), point.y() > self.lane_top).tolist()
        if point.x() < self.names_width or not near:
            return None
        return int(min(near, key=lambda stay: not self.bar(stay).left() <= point.x() <= self.bar(stay).right()))

    def row_at(self, point: QPointF) -> GanttRow | None:
        inside = AXIS_HEIGHT <= point.y() < self.lane_top
        return self.scene.row_at(point.y() - AXIS_HEIGHT + self.scroll) if inside else None

    def gate_at(self, point: QPointF) -> int | None:
        """UNGATED over the ungated lane; None over anything that is no place for a bar."""
        if not 0 <= point.x() <= self.width:
            return None
        if self.lane_top <= point.y() <= self.height:
            return UNGATED
        row = self.row_at(point)
        return row.gate if row else None

    def closure_at(self, point: QPointF) -> Closure | None:
        gate = self.gate_at(point)
        when = self.time_at(point.x())
        closures = self.scene.closures.get(gate, ()) if gate is not None and point.x() > self.names_width else ()
        return next((closure for closure in closures if closure.start <= when <= closure.end), None)
