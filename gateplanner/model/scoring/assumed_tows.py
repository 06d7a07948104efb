"""Tows that the schedule implies and no plan can change. They are shown beside the plan's own, and cost nothing."""

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case

ASSUMED_TOWS = "Assumed: from or to a stand outside the plan, for aircraft with only one flight."


def assumed_tows(case: Case) -> Bools:
    """[turn]: it has one flight, and is taken to be towed from or to a stand outside the plan."""
    traffic = case.traffic
    return (traffic.arrives != traffic.departs) & ~traffic.overnight


def may_be_parked(case: Case) -> bool:
    """Whether there are assumed tows, and remote stands that might take their aircraft."""
    return any(gate.remote and gate.in_use for gate in case.terminal.gates) and bool(assumed_tows(case).any())


def plus_assumed(count: int) -> str:
    """What follows the number of the plan's own tows."""
    return f"+ {count:,} assumed" if count else ""
