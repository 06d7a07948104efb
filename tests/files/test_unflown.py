"""Flights that may have been cancelled, in files that do not say so."""

from datetime import date

import pytest

from gateplanner import load, write_plan
from gateplanner.files import import_files
from tests.airports import shared
from tests.files.samples import opened

DAY = date(2026, 5, 15)
MOVEMENTS = "Flight,A/D,Scheduled,Actual,Gate,Status", "XA{0},A,{0}:00,{1},G{0},{2}"
TURNS = "Flight,STA,STD,ATA,Gate,Status", "XA{0},{0}:00,{0}:40,{1},G{0},{2}"


def day_of(form, without_actual, cancelled=()):
    """A flight each hour, numbered by its hour."""
    header, row = form
    rows = [
        row.format(hour, "" if hour in without_actual else f"{hour}:07", "Cancelled" * (hour in cancelled))
        for hour in range(4, 24)
    ]
    return "\n".join([header, *rows])


def hint(project):
    return next((note for note in project.notes if "may have been cancelled" in note), "")


@pytest.mark.parametrize("form", [MOVEMENTS, TURNS])
def test_a_flight_that_is_long_overdue_is_named_and_kept(tmp_path, form):
    project = opened(tmp_path, day_of(form, {9, 23}), date=DAY).project
    assert "1 flight may have been cancelled" in hint(project)
    assert ": XA9. " in hint(project)
    assert sum("XA9" in note for note in project.notes) == 1
    assert len(project.case.turns) == 20
    write_plan(project.case, project.plan, tmp_path / "plan.csv")
    assert not hint(load(tmp_path / "plan.csv"))


@pytest.mark.parametrize("form", [MOVEMENTS, TURNS])
@pytest.mark.parametrize(
    ("without_actual", "cancelled"),
    [(range(24), ()), (range(21, 24), ()), (range(4, 24, 2), ()), ({9, 12}, {12})],
    ids=["a schedule", "a day that is not over", "patchy records", "a file that marks its cancellations"],
)
def test_nothing_is_said_without_evidence(tmp_path, form, without_actual, cancelled):
    assert not hint(opened(tmp_path, day_of(form, without_actual, cancelled), date=DAY).project)


def test_at_san_francisco_a_placeholder_counts_only_without_a_gate():
    report = import_files(shared("data", "sfo", "movements-2020-03-06.csv")).report
    ledger = report.ledgers[0]
    rows = shared("data", "sfo", "movements-2020-03-06.csv").read_text().splitlines()
    named = [rows[remark.row - 1].split(",") for remark in ledger.remarks if "not cancelled" in remark.reason]
    assert named
    assert {(cells[5], cells[7][-5:]) for cells in named} == {("", "16:00")}
