"""Telling the aircraft that a plan has taken over from the day before."""

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan


def carried_over(case: Case, plan: Plan) -> Bools:
    """[turn]: it is pinned, and was on a stand before the first day that is planned."""
    return plan.pinned & (case.traffic.start < case.first_midnight)
