"""From a history to proposals for the airport."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from gateplanner.delays import fit
from gateplanner.delays.calibration.flight_history import flight_history_of
from gateplanner.learning.allocation import find_allocation
from gateplanner.learning.evidence import FEWEST_DAYS_FOR_A_RULE
from gateplanner.learning.findings import Finding, Topic
from gateplanner.learning.habits import find_buffer, find_links, find_tows
from gateplanner.learning.neighbours import find_exclusions
from gateplanner.learning.proposals import Learned, reconcile
from gateplanner.learning.sectors import find_sectors
from gateplanner.learning.sizes import find_sizes
from gateplanner.learning.stands import find_stands, find_terminals
from gateplanner.learning.usage import StandUsage
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import find_airport
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, DEPARTURE, Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.movements import History, Movement, movements_of
from gateplanner.model.words import counted

FEWEST_FLIGHTS = 40
NO_REMOTE_STANDS = (
    "Aircraft are towed, but no stand is known to be remote, so plans park them at free gates. Add the remote "
    "stands under Airport > Gates, and the window offers to open them."
)


def learn(history: History, airport: Airport | None = None, *, monitor: Monitor = UNMONITORED) -> Learned:
    """What the history shows of the airport's stands, rules and habits, set against what `airport` already says."""
    base = _identified(airport or Airport(), history)
    movements = _with_gates_spelled_alike(history.movements, base)
    _check_enough(movements, history.source)

    findings = [*find_stands(movements, base), *find_sectors(movements, base)]
    first_proposals = reconcile(_remembering_only(base, findings), findings)
    draft = Learned(base, base, first_proposals, source="", days=0, movements=0, airlines=()).airport()
    if not draft.terminal.gates:
        raise InputError(
            f"No gate comes up often enough in {history.source or 'the history'} to be taken for a stand. Check that "
            "the gate column holds gates, or give more days."
        )
    usage = StandUsage.of(movements, draft)
    tows = list(find_tows(usage))
    steps: list[Callable[[StandUsage], Iterable[Finding]]] = [partial(find_allocation, tows=bool(tows))]
    steps += (find_exclusions, find_sizes, find_terminals, find_buffer)
    for number, find in enumerate(steps):
        monitor.report(number / (len(steps) + 1))
        findings += find(usage)
    findings += [*tows, *find_links(usage, tows=bool(tows))]
    notes = list(_limits_of(usage, tows=bool(tows)))
    try:
        findings.append(_delays(history, usage, base, monitor.step(len(steps), len(steps) + 1)))
    except InputError as error:
        notes.append(f"No delay model was learned. {error}")
    monitor.report(1)
    flights = Counter(usage.airline.values[code] for code in usage.airline.codes)
    airlines = tuple(airline for airline, _ in flights.most_common() if airline)
    proposals = reconcile(base, findings)
    return Learned(base, draft, proposals, history.source, usage.day_count, len(movements), airlines, tuple(notes))


def _identified(airport: Airport, history: History) -> Airport:
    """With the code, name and time zone that it lacks and the history has."""
    code = airport.code or history.airport
    known = find_airport(code)
    if airport.code and history.airport and (known or code) != (find_airport(history.airport) or history.airport):
        raise InputError(
            f"The history is of {history.airport}, but the airport is {airport.code}. Choose the history of "
            f"{airport.code}, or start a new airport."
        )
    name = airport.name or (known.name if known else "")
    return replace(airport, code=code, name=name, clock=airport.clock if airport.clock.zone else history.clock)


def _remembering_only(airport: Airport, findings: Sequence[Finding]) -> Airport:
    """So that the findings that are still to be made do not count as lapsed."""
    keys = {finding.key for finding in findings}
    kept = tuple(entry for entry in airport.learned.proposals if entry[0] in keys)
    return replace(airport, learned=replace(airport.learned, proposals=kept))


def _with_gates_spelled_alike(movements: Sequence[Movement], airport: Airport) -> list[Movement]:
    """In order of time. `a01` is the layout's `A1`, or else takes the spelling that the history uses most."""
    spellings = Counter(movement.gate for movement in movements if movement.gate)
    names = {name_key(name): name for name, _ in reversed(spellings.most_common())}
    names |= {name_key(name): name for name in airport.terminal.names}
    renamed = {name: names[name_key(name)] for name in spellings if name not in airport.terminal.index}
    renamed = {old: new for old, new in renamed.items() if old != new}
    spelled = (replace(entry, gate=renamed[entry.gate]) if entry.gate in renamed else entry for entry in movements)
    return sorted(spelled, key=lambda movement: (movement.scheduled, movement.is_arrival))


def _check_enough(movements: Sequence[Movement], source: str) -> None:
    gated = sum(bool(movement.gate) for movement in movements)
    source = source or "The history"
    if not gated:
        raise InputError(
            f"{source} has no gates, so there is nothing to learn about who stands where. Give past flights with the "
            "gates that they used."
        )
    if gated < FEWEST_FLIGHTS:
        raise InputError(
            f"{source} has only {counted(gated, 'flight')} with a gate, and learning needs at least {FEWEST_FLIGHTS}. "
            "Give more days; a month is best."
        )


def _limits_of(usage: StandUsage, *, tows: bool) -> Iterator[str]:
    if usage.day_count < FEWEST_DAYS_FOR_A_RULE:
        yield (
            f"The history has only {counted(usage.day_count, 'day')}, so it gives preferences but no hard rules, sizes "
            f"or neighbours. Those need {FEWEST_DAYS_FOR_A_RULE} days; a month is best."
        )
    if not any(usage.sector.values):
        yield (
            "No rule tells domestic from international flights: the history labels none, and this airport or the other "
            "ones are not known by their codes."
        )
    if tows and not usage.terminal.remote.any():
        yield NO_REMOTE_STANDS


def _delays(history: History, usage: StandUsage, airport: Airport, monitor: Monitor) -> Finding:
    with_actuals = sum(movement.actual is not None for movement in history.movements)
    if not with_actuals:
        raise InputError("The history has no actual times.")
    linked = flight_history_of(replace(history, movements=tuple(usage.movements))).with_pairs(usage.turns)
    calibration = fit(linked, name=f"{airport.code or 'Own'} history", monitor=monitor)
    model = calibration.model
    evidence = f"Fitted on {counted(model.arrival.count, 'arrival')} and {counted(model.departure.count, 'departure')}"
    if set_aside := str(calibration.set_aside):
        evidence += f". {set_aside.removesuffix('.')}"
    return Finding("delays", Topic.HABITS, model, evidence)


def history_of_plan(case: Case, plan: Plan, source: str) -> History:
    """An open schedule as a history, with the gates that it came with."""
    names = [[*map(case.terminal.name_of, gates)] for gates in plan.published.tolist()]
    movements = (
        movement
        for number, (turn, gates) in enumerate(zip(case.turns, names, strict=True))
        for movement in movements_of(turn, number, gates[ARRIVAL], gates[DEPARTURE])
    )
    return History(tuple(movements), case.clock, source, case.airport.code)
