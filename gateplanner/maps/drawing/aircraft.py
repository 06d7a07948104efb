"""Aircraft from above, at their size."""

import numpy as np

from gateplanner.maps.drawing.layout import to_the_right
from gateplanner.model.arrays import Floats, Ints, count_present
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.stays import Stays

_UNKNOWN_M = (34.0, 38.0)
"""An aircraft of unknown type is drawn as a narrowbody, whatever size the rules assume for it."""


def silhouette(span_m: float, length_m: float, ahead: Floats) -> Floats:
    """[point, 2] in metres from the nose, for an airliner that faces this way."""
    tip = span_m / 2
    body = min(max(0.052 * length_m, 1.0), 3.3)
    engine = 0.34 * tip
    pod = 0.55 * body

    def leading_edge(out: float) -> float:
        return 0.33 + 0.25 * (out - body) / max(tip - body, 1)

    right_side = np.array(
        [
            *((0, 0), (0.4 * body, 0.012), (0.8 * body, 0.05), (body, 0.11), (body, 0.33)),
            *((engine - pod, leading_edge(engine - pod)), (engine - pod, 0.305)),
            *((engine + pod, 0.305), (engine + pod, leading_edge(engine + pod))),
            *((0.97 * tip, 0.575), (tip, 0.625), (0.36 * tip, 0.535), (body, 0.535), (body, 0.75)),
            *((0.66 * body, 0.86), (0.36 * tip, 0.96), (0.37 * tip, 0.995), (0.25 * body, 0.965), (0, 1)),
        ]
    )
    outline = np.vstack([right_side, right_side[-2:0:-1] * (-1, 1)])
    return outline[:, :1] * to_the_right(ahead) - outline[:, 1:] * length_m * ahead


def dimensions_m(stays: Stays) -> Floats:
    """[stay, (span, length)]."""
    traffic = stays.case.traffic
    dimensions = np.column_stack([traffic.wingspan_m, traffic.length_m])
    return np.where(traffic.size_known[:, None], dimensions, np.minimum(dimensions, _UNKNOWN_M))[stays.turn]


def on_stand(analysis: Analysis, minute: float) -> Ints:
    stays = analysis.stays
    return np.flatnonzero((stays.start <= minute) & (minute < stays.end) & (analysis.gates != UNGATED))


def busiest_minute(stays: Stays) -> int:
    """When the most aircraft are on the ground."""
    if not len(stays):
        return 0
    present = count_present(stays.start, stays.end, stays.start)
    return int(stays.start[present.argmax()])


def flight_of(stays: Stays, stay: int) -> str:
    turn = stays.turn_of(stay)
    return (turn.departure_flight if stays.departs[stay] else turn.arrival_flight) or turn.label
