"""Splitting a long stay for towing, and joining it again."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import PARKING, Plan
from gateplanner.model.stays import may_split


def split(case: Case, plan: Plan, turns: ArrayLike) -> Plan:
    """Each part starts out where the whole turn stood."""
    rows = np.asarray(turns, np.int64)
    allowed = may_split(case)
    too_short = rows[~allowed[rows]]
    if len(too_short):
        raise InputError(
            f"{case.turns[too_short[0]].label} does not stay long enough to be towed: it must stay over "
            f"{case.settings.tows.min_stay_min} minutes and have time left to park. The tow rule is in the settings."
        )
    flags = plan.split.copy()
    flags[rows] = True
    return replace(plan, split=flags)


def join(plan: Plan, turns: ArrayLike) -> Plan:
    """The whole turn stays at its arrival gate."""
    rows = np.asarray(turns, np.int64)
    flags = plan.split.copy()
    gates = plan.gates.copy()
    flags[rows] = False
    gates[rows] = plan.gate[rows, None]
    return replace(plan, split=flags).with_gates(gates)


def join_unmoved(plan: Plan, among: Bools) -> Plan:
    """Of these turns, each that has all its parts at one gate, unless it is pinned where it is parked."""
    on_one_gate = (plan.gates == plan.gates[:, :1]).all(1)
    return join(plan, np.flatnonzero(among & on_one_gate & ~plan.held[:, PARKING]))
