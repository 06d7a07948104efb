"""Which changes make a worker's result stale, and what the worker does about it."""

from dataclasses import replace
from threading import Event

import pytest

from gateplanner.model.editing import edits
from gateplanner.model.plan import Plan
from gateplanner.ui.background.workers import Worker
from gateplanner.ui.state.document import Document
from gateplanner.ui.state.snapshot import Change
from tests.ui.driver import small_day


@pytest.fixture
def document(qapp):
    """Turn 0 is frozen, turn 1 is pinned, and turns 2 and 3 are free to move."""
    project = small_day()
    scenario = replace(project.scenario, plan=project.plan.with_pins([1], True), now=project.case.turns[1].arrival)
    document = Document()
    document.open(project.with_scenario(scenario))
    return document


@pytest.fixture
def worker(document):
    worker = Worker(document=document)
    yield worker
    worker.shutdown()


def move(turn):
    def edit(scenario):
        gates = scenario.plan.gate.copy()
        gates[turn] = 4
        return replace(scenario, plan=Plan.of(gates, scenario.plan.pinned))

    return edit


def set_settings(**settings):
    return lambda scenario: replace(scenario, case=scenario.case.with_settings(**settings))


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (move(2), Change.GATES),
        (move(1), Change.GATES | Change.PINS),
        (move(0), Change.GATES | Change.FROZEN),
        (lambda scenario: replace(scenario, plan=scenario.plan.with_pins([2], True)), Change.PINS),
        (lambda scenario: replace(scenario, plan=scenario.plan.publish()), Change.PUBLISHED),
        (lambda scenario: replace(scenario, now=None), Change.FROZEN),
        (lambda scenario: replace(scenario, name="Renamed"), Change.NONE),
        (set_settings(alpha=0.15), Change.ALPHA),
        (set_settings(buffer_min=1), Change.INPUTS),
        (set_settings(alpha=0.15, buffer_min=1), Change.ALPHA | Change.INPUTS),
        (lambda scenario: edits.delete_turns(scenario, [3]), Change.INPUTS | Change.PLAN | Change.FROZEN),
    ],
)
def test_each_edit_is_classified_and_undo_leaves_only_a_new_revision(document, edit, expected):
    snapshot = document.snapshot(Change.SCORED)
    assert document.changes_since(snapshot) == Change.NONE
    document.attempt("Edit", edit)
    assert document.changes_since(snapshot) == expected | Change.REVISION
    document.undo_stack.undo()
    assert document.changes_since(snapshot) == Change.REVISION
    assert not document.is_stale(snapshot)


def test_a_snapshot_of_a_proposal_is_current_once_it_is_adopted(document):
    proposal = move(2)(document.scenario).plan
    snapshot = document.snapshot(Change.SCORED).with_plan(proposal)
    assert document.is_stale(snapshot)
    document.edit("Adopt", plan=proposal)
    assert not document.is_stale(snapshot)


def test_a_result_already_on_its_way_is_dropped_when_it_goes_stale(qtbot, document, worker):
    done = Event()
    worker.start(lambda job: done.set(), document.snapshot(Change.PLAN))
    assert done.wait(60)
    with qtbot.assertNotEmitted(worker.finished, wait=50), qtbot.waitSignal(worker.outdated) as outdated:
        document.attempt("Move", move(2))
    assert outdated.args == [True]
    assert not worker.running


def test_a_job_survives_other_changes_and_its_result_goes_stale_once(qtbot, document, worker):
    outdated = []
    worker.outdated.connect(outdated.append)
    with qtbot.waitSignal(worker.finished) as finished:
        worker.start(lambda job: "result", document.snapshot(Change.CASE))
        document.attempt("Move", move(2))
    assert finished.args == ["result"]
    assert outdated == []
    document.attempt("Buffer", set_settings(buffer_min=1))
    document.attempt("Buffer", set_settings(buffer_min=2))
    assert outdated == [False]
