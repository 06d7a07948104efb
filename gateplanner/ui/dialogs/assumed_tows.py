"""Choosing what to make of assumed tows, with what each choice would do."""

from itertools import compress
from typing import Any

from PySide6.QtWidgets import QWidget

from gateplanner.files.exporting.tug_jobs import assumed_tow_count
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.words import counted, some_of
from gateplanner.solver.resolving import resolve_assumed_tows
from gateplanner.ui.dialogs.forms import Tick
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import column, label, set_text_or_hide

_EXPLANATION = (
    "The schedule does not say where these aircraft are before or after their one flight, so they are taken to be "
    "towed from or to a stand outside the plan."
)
_WHY_LEFT = "These are pinned, frozen or unlinked, have no partner and no night to park, or have no free stand:"
_MOST_NAMED = 12
_CHOICES = {
    "link": "Link an arrival and a departure that leave no time for a tow",
    "park": "Park aircraft that wait for hours on remote stands",
    "lengthen": "Lengthen stays that are too short for the passengers, or whose gate has become free",
}


def _tows_in(scenario: Scenario) -> str:
    return counted(assumed_tow_count(scenario.case, scenario.plan), "assumed tow")


class AssumedTowsDialog(Step):
    window_title = "Resolve assumed tows"

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _tows_in(document.scenario), _EXPLANATION, "Resolve")
        self._scenario = document.scenario
        self._broken = document.analysis.score.violations
        self.ticks = {name: Tick(True, text) for name, text in _CHOICES.items()}
        self.outcome = label("", "note")
        self.shortage = label("", "caution")
        for tick in self.ticks.values():
            tick.toggled.connect(self._refresh)
        self._refresh()
        self.lay_out(column(*self.ticks.values(), spacing=6), self.outcome, self.shortage, None, width=560)

    def answer(self) -> dict[str, Any]:
        return {name: tick.answer() for name, tick in self.ticks.items()}

    def _refresh(self) -> None:
        resolution = resolve_assumed_tows(self._scenario, **self.answer())
        resolved = resolution.scenario
        left = [turn.label for turn in compress(resolved.case.turns, assumed_tows(resolved.case))]
        sentences = [f"Result: {resolution.summary} That leaves {_tows_in(resolved)}."]
        if left and resolved == self._scenario:
            sentences.append(f"{_WHY_LEFT} {some_of(left, _MOST_NAMED)}.")
        if (more := evaluate(resolved.case, resolved.plan).violations - self._broken) > 0:
            sentences.append(f"It breaks {counted(more, 'more rule')}, so Repair then proposes moves.")
        self.outcome.setText(" ".join(sentences))
        shortage = resolution.parking.shortage
        set_text_or_hide(self.shortage, shortage and f"{shortage} Stands are added under Airport > Gates.")
        self.proceed.setEnabled(resolved != self._scenario)
