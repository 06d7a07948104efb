"""Random airports with the rules that `random_airport` lacks. `tests.naive` does not know them, so the score judges."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.airport.stand_rule import MODES, SCOPES, Exclusion, StandRule
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.optimise import optimise
from tests.airports import random_airport, random_plan

CONDITIONS = (
    Condition("airline", ("XA",)),
    Condition("sector", ("I",)),
    Condition("size", ("C",), negated=True),
    Condition("wingspan", low="36"),
    Condition("time", low="08:00", high="11:00"),
    Condition("stay", low="80"),
)


def stated_airport(seed, turns, gates, tows):
    """`random_airport` with stated rules, exclusions, limits in metres and terminals."""
    case = random_airport(seed, turns=turns, gates=gates)
    rng = np.random.default_rng([seed, 1])

    def pick(*options):
        return options[rng.integers(len(options))]

    def two_gates():
        return tuple(rng.choice(case.terminal.names, 2, replace=False).tolist())

    stands = tuple(
        replace(
            gate,
            max_wingspan_m=pick(None, None, 36.0, 52.0),
            max_length_m=pick(None, None, None, 45.0),
            terminals=pick((), ("1",), ("2",), ("1", "2")),
        )
        for gate in case.terminal.gates
    )
    flights = tuple(
        replace(
            turn,
            arrival_terminal=pick("", "", "", "1", "2") if turn.arrival else "",
            departure_terminal=pick("", "", "", "1", "2") if turn.departure else "",
        )
        for turn in case.turns
    )
    rules = tuple(
        StandRule(
            mode, mode, pick(("A",), ("B",), two_gates()), (pick(*CONDITIONS),), pick(*SCOPES), pick(60.0, 2_000.0)
        )
        for mode in MODES
    )
    exclusions = (
        Exclusion("Hard", *two_gates(), pick("", "C")),
        Exclusion("Soft", *two_gates(), pick("", "C"), is_hard=False, cost=pick(60.0, 2_000.0)),
    )
    case = replace(case, turns=flights, terminal=replace(case.terminal, gates=stands))
    return case.with_airport(rules=rules, exclusions=exclusions).with_settings(tows=TowRule(automatic=tows))


@pytest.mark.parametrize("tows", [False, True])
@pytest.mark.parametrize(("seed", "turns", "gates"), [(0, 6, 4), (1, 14, 6), (2, 24, 8), (3, 60, 12), (4, 80, 16)])
def test_no_hard_rule_is_broken_and_no_plan_gets_worse(seed, turns, gates, tows):
    case = stated_airport(seed, turns, gates, tows)
    start = random_plan(case, seed)
    only_pins = replace(start, gates=np.where(start.pinned[:, None], start.gates, -1))
    result = optimise(case, start, iterations=200, seed=seed)
    assert result.score.violations == evaluate(case, only_pins).violations < evaluate(case, start).violations
    assert result.ungated_bound <= result.score.ungated < evaluate(case, only_pins).ungated

    capped = optimise(case, result.plan, iterations=50, seed=seed, max_changes=3)
    assert capped.score.rank <= result.score.rank
    assert (capped.plan.moved_from(result.plan) & ~result.plan.ungated).sum() <= 3
