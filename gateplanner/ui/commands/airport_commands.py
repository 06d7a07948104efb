"""Making, opening and learning an airport. `FileCommands` opens days at it."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from gateplanner.files import AIRPORT_SUFFIX, read_airport
from gateplanner.files.importing.options import ImportOptions
from gateplanner.learning.learn import history_of_plan, learn
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.editing.edits import with_airport
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.schedule.movements import History
from gateplanner.samples import HISTORY_SAMPLE, sample_path
from gateplanner.ui.airport.library import (
    airports_folder,
    has_lasting_airport,
    is_airport_file,
    stored_airport,
    usual_path,
)
from gateplanner.ui.airport.properties import CodeDialog, edit_properties, new_airport
from gateplanner.ui.airport.review import ReviewDialog
from gateplanner.ui.background.waiting import wait_for
from gateplanner.ui.commands.file_commands import FileCommands
from gateplanner.ui.importing import open_history
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.window_settings import WindowSettings
from gateplanner.ui.widgets import ask, show_error

_LEARN = "Learn the airport"
_SAMPLE_CODE = "ZZZ"
"""As the sample's files call their made-up airport."""


class AirportCommands:
    def __init__(
        self, document: Document, window_settings: WindowSettings, file_commands: FileCommands, window: QWidget
    ) -> None:
        self._document = document
        self._window_settings = window_settings
        self._file_commands = file_commands
        self._window = window
        file_commands.learning_chosen.connect(self._learn_from_own_files)

    def new(self) -> None:
        if (airport := new_airport(self._window)) and self._file_commands.saving.may_discard():
            self._file_commands.show_airport(airport, modified=True)

    def open(self) -> None:
        folder = airports_folder() if airports_folder().is_dir() else self._window_settings.folder
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open an airport", str(folder), f"Airports (*{AIRPORT_SUFFIX})"
        )
        if name:
            self._file_commands.open_paths([Path(name)])

    def edit_properties(self) -> None:
        if airport := edit_properties(self._window, self._document.case.airport):
            self._document.attempt("Edit the airport's properties", lambda scenario: with_airport(scenario, airport))

    def learn(self) -> None:
        if paths := self._file_commands.choose_files("Open past flights with their gates; a month is best"):
            self._learn_from_own_files(paths, None)

    def _learn_from_own_files(self, paths: Sequence[Path], options: ImportOptions | None) -> None:
        self._window_settings.set("folder", str(paths[0].absolute().parent))
        self.learn_from(paths, options)

    def open_history_sample(self) -> None:
        folder = sample_path(HISTORY_SAMPLE.name)
        if self.learn_from([folder / "history.csv"], ImportOptions(airport=_SAMPLE_CODE)):
            self._file_commands.open_sample_day(folder / "next-day.csv")

    def learn_from(self, paths: Sequence[Path], options: ImportOptions | None = None) -> bool:
        """Read a history, review what it shows, and save the airport. Whether that airport is now open.

        `options` hold the answers that the user has already given about the files.
        """
        own = self._document.case.airport
        has_own = has_lasting_airport(self._document.case)
        read = open_history(self._window, paths, options, own.clock.zone if has_own else "")
        if read is None:
            return False
        history, notes = read
        try:
            given = next(map(read_airport, filter(is_airport_file, paths)), None)
            is_own = given is None and self._is_of_open_airport(history)
            history = self._with_code(history, own.code if is_own else "")
            base = own if is_own else given or stored_airport(history.airport, self._window_settings) or Airport()
            airport, path = self._reviewed(history, base, notes, saves=True)
        except Cancelled:
            return False
        assert path
        saved = self._file_commands.airport_saver.write(airport, path, agreed=False)
        if is_own:
            self._document.attempt(_LEARN, lambda scenario: with_airport(scenario, airport))
            if saved:
                self._file_commands.airport_saver.link(saved)
        elif self._file_commands.saving.may_discard():
            self._file_commands.show_airport(saved or airport, modified=saved is None)
        else:
            return False
        return True

    def learn_from_schedule(self) -> None:
        """From the gates that the open schedule came with. The rules stay in the project until the airport is saved."""
        document = self._document
        history = history_of_plan(document.case, document.plan, document.project.name)
        try:
            airport, _ = self._reviewed(self._with_code(history, ""), document.case.airport, (), saves=False)
        except Cancelled:
            return
        document.attempt("Learn from this schedule", lambda scenario: with_airport(scenario, airport))

    def _is_of_open_airport(self, history: History) -> bool:
        """The codes settle it where both are known, and otherwise the user does."""
        document = self._document
        own = document.case.airport
        if not document.is_open:
            return False
        if own.code and history.airport:
            return airport_code(own.code) == airport_code(history.airport)
        if document.is_airport_alone and not own.terminal.gates:
            return True
        question = f"Are these flights from the same airport as {document.project.name}, which is open?"
        answer = ask(self._window, _LEARN, question, "The same airport", "Another airport", "Cancel")
        if answer == "Cancel":
            raise Cancelled
        return answer == "The same airport"

    def _with_code(self, history: History, known: str) -> History:
        """Asks only if neither says; and not about a history without gates, which is going to be refused."""
        if history.airport or known or not any(movement.gate for movement in history.movements):
            return history
        answer = CodeDialog(self._window).ask()
        if answer is None:
            raise Cancelled
        return replace(history, **answer)

    def _reviewed(
        self, history: History, base: Airport, notes: Sequence[str], *, saves: bool
    ) -> tuple[Airport, Path | None]:
        """The airport as the planner accepted it, and where to save it. Raises `Cancelled` once the user is told."""
        try:
            learned = wait_for(
                self._window, "Learning", history.source, lambda monitor: learn(history, base, monitor=monitor)
            )
            dialog = ReviewDialog(self._window, learned, history, notes, usual_path(learned.draft) if saves else None)
            if dialog.ask() is None:
                raise Cancelled
            accepted = dialog.learned
            path = dialog.path
            airport = wait_for(self._window, "Learning", history.source, lambda _: accepted.airport(), may_cancel=False)
            return airport, path
        except InputError as error:
            show_error(self._window, "Cannot learn", str(error))
            raise Cancelled from None
