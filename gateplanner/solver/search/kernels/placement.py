"""Removing stays from gates and inserting them at others, with the cached costs that follow them."""

import numpy as np

from gateplanner.solver.penalties import CHANGED
from gateplanner.solver.search.kernels.compiling import add_scaled, inline_kernel, public_kernel, unsigned
from gateplanner.solver.search.kernels.references import by_reference
from gateplanner.solver.search.tables import (
    BEST,
    CHANGE_PRICE,
    CHANGES,
    CLASH,
    MAX_CLASHES,
    NOT_LINKED,
    PAX_BITS,
    TOTAL,
    VECTOR,
    Array,
    State,
    Tables,
)


@inline_kernel
def remove(state: State, stay: int) -> None:
    gate = unsigned(state.gate[stay])
    no_gate = len(state.length)
    if gate < no_gate:
        sequence = state.sequence
        at = unsigned(state.window_start[gate])
        while sequence[gate, at] != stay:
            at = unsigned(at + 1)
        for position in range(at, state.length[gate]):  # the end marker moves too
            sequence[gate, unsigned(position)] = sequence[gate, unsigned(position + 1)]
        state.length[gate] -= 1
        state.gate[stay] = no_gate


@inline_kernel
def insert(state: State, stay: int, gate: int) -> None:
    state.gate[stay] = gate
    if gate < len(state.length):
        sequence = state.sequence
        at = unsigned(state.length[gate] + 1)
        while at > 0 and sequence[gate, at - 1] > stay:
            sequence[gate, at] = sequence[gate, at - 1]
            at -= 1
        sequence[gate, at] = stay
        state.length[gate] += 1


@inline_kernel
def pair_costs(tables: Tables, state: State, stay: int, gate: int) -> tuple[int, int, int]:
    """What a removed stay would meet at a gate.

    Returns its conflict cost on that gate; its other costs with single stays, for blocked gates and soft rules; and
    the number of stays with which it would break a hard rule. Those are left in `state.clashes`.
    """
    gate = unsigned(gate)
    gate_cost = 0
    rule_cost = 0
    clashes = 0
    if gate == len(state.length):
        return gate_cost, rule_cost, clashes
    for relation in range(tables.related_first[gate], tables.related_first[gate + 1]):
        other_gate = unsigned(tables.related[unsigned(relation)])
        for position in range(state.window_start[other_gate], state.length[other_gate]):
            other = unsigned(state.sequence[other_gate, unsigned(position)])
            if other >= tables.reach[stay]:
                break
            if stay >= tables.reach[other]:
                continue
            earlier = unsigned(min(stay, other))
            later = unsigned(max(stay, other))
            conflict = tables.band[unsigned(tables.band_at[earlier] + later)] >> PAX_BITS
            if other_gate == gate:
                gate_cost += conflict
            elif tables.turn[stay] != tables.turn[other] and (
                tables.size[stay] >= tables.blocks_from[gate, other_gate]
                or tables.size[other] >= tables.blocks_from[other_gate, gate]
            ):
                rule_cost += conflict
            if later >= tables.rule_reach[earlier]:
                continue
            kind = tables.link_kind[gate, other_gate] if stay < other else tables.link_kind[other_gate, gate]
            if kind == NOT_LINKED:
                continue
            verdict = tables.rule_band[unsigned(kind), unsigned(tables.rule_band_at[earlier] + later)]
            if verdict == CLASH:
                state.clashes[min(clashes, MAX_CLASHES)] = other
                clashes += 1
            else:
                rule_cost += verdict
    return gate_cost, rule_cost, clashes


@inline_kernel
def price_delta(tables: Tables, state: State, stay: int, old: int, new: int) -> int:
    """What a move from one gate to another adds to the price of a stay's penalty."""
    return state.price[tables.penalty[stay, new]] - state.price[tables.penalty[stay, old]]


@inline_kernel
def changes_delta(tables: Tables, stay: int, old: int, new: int) -> int:
    """What a move adds to the number of gate changes."""
    return int(tables.penalty[stay, new] & CHANGED != 0) - int(tables.penalty[stay, old] & CHANGED != 0)


@inline_kernel
def record_move(tables: Tables, state: State, stay: int, old: int, new: int) -> None:
    """Bring the count of changes, and the cached costs of the stay's connections, up to date with its move."""
    state.counters[CHANGES] += changes_delta(tables, stay, old, new)
    if tables.connection_first[stay] == tables.connection_first[stay + 1]:
        return
    width = state.cost.shape[1]
    for side in range(2):
        shift = state.walk_shift[side]
        for at in range(0, width, VECTOR):
            add_scaled(shift, shift, at, np.int32(-1))  # sets it to zero
            add_scaled(shift, tables.walk_cost[side, unsigned(new)], at, np.int32(1))
            add_scaled(shift, tables.walk_cost[side, unsigned(old)], at, np.int32(-1))
    for connection in range(tables.connection_first[stay], tables.connection_first[stay + 1]):
        costs = state.cost[unsigned(tables.connection_other[connection])]
        shift = state.walk_shift[tables.connection_side[connection]]
        pax = tables.connection_pax[connection]
        for at in range(0, width, VECTOR):
            add_scaled(costs, shift, at, pax)


@inline_kernel
def keep_if_best(state: State) -> None:
    """The price of a change only steers the search, and is no part of a plan's cost."""
    counters = state.counters
    cost = counters[TOTAL] - counters[CHANGE_PRICE] * counters[CHANGES]
    if cost < counters[BEST]:
        counters[BEST] = cost
        for stay in range(len(state.gate)):
            state.best[stay] = state.gate[stay]


@public_kernel
def load_plan(given_tables: Tables, given_state: State, gates: Array) -> None:
    """Move every stay to its entry in `gates`, paying only for those that differ: first all off, then all on."""
    tables = by_reference(given_tables)
    state = by_reference(given_state)
    no_gate = len(state.length)
    for gate in range(no_gate):
        state.window_start[gate] = 0
    for inserting in range(2):
        for stay in range(len(gates)):
            old = unsigned(state.gate[stay])
            if old == gates[stay]:
                continue
            new = gates[stay] if inserting else no_gate
            remove(state, stay)
            gate_cost, rule_cost, _ = pair_costs(tables, state, stay, new if inserting else old)
            insert(state, stay, new)
            state.counters[TOTAL] += gate_cost + rule_cost if inserting else -gate_cost - rule_cost
            state.counters[TOTAL] += state.cost[stay, new] - state.cost[stay, old]
            state.counters[TOTAL] += price_delta(tables, state, stay, old, new)
            record_move(tables, state, stay, old, new)
    keep_if_best(state)


@public_kernel
def fill_band(band: Array, reach: Array, start: Array, end: Array, turn: Array, curve: Array, weight: Array) -> None:
    """The conflict cost of every pair within reach, should they share a gate. The arrays are as in `Tables`."""
    at = 0
    for earlier in range(len(start)):
        for later in range(earlier + 1, reach[earlier]):
            if turn[earlier] != turn[later]:
                separation = min(max(start[later] - end[earlier], 0), len(curve) - 1)
                band[at] = int(curve[separation] * weight[later] + 0.5) << PAX_BITS
            at += 1
