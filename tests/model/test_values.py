"""Whatever a program builds either is refused when it is made, or can be saved and opened again."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest

import gateplanner as gp
from tests.airports import at

EIGHT = at("08:00")
TURNS = (gp.Turn("a", EIGHT, EIGHT + 50), gp.Turn("b", EIGHT + 57, EIGHT + 120))
CASE = gp.Case(TURNS, gp.Terminal((gp.Gate("A1", security_m=50), gp.Gate("A2", security_m=90))))


def reopened(project, tmp_path):
    gp.save_project(project, tmp_path / "day.gateplan")
    return gp.load(tmp_path / "day.gateplan")


def test_numpy_numbers_lists_and_whole_floats_become_what_the_fields_declare(tmp_path):
    turns = [
        gp.Turn(np.str_("a"), np.int64(EIGHT), EIGHT + 50.0, arriving_pax=np.float32(90), registration=None),
        gp.Turn(7, EIGHT + 57, np.int32(EIGHT + 120), actual_arrival=np.nan, arrival_flight=117, origin=np.nan),
    ]
    gates = [
        gp.Gate(1, airlines=["XA", "XB"], remote=np.True_),
        gp.Gate("A2", airlines="XA", security_m=np.int8(9), remote=0),
    ]
    case = gp.Case(turns, gp.Terminal(gates), connections=[gp.Connection("a", 7, np.uint8(3))], closures=[])
    case = case.with_settings(
        alpha=np.float32(0.25), buffer_min=20.0, size_buffers_min={"E": 30}, weight_by_passengers=0
    )
    project = gp.Project([gp.Scenario(case, gp.Plan.of(np.array([0.0, 1.0])), now=np.int64(EIGHT))], current=-1)
    assert case.turns[1] == gp.Turn("7", EIGHT + 57, EIGHT + 120, arrival_flight="117")
    assert [gate.airlines for gate in case.terminal.gates] == [("XA", "XB"), ("XA",)]
    assert case.settings.size_buffers_min == (("E", 30),)
    assert project.current == 0
    assert reopened(project, tmp_path) == project
    assert gp.read_airport(gp.save_airport(case.airport, tmp_path / "x.airport").source.path) == case.airport


def test_a_value_is_converted_however_many_right_ones_came_before():
    assert [gp.Gate("A", airlines=airlines).airlines for airlines in (("XA",), (1,), ["XB"])] == [
        ("XA",),
        ("1",),
        ("XB",),
    ]


def test_a_buffer_with_a_fraction_is_kept_to_the_next_whole_minute(tmp_path):
    case = CASE.with_settings(buffer_min=7.5)
    assert case.settings.buffer_min == gp.Gate("A1", buffer_min=7.5).buffer_min == 8
    assert gp.evaluate(case, gp.Plan.of([0, 0])).violations == 1  # seven minutes apart
    assert reopened(gp.Project((gp.Scenario(case, gp.Plan.of([0, 0])),)), tmp_path).case == case


def test_another_fraction_is_rounded_with_a_warning():
    with pytest.warns(UserWarning, match="Turn.arriving_pax takes whole numbers"):
        assert gp.Turn("a", EIGHT, None, arriving_pax=127.6).arriving_pax == 128


def test_a_closure_for_ever_can_be_saved(tmp_path):
    case = replace(CASE, closures=(gp.Closure("A1", -(10**12), float("inf")),))
    project = reopened(gp.Project((gp.Scenario(case, gp.Plan.of([0, 1]), now=10**12),)), tmp_path)
    assert gp.evaluate(project.case, project.plan).violations == 1


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: gp.Turn("a", datetime(2026, 5, 15), None), "Turn a: arrival has datetime.* not a number"),
        (lambda: gp.Turn("a", "08:00", None), "Turn a: arrival has '08:00'"),
        (lambda: gp.Turn("a", EIGHT, None, actual_arrival=EIGHT * 60), "centuries away"),
        (lambda: gp.Gate("A1", remote="no"), "Gate A1: remote has 'no', which is not True or False"),
        (lambda: gp.Terminal(("A1",)), "gates has 'A1', which is not a Gate"),
        (lambda: CASE.with_settings(buffer_min=float("nan")), "buffer_min has nan"),
        (lambda: CASE.with_settings(size_buffers_min=[("E", 30, 1)]), "not a tuple of 2"),
        (lambda: gp.Project(()), "has 0 scenarios"),
        (lambda: gp.Project((gp.Scenario(CASE, gp.Plan.of([0, 1])),), current=1), "cannot be 1"),
        (lambda: gp.Scenario(CASE, [0, 1]), "not a Plan"),
        (lambda: gp.Plan.of([0, -2]), "has -2 for a gate"),
        (lambda: gp.Plan.of([0, 1.5]), "has 1.5 for a gate"),
        (lambda: gp.Plan.of([0, np.nan]), "has nan for a gate"),
        (lambda: gp.Plan.of([0, 2**32]), "for a gate"),
        (lambda: gp.Plan.of([0, None]), "has None for a gate"),
        (lambda: gp.Plan.of(["1", "0"]), "has '1' for a gate"),
        (lambda: gp.Plan.of([0, 1], pinned=[True] * 3), "differ in length"),
        (lambda: gp.optimise(CASE, movable=[True] * 3), "'movable' has 3 entries"),
    ],
)
def test_what_cannot_be_converted_is_refused_by_name(build, message):
    with pytest.raises(gp.InputError, match=message):
        build()


USES = {
    "evaluate": lambda plan, _: gp.evaluate(CASE, plan),
    "longest_idle": lambda plan, _: gp.longest_idle(CASE, plan),
    "packing_greedy": lambda plan, _: gp.packing_greedy(CASE, plan),
    "optimise": lambda plan, _: gp.optimise(CASE, plan, iterations=1),
    "repair": lambda plan, _: gp.repair(CASE, plan),
    "frontier": lambda plan, _: gp.frontier(CASE, plan, iterations=1),
    "simulate": lambda plan, _: gp.simulate(CASE, plan, runs=10),
    "compare": lambda plan, _: gp.compare(CASE, gp.Plan.of([0, 1]), plan, runs=10),
    "read_plan": lambda plan, folder: gp.read_plan(CASE, folder / "given.csv", plan),
    "write_plan": lambda plan, folder: gp.write_plan(CASE, plan, folder / "plan.csv"),
    "save_project": lambda plan, folder: gp.save_project(gp.Project((gp.Scenario(CASE, plan),)), folder / "p.gateplan"),
}


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize(
    ("gates", "message"), [([0, 2], "names gate 2"), ([0], "has 1 turns"), ([0] * 3, "has 3 turns")]
)
def test_a_plan_of_another_case_is_refused_by_every_function(tmp_path, use, gates, message):
    (tmp_path / "given.csv").write_text("turn,gate\na,A1\n")
    with pytest.raises(gp.InputError, match=message):
        USES[use](gp.Plan.of(gates), tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["given.csv"]
