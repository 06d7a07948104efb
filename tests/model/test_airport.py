"""Time, aircraft types, walking times, layouts, demand and the problem list."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest

from gateplanner.model.airport.aircraft import Fleet
from gateplanner.model.airport.layouts import TerminalDesign, build_terminal
from gateplanner.model.airport.settings import Settings
from gateplanner.model.airport.terminal import Block, Gate, Terminal, Walkway
from gateplanner.model.airport.walking import walking_of
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn
from gateplanner.model.scoring.demand import demand_for
from gateplanner.model.scoring.problems import ProblemKind, all_problems, tight_connections
from gateplanner.model.scoring.score import analyse
from gateplanner.model.traffic import occupancy
from tests.airports import airport, at, notices, turn


def test_a_stay_across_a_clock_change_keeps_its_true_length():
    clock = Clock("Europe/London")
    assert clock.minutes(datetime(2026, 3, 29, 2, 30)) - clock.minutes(datetime(2026, 3, 29, 0, 30)) == 60
    repeated = clock.minutes(datetime(2026, 10, 25, 1, 30))
    assert [clock.text(repeated + later) for later in (0, 60, 120)] == [
        "2026-10-25 01:30+01:00",
        "2026-10-25 01:30+00:00",
        "2026-10-25 02:30",
    ]


@pytest.mark.parametrize(
    ("arrival", "departure", "held"),
    [
        (None, "07:00", ("00:00", "07:00")),
        (None, "24:20", ("23:20", "24:20")),
        ("21:00", None, ("21:00", "30:00")),
        ("01:00", None, ("01:00", "06:00")),
    ],
)
def test_overnight_aircraft_hold_their_stand_through_the_night(arrival, departure, held):
    assert occupancy(turn("a", arrival, departure), Clock()) == tuple(map(at, held))


@pytest.mark.parametrize(
    ("code", "size"), [("CR7", "B"), ("crj9", "C"), ("7M8", "C"), ("75W", "D"), ("B78X", "E"), ("74H", "F"), ("E", "E")]
)
def test_size_letters(code, size):
    assert Fleet().find(code).size == size


def test_an_unknown_type_is_reported():
    case = airport([turn("a", "08:00", "09:00", aircraft="ZZ99")], [Gate("1", size="C")])
    assert notices(case) == [
        "Aircraft type 'ZZ99' is unknown (1 turn); size C is assumed, which may not be true. "
        "Add it to the aircraft types."
    ]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: turn("a", "09:00", "08:00"), "Turn a does not depart after it arrives"),
        (lambda: airport([turn("a", "08:00", None)] * 2, []), "Turn a is listed 2 times"),
        (lambda: airport([], ["A", "A"]), "Gate A is listed 2 times"),
        (lambda: airport([], [Gate("A", blocks=(Block("B"),))]), "Gate A names 'B'"),
        (lambda: airport([Turn("a", 0, 60), Turn("b", 10**7, None)], []), "Look for a mistyped date"),
        (lambda: Settings(alpha=float("nan")), "alpha is nan. Give a number from 0 to 1"),
        (lambda: Gate("A", size="G"), "ICAO size letter"),
        (lambda: Clock("Mars/Olympus"), "not a time zone"),
    ],
)
def test_impossible_values_are_refused_with_a_remedy(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_the_walkway_network_takes_the_quickest_way():
    links = (
        Walkway("Security", "A", 80),
        Walkway("A", "B", 800),
        Walkway("A", "station", 0),
        Walkway("station", "B", 1200, 400),
        Walkway("baggage", "B", 40),
    )
    walking = walking_of(Terminal((Gate("A"), Gate("B")), walkways=links), Settings())
    assert walking.between_min[0, 1] == 3
    assert walking.security_min[:2].tolist() == [1, 4]
    assert walking.baggage_min[:2].tolist() == [3.5, 0.5]
    assert not walking.estimated


@pytest.mark.parametrize("far", [{"x_m": 300, "y_m": 400}, {"lat": 60.0, "lon": 0.008993}])
def test_coordinates_alone_give_an_estimate(far):
    origin = {"x_m": 0, "y_m": 0} if "x_m" in far else {"lat": 60.0, "lon": 0.0}
    walking = walking_of(Terminal((Gate("A", **origin), Gate("B", **far))), Settings())
    assert walking.between_min[0, 1] == pytest.approx(500 * 1.3 / 80, rel=1e-3)
    assert walking.estimated


def test_a_gate_without_distances_counts_as_the_furthest():
    walking = walking_of(Terminal((Gate("A", security_m=80), Gate("B", security_m=400), Gate("C"))), Settings())
    assert walking.security_min.tolist() == [1, 5, 5, 5]


@pytest.mark.parametrize("gates", [1, 2, 7])
@pytest.mark.parametrize(("shape", "piers"), [("parallel", 3), ("horseshoe", 1), ("linear", 1)])
def test_a_new_terminal_is_connected(shape, piers, gates):
    terminal = build_terminal(TerminalDesign(shape, gates, concourses=3, remote_stands=2))
    assert (len(terminal.gates), len(terminal.piers)) == (gates * piers + 2, piers + 1)
    assert not walking_of(terminal, Settings()).estimated


def test_a_linear_pier_by_hand():
    walking = walking_of(build_terminal(TerminalDesign("linear", 4)), Settings())
    assert walking.security_min[:4] * 80 == pytest.approx([130, 130, 180, 180])
    assert walking.between_min[0, :4] * 80 == pytest.approx([0, 20, 70, 70])


def test_demand_against_capacity_by_size():
    turns = [turn("a", "08:00", "09:00", aircraft="B789"), turn("b", "09:10", "10:00", aircraft="A320")]
    case = airport(
        turns, [Gate("wide", size="E"), Gate("narrow", size="C")], closures=(Closure("wide", at("08:30"), at("09:00")),)
    )

    def reading(demand, hhmm):
        step = np.searchsorted(demand.times, at(hhmm), "right") - 1
        return demand.needed[step], demand.open[step]

    assert [reading(demand_for(case), time) for time in ("08:00", "08:40", "09:12", "09:15")] == [
        (1, 2),
        (1, 1),
        (2, 2),
        (1, 2),
    ]
    assert [reading(demand_for(case, "E"), time) for time in ("08:40", "09:12", "09:15")] == [(1, 0), (1, 1), (0, 1)]


def test_a_connection_is_listed_when_the_walk_does_not_fit():
    turns = [turn("in", "08:00", "09:00"), turn("out", "07:30", "08:25")]
    case = airport(
        turns, [Gate("1", security_m=640), Gate("2", security_m=640)], connections=(Connection("in", "out", 12),)
    )
    (problem,) = tight_connections(analyse(case, Plan.of([0, 1])))
    assert (
        problem.text == "12 passengers have 25 min to reach out at 2; they need 16.0 to walk and 10 to get off and on"
    )
    assert tight_connections(analyse(case.with_settings(connection_allowance_min=9), Plan.of([0, 1]))) == []


def test_each_ungated_turn_has_its_reason():
    a320 = turn("a", "08:00", "09:00", aircraft="A320")
    case = airport(
        [
            a320,
            replace(a320, id="b"),
            replace(a320, id="c", aircraft="A388"),
            turn("d", "12:00", "13:00", aircraft="E190"),
        ],
        [Gate("1", size="C")],
    )
    assert [(problem.kind, problem.text) for problem in all_problems(analyse(case, Plan.of([0, -1, -1, -1])))] == [
        (ProblemKind.UNGATED, "Every gate that suits it (1 of 1) is in use or blocked"),
        (ProblemKind.UNGATED, "No gate can take it: 1 too small"),
        (ProblemKind.UNGATED, "Not assigned yet; 1 of 1 gates could take it"),
    ]


@pytest.mark.parametrize(
    ("listed", "shown"),
    [
        ("A1 A10 A2", "A1 A2 A10"),
        ("A2 A10 A1", "A2 A10 A1"),
        ("A1 A10 A2 A4 A3", "A1 A2 A3 A4 A10"),
        ("A1 A2 A5 A10 A3 A1V", "A1 A1V A2 A3 A5 A10"),
        ("A1 A3 A5 A7 A2 A4 A6", "A1 A3 A5 A7 A2 A4 A6"),
        ("A4 A3 A2 A1", "A4 A3 A2 A1"),
    ],
)
def test_gates_keep_their_order_unless_it_was_sorted_before_some_were_added(listed, shown):
    terminal = airport([], listed.split()).terminal
    assert [terminal.names[gate] for gate in terminal.piers["A"]] == shown.split()


def test_unknown_types_are_no_demand_for_large_stands_where_no_gate_has_a_size():
    case = airport([turn("a", "08:00", "09:00")], ["1"])
    assert (demand_for(case).needed.max(), demand_for(case, "F").needed.max()) == (1, 0)
