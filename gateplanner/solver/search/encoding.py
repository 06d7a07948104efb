"""A task's objective and rules as the fixed-point tables of the kernels."""

from typing import Any, NamedTuple

import numpy as np

from gateplanner.model.arrays import Floats, Ints, spans
from gateplanner.model.plan import UNGATED
from gateplanner.model.stays import NO_STAY
from gateplanner.solver.penalties import FORBIDDEN, REMOTE
from gateplanner.solver.search.kernels.placement import fill_band
from gateplanner.solver.search.rule_band import band_offsets, rule_band_of
from gateplanner.solver.search.tables import PAX_BITS, THRESHOLD_DRAWS, UNIT, VECTOR, Array, Tables
from gateplanner.solver.task import Task

_HORIZON_MIN = 720
"""The search leaves out conflicts between stays further apart; the score of its result counts them."""
_NEGLIGIBLE = 1e-4
_FEW_STAYS = 50
"""With more stays than this it also leaves out conflicts that are a negligible share of what a stay costs anyway."""
_FEW_SHARED = 0.05


class _Connections(NamedTuple):
    source: Ints
    target: Ints
    pax: Floats

    def where(self, rows: Array) -> _Connections:
        return _Connections(self.source[rows], self.target[rows], self.pax[rows])


def encode(task: Task, gates: Ints, *, may_gate_parts: bool = False) -> tuple[Tables, float]:
    """The tables for a search that starts from `gates`, and how many of their units make one unit of cost.

    With `may_gate_parts`, the parts of a split turn that have no stand may take one, even if not all of them can.
    """
    stays = task.stays
    objective = task.objective
    rulebook = task.rulebook
    rule_band = rule_band_of(rulebook)
    walk_cost = objective.transit_weight * task.case.walking.between_min
    place_cost, connections = _place_costs_and_connections(task, walk_cost)
    curve = task.case.settings.conflict_table[:_HORIZON_MIN]
    conflict_weight = objective.conflict_weight * objective.conflict_pax

    source, target, pax = connections
    connecting_pax = np.bincount(source, pax, len(stays)) + np.bincount(target, pax, len(stays))
    largest_cost = max(
        (place_cost.max(1) + connecting_pax * walk_cost.max()).max(),
        curve[0] * conflict_weight.max(),
        walk_cost.max(),
        objective.tow_cost * task.plan.split.any(),
        rule_band.largest_cost,
    )
    scale = UNIT / (largest_cost or 1.0)

    negligible = _NEGLIGIBLE * place_cost.min(1).mean() if len(stays) > _FEW_STAYS else 0
    conflict_reach_min = np.count_nonzero(curve * conflict_weight.mean() >= negligible) if conflict_weight.any() else 0
    reach = _reach(task, int(conflict_reach_min))
    earlier = np.minimum(source, target)
    later = np.maximum(source, target)
    np.maximum.at(reach, earlier, later + 1)
    band_at, band_length = band_offsets(reach)

    towed = np.flatnonzero(stays.previous != NO_STAY)
    shortest_buffer = rulebook.buffer_min.min(1)
    shortest_buffer[stays.previous[towed]] = 0  # the next part may stay on the same gate
    owner = np.concatenate([source, target])
    by_owner = np.argsort(owner, kind="stable")
    origin = stays.start[0]
    tables = Tables(
        start=_kernel_array(stays.start - origin),
        end=_kernel_array(stays.end - origin),
        free_again=_kernel_array(stays.end - origin + shortest_buffer),
        turn=_kernel_array(stays.turn),
        size=_kernel_array(stays.size, np.int8),
        penalty=_penalties(task, gates, may_gate_parts),
        place_cost=_padded(place_cost * scale),
        reach=_kernel_array(reach),
        band_at=_kernel_array(band_at, np.int64),
        band=np.zeros(band_length, np.int64),
        connection_first=_kernel_array(np.searchsorted(owner[by_owner], np.arange(len(stays) + 1))),
        connection_other=_kernel_array(np.concatenate([target, source])[by_owner]),
        connection_pax=_kernel_array(np.tile(pax, 2)[by_owner]),
        connection_side=_kernel_array(by_owner >= len(source), np.uint8),
        walk_cost=_padded(np.stack([walk_cost, walk_cost.T]) * scale),
        related_first=_kernel_array(rulebook.related_first),
        related=_kernel_array(rulebook.related),
        blocks_from=_kernel_array(task.case.airport.blocking.blocks_from, np.int8),
        link_kind=_kernel_array(rule_band.link_kind),
        rule_reach=_kernel_array(rule_band.reach),
        rule_band_at=_kernel_array(rule_band.band_at, np.int64),
        rule_band=rule_band.table(scale),
        needs_check=~rulebook.only_buffer | (rulebook.buffer_min != shortest_buffer[:, None]).any(0),
        gate_pairs=_gate_pairs(task),
        exponential=-np.log((np.arange(THRESHOLD_DRAWS) + 0.5) / THRESHOLD_DRAWS),
    )
    fill_band(
        tables.band, tables.reach, tables.start, tables.end, tables.turn, np.append(curve, 0.0), conflict_weight * scale
    )
    np.add.at(tables.band, band_at[earlier] + later, pax.astype(np.int64))
    if len(towed):  # two parts on one gate spare a tow
        tables.band[band_at[stays.previous[towed]] + towed] -= round(objective.tow_cost * scale) << PAX_BITS
    return tables, scale


def narrowed(task: Task, tables: Tables, negligible: float) -> Tables:
    """The tables with each stay's reach cut back to the last pair that has a rule, passengers or a conflict of note."""
    if len(task.stays) <= _FEW_STAYS:
        return tables
    earlier, later = spans(np.arange(len(task.stays)) + 1, tables.reach)
    has_passengers = tables.band & ((1 << PAX_BITS) - 1) != 0
    of_note = has_passengers | (np.abs(tables.band >> PAX_BITS) > negligible)
    reach = _reach(task, conflict_reach_min=0)
    np.maximum.at(reach, earlier[of_note], later[of_note] + 1)
    return tables._replace(reach=_kernel_array(reach))


def _reach(task: Task, conflict_reach_min: int) -> Ints:
    stays = task.stays
    return np.searchsorted(stays.start, stays.end + max(conflict_reach_min, task.rulebook.reach_min, 1))


def _kernel_array(values: Array, dtype: Any = np.int32) -> Array:
    """Always the same type of array, so that one compiled kernel serves every case."""
    return np.array(values, dtype, order="C")


def _padded(costs: Floats) -> Array:
    """Rounded, with rows of whole vectors."""
    columns = costs.shape[-1]
    padded = np.zeros((*costs.shape[:-1], -(-columns // VECTOR) * VECTOR), np.int32)
    padded[..., :columns] = np.rint(costs)
    return padded


def _place_costs_and_connections(task: Task, walk_cost: Floats) -> tuple[Floats, _Connections]:
    """Passengers who stay with their aircraft become a cost of its place; the other connections that count remain."""
    objective = task.objective
    connections = _Connections(objective.connection_from, objective.connection_to, task.case.traffic.connection_pax)
    walks_count = objective.transit_weight > 0 and task.case.walking.takes_time
    connections = connections.where((connections.pax > 0) & walks_count)
    stays_aboard = connections.source == connections.target
    through = connections.where(stays_aboard)
    place_cost = objective.place_cost(task.plan)
    np.add.at(place_cost, through.source, through.pax[:, None] * np.diag(walk_cost))
    return place_cost, connections.where(~stays_aboard)


def _penalties(task: Task, gates: Ints, may_gate_parts: bool) -> Array:
    """Plans rank by turns and the search counts stays, so the parts of a split turn keep the penalties they have."""
    penalty = task.penalty.copy()
    is_part = task.plan.split[task.stays.turn]
    if not may_gate_parts:
        penalty[is_part & (gates == UNGATED), :-1] |= FORBIDDEN
    gated_parts = np.flatnonzero(is_part & (gates != UNGATED) & task.free)
    penalty[gated_parts, UNGATED] |= FORBIDDEN
    if not task.changes_first:
        at_contact = gated_parts[(penalty[gated_parts, gates[gated_parts]] & REMOTE) == 0]
        is_remote = (penalty[at_contact] & REMOTE) != 0
        penalty[at_contact] |= is_remote * np.uint8(FORBIDDEN)
    return _kernel_array(penalty, np.uint8)


def _gate_pairs(task: Task) -> Array:
    """Every two gates that share more than a few stays, in an order that keeps no gate waiting long.

    One flight that may go anywhere would otherwise pair all the piers of an airport. Ejection chains still move it.
    """
    usable = task.allowed[task.free].astype(np.float32)
    shared = usable.T @ usable
    users = np.diag(shared)
    pairs = np.argwhere(np.triu(shared > _FEW_SHARED * np.minimum.outer(users, users), 1))
    return _kernel_array(np.random.default_rng(0).permutation(pairs))
