"""Getting from bar to bar with the arrow keys."""

import numpy as np
from PySide6.QtCore import Qt

from gateplanner.ui.gantt.frame import Frame

ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
"""(steps in time, steps in rows)."""


def next_stay(frame: Frame, stay: int | None, along: int, down: int) -> int | None:
    """The next bar on the gate, or the nearest in time on the next row that has one; at first, any in view."""
    stays = frame.scene.analysis.stays
    gates = frame.scene.analysis.gates
    order = frame.scene.gate_order
    if stay is None or gates[stay] not in order:
        in_view = [*frame.stays_in(frame.body, False), *frame.stays_in(frame.lane, True)]
        return int(in_view[0]) if in_view else None
    if along:
        here = np.flatnonzero(gates == gates[stay])
        position = int(np.searchsorted(here, stay)) + along
        return int(here[position]) if 0 <= position < len(here) else None
    row = order.index(gates[stay])
    middle = (stays.start + stays.end) / 2
    for gate in order[row + 1 :] if down > 0 else reversed(order[:row]):
        if len(there := np.flatnonzero(gates == gate)):
            return int(there[np.abs(middle[there] - middle[stay]).argmin()])
    return None
