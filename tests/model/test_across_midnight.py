"""The hours around midnight belong to two days' plans, and to neither's schedule alone."""

from dataclasses import replace
from datetime import date

import pytest

from gateplanner import (
    Connection,
    Gate,
    InputError,
    Plan,
    Project,
    Scenario,
    evaluate,
    load,
    optimise,
    simulate,
    write_plan,
)
from gateplanner.files import save_airport
from gateplanner.files.exporting.excerpt import Excerpt
from gateplanner.files.exporting.handover import changes_grid, tows_grid
from gateplanner.files.exporting.printing.printout import Printout
from gateplanner.files.exporting.printing.summary import excerpt_figures
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.editing.edits import change_turn, delete_turns, with_gates
from gateplanner.model.editing.free_time import with_free_time_used
from gateplanner.model.editing.linking import link, unlink
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.editing.tow_timing import retime_tows, tows_of
from gateplanner.model.editing.update import update_schedule
from gateplanner.model.scoring.easing import advice_for_stay
from gateplanner.model.scoring.moves import place
from gateplanner.model.scoring.score import analyse
from gateplanner.model.stays import tow_times
from gateplanner.season.season import Season
from gateplanner.solver.parking import park_assumed_tows
from gateplanner.solver.resolving import resolve_assumed_tows
from tests.airports import airport, at, turn
from tests.files.samples import put
from tests.model.test_kept_stays import paired
from tests.solver.test_parking import A1, A2, arrival, day, departure

BY_DAY = [paired(f"XB{hour}", f"{hour}:00", f"XC{hour}", f"{hour}:40") for hour in range(8, 19)]
NEXT_DAY = [paired(f"XB{hour}", f"{hour + 24}:00", f"XC{hour}", f"{hour + 24}:40") for hour in range(8, 19)]


def today(turns, gates, **fields):
    return day([*turns, *BY_DAY], [*gates, *[A2] * len(BY_DAY)], **fields)


def carried(before, turns, gates):
    case = before.case.with_schedule(turns=(*turns, *NEXT_DAY))
    return next_day(before, Scenario(case, Plan.of([*gates, *[A2] * len(NEXT_DAY)]))).scenario


def kinds(changes):
    return [(change.kind, change.label) for change in changes]


def test_a_day_at_an_airport_has_the_departures_that_board_before_its_midnight(tmp_path):
    rows = ["A,XA1,2026-05-15 14:50,A1", "D,XA2,2026-05-16 00:20,A1", "D,XB2,2026-05-16 01:10,A2"]
    rows += ["A,XC1,2026-05-16 00:05,A3", "D,XC2,2026-05-16 00:45,A3", "D,XD2,2026-05-16 00:30,A4"]
    flights = put(tmp_path, "flights.csv", "\n".join(["A/D,Flight,Time,Gate", *rows]))
    home = airport([], ["A1", "A2", "A3", "A4"]).with_airport(rules=(StandRule("Not A3", "should not", ("A3",)),))
    save_airport(home.airport, tmp_path / "home.airport")
    opened = load([flights, tmp_path / "home.airport"], date=date(2026, 5, 15))
    assert [one.label for one in opened.case.turns] == ["XA1", "XA2", "XD2"]
    assert [one.label for one in load(flights, date=date(2026, 5, 15)).case.turns] == ["XA1"]


def test_the_next_day_sees_who_has_the_gate_that_its_first_departure_needs():
    before = today([turn("gone", "20:00", "22:00"), turn("in the way", "22:20", "23:15")], [A1, A1])
    after = carried(before, [departure("XA2", "24:05")], [A1])
    assert [one.id for one in after.case.turns[1 + len(NEXT_DAY) :]] == ["in the way"]
    assert evaluate(after.case, after.plan).violations == 1
    assert len(carried(before, [], []).plan) == len(NEXT_DAY)


def test_a_parked_aircraft_takes_a_departure_from_any_gate():
    before = park_assumed_tows(today([arrival("XA1", "22:30")], [A1])).scenario
    after = carried(before, [departure("XA2", "31:00")], [A2])
    assert (after.case.turns[0].label, place(after.case, after.plan, 0)) == ("XA1 / XA2", "A1 › R1 › A2")


def test_its_tow_list_marks_what_the_day_before_has_issued():
    before = park_assumed_tows(today([arrival("XA1", "22:30", registration="QA")], [A1])).scenario
    after = carried(before, [departure("XA2", "31:00", registration="QA")], [A2])
    assert tow_notes(after) == [("A1", "R1", "the day before"), ("R1", "A2", "")]
    assert "2 tows (1 of them the day before)" in excerpt_figures(Printout(Project((after,)), Excerpt(("A",))))


def test_a_tow_before_midnight_for_a_departure_after_it_is_not_passed_off_as_issued():
    before = park_assumed_tows(today([arrival("XA1", "19:30", registration="QA")], [A1])).scenario
    after = carried(before, [departure("XA2", "24:40", registration="QA")], [A2])
    assert tow_notes(after)[1] == ("R1", "A2", "before midnight, and perhaps not on that day's list")


def test_a_stay_that_the_import_shortened_does_not_become_a_whole_night_on_the_next_day():
    before = today([arrival("XA1", "23:40", stay_min=30, arrival_shortened=True)], [A1])
    assert with_free_time_used(carried(before, [], [])).scenario.case.turns[-1].stay_min == 45


def tow_notes(scenario):
    grid = tows_grid(scenario.case, scenario.plan)
    return [(*row[1:3], row[grid.header.index("note")]) for row in grid.rows]


def test_a_tow_after_midnight_that_was_handed_over_is_not_taken_back():
    before = towing(park_assumed_tows(today([arrival("XA1", "23:36", registration="QA")], [A1])).scenario)
    assert tow_notes(before) == [("A1", "R1", "the next day: its list decides")]
    after = carried(before, [departure("XA2", "30:00", registration="QA")], [A1])
    best = optimise(after.case, after.plan, iterations=50).plan
    assert tow_notes(replace(after, plan=best))[0] == ("A1", "R1", "")


@pytest.mark.parametrize(("pairing", "label"), [("inferred", "XA2"), ("registration", "XA1 / XA2")])
def test_an_aircraft_that_a_guess_flew_out_is_not_sought_on_the_stand_of_another(pairing, label):
    gone = paired("XA7", "19:00", "XA8", "21:00", registration="QA", pairing=pairing, registration_side="arrival")
    before = park_assumed_tows(today([gone, arrival("XA1", "22:30")], [A2, A1])).scenario
    case = before.case.with_schedule(turns=(departure("XA2", "31:00", registration="QA"), *NEXT_DAY))
    after = next_day(before, Scenario(case, Plan.of([A1, *[A2] * len(NEXT_DAY)])))
    assert after.scenario.case.turns[0].label == label
    assert ("Ask where QA stood overnight" in after.note) == (pairing == "inferred")


def test_nor_does_resolving_guess_another_aircraft_for_it():
    gone = paired("XA7", "19:00", "XA8", "21:00", registration="QA", pairing="inferred", registration_side="arrival")
    after = carried(
        today([gone], [A2]), [departure("XA2", "31:00", registration="QA"), arrival("XA3", "25:00")], [A1, A2]
    )
    assert [one.label for one in resolve_assumed_tows(after).scenario.case.turns[:2]] == ["XA2", "XA3"]


def test_gate_changes_of_the_day_before_are_not_counted_again_unless_the_flight_is_still_to_leave():
    before = today([arrival("XA1", "22:30", stay_min=None), paired("XD1", "22:00", "XD2", "30:00")], [A1, A2])
    before = replace(before, plan=before.plan.with_gates(before.plan.gates[[1, 0, *range(2, len(before.plan))]]))
    after = carried(before, [], [])
    assert [row[2] for row in changes_grid(after.case, after.plan).rows] == ["XD2"]


def test_aircraft_of_the_day_before_do_not_make_a_forecast_one_of_two_days():
    before = park_assumed_tows(today([arrival("XA1", "06:30")], [A1])).scenario
    after = carried(before, [], [])
    assert after.case.turns[-1].carried_over
    assert simulate(after.case, after.plan, runs=10).days == 1


def towing(scenario, automatic=True):
    return replace(scenario, case=scenario.case.with_settings(tows=TowRule(automatic=automatic)))


@pytest.mark.parametrize(("tows", "gate", "leaves"), [(True, A1, "27:45"), (True, A2, "30:00"), (False, A1, "30:00")])
def test_where_the_airport_tows_a_night_stop_without_a_departure_frees_a_gate_that_is_needed(tows, gate, leaves):
    before = towing(today([arrival("XA1", "21:00", stay_min=None)], [A1]), tows)
    after = carried(before, [turn("early", "28:00", "29:00")], [gate])
    assert after.case.traffic.end[-1] == at(leaves)


@pytest.mark.parametrize(
    ("later", "leaves", "is_marked"), [([], "30:00", False), ([("29:30", "30:30")], "29:15", True)]
)
def test_it_has_its_night_back_as_far_as_its_gate_is_no_longer_needed(later, leaves, is_marked):
    before = towing(today([arrival("XA1", "21:00", stay_min=None)], [A1]))
    turns = [turn("early", "28:00", "29:00"), *(turn("later", *times) for times in later)]
    after = carried(before, turns, [A1] * len(turns))
    assert with_free_time_used(after).stays == 0
    gates = after.plan.gates.copy()
    gates[0] = A2
    freed = with_free_time_used(replace(after, plan=after.plan.with_gates(gates))).scenario
    assert (freed.case.traffic.end[-1], freed.case.turns[-1].arrival_shortened) == (at(leaves), is_marked)
    assert freed.plan.pinned_in_part[-1]


def test_a_night_stop_that_must_make_room_is_towed_after_midnight_and_keeps_its_departure():
    stops = [arrival("XA1", "21:00", stay_min=None, registration="QA"), arrival("XD1", "18:00", registration="QB")]
    before = towing(park_assumed_tows(today(stops, [A1, A2], remote=("C", "C"))).scenario)
    before = replace(before, plan=before.plan.with_pins([1], True))
    morning = [departure("XA2", "32:00", registration="QA"), departure("XD2", "30:00", registration="QB")]
    case = before.case.with_schedule(turns=(*morning, turn("pinned", "24:30", "30:30"), *NEXT_DAY))
    after = next_day(before, Scenario(case, Plan.of([A1, A1, A2, *[A2] * 11], [False, True, True, *[False] * 11])))
    assert after.parted == ()
    assert tows_of(after.scenario, 0) == {"arrival": at("24:00"), "departure": at("31:00")}
    assert tows_of(after.scenario, 1)["arrival"] == at("18:45")


@pytest.mark.parametrize(("size", "label"), [("C", "XA1 / XA2"), ("B", "XA2")])
def test_a_parked_aircraft_takes_no_departure_whose_gate_is_too_small_for_it(size, label):
    before = park_assumed_tows(today([arrival("XA1", "22:30")], [A1])).scenario
    before = with_gates(before, [*before.case.terminal.gates, Gate("B1", size=size)])
    assert carried(before, [departure("XA2", "31:00", aircraft="")], [3]).case.turns[0].label == label


def test_an_update_cancels_nothing_beyond_its_days():
    turns = [paired("XA1", "22:50", "XA2", "24:30"), departure("XA4", "24:50")]
    scenario = today(turns, [A1, A2], connections=(Connection("XB8", "XA4", 5),))
    newer = scenario.case.with_schedule(
        turns=(arrival("XA1", "22:50", aircraft=""), *BY_DAY), connections=(Connection("XB8", "XB9", 7),)
    )
    after, (kept,) = update_schedule(scenario, newer)
    assert (kept.kind, kept.detail) == ("Kept", "outside the days of the newer schedule: XA2 and XA4")
    assert set(after.case.turns) == set(scenario.case.turns)
    assert sorted(link.passengers for link in after.case.connections) == [5, 7]
    assert not (after.plan.ungated | after.plan.changed).any()


@pytest.mark.parametrize(
    "gone",
    [
        paired("XA1", "22:50", "XA2", "24:30"),
        paired("XA1", "24:30", "XA2", "25:30", pairing=""),
        departure("XA2", "24:10"),
        departure("XA2", "24:50"),
    ],
)
def test_but_it_cancels_what_it_would_have_listed(gone):
    last = departure("XA4", "24:20")
    scenario = today([gone, last], [A1, A2])
    _, changes = update_schedule(scenario, scenario.case.with_schedule(turns=(last, *BY_DAY)))
    assert kinds(changes) == [("Cancelled", gone.label)]


def test_aircraft_that_were_carried_over_stay_through_an_update():
    before = today([arrival("XA1", "21:00", stay_min=None), arrival("XD1", "23:00", stay_min=None)], [A1, A2])
    morning = [departure("XA2", "31:00")]
    after = carried(before, morning, [A1])
    updated, changes = update_schedule(after, after.case.with_schedule(turns=(*morning, *NEXT_DAY)))
    assert kinds(changes) == [("Kept", "2 turns")]
    assert (set(updated.case.turns), updated.plan.pinned.sum()) == (set(after.case.turns), 2)


def test_one_day_of_a_longer_plan_is_updated_alone():
    night = paired("XA1", "22:50", "XA2", "24:30")
    evening = paired("XD1", "22:00", "XD2", "23:30")
    scenario = today([night, evening, *(replace(one, id=f"{one.id} again") for one in NEXT_DAY)], [A1] * 13)
    after, changes = update_schedule(scenario, scenario.case.with_schedule(turns=(night, *NEXT_DAY)))
    assert kinds(changes) == [("Kept", "12 turns")]
    assert set(after.case.turns) == set(scenario.case.turns)


def test_so_is_its_first_day_although_its_last_runs_past_midnight():
    first_night = departure("XA2", "24:10")
    later = [*(replace(one, id=f"{one.id} again") for one in NEXT_DAY), replace(departure("XA2", "48:10"), id="last")]
    scenario = today([first_night, *later], [A1] * 13)
    _, changes = update_schedule(scenario, scenario.case.with_schedule(turns=(first_night, *BY_DAY)))
    assert kinds(changes) == [("Kept", "12 turns")]


def test_a_schedule_of_another_day_replaces_the_plans():
    scenario = today([], [])
    after, _ = update_schedule(scenario, scenario.case.with_schedule(turns=tuple(NEXT_DAY)))
    assert [one.arrival for one in after.case.turns] == [one.arrival for one in NEXT_DAY]


@pytest.mark.parametrize("pinned", [False, True])
def test_a_departure_after_midnight_may_be_renumbered(pinned):
    scenario = today([paired("XA1", "22:50", "XA2", "24:10")], [A1])
    scenario = replace(scenario, plan=scenario.plan.with_pins([0], pinned))
    newer = scenario.case.with_schedule(turns=(replace(paired("XA1", "22:50", "XA8", "24:10"), id="new"), *BY_DAY))
    assert kinds(update_schedule(scenario, newer)[1]) == [("Changed", "XA1 / XA8")]


def test_a_carried_aircraft_keeps_its_stand_when_its_departure_is_cancelled():
    after = carried(today([arrival("XA1", "23:30", stay_min=None)], [A1]), [departure("XA2", "30:15")], [A1])
    updated, _ = update_schedule(after, after.case.with_schedule(turns=tuple(NEXT_DAY)))
    assert (updated.case.turns[-1].label, updated.case.traffic.end[-1]) == ("XA1", at("30:00"))
    assert updated.plan.pinned[-1]


def test_the_next_day_names_a_carried_departure_that_it_lacks():
    before = today([departure("XA2", "24:20")], [A1])
    note = next_day(before, Scenario(before.case.with_schedule(turns=tuple(NEXT_DAY)), Plan.empty(len(NEXT_DAY)))).note
    assert "has no departure for 1 of them: XA2" in note


@pytest.mark.parametrize("were_linked", [False, True])
def test_no_flight_comes_twice_where_the_two_days_pair_them_differently(were_linked):
    apart = [arrival("XA1", "23:20"), departure("XA2", "24:30")]
    before = today([paired("XA1", "23:20", "XA2", "24:30")], [A1]) if were_linked else today(apart, [A1, A2])
    on_record = paired("XA1", "23:20", "XA6" if were_linked else "XA2", "24:30", pairing="registration")
    turns = [on_record, *apart[1:] * were_linked]
    after = carried(before, turns, [A2] * len(turns))
    assert [one.label for one in after.case.turns] == [one.label for one in (*turns, *NEXT_DAY)]
    assert (after.plan.gate[0], after.plan.pinned[0]) == (A1, True)


def test_a_carried_aircraft_is_pinned_only_where_it_has_been(tmp_path):
    stops = [arrival("XA1", "21:00", registration="QA"), arrival("XD1", "23:00", registration="QB")]
    parked = park_assumed_tows(today(stops, [A1, A1])).scenario
    assert parked.plan.split[:2].tolist() == [True, False]
    before = towing(change_turn(parked, 1, stay_min=None))
    morning = [departure("XA2", "32:00", registration="QA"), departure("XD2", "30:00", registration="QB")]
    after = carried(before, morning, [A1, A1])
    assert after.plan.held[:2].tolist() == [[True, True, False], [True, False, False]]

    write_plan(after.case, after.plan, tmp_path / "plan.csv")
    assert load(tmp_path / "plan.csv").plan.pinned_parts[:2].tolist() == [2, 1]
    updated, _ = update_schedule(after, after.case.with_schedule(turns=(*morning, *NEXT_DAY)))
    assert updated.plan.rows([updated.case.index[one.id] for one in after.case.turns]) == after.plan
    assert Season.of(after).plan.wholly_pinned[:2].all()
    assert unlink(after, 1).plan.pinned[1:3].tolist() == [True, False]


def test_a_planners_own_pin_stays_whole_and_an_aircraft_that_is_yet_to_arrive_gets_none():
    before = towing(today([paired("XA1", "21:00", "XA2", "26:00"), paired("XD1", "24:10", "XD2", "25:00")], [A1, A2]))
    after = carried(replace(before, plan=before.plan.with_pins([0], True)), [], [])
    assert after.plan.held[-2:].tolist() == [[True] * 3, [False] * 3]
    assert after.plan.gate[-2:].tolist() == [A1, A2]


@pytest.mark.parametrize("needed", ["24:05", "28:00"])
def test_a_night_stop_that_must_leave_its_gate_is_parked_from_midnight(needed):
    before = towing(today([arrival("XA1", "20:00", stay_min=None)], [A1]))
    parked = park_assumed_tows(carried(before, [turn("early", needed, "29:00")], [A1])).scenario
    assert place(parked.case, parked.plan, -1) == "A1 › R1"
    assert tows_of(parked, -1) == {"arrival": at("24:00")}
    assert parked.plan.pinned[-1]


def test_linking_a_parked_aircraft_by_hand_leaves_it_parked():
    before = park_assumed_tows(today([arrival("XA1", "22:30", registration="QA")], [A1])).scenario
    after = carried(before, [departure("XA2", "31:00", registration="QB")], [A2])
    linked = link(after, 0, len(after.plan) - 1)
    assert place(linked.case, linked.plan, -1) == "A1 › R1 › A2"
    assert linked.plan.held[-1].tolist() == [True, True, False]


def test_a_night_stop_is_towed_across_to_a_departure_that_is_pinned_elsewhere():
    before = towing(today([arrival("XA1", "22:30", stay_min=None, registration="QA")], [A1]))
    after = carried(before, [departure("XA2", "31:00", registration="QB")], [A2])
    linked = link(replace(after, plan=after.plan.with_pins([0], True)), 0, len(after.plan) - 1)
    assert (linked.plan.gates[-1].tolist(), linked.plan.wholly_pinned[-1]) == ([A1, A1, A2], True)
    assert tows_of(linked, -1)["departure"] == at("30:00")


def test_unlinking_a_carried_aircraft_leaves_it_where_it_is():
    before = park_assumed_tows(today([arrival("XA1", "22:30")], [A1])).scenario
    apart = unlink(carried(before, [departure("XA2", "31:00")], [A2]), 0)
    assert [place(apart.case, apart.plan, row) for row in (0, 1)] == ["A1 › R1", "A2"]
    again = link(apart, 0, 1)
    assert (place(again.case, again.plan, 0), again.plan.pinned_parts[0]) == ("A1 › R1 › A2", 2)


def test_no_edit_lets_a_search_tow_a_carried_aircraft_the_day_before():
    before = towing(today([arrival("XA1", "21:00", stay_min=None)], [A1]))
    after = carried(before, [departure("XA2", "31:00")], [A1])
    relinked = link(unlink(after, 0), 0, 1)
    assert (relinked.plan.pinned_parts[0], tow_times(relinked.case)[0][0]) == (1, at("24:00"))
    assert change_turn(after, 0, departure=at("24:55")).plan.wholly_pinned[0]
    assert change_turn(unlink(after, 0), 0, stay_min=400).plan.wholly_pinned[0]


def guess(**fields):
    return paired("XD1", "29:00", "XA2", "31:00", pairing="inferred", registration="QA", **fields)


@pytest.mark.parametrize(
    ("side", "labels"), [("departure", ["XD1", "XA1 / XA2"]), ("arrival", ["XD1 / XA2", "XB8 / XC8"])]
)
def test_a_registration_across_midnight_outranks_a_guess_within_the_day(side, labels):
    before = today([arrival("XA1", "22:00", stay_min=None, registration="QA")], [A1])
    after = carried(before, [guess(registration_side=side)], [A2])
    assert [one.label for one in after.case.turns[:2]] == labels


@pytest.mark.parametrize(("side", "tails"), [("departure", ["", "QA"]), ("arrival", ["QA", ""]), ("", ["", ""])])
def test_an_unlinked_guess_gives_the_registration_back_to_its_flight(side, tails, tmp_path):
    scenario = day([guess(registration_side=side)], [A1])
    write_plan(scenario.case, scenario.plan, tmp_path / "plan.csv")
    apart = unlink(load(tmp_path / "plan.csv").scenario, 0)
    assert [one.registration for one in apart.case.turns] == tails


def test_the_import_knows_which_flight_had_the_registration(tmp_path):
    rows = ["A/D,Flight,Time,Gate,Registration", "A,XA1,2026-05-15 09:00,A1,", "D,XA2,2026-05-15 10:00,A1,QA"]
    (read,) = load(put(tmp_path, "flights.csv", "\n".join(rows))).case.turns
    assert (read.pairing, read.registration_on("arrival"), read.registration_on("departure")) == ("inferred", "", "QA")


@pytest.mark.parametrize("registration", ["", "QA"])
def test_a_night_stop_takes_no_departure_whose_aircraft_arrives_before_it(registration):
    before = today([arrival("XA1", "22:00", stay_min=None, registration=registration)], [A1])
    turns = [arrival("XD1", "29:00", registration="QA"), departure("XA2", "31:00", registration="QA")]
    assert [one.label for one in carried(before, turns, [A2, A1]).case.turns[:2]] == ["XD1", "XA2"]


def test_a_departure_without_an_aircraft_on_a_stand_is_towed_on_and_not_parked_from_midnight():
    before = towing(today([arrival("XD1", "22:00", stay_min=None)], [A2], remote=("C", "C")))
    after = park_assumed_tows(carried(before, [departure("XA2", "31:00", stay_min=None)], [A1])).scenario
    assert (place(after.case, after.plan, 0), tows_of(after, 0)) == ("A1", {"departure": at("30:00")})


def test_a_departure_after_midnight_keeps_the_tow_that_was_issued():
    after = carried(today([departure("XA2", "24:40")], [A1]), [departure("XA2", "24:40", stay_min=15)], [A1])
    assert tows_of(after, 0) == {"departure": at("23:40")}
    with pytest.raises(InputError, match="did the day before"):
        retime_tows(after, 0, {"departure": at("24:10")})


def test_new_tows_follow_each_other_from_midnight_as_their_gates_are_needed():
    stops = [arrival("XA1", "20:00", stay_min=None), arrival("XD1", "21:00", stay_min=None)]
    before = towing(today(stops, [A1, A2]))
    after = carried(before, [turn("early", "26:00", "27:00")], [A2])
    assert tow_times(after.case)[0][-2:].tolist() == [at("24:03"), at("24:00")]


def test_a_parked_aircraft_keeps_its_departure_although_no_gate_is_free_for_it_yet():
    stops = [arrival("XA1", "18:00", registration="QA"), paired("XD1", "22:00", "XD2", "33:00")]
    before = park_assumed_tows(today([*stops, paired("XE1", "22:00", "XE2", "33:00")], [A1, A1, A2])).scenario
    before = with_gates(before, [*before.case.terminal.gates[:2], Gate("R1", remote=True, departure_types=("I",))])
    after = carried(before, [departure("XA2", "31:00", registration="QA", departure_type="D")], [A1])
    assert after.case.turns[0].label == "XA1 / XA2"


def test_the_paper_of_a_carried_day_begins_at_its_midnight():
    before = park_assumed_tows(today([arrival("XA1", "09:00", registration="QA")], [A1])).scenario
    printout = Printout(Project((carried(before, [departure("XA2", "31:00", registration="QA")], [A1]),)))
    assert (printout.span[0], printout.stays[:2].tolist()) == (at("24:00"), [False, True])


def test_a_planners_pin_before_midnight_is_no_carried_aircraft():
    scenario = today([turn("early", "-1:00", "02:00"), departure("XA2", "07:00")], [A2, A1])
    pinned = replace(scenario, plan=scenario.plan.with_pins([0], True))
    assert park_assumed_tows(pinned).parked == 1


def test_the_day_begins_at_its_midnight_however_many_aircraft_are_carried_over(tmp_path):
    stops = [arrival(f"XA{number}", "21:00", stay_min=None) for number in range(10)]
    after = carried(today(stops, [A1] * 10), [], [])
    write_plan(after.case, after.plan, tmp_path / "plan.csv")
    updated, _ = update_schedule(after, after.case.with_schedule(turns=tuple(NEXT_DAY)))
    assert {one.case.first_midnight for one in (after, load(tmp_path / "plan.csv"), updated)} == {at("24:00")}


def test_only_an_aircrafts_first_departure_is_taken_from_a_guess():
    before = today([arrival("XA1", "22:00", stay_min=None, registration="QA")], [A1])
    after = carried(
        before, [departure("XA8", "28:00", registration="QA"), guess(registration_side="departure")], [A1, A2]
    )
    assert [one.label for one in after.case.turns[:2]] == ["XA1 / XA8", "XD1 / XA2"]


def test_a_departure_that_boards_at_a_night_stops_gate_has_it_towed_first():
    stops = [arrival("XA1", "20:00", stay_min=None), arrival("XD1", "21:00", stay_min=None)]
    after = carried(towing(today(stops, [A1, A2])), [departure("XE2", "25:30")], [A2])
    assert tow_times(after.case)[0][-2:].tolist() == [at("24:03"), at("24:00")]


def test_an_unlinked_night_stop_leaves_the_gate_to_its_departure():
    before = towing(today([arrival("XA1", "21:00", stay_min=None)], [A1]))
    apart = unlink(carried(before, [departure("XA2", "30:30")], [A1]), 0)
    assert (apart.case.traffic.end[0], evaluate(apart.case, apart.plan).violations) == (at("29:15"), 0)


def test_an_update_keeps_whose_registration_it_is():
    scenario = day([guess(registration_side="departure")], [A1])
    newer = scenario.case.with_schedule(turns=(replace(guess(), registration=""),))
    assert update_schedule(scenario, newer)[0].case.turns == scenario.case.turns


@pytest.mark.parametrize("pairing", ["inferred", "registration"])
def test_a_departure_that_yesterday_gave_to_another_aircraft_leaves_once(pairing):
    before = today([paired("XD1", "20:00", "XA2", "24:30"), arrival("XA1", "23:10", stay_min=None)], [A2, A1])
    after = carried(before, [paired("XA1", "23:10", "XA2", "24:30", pairing=pairing)], [A1])
    assert [one.label for one in after.case.turns] == ["XA1", "XD1 / XA2", *(one.label for one in NEXT_DAY)]
    assert (after.plan.gate[:2].tolist(), after.case.traffic.end[0]) == ([A1, A2], at("30:00"))


def test_a_carried_aircraft_is_not_deleted_along_with_its_departure():
    after = carried(today([arrival("XA1", "23:30", stay_min=None)], [A1]), [departure("XA2", "30:15")], [A1])
    with pytest.raises(InputError, match="Unlink its departure"):
        delete_turns(after, [0])
    assert delete_turns(unlink(after, 0), [1]).case.turns[0].label == "XA1"


def test_the_advice_for_an_ungated_turn_names_a_tow_that_is_not_planned_yet():
    turns = [paired("XA1", "21:00", "XA2", "30:50"), departure("XB2", "29:50")]
    case = airport(turns, ["A1"]).with_settings(tows=TowRule(automatic=True))
    analysis = analyse(case, Plan.of([A1, -1]))
    assert advice_for_stay(analysis, 1)[0] == (
        "XB2 would fit at A1 if XA1 / XA2 can be split (T), parked elsewhere and towed on at 06:05 "
        "(Edit > Retime the tow)"
    )


def test_a_guess_of_the_new_day_gives_way_to_the_turns_that_were_handed_over():
    before = today([paired("XA1", "22:50", "XA2", "24:45"), departure("XA4", "24:35")], [A1, A2])
    guesses = [paired("XA1", "22:50", "XA6", "24:05"), paired("XA3", "24:15", "XA4", "24:35", aircraft="B772")]
    after = carried(before, [*guesses, departure("XA2", "24:45")], [A2, A2, A2])
    assert after.case.traffic.carried_over[:4].tolist() == [True, False, False, True]
    assert (after.plan.gate[0], after.case.traffic.start[3]) == (A1, at("23:35"))
    assert [one.aircraft for one in after.case.turns[2:4]] == ["B772", "A320"]
    assert [one.label for one in after.case.turns[:4]] == ["XA1 / XA2", "XA6", "XA3", "XA4"]
