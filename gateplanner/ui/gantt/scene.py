"""Where each row and bar lies, before scrolling and zooming."""

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from gateplanner.model.airport.conflict_curve import conflict_at
from gateplanner.model.arrays import Ints
from gateplanner.model.lanes import pack_lanes
from gateplanner.model.plan import UNGATED
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.score import Analysis, consecutive
from gateplanner.model.scoring.shadows import shadows
from gateplanner.ui.state.view_state import ViewState

RISK_STEPS_MIN = (0.75, 2.0, 4.0)
"""Expected conflict from which a gap is drawn as a little, some and much risk."""


@dataclass(frozen=True, slots=True)
class GanttRow:
    pier: str
    gate: int | None
    """None for a pier's heading."""
    top: int
    height: int


class Scene:
    def __init__(self, analysis: Analysis, state: ViewState, lane_height: int) -> None:
        self.analysis = analysis
        self.lane_height = lane_height
        self.broken = analysis.broken
        case = analysis.case
        stays = analysis.stays
        gates = analysis.gates
        self.lane = np.zeros(len(stays), np.int64)
        lanes = np.ones(len(case.terminal.gates) + 1, np.int64)
        for gate in (*np.unique(gates[analysis.overlapping]).tolist(), UNGATED):
            here = np.flatnonzero(gates == gate)
            self.lane[here] = pack_lanes(stays.start[here], stays.end[here])
            lanes[gate] = self.lane[here].max(initial=0) + 1
        self.ungated_lanes = int(lanes[UNGATED])

        in_lanes = np.lexsort((stays.start, self.lane, gates))
        earlier = in_lanes[:-1]
        later = in_lanes[1:]
        same_lane = (gates[earlier] == gates[later]) & (self.lane[earlier] == self.lane[later])
        self.free_after_min = np.full(len(stays), np.inf)
        """[stay]: until the next bar in its lane, or closure or shadow in its row."""
        self.free_after_min[earlier[same_lane]] = (stays.start[later] - stays.end[earlier])[same_lane]

        self.rows: list[GanttRow] = []
        self.row_of: dict[int, GanttRow] = {}
        self.height = 0
        occupied = set(gates.tolist())
        self.piers: dict[str, list[int]] = {}
        """The gates that have rows. One that is not in use has none, unless an aircraft stands there."""
        for pier, members in case.terminal.piers.items():
            if shown := [gate for gate in members if case.terminal.gates[gate].in_use or gate in occupied]:
                self.piers[pier] = shown
        for pier, members in self.piers.items():
            if pier in state.hidden_piers:
                continue
            if len(case.terminal.piers) > 1:
                self._add(GanttRow(pier, None, self.height, lane_height - 5))
            for gate in () if pier in state.folded_piers else members:
                self.row_of[gate] = self._add(GanttRow(pier, gate, self.height, int(lanes[gate]) * lane_height))
        self._tops = [row.top for row in self.rows]
        tops = np.full(len(lanes), -1)
        tops[list(self.row_of)] = [row.top for row in self.row_of.values()]
        self.top: Ints = np.where(tops[gates] >= 0, tops[gates] + self.lane * lane_height, -lane_height - 1)
        """The top of each stay's lane; out of sight for one that is ungated or in a row that is not shown."""
        self.closures: dict[int, list[Closure]] = {}
        for closure in case.all_closures:
            self.closures.setdefault(case.terminal.index[closure.gate], []).append(closure)

        self.shadow_stay, self.shadow_gate = shadows(analysis)
        self._end_free_time_at_obstacles()
        before, after = consecutive(stays, gates)
        gap = stays.start[after] - stays.end[before]
        self.gap_before = before[gap > 0]
        self.gap_after = after[gap > 0]
        self.gap_conflict_min = conflict_at(case.settings.conflict_table, gap[gap > 0])
        self.gap_level = np.searchsorted(RISK_STEPS_MIN, self.gap_conflict_min, "right") - 1

    def _end_free_time_at_obstacles(self) -> None:
        """Closures and shadows have labels of their own."""
        stays = self.analysis.stays
        closed = [(gate, one.start, one.end) for gate, closures in self.closures.items() for one in closures]
        shadowed = np.column_stack([self.shadow_gate, stays.start[self.shadow_stay], stays.end[self.shadow_stay]])
        obstacles = np.vstack([np.array(closed, np.int64).reshape(-1, 3), shadowed])
        obstacles = obstacles[np.argsort(obstacles[:, 2])]
        for gate in np.unique(obstacles[:, 0]).tolist():
            _, starts, ends = obstacles[obstacles[:, 0] == gate].T
            earliest_start_from = np.minimum.accumulate(np.append(starts, np.inf)[::-1])[::-1]
            here = np.flatnonzero(self.analysis.gates == gate)
            next_start = earliest_start_from[np.searchsorted(ends, stays.end[here], "right")]
            self.free_after_min[here] = np.minimum(self.free_after_min[here], next_start - stays.end[here])

    def _add(self, row: GanttRow) -> GanttRow:
        self.rows.append(row)
        self.height += row.height
        return row

    def rows_between(self, top: float, bottom: float) -> list[GanttRow]:
        return self.rows[max(bisect_right(self._tops, top) - 1, 0) : bisect_right(self._tops, bottom)]

    def row_at(self, y: float) -> GanttRow | None:
        return self.rows[bisect_right(self._tops, y) - 1] if 0 <= y < self.height else None

    @property
    def gate_order(self) -> list[int]:
        """The gates in view from top to bottom, and then the ungated lane."""
        return [*self.row_of, UNGATED]
