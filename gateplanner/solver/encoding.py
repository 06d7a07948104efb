"""A task as the fixed-point tables of the kernels."""

from typing import Any

import numpy as np

from gateplanner.model.arrays import Floats, Ints
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.solver.kernels.board import fill_band
from gateplanner.solver.tables import FORBIDDEN, NOISE_DRAWS, PAX_BITS, REMOTE, UNIT, VECTOR, Numbers, Tables
from gateplanner.solver.task import Task

_HORIZON_MIN = 720
"""The search leaves out conflicts between stays further apart; the score of its result counts them."""
_NEGLIGIBLE = 1e-4
_FEW_STAYS = 50
"""With more stays than this it also leaves out conflicts that are a negligible share of what a stay costs anyway."""


def encode(task: Task, gates: Ints) -> tuple[Tables, float]:
    """The tables for a search that starts from `gates`, and how many of their units make one unit of cost."""
    case = task.case
    stays = task.stays
    count = len(stays)
    width = -(-(len(task.remote) + 1) // VECTOR) * VECTOR
    source, target, pax = _links(task)
    distance = (1 - case.settings.alpha) * case.walking.between_min
    linear = _linear(task)
    looped = source == target
    np.add.at(linear, source[looped], pax[looped, None] * np.diag(distance))
    source = source[~looped]
    target = target[~looped]
    pax = pax[~looped]

    curve = case.settings.conflict_table[:_HORIZON_MIN]
    weight = case.conflict_weight * stays.weight
    linked_pax = np.bincount(source, pax, count) + np.bincount(target, pax, count)
    dearest = max(
        (linear.max(1) + linked_pax * distance.max()).max(),
        curve[0] * weight.max(),
        distance.max(),
        case.settings.tows.cost * task.plan.split.any(),
    )
    scale = UNIT / (dearest or 1.0)
    unfelt = _NEGLIGIBLE * linear.min(1).mean() if count > _FEW_STAYS else 0
    felt_min = np.count_nonzero(curve * weight.mean() >= unfelt) if weight.any() else 0
    reach = np.searchsorted(stays.start, stays.end + max(felt_min, task.hard_reach_min, 1))
    early = np.minimum(source, target)
    late = np.maximum(source, target)
    np.maximum.at(reach, early, late + 1)
    row_end = np.cumsum(reach - np.arange(count) - 1)
    band_at = row_end - reach

    owner = np.concatenate([source, target])
    order = np.argsort(owner, kind="stable")
    towed = np.flatnonzero(stays.previous >= 0)
    shortest = stays.buffer_min.min(1)
    shortest[stays.previous[towed]] = 0
    neighbours = case.neighbours
    origin = stays.start[0]
    tables = Tables(
        start=_own(stays.start - origin),
        end=_own(stays.end - origin),
        clear=_own(stays.end - origin + shortest),
        turn=_own(stays.turn),
        size=_own(stays.size, np.int8),
        moves_in=_own(stays.moves_in, bool),
        moves_out=_own(stays.moves_out, bool),
        buffer=_own(stays.buffer_min, np.int16),
        grade=_grades(task, gates),
        linear=_padded(linear * scale, width),
        reach=_own(reach),
        band_at=_own(band_at, np.int64),
        band=np.zeros(row_end[-1], np.int64),
        link_first=_own(np.searchsorted(owner[order], np.arange(count + 1))),
        link_other=_own(np.concatenate([target, source])[order]),
        link_pax=_own(np.tile(pax, 2)[order]),
        link_side=_own(order >= len(source), np.uint8),
        distance=_padded(np.stack([distance, distance.T]) * scale, width),
        related_first=_own(neighbours.first),
        related=_own(neighbours.related),
        blocks_from=_own(neighbours.blocks_from, np.int8),
        adjacent=_own(neighbours.adjacent, bool),
        intricate=(np.diff(neighbours.first) > 1) | (stays.buffer_min != shortest[:, None]).any(0),
        gate_pairs=_gate_pairs(task),
        exponential=-np.log((np.arange(NOISE_DRAWS) + 0.5) / NOISE_DRAWS),
        pushback_gap=int(case.settings.pushback_gap_min),
    )
    fill_band(tables, np.append(curve, 0.0), weight * scale)
    np.add.at(tables.band, band_at[early] + late, pax.astype(np.int64))
    if len(towed):  # two parts on one gate spare a tow
        tables.band[band_at[stays.previous[towed]] + towed] -= round(case.settings.tows.cost * scale) << PAX_BITS
    return tables, scale


def _own(values: Numbers, dtype: Any = np.int32) -> Numbers:
    """Always the same type of array, so that one compiled kernel serves every case."""
    return np.array(values, dtype, order="C")


def _padded(costs: Floats, width: int) -> Numbers:
    padded = np.zeros((*costs.shape[:-1], width), np.int32)
    padded[..., : costs.shape[-1]] = np.rint(costs)
    return padded


def _links(task: Task) -> tuple[Ints, Ints, Floats]:
    traffic = task.case.traffic
    index = task.stays.index
    counts = (traffic.link_pax > 0) & (task.case.settings.alpha < 1) & task.case.walking.available
    return (
        index[traffic.link_from[counts], ARRIVAL],
        index[traffic.link_to[counts], DEPARTURE],
        traffic.link_pax[counts],
    )


def _linear(task: Task) -> Floats:
    stays = task.stays
    settings = task.case.settings
    linear = (1 - settings.alpha) * stays.walk_pax_min + stays.preference_cost
    linear[:, -1] += task.case.conflict_weight * stays.ungated_charge(stays.weight)
    published = stays.published_in(task.plan)
    rows = np.flatnonzero(published != UNGATED)
    price = settings.change_cost * stays.share[rows]
    linear[rows] += price[:, None]
    linear[rows, published[rows]] -= price
    return linear


def _grades(task: Task, gates: Ints) -> Numbers:
    """Plans rank by turns and the search counts stays, so the parts of a split turn keep the grades they have."""
    grade = task.grade.copy()
    grade[task.plan.split[task.stays.turn] & (gates == UNGATED), :-1] |= FORBIDDEN
    parts = np.flatnonzero(task.plan.split[task.stays.turn] & (gates != UNGATED) & task.free)
    grade[parts, -1] |= FORBIDDEN
    at_contact = parts[(grade[parts, gates[parts]] & REMOTE) == 0]
    if not task.changes_first:
        grade[at_contact] |= (grade[at_contact] & REMOTE) // REMOTE * FORBIDDEN
    return _own(grade, np.uint8)


def _gate_pairs(task: Task) -> Numbers:
    """Every two gates that some stay could move between, in an order that keeps no gate waiting long."""
    usable = task.allowed[task.free].astype(np.float32)
    pairs = np.argwhere(np.triu(usable.T @ usable > 0, 1))
    return _own(np.random.default_rng(0).permutation(pairs))
