"""Stays that are too short to be real: which are pointed out, and what lengthening does."""

import pytest

from gateplanner import Plan, Scenario, load, sample_path
from gateplanner.model.editing.lengthening import lengthen_stays
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.problems import ProblemKind, aircraft_in_two_places, all_problems
from gateplanner.model.scoring.score import analyse
from gateplanner.model.scoring.short_stays import too_short
from gateplanner.model.stays import stays_of
from tests.airports import airport, turn

TURNS = [
    turn("wide in", "08:00", None, aircraft="B789", stay_min=15),
    turn("out", None, "10:00", aircraft="A320", stay_min=20),
    turn("instant", "11:00", "11:04", aircraft="A320"),
    turn("brisk", "12:00", None, aircraft="A320", stay_min=30),
    turn("quick", "13:00", "13:20", aircraft="B738"),
    turn("hop", "14:00", "14:10"),
    turn("ferry", "15:00", None, aircraft="A320", stay_min=15, arrival_service="P"),
    turn("night", "23:00", None, aircraft="A320"),
]


def test_short_stays_are_named_as_things_to_check():
    analysis = analyse(airport(TURNS, ["A1"]), Plan.of([0] * len(TURNS)))
    problems = all_problems(analysis)
    assert analysis.score.violations == 0
    assert {problem.kind for problem in problems} == {ProblemKind.NOTICE}
    assert [(analysis.stays.label(problem.stays[0]), problem.text) for problem in problems] == [
        ("instant", "Only 4 min from arrival to departure. Correct its times."),
        ("wide in", "Only 15 min at the gate after its arrival; the tow rule gives 60. Lengthen its stay."),
        ("out", "Only 20 min at the gate before its departure; the tow rule gives 60. Lengthen its stay."),
    ]


def test_lengthening_changes_only_the_stays_that_are_cut_short():
    before = Scenario(airport(TURNS, ["A1"]), Plan.of([0] * len(TURNS)))
    after = lengthen_stays(before, range(len(TURNS)))
    assert [one.stay_min for one in after.case.turns[:2]] == [60, 60]
    assert after.case.turns[2:] == before.case.turns[2:]
    assert after.plan == before.plan


@pytest.mark.parametrize("name", ["horseshoe", "hub", "paper-day", "parallel", "regional", "three-piers"])
def test_the_samples_have_no_short_stays(name):
    sample = load(sample_path(name))
    assert not too_short(stays_of(sample.case, sample.plan)).any()


def test_one_aircraft_on_two_stands_at_once_is_listed():
    turns = [
        turn("first", "08:00", "10:00", arrival_flight="XA1", registration="G-AAAA"),
        turn("second", "09:30", "11:00", registration="GAAAA"),
        turn("third", "11:00", "12:00", registration="G-AAAA"),
    ]
    (problem,) = aircraft_in_two_places(analyse(airport(turns, ["A", "B", "C"]), Plan.of([0, 1, 2])))
    assert problem.stays == (1, 0)
    assert problem.text.startswith("GAAAA is also on a stand as XA1, until 10:00.")


@pytest.mark.parametrize(
    ("places", "back", "is_listed"),
    [
        (("IND", "PDX"), "18:00", True),
        (("IND", "PDX"), "23:30", False),
        (("", ""), "16:17", True),
        (("", ""), "17:00", False),
    ],
)
def test_an_aircraft_that_leaves_just_before_it_arrives_is_to_be_checked(places, back, is_listed):
    turns = [
        turn("out", None, "16:15", registration="N1", destination=places[0], stay_min=60),
        turn("in", back, None, registration="N1", origin=places[1], stay_min=45),
    ]
    case = airport(turns, ["A", "B"]).with_airport(code="SFO")
    problems = aircraft_in_two_places(analyse(case, Plan.of([0, 1])))
    said = f"N1 leaves as out at 16:15, and cannot be back by {back}"
    assert [problem.text.split(".")[0] for problem in problems] == [said] * is_listed


@pytest.mark.parametrize(("pairing", "count"), [("inferred", 1), ("registration", 0)])
def test_between_whole_turns_only_a_guess_is_doubted(pairing, count):
    turns = [turn("out", "09:00", "10:55", registration="N1", pairing="registration")]
    turns.append(turn("in", "11:00", "18:00", registration="N1", pairing=pairing))
    assert len(aircraft_in_two_places(analyse(airport(turns, ["A", "B"]), Plan.of([0, 1])))) == count


def test_one_that_arrives_before_it_leaves_needs_only_a_link():
    turns = [turn("out", None, "11:00", registration="N1"), turn("in", "09:00", None, registration="N1", stay_min=45)]
    (problem,) = aircraft_in_two_places(analyse(airport(turns, ["A", "B"]), Plan.of([0, 1])))
    assert problem.text.startswith("N1 is also on a stand as out, until 11:00. Link the two")


def test_an_aircraft_that_is_gone_by_the_morning_of_the_planned_day_is_an_assumed_tow():
    turns = [turn("early", "00:30", None), turn("day", "12:00", "13:00"), turn("late", "22:00", None)]
    assert assumed_tows(airport(turns, ["A"])).tolist() == [True, False, False]


def test_an_inferred_turn_is_doubted_sooner_than_one_on_record():
    turns = [turn(how, "08:00", "08:22", aircraft="A320", pairing=how) for how in ("inferred", "registration")]
    assert too_short(stays_of(airport(turns, ["A"]), Plan.empty(2))).tolist() == [True, False]


@pytest.mark.parametrize(("aircraft", "is_short"), [("A320", True), ("AT76", False)])
def test_a_quarter_of_an_hour_is_enough_only_for_a_small_cabin(aircraft, is_short):
    case = airport([turn("quick", "08:15", "08:30", aircraft=aircraft, pairing="registration")], ["A"])
    assert too_short(stays_of(case, Plan.empty(1))).tolist() == [is_short]


def doubts(*turns):
    case = airport(turns, ["A", "B"]).with_airport(code="SFO")
    return [problem.text for problem in aircraft_in_two_places(analyse(case, Plan.of([0, 1])))]


@pytest.mark.parametrize(("again", "count"), [("11:00", 1), ("20:00", 0)])
def test_an_aircraft_arrives_or_leaves_twice_only_with_time_for_the_flights_between(again, count):
    fields = {"registration": "N1", "stay_min": 45}
    arrivals = doubts(turn("one", "09:00", None, **fields), turn("two", again, None, origin="EWR", **fields))
    assert [text.split(".")[0] for text in arrivals] == [
        "N1 arrives as one at 09:00, and cannot arrive again so soon"
    ] * count
    departures = doubts(turn("one", None, "09:00", destination="EWR", **fields), turn("two", None, again, **fields))
    assert [text.split(".")[0] for text in departures] == [
        "N1 leaves as one at 09:00, and cannot leave again so soon"
    ] * count


@pytest.mark.parametrize(("side", "remedy"), [("departure", "unlink its flights"), ("arrival", "link the flights")])
def test_a_registration_that_comes_from_a_guess_is_blamed_on_the_guess(side, remedy):
    out = turn("out", "12:00", "13:55", registration="N1", destination="ORD", pairing="registration")
    guess = turn("in", "15:00", "18:00", registration="N1", origin="MCO", pairing="inferred", registration_side=side)
    (text,) = doubts(out, guess)
    assert text.endswith(f" {remedy}.")
