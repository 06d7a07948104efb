from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest

from gateplanner.files.exporting.tug_jobs import tug_jobs
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.terminal import Block, Distances, Gate
from gateplanner.model.editing import edits, linking, tows
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.editing.update import update_schedule
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.model.scoring.moves import moves_between, place
from gateplanner.model.scoring.score import evaluate
from gateplanner.model.stays import stays_of
from tests.airports import airport, at, turn

TURNS = [
    turn("1", "08:00", "13:00", arrival_flight="XA1", departure_flight="XA2", aircraft="A320", arriving_pax=99),
    turn("2", "09:00", "10:00", arrival_flight="XA3", departure_flight="XA4"),
    turn("3", "11:00", "12:00", arrival_flight="XA5", departure_flight="XA6"),
]
CASE = airport(TURNS, ["A", Gate("B", blocks=(Block("C", "C"),)), "C"], connections=(Connection("2", "1", 7),))
DAY = Scenario(CASE, Plan.of([0, 1, 2], [False, True, False]).publish())


def test_plans_cannot_be_changed_in_place():
    with pytest.raises(ValueError, match="read-only"):
        DAY.plan.gates[0, 0] = 1


def test_deleting_a_turn_keeps_the_others_gates_and_pins_and_drops_its_connections():
    after = edits.delete_turns(DAY, [0])
    assert after.plan == Plan.of([1, 2], [True, False]).publish()
    assert after.case.connections == ()


def test_a_duplicate_has_a_name_of_its_own_and_no_gate():
    after = edits.duplicate_turns(edits.duplicate_turns(DAY, [1]), [1])
    assert [turn.id for turn in after.case.turns[3:]] == ["2-2", "2-3"]
    assert after.plan.gate.tolist() == [0, 1, 2, -1, -1]


def test_everything_follows_a_renamed_gate_and_lets_go_of_a_removed_one():
    terminal = replace(CASE.terminal, distances=Distances(("A", "B", "C"), np.arange(9).reshape(3, 3)))
    case = replace(CASE, terminal=terminal, closures=(Closure("C", 0, 9),), preferences=(Preference("XA", "", ("C",)),))
    a, b, c = terminal.gates
    renamed = edits.with_gates(replace(DAY, case=case), [a, b, replace(c, name="Z")], {"C": "Z"})
    assert renamed.plan == DAY.plan
    assert renamed.case.terminal.gates[1].blocks == (Block("Z", "C"),)
    assert (renamed.case.closures[0].gate, renamed.case.preferences[0].places) == ("Z", ("Z",))
    removed = edits.with_gates(replace(DAY, case=case), [a, b])
    assert removed.plan.gate.tolist() == [0, 1, -1]
    assert (removed.case.closures, removed.case.terminal.gates[1].blocks) == ((), ())
    assert removed.case.terminal.distances == Distances(("A", "B"), [[0, 1], [3, 4]])


def test_split_tow_and_join():
    split = tows.split(CASE, DAY.plan, [0])
    stays = stays_of(CASE, split)
    parts = stays.index[0]
    assert list(zip(stays.start[parts], stays.end[parts], strict=True)) == [
        (at("08:00"), at("08:45")),
        (at("08:45"), at("12:00")),
        (at("12:00"), at("13:00")),
    ]
    assert (evaluate(CASE, split).violations, tug_jobs(CASE, split)) == (0, [])
    towed = stays.moved(split, {int(parts[1]): 2})
    assert [job.time for job in tug_jobs(CASE, towed)] == [at("08:45"), at("12:00")]
    assert place(CASE, towed, 0) == "A › C › A"
    assert tows.join(towed, [0]) == DAY.plan


def test_a_short_stay_cannot_be_split_and_one_that_becomes_short_is_joined():
    with pytest.raises(InputError, match="XA3 / XA4 does not stay long enough"):
        tows.split(CASE, DAY.plan, [1])
    split = replace(DAY, plan=tows.split(CASE, DAY.plan, [0]))
    assert edits.change_turn(split, 0, departure=at("09:00")).plan == DAY.plan


def test_unlinking_and_linking_again_restores_the_turn():
    apart = linking.unlink(DAY, 0)
    arrival, departure = apart.case.turns[:2]
    assert (arrival.label, arrival.departure, departure.label, departure.arrival) == ("XA1", None, "XA2", None)
    assert apart.case.connections == (Connection("2", "1-2", 7),)
    assert apart.plan.gate.tolist() == [0, 0, 1, 2]
    assert evaluate(apart.case, apart.plan).violations == 0
    again = linking.link(apart, 1, 0)
    assert again.case.turns[0] == replace(TURNS[0], pairing="manual")
    assert (again.plan, again.case.connections) == (DAY.plan, CASE.connections)


def test_only_an_arrival_and_a_later_departure_can_be_linked():
    with pytest.raises(InputError, match="one turn with only an arrival"):
        linking.link(DAY, 0, 1)
    backwards = Scenario(airport([turn("in", "10:00", None), turn("out", None, "09:00")], ["A"]), Plan.empty(2))
    with pytest.raises(InputError, match="does not depart after it arrives"):
        linking.link(backwards, 0, 1)


def test_an_update_matches_by_flight_although_the_names_have_shifted():
    newer = airport(
        [
            turn("1", "06:00", "07:00", arrival_flight="XA9", departure_flight="XA10"),
            turn("2", "08:00", "13:00", arrival_flight="XA1", departure_flight="XA2", aircraft="A321"),
            turn("3", "09:20", "10:20", arrival_flight="XA3", departure_flight="XA4"),
        ],
        [],
    )
    after, differences = update_schedule(DAY, newer)
    assert [(one.kind, one.label, one.detail) for one in differences] == [
        ("Added", "XA9 / XA10", "06:00–07:00"),
        ("Changed", "XA1 / XA2", "aircraft A320 → A321"),
        ("Retimed", "XA3 / XA4", "09:00–10:00 → 09:20–10:20"),
        ("Cancelled", "XA5 / XA6", "11:00–12:00"),
    ]
    assert (after.plan.gate.tolist(), after.plan.pinned.tolist()) == ([-1, 0, 1], [False, False, True])
    assert (after.case.turns[1].arriving_pax, after.case.connections) == (99, CASE.connections)
    assert moves_between(DAY, after) == []


def test_an_update_keeps_each_days_flight_apart_and_reads_its_times_as_local():
    paris = Clock("Europe/Paris")

    def daily(clock, days):
        times = [(day, clock.minutes(datetime(2026, 5, day, 8))) for day in days]
        return airport([Turn(f"r{row}", t, t + 60, "XA1") for row, (_, t) in enumerate(times)], ["A", "B"], clock=clock)

    after, differences = update_schedule(Scenario(daily(paris, [15, 16]), Plan.of([0, 1])), daily(Clock(), [16, 17]))
    assert [one.kind for one in differences] == ["Added", "Kept"]
    assert after.plan.gate.tolist() == [1, -1, 0]


@pytest.mark.parametrize("flights", [{"arrival_flight": "", "departure_flight": ""}, {"arrival_flight": "xa 001"}])
def test_an_update_that_omits_or_respells_flight_numbers_keeps_everything(flights):
    newer = airport([replace(TURNS[0], id="x", **flights), *(replace(t, arrival_flight="") for t in TURNS[1:])], [])
    after, differences = update_schedule(DAY, newer)
    assert (after.plan, after.case.connections) == (DAY.plan, CASE.connections)
    assert {one.kind for one in differences} <= {"Changed"}


def test_after_an_aircraft_swap_connections_and_published_gates_follow_the_flights():
    one, two, three = TURNS
    newer = airport(
        [
            replace(one, departure=three.departure, departure_flight="XA6"),
            two,
            replace(three, departure=one.departure, departure_flight="XA2"),
        ],
        [],
    )
    after, _ = update_schedule(DAY, newer)
    assert after.case.connections == (Connection("2", "3", 7),)
    assert (after.plan.gate.tolist(), after.plan.changed.tolist()) == ([0, 1, 2], [True, False, True])


def test_linking_keeps_a_pinned_gate_and_refuses_two():
    case = airport([turn("in", "08:00", None), turn("out", None, "10:00")], ["A", "B"])
    assert linking.link(Scenario(case, Plan.of([0, 1], [False, True])), 0, 1).plan == Plan.of([1], True)
    with pytest.raises(InputError, match="pinned to different gates"):
        linking.link(Scenario(case, Plan.of([0, 1], True)), 0, 1)


def test_a_lost_tow_or_pin_is_reported():
    split = replace(DAY, plan=tows.split(CASE, DAY.plan, [0]))
    assert edits.lost_tows_and_pins(split, edits.change_turn(split, 0, departure=at("10:50"))) == []
    assert (
        "too short to be towed"
        in edits.lost_tows_and_pins(split, edits.change_turn(split, 0, departure=at("09:00")))[0][1]
    )
    without_b = edits.with_gates(DAY, CASE.terminal.gates[::2])
    assert edits.lost_tows_and_pins(DAY, without_b) == [("XA3 / XA4", "has lost the gate it was pinned to")]


def test_a_gate_renamed_to_a_spare_name_of_the_distance_table_keeps_its_distances():
    case = airport(TURNS, ["A", "B"])
    distances = Distances(("A", "B", "Z"), [[0, 80, 800], [80, 0, 800], [800, 800, 0]])
    scenario = Scenario(replace(case, terminal=replace(case.terminal, distances=distances)), Plan.empty(3))
    assert edits.with_gates(scenario, [Gate("A"), Gate("Z")], {"B": "Z"}).case.walking.between_min[0, 1] == 1


def test_a_part_that_stays_put_makes_no_pushback():
    case = airport([TURNS[0], turn("b", "08:46", "09:30")], ["A1", "A2", "R1"]).with_settings(pushback_gap_min=5)
    split = tows.split(case, Plan.of([0, 1]), [0])
    stays = stays_of(case, split)
    assert evaluate(case, split).violations == 0
    assert evaluate(case, stays.moved(split, {int(stays.index[0, 1]): 2})).violations == 1


def test_a_pin_goes_only_with_a_gate_that_its_turn_loses():
    half_placed = Plan([[0, -1, 0], [1, 1, 1], [-1, -1, -1]], [True, False, False], [True] * 3, DAY.plan.published)
    before = replace(DAY, plan=half_placed)
    after = edits.with_gates(before, CASE.terminal.gates[::2])
    assert after.plan.pinned.tolist() == [True, False, True]
    assert edits.lost_tows_and_pins(before, after) == [("XA3 / XA4", "has lost the gate it was pinned to")]
    assert edits.carry_over(CASE, half_placed, CASE) == consistent_plan(CASE, half_placed) == half_placed
    stays = stays_of(CASE, half_placed)
    assert stays.moved(half_placed, {int(stays.index[1, 0]): -1}).pinned.tolist() == [True, False, True]


def test_an_update_tells_two_airlines_with_one_bare_flight_number_apart():
    old = [turn("1", "08:00", "09:00", arrival_flight="117", departure_flight="118", airline="XA")]
    other = turn("2", "08:10", "09:10", arrival_flight="117", departure_flight="118", airline="XB")
    retimed = turn("3", "09:00", "10:00", arrival_flight="117", departure_flight="118", airline="XA")
    before = Scenario(airport(old, ["A"]), Plan.of([0]))
    assert update_schedule(before, airport([other, retimed], []))[0].plan.gate.tolist() == [-1, 0]
    assert update_schedule(before, airport([other], []))[0].plan.gate.tolist() == [-1]
    for spelling in ({"arrival_flight": "XA117", "departure_flight": "XA118"}, {"airline": ""}):
        assert update_schedule(before, airport([replace(retimed, **spelling)], []))[0].plan.gate.tolist() == [0]
