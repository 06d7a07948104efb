"""The words of a file's columns, each with a choice of what it means."""

from collections import Counter

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QHeaderView

from gateplanner.files.importing.options import ColumnMapping, ValueMapping
from gateplanner.files.importing.preview import Word, words_of
from gateplanner.files.importing.report import shorten
from gateplanner.files.importing.sheets.sheet import Sheet
from gateplanner.files.importing.vocabulary.values import meanings_for
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.ui.widgets import TextTable

_TITLES = {
    "operating": "Not cancelled",
    "arrived": "An arrival, not cancelled",
    "departed": "A departure, not cancelled",
    "surface": "By road, rail or water",
    "wide": "Wide-body (size E)",
    "narrow": "Narrow-body (size C)",
    "other": "Not a stand",
}


class SteadyBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the list must not change a choice


class ValuesTable(TextTable):
    chosen = Signal()

    def __init__(self, sheet: Sheet, values: ValueMapping) -> None:
        super().__init__("Values of the file", ("Column", "Value", "Means", "Rows"))
        self.setSelectionMode(TextTable.SelectionMode.NoSelection)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._sheet = sheet
        self._values = {field: dict(cells) for field, cells in values.items()}
        self.boxes: dict[tuple[str, str], QComboBox] = {}
        """By field and text."""

    def show_words(self, mapping: ColumnMapping) -> None:
        words = words_of(self._sheet, mapping)
        self.set_rows([(shorten(word.column, 40), shorten(word.text, 40), "", f"{word.rows:,}") for word in words])
        self.boxes = {(word.field, word.text): self._box(word) for word in words}
        for at, box in enumerate(self.boxes.values()):
            self.setIndexWidget(self.model().index(at, 2), box)
        if self.boxes:
            sizes = [box.sizeHint() for box in self.boxes.values()]
            self.verticalHeader().setDefaultSectionSize(sizes[0].height() + 2)
            self.horizontalHeader().setMinimumSectionSize(110)
            self.horizontalHeader().setSectionResizeMode(2, QHeaderView.ResizeMode.Fixed)
            self.setColumnWidth(2, max(size.width() for size in sizes) + 8)

    def values(self) -> ValueMapping:
        """What the user chose, now or for an earlier file."""
        return {field: dict(cells) for field, cells in self._values.items() if cells}

    def unknown(self) -> Counter[str]:
        """How many words of each field have no meaning."""
        return Counter(field for (field, _), box in self.boxes.items() if not box.currentData())

    def _box(self, word: Word) -> QComboBox:
        box = SteadyBox()
        box.setAccessibleName(f"{word.text} means")
        if not word.meaning:
            box.addItem("–", "")
        elif word.meaning in SIZES:
            box.addItem(f"Size {word.meaning}, a guess", word.meaning)
        for meaning in meanings_for(word.field):
            box.addItem(_TITLES.get(meaning, meaning.capitalize()), meaning)
        box.setCurrentIndex(box.findData(self._values.get(word.field, {}).get(word.text, word.meaning)))
        box.currentIndexChanged.connect(lambda: self._choose(word, box.currentData()))
        return box

    def _choose(self, word: Word, meaning: str) -> None:
        cells = self._values.setdefault(word.field, {})
        if word.field == "direction":  # the importer works out initials only while none is chosen, so all are kept
            cells.update(self._shown_meanings(word.field))
        if meaning and (meaning != word.meaning or word.field == "direction"):
            cells[word.text] = meaning
        else:
            cells.pop(word.text, None)
        self.chosen.emit()

    def _shown_meanings(self, field: str) -> dict[str, str]:
        shown = {text: box.currentData() for (other, text), box in self.boxes.items() if other == field}
        return {text: meaning for text, meaning in shown.items() if meaning}
