"""What the pages of the set-up share."""

from gateplanner.model.airport.airport import Airport
from gateplanner.ui.apron.editing import MapEditor
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.state.document import Document


class SetupPage(LivePanel):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, document.case_changed)
        self.view = view
        self.editor = editor

    @property
    def airport(self) -> Airport:
        return self.document.case.airport
