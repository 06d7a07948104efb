"""Who goes where, by gate name: reading it from a row, and turning it into a plan and back."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from gateplanner.files.reading.numbers import parse_flag
from gateplanner.files.reading.table import Row, Table
from gateplanner.files.records import Entry, Names, Placement
from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.stays import has_time_to_park

GATE_FIELDS = ("gate", "parking_gate", "departure_gate")
PUBLISHED_FIELDS = ("published_gate", "published_parking_gate", "published_departure_gate")
PLACEMENT_FIELDS = (*GATE_FIELDS, "split", "pinned", *PUBLISHED_FIELDS)
_NO_GATE = re.compile(r"[-–—?]+|tb[acd]|n/a|#n/a|none|null|nan|unassigned|ungated|\\n", re.IGNORECASE)


class NameFinder:
    """Finds a name as written, or as a spreadsheet or a typist changed it: `a01` for `A1`, `1` for `01`."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names)
        self._loose: dict[str, list[str]] = {}

    def find(self, name: str) -> str | None:
        if name in self._exact:
            return name
        if not self._loose:
            self._loose = defaultdict(list)
            for known in self._exact:
                self._loose[loosely(known)].append(known)
        alike = self._loose.get(loosely(name), ())
        return alike[0] if len(alike) == 1 else None


def loosely(name: str) -> str:
    name = re.sub(r"(?<=\d)\.0+$|(?<=\D)[ -]+(?=\d)", "", name.casefold())
    return re.sub(r"(?<!\d)0+(?=\d)", "", name)


def means_no_gate(name: str) -> bool:
    return not name or bool(_NO_GATE.fullmatch(name))


def read_placement(table: Table, row: Row) -> Placement:
    gate, parking, departure = (table.text(row, field) for field in GATE_FIELDS)
    split = bool(table.optional(row, "split", parse_flag))
    if not split:
        gate = gate or departure
        parking = parking or gate
        departure = departure or gate
        split = len({gate, parking, departure}) > 1
    published = None
    if PUBLISHED_FIELDS[0] in table:
        first, second, third = (table.text(row, f if f in table else PUBLISHED_FIELDS[0]) for f in PUBLISHED_FIELDS)
        published = first, second, third
    return Placement((gate, parking, departure), split, bool(table.optional(row, "pinned", parse_flag)), published)


def placements_of(case: Case, plan: Plan) -> list[Placement]:
    def names(gates: list[int]) -> Names:
        arrival, parking, departure = map(case.terminal.name_of, gates)
        return arrival, parking, departure

    rows = zip(plan.gates.tolist(), plan.split.tolist(), plan.pinned.tolist(), plan.published.tolist(), strict=True)
    return [Placement(names(gates), split, pinned, names(published)) for gates, split, pinned, published in rows]


def plan_of(case: Case, entries: Sequence[Entry]) -> Plan:
    """A name that the terminal lacks is no gate. Where a row does not say what was published, its gates were."""
    finder = NameFinder(case.terminal.names)
    names = {name for _, placed, _ in entries for name in (*placed.gates, *(placed.published or ()))}
    position = {name: case.terminal.index.get(finder.find(name) or "", UNGATED) for name in names}
    gates = np.array([[position[name] for name in e.placement.gates] for e in entries], np.int32).reshape(-1, 3)
    split = np.array([entry.placement.split for entry in entries], bool)
    for turn in np.flatnonzero(split).tolist():
        if case.turns[turn].arrival is None:
            gates[turn, ARRIVAL] = gates[turn, DEPARTURE]
        elif case.turns[turn].departure is None:
            gates[turn, DEPARTURE] = gates[turn, ARRIVAL]
    for turn in np.flatnonzero(split & ~has_time_to_park(case)).tolist() if split.any() else ():
        if len(set(gates[turn])) > 1:
            towed = " > ".join(dict.fromkeys(filter(None, entries[turn].placement.gates)))
            entries[turn].flag("is a tow that the tow rule has no time for. The turn stays at its first gate.", towed)
        gates[turn] = gates[turn, ARRIVAL]
        split[turn] = False
    pinned = np.array([entry.placement.pinned for entry in entries], bool)
    for turn in np.flatnonzero(pinned & (gates == UNGATED).any(1)).tolist():
        entries[turn].flag("the turn is pinned but has no gate, so it is not pinned.")
        pinned[turn] = False
    published = gates.copy()
    for row, entry in enumerate(entries):
        if entry.placement.published is not None:
            published[row] = [position[name] for name in entry.placement.published]
    return Plan(gates, split, pinned, published)
