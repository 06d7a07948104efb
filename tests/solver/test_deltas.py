"""The kernels' running totals against full recounts."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.construction import construct
from gateplanner.solver.search.encoding import encode
from gateplanner.solver.search.tables import TOTAL, UNIT
from gateplanner.solver.search.worker import SearchWorker
from gateplanner.solver.task import Task
from tests.airports import random_airport, random_plan


@pytest.mark.parametrize("seed", range(25))
def test_after_each_move_the_total_equals_a_recount(seed):
    check_running_total(random_airport(seed, turns=16, gates=8, rules=seed > 4), seed)


def check_running_total(case, seed):
    case = case.with_settings(curve="exponential")
    plan = random_plan(case, seed)
    task = Task.of(case, replace(plan, pinned=np.zeros(len(case.turns), bool)))
    start = construct(task)
    no_gate = len(case.terminal.gates)
    tables, scale = encode(task, start)
    worker = SearchWorker(task, tables, np.where(start < 0, no_gate, start).astype(np.int32), seed)
    free = np.arange(len(start), dtype=np.int32)

    def recount():
        gates = worker.state.gate
        score = evaluate(case, task.placed(np.where(gates == no_gate, -1, gates)))
        penalties = int(worker.state.price[tables.penalty[free, gates]].sum())
        return score, (worker.state.counters[TOTAL] - penalties) / scale

    first, first_total = recount()
    moves = 0
    for _ in range(150):
        before = worker.state.gate.copy()
        worker.search(free, 1, UNIT / 4)
        if not np.array_equal(before, worker.state.gate):
            moves += 1
            score, total = recount()
            assert score.violations == 0
            assert total - first_total == pytest.approx(score.cost - first.cost, abs=0.2)
    fresh = SearchWorker(task, tables, worker.state.gate.copy(), 0)
    assert fresh.state.counters[TOTAL] == worker.state.counters[TOTAL]
    assert np.array_equal(fresh.state.cost, worker.state.cost)
    assert moves > 3
