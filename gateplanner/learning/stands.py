"""The stands in real use, the sizes that they take and the terminals that they serve."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from gateplanner.learning.evidence import FEWEST_DAYS_FOR_A_RULE, gates_in_use
from gateplanner.learning.findings import Finding, Topic
from gateplanner.learning.usage import UNKNOWN_SIZE, StandUsage, operating_days
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import terminal_label
from gateplanner.model.arrays import Labels
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.words import counted, natural_order

_FEWEST_DAYS = 3
_FEWEST_FLIGHTS = 6
_SHARE_OF_MEDIAN = 0.02
"""A stand is real if it has at least these days and flights, and this share of the flights of the median stand."""
_FEWEST_TYPED_FLIGHTS = 20
"""A gate's size is learned only if this many of its airlines' flights there have, or should have had, a known type."""


def find_stands(movements: Sequence[Movement], airport: Airport) -> Iterator[Finding]:
    """A name that only a few stray records have is listed, but not recommended."""
    days: dict[str, set[int]] = defaultdict(set)
    for movement, day in zip(movements, operating_days(movements, airport).tolist(), strict=True):
        if movement.gate:
            days[movement.gate].add(day)
    flights = Counter(movement.gate for movement in movements if movement.gate)
    is_short = len(set().union(*days.values())) < FEWEST_DAYS_FOR_A_RULE
    median = np.median(np.repeat(list(flights.values()), list(flights.values())))
    fewest_flights = max(_SHARE_OF_MEDIAN * median, 2 if is_short else _FEWEST_FLIGHTS)
    for name in sorted(flights, key=natural_order):
        is_real = flights[name] >= fewest_flights and (is_short or len(days[name]) >= _FEWEST_DAYS)
        position = airport.terminal.index.get(name)
        is_known = position is not None and airport.terminal.gates[position].in_use
        evidence = (
            f"{'' if is_real else 'Only '}{counted(flights[name], 'flight')} on {counted(len(days[name]), 'day')}"
        )
        yield Finding(f"stand:{name}", Topic.STANDS, True, evidence, recommended=is_real or is_known)


def find_sizes(usage: StandUsage) -> Iterator[Finding]:
    """Each gate takes the largest size that it has in use; and flights without a type must fit where they stand."""
    typed = usage.size != UNKNOWN_SIZE
    if usage.day_count < FEWEST_DAYS_FOR_A_RULE or not (typed & usage.gated).any():
        return
    terminal = usage.terminal
    largest = np.full(len(terminal.gates), UNKNOWN_SIZE)
    for rank in np.unique(usage.size[typed]).tolist():
        largest[gates_in_use(usage.visits_by_gate(usage.size >= rank), terminal)] = rank

    # Where an airline's flights with a type keep away from a gate, those without one must be its smaller aircraft.
    airline = usage.airline.codes
    typed_share = np.bincount(airline, typed) / np.bincount(airline)
    expected = np.bincount(usage.gate[usage.gated], typed_share[airline[usage.gated]], len(terminal.gates))
    smallest_common = int(np.quantile(usage.size[typed], 0.05, method="lower"))
    largest[largest == UNKNOWN_SIZE] = max(smallest_common - 1, 0)

    sizes = [gate.size for gate in terminal.gates]
    seen = usage.flights_by_gate(typed)
    for gate in np.flatnonzero(np.maximum(expected, seen) >= _FEWEST_TYPED_FLIGHTS).tolist():
        at_gate = usage.gate == gate
        fitting = np.count_nonzero(at_gate & typed & (usage.size <= largest[gate]))
        if fitting:
            evidence = f"{fitting:,} of {counted(seen[gate], 'flight')} with a known type"
        else:
            evidence = f"{seen[gate]:,} of {at_gate.sum():,} flights have a type, not the usual {expected[gate]:,.0f}"
        sizes[gate] = sizes[gate] or SIZES[largest[gate]]
        yield Finding(f"size:{terminal.names[gate]}", Topic.LIMITS, SIZES[largest[gate]], evidence)

    untyped_gates = np.flatnonzero(gates_in_use(usage.visits_by_gate(~typed), terminal))
    if limits := [sizes[gate] for gate in untyped_gates if sizes[gate]]:
        evidence = f"{counted(int((~typed).sum()), 'flight')} have none, and use stands as small as {min(limits)}"
        yield Finding("unknown size", Topic.HABITS, min(limits), evidence)


def find_terminals(usage: StandUsage) -> Iterator[Finding]:
    """Where the history has a terminal column: the terminals whose flights each gate takes."""
    labels = Labels.of(terminal_label(movement.terminal) for movement in usage.movements)
    served: dict[int, list[str]] = defaultdict(list)
    for label in sorted(filter(None, labels.values), key=natural_order):
        visits = usage.visits_by_gate(labels.among({label}))
        in_use = gates_in_use(visits, usage.terminal) if usage.day_count >= FEWEST_DAYS_FOR_A_RULE else visits > 0
        for gate in np.flatnonzero(in_use).tolist():
            served[gate].append(label)
    labelled = usage.flights_by_gate(labels.where(bool))
    for gate, terminals in sorted(served.items()):
        agreeing = usage.flights_by_gate(labels.among(terminals))[gate]
        evidence = f"{agreeing:,} of {counted(labelled[gate], 'flight')} that name a terminal"
        yield Finding(f"terminals:{usage.terminal.names[gate]}", Topic.LIMITS, tuple(terminals), evidence)
