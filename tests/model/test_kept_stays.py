"""An update changes what the newer schedule knows, and not what it only guesses."""

from dataclasses import replace

import pytest

from gateplanner import Connection, Plan, Scenario, load
from gateplanner.model.editing.edits import change_turn
from gateplanner.model.editing.lengthening import lengthen_stays
from gateplanner.model.editing.linking import link, unlink
from gateplanner.model.editing.long_stays import link_quick_turns, quick_turns
from gateplanner.model.editing.update import update_schedule
from gateplanner.solver.parking import park_assumed_tows
from gateplanner.solver.resolving import resolve_assumed_tows
from tests.airports import airport, turn
from tests.files.samples import put
from tests.solver.test_parking import A1, A2, arrival, day, departure


def paired(inbound, arrives, outbound, departs, pairing="inferred", **fields):
    return turn(inbound, arrives, departs, arrival_flight=inbound, departure_flight=outbound, pairing=pairing, **fields)


TWO_TURNS = Scenario(
    airport([paired("XA1", "08:00", "XA2", "09:00"), paired("XA3", "08:20", "XA4", "09:30")], ["A1", "A2"]),
    Plan.of([0, 1], [True, False]).publish(),
)


def updated(scenario, turns, **fields):
    after, changes = update_schedule(scenario, airport(turns, [], **fields))
    gates = {one.label: after.plan.gate[row] for row, one in enumerate(after.case.turns)}
    return after, gates, [(change.kind, change.label) for change in changes]


def test_a_cancellation_does_not_relink_other_flights():
    guessed = [paired("XA3", "08:20", "XA2", "09:00"), departure("XA4", "09:30", aircraft="")]
    after, gates, changes = updated(TWO_TURNS, guessed, connections=(Connection("XA3", "XA3", 5),))
    assert gates == {"XA3 / XA4": 1, "XA2": 0}
    assert changes == [("Cancelled", "XA1")]
    assert after.case.connections == (Connection("XA3", "XA1", 5),)


def test_a_link_on_record_or_news_of_the_aircraft_wins():
    for news in ({"pairing": "registration"}, {"registration": "G-AAAA"}):
        turns = [paired("XA3", "08:20", "XA2", "09:00", **news), paired("XA1", "08:00", "XA4", "09:30", "registration")]
        _, gates, changes = updated(TWO_TURNS, turns)
        assert gates == {"XA3 / XA2": 1, "XA1 / XA4": 0}
        assert {kind for kind, _ in changes} == {"Retimed", "Changed"}


def test_a_departure_that_is_left_on_its_own_is_not_new_and_keeps_its_gate_and_pin():
    late = [arrival("XA1", "10:00", aircraft=""), departure("XA2", "09:00", aircraft=""), TWO_TURNS.case.turns[1]]
    after, gates, changes = updated(TWO_TURNS, late)
    assert gates == {"XA1": 0, "XA2": 0, "XA3 / XA4": 1}
    assert changes == [("Retimed", "XA1"), ("Changed", "XA2")]
    assert (after.plan.pinned.tolist(), after.plan.changed.any()) == ([True, True, False], False)


def test_flights_that_the_plan_has_apart_stay_apart():
    scenario = day([arrival("XA1", "09:00"), departure("XA2", "11:00")], [A1, A2])
    after, _, changes = updated(scenario, [paired("XA1", "09:00", "XA2", "11:00", aircraft="A320")])
    assert (after, changes) == (scenario, [])


def test_parking_is_kept():
    turns = [arrival("XA1", "09:00"), departure("XA2", "18:00"), arrival("XB1", "19:00")]
    scenario = day(turns, [A1, A2, A1])
    parked = park_assumed_tows(scenario).scenario
    assert update_schedule(parked, scenario.case) == (parked, [])

    after, _, changes = updated(parked, [turns[0], departure("XA2", "18:20"), turns[2]])
    assert (after.plan, changes) == (parked.plan, [("Retimed", "XA1 / XA2")])

    after, gates, _ = updated(parked, [turns[0], replace(turns[1], aircraft="B738"), turns[2]])
    assert gates == {"XA1": A1, "XA2": A2, "XB1": A1}


def test_lengthened_stays_and_links_made_by_hand_are_kept():
    turns = [arrival("XA1", "09:00"), departure("XA2", "11:00"), arrival("XB1", "19:00", stay_min=15)]
    scenario = day(turns, [A1, A2, A1])
    edited = link(lengthen_stays(scenario, [2]), 0, 1)
    assert edited.case.turns[1].stay_min == 45
    assert update_schedule(edited, scenario.case.with_schedule(has_guessed_stays=True)) == (edited, [])


def test_minutes_on_the_stand_yield_only_to_a_file_that_gives_them_and_then_it_is_listed(tmp_path):
    movements = load(put(tmp_path, "flights.csv", "A/D,Flight,Time,Gate\nA,XA1,2026-05-15 12:00,A1\n"))
    edited = change_turn(movements.scenario, 0, stay_min=50)
    assert update_schedule(edited, movements.case) == (edited, [])
    rows = load(put(tmp_path, "turns.csv", "arrival_flight,arrival,departure,stay_min\nXA1,2026-05-15 12:00,,30\n"))
    after, (change,) = update_schedule(edited, rows.case)
    assert (after.case.turns[0].stay_min, change.detail) == (30, "minutes on the stand 50 → 30")


@pytest.mark.parametrize(
    ("planned", "time", "guessed", "kept"),
    [(None, "23:20", 45, None), (50, "23:00", None, 50), (None, "14:00", 45, 45)],
)
def test_a_guess_neither_ends_nor_begins_a_night_at_the_gate(planned, time, guessed, kept):
    scenario = day([arrival("XA1", "23:00", stay_min=planned)], [A1])
    newer = scenario.case.with_schedule(turns=(arrival("XA1", time, stay_min=guessed),), has_guessed_stays=True)
    assert update_schedule(scenario, newer)[0].case.turns[0].stay_min == kept


def test_so_is_a_link_by_registration_that_the_importer_would_part_for_its_two_gates():
    turns = [arrival("XA1", "09:00", registration="G-AAAA"), departure("XA2", "11:00", registration="G-AAAA")]
    scenario = day(turns, [A1, A2])
    linked = link_quick_turns(scenario, quick_turns(scenario))
    assert len(linked.plan) == 1
    assert update_schedule(linked, scenario.case) == (linked, [])


def test_a_guess_stands_where_the_plans_links_are_gone_anyway():
    turns = [paired("XA3", "08:20", "XA2", "09:00", "registration"), paired("XA1", "08:00", "XA4", "09:30")]
    assert updated(TWO_TURNS, turns)[1] == {"XA3 / XA2": 1, "XA1 / XA4": 0}


def test_a_pin_that_is_lost_in_a_new_link_is_listed():
    scenario = day([arrival("XA1", "09:00"), departure("XA2", "11:00")], [A1, A2])
    scenario = replace(scenario, plan=scenario.plan.with_pins([1], True))
    _, changes = update_schedule(scenario, airport([paired("XA1", "09:00", "XA2", "11:00", "registration")], []))
    assert (changes[-1].label, changes[-1].detail) == ("XA2", "loses its pin in XA1 / XA2")


def test_unlinking_a_guess_does_not_give_both_flights_one_registration():
    for pairing, tail in (("inferred", ""), ("registration", "G-AAAA")):
        case = airport([paired("XA1", "08:00", "XA2", "09:00", pairing, registration="G-AAAA")], ["A1"])
        assert [one.registration for one in unlink(Scenario(case, Plan.of([0])), 0).case.turns] == [tail, tail]


@pytest.mark.parametrize("how", [{"pairing": "inferred"}, {"pairing": "registration", "registration": "G-AAAA"}])
@pytest.mark.parametrize("departs", ["10:30", "18:00"])
def test_flights_that_the_planner_unlinked_stay_apart_through_updates_and_resolving(how, departs):
    whole = day([paired("XA1", "09:00", "XA2", departs, aircraft="A320", **how)], [A1], remote=("C", "C"))
    apart = unlink(whole, 0)
    assert update_schedule(apart, whole.case) == (apart, [])
    assert [one.label for one in resolve_assumed_tows(apart).scenario.case.turns] == ["XA1", "XA2"]
    assert link(apart, 0, 1).case.turns[0].pairing == "manual"


def test_an_unlinked_flight_may_be_linked_with_another():
    turns = [paired("XA1", "09:00", "XA2", "10:30", aircraft="A320"), departure("XA4", "11:00")]
    apart = unlink(day(turns, [A1, A2]), 0)
    linked = link_quick_turns(apart, quick_turns(apart))
    assert [one.label for one in linked.case.turns] == ["XA1 / XA4", "XA2"]


def test_unlinked_flights_take_the_news_of_their_aircraft():
    apart = unlink(day([paired("XA1", "09:00", "XA2", "10:30", aircraft="A320")], [A1]), 0)
    after, _, changes = updated(apart, [paired("XA1", "09:00", "XA2", "10:30", "registration", aircraft="B77W")])
    assert [one.aircraft for one in after.case.turns] == ["B77W", "B77W"]
    assert changes == [("Changed", "XA1"), ("Changed", "XA2")]


def test_flights_of_two_unlinked_turns_may_be_linked_crosswise():
    crossed = [("XA3", "08:20", "XA2", "09:00"), ("XA1", "08:00", "XA4", "09:30")]
    _, gates, _ = updated(unlink(unlink(TWO_TURNS, 1), 0), [paired(*one, "registration") for one in crossed])
    assert gates == {"XA3 / XA2": 1, "XA1 / XA4": 0}


def test_an_added_flight_does_not_take_another_ones_departure_on_a_guess():
    guess = paired("XA9", "08:35", "XA2", "09:00", registration="G-NEW", aircraft="B772")
    after, gates, changes = updated(TWO_TURNS, [arrival("XA1", "08:00", aircraft=""), guess, TWO_TURNS.case.turns[1]])
    assert (gates, changes) == ({"XA1 / XA2": 0, "XA9": -1, "XA3 / XA4": 1}, [("Added", "XA9")])
    added = after.case.turns[1]
    assert (added.registration, added.aircraft, added.stay_min) == ("G-NEW", "B772", 60)


def test_a_turn_that_loses_its_departure_says_what_became_of_its_parking_and_is_no_gate_change():
    turns = [arrival("XA1", "09:00"), departure("XA2", "18:00")]
    parked = park_assumed_tows(day(turns, [A1, A2])).scenario
    after, changes = update_schedule(parked, parked.case.with_schedule(turns=turns[:1]))
    assert changes[-1].detail == "has lost its parking stand; Resolve assumed tows looks for one"
    assert not after.plan.changed.any()
