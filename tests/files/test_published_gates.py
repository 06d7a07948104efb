"""A flight counts as published only at a gate that the file gives it."""

from dataclasses import replace

import pytest

from gateplanner import files
from gateplanner.delays.simulation.comparison import published_plan
from gateplanner.learning.learn import history_of_plan
from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import evaluate
from tests.files.samples import put
from tests.files.test_excerpts import rows_in


@pytest.fixture(params=["XA1", "XA2"])
def one_sided(request, tmp_path):
    """A long turn of which only this flight has a gate, A1."""
    gates = {"XA1": "", "XA2": "", request.param: "A1"}
    text = (
        "time,direction,flight,registration,gate\n"
        f"2026-05-15 08:00,A,XA1,N1XA,{gates['XA1']}\n"
        f"2026-05-15 14:00,D,XA2,N1XA,{gates['XA2']}\n"
        "2026-05-15 18:00,A,XA3,N2XA,A2\n"
        "2026-05-15 19:00,D,XA4,N2XA,A2\n"
    )
    project = files.load(put(tmp_path, "day.csv", text))
    assert project.plan.gate.tolist() == [0, 1]
    return request.param, project.case, project.plan


def moved(plan):
    return replace(Plan.of([1, 1]), published=plan.published)


def test_only_the_flight_with_a_gate_is_listed_as_changed(one_sided, tmp_path):
    flight, case, plan = one_sided
    assert not plan.changed.any()
    files.write_changes(case, moved(plan), tmp_path / "changes.csv")
    assert rows_in(tmp_path / "changes.csv", "flight", "published_gate", "gate") == [(flight, "A1", "A2")]


def test_moving_the_turn_costs_what_it_would_with_both_flights_published(one_sided):
    _, case, plan = one_sided
    priced = case.with_settings(change_cost=500)
    score = evaluate(priced, moved(plan))
    assert score == evaluate(priced, moved(plan.publish()))
    assert score != evaluate(case, moved(plan))


def test_the_published_plan_has_the_whole_turn_at_that_gate(one_sided):
    _, case, plan = one_sided
    assert published_plan(case, moved(plan)) == plan


def test_nothing_is_learned_from_the_borrowed_gate(one_sided):
    flight, case, plan = one_sided
    assert [one.flight for one in history_of_plan(case, plan, "").movements if one.gate == "A1"] == [flight]


@pytest.mark.parametrize(("write", "name"), [(files.write_plan, "plan.csv"), (files.write_workbook, "plan.xlsx")])
def test_an_export_keeps_which_flight_was_published(one_sided, tmp_path, write, name):
    _, case, plan = one_sided
    write(case, plan, tmp_path / name)
    assert files.load(tmp_path / name).plan == plan


def test_a_departure_whose_tow_has_no_time_was_not_published_at_the_arrivals_gate(tmp_path):
    text = "turn,arrival,departure,gate,departure_gate\nT1,2026-05-15 08:00,2026-05-15 09:00,A1,A2\n"
    project = files.load(put(tmp_path, "day.csv", text))
    files.write_changes(project.case, project.plan, tmp_path / "changes.csv")
    assert rows_in(tmp_path / "changes.csv", "direction", "published_gate", "gate") == [("D", "A2", "A1")]
