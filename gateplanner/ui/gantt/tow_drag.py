"""Dragging the end of a bar along its row, to retime the tow there."""

from PySide6.QtCore import QPointF

from gateplanner.model.editing.tow_timing import TOW_WORDS, retime_tows, tows_of
from gateplanner.model.errors import InputError
from gateplanner.model.flights import Side
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.problems import broken_rules
from gateplanner.model.scoring.score import analyse
from gateplanner.ui.gantt.drag import change_between
from gateplanner.ui.gantt.drag_canvas import DragCanvas
from gateplanner.ui.gantt.gestures import DragBars, snapped_time

_GRIP = 5
"""Pixels from a bar's end, and never more than a third of the bar."""


def tow_at(gantt: DragCanvas, stay: int, point: QPointF) -> Side | None:
    """The flight whose tow is at this point of the stay's bar."""
    if gantt.document.preview:
        return None
    frame = gantt.frame
    reach = min(_GRIP, frame.bar(stay).width() / 3)
    row = int(frame.scene.analysis.stays.turn[stay])
    tows = tows_of(gantt.document.scenario, row).items()
    return next((side for side, time in tows if abs(frame.x(time) - point.x()) <= reach), None)


class DragTow(DragBars):
    """A drag that sets off up or down moves the bar, as it does from anywhere else on it."""

    def __init__(self, gantt: DragCanvas, point: QPointF, stay: int, side: Side) -> None:
        super().__init__(gantt, point, stay)
        self._side = side
        self._row = int(gantt.scene.analysis.stays.turn[stay])
        self._time: int | None = None

    def drag(self, step: QPointF) -> None:
        if self._started or (self._time is None and abs(step.y()) > abs(step.x())):
            super().drag(step)
        elif (time := snapped_time(self.gantt.frame, self.point)) != self._time:
            self._time = time
            self._show(time)

    def finish(self) -> None:
        if self._time is None:
            super().finish()
        else:
            document = self.gantt.document
            document.attempt(f"Retime the tow of {document.case.turns[self._row].label}", self._retimed)

    def _retimed(self, scenario: Scenario) -> Scenario:
        assert self._time is not None
        return retime_tows(scenario, self._row, {self._side: self._time})

    def _show(self, time: int) -> None:
        gantt = self.gantt
        before = gantt.document.analysis
        try:
            scenario = self._retimed(gantt.document.scenario)
        except InputError as error:
            gantt.outline = None
            gantt.drop_score_changed.emit(None)
            gantt.hint_changed.emit(str(error))
            return
        after = analyse(scenario.case, scenario.plan)
        parts = after.stays.index[self._row].tolist()
        stay = parts[before.stays.column[self._stay]]
        bar = gantt.frame.bar(self._stay)
        gantt.outline = gantt.frame.span(after.stays.start[stay], after.stays.end[stay], bar.top(), bar.height())
        broken = (f"✕ {problem.text}" for part in parts for problem in broken_rules(after, only=part, most=1))
        effect = next(broken, change_between(before, after.score))
        gantt.drop_score_changed.emit(after.score)
        gantt.hint_changed.emit(f"Tow {TOW_WORDS[self._side]} at {scenario.case.clock.hhmm(time)} · {effect}")
