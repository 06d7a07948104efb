"""The pages of the set-up, beside the apron."""

from PySide6.QtWidgets import QTabWidget

from gateplanner.model.airport.airport import Airport
from gateplanner.ui.apron.editing import MapEditor
from gateplanner.ui.apron.setup.estimates import EstimatesPage
from gateplanner.ui.apron.setup.names import NamesPage
from gateplanner.ui.apron.setup.taxi import TaxiPage
from gateplanner.ui.apron.setup.walks import WalksPage
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.state.document import Document


class MapSetup(QTabWidget):
    def __init__(self, document: Document, view: ApronView) -> None:
        super().__init__()
        editor = MapEditor(document, self)
        self.names = NamesPage(document, view, editor)
        self.walks = WalksPage(document, view, editor)
        self.taxi = TaxiPage(document, view, editor)
        self.estimates = EstimatesPage(document, view, editor)
        for page, title in (
            (self.names, "Names"),
            (self.walks, "Walks"),
            (self.taxi, "Taxi"),
            (self.estimates, "Estimates"),
        ):
            self.addTab(page, title)
        self.setAccessibleName("Set up the map")
        self.currentChanged.connect(view.stop_picking)

    def choose_page_with_work(self, airport: Airport) -> None:
        has_all_gates = airport.map is not None and len(airport.map.sites) == len(airport.terminal.gates)
        self.setCurrentWidget(self.walks if has_all_gates else self.names)
