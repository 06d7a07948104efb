"""A new schedule at the open airport."""

from collections import Counter
from dataclasses import replace
from datetime import timedelta

from gateplanner.model.case import Case
from gateplanner.model.editing.edits import with_gates
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.project import Scenario
from gateplanner.model.words import counted, some_of
from gateplanner.ui.importing import Destination


def destination_of(case: Case, *, insists: bool = False, days_on: int = 1) -> Destination:
    """It suggests the day that is `days_on` after the last full one that is open."""
    departures = Counter(case.clock.day(turn.departure) for turn in case.turns if turn.departure is not None)
    full_days = [day for day, count in departures.items() if 2 * count >= max(departures.values())]
    return Destination(case.airport, max(full_days) + timedelta(days_on) if full_days else None, insists)


def settled_at(before: Scenario, after: Scenario) -> tuple[Scenario, str]:
    """`after` with the aircraft that are still on their stands, and what to tell the planner.

    At a learned airport, a gate that only the new schedule names is not put in use: it may be a stray record.
    """
    airport = before.case.airport
    gates = after.case.terminal.gates
    strange = [gate.name for gate in gates if gate.name not in airport.terminal.index]
    notes = [f"Opened at {airport.code or airport.title}, under its {counted(len(airport.named_rules), 'rule')}."]
    if strange and airport.learned.proposals:
        after = with_gates(after, [replace(gate, in_use=False) if gate.name in strange else gate for gate in gates])
        notes.append(f"It names {some_of(strange)}, which the airport lacks; tick In use under Gates to plan on them.")
    carried = next_day(before, after)
    return carried.scenario, " ".join([*notes, carried.note]).strip()
