"""Stands that are not used together: MARS stands, swing gates with a name for each sector, and tight wingtips.

Two stands meet when an aircraft comes to one while the other is surely taken. How often they would meet by chance is
found by shifting one stand's history in time.
"""

import re
from collections.abc import Iterator
from typing import Literal

import numpy as np
lazy from scipy.special import pdtr

from gateplanner.learning.evidence import FEWEST_DAYS_FOR_A_RULE
from gateplanner.learning.findings import Finding, Topic
from gateplanner.learning.usage import SHORT_STAY_MIN, StandUsage
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.stand_rule import Exclusion
from gateplanner.model.arrays import Bools, Floats, Ints, Labels, spans
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.words import counted

_AFTER_ARRIVAL_MIN = 25
_BEFORE_DEPARTURE_MIN = 30
"""How long a stand is surely taken by an aircraft whose other movement is not known, or is hours away."""
_MARGIN_MIN = 5
_DAY_SHIFTS_MIN = tuple(days * DAY_MIN for days in (-3, -2, -1, 1, 2, 3))
_HOUR_SHIFTS_MIN = (-180, -120, -60, 60, 120, 180)
_SIGNIFICANCE_NEAR = 1e-3
_SIGNIFICANCE_FAR = 1e-7
"""Stands with neighbouring names need less evidence than the thousands of other pairs."""
_MOST_MEETINGS = 0.2
_MOST_MEETINGS_FOR_A_RULE = 0.08
_FEWEST_CHANCES_FOR_A_RULE = 15
"""The first two are shares of the meetings that chance would bring."""
_NO_FAMILY = -1
_WINGTIP_SIZES = ("", "B", "C", "D", "E")


def find_exclusions(usage: StandUsage) -> Iterator[Finding]:
    if usage.day_count < FEWEST_DAYS_FOR_A_RULE:
        return
    names = usage.terminal.names
    family, near = _name_relations(names)
    occupancy = _Occupancy(usage)
    terminal = usage.terminal
    found = np.eye(len(names), dtype=bool)
    for position, stand in enumerate(terminal.gates):
        found[position, [terminal.index[block.gate] for block in stand.blocks]] = True
    found |= found.T

    for above in _WINGTIP_SIZES:
        chosen = occupancy.size > SIZES.index(above) if above else np.ones(len(occupancy.size), bool)
        met = occupancy.meetings(chosen, (0,))
        # A swing gate serves each sector at its own hours, day after day, so only a shift by hours shows its chances.
        by_hours = (family != _NO_FAMILY) * occupancy.meetings(chosen, _HOUR_SHIFTS_MIN)
        chances = np.maximum(occupancy.meetings(chosen, _DAY_SHIFTS_MIN), by_hours)
        significant = pdtr(met, chances) < np.where(near, _SIGNIFICANCE_NEAR, _SIGNIFICANCE_FAR)
        if not above:
            significant |= _in_families_kept_apart(family, met, chances)
        apart = significant & (met <= _MOST_MEETINGS * chances) & ~found
        if not above:
            apart = np.triu(apart | apart.T)
        for gate, other in np.argwhere(apart).tolist():
            yield _finding(names[gate], names[other], above, met[gate, other], chances[gate, other])
        found |= apart if above else apart | apart.T


def _finding(gate: str, other: str, above: str, met: float, chances: float) -> Finding:
    is_hard = met <= _MOST_MEETINGS_FOR_A_RULE * chances and chances >= _FEWEST_CHANCES_FOR_A_RULE
    evidence = f"Together {counted(met, 'time')}; by chance it would be about {chances:,.0f}"
    name = f"Wingtips of {gate} beside {other}" if above else f"{gate} or {other}"
    rule = Exclusion(name, gate, other, above, bool(is_hard), evidence=evidence)
    return Finding(f"exclusion:{gate}|{other}", Topic.NEIGHBOURS, rule, evidence)


def _name_relations(names: tuple[str, ...]) -> tuple[Ints, Bools]:
    """[gate, gate]: the family of two names with one number, and whether they have one or are near in a pier.

    D70 and E70 are of the same family as D71 and E71. So it is with 12 and 12A, and with 70 and 170.
    """
    parts = [re.fullmatch(r"(\D*)([0-9]{1,6})(.*)", name) for name in names]
    number = np.array([float(part[2]) if part else np.nan for part in parts])
    prefix = np.array([part[1] if part else "" for part in parts])
    patterns = Labels.of(f"{part[1]} {int(part[2]) // 100} {part[3]}" if part else "" for part in parts)
    same_prefix = prefix[:, None] == prefix
    distance = np.abs(number[:, None] - number)
    same_number = (distance == 0) | (same_prefix & (distance % 100 == 0))
    np.fill_diagonal(same_number, False)
    family = np.where(same_number, patterns.codes[:, None] * len(patterns.values) + patterns.codes, _NO_FAMILY)
    return family, same_number | (same_prefix & (distance <= 2))


def _in_families_kept_apart(family: Ints, met: Floats, chances: Floats) -> Bools:
    """[gate, gate]: a swing gate that seldom changes sector shows little by itself, but all of them together do."""
    kept_apart = np.zeros(family.shape, bool)
    for number in np.unique(family[family != _NO_FAMILY]).tolist():
        members = family == number
        all_met = met[members].sum()
        all_chances = chances[members].sum()
        if pdtr(all_met, all_chances) < _SIGNIFICANCE_NEAR and all_met <= _MOST_MEETINGS * all_chances:
            kept_apart |= members
    return kept_apart & (chances > 0)


class _Occupancy:
    """The times at which stands were taken by both the scheduled and the actual times, in order of start."""

    def __init__(self, usage: StandUsage) -> None:
        actual = np.array(
            [movement.scheduled if movement.actual is None else movement.actual for movement in usage.movements]
        )
        later = np.maximum(usage.time, actual)
        earlier = np.minimum(usage.time, actual)
        start = np.where(usage.is_arrival, later, later - _BEFORE_DEPARTURE_MIN) + _MARGIN_MIN
        end = np.where(usage.is_arrival, earlier + _AFTER_ARRIVAL_MIN, earlier) - _MARGIN_MIN
        arrival, departure = usage.turns.T
        whole = (usage.gate[arrival] == usage.gate[departure]) & (
            usage.time[departure] - usage.time[arrival] <= SHORT_STAY_MIN
        )
        end[arrival[whole]] = end[departure[whole]]
        size = usage.size.copy()
        size[arrival[whole]] = np.maximum(size[arrival], size[departure])[whole]
        kept = usage.gated & (start < end)
        kept[departure[whole]] = False
        rows = np.flatnonzero(kept)
        rows = rows[np.argsort(start[rows], kind="stable")]
        self._gate_count = len(usage.terminal.gates)
        self._start = start[rows]
        self._end = end[rows]
        self._gate = usage.gate[rows]
        self.size = size[rows]

    def meetings(self, chosen: Bools, shifts_min: tuple[int, ...]) -> Floats:
        """[gate, other]: how often a `chosen` stay at the gate, shifted in time, overlaps any stay at the other."""
        total = np.zeros(self._gate_count**2)
        gate = self._gate[chosen]
        for shift in shifts_min:
            start = self._start[chosen] + shift
            end = self._end[chosen] + shift
            own, other = _starts_within(start, end, self._start, "left")
            total += np.bincount(gate[own] * self._gate_count + self._gate[other], minlength=len(total))
            other, own = _starts_within(self._start, self._end, start, "right")
            total += np.bincount(gate[own] * self._gate_count + self._gate[other], minlength=len(total))
        return total.reshape(self._gate_count, -1) / len(shifts_min)


def _starts_within(start: Ints, end: Ints, other_starts: Ints, side: Literal["left", "right"]) -> tuple[Ints, Ints]:
    """Every (interval, position of a sorted other start that falls in it); `side` says whether a tie does."""
    return spans(np.searchsorted(other_starts, start, side), np.searchsorted(other_starts, end))
