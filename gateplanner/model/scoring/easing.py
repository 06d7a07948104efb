"""What would give ungated turns a stand while all others stay put: easing one rule, a tow, or remote stands."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import islice

import numpy as np

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.pairs import SupposedPairs, pairs_for_stay
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.scoring.shut_stands import shut_remote_stands
from gateplanner.model.scoring.tow_advice import tow_advice
from gateplanner.model.stays import may_split
from gateplanner.model.words import counted, joined, name_ranges, some_of

_MOST_STAYS = 300
"""With more ungated stays than this, the plan has not been made yet, and only the first are looked at."""
_MOST_RULES = 3
_MOST_TOWS = 2


@dataclass(frozen=True)
class Easing:
    rule: str
    turns: int
    gates: tuple[int, ...]
    """Where they would stand."""


def _gates_if_eased(analysis: Analysis, stay: int, supposed: SupposedPairs) -> dict[str, list[int]]:
    """By the name of a rule: the gates that this rule alone keeps the stay from, the smallest first.

    The rule with the most gates comes first.
    """
    verdicts, pair_gate = supposed
    obstacles: list[set[str]] = [set() for _ in analysis.case.terminal.gates]
    hopeless = set(pair_gate[verdicts.pairs.overlap].tolist())
    barred = [(rule, np.flatnonzero(gates)) for rule, _, gates in analysis.rulebook.concerning(stay)]
    for rule, gates in (*barred, *((rule, pair_gate[rows]) for rule, rows in verdicts.by_rule if rule.cost is None)):
        for gate in gates.tolist():
            obstacles[gate].add(rule.name)
        if not rule.negotiable:
            hopeless.update(gates.tolist())
    found = defaultdict(list)
    stands = analysis.case.terminal.gates
    for gate in sorted(range(len(stands)), key=lambda gate: _smallest_first(stands[gate])):
        names = obstacles[gate]
        if len(names) == 1 and gate not in hopeless:
            found[names.pop()].append(gate)
    return dict(sorted(found.items(), key=lambda entry: -len(entry[1])))


def _smallest_first(gate: Gate) -> tuple[bool, str, float]:
    """Large stands are scarce, so they are suggested last, but before any that needs a bus."""
    return gate.remote, gate.size or SIZES[-1], gate.max_wingspan_m or np.inf


def easings(analysis: Analysis) -> list[Easing]:
    """For each rule, how many ungated turns could take a stand together without it; the most helpful first."""
    stays = analysis.stays
    ungated = analysis.gates == UNGATED
    placed: dict[str, dict[int, int]] = defaultdict(dict)
    for stay in np.flatnonzero(ungated)[:_MOST_STAYS].tolist():
        for rule, gates in _gates_if_eased(analysis, stay, _supposed(analysis, stay)).items():
            gate = next((gate for gate in gates if _fits_beside(analysis, stay, gate, placed[rule])), None)
            if gate is not None:
                placed[rule][stay] = gate
    found = []
    for rule, places in placed.items():
        still_ungated = ungated & ~np.isin(np.arange(len(stays)), list(places))
        if turns := len(np.setdiff1d(stays.turn[ungated], stays.turn[still_ungated])):
            found.append(Easing(rule, turns, tuple(places.values())))
    return sorted(found, key=lambda easing: -easing.turns)


def advice_for_stay(analysis: Analysis, stay: int) -> list[str]:
    """What a planner can do for one ungated stay, as sentences without their full stops."""
    names = analysis.case.terminal.names
    supposed = _supposed(analysis, stay)
    eased = _gates_if_eased(analysis, stay, supposed)
    options = [(names[gates[0]], rule) for rule, gates in eased.items()][:_MOST_RULES]
    sentences = tow_advice(analysis, stay, supposed)
    if options:
        places = joined((f"at {gate} but for the rule “{rule}”" for gate, rule in options), "or")
        sentences += [f"It would fit {places}", _remedy(analysis, {rule for _, rule in options}, "it")]
    told = analysis.stays.published_in(analysis.plan)[stay]
    is_free = told != UNGATED and told not in supposed.gate[supposed.verdicts.broken]
    if is_free and analysis.rulebook.forbidden[stay, told] and names[told] not in dict(options):
        reasons = "; ".join(analysis.rulebook.reasons(stay, told, hard=True))
        sentences.append(f"Its published gate, {names[told]}, is free but barred: {reasons}")
    return sentences + _remote_stands_advice(analysis, [stay])


def _supposed(analysis: Analysis, stay: int) -> SupposedPairs:
    return pairs_for_stay(analysis.rulebook, analysis.gates, stay)


def easing_advice(analysis: Analysis, *, after_count: bool = False) -> str:
    """The same for all ungated turns; empty if there is none, or if nothing simple would help.

    With `after_count` it follows a sentence that says how many are ungated, and refers back to that.
    """
    ungated = analysis.score.ungated
    options: list[str] = []
    found = easings(analysis)[:_MOST_RULES]
    for easing in found:
        gates = some_of(name_ranges({analysis.case.terminal.names[gate] for gate in easing.gates}), 3)
        place = f"at {gates} but for the rule “{easing.rule}”"
        if options:
            options.append(place if ungated == 1 else f"{easing.turns:,} {place}")
        else:
            turns = _share_of(easing.turns, ungated) if after_count else counted(easing.turns, "ungated turn")
            options.append(f"{turns} would fit {place}")
    stays = np.flatnonzero(analysis.gates == UNGATED).tolist()
    sentences = []
    if options:
        them = "it" if ungated == 1 or sum(easing.turns for easing in found) == 1 else "them"
        sentences += ["; or ".join(options), _remedy(analysis, {easing.rule for easing in found}, them)]
    sentences += _remote_stands_advice(analysis, stays)
    tows = (
        sentence for stay in stays[:_MOST_STAYS] for sentence in tow_advice(analysis, stay, _supposed(analysis, stay))
    )
    sentences += islice(tows, _MOST_TOWS)
    return " ".join(f"{sentence}." for sentence in sentences)


def _share_of(turns: int, ungated: int) -> str:
    if turns < ungated:
        return f"Of these, {turns:,}"
    return "It" if ungated == 1 else "They"


def _remedy(analysis: Analysis, rules: set[str], them: str) -> str:
    are_stated = rules <= {rule.name for rule in analysis.case.airport.named_rules}
    change = "Edit the rule under Airport > Rules" if are_stated else "Change the rule"
    return f"{change} to allow that, or move {them} there anyway and pin {them} along with any turn in the way"


def _remote_stands_advice(analysis: Analysis, stays: list[int]) -> list[str]:
    case = analysis.case
    if stays and (shut := shut_remote_stands(analysis.rulebook)):
        return [f"Remote stands would make room, but the rules keep most aircraft off {some_of(name_ranges(shut), 3)}"]
    has_remote_stands = (case.terminal.remote & case.terminal.in_use).any()
    if case.settings.tows.automatic and not has_remote_stands and may_split(case)[analysis.stays.turn[stays]].any():
        return ["Long stays could be towed to remote stands, but none is listed: add yours under Airport > Gates"]
    return []


def _fits_beside(analysis: Analysis, stay: int, gate: int, placed: dict[int, int]) -> bool:
    others = np.array(list(placed), np.int64)
    there = np.array(list(placed.values()), np.int64)
    return not analysis.rulebook.judge_stay(stay, np.full(len(others), gate), others, there).broken.any()
