"""What the Gantt says about a gate's rules."""

import pytest

from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import analyse
from gateplanner.ui.gantt.backdrop import gate_summary
from gateplanner.ui.gantt.tooltips import gate_facts
from tests.airports import airport


@pytest.mark.parametrize(
    ("rule", "summary", "line"),
    [
        ({"arrival_types": ("D",)}, "•", "Arrivals: D"),
        ({"arrival_types": ("D", "Intl")}, "int •", "Arrivals: D, Intl"),
        ({"departure_types": ("Schengen",)}, "•", "Departures: Schengen"),
        ({"airlines": ("XA", "XB"), "size": "C"}, "C •", "Airlines: XA, XB"),
        ({"aircraft": ("738",)}, "•", "Aircraft: 738"),
        ({"buffer_min": 25}, "•", "Buffer: 25 min"),
        ({"blocks": (Block("2", "C"),)}, "•", "Blocks: 2 (above size C)"),
    ],
)
def test_every_rule_of_a_gate_has_a_dot_and_a_line_in_its_tooltip(rule, summary, line):
    analysis = analyse(airport([], [Gate("1", **rule), Gate("2", size="E")]), Plan.empty(0))
    assert gate_summary(analysis, 0) == summary
    assert gate_facts(analysis, 0)[1:] == [line]
    assert gate_summary(analysis, 1) == "E"
