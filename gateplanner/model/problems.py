"""What is wrong with a plan, or worth a second look."""

from collections import Counter
from dataclasses import dataclass
from enum import Enum

import numpy as np

from gateplanner.model.aircraft import SIZES
from gateplanner.model.case import Case
from gateplanner.model.fit import Misfit, type_label
from gateplanner.model.options import free_gates
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.model.reasons import misfit_reasons, pair_reason
from gateplanner.model.score import Analysis, connection_walk_min
from gateplanner.model.words import counted


class Kind(Enum):
    PINS = "Pins clash"
    RULE = "Rule broken"
    UNGATED = "Ungated"
    CONNECTION = "Tight connection"
    NOTICE = "Check"


@dataclass(frozen=True)
class Problem:
    kind: Kind
    stays: tuple[int, ...]
    """The first is the one to look at; none for a problem of the whole case."""
    text: str


def broken_rules(analysis: Analysis, only: int | None = None, most: int | None = None) -> list[Problem]:
    """One for each violation that the score counts; or those of one stay; or the first `most` of each sort."""
    case = analysis.case
    stays = analysis.stays
    pairs = analysis.pairs
    gates = analysis.gates
    misfits = np.flatnonzero(analysis.misfit)
    rows = np.flatnonzero(pairs.broken)
    if only is not None:
        misfits = misfits[misfits == only]
        rows = rows[(pairs.first[rows] == only) | (pairs.second[rows] == only)]
    found: list[tuple[tuple[int, ...], str]] = [
        ((stay,), "; ".join(misfit_reasons(case, stays, stay, gates[stay]))) for stay in misfits[:most].tolist()
    ]
    for row in rows[:most].tolist():
        both = (int(pairs.second[row]), int(pairs.first[row]))
        both = both[::-1] if both[1] == only else both
        found.append((both, pair_reason(case, stays, pairs, row, both[0])))
    pinned = analysis.plan.pinned[stays.turn]
    return [Problem(Kind.PINS if pinned[list(who)].all() else Kind.RULE, who, text) for who, text in sorted(found)]


def ungated_turns(analysis: Analysis, most: int | None = None) -> list[Problem]:
    return [
        Problem(Kind.UNGATED, (stay,), why_ungated(analysis, stay))
        for stay in np.flatnonzero(analysis.gates == UNGATED)[:most].tolist()
    ]


def why_ungated(analysis: Analysis, stay: int) -> str:
    stays = analysis.stays
    total = len(analysis.case.terminal.gates)
    suitable = stays.misfit[stay] == 0
    if not total:
        return "The terminal has no gates"
    if not suitable.any():
        names = {Misfit.SIZE: "too small", Misfit.CLOSED: "closed"}
        counts = {flag: np.count_nonzero(stays.misfit[stay] & int(flag)) for flag in Misfit}
        parts = (
            f"{count} {names.get(flag) or 'not for this ' + str(flag.name).lower().replace('_', ' ')}"
            for flag, count in counts.items()
            if count
        )
        return f"No gate can take it: {', '.join(parts)}"
    if free := np.count_nonzero(free_gates(analysis, stay)):
        return f"Not assigned yet; {free} of {total} gates could take it"
    return f"Every gate that suits it ({np.count_nonzero(suitable)} of {total}) is in use or blocked"


def tight_connections(analysis: Analysis, most: int | None = None) -> list[Problem]:
    """Connections whose walk, with the allowance for getting off and on, takes longer than they have; worst first."""
    case = analysis.case
    stays = analysis.stays
    traffic = analysis.case.traffic
    off = stays.index[traffic.link_from, ARRIVAL]
    on = stays.index[traffic.link_to, DEPARTURE]
    walk = connection_walk_min(case, stays, analysis.gates)
    available = traffic.end[traffic.link_to] - traffic.start[traffic.link_from]
    short = walk + case.settings.connection_allowance_min - available
    gated = (analysis.gates[off] != UNGATED) & (analysis.gates[on] != UNGATED)
    rows = np.flatnonzero((short > 0) & gated & (traffic.link_pax > 0) & (off != on))
    return [
        Problem(
            Kind.CONNECTION,
            (int(off[row]), int(on[row])),
            f"{traffic.link_pax[row]:.0f} passengers have {available[row]} min to reach "
            f"{case.turns[traffic.link_to[row]].label} at {case.terminal.names[analysis.gates[on[row]]]}; "
            f"they need {walk[row]:.1f} to walk and {case.settings.connection_allowance_min} to get off and on",
        )
        for row in rows[np.argsort(-short[rows], kind="stable")][:most]
    ]


def notices(case: Case) -> list[str]:
    """What the case leaves open, and what is assumed in its place."""
    gates = case.terminal.gates
    traffic = case.traffic
    found = []
    unknown = np.flatnonzero(~traffic.size_known)
    limited = any(gate.size or any(block.above for block in gate.blocks) for gate in gates)
    codes = Counter(case.turns[turn].aircraft for turn in unknown)
    if not limited:
        del codes[""]
    for code, count in codes.items():
        what = (
            f"Aircraft type '{code}' is unknown ({counted(count, 'turn')})"
            if code
            else f"The aircraft type is missing for {counted(count, 'turn')}"
        )
        taken = f"; size {SIZES[traffic.size[unknown[0]]]} is assumed, which may not be true" if limited else ""
        remedy = "Add it to the aircraft types." if code else "Give their types, or set the size of unknown aircraft."
        found.append(f"{what}{taken}. {remedy}")
    for side, moves in (("arrival", traffic.arrives), ("departure", traffic.departs)):
        blank = sum(not getattr(turn, f"{side}_type") for turn, real in zip(case.turns, moves, strict=True) if real)
        if blank and any(getattr(gate, f"{side}_types") for gate in gates):
            found.append(f"The {side} type is missing for {counted(blank, 'turn')}, so any gate takes them.")
        labels = {type_label(getattr(turn, f"{side}_type")) for turn in case.turns} - {""}
        lists = ((gate.name, {*map(type_label, getattr(gate, f"{side}_types"))}) for gate in gates)
        for name, listed in lists if labels else ():
            if listed and not listed & (labels | {"D", "I"}):
                found.append(f"Gate {name} takes only {side}s of type {', '.join(sorted(listed))}, and no turn is one.")
    places = {name.upper() for name in (*case.terminal.names, *case.terminal.piers)}
    for place in dict.fromkeys(place for wish in case.preferences for place in wish.places):
        if place.upper() not in places:
            found.append(f"A preference names '{place}', which is neither a gate nor a pier. Correct the name.")
    return found


def all_problems(analysis: Analysis, most: int | None = None) -> list[Problem]:
    """The gravest kinds first, with at most about `most` of each."""
    return [
        *broken_rules(analysis, most=most),
        *ungated_turns(analysis, most),
        *(Problem(Kind.NOTICE, (), text) for text in notices(analysis.case)[:most]),
        *tight_connections(analysis, most),
    ]
