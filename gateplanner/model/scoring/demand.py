"""Stands needed against stands open, over time and by size."""

from dataclasses import dataclass

import numpy as np
lazy from scipy import optimize, sparse

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.arrays import Bools, Ints, count_present
from gateplanner.model.case import Case
from gateplanner.model.rules.separation import buffer_table


@dataclass(frozen=True, eq=False)
class Demand:
    """Step functions: each value holds from its time until the next."""

    times: Ints
    needed: Ints
    """Aircraft on the ground, each with the shortest buffer of any stand that is large enough for it."""
    open: Ints
    """The most stands that can be in use at once, so a MARS stand counts as its narrow stands or as the wide one."""


def demand_for(case: Case, size: str = SIZES[0]) -> Demand:
    """Aircraft of this size or larger, against the stands that take this size."""
    traffic = case.traffic
    rank = SIZES.index(size)
    largest = np.array([SIZES.index(gate.size or SIZES[-1]) for gate in case.terminal.gates], np.int64)
    sizes_assumed = any(gate.size for gate in case.terminal.gates) or rank == 0
    counted = (traffic.size >= rank) & (traffic.size_known | sizes_assumed)
    start = traffic.start[counted]
    end = (traffic.end + _shortest_buffers(case, largest)[traffic.size])[counted]

    stands = (largest >= rank) & case.terminal.in_use
    closures = [closure for closure in case.all_closures if stands[case.terminal.index[closure.gate]]]
    times = np.unique(np.concatenate([traffic.start, traffic.end, end]))
    if len(times):
        edges = [time for closure in closures for time in (closure.start, closure.end)]
        times = np.union1d(times, np.array([time for time in edges if times[0] < time < times[-1]], np.int64))
    usable = np.tile(stands, (len(times), 1))
    for closure in closures:
        usable[(times >= closure.start) & (times < closure.end), case.terminal.index[closure.gate]] = False

    needed = count_present(start, end, times)
    blocks = case.airport.blocking.blocks_from <= rank
    return Demand(times, needed, _most_at_once(usable, blocks | blocks.T))


def _shortest_buffers(case: Case, largest: Ints) -> Ints:
    """[size]: over the stands in use that take it; the default where none does."""
    table = buffer_table(case.airport)
    of_size = (table[rank, (largest >= rank) & case.terminal.in_use].tolist() for rank in range(len(SIZES)))
    return np.array([min(buffers, default=case.settings.buffer_min) for buffers in of_size])


def _most_at_once(usable: Bools, exclusive: Bools) -> Ints:
    """[time]: the size of the largest set of usable stands of which no two exclude each other."""
    linked = exclusive.any(1)
    counts = usable[:, ~linked].sum(1)
    if not linked.any() or not len(usable):
        return np.asarray(counts)
    pairs = np.argwhere(np.triu(exclusive[np.ix_(linked, linked)]))
    rows = np.repeat(np.arange(len(pairs), dtype=np.int32), 2)
    matrix = sparse.csr_array((np.ones(pairs.size), (rows, pairs.ravel().astype(np.int32))), (len(pairs), linked.sum()))
    one_of_each_pair = optimize.LinearConstraint(matrix, 0, 1)
    states, state_at = np.unique(usable[:, linked], axis=0, return_inverse=True)
    most = [
        -optimize.milp(-state.astype(float), constraints=one_of_each_pair, integrality=1, bounds=(0, 1)).fun
        for state in states
    ]
    return np.asarray(counts + np.rint(most).astype(np.int64)[state_at.ravel()])
