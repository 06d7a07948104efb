"""A new schedule at the open airport."""

from datetime import timedelta

from gateplanner.model.case import Case
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.project import Scenario
from gateplanner.model.words import counted, some_of
from gateplanner.ui.importing import Destination


def destination_of(case: Case, *, insists: bool = False, days_on: int = 1) -> Destination:
    """It suggests the day that is `days_on` after the last full one that is open."""
    day = case.last_full_day
    return Destination(case.airport, day + timedelta(days_on) if day else None, insists)


def settled_at(before: Scenario, after: Scenario) -> tuple[Scenario, str]:
    """`after` with the aircraft that are still on their stands, and what to tell the planner."""
    airport = before.case.airport
    unused = [gate.name for gate in after.case.terminal.gates if not gate.in_use]
    strange = [name for name in unused if name not in airport.terminal.index]
    notes = [f"Opened at {airport.code or airport.title}, under its {counted(len(airport.named_rules), 'rule')}."]
    if strange:
        notes.append(f"It names {some_of(strange)}, which the airport lacks; tick In use under Gates to plan on them.")
    carried = next_day(before, after)
    return carried.scenario, " ".join([*notes, carried.note]).strip()
