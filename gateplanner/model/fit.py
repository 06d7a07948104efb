"""The rules and preferences that concern one stay at one gate, as tables."""

from collections.abc import Callable, Sequence
from enum import IntFlag

import numpy as np

from gateplanner.model.aircraft import SIZES
from gateplanner.model.arrays import Bools, Floats, Ints
from gateplanner.model.case import Case

_SAME_TYPE = {"DOMESTIC": "D", "DOM": "D", "INTERNATIONAL": "I", "INT": "I", "INTL": "I"}


class Misfit(IntFlag):
    SIZE = 1
    AIRCRAFT = 2
    AIRLINE = 4
    ARRIVAL_TYPE = 8
    DEPARTURE_TYPE = 16
    CLOSED = 32


def misfit_table(case: Case, turn: Ints, start: Ints, end: Ints, arrives: Bools, departs: Bools) -> Ints:
    gates = case.terminal.gates
    turns = case.turns
    largest = np.array([SIZES.index(gate.size or SIZES[-1]) for gate in gates], np.int8)
    aircraft = _refused([t.aircraft for t in turns], [g.aircraft for g in gates], case.fleet.canonical)
    airline = _refused([t.carrier for t in turns], [g.airlines for g in gates], str.upper)
    arrival = _type_refused([t.arrival_type for t in turns], [g.arrival_types for g in gates])
    departure = _type_refused([t.departure_type for t in turns], [g.departure_types for g in gates])
    table = np.zeros((len(turn), len(gates)), np.uint8)
    for flag, broken in (
        (Misfit.SIZE, case.traffic.size[turn, None] > largest),
        (Misfit.AIRCRAFT, aircraft[turn]),
        (Misfit.AIRLINE, airline[turn]),
        (Misfit.ARRIVAL_TYPE, arrival[turn] & arrives[:, None]),
        (Misfit.DEPARTURE_TYPE, departure[turn] & departs[:, None]),
    ):
        table |= broken * np.uint8(flag)
    for closure in case.closures:
        table[(start < closure.end) & (end > closure.start), case.terminal.index[closure.gate]] |= np.uint8(
            Misfit.CLOSED
        )
    return table


def _refused(values: Sequence[str], lists: Sequence[tuple[str, ...]], spelling: Callable[[str], str]) -> Bools:
    """[turn, gate]: the gate has a list and the turn's value is not on it."""
    allowed = [{spelling(entry) for entry in entries} for entries in lists]
    rows = {value: row for row, value in enumerate(dict.fromkeys(values))}
    table = [[bool(entries) and value not in entries for entries in allowed] for value in map(spelling, rows)]
    return np.array(table, bool).reshape(len(rows), len(lists))[[rows[value] for value in values]]


def type_label(label: str) -> str:
    """One spelling for an arrival or departure type."""
    return _SAME_TYPE.get(label.upper(), label.upper())


def _type_refused(values: Sequence[str], lists: Sequence[tuple[str, ...]]) -> Bools:
    """Many schedules label only international flights, so one with no label is not refused; `notices` says so."""
    refused = _refused(values, lists, type_label)
    return refused & np.array([bool(value) for value in values], bool)[:, None]


def buffer_table(case: Case, size: Ints) -> Ints:
    """The gate's own buffer or that of the leaving aircraft's size, the longer if both are set; else the default."""
    by_size = dict(case.settings.size_buffers_min)
    of_size = np.array([by_size.get(letter, -1) for letter in SIZES], np.int16)
    of_gate = np.array([-1 if gate.buffer_min is None else gate.buffer_min for gate in case.terminal.gates], np.int16)
    table = np.maximum(of_size[:, None], of_gate)
    table[table < 0] = case.settings.buffer_min
    return table[size]


def preference_table(case: Case) -> Floats:
    """[turn, gate + 1]: the cost of the preferences that the gate does not meet; "no gate" meets none."""
    table = np.zeros((len(case.turns), len(case.terminal.gates) + 1))
    for wish in case.preferences:
        places = {place.upper() for place in wish.places}
        away = [not places & {gate.name.upper(), gate.group.upper()} for gate in case.terminal.gates]
        concerned = [
            wish.airline.upper() in ("", turn.carrier.upper())
            and wish.destination.upper() in ("", turn.destination.upper())
            for turn in case.turns
        ]
        table[np.array(concerned, bool)] += wish.cost * np.array([*away, True])
    return table
