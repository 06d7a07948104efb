"""Stays that were shortened for another aircraft get their time back when their gate becomes free."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner import Closure, Plan, Project, Scenario, evaluate, load
from gateplanner.files.exporting.plain_form import write_case
from gateplanner.model.editing.edits import change_turn, delete_turns
from gateplanner.model.editing.free_time import with_free_time_used
from gateplanner.model.editing.linking import unlink
from gateplanner.model.editing.tow_timing import retime_tows, tows_of
from gateplanner.model.editing.tows import join
from gateplanner.model.editing.update import update_schedule
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED
from gateplanner.model.scoring.moves import dropped_tow_advice
from gateplanner.model.scoring.score import analyse
from gateplanner.model.stays import may_split
from gateplanner.solver.resolving import has_tows_to_resolve, resolve_assumed_tows
from gateplanner.solver.task import Task
from tests.airports import at, random_airport, turn
from tests.files.samples import put
from tests.solver.test_parking import A1, A2, arrival, day, departure


@pytest.fixture
def as_read():
    """XA1 leaves A1 after 30 minutes for XB1, and XA2 gets A2 only 40 minutes before it departs, after XB2."""
    turns = [
        arrival("XA1", "09:00", stay_min=30, arrival_shortened=True),
        departure("XA2", "18:00", stay_min=40, departure_shortened=True),
        turn("XB1", "09:45", "10:45", arrival_flight="XB1"),
        turn("XB2", "16:00", "17:05", arrival_flight="XB2"),
    ]
    scenario = day(turns, [A1, A2, A1, A2])
    assert scenario.case.settings.buffer_min == 15
    return scenario


@pytest.fixture
def parked(as_read):
    scenario = resolve_assumed_tows(as_read).scenario
    assert tows(scenario) == ["09:30", "17:20"]
    return scenario


def tows(scenario, row=0):
    return [scenario.case.clock.hhmm(time) for time in tows_of(scenario, row).values()]


def freed(scenario):
    return delete_turns(scenario, [scenario.case.index[name] for name in ("XB1", "XB2")])


def test_parked_aircraft_follow_the_rule_again_once_their_gates_are_free(parked):
    assert with_free_time_used(parked) == (parked, 0)
    assert has_tows_to_resolve(parked.case)
    resolution = resolve_assumed_tows(freed(parked))
    assert (tows(resolution.scenario), resolution.lengthened) == (["09:45", "17:00"], 2)
    assert resolution.scenario.plan == freed(parked).plan
    assert resolution.scenario.case.turns[0].tow_off_min is None
    assert not has_tows_to_resolve(resolution.scenario.case)
    assert resolve_assumed_tows(freed(parked), lengthen=False).scenario == freed(parked)


def test_so_do_assumed_tows(as_read):
    lengthened = with_free_time_used(freed(as_read)).scenario
    assert [one.stay_min for one in lengthened.case.turns] == [45, 60]


def test_a_stay_takes_what_is_free_and_the_rest_later(parked):
    later = with_free_time_used(change_turn(parked, 1, arrival=at("09:52"))).scenario
    assert tows(later) == ["09:37", "17:20"]
    assert tows(with_free_time_used(freed(later)).scenario) == ["09:45", "17:00"]


def test_no_tow_is_retimed_for_a_minute_or_two(parked):
    assert with_free_time_used(change_turn(parked, 1, arrival=at("09:47"))).stays == 0


def test_two_stays_share_the_gap_between_them():
    turns = [
        arrival("XA1", "09:00", stay_min=25, arrival_shortened=True),
        departure("XB2", "10:40", stay_min=40, departure_shortened=True),
    ]
    lengthened = with_free_time_used(day(turns, [A1, A1])).scenario
    assert [one.stay_min for one in lengthened.case.turns] == [35, 50]


@pytest.mark.parametrize("registration", ["", "N1XA"])
def test_an_aircraft_does_not_come_to_be_at_two_gates(registration):
    turns = [
        arrival("XA1", "09:00", stay_min=30, arrival_shortened=True, registration=registration),
        departure("XA2", "10:15", stay_min=30, departure_shortened=True, registration=registration),
    ]
    lengthened = with_free_time_used(day(turns, [A1, A2])).scenario
    assert [one.stay_min for one in lengthened.case.turns] == [35, 40]


def test_a_closure_is_not_run_into(parked):
    free = freed(parked)
    closed = replace(free, case=free.case.with_schedule(closures=(Closure("A1", at("09:41"), at("12:00")),)))
    lengthened = with_free_time_used(closed).scenario
    assert tows(lengthened) == ["09:40", "17:00"]
    assert evaluate(lengthened.case, lengthened.plan).violations == 0


def test_a_time_that_the_planner_set_is_kept(as_read, parked):
    retimed = retime_tows(parked, 0, {"arrival": at("09:25")})
    assert tows(with_free_time_used(freed(retimed)).scenario) == ["09:25", "17:00"]
    assert tows(with_free_time_used(freed(change_turn(parked, 0, tow_off_min=25))).scenario) == ["09:25", "17:00"]
    back_again = retime_tows(retimed, 0, {"arrival": at("09:30")})
    assert tows(with_free_time_used(freed(back_again)).scenario) == ["09:30", "17:00"]
    for chosen in (change_turn(as_read, 0, stay_min=28), retime_tows(as_read, 0, {"arrival": at("09:28")})):
        assert tows(with_free_time_used(freed(chosen)).scenario) == ["09:28"]
        assert tows(resolve_assumed_tows(freed(chosen)).scenario) == ["09:28", "17:00"]


def test_a_search_that_drops_a_retimed_tow_says_so(parked):
    retimed = retime_tows(parked, 0, {"arrival": at("09:25")})
    whole = join(parked.plan, [0])
    assert "is dropped: XA1 / XA2. Pin" in dropped_tow_advice(retimed.case, retimed.plan, whole)
    assert dropped_tow_advice(retimed.case, retimed.plan, retimed.plan) == ""
    assert dropped_tow_advice(parked.case, parked.plan, whole) == ""


def test_a_time_that_the_schedule_gives_is_kept():
    assert with_free_time_used(day([arrival("XA1", "09:00", stay_min=30)], [A1])).stays == 0


def test_unlinking_keeps_who_chose_each_time(parked):
    apart = unlink(freed(retime_tows(parked, 0, {"arrival": at("09:28")})), 0)
    assert [one.stay_min for one in with_free_time_used(apart).scenario.case.turns] == [28, 60]


def test_the_import_marks_the_stays_that_it_shortens(tmp_path):
    rows = ["A/D,Flight,Time,Gate", "A,XA1,2026-05-15 09:00,A1", "A,XB1,2026-05-15 09:45,A1"]
    read = load(put(tmp_path, "flights.csv", "\n".join(rows))).case.turns
    assert [(one.stay_min, one.arrival_shortened) for one in read] == [(30, True), (45, False)]


def test_a_tow_of_the_day_before_is_left():
    night = arrival("XA1", "22:00", stay_min=30, arrival_shortened=True)
    next_morning = [turn(f"T{hour}", f"{hour}:00", f"{hour}:40") for hour in range(30, 46)]
    assert with_free_time_used(day([night, *next_morning], [A1, *[A2] * 16])).stays == 0


def test_pinned_and_frozen_turns_are_left(as_read, parked):
    free = freed(parked)
    assert with_free_time_used(replace(free, plan=free.plan.with_pins([0], True))).stays == 0
    assert with_free_time_used(replace(free, now=at("09:10"))).stays == 0
    assert tows(with_free_time_used(replace(freed(as_read), now=at("17:10"))).scenario, 1) == ["17:10"]


def test_an_update_does_not_make_a_chosen_time_a_shortened_one(as_read):
    chosen = change_turn(as_read, 0, stay_min=30)
    updated, differences = update_schedule(chosen, as_read.case.with_schedule(has_guessed_stays=True))
    assert (updated.case.turns, differences) == (chosen.case.turns, [])
    assert not updated.case.turns[0].arrival_shortened
    assert not update_schedule(as_read, chosen.case)[0].case.turns[0].arrival_shortened


def test_a_shortened_stay_is_still_known_after_an_export_or_an_update(tmp_path, as_read, parked):
    write_case(Project((parked,)), tmp_path)
    newer = as_read.case.with_schedule(has_guessed_stays=True)
    for scenario in (load(tmp_path).scenario, update_schedule(parked, newer)[0]):
        assert tows(scenario) == ["09:30", "17:20"]
        assert tows(with_free_time_used(freed(scenario)).scenario) == ["09:45", "17:00"]


def hurried_day(seed):
    """A random airport with every long stay towed in a hurry, and stands that break no rule."""
    rng = np.random.default_rng(seed)
    case = random_airport(seed, turns=24, gates=12)
    turns = []
    for one in case.turns:
        off, on = rng.integers(10, 45, 2)
        turns.append(replace(one, tow_off_min=off, tow_on_min=on, arrival_shortened=True, departure_shortened=True))
    case = case.with_schedule(turns=tuple(turns))
    task = Task.of(case, replace(Plan.empty(len(turns)), split=may_split(case)))
    gates = np.full(len(task.stays), UNGATED)
    allowed = task.allowed.copy()
    for _ in range(30):
        task.take_if_allowed(gates, allowed, rng.integers(0, task.gate_count, len(gates)))
    return Scenario(case, task.placed(gates))


def test_no_rule_is_newly_broken_and_no_stand_changes():
    lengthened = 0
    for scenario in map(hurried_day, range(15)):
        after, count = with_free_time_used(scenario)
        lengthened += count
        was, now = (analyse(one.case, one.plan) for one in (scenario, after))
        assert after.plan == scenario.plan
        assert now.score.violations == was.score.violations == 0
        was_min, now_min = (
            (one.stays.end - one.stays.start)[one.stays.index[:, [ARRIVAL, DEPARTURE]]] for one in (was, now)
        )
        assert (now_min >= was_min).all()
        assert (now_min > was_min).any() == bool(count)
    assert lengthened > 30
