"""Flights without a known type take the usual size of their flight number, route or airline."""

import pytest

from gateplanner import Gate, InputError, Plan, Scenario, evaluate, load, optimise, repair
from gateplanner.files import save_airport, write_case
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.gazetteer import distance_km
from gateplanner.model.airport.usual_size import UsualSize
from gateplanner.model.scoring.moves import unknown_size_advice
from gateplanner.model.scoring.problems import unmet_preferences
from gateplanner.model.scoring.score import analyse
from tests.airports import airport, notices, turn

USUAL = (
    UsualSize("xa", "C"),
    UsualSize("XA", "E", ("EGLL", "CDG")),
    UsualSize("XA", "B", flights=("7",)),
    UsualSize("XA", "F", ("LHR",), ("XA 007",)),
    UsualSize("XB", "D"),
    UsualSize("XB", "C"),
)
GATES = [Gate("F1", size="F"), Gate("E1", size="E"), Gate("C1", size="C")]


def case_of(*turns):
    return airport(turns, GATES).with_settings(unknown_size="A").with_airport(usual_sizes=USUAL)


@pytest.mark.parametrize(
    ("fields", "size"),
    [
        ({"arrival_flight": "XA1"}, "C"),
        ({"arrival_flight": "XA1", "aircraft": "No such type"}, "C"),
        ({"arrival_flight": "XA1", "origin": "LHR"}, "E"),
        ({"arrival_flight": "XA1", "origin": "LHR", "aircraft": "CRJ2"}, "B"),
        ({"arrival_flight": "XA7", "origin": "CDG"}, "B"),
        ({"airline": "XA", "arrival_flight": "7", "origin": "LHR"}, "F"),
        ({"arrival_flight": "XB7"}, "D"),
        ({"arrival_flight": "XC7", "origin": "LHR"}, "A"),
    ],
)
def test_the_most_particular_entry_counts(fields, size):
    assert SIZES[case_of(turn("1", "08:00", None, **fields)).traffic.size[0]] == size


def test_a_turn_is_as_large_as_the_larger_of_its_flights_and_has_its_passengers():
    case = case_of(turn("1", "08:00", "10:00", arrival_flight="XA7", departure_flight="XA8", destination="CDG"))
    assert (SIZES[case.traffic.size[0]], case.traffic.arriving[0]) == ("E", 255)
    assert evaluate(case, Plan.of([2])).violations == 1


def test_repair_does_not_put_a_usual_wide_body_on_a_narrow_stand():
    long_haul = turn("long", "08:00", "10:00", arrival_flight="XA1", origin="LHR")
    case = case_of(long_haul, turn("pinned", "08:00", "10:00", aircraft="A388"))
    assert repair(case, Plan.of([0, 0])).plan.gates[:, 0].tolist() == [1, 0]


def test_the_notice_tells_usual_sizes_from_the_general_one():
    usual = turn("1", "08:00", "09:00", airline="XA")
    other = turn("2", "08:00", "09:00", airline="XC")
    assert "for 1 turn; the usual size of each flight is assumed" in " ".join(notices(case_of(usual)))
    assert "size A is assumed for 1 and the usual size of their" in " ".join(notices(case_of(usual, other)))


def test_only_aircraft_of_unknown_size_that_go_to_a_smaller_stand_are_named():
    types = {"little": "", "much": "", "known": "A320", "larger": "", "placed": "", "dropped": ""}
    case = case_of(*(turn(name, "08:00", "09:00", aircraft=aircraft) for name, aircraft in types.items()))
    before = Plan.of([0, 0, 0, 2, -1, 0])
    advice = unknown_size_advice(case, before, Plan.of([1, 2, 2, 0, 2, -1]))
    assert advice == "Check the fit of 2 aircraft of unknown size on a smaller stand: much and little."
    assert unknown_size_advice(case, before, before) == ""


def mixed_fleet(*turns):
    return airport(turns, GATES).with_airport(usual_sizes=(UsualSize("XA", "C", largest="E"),))


def test_a_flight_that_is_at_times_larger_prefers_a_stand_that_takes_that_too():
    case = mixed_fleet(turn("1", "08:00", "09:00", airline="XA"), turn("2", "08:00", "09:00", aircraft="A388"))
    small = analyse(case, Plan.of([2, 0]))
    assert (small.score.violations, small.score.soft_cost) == (0, 1_000)
    assert [problem.text for problem in unmet_preferences(small)] == [
        "May not fit: it has no known type and is size E on some days, C1 takes up to C"
    ]
    assert optimise(case, Plan.of([2, 0]), iterations=10).plan.gates[:, 0].tolist() == [1, 0]


def test_a_usual_size_is_doubted_only_on_a_stand_too_small_for_its_largest():
    types = {"fits": "", "may not": "", "typed": "A320"}
    case = mixed_fleet(*(turn(name, "08:00", None, airline="XA", aircraft=code) for name, code in types.items()))
    advice = unknown_size_advice(case, Plan.of([0, 0, 0]), Plan.of([1, 2, 2]))
    assert advice == "Check the fit of 1 aircraft of unknown size on a smaller stand: may not."


@pytest.mark.parametrize(
    ("airline", "origin", "size"),
    [
        ("XA", "LAX", "B"),
        ("XA", "BOS", "C"),
        ("XA", "GUM", "E"),
        ("XA", "BCN", "C"),
        ("XA", "QQQ", "B"),
        ("XB", "LAX", "A"),
        ("XB", "GUM", "E"),
    ],
)
def test_a_long_route_needs_an_aircraft_that_can_fly_it_unless_its_size_is_given(airline, origin, size):
    case = case_of(turn("1", "08:00", None, airline=airline, origin=origin))
    case = case.with_airport(code="SFO", usual_sizes=(UsualSize("XA", "B"), UsualSize("XA", "C", ("BCN",))))
    assert SIZES[case.traffic.size[0]] == size


def test_distances_are_along_the_great_circle():
    assert distance_km("LHR", "KJFK") == pytest.approx(5_540, abs=10)
    assert distance_km("LHR", "LHR") == pytest.approx(0, abs=0.001)


def test_a_case_folder_keeps_them(tmp_path):
    write_case(Scenario(case_of(turn("1", "08:00", "09:00")), Plan.of([0])), tmp_path)
    assert load(tmp_path).case.airport.usual_sizes == USUAL


@pytest.mark.parametrize(("airline", "size"), [(" ", "C"), ("XA", ""), ("XA", "G")])
def test_an_entry_needs_an_airline_and_a_size(airline, size):
    with pytest.raises(InputError, match="size letter from A to F"):
        UsualSize(airline, size)


@pytest.mark.parametrize(("usual", "labels"), [("E", ["XA1", "XA2"]), ("C", ["XA1 / XA2"])])
def test_a_flight_that_is_usually_wide_is_not_guessed_to_leave_as_a_narrow_one(tmp_path, usual, labels):
    home = airport([], ["A1"]).with_airport(usual_sizes=(UsualSize("XA", usual),))
    save_airport(home.airport, tmp_path / "home.airport")
    rows = "A/D,Flight,Time,Gate,Type\nA,XA1,2026-05-15 12:00,A1,\nD,XA2,2026-05-15 13:00,A1,B738\n"
    (tmp_path / "day.csv").write_text(rows)
    assert [one.label for one in load([tmp_path / "day.csv", tmp_path / "home.airport"]).case.turns] == labels
