"""What becomes of a finished search: it is applied, reviewed first, or kept on offer; and what it gained."""

from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gateplanner.model.editing.free_time import with_free_time_used
from gateplanner.model.scoring.figures import FIGURES, with_taxi
from gateplanner.model.scoring.score import Score
from gateplanner.model.words import counted
from gateplanner.ui.dialogs.moves import review_moves
from gateplanner.ui.dialogs.proposed_moves import ProposedMoves, changes_published_gates
from gateplanner.ui.dialogs.trade import describe_trade
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change, Snapshot
from gateplanner.ui.widgets import TextTable, button, column, label, set_role, set_text_or_hide

_MANY_CHANGES = 0.25
"""As a share of the turns."""
_RULES_OUT_RESULT = Change.CASE | Change.PINS | Change.PUBLISHED | Change.FROZEN
"""If turns were only moved, a stale result is still offered."""
_REPLACES_EDITS = "These moves also replace the changes that you made since the search began."


@dataclass(frozen=True)
class SearchOutcome:
    snapshot: Snapshot
    proposal: ProposedMoves
    is_limited: bool
    """To some turns or a number of moves. Its moves are then reviewed, even where nothing is published."""
    may_lengthen: int = 0
    """How many shortened stays it leaves room for."""


def describe_score(score: Score) -> str:
    known = [figure for figure in FIGURES[:3] if figure.read(score) is not None]
    return ", ".join(f"{figure.name.lower()} {figure.text(score)}" for figure in known)


def _upheaval_advice(before: Score, after: Score) -> str:
    """For a search that takes many turns from gates that are already published."""
    if after.changes - before.changes <= _MANY_CHANGES * after.turns:
        return ""
    return (
        f"{after.changes:,} of {after.turns:,} turns would be off their published gate. For fewer changes, discard "
        "these, and use Repair or set Moves per run under More options."
    )


class OutcomeView(QWidget):
    said = Signal(str)
    """For the panel's status line."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._unapplied: SearchOutcome | None = None
        self._described: Snapshot | None = None
        """The plan that the figures on show are about."""
        self.trade = label("", "note")
        self.verdict = label("", "muted")
        self.advice = label("", "caution")
        self.use_unapplied = button("", self._use_unapplied)
        self.lengthen = button("", self._lengthen)
        self.lengthen.setToolTip("Their tows make room for an aircraft that is now elsewhere")
        self.table = TextTable("The plan before and after", ("", "Before", "After"))
        offers = (self.use_unapplied, self.lengthen)
        self.setLayout(column(self.trade, self.verdict, self.advice, *offers, self.table, spacing=6))
        document.changed.connect(self._refresh)

    def clear(self) -> None:
        self._unapplied = None
        self._hide_figures()
        self._refresh()

    def take(self, outcome: SearchOutcome) -> None:
        if self._document.is_stale(outcome.snapshot):
            score = describe_score(outcome.proposal.result.score)
            self._keep_on_offer(outcome, f"You made changes meanwhile, so the result was not applied. It had {score}.")
        else:
            self._apply_or_review(outcome, outcome.proposal)

    def _needs_review(self, outcome: SearchOutcome) -> bool:
        return outcome.is_limited or changes_published_gates(self._document.plan, outcome.proposal.result.plan)

    def _apply_or_review(self, outcome: SearchOutcome, proposal: ProposedMoves) -> None:
        """`proposal` is the outcome's result, set against the plan as it is now."""
        document = self._document
        result = proposal.result
        before = document.analysis.score
        replaces_edits = document.is_stale(outcome.snapshot)
        adopted = partial(self._describe, outcome, proposal, before, replaces_edits)
        if not (proposal.moves and self._needs_review(outcome)):
            document.edit("Optimise", plan=result.plan)
            adopted()
            return
        self.said.emit(f"Proposed {counted(len(proposal.moves), 'move')}. None is made until you accept them.")
        advice = (_REPLACES_EDITS if replaces_edits else "", *proposal.advice, _upheaval_advice(before, result.score))
        review = review_moves(self, document, "Optimise", replace(proposal, advice=tuple(filter(None, advice))))
        review.accepted.connect(adopted)
        review.rejected.connect(partial(self._keep_on_offer, outcome, "The proposed moves were not made."))

    def _keep_on_offer(self, outcome: SearchOutcome, why: str) -> None:
        """A long search is not lost to an edit or a slip of the hand."""
        self._unapplied = outcome
        self.said.emit(why)
        self._refresh()

    def _use_unapplied(self) -> None:
        if outcome := self._unapplied:
            self.clear()
            proposal = outcome.proposal
            if self._document.is_stale(outcome.snapshot):
                proposal = ProposedMoves.of(self._document.scenario, proposal.result)
            self._apply_or_review(outcome, proposal)

    def _lengthen(self) -> None:
        lengthened = with_free_time_used(self._document.scenario)
        stays = counted(lengthened.stays, "stay")
        self._document.attempt(f"Lengthen {stays}", lambda _: lengthened.scenario)
        self.said.emit(f"Lengthened {stays}. No aircraft changed its stand, but the gaps are shorter.")

    def _refresh(self) -> None:
        document = self._document
        unapplied = self._unapplied
        if unapplied and not document.changes_since(unapplied.snapshot) & _RULES_OUT_RESULT:
            is_reviewed = self._needs_review(unapplied)
            self.use_unapplied.setText("Review the result" if is_reviewed else "Use the result anyway")
            self.use_unapplied.show()
        else:
            self.use_unapplied.hide()
        if self._described and document.is_stale(self._described):
            self._hide_figures()
            self.said.emit("The plan has changed since this search.")

    def _hide_figures(self) -> None:
        self._described = None
        for part in (self.trade, self.verdict, self.advice, self.lengthen, self.table):
            part.hide()

    def _describe(self, outcome: SearchOutcome, proposal: ProposedMoves, before: Score, replaced_edits: bool) -> None:
        result = proposal.result
        after = result.score
        if replaced_edits:
            self.said.emit("The result has replaced your changes; Undo brings them back.")
        else:
            did = f"Moved {counted(len(proposal.moves), 'turn')}" if proposal.moves else "Found nothing worth a move"
            self.said.emit(f"{did} in {result.seconds:.1f} s. {proposal.kinds_of_move}".strip())
        self._described = outcome.snapshot.with_plan(result.plan)
        self.lengthen.setText(f"Lengthen {counted(outcome.may_lengthen, 'stay')} that had to make room")
        self.lengthen.setVisible(outcome.may_lengthen > 0)
        set_text_or_hide(self.trade, describe_trade(before, after))
        set_text_or_hide(self.verdict, result.verdict)
        set_role(self.verdict, "caution" if result.out_of_time else "muted")
        set_text_or_hide(self.advice, "\n\n".join(proposal.advice))
        shown = [
            figure
            for figure in with_taxi(FIGURES, after)
            if figure.change(before, after) or (figure in FIGURES[:3] and figure.read(after) is not None)
        ]
        self.table.set_rows([(figure.name, figure.text(before), figure.text(after)) for figure in shown])
        self.table.fit_height()
        self.table.show()
