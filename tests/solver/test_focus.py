"""What the search leaves out, and what it shuns, once it knows the scale of a case's costs."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.stays import NO_STAY
from gateplanner.solver.construction import construct
from gateplanner.solver.search.encoding import encode, narrowed
from gateplanner.solver.search.params import DEFAULT_PARAMS
from gateplanner.solver.search.tables import TOTAL, UNIT
from gateplanner.solver.search.worker import SearchWorker
from gateplanner.solver.task import Task
from tests.airports import airport, random_airport, random_plan, turn


def encoded(task, gates):
    return np.where(gates < 0, task.gate_count, gates).astype(np.int32)


@pytest.mark.parametrize("seed", range(6))
def test_leaving_out_every_conflict_still_breaks_no_rule_and_keeps_the_total(seed):
    case = random_airport(seed, turns=70, gates=8)
    task = Task.of(case, replace(random_plan(case, seed), pinned=np.zeros(len(case.turns), bool)))
    start = construct(task)
    tables, _ = encode(task, start)
    short = narrowed(task, tables, negligible=np.inf)
    assert (short.reach < tables.reach).any()

    worker = SearchWorker(task, tables, encoded(task, start), seed)
    worker.focus(short, task.avoidable_soft_cost > 0)
    worker.search(np.arange(len(start), dtype=np.int32), 2_000, UNIT / 4)

    gates = worker.state.gate
    assert (gates != encoded(task, start)).any()
    assert not evaluate(case, task.placed(np.where(gates == task.gate_count, -1, gates))).violations
    assert SearchWorker(task, short, gates.copy(), 0).state.counters[TOTAL] == worker.state.counters[TOTAL]


@pytest.mark.parametrize("seed", range(6))
def test_rules_connections_and_the_parts_of_a_tow_stay_within_reach(seed):
    case = random_airport(seed, turns=70, gates=8)
    task = Task.of(case, random_plan(case, seed))
    tables, _ = encode(task, construct(task))
    reach = narrowed(task, tables, negligible=np.inf).reach
    assert (reach >= tables.rule_reach).all()

    connecting = np.repeat(np.arange(len(reach)), np.diff(tables.connection_first))
    assert len(connecting)
    assert (reach[connecting] > tables.connection_other).all()

    towed = task.stays.following != NO_STAY
    assert towed.any()
    assert (reach[towed] > task.stays.following[towed]).all()


def test_chains_start_from_a_stay_at_a_shunned_gate_and_pass_by_free_ones_that_are_shunned():
    """Each airline stands at the next one's gate, and nine gates that nobody wants are free."""
    turns = [turn(f"T{number}", "08:00", "09:00", airline=f"X{number}") for number in range(3)]
    wishes = (
        Preference("X0", "", ("A1",), 900),
        Preference("X1", "", ("A2",), 900),
        Preference("X2", "", ("A3",), 900),
    )
    case = airport(turns, [Gate(f"A{number + 1}") for number in range(12)], preferences=wishes)
    task = Task.of(case, None)
    start = np.array([1, 2, 0])
    tables, _ = encode(task, start)
    worker = SearchWorker(task, tables._replace(gate_pairs=tables.gate_pairs[:0]), encoded(task, start), 1)
    everyone = np.arange(3, dtype=np.int32)
    assert not len(worker.penalised(everyone))

    worker.focus(worker.tables, task.avoidable_soft_cost > 0)
    assert worker.penalised(everyone).tolist() == [0, 1, 2]
    worker.search(everyone, 2, 0.0, only_chains=True)
    assert worker.best.gates.tolist() == [0, 1, 2]


def test_a_soft_cost_that_every_allowed_gate_has_is_not_avoidable():
    turns = [turn("T1", "08:00", "09:00", airline="XA", aircraft="A333")]
    gates = [Gate("A1", size="C"), Gate("B1"), Gate("B2")]
    case = airport(turns, gates, preferences=(Preference("XA", "", ("A1",), 900),))
    assert not (Task.of(case, None).avoidable_soft_cost > 0).any()


@pytest.mark.parametrize(("temperature", "is_parted"), [(1.0, False), (0.0, True)])
def test_a_dear_place_that_only_a_spared_conflict_pays_for_is_left_to_the_descent(temperature, is_parted):
    turns = [turn("early", "08:00", "09:00", airline="XA"), turn("late", "09:15", "10:00", airline="XA")]
    task = Task.of(airport(turns, ["A1", "A2"], preferences=(Preference("XA", "", ("A1",), 50),)), None)
    start = np.array([0, 0])
    tables, _ = encode(task, start)
    no_chains = replace(DEFAULT_PARAMS, tiny_chain_interval=10**9)
    worker = SearchWorker(task, tables, encoded(task, start), 1, no_chains)
    worker.search(np.arange(2, dtype=np.int32), 10, temperature)
    assert (worker.best.gates[0] != worker.best.gates[1]) == is_parted
