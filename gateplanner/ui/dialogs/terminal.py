"""New terminal: a layout from a few numbers, with its map drawn as they change."""

import math
from contextlib import suppress
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.layouts import TerminalDesign, build_terminal
from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.airport.walking import coordinates
from gateplanner.model.editing.edits import with_terminal
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES
from gateplanner.model.project import Scenario
from gateplanner.solver.construction import construct
from gateplanner.solver.task import Task
from gateplanner.ui import theme
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number
from gateplanner.ui.state.document import Document
lazy from gateplanner.ui.charts.plot import Plot

_SHAPES = {"parallel": "Parallel concourses", "horseshoe": "Horseshoe", "linear": "Linear pier"}
_INTRO = "It replaces the gates now in use. Turns keep a gate of the same name; the others get the gate idle longest."


def new_terminal(parent: QWidget, document: Document) -> bool:
    usual = TerminalDesign()
    on_each = max(math.ceil(len(document.case.terminal.gates) / 2), 2)
    fields = [
        Field("shape", "Shape", Choice(usual.shape, _SHAPES)),
        Field("concourses", "Concourses", Number(usual.concourses, 1, 12)),
        Field("gates", "Gates on each", Number(on_each, 1, MAX_GATES)),
        Field("remote_stands", "Remote stands", Number(usual.remote_stands, 0, 200)),
        Field("size", "Largest aircraft", Choice("", {"": "No limit"} | {size: f"Size {size}" for size in SIZES})),
        Field("gate_spacing_m", "Between gates", Number(usual.gate_spacing_m, 10, 300, "m")),
        Field("concourse_spacing_m", "Between concourses", Number(usual.concourse_spacing_m, 100, 3000, "m")),
        Field("mover_speed_m_min", "People mover", Number(usual.mover_speed_m_min, 20, 1500, "m/min")),
    ]
    plot = Plot("The new terminal from above", "metres")
    plot.setAspectLocked()
    plot.setFixedSize(380, 280)
    form = Form(
        parent,
        "New terminal",
        fields,
        lambda **answers: build_terminal(TerminalDesign(**answers)),
        intro=_INTRO,
        beside=plot,
    )

    def redraw() -> None:
        answers = form.answers()
        for key in ("concourses", "concourse_spacing_m", "mover_speed_m_min"):
            form.fields[key].widget.setEnabled(answers["shape"] == "parallel")
        plot.clear()
        with suppress(InputError):  # OK says what is wrong
            points = coordinates(build_terminal(TerminalDesign(**answers)))
            plot.plot(*points.T, pen=None, symbol="s", symbolSize=7, symbolPen=None, symbolBrush=theme.colours().accent)

    for field in fields:
        widget = field.widget
        (widget.valueChanged if isinstance(widget, Number) else widget.currentIndexChanged).connect(redraw)  # type: ignore[union-attr]
    redraw()
    terminal = form.ask()
    return bool(terminal) and document.attempt("New terminal", lambda scenario: _moved_into(scenario, terminal))


def _moved_into(scenario: Scenario, terminal: Terminal) -> Scenario:
    moved = with_terminal(scenario, terminal)
    task = Task.of(moved.case, moved.plan, moved.plan.ungated)
    return replace(moved, plan=task.placed(construct(task)))
