"""The models to choose from: the published one, the project's, the saved ones, and new ones not yet saved."""

from dataclasses import dataclass, replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget

from gateplanner.files.project.delay_models import remove_from_library, save_to_library, saved_models
from gateplanner.model.airport.delay_model import PUBLISHED, DelayModel
from gateplanner.model.schedule.movements import History
from gateplanner.studies.report import StudyReport


@dataclass(eq=False)
class LibraryEntry:
    model: DelayModel
    stored: DelayModel | None = None
    """As it is in the library."""
    evidence: StudyReport | None = None
    """Of a model fitted just now, until its parameters are edited."""
    history: History | None = None
    """What that model was fitted on."""

    @property
    def saved(self) -> bool:
        return self.model in (self.stored, PUBLISHED)


class Library(QListWidget):
    chosen = Signal()

    def __init__(self, in_use: DelayModel) -> None:
        super().__init__()
        self.setAccessibleName("Delay models")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setMinimumHeight(60)
        self.setSpacing(1)
        models, self.problems = saved_models()
        self.in_use = in_use
        self.entries = [
            LibraryEntry(PUBLISHED),
            *(LibraryEntry(model, model) for model in models if model != PUBLISHED),
        ]
        if all(entry.model != in_use for entry in self.entries):
            self.entries.append(LibraryEntry(in_use))
        self.refresh(next(entry for entry in self.entries if entry.model == in_use))
        self.currentRowChanged.connect(self.chosen)

    @property
    def entry(self) -> LibraryEntry:
        return self.entries[max(self.currentRow(), 0)]

    @property
    def unsaved(self) -> list[LibraryEntry]:
        """Entries that are neither in the library nor in the project."""
        return [entry for entry in self.entries if not entry.saved and entry.model != self.in_use]

    def add(self, model: DelayModel, evidence: StudyReport | None = None, history: History | None = None) -> None:
        """Add a model, numbering its name if that is taken."""
        taken = {entry.model.name for entry in self.entries}
        names = (model.name, *(f"{model.name} ({number})" for number in range(2, len(taken) + 3)))
        name = next(name for name in names if name not in taken)
        self.entries.append(LibraryEntry(replace(model, name=name), evidence=evidence, history=history))
        self.refresh(self.entries[-1])

    def edit_current(self, model: DelayModel) -> None:
        entry = self.entry
        if entry is self.entries[0]:
            entry = LibraryEntry(model)
            self.entries.append(entry)
        if replace(model, name=entry.model.name, method=entry.model.method) != entry.model:
            entry.evidence = None
            entry.history = None
        entry.model = model
        self.refresh(entry)

    def with_same_name(self, entry: LibraryEntry) -> LibraryEntry | None:
        """Another entry that saving this one would replace."""
        return next(
            (
                other
                for other in self.entries
                if other is not entry and other.stored and other.stored.name == entry.model.name
            ),
            None,
        )

    def save(self, entry: LibraryEntry) -> None:
        """Under a new name, the model saved under the old one stays too."""
        replaced = self.with_same_name(entry)
        save_to_library(entry.model)
        if entry.stored and entry.stored.name != entry.model.name:
            self.entries.insert(self.entries.index(entry), LibraryEntry(entry.stored, entry.stored))
        if replaced:
            self.entries.remove(replaced)
        entry.stored = entry.model
        self.refresh(entry)

    def remove_current(self) -> None:
        entry = self.entry
        if entry.stored:
            remove_from_library(entry.stored.name)
        self.entries.remove(entry)
        self.refresh(self.entries[0])

    def refresh(self, current: LibraryEntry) -> None:
        self.blockSignals(True)
        self.clear()
        for entry in self.entries:
            parts = [entry.model.name]
            if entry.model == self.in_use:
                parts.append("in use")
            if not entry.saved:
                parts.append("not saved")
            self.addItem(" · ".join(parts))
        self.setCurrentRow(self.entries.index(current))
        self.blockSignals(False)
        self.chosen.emit()
