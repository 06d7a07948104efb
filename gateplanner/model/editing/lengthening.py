"""Giving turns with one flight the time at the gate that the tow rule asks for."""

from collections.abc import Iterable

from gateplanner.model.editing.edits import with_turns
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.short_stays import cut_short, tow_rule_min


def lengthen_stays(scenario: Scenario, rows: Iterable[int]) -> Scenario:
    """Those of these turns that are cut short. They keep their gates, even where they no longer fit."""
    is_short = cut_short(scenario.case)
    minutes = tow_rule_min(scenario.case)
    turns = list(scenario.case.turns)
    for row in rows:
        if is_short[row]:
            turns[row] = turns[row].staying(int(minutes[row]))
    return with_turns(scenario, turns)
