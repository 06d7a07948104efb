"""Retiming the tows of one turn."""

from PySide6.QtWidgets import QWidget

from gateplanner.model.editing.tow_timing import TOW_WORDS, retime_tows, rule_time, tows_of
from gateplanner.model.flights import SIDES, Side
from gateplanner.model.project import Scenario
from gateplanner.ui.dialogs.forms import Field, Form, Text
from gateplanner.ui.text_input import read_time


def ask_tow_times(parent: QWidget, scenario: Scenario, row: int) -> dict[Side, int] | None:
    clock = scenario.case.clock
    turn = scenario.case.turns[row]

    def field(side: Side, time: int) -> Field:
        usual = rule_time(scenario, row, side)
        text = Text(clock.text(time), lambda typed: read_time(typed, clock, time) or usual, clock.text(usual))
        return Field(side, f"Towed {TOW_WORDS[side]} at", text)

    def checked(**answers: int) -> dict[Side, int]:
        times = {side: answers[side] for side in SIDES if side in answers}
        retime_tows(scenario, row, times)
        return times

    flights = [
        f"{verb} at {clock.hhmm(time)}"
        for verb, time in (("arrives", turn.arrival), ("departs", turn.departure))
        if time is not None
    ]
    intro = f"{turn.label} {' and '.join(flights)}. Empty a box to go back to the tow rule's time."
    fields = [field(side, time) for side, time in tows_of(scenario, row).items()]
    times: dict[Side, int] | None = Form(parent, "Retime the tow", fields, checked, intro=intro).ask()
    return times
