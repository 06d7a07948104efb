"""Which piers and hours of a plan are exported."""

from dataclasses import dataclass

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.stays import stays_of
from gateplanner.model.words import some_of


@dataclass(frozen=True)
class Excerpt:
    places: tuple[str, ...] = ()
    """Piers or gates; none means all. Turns without a gate are exported either way."""
    start: int | None = None
    end: int | None = None
    """Both are within the hours, so that no shift misses a flight on the hour."""

    def gates(self, case: Case) -> Bools:
        """[gate + 1]."""
        terminal = case.terminal
        for place in self.places:
            if not terminal.gates_at([place]).any():
                raise InputError(f"There is no pier or gate '{place}'. The piers are {some_of(terminal.piers, 12)}.")
        chosen = terminal.gates_at(self.places) if self.places else np.ones(len(terminal.gates), bool)
        return np.append(chosen, True)

    def has_time(self, time: int) -> bool:
        return (self.start is None or self.start <= time) and (self.end is None or time <= self.end)

    def stays(self, case: Case, plan: Plan) -> Bools:
        """[stay]: it is at these places at some time in these hours."""
        stays = stays_of(case, plan)
        chosen = self.gates(case)[stays.gates_in(plan)]
        if self.start is not None:
            chosen &= stays.end >= self.start
        if self.end is not None:
            chosen &= stays.start <= self.end
        return chosen

    def turns(self, case: Case, plan: Plan) -> Bools:
        """[turn]: one of its stays is chosen."""
        return np.asarray(self.stays(case, plan)[stays_of(case, plan).index].any(axis=1))

    def closures(self, case: Case) -> list[Closure]:
        """Those of these places at some time in these hours."""
        is_chosen = self.gates(case)
        return [
            closure
            for closure in dict.fromkeys(case.all_closures)
            if is_chosen[case.terminal.index[closure.gate]]
            and (self.start is None or closure.end > self.start)
            and (self.end is None or closure.start <= self.end)
        ]

    def check(self, case: Case, plan: Plan) -> None:
        """An excerpt of nothing is refused."""
        if self.start is not None and self.end is not None and self.end <= self.start:
            raise InputError("The hours do not end after they begin. Give a later end, with its date.")
        if self != WHOLE and not (self.stays(case, plan).any() or self.closures(case) or self._was_used(case, plan)):
            raise InputError("No aircraft stands there in those hours. Choose other piers or hours.")

    def _was_used(self, case: Case, plan: Plan) -> bool:
        """Whether a flight was published there, and so is on its list of changes."""
        published = plan.with_gates(plan.published)
        return bool((self.turns(case, published) & plan.changed).any())

    def text(self, clock: Clock) -> str:
        """`only A, B from 2026-05-15 06:00`; empty for the whole plan."""
        limits = [", ".join(self.places)] if self.places else []
        if self.start is not None:
            limits.append(f"from {clock.text(self.start)}")
        if self.end is not None:
            limits.append(f"until {clock.text(self.end)}")
        return " ".join(["only", *limits]) if limits else ""


WHOLE = Excerpt()
