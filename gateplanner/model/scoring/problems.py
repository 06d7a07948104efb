"""What is wrong with a plan, or worth a second look."""

from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from gateplanner.model.plan import ARRIVAL, UNGATED
from gateplanner.model.rules.separation import Blocks, Buffer
from gateplanner.model.rules.size import SizeLimit
from gateplanner.model.scoring.alternatives import free_gates
from gateplanner.model.scoring.easing import advice_for_stay
from gateplanner.model.scoring.left_parked import MAY_BE_TAKEN, left_parked, why_it_may_be_taken
from gateplanner.model.scoring.notices import notices_by_topic
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.scoring.short_stays import SHORT_STAY, too_short, why_too_short
from gateplanner.model.scoring.two_places import TWO_PLACES, in_two_places, why_in_two_places
from gateplanner.model.stays import NO_STAY


class ProblemKind(Enum):
    PINS = "Pins clash"
    RULE = "Rule broken"
    UNGATED = "Ungated"
    PREFERENCE = "Preference not met"
    CONNECTION = "Tight connection"
    NOTICE = "Check"


@dataclass(frozen=True)
class Problem:
    kind: ProblemKind
    stays: tuple[int, ...]
    """The first is the one to look at; none for a problem of the whole case."""
    text: str
    rule: str = ""
    """The name of the rule that is broken; of the first, if there are several. Or of the check."""
    separation_min: int | None = None
    """Between two stays that need the same space; below zero if they overlap."""

    @property
    def is_overlap(self) -> bool:
        return self.separation_min is not None and self.separation_min < 0


@dataclass(frozen=True)
class ProblemGroup:
    kind: ProblemKind
    title: str
    problems: list[Problem]


def broken_rules(analysis: Analysis, only: int | None = None, most: int | None = None) -> list[Problem]:
    """One for each violation that the score counts; or those of one stay; or the first `most` of each sort."""
    pinned = analysis.stays.pinned_in(analysis.plan)
    return [
        replace(problem, kind=ProblemKind.PINS) if pinned[list(problem.stays)].all() else problem
        for problem in _breaches(analysis, only, most, hard=True)
    ]


def unmet_preferences(analysis: Analysis, only: int | None = None, most: int | None = None) -> list[Problem]:
    """The same for the soft rules that gated stays break."""
    return _breaches(analysis, only, most, hard=False)


def _breaches(analysis: Analysis, only: int | None, most: int | None, *, hard: bool) -> list[Problem]:
    """Of single stays and of pairs."""
    kind = ProblemKind.RULE if hard else ProblemKind.PREFERENCE
    rulebook = analysis.rulebook
    pairs = analysis.pairs
    gates = analysis.gates
    pays = (rulebook.soft_cost[np.arange(len(gates)), gates] > 0) & (gates != UNGATED)
    singles = np.flatnonzero(analysis.misplaced if hard else pays)
    rows = np.flatnonzero(analysis.verdicts.broken if hard else analysis.verdicts.soft_cost > 0)
    if only is not None:
        singles = singles[singles == only]
        rows = rows[(pairs.first[rows] == only) | (pairs.second[rows] == only)]
    found = []
    for stay in singles[:most].tolist():
        rule = rulebook.broken_by(stay, gates[stay], hard=hard)[0]
        found.append(Problem(kind, (stay,), "; ".join(rulebook.reasons(stay, gates[stay], hard=hard)), rule.name))
    closest_first = rows[np.lexsort((pairs.separation_min[rows], ~pairs.share_space[rows]))]
    for row in closest_first[:most].tolist():
        first = int(pairs.first[row])
        second = int(pairs.second[row])
        both = (first, second) if first == only else (second, first)
        pair_rule = analysis.verdicts.broken_by(row, hard=hard)[0]
        separation = int(pairs.separation_min[row]) if pairs.share_space[row] else None
        found.append(Problem(kind, both, pair_rule.explain(pairs, row, both[0]), pair_rule.name, separation))
    return sorted(found, key=lambda problem: (problem.stays, problem.text))


def ungated_turns(analysis: Analysis, most: int | None = None) -> list[Problem]:
    return [
        Problem(ProblemKind.UNGATED, (stay,), why_ungated(analysis, stay))
        for stay in np.flatnonzero(analysis.gates == UNGATED)[:most].tolist()
    ]


def why_ungated(analysis: Analysis, stay: int) -> str:
    """With what would gate it, if anything simple would."""
    total = len(analysis.case.terminal.gates)
    if not total:
        return "The terminal has no gates"
    if free := np.count_nonzero(free_gates(analysis, stay)):
        return f"Not assigned yet; {free} of {total} gates could take it"
    if suitable := np.count_nonzero(~analysis.rulebook.forbidden[stay]):
        reason = f"Every gate that suits it ({suitable} of {total}) is in use or blocked"
    else:
        reason = f"No gate can take it: {analysis.rulebook.refusals(stay)}"
    return ". ".join([reason, *advice_for_stay(analysis, stay)])


def tight_connections(analysis: Analysis, most: int | None = None) -> list[Problem]:
    """Connections whose walk, with the allowance for getting off and on, takes longer than they have; worst first."""
    case = analysis.case
    traffic = case.traffic
    off = analysis.objective.connection_from
    on = analysis.objective.connection_to
    walk = analysis.objective.connection_walk_min(analysis.gates)
    available = traffic.end[traffic.connection_to] - traffic.start[traffic.connection_from]
    short = walk + case.settings.connection_allowance_min - available
    gated = (analysis.gates[off] != UNGATED) & (analysis.gates[on] != UNGATED)
    rows = np.flatnonzero((short > 0) & gated & (traffic.connection_pax > 0) & (off != on))
    return [
        Problem(
            ProblemKind.CONNECTION,
            (int(off[row]), int(on[row])),
            f"{traffic.connection_pax[row]:.0f} passengers have {available[row]} min to reach "
            f"{case.turns[traffic.connection_to[row]].label} at {case.terminal.names[analysis.gates[on[row]]]}; "
            f"they need {walk[row]:.1f} to walk and {case.settings.connection_allowance_min} to get off and on",
        )
        for row in rows[np.argsort(-short[rows], kind="stable")][:most]
    ]


def case_notices(analysis: Analysis, most: int | None = None) -> list[Problem]:
    topics = notices_by_topic(analysis.case)
    return [Problem(ProblemKind.NOTICE, (), text, topic) for topic, texts in topics.items() for text in texts][:most]


def short_stays(analysis: Analysis, most: int | None = None) -> list[Problem]:
    """The shortest first."""
    stays = analysis.stays
    short = np.flatnonzero(too_short(stays))
    minutes = (stays.end - stays.start)[short]
    return [
        Problem(ProblemKind.NOTICE, (stay,), why_too_short(stays, stay), SHORT_STAY)
        for stay in short[np.argsort(minutes, kind="stable")][:most].tolist()
    ]


def aircraft_in_two_places(analysis: Analysis, most: int | None = None) -> list[Problem]:
    case = analysis.case
    return [
        Problem(
            ProblemKind.NOTICE,
            tuple(analysis.stays.index[[row, other], ARRIVAL].tolist()),
            why_in_two_places(case, row, other),
            TWO_PLACES,
        )
        for row, other in in_two_places(case)[:most]
    ]


def stands_given_away(analysis: Analysis, most: int | None = None) -> list[Problem]:
    """Stays that follow a parked aircraft of which nobody knows when it leaves."""
    return [
        Problem(ProblemKind.NOTICE, (successor, left), why_it_may_be_taken(analysis.stays, left), MAY_BE_TAKEN)
        for left, successor in left_parked(analysis.stays, analysis.gates).items()
        if successor != NO_STAY
    ][:most]


def all_problems(analysis: Analysis, most: int | None = None) -> list[Problem]:
    """The gravest kinds first, with at most about `most` of each."""
    return [
        *broken_rules(analysis, most=most),
        *ungated_turns(analysis, most),
        *case_notices(analysis, most),
        *short_stays(analysis, most),
        *aircraft_in_two_places(analysis, most),
        *stands_given_away(analysis, most),
        *unmet_preferences(analysis, most=most),
        *tight_connections(analysis, most),
    ]


def grouped(problems: list[Problem]) -> list[ProblemGroup]:
    """By kind and rule, the gravest first; within a group, the closest pairs first."""
    groups: dict[tuple[ProblemKind, str], list[Problem]] = {}
    for problem in sorted(problems, key=lambda problem: (_gravity(problem), problem.separation_min or 0)):
        groups.setdefault((problem.kind, _title(problem)), []).append(problem)
    found = [ProblemGroup(kind, title, members) for (kind, title), members in groups.items()]
    return sorted(found, key=lambda group: (_gravity(group.problems[0]), -len(group.problems)))


def _gravity(problem: Problem) -> int:
    """What cannot happen, then who has nowhere to go, then who may not be there, then what is merely tight."""
    if problem.kind in (ProblemKind.PINS, ProblemKind.RULE):
        if problem.is_overlap:
            return 0
        return 2 if problem.separation_min is None else 3
    return {ProblemKind.UNGATED: 1, ProblemKind.NOTICE: 4, ProblemKind.PREFERENCE: 5}.get(problem.kind, 6)


def _title(problem: Problem) -> str:
    if not problem.rule:
        return problem.kind.value
    title = problem.rule
    if problem.rule == Buffer.name:
        title = "Two aircraft on one stand" if problem.is_overlap else "Gap shorter than the buffer"
    elif problem.rule == Blocks.name:
        title = "On a blocked stand" if problem.is_overlap else "Gap to a blocking stand too short"
    elif problem.rule == SizeLimit.name:
        title = "Too large for the stand"
    return title if problem.kind is ProblemKind.RULE else f"{problem.kind.value}: {title}"
