"""Repair in the window: after an edit, or when a newer schedule arrives."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from gateplanner.model.editing.update import update_schedule
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.model.project import Scenario
from gateplanner.model.words import counted
from gateplanner.solver.repair import repair
from gateplanner.solver.result import Result
from gateplanner.ui.dialogs.moves import review_moves
from gateplanner.ui.dialogs.text import review_rows
from gateplanner.ui.document import Document
from gateplanner.ui.engine import COMPILING, Engine
from gateplanner.ui.file_commands import Filing
from gateplanner.ui.importing import open_paths
from gateplanner.ui.workers import Job, Worker


class Repairing:
    def __init__(self, document: Document, engine: Engine, filing: Filing, window: QWidget) -> None:
        self._document = document
        self._engine = engine
        self._filing = filing
        self._window = window
        self.worker = Worker(window)
        self.worker.finished.connect(self._review)
        self.worker.failed.connect(document.refused)
        document.changed.connect(self.worker.abandon)

    def start(self) -> None:
        scenario = self._document.scenario
        score = self._document.analysis.score
        if not score.violations and not score.ungated:
            self._document.told.emit("Nothing to repair: every turn has a stand and no rule is broken.")
            return

        def work(job: Job) -> tuple[Scenario, Result]:
            self._engine.wait(job)
            result = repair(scenario.case, scenario.plan, movable=scenario.unfrozen, stop=job.stop)
            if job.stop.is_set():
                raise Cancelled
            return scenario, result

        self._engine.compile()
        self._document.told.emit(COMPILING if self._engine.compiling else "Looking for the fewest gate changes…")
        self.worker.start(work)

    def _review(self, found: tuple[Scenario, Result]) -> None:
        scenario, result = found
        self._document.told.emit("")
        if result.plan == scenario.plan:
            why = "What is left is pinned, frozen, or has no gate to go to."
            self._document.told.emit(
                f"No move helps. {why} {result.verdict.replace('No repair needs fewer changes.', '')}"
            )
        else:
            review_moves(self._window, self._document, "Repair", result)

    def update_from_file(self) -> None:
        document = self._document
        paths = self._filing.choose_files("Open the newer schedule")
        if not paths or not (newer := open_paths(self._window, paths)):
            return
        try:
            updated, differences = update_schedule(document.scenario, newer.case)
        except InputError as error:
            document.refused.emit(str(error))
            return
        rows = [(one.kind, one.label, one.detail) for one in differences]
        summary = f"{counted(len(rows), 'difference')}. Turns keep their gates and pins, whatever the file says."
        if review_rows(self._window, "Update the schedule", summary, ("What", "Flights", "Detail"), rows, "Update"):
            project = replace(document.project, notes=(*document.project.notes, *newer.notes))
            document.commit(f"Update from {paths[0].name}", project.with_scenario(updated))
            self.start()
