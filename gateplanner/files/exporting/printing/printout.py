"""What is printed of a plan, and how the paper can be told from an older one."""

import hashlib
from datetime import UTC, datetime

import numpy as np

from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.tug_jobs import jobs_within, tug_jobs
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.case import Case
from gateplanner.model.project import Project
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
        self.short = self.stays & too_short(project.case)[self.analysis.stays.turn]
        """[stay]: it is printed, and too short."""
        tows = tug_jobs(project.case, project.plan)
        self.tows = jobs_within(excerpt, tows, project.case, project.plan)
        self.tow_onto = {tow.to_stay: tow for tow in tows}
        self.tow_off = {tow.from_stay: tow for tow in tows}
        self.span = self._span()
        self.stamp = self._stamp()

    @property
    def is_whole(self) -> bool:
        return self.excerpt == WHOLE

    @property
    def title(self) -> str:
        project = self.project
        scenario = project.scenario.name if len(project.scenarios) > 1 else ""
        return " · ".join(filter(None, (project.name, scenario, ", ".join(self.excerpt.places))))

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

    def _span(self) -> tuple[int, int]:
        """The hours that were asked for, and no others, in which a gate would look free and might not be."""
        stays = self.analysis.stays
        start, end = busy_hours(self.analysis, self.stays)
        if self.excerpt.start is not None:
            start = max(self.excerpt.start, min(start, int(stays.start[self.stays].min())))
        if self.excerpt.end is not None:
            end = min(self.excerpt.end, max(end, int(stays.end[self.stays].max())))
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
        changes = int(self.project.plan.changed[np.unique(self.analysis.stays.turn[self.stays])].sum())
        return f"{text} · {counted(changes, 'gate change')} since publishing" if changes else text
