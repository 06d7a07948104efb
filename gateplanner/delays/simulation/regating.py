"""Where the ramp sends an aircraft that would wait too long for its own gate."""

import numpy as np

from gateplanner.delays.simulation.gate_occupancy import GateOccupancy
from gateplanner.delays.simulation.visits import Minutes, Visits
from gateplanner.model.arrays import Ints
from gateplanner.model.rules.closed_gate import ClosedGate
from gateplanner.model.rules.rulebook import rulebook_of

_WAIT_WEIGHT = 10
"""A minute of waiting now counts for this many minutes in the way of the gate's next planned aircraft."""
_REMOTE_MIN = 60
"""A remote stand is taken over a contact gate that would be in its next aircraft's way for longer than this."""
_WALK_WEIGHT = 0.01
"""Among gates that are otherwise alike, the nearest to the planned one."""


class Regating:
    def __init__(self, visits: Visits, after_min: float) -> None:
        case = visits.case
        count = len(case.terminal.gates)
        self._visits = visits
        self._after_min = after_min
        self._gates = np.arange(count)
        is_pinned = visits.stays.pinned_in(visits.plan)[visits.stay]
        self._movable = (visits.gate >= 0) & ~is_pinned & visits.stays.moves_in[visits.stay]
        # Closures go by the simulated times, not the scheduled ones.
        forbidden = rulebook_of(visits.stays).forbidden_by(lambda rule: not isinstance(rule, ClosedGate))
        self._refused = forbidden[visits.stay]
        for stay in np.setdiff1d(np.arange(len(forbidden)), visits.stay):
            self._refused[visits.of_stay[stay]] |= forbidden[stay]
        remote = case.terminal.remote
        self._detour = (_REMOTE_MIN * remote + _WALK_WEIGHT * case.walking.between_min[:, :count]).astype(np.float32)
        self._closures = [
            (case.terminal.index[closure.gate], closure.start - visits.origin, closure.end - visits.origin)
            for closure in sorted(case.all_closures, key=lambda closure: closure.start)
        ]
        starts = np.full((len(visits) + 1, count + 1), np.inf, np.float32)
        starts[np.arange(len(visits)), visits.gate] = visits.start
        self._next_start = np.minimum.accumulate(starts[::-1, :count])[::-1]
        """[n, gate]: its first planned start from the nth visit on."""

    def divert(
        self, occupancy: GateOccupancy, visit: Ints, ready: Minutes, leave: Minutes, gate: Ints, dock: Minutes
    ) -> None:
        """One entry a run. Changes `gate` and `dock` in place for the aircraft that go elsewhere."""
        for closed, start, end in self._closures:
            dock[(gate == closed) & (dock >= start) & (dock < end)] = end
        run = np.flatnonzero((dock - ready > self._after_min) & self._movable[visit])
        if not len(run):
            return
        visit = visit[run]
        ready = ready[run, None]
        leave = leave[run, None]
        sooner = np.maximum(occupancy.free_at(self._gates, self._visits.size[visit, None], run[:, None]), ready)
        until = leave + (sooner - ready)
        unfit = self._refused[visit] | (sooner >= dock[run, None])
        for closed, start, end in self._closures:
            unfit[:, closed] |= (sooner[:, closed] < end) & (np.maximum(until, sooner + 1)[:, closed] > start)
        next_start = self._next_start[np.searchsorted(self._visits.start, ready[:, 0])]
        cost = _WAIT_WEIGHT * (sooner - ready) + np.maximum(until - next_start, 0) + self._detour[gate[run]]
        cost[unfit] = np.inf
        row = np.arange(len(run))
        best = cost.argmin(1)
        found = ~unfit[row, best]
        gate[run[found]] = best[found]
        dock[run[found]] = sooner[row, best][found]
