"""Dialogs for a closure and for the now line."""

from PySide6.QtWidgets import QWidget

from gateplanner.model.case import Case
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Text
from gateplanner.ui.text_input import read_time, required


def _time(value: int, clock: Clock) -> Text:
    return Text(clock.text(value), lambda text: required(read_time(text, clock, value)))


def edit_closure(parent: QWidget, closure: Closure, case: Case) -> Closure | None:
    fields = [
        Field("gate", "Gate", Choice(closure.gate, {name: name for name in case.terminal.names})),
        Field("start", "From", _time(closure.start, case.clock)),
        Field("end", "Until", _time(closure.end, case.clock)),
        Field("reason", "Reason", Text(closure.reason)),
    ]
    edited: Closure | None = Form(parent, "Close a gate", fields, Closure).ask()
    return edited


def edit_now(parent: QWidget, now: int, clock: Clock) -> int | None:
    intro = "Optimise and Repair leave turns that start before this time where they are."
    chosen: int | None = Form(
        parent, "Now line", [Field("now", "Now", _time(now, clock))], lambda now: now, intro=intro
    ).ask()
    return chosen
