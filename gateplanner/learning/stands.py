"""The stands in real use, and the terminals that they serve."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from gateplanner.learning.evidence import FEWEST_DAYS_FOR_A_RULE, gates_in_use
from gateplanner.learning.findings import Finding, Topic
from gateplanner.learning.usage import StandUsage, operating_days
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import terminal_label
from gateplanner.model.arrays import Labels
from gateplanner.model.schedule.movements import Movement
from gateplanner.model.words import counted, natural_order

_FEWEST_DAYS = 3
_FEWEST_FLIGHTS = 6
_SHARE_OF_MEDIAN = 0.02
"""A stand is real if it has at least these days and flights, and this share of the flights of the median stand."""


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
