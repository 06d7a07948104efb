"""Which flight of the next day an aircraft on a stand becomes, and what of each day's plan it keeps."""

from gateplanner import Plan
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.project import Scenario
from tests.airports import airport, turn

GATES = ["A1", "A2"]


def evening_with(night_stop):
    day = [turn(f"day {hour}", f"{hour}:00", f"{hour}:40") for hour in (12, 14, 16)]
    return Scenario(airport([night_stop, *day], GATES), Plan.of([0, 1, 1, 1]))


def test_a_night_stop_is_not_taken_for_the_next_arrival_of_its_aircraft():
    before = evening_with(turn("night", "22:00", None, registration="QA"))
    turns = [turn("first", None, "30:00", registration="QA"), turn("back", "33:30", "34:30", registration="QA")]
    after = next_day(before, Scenario(airport(turns, GATES), Plan.empty(2))).scenario
    assert after.case.turns[0].arrival == before.case.turns[0].arrival
    assert after.plan.gate.tolist() == [0, -1]


def test_a_departure_that_was_published_elsewhere_counts_as_a_gate_change():
    before = evening_with(turn("night", "22:00", None, registration="QA"))
    morning = airport([turn("first", None, "30:00", registration="QA")], GATES)
    after = next_day(before, Scenario(morning, Plan.of([1]).publish())).scenario
    assert after.plan.gates.tolist() == [[0, 0, 0]]
    assert after.plan.changed.tolist() == [True]
