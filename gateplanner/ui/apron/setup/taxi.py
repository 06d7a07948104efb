"""The runways in use."""

from PySide6.QtWidgets import QCheckBox, QGridLayout

from gateplanner.ui.apron.editing import MapEditor
from gateplanner.ui.apron.setup.page import SetupPage
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import column, label, literal, scrolling


class TaxiPage(SetupPage):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, view, editor)
        self.summary = label("", "muted")
        self.landing: dict[str, QCheckBox] = {}
        self.takeoff: dict[str, QCheckBox] = {}
        self._grid = QGridLayout()
        self.setLayout(column(scrolling(column(self.summary, self._grid, None, margin=6))))

    def refresh(self) -> None:
        airport_map = self.airport.map
        if airport_map is None:
            return
        if tuple(self.landing) != airport_map.runway_names:
            self._list_runways(airport_map.runway_names)
        for boxes, in_use in ((self.landing, airport_map.landing), (self.takeoff, airport_map.takeoff)):
            for name, box in boxes.items():
                box.setChecked(name in in_use)
        if airport_map.taxi_metres:
            cost = self.airport.settings.taxi_cost
            price = (
                f"A minute costs {cost:g} passenger minutes" if cost else "The optimiser ignores it until it has a cost"
            )
            text = f"Taxi time is the mean over the runways ticked, or over all. {price}; see Plan > Settings."
        else:
            text = "The map has no taxiways that lead to a runway. Type each stand's taxi times in the Gates table."
        self.summary.setText(text)

    def _list_runways(self, names: tuple[str, ...]) -> None:
        for box in (*self.landing.values(), *self.takeoff.values()):
            box.hide()
            box.deleteLater()
        for position, (boxes, verb) in enumerate(((self.landing, "Land on"), (self.takeoff, "Take off from"))):
            boxes.clear()
            for line, name in enumerate(names):
                boxes[name] = QCheckBox(literal(f"{verb} {name}"))
                boxes[name].clicked.connect(self._choose)
                self._grid.addWidget(boxes[name], line, position)

    def _choose(self) -> None:
        ticked = ([name for name, box in boxes.items() if box.isChecked()] for boxes in (self.landing, self.takeoff))
        self.editor.set_runways(*ticked)
        self.invalidate()
