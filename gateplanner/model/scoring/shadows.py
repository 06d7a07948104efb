"""Where an aircraft makes a neighbouring stand unusable, for drawing."""

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.score import Analysis


def shadows(analysis: Analysis) -> tuple[Ints, Ints]:
    """Every (stay, other gate) where no aircraft at all can stand during the stay.

    A narrow aircraft on one side of a MARS stand shades the wide stand, just as a wide one shades both sides.
    """
    gated = np.flatnonzero(analysis.gates != UNGATED)
    row, other_gate = analysis.rulebook.related_to_each(analysis.gates[gated])
    stay = gated[row]
    smallest = np.zeros(len(stay), np.int8)
    blocked = analysis.case.airport.blocking.blocked(
        analysis.gates[stay], analysis.stays.size[stay], other_gate, smallest
    )
    return stay[blocked], other_gate[blocked]
