"""One tow gets a time of its own."""

from dataclasses import replace

import pytest

from gateplanner import Gate, InputError, Plan, Scenario, evaluate, files, optimise
from gateplanner.files.exporting.tug_jobs import tug_jobs
from gateplanner.model.editing import tows
from gateplanner.model.editing.edits import change_turn
from gateplanner.model.editing.linking import unlink
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.editing.tow_timing import retime_tows, tows_of
from gateplanner.model.editing.update import update_schedule
from gateplanner.model.scoring.easing import easing_advice
from gateplanner.model.scoring.problems import short_stays
from gateplanner.model.scoring.score import analyse
from gateplanner.solver.parking import park_assumed_tows
from tests.airports import airport, at, turn
from tests.files.samples import put
from tests.solver.test_parking import A1, arrival, day


def towed_day():
    """`long` is towed off A1 at 08:45, ten minutes before `next` arrives there. `lone` is an assumed tow."""
    turns = [
        turn("long", "08:00", "16:00", arrival_flight="XA1", departure_flight="XA2", aircraft="A320", pairing="onward"),
        turn("next", "08:55", "09:55", aircraft="A320"),
        turn("lone", None, "13:00", departure_flight="XA4", aircraft="A320", stay_min=60),
    ]
    case = airport(turns, ["A1", Gate("R1", remote=True)])
    plan = tows.split(case, Plan.of([0, 0, 0]), [0])
    return Scenario(case, replace(plan, gates=[[0, 1, 0], [0, 0, 0], [0, 0, 0]]))


DAY = towed_day()
EARLIER = retime_tows(DAY, 0, {"arrival": at("08:40")})


def test_five_minutes_end_a_clash_and_the_tugs_are_told():
    assert (evaluate(DAY.case, DAY.plan).violations, evaluate(EARLIER.case, EARLIER.plan).violations) == (1, 0)
    assert EARLIER.plan == DAY.plan
    assert [job.time for job in tug_jobs(EARLIER.case, EARLIER.plan)] == [at("08:40"), at("12:00"), at("15:00")]
    assert optimise(EARLIER.case, EARLIER.plan, iterations=20).plan == DAY.plan


def test_it_follows_its_flight_through_an_update():
    turns = (replace(DAY.case.turns[0], arrival=at("07:30")), *DAY.case.turns[1:])
    updated, changes = update_schedule(EARLIER, DAY.case.with_schedule(turns=turns))
    assert tows_of(updated, 0) == {"arrival": at("08:10"), "departure": at("15:00")}
    assert [change.detail for change in changes] == ["08:00–16:00 → 07:30–16:00; check its tow, which has its own time"]


def test_the_rules_time_puts_the_rule_back():
    assert retime_tows(EARLIER, 0, {"arrival": at("08:45")}) == DAY


def test_an_assumed_tow_is_retimed_alike():
    assert tows_of(DAY, 2) == {"departure": at("12:00")}
    assert retime_tows(DAY, 2, {"departure": at("12:10")}) == change_turn(DAY, 2, stay_min=50, tow_on_min=50)


def test_it_keeps_that_time_when_it_is_parked_and_on_the_next_day():
    evening = day([arrival("XA1", "21:00")], [A1])
    parked = park_assumed_tows(retime_tows(evening, 0, {"arrival": at("21:30")})).scenario
    assert parked.plan.split[0]
    assert tows_of(parked, 0) == {"arrival": at("21:30")}

    night = airport([turn("night", "21:00", "32:00", arrival_flight="XA1", departure_flight="XA2")], ["A1"])
    others = [turn(f"other {hour}", f"{hour}:00", f"{hour}:40") for hour in (10, 12, 14)]
    night = night.with_schedule(turns=(*night.turns, *others))
    times = {"arrival": at("21:30"), "departure": at("31:20")}
    before = retime_tows(Scenario(night, tows.split(night, Plan.of([0] * 4), [0])), 0, times)
    after = night.with_schedule(turns=(turn("out", None, "32:00", departure_flight="XA2"),))
    assert tows_of(next_day(before, Scenario(after, Plan.empty(1))).scenario, 0) == times


def test_the_rule_takes_over_while_its_own_time_leaves_no_time_to_park():
    late = retime_tows(DAY, 0, {"arrival": at("13:00")})
    assert tows_of(change_turn(late, 0, departure=at("13:30")), 0) == {"arrival": at("08:45"), "departure": at("12:30")}


def test_the_same_time_leaves_a_night_stop_as_it_is():
    night = day([arrival("XA1", "01:00", stay_min=None), turn("XB1", "12:00", "13:00")], [A1, A1])
    assert retime_tows(night, 0, {"arrival": at("06:00")}) == night


@pytest.mark.parametrize("header", ["Tow off", "TOW_ON", "Tow off time"])
def test_a_schedules_own_column_of_tow_times_is_not_taken_for_minutes(tmp_path, header):
    text = f"Flight,STA,STD,Gate,{header}\nXA1,2026-05-15 08:00,2026-05-15 16:00,A1,0845\n"
    (read,) = files.load(put(tmp_path, "day.csv", text)).case.turns
    assert (read.tow_off_min, read.tow_on_min, read.extra) == (None, None, ((header, "0845"),))


def test_unlinked_flights_keep_their_time_at_the_gate():
    assert [(one.stay_min, one.tow_off_min) for one in unlink(EARLIER, 0).case.turns[:2]] == [(40, None), (60, None)]


@pytest.mark.parametrize(
    ("row", "times", "said"),
    [
        (0, {"arrival": "08:00"}, "must be towed off after its arrival, at 08:00"),
        (2, {"departure": "13:05"}, "must be towed on before its departure, at 13:00"),
        (0, {"arrival": "15:00"}, "would have no time to park"),
        (1, {"arrival": "09:30"}, "has no such tow"),
    ],
)
def test_an_impossible_time_is_refused(row, times, said):
    with pytest.raises(InputError, match=said):
        retime_tows(DAY, row, {side: at(time) for side, time in times.items()})


def test_a_hurried_tow_is_to_be_checked_while_the_turn_is_towed():
    hurried = retime_tows(DAY, 0, {"departure": at("15:50")})
    (problem,) = short_stays(analyse(hurried.case, hurried.plan))
    assert problem.text == "Only 10 min at the gate before its departure; the tow rule gives 60. Retime its tow."
    assert short_stays(analyse(hurried.case, tows.join(hurried.plan, [0]))) == []


def test_an_exported_plan_keeps_it_and_says_so_where_it_cannot(tmp_path):
    path = tmp_path / "plan.csv"
    files.write_plan(EARLIER.case, EARLIER.plan, path)
    assert files.load(path).case.turns == EARLIER.case.turns
    said = []
    files.read_plan(EARLIER.case, path, warn=said.append)
    assert said == []
    files.read_plan(DAY.case, path, warn=said.append)
    assert "has other tow times in the schedule" in said[0]


@pytest.mark.parametrize(
    ("times", "said"),
    [
        (("08:55", "09:55"), "next would fit at A1 if XA1 / XA2 can be towed off at 08:40 (Edit > Retime the tow)."),
        (("11:00", "11:55"), "next would fit at A1 if XA4 can be towed on at 12:10 (Edit > Retime the tow)."),
        (("08:20", "09:55"), None),
        (("08:55", "11:55"), None),
    ],
)
def test_an_ungated_turn_is_told_of_the_one_tow_that_keeps_it_out(times, said):
    scenario = change_turn(DAY, 1, arrival=at(times[0]), departure=at(times[1]))
    advice = easing_advice(analyse(scenario.case, replace(DAY.plan, gates=[[0, 1, 0], [-1, -1, -1], [0, 0, 0]])))
    assert advice.endswith(said) if said else "towed o" not in advice


def test_no_tow_is_advised_that_its_parking_stand_has_no_room_for():
    case = DAY.case.with_schedule(turns=(*DAY.case.turns[:2], turn("before", "07:00", "08:30")))
    plan = replace(DAY.plan, gates=[[0, 1, 0], [-1, -1, -1], [1, 1, 1]])
    assert "towed o" not in easing_advice(analyse(case, plan))


def test_new_minutes_on_the_stand_overrule_an_assumed_tows_time():
    retimed = retime_tows(DAY, 2, {"departure": at("12:10")})
    assert change_turn(retimed, 2, stay_min=90) == change_turn(DAY, 2, stay_min=90)
