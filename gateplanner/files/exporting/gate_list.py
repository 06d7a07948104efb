"""The list that a pier is run from: what happens at each gate, in order of time."""

from collections.abc import Iterator
from dataclasses import dataclass

from gateplanner.files.exporting.excerpt import WHOLE, Excerpt
from gateplanner.files.exporting.grid import Grid, when
from gateplanner.files.exporting.tug_jobs import GUESS, stand_name, tug_jobs
from gateplanner.files.importing.movements.records import CLOSED_PART
from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import INFERRED
from gateplanner.model.scoring.short_stays import too_short
from gateplanner.model.stays import PART_NAMES, stays_of

_HEADER = (
    *("gate", "pier", "start", "end", "gap_before_min", "turn", "part", "arrival_flight", "departure_flight"),
    *("registration", "aircraft", "pinned", "origin", "destination", "towed_from", "towed_to", "changed_from", "note"),
)
_NO_GATE = "no gate"


@dataclass(frozen=True)
class _GateUse:
    """A stay or a closure."""

    gate: int
    start: int
    end: int
    cells: dict[str, object] | None
    """None outside the excerpt, where it still ends the gap before the next."""


def by_gate_grid(case: Case, plan: Plan, excerpt: Excerpt = WHOLE, *, all_rows: bool = False) -> Grid:
    """Each row has the gap since the one before. Stays without a gate come last. `all_rows` adds the closures."""
    uses = list(_StayRows(case, plan, own_flights=all_rows).uses(excerpt))
    if all_rows:
        uses += _closure_uses(case, excerpt)
    uses.sort(key=lambda use: (use.gate == UNGATED, use.gate, use.start))
    free: dict[int, int] = {}
    rows = []
    for use in uses:
        place: dict[str, object] = {}
        if use.gate != UNGATED:
            gate = case.terminal.gates[use.gate]
            gap_min = use.start - free[use.gate] if use.gate in free else None
            place = {"gate": gate.name, "pier": gate.group, "gap_before_min": gap_min}
            free[use.gate] = max(use.end, free.get(use.gate, use.end))
        if use.cells is not None:
            cells = place | use.cells
            rows.append([cells.get(name, "") for name in _HEADER])
    return Grid(_HEADER, rows).marked(excerpt, case.clock)


def _closure_uses(case: Case, excerpt: Excerpt) -> Iterator[_GateUse]:
    chosen = set(excerpt.closures(case))
    for closure in dict.fromkeys(case.all_closures):
        cells = _closure_cells(closure) if closure in chosen else None
        yield _GateUse(case.terminal.index[closure.gate], closure.start, closure.end, cells)


def _closure_cells(closure: Closure) -> dict[str, object]:
    return {"start": when(closure.start), "end": when(closure.end), "part": CLOSED_PART, "note": closure.reason}


class _StayRows:
    def __init__(self, case: Case, plan: Plan, *, own_flights: bool) -> None:
        """With `own_flights`, a part of a towed turn has only the flight that uses its gate. Programs expect both."""
        self._own_flights = own_flights
        self._case = case
        self._plan = plan
        self._stays = stays_of(case, plan)
        self._gates = self._stays.gates_in(plan)
        self._too_short = too_short(self._stays)
        tows = tug_jobs(case, plan)
        self._towed_from = {tow.to_stay: stand_name(case, self._gates, tow.from_stay, _NO_GATE) for tow in tows}
        self._towed_to = {tow.from_stay: stand_name(case, self._gates, tow.to_stay, _NO_GATE) for tow in tows}

    def uses(self, excerpt: Excerpt) -> Iterator[_GateUse]:
        stays = self._stays
        for stay, is_chosen in enumerate(excerpt.stays(self._case, self._plan)):
            cells = self._cells(stay) if is_chosen else None
            yield _GateUse(int(self._gates[stay]), int(stays.start[stay]), int(stays.end[stay]), cells)

    def _cells(self, stay: int) -> dict[str, object]:
        stays = self._stays
        row = stays.turn[stay]
        turn = stays.turn_of(stay)
        is_split = self._plan.split[row]
        cells: dict[str, object] = {
            "start": when(stays.start[stay]) if stays.moves_in[stay] else None,
            "end": when(stays.end[stay]) if stays.moves_out[stay] else None,
            "turn": turn.id,
            "part": PART_NAMES[int(stays.column[stay])] if is_split else "",
            "registration": turn.registration,
            "aircraft": turn.aircraft,
            "pinned": bool(self._plan.held[row, stays.column[stay]]),
            "towed_from": self._towed_from.get(stay, ""),
            "towed_to": self._towed_to.get(stay, ""),
            "changed_from": self._changed_from(stay),
            "note": "; ".join(self._notes(stay)),
        }
        has_both = not (is_split and self._own_flights)
        if stays.arrives[stay] or has_both:
            cells |= {"arrival_flight": turn.arrival_flight, "origin": turn.origin}
        if stays.departs[stay] or has_both:
            cells |= {"departure_flight": turn.departure_flight, "destination": turn.destination}
        return cells

    def _changed_from(self, stay: int) -> str:
        """The published gate that its flights have left. If that is not one for both, each says whose it is."""
        stays = self._stays
        published = self._plan.published[stays.turn[stay]]
        sides = [side for side, flies in ((ARRIVAL, stays.arrives), (DEPARTURE, stays.departs)) if flies[stay]]
        left = [side for side in sides if published[side] not in (UNGATED, self._gates[stay])]
        names = self._case.terminal.names
        if left and len(set(published[sides])) == 1:
            return names[published[left[0]]]
        return "; ".join(f"{names[published[side]]} ({PART_NAMES[side]})" for side in left)

    def _notes(self, stay: int) -> Iterator[str]:
        stays = self._stays
        clock = self._case.clock
        turn = stays.turn_of(stay)
        if not stays.has_passengers[stay]:
            yield f"parked: {turn.label}"
        if not stays.moves_in[stay]:
            yield f"overnight, held from {clock.text(int(stays.start[stay]))}"
        if not stays.moves_out[stay]:
            yield f"overnight, held until {clock.text(int(stays.end[stay]))}"
            if self._case.is_after_last_day(int(stays.end[stay])):
                yield "the next day's plan may tow it"
        if self._too_short[stay]:
            yield f"too short: {stays.end[stay] - stays.start[stay]} min"
        if turn.pairing == INFERRED and (stay in self._towed_from or stay in self._towed_to):
            yield GUESS
