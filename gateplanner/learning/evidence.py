"""Telling a habit from stray records, and a rule from a habit."""

import math

import numpy as np
from numpy.typing import ArrayLike
lazy from scipy.special import pdtrc

from gateplanner.model.airport.terminal import Terminal
from gateplanner.model.arrays import Bools, Ints

STRAY_SHARE = 0.015
"""Up to this share of records is taken to name a wrong stand, any stand being as likely."""
_SIGNIFICANCE = 1e-4
"""Small, because thousands of pairs of a group and a gate are tested."""
_FEWEST_AT_A_GATE = 2
_FEWEST_IN_A_PIER = 3
_USUAL_SHARE = 0.1
_USUAL_PIER_SHARE = 0.02
"""A pier is seldom used if it has under this share of a group's visits, and under half of its median gate's."""
FEWEST_DAYS_FOR_A_RULE = 7
_FEWEST_VISITS_FOR_A_RULE = 100
_MOST_EXCEPTIONS = 0.05
_THIN_VISITS = 2
_ONE_SIDED_95 = 1.645


def more_than_strays(count: ArrayLike, expected: ArrayLike) -> Bools:
    """Whether stray records, which are Poisson distributed, would hardly ever come to this count."""
    count = np.asarray(count)
    return np.asarray((count > 0) & (pdtrc(np.maximum(count - 1, 0), expected) < _SIGNIFICANCE))


def gates_in_use(visits: Ints, terminal: Terminal) -> Bools:
    """The gates that a group of flights visits too often for stray records: each by itself, or a pier's together."""
    strays_a_gate = STRAY_SHARE * visits.sum() / len(visits)
    in_use = (visits >= _FEWEST_AT_A_GATE) & more_than_strays(visits, strays_a_gate)
    for members in terminal.piers.values():
        others = np.array(members)[~in_use[members]]
        total = visits[others].sum()
        if total >= _FEWEST_IN_A_PIER and more_than_strays(total, strays_a_gate * len(others)):
            in_use[others] = visits[others] > 0
    return in_use


def usual_gates(visits: Ints, in_use: Bools, terminal: Terminal) -> Bools:
    """Those in use, less any with under a tenth of the median gate's visits, or in a pier that is seldom used."""
    median = np.median(np.repeat(visits, visits)) if visits.any() else 0
    usual = np.asarray((in_use if in_use.any() else visits > 0) & (visits >= _USUAL_SHARE * median))
    for members in terminal.piers.values():
        if visits[members].sum() < min(_USUAL_PIER_SHARE * visits.sum(), median / 2):
            usual[members] = False
    return usual


def is_strong(visits: Ints, allowed: Bools, days: int) -> bool:
    """Whether future flights will keep to these gates nineteen times in twenty, with 95% confidence.

    Visits to a gate that has had hardly any count as exceptions too: as in the Good-Turing estimate, they show how
    often a new gate still turns up. One gate alone is never a rule, since it would leave no room on a bad day.
    """
    total = int(visits.sum())
    if days < FEWEST_DAYS_FOR_A_RULE or total < _FEWEST_VISITS_FOR_A_RULE or allowed.sum() < 2:
        return False
    exceptions = int(visits[~allowed | (visits <= _THIN_VISITS)].sum())
    return _wilson_upper_bound(exceptions, total) <= _MOST_EXCEPTIONS


def _wilson_upper_bound(count: int, total: int) -> float:
    z = _ONE_SIDED_95
    spread = z * math.sqrt(count * (total - count) / total + z**2 / 4)
    return (count + z**2 / 2 + spread) / (total + z**2)
