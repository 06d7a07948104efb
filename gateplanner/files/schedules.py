"""Everything in the inputs that is a schedule, as turns and single flights on one clock."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from statistics import median_low

from gateplanner.files.flights.choosing import network_flights
from gateplanner.files.flights.lists import lists_movements, read_movements
from gateplanner.files.flights.stands import turns_of
from gateplanner.files.inputs import Inputs
from gateplanner.files.options import ImportOptions
from gateplanner.files.reading.table import Table, content_of
from gateplanner.files.reading.timing import Timing
from gateplanner.files.records import OTHER_CARRIER, OTHER_DAY, UNNAMED, Entry, Flight, Origin, pass_over
from gateplanner.files.report import Level, Outcome, Remark, Report
from gateplanner.files.sorting import columns_question
from gateplanner.files.tables.turns import read_turns
from gateplanner.model.case import Case
from gateplanner.model.limits import MAX_DAYS, MAX_TURNS, check_limit
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.traffic import occupancy
from gateplanner.model.words import counted

_STRAY_DAYS = 14


@dataclass
class Schedule:
    entries: list[Entry]
    flights: list[Flight]


def read_schedule(
    inputs: Inputs, tables: Sequence[Table], timing: Timing, report: Report, monitor: Monitor
) -> Schedule:
    options = timing.options
    schedule = Schedule([], network_flights(inputs.networks, options, timing.clock, report, monitor))
    for table in tables:
        monitor.check()
        if lists_movements(table):
            schedule.flights += read_movements(table, timing.of(table), report)
        else:
            schedule.entries += read_turns(table, timing.of(table))
    if options.carrier:
        flights = [f for f in schedule.flights if f.movement.airline.upper() in options.carriers]
        entries = [entry for entry in schedule.entries if entry.turn.carrier.upper() in options.carriers]
        pass_over(_origins(schedule), _origins(kept := Schedule(entries, flights)), OTHER_CARRIER)
        schedule = kept
    schedule.flights = _without_repeats(schedule.flights)
    return schedule


def _origins(schedule: Schedule) -> list[Origin]:
    return [*(f.origin for f in schedule.flights), *(origin for entry in schedule.entries for origin in entry.origins)]


def _without_repeats(flights: list[Flight]) -> list[Flight]:
    """The same flight listed twice, or one aircraft under two flight numbers (a code-share)."""
    seen: dict[Hashable, Flight] = {}
    kept = []
    for flight in flights:
        move = flight.movement
        names = [move.flight, *([(move.registration, move.other_airport)] if move.registration else [])]
        keys = [(move.is_arrival, move.scheduled, move.other_airport, flight.cancelled, name) for name in names if name]
        first = next((seen[key] for key in keys if key in seen), None)
        if first is None:
            kept.append(flight)
            seen.update(dict.fromkeys(keys, flight))
        elif first.origin != flight.origin:
            reason = "repeats an earlier row's movement, or is a code-share of it, and was left out."
            remark = Remark(flight.origin.row, Outcome.SKIPPED, Level.WARNING, reason, value=move.flight)
            flight.origin.ledger.add(remark)
    return kept


def check_sides(tables: Sequence[Table], inputs: Inputs, options: ImportOptions) -> None:
    """A lone time column that is not known to be meant so is a schedule whose other column was not recognised."""
    fields = {field for table in tables for field in table.fields}
    missing = [side for side in ("arrival", "departure") if side not in fields]
    explained = inputs.networks or fields & {"time", "direction"} or any(table.chosen for table in tables)
    if tables and missing and not explained and options.columns.get(missing[0]) != "":
        raise columns_question(tables[0].sheet, tables[0].kind, options, missing)


def as_turns(schedule: Schedule, context: Case, options: ImportOptions, report: Report) -> list[Entry]:
    """The turns of the chosen days, each with a name of its own."""
    clock = context.clock
    window = options.window(clock)
    entries = schedule.entries
    flights = [flight for flight in schedule.flights if not flight.cancelled]
    cancelled = [f for f in schedule.flights if f.cancelled and (not window or f.time in window)]
    for flight in cancelled:
        flight.origin.ledger.skip(flight.origin.row, "the flight did not operate.", flight.movement.flight)
    pass_over((f.origin for f in schedule.flights if f.cancelled), (f.origin for f in cancelled), OTHER_DAY)
    if cancelled:
        report.warn(f"Left out {counted(len(cancelled), 'flight')} that did not operate.")
    if window:
        spans = [occupancy(entry.turn, clock) for entry in entries]
        entries = [
            e for e, (start, end) in zip(entries, spans, strict=True) if start < window.stop and end > window.start
        ]
        pass_over(_origins(Schedule(schedule.entries, [])), _origins(Schedule(entries, [])), OTHER_DAY)
    else:
        check_limit(len(flights), 2 * MAX_TURNS, "movements", "Choose days with --date and --days.")
    return _named(_without_strays(entries + turns_of(flights, context, window, report), clock))


def _without_strays(entries: list[Entry], clock: Clock) -> list[Entry]:
    """A few times far from all the others are mistyped dates."""
    times = [[t for t in (entry.turn.arrival, entry.turn.departure) if t is not None] for entry in entries]
    ordered = sorted(time for pair in times for time in pair)
    if not ordered or ordered[-1] - ordered[0] < _STRAY_DAYS * DAY_MIN:
        return entries
    low = high = ordered.index(median_low(ordered))
    while low and ordered[low] - ordered[low - 1] < _STRAY_DAYS * DAY_MIN:
        low -= 1
    while high + 1 < len(ordered) and ordered[high + 1] - ordered[high] < _STRAY_DAYS * DAY_MIN:
        high += 1
    if len(ordered) - (high - low + 1) > max(2, len(ordered) / 4):
        return entries
    kept = []
    for entry, pair in zip(entries, times, strict=True):
        distance, stray = max((max(ordered[low] - time, time - ordered[high]), time) for time in pair)
        side = "arrival" if stray == entry.turn.arrival else "departure"
        reason = f"is {distance // DAY_MIN:,} days from the rest of the schedule. Correct its date."
        content = content_of([entry.turn.label.strip(UNNAMED), *map(clock.text, pair), entry.placement.gates[0]])
        refused = ordered[-1] - ordered[0] > MAX_DAYS * DAY_MIN and distance > MAX_DAYS * DAY_MIN / 4
        for ledger, row in entry.origins if distance > 0 else ():
            fate = (Outcome.SKIPPED, Level.BAD) if refused else (Outcome.ATTENTION, Level.WARNING)
            ledger.add(Remark(row, *fate, reason, side, clock.text(stray), content))
        kept += [] if refused else [entry]
    return kept


def _named(entries: list[Entry]) -> list[Entry]:
    taken = {entry.turn.id for entry in entries}
    first: dict[str, Entry] = {}
    repeats: Counter[str] = Counter()
    named = []
    number = 0
    for entry in entries:
        name = entry.turn.id
        earlier = first.setdefault(name, entry)
        if name == UNNAMED:
            number += 1
            while (name := f"T{number:04}") in taken:
                number += 1
        elif earlier is not entry:
            same = replace(earlier.turn, extra=()) == replace(entry.turn, extra=())
            while name in taken:
                repeats[entry.turn.id] += 1
                name = f"{entry.turn.id} ({repeats[entry.turn.id] + 1})"
            taken.add(name)
            reason = f"is also the name of the turn in row {earlier.origins[0].row}. Give each turn a name of its own."
            if not (entry.turn.stay_min and earlier.turn.stay_min):  # the two halves of one that was towed away
                ledger, row = entry.origins[0]
                outcome = Outcome.SKIPPED if same else Outcome.ATTENTION
                ledger.add(Remark(row, outcome, Level.BAD, reason, "turn", entry.turn.id, entry.turn.label))
            if same:
                continue
        named.append(entry if name == entry.turn.id else entry._replace(turn=replace(entry.turn, id=name)))
    return named
