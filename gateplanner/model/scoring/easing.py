"""Which rule's easing would give ungated turns a stand, with every other turn staying where it is."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.pairs import pairs_for_stay
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.words import counted, joined

_MOST_STAYS = 300
"""With more ungated stays than this, the plan has not been made yet, and only the first are looked at."""


@dataclass(frozen=True)
class Easing:
    rule: str
    turns: int


def gates_if_eased(analysis: Analysis, stay: int) -> dict[str, list[int]]:
    """By the name of a rule: the gates that this rule alone keeps the stay from. The rule with the most comes first."""
    verdicts, pair_gate = pairs_for_stay(analysis.rulebook, analysis.gates, stay)
    obstacles: list[set[str]] = [set() for _ in analysis.case.terminal.gates]
    hopeless = set(pair_gate[verdicts.pairs.overlap].tolist())
    barred = [(rule, np.flatnonzero(gates)) for rule, _, gates in analysis.rulebook.concerning(stay)]
    for rule, gates in (*barred, *((rule, pair_gate[rows]) for rule, rows in verdicts.by_rule if rule.cost is None)):
        for gate in gates.tolist():
            obstacles[gate].add(rule.name)
        if not rule.negotiable:
            hopeless.update(gates.tolist())
    found = defaultdict(list)
    for gate, names in enumerate(obstacles):
        if len(names) == 1 and gate not in hopeless:
            found[names.pop()].append(gate)
    return dict(sorted(found.items(), key=lambda entry: -len(entry[1])))


def easings(analysis: Analysis) -> list[Easing]:
    """For each rule, how many ungated turns could take a stand together without it; the most helpful first."""
    stays = analysis.stays
    ungated = analysis.gates == UNGATED
    placed: dict[str, dict[int, int]] = defaultdict(dict)
    for stay in np.flatnonzero(ungated)[:_MOST_STAYS].tolist():
        for rule, gates in gates_if_eased(analysis, stay).items():
            gate = next((gate for gate in gates if _fits_beside(analysis, stay, gate, placed[rule])), None)
            if gate is not None:
                placed[rule][stay] = gate
    found = []
    for rule, places in placed.items():
        still_ungated = ungated & ~np.isin(np.arange(len(stays)), list(places))
        if turns := len(np.setdiff1d(stays.turn[ungated], stays.turn[still_ungated])):
            found.append(Easing(rule, turns))
    return sorted(found, key=lambda easing: -easing.turns)


def easing_advice(analysis: Analysis, most: int = 3) -> str:
    """One sentence; empty if no turn is ungated or no single rule is to blame."""
    options = [
        f"“{easing.rule}” would gate {counted(easing.turns, 'more turn')}" for easing in easings(analysis)[:most]
    ]
    return f"Easing {joined(options)}." if options else ""


def _fits_beside(analysis: Analysis, stay: int, gate: int, placed: dict[int, int]) -> bool:
    others = np.array(list(placed), np.int64)
    there = np.array(list(placed.values()), np.int64)
    return not analysis.rulebook.judge_stay(stay, np.full(len(others), gate), others, there).broken.any()
