"""The table of gates, and a dialog that adds many stands at once."""

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.terminal import Gate, name_key
from gateplanner.model.editing.edits import with_gates
from gateplanner.model.errors import InputError
from gateplanner.model.project import Scenario
from gateplanner.model.words import counted, name_ranges, some_of
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Text, Tick
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.page import TablePage
from gateplanner.ui.tables.terminal import GATES
from gateplanner.ui.text_input import read_stand_names
from gateplanner.ui.widgets import button

_SIZES = {"": "Any"} | {size: f"Up to {size}" for size in SIZES}


def _with_stands(scenario: Scenario, stands: list[Gate]) -> Scenario:
    terminal = scenario.case.terminal
    typed = {name_key(stand.name) for stand in stands}
    if taken := [name for name in terminal.names if name_key(name) in typed]:
        raise InputError(f"The airport already has {some_of(name_ranges(taken))}. Name only the new stands.")
    return with_gates(scenario, (*terminal.gates, *stands))


class GatesPage(TablePage):
    def __init__(self, document: Document) -> None:
        super().__init__(document, GATES)
        self.tools.insertWidget(2, button("Add several…", self.add_several))

    def add_several(self) -> None:
        stands = self._ask_stands()
        if stands is None:
            return
        names = some_of(name_ranges(stand.name for stand in stands), 3)
        self.add_rows(f"Add {counted(len(stands), 'stand')}: {names}", lambda scenario: _with_stands(scenario, stands))

    def _ask_stands(self) -> list[Gate] | None:
        def build(names: list[str], size: str, pier: str, remote: bool) -> list[Gate]:
            if not names:
                raise InputError("No stand is named. Type their names, such as R1-R30, R35.")
            stands = [Gate(name, pier=pier, size=size, remote=remote) for name in names]
            _with_stands(self.document.scenario, stands)  # what is refused is said while it can still be corrected
            return stands

        fields = [
            Field("names", "Names", Text("", read_stand_names, "R1-R30, R35, 201-210")),
            Field("size", "Size", Choice("", _SIZES), "The largest ICAO letter that fits."),
            Field("pier", "Pier", Text("", hint="From the name, or Remote")),
            Field("remote", "", Tick(False, "Remote: passengers need a bus")),
        ]
        stands: list[Gate] | None = Form(self, "Add several stands", fields, build).ask()
        return stands
