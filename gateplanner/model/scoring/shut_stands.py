"""Remote stands that stay empty because the rules list the stands to use, and were written before these were added."""

from functools import lru_cache

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.arrays import Bools
from gateplanner.model.rules.rulebook import Rulebook
from gateplanner.model.rules.stated import StatedRule

_NEARLY_ALL = 0.75
"""The share of stays that must be kept out. Small airlines have only preferences, so it is seldom all of them."""


@lru_cache(1)
def shut_remote_stands(rulebook: Rulebook) -> tuple[str, ...]:
    """Without a schedule to count, one hard rule that leaves a stand out is enough."""
    airport = rulebook.stays.case.airport
    terminal = airport.terminal
    overlooked = terminal.remote & terminal.in_use
    if overlooked.any():
        overlooked &= ~_named_remote_stands(airport)
    if not overlooked.any():
        return ()
    kept_out = np.zeros((len(rulebook.stays), len(terminal.gates)), bool)
    left_out = np.zeros(len(terminal.gates), bool)
    for rule, stays, gates in rulebook.stay_rules:
        if isinstance(rule, StatedRule) and rule.statement.mode == "must":
            kept_out[stays] |= gates
            left_out |= gates
    shut = overlooked & left_out & (kept_out.sum(0) >= _NEARLY_ALL * len(kept_out))
    return tuple(terminal.names[gate] for gate in np.flatnonzero(shut))


def _named_remote_stands(airport: Airport) -> Bools:
    """[gate]: a rule names it, or its pier of remote stands, so somebody has decided who stands there."""
    terminal = airport.terminal
    places = {place for rule in airport.rules_in_force for place in rule.places}
    return terminal.gates_at(place for place in places if terminal.remote[terminal.gates_at([place])].all())
