"""What `tests/fixtures/version-1.gateplan` holds: a generated project that uses every field of format version 1."""

from datetime import datetime

from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.delay_model import DelayModel, LogNormal, PastDays, TurnModel
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.airport.terminal import Block, Distances, Gate, Terminal, Walkway
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.project import Project, Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection, Turn

_CLOCK = Clock("Europe/Paris")
_SEVEN = _CLOCK.minutes(datetime(2026, 5, 15, 7))
_TURNS = (
    Turn(
        *("T1", _SEVEN, _SEVEN + 480, "XA1", "XA2", "XA", "F-ZZZZ", "ZZ1", "AAA", "BBB", "I", "Schengen"),
        *(200, 150, 120, _SEVEN + 12, _SEVEN + 477),
        pairing="inferred",
        extra=(("Remarks", "Généré"),),
    ),
    Turn("T2", None, _SEVEN + 180, stay_min=60),
    Turn("T3", _SEVEN + 900, None),
)
_GATES = (
    Gate(
        *("01", "North", "E", ("ZZ1", "320"), ("XA",), ("D", "I"), ("Schengen",)),
        buffer_min=20,
        blocks=(Block("02", "C"),),
        neighbours=("02",),
        security_m=120.5,
        baggage_m=300.0,
        x_m=0.0,
        y_m=-40.0,
        extra=(("Colour", "red"),),
    ),
    Gate("02", lat=49.01, lon=2.55),
    Gate("R1", remote=True, bus_min=12.5),
)
_DELAYS = DelayModel(
    "Generated",
    LogNormal(3.5, 0.4, -35.0, 900),
    LogNormal(2.0, 1.1, -8.0, 880),
    TurnModel(40.0, 0.5, 1.05, 800, (-2.0, 0.0, 6.5)),
    a=12.0,
    b=0.96,
    method="resampled",
    past=PastDays([[739_000, 200, -5]], [[739_000, 260, 8]], [[739_000, 200, -5, 8, 60]]),
    source="Generated for this test",
)
_SETTINGS = Settings(
    *(0.7, 10, (("E", 25),), "exact", False, _DELAYS, 75.0, 8.0, 12, 5, 40.0),
    tows=TowRule(True, 250.0, 200, 40, 50, 70, 80),
    unknown_size="C",
    load_factor=0.8,
    default_pax=100,
)
_CASE = Case(
    _TURNS,
    Terminal(
        _GATES, Distances(("01", "02"), [[0, 80.5], [float("nan"), 0]]), (Walkway("security", "02", 200.0, 150.0),)
    ),
    (Connection("T1", "T2", 9),),
    (Closure("02", _SEVEN + 600, _SEVEN + 700, "Works"),),
    (Preference("XA", "BBB", ("North", "02"), 90.0),),
    (AircraftType("ZZ1", "D", 230, ("Z1",), "Generated"),),
    _SETTINGS,
    _CLOCK,
)
_PLAN = Plan([[0, 2, 1], [1, 1, 1], [-1, -1, -1]], [1, 0, 0], [0, 1, 0], [[0, 0, 0], [-1, -1, -1], [1, 1, 1]])
PROJECT = Project(
    (
        Scenario(Case(_TURNS, Terminal((Gate("01"),))), Plan.empty(3), fixed_balance=True),
        Scenario(_CASE, _PLAN, "Works", _SEVEN + 60, fixed_balance=True),
    ),
    current=1,
    name="Generated version 1",
    notes=("Generated to hold every field of the format.",),
)
