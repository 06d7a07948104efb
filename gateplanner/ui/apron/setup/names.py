"""Each gate with its place on the map, those that were not found first."""

from functools import partial

from gateplanner.model.words import counted
from gateplanner.ui.apron.editing import MapEditor
from gateplanner.ui.apron.setup.page import SetupPage
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import TextTable, column, label


class NamesPage(SetupPage):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, view, editor)
        self.summary = label("", "muted")
        self.table = TextTable("Gates and their places on the map", ("Gate", "Stand on the map", "Door"))
        self.table.picked.connect(self._place)
        self.setLayout(column(self.summary, self.table, margin=6))

    def refresh(self) -> None:
        airport_map = self.airport.map
        if airport_map is None:
            return
        rows = []
        for gate in sorted(
            self.airport.terminal.gates, key=lambda gate: (gate.name in airport_map.site_of, not gate.in_use)
        ):
            if site := airport_map.site_of.get(gate.name):
                stand = airport_map.stands[site.stand]
                names = airport_map.doors[site.door].names if site.door >= 0 else ()
                place = stand.name or "unnamed"
                if site.is_chosen:
                    place += ", by you"
                elif not gate.in_use:
                    place += ", not in use"
                rows.append((gate.name, place, ", ".join(names)))
            else:
                rows.append((gate.name, "⚠ not found", ""))
        self.table.set_rows(rows)
        missing = len(rows) - len(airport_map.sites)
        found = f"The map lacks {counted(missing, 'gate')}." if missing else "Every gate is on the map."
        self.summary.setText(f"{found} To place one, click it here and then on the map.")

    def _place(self, position: int) -> None:
        name = self.table.rows[position][0]
        gate = self.airport.terminal.index[name]
        self.view.pick(f"Click the stand of {name}, or its door in a building.", partial(self.editor.place_gate, name))
        self.view.marked_gates = [gate]
        if self.view.apron.is_placed[gate]:
            self.view.bring_into_view(self.view.apron.middle[gate])
