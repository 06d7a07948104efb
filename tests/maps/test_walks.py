import csv
import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from gateplanner.files import load
from gateplanner.maps import marks
from gateplanner.maps.indoors import INDOOR_DETOUR, WalkNetwork
from gateplanner.maps.shapes import floor_of
from gateplanner.model.airport.airport_map import Landmark, MapLink
from gateplanner.model.airport.border_check import BorderCheck
from gateplanner.model.airport.terminal import Distances, Gate
from gateplanner.model.airport.walking import walks_of
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.turn import Connection
from gateplanner.model.scoring.map_notices import map_notices
from gateplanner.model.scoring.problems import tight_connections
from gateplanner.model.scoring.score import analyse, evaluate
from gateplanner.solver.optimise import optimise
from tests.airports import shared, turn
from tests.maps.field import FIELD, known, mapped, on_map, thing, walk, with_map


def test_a_walk_goes_round_the_corner_of_the_building():
    airport = mapped()
    by_the_corner = 5 + math.dist((100, -5), (388.5, 11.5)) + math.dist((388.5, 11.5), (405, 200)) + 5
    assert walk(airport, "A1", "B1") == pytest.approx(by_the_corner * INDOOR_DETOUR, abs=2)
    assert walk(airport, "security", "A1") == walk(airport, "A1", "baggage") == pytest.approx(85 * INDOOR_DETOUR, abs=1)
    sites = airport.map.site_of
    route = WalkNetwork(airport.map).route(sites["A1"].door, sites["B1"].door)
    assert floor_of(airport.map.buildings).covers(shapely.LineString(route))


def test_a_building_that_is_not_joined_is_reported_and_never_the_nearer():
    airport = mapped()
    index = airport.terminal.index
    assert np.isnan([walk(airport, "A1", "S1"), walk(airport, "security", "S1")]).all()
    assert any("No building joins these gates to the others: S1." in text for text in map_notices(airport))
    assert airport.walking.between_min[index["A1"], index["S1"]] == pytest.approx(walk(airport, "A1", "B1", "minutes"))


def test_a_people_mover_joins_it_at_its_own_speed():
    airport = mapped()
    mover = MapLink("mover", on_map(airport, 20, 0), on_map(airport, 20, 300), 300, 2)
    airport = with_map(airport, marks.with_link, mover)
    on_foot = (math.dist((20, 300), (0, 305)) + 5) * INDOOR_DETOUR
    assert walk(airport, "security", "S1") == pytest.approx(300 + on_foot, abs=1.5)
    assert walk(airport, "security", "S1", "minutes") == pytest.approx(2 + 1 + on_foot / 80, abs=0.03)
    assert not list(map_notices(airport))
    assert with_map(airport, marks.with_mark_replaced, mover, None) == mapped()


def test_each_gate_uses_its_nearest_checkpoint_and_baggage_claim():
    airport = mapped()
    for mark in (Landmark("checkpoint", on_map(airport, 405, 150)), Landmark("baggage", on_map(airport, 200, -5))):
        airport = with_map(airport, marks.with_landmark, mark)
    walks = [walk(airport, "security", "A1"), walk(airport, "security", "B1"), walk(airport, "A1", "baggage")]
    assert walks == pytest.approx(np.array([85, 55, 105]) * INDOOR_DETOUR, abs=1.5)
    with pytest.raises(InputError, match="must be in a terminal building"):
        marks.with_landmark(airport.map, Landmark("checkpoint", on_map(airport, 200, 150)))


def test_a_checkpoint_is_assumed_only_until_one_is_placed():
    airport = mapped(things=FIELD[:-1])
    assert [mark.origin for mark in airport.map.landmarks] == ["assumed"]
    assert any("no security checkpoint" in text for text in map_notices(airport))
    placed = with_map(airport, marks.with_landmark, Landmark("checkpoint", on_map(airport, 20, 0)))
    assert [mark.origin for mark in placed.map.landmarks] == ["placed"]


def test_a_measured_distance_wins_in_both_directions():
    airport = known(Gate("A1", security_m=7), "B1", "S1")
    table = Distances(("A1", "B1", "S1"), [[0, 11, 13], [np.nan, 0, 17], [np.nan, np.nan, 0]])
    airport = mapped(replace(airport, terminal=replace(airport.terminal, distances=table)))
    pairs = (("security", "A1"), ("A1", "B1"), ("B1", "A1"), ("S1", "A1"))
    assert [walk(airport, *pair) for pair in pairs] == [7, 11, 11, 13]
    assert not list(map_notices(airport))


def test_checks_add_minutes_between_piers_and_between_sectors():
    turns = (turn("a", "08:00", "09:00", arrival_type="I"), turn("b", "07:00", "08:30", departure_type="D"))
    case = Case(turns, connections=(Connection("a", "b", 10),), airport=mapped())
    plan = Plan.of([case.terminal.index[name] for name in ("A1", "B1")])

    def added(*checks):
        return evaluate(case.with_airport(checks=checks), plan).transit_pax_min - evaluate(case, plan).transit_pax_min

    assert added(BorderCheck("terminals", "Pier B", "A", 4)) == pytest.approx(40)
    assert added(BorderCheck("terminals", "B", "A", 4, both_ways=False)) == 0
    border = BorderCheck("sectors", "International", "D", 25, both_ways=False)
    assert added(border, BorderCheck("terminals", "A", "B", 4)) == pytest.approx(290)
    assert not list(tight_connections(analyse(case, plan)))
    assert len(list(tight_connections(analyse(case.with_airport(checks=(border,)), plan)))) == 1


def test_taxi_time_follows_the_taxiways_from_the_runways_in_use():
    airport = with_map(mapped(), marks.with_runways, ["27"], ["09"])
    a1 = airport.terminal.index["A1"]
    from_threshold = 280 + 200 + 95
    assert airport.taxiing.out_min[a1] * 450 == pytest.approx(from_threshold, abs=15)
    assert airport.taxiing.in_min[a1] * 450 == pytest.approx(3_000 - 1_800 + from_threshold, abs=15)
    assert with_map(airport, marks.with_runways, ["09"], ["09"]).taxiing.in_min[a1] * 450 == pytest.approx(
        2_375, abs=15
    )
    assert mapped(known(Gate("A1", taxi_in_min=1.5))).taxiing.in_min[0] == 1.5


def test_taxi_time_counts_only_once_it_has_a_cost():
    airport = known(
        Gate("near", security_m=80, taxi_in_min=9, taxi_out_min=11), Gate("far", security_m=160, taxi_in_min=2)
    )
    case = Case((turn("a", "08:00", "09:00"),), airport=airport)
    free = optimise(case, iterations=200)
    priced = optimise(case.with_settings(taxi_cost=100), iterations=200)
    assert (free.plan.gate[0], free.score.taxi_min, free.score.taxi_cost) == (0, 20, 0)
    assert (priced.plan.gate[0], priced.score.taxi_min, priced.score.taxi_cost) == (1, 4, 400)


def test_a_hall_with_very_many_corners_is_still_walked():
    teeth = [(east, 10 + 2 * (east // 3 % 2)) for east in range(0, 9_000, 3)]
    hall = thing("terminal", "", (0, -10), *teeth, (9_000, -10), (0, -10))
    airport = mapped(things=[hall, thing("gate", "1", (100, -10)), thing("gate", "2", (2_100, -10))])
    assert walk(airport, "1", "2") == pytest.approx(2_010 * INDOOR_DETOUR, rel=0.01)


def test_walks_at_san_francisco_are_near_those_of_its_own_wayfinding():
    airport = load(shared("data", "maps", "sfo.geojson")).case.airport
    metres = walks_of(airport.terminal, airport.map, airport.settings).metres
    index = airport.terminal.index | {"security": -1}
    errors = {True: [], False: []}
    with shared("data", "maps", "sfo-walks.csv").open() as file:
        for row in csv.DictReader(file):
            if true := float(row["metres"]):
                errors[row["from"] == "security"].append(abs(metres[index[row["from"]], index[row["to"]]] / true - 1))
    assert np.median(errors[False]) <= 0.07
    assert np.median(errors[True]) <= 0.18


@pytest.mark.parametrize(("name", "code", "apart"), [("schiphol", "AMS", False), ("zurich", "ZRH", True)])
def test_real_extracts_open_with_their_stands(name, code, apart):
    airport = load(shared("data", "maps", f"{name}.json")).case.airport
    assert airport.code == code
    assert 250 < len(airport.terminal.gates) < 280
    assert 50 < (~airport.terminal.remote).sum() < 110
    assert any("No building joins" in text for text in map_notices(airport)) == apart
    assert 2 < np.median(airport.taxiing.in_min) < 12
