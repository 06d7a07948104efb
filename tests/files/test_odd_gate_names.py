"""A gate keeps its name through every export, even a name that means something else in other people's files."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner import files
from gateplanner.model.airport.preference import Preference
from gateplanner.model.airport.terminal import Block, Distances, Gate, Terminal, Walkway
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.closure import Closure
from tests.airports import at, turn

NAMES = ["-", "---", "None", "NaN", "TBD", "n/a", "?", "Total", "Sum 2", "End of pier", "#", "m", "any", "gate", "a1"]
TURNS = (turn("first", "08:00", "09:00"), turn("second", "08:00", "09:00"), turn("third", "08:00", "09:00"))
PLAN = Plan.of([0, 1, -1], pinned=[True, False, False]).publish()


def case_with(name):
    gates = (Gate(name), Gate("A1", neighbours=(name,), blocks=(Block(name),)))
    distances = Distances((name, "A1"), np.array([[0, 70], [80, 0]]))
    return Case(
        TURNS,
        Terminal(gates, distances, (Walkway(name, "A1", 90),)),
        closures=(Closure(name, at("12:00"), at("13:00")),),
        preferences=(Preference("XA", "", (name,)),),
    )


def gate_names(project):
    return [project.case.terminal.name_of(gate) for gate in project.plan.gate]


@pytest.mark.parametrize("name", NAMES)
def test_a_name_survives_as_a_folder_a_workbook_and_a_plan_alone(tmp_path, name):
    case = case_with(name)
    files.write_case(Scenario(case, PLAN), tmp_path / "case")
    files.write_workbook(case, PLAN, tmp_path / "plan.xlsx")
    for path in ("case", "plan.xlsx"):
        opened = files.load(tmp_path / path)
        assert (opened.case, opened.plan) == (case, PLAN)
    files.write_plan(case, PLAN, tmp_path / "plan.csv")
    assert files.read_plan(case, tmp_path / "plan.csv", replace(PLAN, gates=PLAN.gates[::-1])) == PLAN
    alone = files.load(tmp_path / "plan.csv")
    assert gate_names(alone) == [name, "A1", ""]
    assert alone.case.turns == TURNS


def test_with_ordinary_names_a_placeholder_typed_into_an_export_still_means_no_gate(tmp_path):
    path = tmp_path / "plan.csv"
    files.write_plan(case_with("Stand 4"), Plan.of([0, 1, -1]).publish(), path)
    path.write_bytes(path.read_bytes().replace(b"Stand 4", b"TBD"))
    assert gate_names(files.load(path)) == ["", "A1", ""]
