"""A search leaves parked aircraft where they were, unless a move gains something."""

from dataclasses import replace

import pytest

from gateplanner import Gate, Plan, evaluate
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.editing import tows
from gateplanner.model.plan import PARKING
from gateplanner.solver.result import Result
from gateplanner.solver.steady import optimise_steadily
from gateplanner.solver.steady_parking import with_parking_kept
from tests.airports import airport, turn

A1, A2, R1, R2, R3 = range(5)
STANDS = ["A1", "A2", *(Gate(f"R{number}", remote=True) for number in (1, 2, 3))]
TOGETHER = airport([turn("one", "06:00", "14:00"), turn("two", "06:00", "14:00")], STANDS)


def parked(case, *stands):
    plan = tows.split(case, Plan.of([A1, A2]), [0, 1])
    gates = plan.gates.copy()
    gates[:, PARKING] = stands
    return plan.with_gates(gates)


def test_a_swap_of_stands_is_undone():
    given = parked(TOGETHER, R1, R2)
    assert with_parking_kept(TOGETHER, given, parked(TOGETHER, R2, R1)) == given


def test_one_that_would_have_waited_keeps_its_new_stand():
    case = airport([turn("one", "06:00", "14:00"), turn("two", "12:30", "20:00")], STANDS)
    assert with_parking_kept(case, parked(case, R1, R1), parked(case, R3, R2)) == parked(case, R1, R2)


def test_so_does_one_that_meets_a_rule_there():
    case = TOGETHER.with_airport(rules=(StandRule("Not there", "should not", ("R1",), scope="parking"),))
    assert with_parking_kept(case, parked(case, R1, R2), parked(case, R2, R3)) == parked(case, R3, R2)


def test_passengers_keep_a_remote_stand_that_the_search_gave_them():
    found = replace(parked(TOGETHER, R2, R1), gates=[[A1, R2, A1], [R1, R1, R1]], split=[True, False])
    assert with_parking_kept(TOGETHER, parked(TOGETHER, R1, R2), found) == found


def test_a_clash_that_the_search_had_to_leave_stays_as_it_is():
    clashing = (turn("frozen", "03:00", "04:00"), turn("also frozen", "03:30", "04:30"))
    case = TOGETHER.with_schedule(turns=(*TOGETHER.turns, *clashing))
    given, found = (Plan.stacked([parked(TOGETHER, *stands), Plan.of([A1, A1])]) for stands in ((R1, R2), (R2, R1)))
    assert with_parking_kept(case, given, found) == given


@pytest.mark.parametrize("keep_published", [False, True])
def test_the_windows_search_ends_with_it(keep_published):
    def swapping_search(case, plan):
        swapped = plan.with_gates(parked(case, R2, R1).gates)
        return Result(swapped, evaluate(case, swapped))

    given = parked(TOGETHER, R1, R2).publish()
    result = optimise_steadily(swapping_search, TOGETHER, given, keep_published=keep_published)
    assert (result.plan, result.score) == (given, evaluate(TOGETHER, given))
