"""What `version-2.gateplan` and `version-1.airport` in `tests/fixtures` hold: every field that version 1 lacks."""

from dataclasses import replace

from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.airport import AirportSource, LearningRecord
from gateplanner.model.airport.airport_map import (
    AirportMap,
    Door,
    GateSite,
    Landmark,
    MapLink,
    MapStand,
    MapWalks,
    Outline,
    Runway,
)
from gateplanner.model.airport.border_check import BorderCheck
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.habits import GroundTimes, LinkingHabits, UsualLink
from gateplanner.model.airport.sectors import Sector
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.standing_closure import StandingClosure
from tests.files import version_one

_OLD = version_one.PROJECT.scenario
_FIRST_GATE, *_OTHER_GATES = _OLD.case.terminal.gates
_FIRST_TURN, *_OTHER_TURNS = _OLD.case.turns
_GATE = replace(
    _FIRST_GATE,
    terminals=("1", "2"),
    max_wingspan_m=64.8,
    max_length_m=74.0,
    in_use=False,
    taxi_in_min=4.5,
    taxi_out_min=7.0,
)
_CONDITIONS = (
    Condition("airline", ("XA", "XB"), negated=True),
    Condition("time", low="22:00", high="05:30"),
    Condition("column", ("Généré",), column="Remarks"),
)
_SQUARE = ((0.0, 0.0), (90.0, 0.0), (90.0, 40.0), (0.0, 40.0))
_MAP = AirportMap(
    lat=40.0,
    lon=-40.0,
    credit="Generated",
    sites=(GateSite(_GATE.name, 0, 0, True, ("remote",)),),
    landmarks=(Landmark("baggage", (5.0, 5.0), "Belt 1", "mapped"),),
    links=(MapLink("mover", (5.0, 5.0), (80.0, 5.0), 400.0, 1.5),),
    landing=("09",),
    takeoff=("27",),
    stands=(MapStand((80.0, -20.0), 1.5, ("1", "1A"), 0, True, ((80.0, -90.0), (80.0, -20.0)), "placed", True),),
    doors=(Door((80.0, 0.0), ("1",)),),
    runways=(Runway((0.0, -300.0), (2_000.0, -300.0), ("09", "27"), 60.0),),
    buildings=(Outline((_SQUARE,), "Hall"),),
    other_buildings=(Outline((_SQUARE[:3],)),),
    aprons=(Outline((_SQUARE[1:],)),),
    taxiways=(((80.0, -90.0), (80.0, -300.0)),),
    walks=MapWalks(((), (None,), (None, 82)), ((), (None,), (None, 75)), ((), (None,), (None, 101))),
    taxi_metres=((900, None),),
)
AIRPORT = replace(
    _OLD.case.airport,
    terminal=replace(_OLD.case.terminal, gates=(_GATE, *_OTHER_GATES)),
    aircraft_types=(AircraftType("ZZ1", "E", 300, ("Z1",), "Generated", 60.5, 62.25),),
    code="ZZZ",
    map=_MAP,
    checks=(BorderCheck("sectors", "I", "D", 12.5, False),),
    settings=replace(_OLD.case.settings, taxi_cost=90.0, taxi_speed_m_min=400.0),
    name="Generated Field",
    rules=(StandRule("Night", "should not", (_GATE.name,), _CONDITIONS, "arrival", 75.0, False, "9 of 10", "night"),),
    exclusions=(Exclusion("Tips", _GATE.name, _OTHER_GATES[0].name, "D", False, 90.0, False, "Never", "tips"),),
    standing_closures=(StandingClosure((_GATE.name,), "2026-05-01", "2026-06-12", "23:00", "04:00", "Works"),),
    sectors=(Sector("D", ("FR",), ("GVA",), True), Sector("I")),
    habits=LinkingHabits((UsualLink("XA1", "XA2", 9, 10),), (GroundTimes("XA", tuple(range(17)), 4, 2),), 240),
    learned=LearningRecord("A generated month", ("XA",), (("buffer", "0123456789ab"),)),
    source=AirportSource("generated.airport", "0123456789abcdef"),
)
_TURN = replace(
    _FIRST_TURN,
    estimated_arrival=_FIRST_TURN.arrival + 5,
    estimated_departure=_FIRST_TURN.departure + 9,
    arrival_terminal="1",
    departure_terminal="2",
    arrival_service="J",
    departure_service="P",
)
_CASE = replace(_OLD.case, airport=AIRPORT).with_schedule(turns=(_TURN, *_OTHER_TURNS))
PROJECT = replace(version_one.PROJECT, scenarios=(replace(_OLD, case=_CASE),), current=0)
