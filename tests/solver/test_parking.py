"""Assumed tows get remote stands."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner import Closure, Connection, Gate, Plan, Project, Scenario, evaluate, load, save_project
from gateplanner.files.exporting.handover import tows_grid
from gateplanner.files.exporting.tug_jobs import assumed_tow_count
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.editing.edits import delete_turns, with_gates
from gateplanner.model.editing.linking import unlink
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.plan import ARRIVAL, DEPARTURE
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.problems import all_problems
from gateplanner.model.scoring.score import analyse
from gateplanner.solver.construction import longest_idle
from gateplanner.solver.parking import park_assumed_tows
from gateplanner.solver.resolving import resolve_assumed_tows
from tests.airports import airport, at, random_airport, turn

A1, A2, R1, R2 = range(4)


def arrival(name, time, **fields):
    return turn(name, time, None, **{"arrival_flight": name, "aircraft": "A320", "stay_min": 45} | fields)


def departure(name, time, **fields):
    return turn(name, None, time, **{"departure_flight": name, "aircraft": "A320", "stay_min": 60} | fields)


def day(turns, gates, remote=("C",), **fields):
    stands = ["A1", "A2", *(Gate(f"R{number}", remote=True, size=size) for number, size in enumerate(remote, 1))]
    return Scenario(airport(turns, stands, **fields), Plan.of(gates).publish())


def labels(scenario):
    return [(one.label, one.pairing) for one in scenario.case.turns]


def test_one_aircraft_parks_between_its_flights_and_both_keep_their_gates():
    turns = [arrival("XA1", "09:00"), departure("XA2", "18:00"), turn("XB5", "07:00", "08:00")]
    parking = park_assumed_tows(day(turns, [A1, A2, A1], connections=(Connection("XB5", "XA2", 7),)))
    parked = parking.scenario
    assert labels(parked) == [("XA1 / XA2", "inferred"), ("XB5", "")]
    assert parked.plan.gates.tolist() == [[A1, R1, A2], [A1, A1, A1]]
    assert parked.case.connections == (Connection("XB5", "XA1", 7),)
    score = evaluate(parked.case, parked.plan)
    assert (score.tows, score.changes, score.violations, score.remote) == (2, 0, 0, 0)
    assert (parking.parked, parking.shortage) == (1, "")


def test_a_flight_without_a_partner_parks_from_midnight_or_until_morning():
    parked = park_assumed_tows(day([departure("XA2", "10:00"), arrival("XA3", "18:00")], [A1, A2])).scenario
    stays = analyse(parked.case, parked.plan).stays
    assert [*zip(stays.start, stays.end, stays.gates_in(parked.plan), strict=True)] == [
        (at("00:00"), at("09:00"), R1),
        (at("09:00"), at("10:00"), A1),
        (at("18:00"), at("18:45"), A2),
        (at("18:45"), at("30:00"), R1),
    ]


def test_registration_comes_before_first_in_first_out():
    turns = [
        *(arrival("XA1", "08:00"), arrival("XA3", "09:00", registration="G-AAAA")),
        *(departure("XA2", "15:00", registration="GAAAA"), departure("XA4", "17:00")),
    ]
    parked = park_assumed_tows(day(turns, [A1, A1, A2, A2], "CC")).scenario
    assert labels(parked) == [("XA1 / XA4", "inferred"), ("XA3 / XA2", "registration")]


@pytest.mark.parametrize("other", [{"airline": "XB"}, {"aircraft": "B738"}, {"registration": "G-BBBB"}])
def test_two_aircraft_are_not_taken_for_one(other):
    turns = [arrival("XA1", "09:00", registration="G-AAAA"), departure("XA2", "18:00", **other)]
    parking = park_assumed_tows(day(turns, [A1, A2], "CC"))
    assert (len(parking.scenario.case.turns), parking.parked) == (2, 2)


def test_an_aircraft_that_goes_from_gate_to_gate_needs_no_stand():
    scenario = day([arrival("XA1", "09:00", stay_min=30), departure("XA2", "10:10", stay_min=30)], [A1, A2])
    parking = park_assumed_tows(scenario)
    assert (parking.scenario, parking.left) == (scenario, ())


def test_it_becomes_one_turn_and_its_departure_counts_as_a_gate_change():
    scenario = day([arrival("XA1", "09:00", stay_min=30), departure("XA2", "11:30", stay_min=30)], [A1, A2])
    resolution = resolve_assumed_tows(scenario)
    plan = resolution.scenario.plan
    assert (plan.gates.tolist(), plan.published.tolist()) == ([[A1, A1, A1]], [[A1, A1, A2]])
    assert resolution.summary == "1 turn linked (1 gate change), 0 aircraft parked and 0 stays lengthened."
    assert resolve_assumed_tows(scenario, link=False).scenario == scenario


def test_but_not_if_no_stand_takes_both_flights():
    turns = [arrival("XA1", "09:00", arrival_type="I", stay_min=15), departure("XA2", "11:00", departure_type="D")]
    gates = [Gate("I1", arrival_types=("I",), departure_types=("I",)), Gate("D1", arrival_types=("D",))]
    resolution = resolve_assumed_tows(Scenario(airport(turns, gates), Plan.of([0, 1])))
    assert (resolution.linked, resolution.lengthened) == (0, 1)


def test_an_aircraft_is_not_parked_twice_at_once():
    twice = [arrival("XA1", "09:00", registration="G-AAAA"), arrival("XA3", "15:00", registration="G-AAAA")]
    scenario = day(twice, [A1, A2], "CC")
    assert park_assumed_tows(scenario).scenario == scenario


@pytest.mark.parametrize(
    ("later", "gate", "rest"),
    [
        (turn("later", "12:00", "13:00"), A2, []),
        (turn("later", "12:00", "13:00"), R1, [("R1", "outside the plan", "")]),
        (arrival("XC1", "20:00"), A2, [("A2", "R1", "XB1 has no departure, and may still be there")]),
    ],
)
def test_one_that_has_no_departure_is_parked_and_moved_again_only_for_passengers(later, gate, rest):
    turns = [arrival("XB1", "00:30"), later, turn("other", "09:00", "10:00")]
    parked = park_assumed_tows(day(turns, [A1, gate, A1])).scenario
    grid = tows_grid(parked.case, parked.plan, all_rows=True)
    assert [(*row[1:3], row[grid.header.index("note")]) for row in grid.rows] == [("A1", "R1", ""), *rest]
    assert parked.plan.pinned.tolist() == [True, False, False]


def test_problems_and_the_count_of_assumed_tows_agree_with_the_tow_list():
    turns = [arrival("XB1", "00:30"), arrival("XC1", "20:00"), turn("other", "09:00", "10:00")]
    resolution = resolve_assumed_tows(day(turns, [A1, A2, A1]))
    assert "2 aircraft parked (1 without a departure pinned there)" in resolution.summary
    parked = resolution.scenario
    analysis = analyse(parked.case, parked.plan)
    (problem,) = (one for one in all_problems(analysis) if one.rule == "Stand may still be taken")
    assert analysis.stays.label(problem.stays[0]) == "XC1 (parking)"
    assert problem.text.startswith("XB1 has no departure, and may still be there after 06:00.")
    assert assumed_tow_count(parked.case, parked.plan) == 0


def test_no_aircraft_follows_one_without_a_departure_while_another_stand_is_empty():
    turns = [arrival("XB1", "00:30"), arrival("XC1", "20:00"), turn("other", "09:00", "10:00")]
    parked = park_assumed_tows(day(turns, [A1, A2, A1], "CC")).scenario
    assert sorted(parked.plan.gates[:2, 1]) == [R1, R2]


def test_the_last_stand_goes_to_an_aircraft_that_has_arrived():
    turns = [departure("XA2", "05:00"), arrival("XB1", "01:30"), turn("later", "12:00", "13:00")]
    assert park_assumed_tows(day(turns, [A1, A2, A1])).left == ("XA2",)


def test_large_aircraft_get_the_large_stands_and_the_rest_stay_as_they_were():
    turns = [arrival("XA1", "17:00"), arrival("XB1", "18:00", aircraft="B789"), arrival("XC1", "19:00")]
    parking = park_assumed_tows(day(turns, [A1, A2, A1], "EC"))
    assert parking.scenario.plan.gates.tolist() == [[A1, R2, A1], [A2, R1, A2], [A1, A1, A1]]
    assert parking.scenario.case.turns[2] == turns[2]
    assert (parking.parked, parking.left, parking.stands_short) == (2, ("XC1",), 1)


def test_without_remote_stands_it_says_how_many_are_needed():
    scenario = day([departure("XA2", "10:00"), arrival("XA3", "17:00"), arrival("XA5", "18:00")], [A1, A1, A2], "")
    parking = park_assumed_tows(scenario)
    assert parking.scenario == scenario
    assert "for 3 aircraft" in parking.shortage
    assert "add 2 remote stands" in parking.shortage


def test_rules_closures_pins_and_the_now_line_hold():
    free = day([arrival("XA1", "17:00")], [A1])
    rule = StandRule("No parking", "must not", ("R1",), scope="parking")
    assert park_assumed_tows(free).parked == 1
    for scenario in (
        replace(free, case=free.case.with_airport(rules=(rule,))),
        replace(free, case=free.case.with_schedule(closures=(Closure("R1", at("23:00"), at("23:30")),))),
        replace(free, plan=free.plan.with_pins([0], True)),
        replace(free, now=at("17:10")),
    ):
        assert park_assumed_tows(scenario).scenario == scenario


def gates_of_flights(scenario):
    sides = (("arrival", ARRIVAL), ("departure", DEPARTURE))
    return sorted(
        (side, getattr(one, side), scenario.plan.gates[row, column], scenario.plan.published[row, column])
        for row, one in enumerate(scenario.case.turns)
        for side, column in sides
        if getattr(one, side) is not None
    )


@pytest.mark.parametrize("seed", range(12))
def test_no_flight_is_lost_or_moved_and_no_parking_breaks_a_rule(seed, tmp_path):
    case = random_airport(seed, turns=24, gates=8)
    scenario = Scenario(case, longest_idle(case).publish())
    for row in reversed(range(0, len(case.turns), 2)):
        if case.traffic.arrives[row] and case.traffic.departs[row]:
            scenario = unlink(scenario, row)
    halves = np.flatnonzero(assumed_tows(scenario.case)).tolist()
    scenario = delete_turns(scenario, halves[::3])
    remote = [Gate(f"P{number}", remote=True, size=size) for number, size in enumerate("CDE")]
    scenario = with_gates(scenario, [*case.terminal.gates, *remote])

    parking = park_assumed_tows(scenario)
    parked = parking.scenario
    analysis = analyse(parked.case, parked.plan)
    is_parking = ~analysis.stays.has_passengers
    assert is_parking.sum() == parking.parked > 0
    assert gates_of_flights(parked) == gates_of_flights(scenario)
    assert np.all(parked.case.terminal.remote[analysis.gates[is_parking]])
    assert not analysis.misplaced[is_parking].any()
    pairs = analysis.pairs
    assert not (analysis.verdicts.broken & (is_parking[pairs.first] | is_parking[pairs.second])).any()
    assert assumed_tows(parked.case).sum() <= assumed_tows(scenario.case).sum() - parking.parked
    assert consistent_plan(parked.case, parked.plan) == parked.plan
    save_project(Project((parked,)), tmp_path / "day.gateplan")
    assert load(tmp_path / "day.gateplan").plan == parked.plan


def test_a_departure_belongs_to_the_last_arrival_of_its_registration_even_if_their_stays_overlap():
    tail = {"registration": "G-AAAA"}
    turns = [arrival("XA1", "05:00", **tail), arrival("XA3", "12:00", **tail), departure("XA4", "13:00", **tail)]
    linked = resolve_assumed_tows(day(turns, [A1, A1, A2], "")).scenario
    assert labels(linked) == [("XA1", ""), ("XA3 / XA4", "registration")]


def test_the_published_plan_parks_there_too():
    parked = park_assumed_tows(day([arrival("XA1", "09:00"), departure("XA2", "18:00")], [A1, A2])).scenario
    assert parked.plan.published.tolist() == [[A1, R1, A2]]


def test_an_arrival_without_a_gate_is_linked_at_its_departures():
    linked = resolve_assumed_tows(day([arrival("XA1", "09:00"), departure("XA2", "11:00")], [-1, A2])).scenario
    assert linked.plan.gates.tolist() == [[A2, A2, A2]]


def test_nothing_is_made_to_begin_before_the_now_line_and_no_pinned_stay_is_lengthened():
    turns = [departure("XA2", "18:00"), departure("XB2", "12:20", stay_min=15), arrival("XC1", "15:00", stay_min=15)]
    scenario = day(turns, [A1, A2, A2], "CCC")
    scenario = replace(scenario, now=at("12:00"), plan=scenario.plan.with_pins([2], True))
    assert resolve_assumed_tows(scenario).scenario == scenario


def test_a_remote_stand_is_not_taken_from_the_aircraft_that_is_on_it():
    turns = [arrival("XA1", "00:10", stay_min=None), departure("XB2", "10:00")]
    scenario = day(turns, [R1, A1])
    assert park_assumed_tows(scenario).scenario == scenario


def test_a_stay_that_was_shortened_to_fit_its_gate_still_fits_when_it_is_parked():
    turns = [turn("before", "08:00", "09:00"), departure("XA2", "10:00", stay_min=45)]
    parked = park_assumed_tows(day(turns, [A1, A1])).scenario
    assert (parked.plan.split[1], evaluate(parked.case, parked.plan).violations) == (True, 0)


def test_no_guess_gives_a_departure_an_aircraft_that_is_too_large_for_its_gate():
    scenario = day([arrival("XA1", "09:00"), departure("XA2", "18:00", aircraft="")], [A1, A2])
    scenario = with_gates(scenario, [Gate("A1", size="C"), Gate("A2", size="B"), Gate("R1", remote=True)])
    assert len(park_assumed_tows(scenario).scenario.plan) == 2
