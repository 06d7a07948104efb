"""A planner links two flights that differ on their aircraft, and takes them apart again."""

import pytest

from gateplanner import Project, load, save_project
from gateplanner.model.editing.edits import change_turn
from gateplanner.model.editing.linking import link, unlink
from gateplanner.model.editing.update import update_schedule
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
