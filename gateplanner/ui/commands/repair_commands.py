"""Repair in the window: after an edit, or when a newer schedule arrives."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gateplanner.model.editing.update import update_schedule
from gateplanner.model.errors import InputError
from gateplanner.model.project import Project
from gateplanner.model.words import counted
from gateplanner.solver.repair import repair
from gateplanner.solver.resolving import resolve_assumed_tows
from gateplanner.ui.airport.arriving import destination_of
from gateplanner.ui.airport.library import has_lasting_airport
from gateplanner.ui.background.solver_loader import COMPILING, SolverLoader
from gateplanner.ui.background.workers import Job, Worker
from gateplanner.ui.commands.file_commands import FileCommands
from gateplanner.ui.dialogs.assumed_tows import AssumedTowsDialog
from gateplanner.ui.dialogs.moves import review_moves
from gateplanner.ui.dialogs.proposed_moves import ProposedMoves
from gateplanner.ui.dialogs.text import review_rows
from gateplanner.ui.importing import open_files, open_paths
from gateplanner.ui.importing.purpose import UPDATING
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change

_TRY_OPTIMISE = "Optimise searches longer, and may find a stand with more moves."


class RepairCommands:
    def __init__(
        self, document: Document, solver_loader: SolverLoader, file_commands: FileCommands, window: QWidget
    ) -> None:
        self._document = document
        self._solver_loader = solver_loader
        self._file_commands = file_commands
        self._window = window
        self.worker = Worker(window, document)
        self.worker.finished.connect(self._review)
        self.worker.failed.connect(document.refused)

    def start(self) -> None:
        snapshot = self._document.snapshot(Change.REVISION)
        scenario = snapshot.scenario
        score = self._document.analysis.score
        if not score.violations and not score.ungated:
            self._document.notified.emit("Nothing to repair: every turn has a stand and no rule is broken.")
            return

        new_tows = scenario.case.settings.tows.automatic

        def work(job: Job) -> ProposedMoves:
            self._solver_loader.wait(job)
            result = repair(scenario.case, scenario.plan, movable=scenario.unfrozen, stop=job.stop, new_tows=new_tows)
            job.monitor.check()  # a repair that was cut short is not offered
            return ProposedMoves.of(scenario, result, "" if result.ungated_proven else _TRY_OPTIMISE)

        self._solver_loader.compile()
        self._document.notified.emit(
            COMPILING if self._solver_loader.compiling else "Looking for the fewest gate changes…"
        )
        self.worker.start(work, snapshot)

    def _review(self, proposal: ProposedMoves) -> None:
        result = proposal.result
        self._document.notified.emit("")
        if result.plan == self._document.plan:
            why = "What is left is pinned, frozen, or has no gate to go to."
            verdict = replace(result, fewest_changes_proven=False).verdict
            parts = ("No move helps.", why, verdict, *proposal.advice)
            self._document.notified.emit(" ".join(filter(None, parts)))
        else:
            review_moves(self._window, self._document, "Repair", proposal)

    def resolve_assumed_tows(self) -> None:
        document = self._document
        choices = AssumedTowsDialog(self._window, document).ask()
        if choices is None:
            return
        broken_before = document.analysis.score.violations
        resolution = resolve_assumed_tows(document.scenario, **choices)
        document.attempt("Resolve assumed tows", lambda _: resolution.scenario)
        document.notified.emit(resolution.summary)
        if document.analysis.score.violations > broken_before:
            self.start()

    def _read_newer(self, paths: list[Path]) -> Project | None:
        """At the same airport, if there is one, so that its flights are linked by the same habits."""
        case = self._document.case
        if not has_lasting_airport(case):
            return open_paths(self._window, paths, case.last_full_day, UPDATING)
        destination = destination_of(case, insists=True, days_on=0)
        opened = open_files(self._window, paths, {}, destination, assumed_day=case.last_full_day, purpose=UPDATING)
        return opened.content if opened and isinstance(opened.content, Project) else None

    def update_from_file(self) -> None:
        document = self._document
        paths = self._file_commands.choose_files("Open the newer schedule")
        if not paths or not (newer := self._read_newer(paths)):
            return
        try:
            _, differences = update_schedule(document.scenario, newer.case)
        except InputError as error:
            document.refused.emit(str(error))
            return
        rows = [(difference.kind, difference.label, difference.detail) for difference in differences]
        summary = f"{counted(len(rows), 'difference')}. Turns keep their gates and pins, whatever the file says."
        if review_rows(self._window, "Update the schedule", summary, ("What", "Flights", "Detail"), rows, "Update"):
            updated, _ = update_schedule(document.scenario, newer.case)  # a search may have ended meanwhile
            project = replace(document.project, notes=(*document.project.notes, *newer.notes))
            document.commit(f"Update from {paths[0].name}", project.with_scenario(updated))
            self._file_commands.follow_update(paths)
            self.start()
