"""What is printed of a plan, and how the paper can be told from an older one."""

import hashlib
from collections.abc import Collection
from dataclasses import replace
from datetime import UTC, datetime

import numpy as np

from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.tug_jobs import jobs_within, tug_jobs
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED
from gateplanner.model.project import Project
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.model.scoring.short_stays import too_short
from gateplanner.model.words import counted

_MARGIN_MIN = 20


def busy_hours(analysis: Analysis, chosen: Bools | None = None) -> tuple[int, int]:
    """The whole hours in which anything moves, or any of the `chosen` stays."""
    stays = analysis.stays
    chosen = np.ones(len(stays), bool) if chosen is None else chosen
    moves = np.concatenate([stays.start[stays.moves_in & chosen], stays.end[stays.moves_out & chosen]])
    if not len(moves):
        return _whole_hours(analysis.case, 0, 1)
    return _whole_hours(analysis.case, int(moves.min()) - _MARGIN_MIN, int(moves.max()) + _MARGIN_MIN + 1)


def _whole_hours(case: Case, start: int, end: int) -> tuple[int, int]:
    start -= case.clock.local(start).minute
    return start, end + (start - end) % 60


def revision_of(analysis: Analysis) -> str:
    """A short code that changes with any flight, time, aircraft, gate or closure, and with nothing else."""
    case = analysis.case
    stays = analysis.stays
    lines = [f"{closure.gate} {closure.start} {closure.end}" for closure in case.all_closures]
    for stay, gate in enumerate(analysis.gates):
        turn = stays.turn_of(stay)
        facts = (stays.label(stay), turn.aircraft, turn.registration, case.terminal.name_of(gate))
        lines.append(f"{facts} {stays.start[stay]} {stays.end[stay]}")
    return hashlib.sha256(ascii(sorted(lines)).encode()).hexdigest()[:6].upper()


class Printout:
    def __init__(self, project: Project, excerpt: Excerpt = WHOLE) -> None:
        excerpt.check(project.case, project.plan)
        self.project = project
        self.excerpt = excerpt
        self.analysis = analyse(project.case, project.plan)
        self.gates = excerpt.gates(project.case)
        self.stays = excerpt.stays(project.case, project.plan)
        self._is_carried = project.case.traffic.carried_over[self.analysis.stays.turn]
        if excerpt.start is None:  # the day before has its own paper
            self.stays = self.stays & ~(self._is_carried & (self.analysis.stays.end <= project.case.first_midnight))
        self.stays_put = self.analysis.stays.stays_put(self.analysis.gates)
        self.published = self.analysis.stays.published_in(project.plan)
        self.short = self.stays & too_short(self.analysis.stays)
        """[stay]: it is printed, and too short."""
        tows = tug_jobs(project.case, project.plan)
        self.tows = jobs_within(excerpt, tows, project.case, project.plan)
        self.tow_onto = {tow.to_stay: tow for tow in tows}
        self.tow_off = {tow.from_stay: tow for tow in tows}
        self._closures = excerpt.closures(project.case)
        self.span = self._span()
        self.stamp = self._stamp()

    @property
    def is_whole(self) -> bool:
        return self.excerpt == WHOLE

    @property
    def title(self) -> str:
        project = self.project
        scenario = project.scenario.name if len(project.scenarios) > 1 else ""
        places = f"only {', '.join(self.excerpt.places)}" if self.excerpt.places else ""
        return " · ".join(filter(None, (project.name, scenario, places)))

    @property
    def arrivals(self) -> Bools:
        """[stay]: it is printed, and its flight arrives within the printed hours."""
        stays = self.analysis.stays
        return self.stays & stays.arrives & self.within(stays.start)

    @property
    def departures(self) -> Bools:
        stays = self.analysis.stays
        return self.stays & stays.departs & self.within(stays.end)

    def within(self, times: Ints) -> Bools:
        return (self.span[0] <= times) & (times <= self.span[1])

    def closures_at(self, gates: Collection[int]) -> list[Closure]:
        index = self.project.case.terminal.index
        return [closure for closure in self._closures if index[closure.gate] in gates]

    def span_of(self, chosen: Bools, gates: Collection[int]) -> tuple[int, int]:
        """The part of the printed hours in which these stays move or these gates are closed.

        Hours that were asked for are kept.
        """
        first, last = self.span
        start, end = busy_hours(self.analysis, chosen)
        if start >= last or end <= first:  # its aircraft only stand there
            return self.span
        for closure in self.closures_at(gates):
            if closure.start < last and closure.end > first:
                start, end = _whole_hours(self.project.case, min(start, closure.start), max(end, closure.end))
        start = max(start, first) if self.excerpt.start is None else first
        end = min(end, last) if self.excerpt.end is None else last
        return start, end

    def _span(self) -> tuple[int, int]:
        """The hours that were asked for, and no others, in which a gate would look free and might not be."""
        stays = self.analysis.stays
        chosen = self.stays if self.stays.any() else ~self.stays  # a closed pier gets the hours of the others
        start, end = busy_hours(self.analysis, chosen)
        if self.excerpt.start is None and self._is_carried.any():
            own_start, _ = busy_hours(self.analysis, ~self._is_carried)
            start = max(start, min(own_start, self.project.case.first_midnight))
        if self.excerpt.start is not None:
            start = max(self.excerpt.start, int(stays.start[chosen].min(initial=start)))
        if self.excerpt.end is not None:
            end = min(self.excerpt.end, int(stays.end[chosen].max(initial=end)))
        if start < end:
            return start, end
        if self.excerpt.start is None:  # nothing moves in those hours: the aircraft only stand there
            return end - 60, end
        return start, start + 60

    def _stamp(self) -> str:
        """In airport time; or in UTC, and saying so, if the airport's zone is not known."""
        clock = self.project.case.clock
        printed = clock.local(clock.minutes(datetime.now(UTC)))
        text = f"Printed {printed:%d %b %Y %H:%M} {clock.zone or 'UTC'} · Revision {revision_of(self.analysis)}"
        stays = self.analysis.stays
        was_here = (self.published != UNGATED) & self.gates[self.published]
        in_hours = replace(self.excerpt, places=()).stays(self.project.case, self.project.plan)
        changes = int(self.project.plan.changed[np.unique(stays.turn[self.stays | (was_here & in_hours)])].sum())
        return f"{text} · {counted(changes, 'gate change')} since publishing" if changes else text


def period_of(printout: Printout, span: tuple[int, int]) -> str:
    start, end = map(printout.project.case.clock.local, span)
    until = f"{end:%H:%M}" if end.date() == start.date() else f"{end:%a %d %b %H:%M}"
    return f"{start:%a %d %b %Y %H:%M} – {until}"
