"""Stands needed against stands open."""

import numpy as np

from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.demand import demand_for
from tests.airports import airport, at, turn

MARS = [Gate("1", size="E", blocks=(Block("1L"), Block("1R"))), Gate("1L", size="C"), Gate("1R", size="C")]
MORNING = [turn("narrow", "08:00", "09:00", aircraft="A320"), turn("wide", "10:00", "11:00", aircraft="A333")]


def reading(demand, hhmm):
    step = np.searchsorted(demand.times, at(hhmm), "right") - 1
    return demand.needed[step], demand.open[step]


def test_a_mars_stand_holds_two_narrow_aircraft_or_one_wide_one():
    case = airport(MORNING, MARS)
    assert reading(demand_for(case, "C"), "08:30") == (1, 2)
    assert reading(demand_for(case, "E"), "10:30") == (1, 1)


def test_a_mars_stand_with_one_narrow_stand_closed_holds_one_aircraft():
    case = airport(MORNING, MARS, closures=(Closure("1L", at("08:20"), at("08:40")),))
    assert [reading(demand_for(case, "C"), time)[1] for time in ("08:10", "08:30", "08:50")] == [2, 1, 2]


def test_wingtips_cost_a_stand_only_for_large_aircraft():
    gates = [Gate("1", size="E", blocks=(Block("2", "C"),)), Gate("2", size="E")]
    assert [reading(demand_for(airport(MORNING, gates), size), "10:30")[1] for size in "CE"] == [2, 1]


def test_an_aircraft_needs_the_shortest_buffer_of_the_stands_that_take_it():
    case = airport(MORNING, [Gate("1", size="E", buffer_min=40), Gate("2", size="C", buffer_min=5)])
    needed = [reading(demand_for(case), time)[0] for time in ("09:04", "09:05", "11:39", "11:40")]
    assert needed == [1, 0, 1, 0]


def test_a_stand_that_is_not_in_use_does_not_shorten_the_buffer():
    case = airport(MORNING, [Gate("1", buffer_min=30), Gate("on the map", in_use=False)])
    assert reading(demand_for(case), "09:20") == (1, 1)
