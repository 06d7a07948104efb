"""A planner links two flights that differ on their aircraft, and takes them apart again."""

from dataclasses import replace

import pytest

from gateplanner import Project, load, save_project
from gateplanner.model.editing.edits import change_turn
from gateplanner.model.editing.linking import link, unlink
from gateplanner.model.editing.update import update_schedule
from gateplanner.solver.resolving import resolve_assumed_tows
from tests.airports import turn
from tests.solver.test_parking import A1, arrival, day, departure

FIRST = {"airline": "XA", "registration": "N1XA", "aircraft": "A320", "extra": (("Remark", "Crew change"),)}
SECOND = {"airline": "XB", "registration": "N2XB", "aircraft": "B738", "extra": (("Remark", "Catering"),)}
BLANK = {"airline": "", "registration": "", "aircraft": "", "extra": ()}


def apart(first=FIRST, second=SECOND):
    return day([arrival("XA1", "09:00", **first), departure("XB2", "11:30", **second)], [A1, A1])


def details(scenario):
    return [{name: getattr(turn, name) for name in FIRST} for turn in scenario.case.turns]


@pytest.mark.parametrize("both", [(FIRST, SECOND), (BLANK, SECOND), (FIRST, BLANK), (FIRST, FIRST)])
def test_unlinking_gives_each_flight_its_own_details_back_even_after_saving(tmp_path, both):
    save_project(Project((link(apart(*both), 0, 1),)), tmp_path / "day.gateplan")
    linked = load(tmp_path / "day.gateplan").scenario
    assert details(linked) == [SECOND if both[0] == BLANK else FIRST]
    assert details(unlink(linked, 0)) == list(both)


def test_what_was_edited_since_holds_for_both():
    edited = change_turn(link(apart(), 0, 1), 0, aircraft="A321")
    assert details(unlink(edited, 0)) == [FIRST | {"aircraft": "A321"}, SECOND | {"aircraft": "A321"}]


def test_an_update_that_says_nothing_new_keeps_the_link():
    updated, differences = update_schedule(link(apart(), 0, 1), apart().case)
    assert (details(updated), differences) == ([FIRST], [])
    assert details(unlink(updated, 0)) == [FIRST, SECOND]


def test_an_update_that_names_a_third_aircraft_ends_it():
    third = SECOND | {"registration": "N3XB"}
    assert details(update_schedule(link(apart(), 0, 1), apart(second=third).case)[0]) == [FIRST, third]


@pytest.mark.parametrize("newer", [apart(BLANK, BLANK), apart(BLANK), apart(second=BLANK), link(apart(), 0, 1)])
def test_an_update_that_says_less_forgets_nothing(newer):
    stored = newer.case.with_schedule(turns=tuple(replace(turn, before_link=()) for turn in newer.case.turns))
    updated, _ = update_schedule(link(apart(), 0, 1), stored)
    assert details(updated) == [FIRST]
    assert details(unlink(updated, 0)) == [FIRST, SECOND]
    assert details(update_schedule(updated, apart().case)[0]) == [FIRST]


def test_unlinking_gives_each_flight_its_stay_back():
    given = apart(FIRST | {"stay_min": 17, "arrival_shortened": True}, FIRST | {"stay_min": 25})
    arriving, departing = unlink(link(given, 0, 1), 0).case.turns
    assert (arriving.stay_min, arriving.arrival_shortened) == (17, True)
    assert (departing.stay_min, departing.departure_shortened) == (25, False)


def test_resolve_does_not_rejoin_flights_of_which_one_has_had_another_partner_since():
    turns = [
        turn("one", "09:00", "10:00", arrival_flight="XA1", departure_flight="XA2", pairing="inferred"),
        turn("two", "12:00", "13:00", arrival_flight="XA3", departure_flight="XA4", pairing="inferred"),
    ]
    singles = unlink(unlink(day(turns, [A1, A1]), 1), 0)
    again = unlink(link(singles, 0, 3), 0)
    resolved = resolve_assumed_tows(again, park=False).scenario
    assert sorted(one.label for one in resolved.case.turns) == ["XA1", "XA2", "XA3", "XA4"]


def test_a_flight_that_is_taken_off_the_turn_takes_its_details_along():
    alone = change_turn(link(apart(), 0, 1), 0, departure=None)
    assert alone.case.turns[0].before_link == ()
    assert details(update_schedule(alone, apart().case)[0]) == [FIRST, SECOND]


def test_unlinking_gives_back_typed_stays_of_any_length_that_fit():
    turns = [arrival("XA1", "09:00", stay_min=120), departure("XA2", "12:00", stay_min=30)]
    assert [one.stay_min for one in unlink(link(day(turns, [A1, A1]), 0, 1), 0).case.turns] == [120, 30]


def test_a_typed_stay_outlasts_a_link_and_an_update():
    read = day([arrival("XA1", "09:00", stay_min=30, arrival_shortened=True), departure("XA2", "18:00")], [A1, A1])
    linked = link(change_turn(read, 0, stay_min=25), 0, 1)
    updated, _ = update_schedule(linked, read.case.with_schedule(has_guessed_stays=True))
    first = unlink(updated, 0).case.turns[0]
    assert (first.stay_min, first.arrival_shortened) == (25, False)
