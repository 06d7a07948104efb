"""A second reading of the rules and scores: plain loops over turns and gates, sharing no table with the product."""

from dataclasses import dataclass
from itertools import combinations, pairwise, product

from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate

SIZE = {"CRJ7": "B", "A320": "C", "320": "C", "738": "C", "B738": "C", "B752": "D", "A333": "E"}
ICAO = {"320": "A320", "738": "B738"}


@dataclass
class Part:
    turn: object
    gate: object
    start: int
    end: int
    arrives: bool
    departs: bool
    moves_in: bool = True
    moves_out: bool = True


def parts_of(case, plan):
    """In order of start. Overnight times are right for the airports of `tests.airports`."""
    parts = []
    for turn, gates, split in zip(case.turns, plan.gates.tolist(), plan.split, strict=True):
        arrives = turn.arrival is not None
        departs = turn.departure is not None
        start = turn.arrival if arrives else min(turn.departure // 1440 * 1440, turn.departure - 60)
        end = turn.departure if departs else max((turn.arrival - 360) // 1440 * 1440 + 1440 + 360, turn.arrival + 60)
        stand = [case.terminal.gates[gate] if gate >= 0 else None for gate in gates]
        if not split:
            parts.append(Part(turn, stand[0], start, end, arrives, departs, arrives, departs))
            continue
        after, before = (60, 90) if SIZE[turn.aircraft] >= "E" else (45, 60)
        off = start + after * arrives
        on = end - before * departs
        towed_off = arrives and gates[0] != gates[1]
        towed_on = departs and gates[1] != gates[2]
        parts += [Part(turn, stand[0], start, off, True, False, True, towed_off)] * arrives
        parts += [Part(turn, stand[1], off, on, False, False, towed_off, towed_on)]
        parts += [Part(turn, stand[2], on, end, False, True, towed_on, True)] * departs
    return sorted(parts, key=lambda part: part.start)


def fits(case, part):
    turn = part.turn
    gate = part.gate
    return not (
        (gate.size and SIZE[turn.aircraft] > gate.size)
        or (gate.aircraft and ICAO.get(turn.aircraft, turn.aircraft) not in [ICAO.get(a, a) for a in gate.aircraft])
        or (gate.airlines and turn.airline not in gate.airlines)
        or (part.arrives and gate.arrival_types and turn.arrival_type not in gate.arrival_types)
        or (part.departs and gate.departure_types and turn.departure_type not in gate.departure_types)
        or any(c.gate == gate.name and part.start < c.end and c.start < part.end for c in case.closures)
    )


def clash(case, first, second):
    def blocks(one, other):
        return any(block.gate == other.gate.name and SIZE[one.turn.aircraft] > block.above for block in one.gate.blocks)

    def pushes_near(one, other):
        times = [other.start] * other.moves_in + [other.end] * other.moves_out
        return one.moves_out and any(abs(time - one.end) < case.settings.pushback_gap_min for time in times)

    own = [first.gate.buffer_min, dict(case.settings.size_buffers_min).get(SIZE[first.turn.aircraft])]
    buffer = max((minutes for minutes in own if minutes is not None), default=case.settings.buffer_min)
    if (
        first.gate is second.gate or blocks(first, second) or blocks(second, first)
    ) and second.start - first.end < buffer:
        return True
    in_order = case.terminal.piers[first.gate.group]  # the order along a pier has tests of its own
    pier = [case.terminal.gates[gate] for gate in in_order]
    adjacent = any({a, b} == {first.gate, second.gate} for a, b in pairwise(pier))
    return adjacent and (pushes_near(first, second) or pushes_near(second, first))


def violations(case, plan):
    parts = [part for part in parts_of(case, plan) if part.gate]
    pairs = sum(clash(case, a, b) for a, b in combinations(parts, 2) if a.turn is not b.turn)
    return pairs + sum(not fits(case, part) for part in parts)


def conflict_min(case, plan):
    """Eq. 13 with the published curve, for a plan that gates everything."""
    pairs = combinations(parts_of(case, plan), 2)
    return sum(11.63 * 0.9476 ** max(b.start - a.end, 0) for a, b in pairs if a.gate is b.gate and a.turn is not b.turn)


def transit_pax_min(case, plan):
    """Eq. 21 at 80 m/min with ten minutes of bus, for a plan that gates everything."""
    gates = case.terminal.gates
    total = 0
    for turn, (off, _, on) in zip(case.turns, plan.gates.tolist(), strict=True):
        total += turn.terminating_pax * (gates[off].baggage_m / 80 + 10 * gates[off].remote)
        total += turn.originating_pax * (gates[on].security_m / 80 + 10 * gates[on].remote)
    for link in case.connections:
        off = plan.gates[case.index[link.from_turn], 0]
        on = plan.gates[case.index[link.to_turn], 2]
        total += link.passengers * (
            case.terminal.distances.metres[off, on] / 80 + 10 * (gates[off].remote + gates[on].remote)
        )
    return total


def taxi_min(case, plan):
    """For a plan that gates everything."""
    parts = parts_of(case, plan)
    return sum(part.arrives * part.gate.taxi_in_min + part.departs * part.gate.taxi_out_min for part in parts)


def legal_plans(case, start=None):
    """Every plan without tows that breaks no rule, with its score. Pinned turns of `start` stay."""
    start = start or Plan.empty(len(case.turns))
    choices = [
        [gate] if pinned else range(-1, len(case.terminal.gates))
        for gate, pinned in zip(start.gate, start.pinned, strict=True)
    ]
    for gates in product(*choices):
        plan = Plan.of(gates, start.pinned)
        if not violations(case, plan):
            yield plan, evaluate(case, plan)
