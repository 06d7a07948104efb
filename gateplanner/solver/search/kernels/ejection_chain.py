"""Ejection chains (Glover): a stay takes a place by force, and those it displaces look for places of their own.

This is the move that gates leftover turns, makes room for a stay at the gates that it prefers, clears blocked
neighbours and rotates stays among three or more gates.
"""

from gateplanner.solver.penalties import FORBIDDEN
from gateplanner.solver.search.kernels.compiling import inline_kernel, unsigned
from gateplanner.solver.search.kernels.placement import (
    changes_delta,
    insert,
    keep_if_best,
    pair_costs,
    price_delta,
    record_move,
    remove,
)
from gateplanner.solver.search.kernels.randomness import acceptance_threshold, random_below
from gateplanner.solver.search.tables import (
    CHANGES,
    MAX_CHAIN,
    MAX_CHANGES,
    MAX_CLASHES,
    NO_MOVE,
    STEPS,
    TOTAL,
    UNIT,
    State,
    Tables,
)

_EJECTION_COST = 16 * UNIT
"""What displacing a stay is reckoned to cost when choosing a gate: more than any score, less than any penalty."""
_OPENING_SPREAD = 3 * _EJECTION_COST
"""The random cost of each gate in a chain's first step, so that an occupied gate can beat a free one."""
_SHUNNING = 5 * _EJECTION_COST
"""What a shunned place is reckoned to cost. Without it a chain would end at the first free gate, however unwanted."""
_MAX_DEPTH = 5


@inline_kernel
def _choose_gate(tables: Tables, state: State, stay: int, may_eject: bool, opening: bool, temperature: float) -> int:
    """The opening step is random, so that chains differ; later ones look for the cheapest place."""
    choice = len(state.length)
    penalty = tables.penalty[stay, choice]
    lowest = NO_MOVE if penalty >= FORBIDDEN else state.price[penalty] + state.cost[stay, choice]
    for gate in range(len(state.length)):
        penalty = tables.penalty[stay, gate]
        if penalty >= FORBIDDEN or (opening and gate == state.chain_origin[stay]):
            continue
        value = state.price[penalty] + _SHUNNING * state.shunned[stay, gate]
        if opening:
            value += random_below(state, _OPENING_SPREAD)
        else:
            value += state.cost[stay, gate] - acceptance_threshold(tables, state, temperature)
        if value >= lowest:
            continue
        gate_cost, rule_cost, clashes = pair_costs(tables, state, stay, gate)
        if clashes > (MAX_CLASHES if may_eject else 0):
            continue
        if clashes:
            value += clashes * _EJECTION_COST + random_below(state, _EJECTION_COST)
        else:
            value += gate_cost + rule_cost
        for clash in range(clashes):
            other = state.clashes[clash]
            if not state.free[other] or state.chain_origin[other] >= 0:
                value = NO_MOVE
        if value < lowest:
            choice = gate
            lowest = value
    return choice


@inline_kernel
def _eject(tables: Tables, state: State, stay: int) -> int:
    """Remove a stay from its gate as part of the chain. Returns what it paid there together with other stays."""
    state.chain_origin[stay] = state.gate[stay]
    remove(state, stay)
    gate_cost, rule_cost, _ = pair_costs(tables, state, stay, unsigned(state.chain_origin[stay]))
    return gate_cost + rule_cost


@inline_kernel
def _place_and_walk_delta(tables: Tables, state: State, length: int) -> int:
    """The change in every cost but those of `pair_costs`, now that the chain's stays have moved."""
    delta = 0
    changes = state.counters[CHANGES]
    for link in range(length):
        stay = unsigned(state.chain[link])
        old = unsigned(state.chain_origin[stay])
        new = unsigned(state.gate[stay])
        if tables.penalty[stay, new] >= FORBIDDEN:
            return NO_MOVE
        changes += changes_delta(tables, stay, old, new)
        delta += (
            tables.place_cost[stay, new] - tables.place_cost[stay, old] + price_delta(tables, state, stay, old, new)
        )
        for connection in range(tables.connection_first[stay], tables.connection_first[stay + 1]):
            other = tables.connection_other[connection]
            side = tables.connection_side[connection]
            other_moved = state.chain_origin[other] >= 0
            if not other_moved or side == 0:  # a connection between two moved stays counts once
                other_old = state.chain_origin[other] if other_moved else state.gate[other]
                walk = tables.walk_cost[side, new, state.gate[other]] - tables.walk_cost[side, old, other_old]
                delta += tables.connection_pax[connection] * walk
    return delta if changes <= state.counters[MAX_CHANGES] else NO_MOVE


@inline_kernel
def try_ejection_chain(tables: Tables, state: State, first: int, temperature: float, tenure: int) -> None:
    """Make one chain from a stay, and undo it unless it passes the acceptance threshold."""
    depth = 1 + random_below(state, _MAX_DEPTH)
    state.chain[0] = first
    delta = -_eject(tables, state, unsigned(first))
    length = 1
    step = 0
    while step < length:
        stay = unsigned(state.chain[step])
        may_eject = step < depth and length + MAX_CLASHES <= MAX_CHAIN
        gate = _choose_gate(tables, state, stay, may_eject, step == 0, temperature)
        gate_cost, rule_cost, clashes = pair_costs(tables, state, stay, gate)
        for clash in range(clashes):  # copied first, since `_eject` overwrites them
            state.chain[length + clash] = state.clashes[clash]
        for link in range(length, length + clashes):
            delta -= _eject(tables, state, unsigned(state.chain[link]))
        if clashes:
            gate_cost, rule_cost, _ = pair_costs(tables, state, stay, gate)
        insert(state, stay, gate)
        delta += gate_cost + rule_cost
        length += clashes
        step += 1
    delta += _place_and_walk_delta(tables, state, length)

    if delta < acceptance_threshold(tables, state, temperature):
        for link in range(length):
            stay = unsigned(state.chain[link])
            state.tabu_gate[stay] = state.chain_origin[stay]
            state.tabu_until[stay] = state.counters[STEPS] + tenure
            record_move(tables, state, stay, unsigned(state.chain_origin[stay]), unsigned(state.gate[stay]))
        state.counters[TOTAL] += delta
        keep_if_best(state)
    else:
        for link in range(length):
            remove(state, unsigned(state.chain[link]))
        for link in range(length):
            stay = unsigned(state.chain[link])
            insert(state, stay, unsigned(state.chain_origin[stay]))
    for link in range(length):
        state.chain_origin[state.chain[link]] = -1
