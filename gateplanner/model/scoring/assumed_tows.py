"""Tows that the schedule implies and no plan can change. They are shown beside the plan's own, and cost nothing."""

from datetime import timedelta

import numpy as np

from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case

ASSUMED_TOWS = "Assumed: from or to a stand outside the plan, for aircraft with only one flight."


def assumed_tows(case: Case) -> Bools:
    """[turn]: it has one flight, and is taken to be towed from or to a stand outside the plan."""
    traffic = case.traffic
    return (traffic.arrives != traffic.departs) & (~traffic.overnight | gone_by_morning(case))


def gone_by_morning(case: Case) -> Bools:
    """[turn]: it stays overnight without a departure, and its stand is free again on a day that is being planned."""
    traffic = case.traffic
    last_day = case.last_full_day
    if last_day is None:
        return np.zeros(len(case.turns), bool)
    return traffic.overnight & traffic.arrives & (traffic.end < case.clock.at(last_day + timedelta(days=1)))


def plus_assumed(count: int) -> str:
    """What follows the number of the plan's own tows."""
    return f"+ {count:,} assumed" if count else ""
