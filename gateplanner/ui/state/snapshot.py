"""The one way to tell that a worker's result is stale.

Work starts from a `Snapshot`, which names the kinds of change that its result cannot survive. The result is kept with
that snapshot, and is stale whenever the document differs from it in one of those ways.
"""

from dataclasses import dataclass, replace
from enum import Flag, auto

import numpy as np

from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario


class Change(Flag):
    """The ways in which the document can differ from a snapshot."""

    NONE = 0
    REVISION = auto()
    """Any edit, undo or redo, even one that brings back the snapshot's state."""
    INPUTS = auto()
    """The airport or the schedule, apart from alpha."""
    ALPHA = auto()
    GATES = auto()
    """Any turn's gates, or whether it is split."""
    PINS = auto()
    """Which turns are pinned, or the gates of those that are."""
    PUBLISHED = auto()
    """The published plan."""
    FROZEN = auto()
    """The now line, or the gates of the turns before it."""

    CASE = INPUTS | ALPHA
    PLAN = GATES | PINS | PUBLISHED
    SCORED = CASE | PLAN
    """All that a score or a simulation depends on."""


@dataclass(frozen=True, eq=False)
class Snapshot:
    scenario: Scenario
    revision: int
    depends_on: Change
    """The changes that make a result stale."""

    def with_plan(self, plan: Plan) -> Snapshot:
        """For a result that describes a proposed plan, and so is current once that plan is adopted."""
        return replace(self, scenario=replace(self.scenario, plan=plan))

    def changes(self, scenario: Scenario, revision: int) -> Change:
        """How a later state of the document differs from this one."""
        changes = _case_changes(self.scenario.case, scenario.case) | _plan_changes(self.scenario, scenario)
        if revision != self.revision:
            changes |= Change.REVISION
        return changes


def _case_changes(old: Case, new: Case) -> Change:
    if old is new:
        return Change.NONE
    changes = Change.NONE
    if old.settings.alpha != new.settings.alpha:
        changes = Change.ALPHA
        old = old.with_settings(alpha=new.settings.alpha)
    if old != new:
        changes |= Change.INPUTS
    return changes


def _plan_changes(old: Scenario, new: Scenario) -> Change:
    if len(old.plan) != len(new.plan):
        return Change.PLAN | Change.FROZEN
    moved = new.plan.moved_from(old.plan)
    changes = Change.NONE
    if moved.any() or not np.array_equal(old.plan.split, new.plan.split):
        changes |= Change.GATES
    if new.plan.moves_pins_of(old.plan).any() or not np.array_equal(old.plan.held, new.plan.held):
        changes |= Change.PINS
    if not np.array_equal(old.plan.published, new.plan.published):
        changes |= Change.PUBLISHED
    if moved[~old.unfrozen].any() or old.now != new.now:
        changes |= Change.FROZEN
    return changes
