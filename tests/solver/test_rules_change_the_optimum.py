"""For each rule, an airport small enough to work out by hand, where the rule changes the best plan."""

from dataclasses import replace

import pytest

from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.moves import place
from gateplanner.model.scoring.problems import ProblemKind, broken_rules
from gateplanner.model.scoring.score import analyse
from gateplanner.solver.optimise import optimise
from tests.airports import airport, at, turn

NEAR, MID, FAR = (
    Gate(name, "P", security_m=metres, baggage_m=metres) for name, metres in (("near", 80), ("mid", 160), ("far", 240))
)
BIG = turn(
    "big", "08:00", "09:00", aircraft="B752", airline="XA", destination="LHR", arrival_type="I", departure_type="I"
)
SMALL = turn("small", "08:00", "09:00", aircraft="CRJ7", airline="XB", arrival_type="D", departure_type="D")


def best(turns, gates, plan=None, **fields):
    case = airport(turns, gates, **fields)
    result = optimise(case, plan, iterations=200)
    assert result.score.violations == 0
    return [place(case, result.plan, row) for row in range(len(turns))]


def test_without_rules_the_fuller_aircraft_is_nearer():
    assert best([BIG, SMALL], [NEAR, MID]) == ["near", "mid"]


@pytest.mark.parametrize(
    "rule",
    [
        {"size": "C"},
        {"aircraft": ("CR7",)},
        {"airlines": ("xb",)},
        {"arrival_types": ("D",)},
        {"departure_types": ("Domestic",)},
    ],
)
def test_a_gate_rule_sends_it_further(rule):
    assert best([BIG, SMALL], [replace(NEAR, **rule), MID]) == ["mid", "near"]


def test_an_unknown_type_needs_the_largest_gates_until_it_is_added():
    odd = replace(BIG, aircraft="XYZ1")
    gates = [replace(NEAR, size="C"), replace(MID, size="E")]
    assert best([odd], gates) == ["mid"]
    assert best([odd], gates, aircraft_types=(AircraftType("XYZ1", "C"),)) == ["near"]


def test_a_blocked_neighbour_stays_empty():
    assert best([BIG, SMALL], [replace(NEAR, blocks=(Block("mid"),)), MID, FAR]) == ["near", "far"]


def test_a_block_above_a_size_applies_only_to_larger_aircraft():
    gates = [replace(NEAR, blocks=(Block("mid", "C"),)), MID, FAR]
    assert best([BIG, SMALL], gates) == ["near", "far"]
    assert best([replace(BIG, aircraft="A320"), SMALL], gates) == ["near", "mid"]


def test_a_mars_stand_takes_two_narrow_aircraft_rather_than_one_wide():
    gates = [Gate("1", blocks=(Block("1L"), Block("1R"))), Gate("1L", size="C"), Gate("1R", size="C")]
    assert sorted(best([BIG, SMALL, replace(SMALL, id="third")], gates, settings=Settings())) == ["1L", "1R", "ungated"]


def test_a_closure_counts_only_while_it_lasts():
    assert best([BIG], [NEAR, MID], closures=(Closure("near", at("08:59"), at("10:00")),)) == ["mid"]
    assert best([BIG], [NEAR, MID], closures=(Closure("near", at("09:00"), at("10:00")),)) == ["near"]


def test_buffers_by_gate_and_by_size():
    turns = [BIG, turn("next", "09:20", "10:00", aircraft="CRJ7")]
    walks_only = Settings(alpha=0)
    assert best(turns, [NEAR, MID], settings=walks_only) == ["near", "near"]
    assert best(turns, [replace(NEAR, buffer_min=21), MID], settings=walks_only) == ["near", "mid"]
    assert best(turns, [NEAR, MID], settings=replace(walks_only, size_buffers_min=(("D", 21),))) == ["near", "mid"]
    assert best(turns, [NEAR, MID], settings=replace(walks_only, size_buffers_min=(("B", 21),))) == ["near", "near"]


def test_a_remote_stand_is_the_last_resort_and_takes_the_emptier_aircraft():
    remote = replace(NEAR, remote=True, bus_min=0.5)
    assert best([BIG], [remote, FAR]) == ["far"]
    assert best([BIG, SMALL], [replace(remote, bus_min=10), FAR]) == ["far", "near"]


@pytest.mark.parametrize(("airline", "destination"), [("XA", ""), ("", "LHR")])
def test_a_preference_wins_when_it_costs_more_than_the_walk(airline, destination):
    # 162 passengers each way walk one more minute, at alpha 0.5: 162 passenger minutes.
    assert best([BIG], [NEAR, MID], preferences=(Preference(airline, destination, ("mid",), 163),)) == ["mid"]
    assert best([BIG], [NEAR, MID], preferences=(Preference(airline, destination, ("mid",), 161),)) == ["near"]


def test_a_published_gate_is_kept_when_changing_costs_more_than_the_walk():
    published = Plan.of([1]).publish()
    assert best([BIG], [NEAR, MID], published, settings=Settings(change_cost=163)) == ["mid"]
    assert best([BIG], [NEAR, MID], published, settings=Settings(change_cost=161)) == ["near"]


def test_the_pushback_gap_keeps_neighbours_apart():
    turns = [BIG, turn("next", "09:03", "10:00", aircraft="CRJ7")]
    assert best(turns, [NEAR, MID, FAR], settings=Settings(pushback_gap_min=3)) == ["near", "mid"]
    assert best(turns, [NEAR, MID, FAR], settings=Settings(pushback_gap_min=4)) == ["near", "far"]


def test_overnight_aircraft_hold_their_gates():
    morning = turn("out", None, "07:00", aircraft="B789")
    evening = turn("in", "21:00", None, aircraft="B789")
    early = turn("early", "04:00", "05:00", aircraft="CRJ7")
    late = turn("late", "23:00", "23:50", aircraft="CRJ7")
    assert best([morning, evening, early, late], [NEAR, MID]) == ["near", "near", "mid", "mid"]


LONG = turn("long", "08:00", "16:00", aircraft="A320")
VISITOR = turn("visitor", "11:00", "12:00", aircraft="B752")
APRON = Gate("apron", remote=True, size="C", security_m=80, baggage_m=80)


def test_a_tow_frees_the_only_contact_gate():
    assert best([LONG, VISITOR], [NEAR, APRON]) == ["apron", "near"]
    towing = Settings(tows=TowRule(automatic=True))
    assert best([LONG, VISITOR], [NEAR, APRON], settings=towing) == ["near › apron › near", "near"]


def test_a_tow_is_made_only_if_it_is_worth_its_price():
    # Unsplit, the long stay's 144 passengers each way walk two more minutes: 288 passenger minutes, against two tows.
    cheap, dear = (Settings(tows=TowRule(automatic=True, cost=cost)) for cost in (100, 150))
    assert best([LONG, VISITOR], [NEAR, FAR], settings=cheap) == ["near › far › near", "near"]
    assert best([LONG, VISITOR], [NEAR, FAR], settings=dear) == ["far", "near"]


def test_a_pin_outweighs_the_score():
    assert best([BIG, SMALL], [NEAR, MID], Plan.of([1, -1], [True, False])) == ["mid", "near"]


def test_pins_that_contradict_each_other_or_a_rule_stay_and_are_reported():
    case = airport([BIG, SMALL], [replace(NEAR, size="C"), MID])
    result = optimise(case, Plan.of([0, 0], True), iterations=20)
    assert result.plan == Plan.of([0, 0], True)
    assert [(problem.kind, problem.text) for problem in broken_rules(analyse(case, result.plan))] == [
        (ProblemKind.PINS, "Too large: B752 is size D, near takes up to C"),
        (ProblemKind.PINS, "Overlaps big"),
    ]
