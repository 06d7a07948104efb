"""The search loop: probabilistic tabu search (Glover and Laguna), in three phases.

1. Calibrate: descend to a local optimum, and take the scale of the costs from the moves that are left. It sets the
   temperatures, which conflicts are too small to count, and which soft rules are dear enough to shun.
2. Cool: search the whole schedule while the temperature falls.
3. Reheat: raise the temperature in one window of time and cool it again, keeping what is better. Mistakes in different
   parts of the day are then mended one by one instead of all at once.
"""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from gateplanner.model.arrays import Ints
from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.score import analyse
from gateplanner.solver.budget import Budget, core_count
from gateplanner.solver.search.encoding import encode, narrowed
from gateplanner.solver.search.params import DEFAULT_PARAMS, SearchParams
from gateplanner.solver.search.tables import NO_MOVE, UNIT, Array
from gateplanner.solver.search.worker import Incumbent, SearchWorker
from gateplanner.solver.task import Task

_DESCENT_LIST = -1
"""The number of the candidate list that descents use."""


class _Perturbation(NamedTuple):
    parent: Incumbent
    heated: Array
    """The stays to heat and cool."""
    surrounding: Array
    """A wider window, which descends afterwards."""
    temperature: float


class TabuSearch:
    """`observer` gets the gates of the best plan so far. `may_gate_parts` is as in `encode`."""

    def __init__(
        self,
        task: Task,
        gates: Ints,
        budget: Budget,
        seed: int,
        observer: Callable[[Ints], None] | None = None,
        params: SearchParams = DEFAULT_PARAMS,
        *,
        may_gate_parts: bool = False,
    ) -> None:
        self._task = task
        self._budget = budget
        self._observer = observer
        self._params = params
        self._tables, self._scale = encode(task, gates, may_gate_parts=may_gate_parts)
        self._free = np.flatnonzero(task.free).astype(np.int32)
        self._rng = np.random.default_rng(seed)
        threads = params.reproducible_threads if budget.steps is not None else min(core_count(), params.most_threads)
        self._workers = [
            SearchWorker(task, self._tables, self._encoded(gates), int(self._rng.integers(1 << 62)), params)
            for _ in range(threads)
        ]
        self._pool = [self._workers[0].best]
        window_size = params.stays_per_gate * max(task.gate_count, params.fewest_gates_for_window)
        self._window_count = max(round(len(self._free) / window_size), 1)
        places = len(self._free) * max(task.gate_count, params.fewest_gates_for_effort)
        self._cooling_steps = params.steps_per_place * places
        self._is_large = len(self._free) >= params.large_from_stays
        self._typical_move = 1.0
        self._hottest = 1.0
        self._coldest = 1.0

    @property
    def steps(self) -> int:
        return sum(worker.steps for worker in self._workers)

    @property
    def best(self) -> Ints:
        return self._decoded(_cheapest(self._pool).gates)

    def run(self) -> None:
        with ThreadPoolExecutor(len(self._workers), "gateplanner-search") as self._threads:
            for phase in (self._calibrate, self._cool, self._reheat):
                if not self._budget.interrupted:
                    phase()

    def reduce_penalties(self, rounds: int, temperature: float = 0.0) -> None:
        """Start ejection chains from the stays that are ungated, remote or changed, for as long as there are any."""
        params = self._params
        worker = self._workers[0]
        for _ in range(rounds):
            penalised = [window for window in self._windows(self._window_count) if len(worker.penalised(window))]
            for window in penalised:
                if not self._budget.interrupted:
                    steps = min(params.penalty_steps_per_stay * len(window), params.most_penalty_steps)
                    worker.search(window, steps, temperature, only_chains=True)
        self._pool = [worker.best]

    def descend(self) -> None:
        """From the best plan to the nearest local optimum."""
        worker = self._workers[0]
        worker.load(_cheapest(self._pool).gates)
        for window in self._windows(self._window_count):
            self._descend_window(worker, window)
        self._pool.append(worker.best)

    # Phase 1

    def _calibrate(self) -> None:
        params = self._params
        worker = self._workers[0]
        windows = self._windows(self._window_count, jitter=False)
        worker.load(self._pool[0].gates)
        deltas = worker.state.least_delta
        deltas[:] = NO_MOVE
        self._descend_window(worker, windows[len(windows) // 2], params.calibration_rounds)
        self._pool = [worker.best]
        if self._budget.interrupted:
            return
        uphill = deltas[(deltas > 0) & (deltas < params.largest_cost_move * UNIT)]
        if len(uphill):
            self._typical_move = float(np.percentile(uphill, params.typical_move_percentile))
        else:
            self._typical_move = params.fallback_move * UNIT
        analysis = analyse(self._task.case, self._task.placed(self.best))
        conflict_cost = analysis.objective.conflict_cost(analysis.pairs, analysis.conflict_min).sum()
        mean_conflict = self._scale * conflict_cost / len(analysis.stays)
        self._hottest = max(params.start_temperature * self._typical_move, params.start_conflicts * mean_conflict)
        self._coldest = params.end_temperature * self._typical_move
        if self._gates_differ():
            self._coldest = max(self._coldest, self._hottest / params.widest_cooling)
        self._focus(mean_conflict)

    def _focus(self, mean_conflict: float) -> None:
        """Leave out the conflicts that are tiny on the case's scale, and shun the soft rules that are dear on it."""
        params = self._params
        self._tables = narrowed(self._task, self._tables, params.negligible_conflict * mean_conflict)
        shunned = self._scale * self._task.avoidable_soft_cost > params.shunned_cost * self._hottest
        for worker in self._workers:
            worker.focus(self._tables, shunned)
        self._pool = [self._workers[0].best]

    def _gates_differ(self) -> bool:
        gates = slice(self._task.gate_count)
        return bool(self._tables.penalty[:, gates].any() or self._tables.place_cost[:, gates].any())

    # Phase 2

    def _cool(self) -> None:
        params = self._params
        coolings = self._affordable_steps() / self._cooling_steps
        is_long = coolings >= params.long_run_coolings
        share = (params.large_cooling_share if self._is_large else params.cooling_share)[is_long]
        if self._is_large and self._window_count > 1 and self._task.max_changes is None:
            self._cool_shared_plan(self._cooling_budget(share, threads=1, effort=1))
            return
        effort = params.large_separate_effort if self._is_large else 1
        restarts = int(np.clip(np.sqrt(coolings) / params.restart_damping, 1, params.most_restarts))
        for done in range(restarts):
            # A share of steps is of the whole budget, and a share of seconds of what is left.
            each = share / restarts if self._budget.steps is not None else share / (restarts - share * done)
            self._cool_separate_plans(self._cooling_budget(each, len(self._workers), effort))

    def _affordable_steps(self) -> float:
        if self._budget.steps is not None:
            return self._budget.steps
        return (self._budget.seconds or 0) * self._params.steps_per_second * len(self._workers)

    def _cooling_budget(self, share: float, threads: int, effort: float) -> Budget:
        """A `share` of the budget, or without a limit, the steps of `effort` full coolings."""
        if self._budget.open_ended:
            return self._budget.of_steps(effort * self._cooling_steps)
        return self._budget.part(share, threads)

    def _cool_separate_plans(self, budget: Budget) -> None:
        """Each worker cools a plan of its own, and all of them join the pool."""
        start = self._pool[0].gates

        def cool(worker: SearchWorker, windows: list[Array]) -> Incumbent:
            worker.load(start)
            reports = worker is self._workers[0]
            self._cool_windows(worker, windows, budget, self._hottest, reports=reports)
            for window in windows:
                self._descend_window(worker, window)
            return worker.best

        self._pool += self._in_parallel(cool, [self._windows(self._window_count) for _ in self._workers])

    def _cool_shared_plan(self, budget: Budget) -> None:
        """Each round the schedule is cut anew. Stays across a cut sit the round out, so the parts always fit."""
        params = self._params
        workers = self._workers[: self._window_count]
        windows_each = self._window_count // len(workers)  # rounded down, so that no window is less than a day
        steps = self._slice_steps(budget, params.shared_temperature_levels * windows_each)
        gates = self._pool[0].gates
        began = self.steps

        def work(worker: SearchWorker, windows: list[Array]) -> Array:
            worker.load(gates)
            temperature = self._temperature(self._hottest, used)
            for number, window in enumerate(windows):
                if not budget.interrupted:
                    worker.search(window, steps, temperature, candidate_list=number)
            return worker.state.gate

        while (used := budget.used(self.steps - began)) < 1:
            windows = self._independent_windows(windows_each * len(workers))
            shares = [windows[low : low + windows_each] for low in range(0, len(windows), windows_each)]
            gates = _merged(gates, self._in_parallel(work, shares))
            self._pool = [_cheapest([self._pool[0], *(worker.best for worker in workers)])]
            self._report()
        workers[0].load(gates)
        self._pool.append(workers[0].best)
        self.descend()

    # Phase 3

    def _reheat(self) -> None:
        """Perturb and cool windows of the plans in the pool, which shrinks to its best as the budget runs out."""
        params = self._params
        budget = self._budget
        full_size = max(len(self._pool) - 1, 1)
        used_before = budget.used(self.steps)
        patience = params.patience_per_window * self._window_count
        most_coolings = params.large_reheat_coolings if self._is_large else params.reheat_coolings
        last_step = self.steps + self._cooling_steps * most_coolings
        least_gain = params.least_gain * self._typical_move * len(self._free) / self._window_count
        idle_rounds = 0
        while (used := budget.used(self.steps)) < 1:
            if budget.open_ended and (idle_rounds >= patience or self.steps > last_step):
                return
            done = idle_rounds / patience if budget.open_ended else (used - used_before) / (1 - used_before)
            self._pool.sort(key=lambda incumbent: incumbent.cost)
            del self._pool[int(np.ceil(full_size * (1 - done) ** 2)) :]
            idle_rounds = 0 if self._reheat_round() > least_gain else idle_rounds + 1
            self._report()

    def _reheat_round(self) -> int:
        """Each worker perturbs a random plan of the pool. Returns how much the best plan has gained."""
        cost_before = _cheapest(self._pool).cost
        members = self._rng.integers(len(self._pool), size=len(self._workers)).tolist()
        jobs = [self._random_perturbation(self._pool[member]) for member in members]
        for member, job, child in zip(members, jobs, self._in_parallel(self._perturb, jobs), strict=True):
            if child.cost < job.parent.cost:
                self._pool[member] = self._combined(job.parent, self._pool[member], child)
        return cost_before - _cheapest(self._pool).cost

    def _random_perturbation(self, parent: Incumbent) -> _Perturbation:
        params = self._params
        rng = self._rng
        count = len(self._free)
        is_small = count < params.small_below_stays
        windows = rng.uniform(*(params.small_reheat_size if is_small else params.reheat_size))
        size = int(count / self._window_count * windows) + 1
        margin = size // 2
        low = int(rng.integers(-margin, max(count - margin, 1)))
        if is_small:
            temperature = self._hottest * 10 ** rng.uniform(*params.small_reheat_exponent)
        else:
            temperature = self._hottest * rng.uniform(*params.reheat_temperature)
        heated = self._free[max(low, 0) : low + size]
        surrounding = self._free[max(low - margin, 0) : low + size + margin]
        return _Perturbation(parent, heated, surrounding, temperature)

    def _perturb(self, worker: SearchWorker, job: _Perturbation) -> Incumbent:
        params = self._params
        steps = self._cooling_steps * len(job.heated) / len(self._free) / params.reheat_speedup
        steps = max(steps, params.fewest_reheat_steps)
        budget = self._budget.of_steps(min(steps, self._budget.steps or steps))
        worker.load(job.parent.gates)
        self._cool_windows(worker, [job.heated], budget, job.temperature)
        self._descend_window(worker, job.surrounding)
        return worker.best

    def _combined(self, parent: Incumbent, sibling: Incumbent, child: Incumbent) -> Incumbent:
        """The better of two improvements of one plan, or both where they lie apart in time."""
        options = [sibling, child]
        one, other = (np.flatnonzero(option.gates != parent.gates) for option in options)
        if len(one) and self._task.max_changes is None:
            early, late = (one, other) if one[0] < other[0] else (other, one)
            if self._tables.end[early].max() + self._task.rulebook.reach_min <= self._tables.start[late[0]]:
                self._workers[0].load(_merged(parent.gates, [sibling.gates, child.gates]))
                options.append(self._workers[0].best)
        return _cheapest(options)

    # Steps that the phases share

    def _cool_windows(
        self, worker: SearchWorker, windows: list[Array], budget: Budget, hottest: float, *, reports: bool = False
    ) -> None:
        """Search the windows in turn, a slice at a time, while the temperature falls."""
        began = worker.steps
        steps = self._slice_steps(budget, self._params.separate_temperature_levels * len(windows))
        number = 0
        while (used := budget.used(worker.steps - began)) < 1:
            number = (number + 1) % len(windows)
            worker.search(windows[number], steps, self._temperature(hottest, used), candidate_list=number)
            if reports:
                self._report(worker.best)

    def _descend_window(self, worker: SearchWorker, window: Array, rounds: int | None = None) -> None:
        params = self._params
        steps = (rounds or params.descent_rounds) * len(self._tables.gate_pairs) + params.descent_extra_steps
        for done in range(0, steps, params.slice_steps):
            if not self._budget.interrupted:
                worker.search(window, min(steps - done, params.slice_steps), 0.0, candidate_list=_DESCENT_LIST)

    def _slice_steps(self, budget: Budget, fewest_slices: int) -> int:
        if budget.steps is None:
            return self._params.slice_steps
        return min(budget.steps // fewest_slices + 1, self._params.slice_steps)

    def _temperature(self, hottest: float, used: float) -> float:
        """It falls geometrically as the budget is used, and slowest through the freezing range."""
        params = self._params
        freezing = (min(max(share * self._hottest, self._coldest), hottest) for share in params.freezing_range)
        levels = np.log([hottest, *freezing, self._coldest])
        reached = np.cumsum([0, *np.abs(np.diff(levels)) * (1, params.freezing_slowdown, 1)])
        return float(np.exp(np.interp(used * reached[-1], reached, levels)))

    def _windows(self, count: int, *, jitter: bool = True) -> list[Array]:
        """The free stays in `count` windows of time."""
        return [self._free[low:high] for low, high in pairwise(self._cuts(count, jitter))]

    def _independent_windows(self, count: int) -> list[Array]:
        """Windows without the stays that could break a rule together with one of a later window."""
        cuts = self._cuts(count, jitter=True)
        windows = [self._free[low:high] for low, high in pairwise(cuts)]
        for number, cut in enumerate(cuts[1:-1]):
            done_by = self._tables.start[self._free[cut]] - self._task.rulebook.reach_min
            windows[number] = windows[number][self._tables.end[windows[number]] <= done_by]
        return windows

    def _cuts(self, count: int, jitter: bool) -> list[int]:
        spread = self._params.window_jitter * jitter
        inner = np.arange(1, count) + self._rng.uniform(-spread, spread, count - 1)
        return [0, *(inner * len(self._free) / count).astype(int).tolist(), len(self._free)]

    def _in_parallel[Job, Value](self, work: Callable[[SearchWorker, Job], Value], jobs: Sequence[Job]) -> list[Value]:
        return list(self._threads.map(work, self._workers, jobs))

    def _encoded(self, gates: Ints) -> Array:
        return np.where(gates == UNGATED, self._task.gate_count, gates).astype(np.int32)

    def _decoded(self, gates: Array) -> Ints:
        return np.where(gates == self._task.gate_count, UNGATED, gates)

    def _report(self, *others: Incumbent) -> None:
        if self._observer:
            self._observer(self._decoded(_cheapest([*self._pool, *others]).gates))


def _cheapest(incumbents: Iterable[Incumbent]) -> Incumbent:
    return min(incumbents, key=lambda incumbent: incumbent.cost)


def _merged(parent: Array, children: Sequence[Array]) -> Array:
    """The parent plan with the moves of all its children, which moved different stays."""
    merged = parent.copy()
    for child in children:
        np.copyto(merged, child, where=child != parent)
    return merged
