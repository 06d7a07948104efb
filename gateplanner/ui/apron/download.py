"""Where to get an airport's map. The program only shows the address; the user's browser fetches it."""

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices, QGuiApplication
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from gateplanner.maps.download import download_link
from gateplanner.model.airport.gazetteer import find_airport
from gateplanner.ui.widgets import button, column, label, named, row

_INTRO = (
    "Give a map from your GIS as GeoJSON, or download one from OpenStreetMap. Gate Planner stays offline: your browser "
    "fetches the file, and you then choose it here or drop it on the window."
)


class AddMapDialog(QDialog):
    """Accepted when the user is ready to choose a file."""

    def __init__(self, parent: QWidget, code: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Add a map")
        self.code = named(QLineEdit(code), "The airport's IATA or ICAO code")
        self.code.setPlaceholderText("Such as AMS")
        self.code.setMaximumWidth(110)
        self.found = label("", "muted", wrap=False)
        self.link = named(QLineEdit(readOnly=True), "The download link")
        self.browse = button("Download in the browser", lambda: QDesktopServices.openUrl(QUrl(self.link.text())))
        self.copy = button("Copy the link", lambda: QGuiApplication.clipboard().setText(self.link.text()))
        choose = button("Choose the file…", self.accept, "primary")
        choose.setDefault(True)
        self.setLayout(
            column(
                label(_INTRO),
                row(label("Airport code", wrap=False), self.code, self.found, None),
                row(self.link, self.copy, self.browse),
                row(None, button("Cancel", self.reject), choose),
                spacing=12,
                margin=16,
            )
        )
        self.setMinimumWidth(560)
        self.code.textChanged.connect(self._show_link)
        self._show_link()

    def _show_link(self) -> None:
        code = self.code.text()
        known = find_airport(code)
        self.found.setText(known.name if known else "No airport has this code" if len(code) > 2 else "")
        self.link.setText(download_link(code) if known else "")
        self.link.setCursorPosition(0)
        for control in (self.link, self.browse, self.copy):
            control.setEnabled(known is not None)
