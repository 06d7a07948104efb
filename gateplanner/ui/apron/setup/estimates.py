"""The map's estimates that the planner has not yet accepted."""

from typing import Any

from PySide6.QtWidgets import QAbstractItemView

from gateplanner.model.words import counted
from gateplanner.ui.apron.editing import MapEditor
from gateplanner.ui.apron.setup.page import SetupPage
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import TextTable, button, column, label, row
lazy from gateplanner.maps.estimates import estimates_for, with_estimates


class EstimatesPage(SetupPage):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, view, editor)
        self._estimates: list[Any] = []
        self.summary = label("", "muted")
        self.table = TextTable("The map's estimates", ("Estimate",))
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.table.picked.connect(self._show)
        self.accept_button = button("Accept the chosen", self._accept_chosen)
        self.accept_all_button = button("Accept all", lambda: self._accept(self._estimates))
        self.setLayout(
            column(self.summary, self.table, row(self.accept_button, self.accept_all_button, None), margin=6)
        )

    def refresh(self) -> None:
        self._estimates = estimates_for(self.airport)
        self.table.set_rows([(estimate.text,) for estimate in self._estimates])
        self.summary.setText(
            "The map suggests these. None counts until you accept it."
            if self._estimates
            else "The map suggests nothing new. Its estimates are marked as such among the gates and the rules."
        )
        for accept in (self.accept_button, self.accept_all_button):
            accept.setEnabled(bool(self._estimates))

    def _show(self, position: int) -> None:
        estimate = self._estimates[position]
        self.view.marked_gates = [self.airport.terminal.index[name] for name in (estimate.gate, *estimate.others)]
        self.view.bring_into_view(self.view.apron.middle[self.view.marked_gates[0]])
        self.view.update()

    def _accept_chosen(self) -> None:
        self._accept([self._estimates[index.row()] for index in self.table.selectionModel().selectedRows()])

    def _accept(self, estimates: list[Any]) -> None:
        name = f"Accept {counted(len(estimates), 'estimate')} of the map"
        self.editor.change_airport(name, lambda airport: with_estimates(airport, estimates))
