"""Which flight of the next day an aircraft on a stand becomes, and what of each day's plan it keeps."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner import Closure, Gate, Plan, load, longest_idle, save_project
from gateplanner.model.editing.next_day import next_day
from gateplanner.model.editing.tows import split
from gateplanner.model.project import Project, Scenario
from gateplanner.model.scoring.alternatives import free_gates
from gateplanner.model.scoring.problems import ProblemKind, broken_rules
from gateplanner.model.scoring.score import analyse
from gateplanner.model.stays import may_split, stays_of
from tests.airports import airport, at, random_airport, turn

GATES = ["A1", "A2"]


def evening_with(night_stop):
    day = [turn(f"day {hour}", f"{hour}:00", f"{hour}:40") for hour in (12, 14, 16)]
    return Scenario(airport([night_stop, *day], GATES), Plan.of([0, 1, 1, 1]))


def test_a_night_stop_is_not_taken_for_the_next_arrival_of_its_aircraft():
    before = evening_with(turn("night", "22:00", None, registration="QA"))
    turns = [turn("first", None, "30:00", registration="QA"), turn("back", "33:30", "34:30", registration="QA")]
    after = next_day(before, Scenario(airport(turns, GATES), Plan.empty(2))).scenario
    assert after.case.turns[0].arrival == before.case.turns[0].arrival
    assert after.plan.gate.tolist() == [0, -1]


def test_a_departure_that_was_published_elsewhere_counts_as_a_gate_change():
    before = evening_with(turn("night", "22:00", None, registration="QA"))
    morning = airport([turn("first", None, "30:00", registration="QA")], GATES)
    after = next_day(before, Scenario(morning, Plan.of([1]).publish())).scenario
    assert after.plan.gates.tolist() == [[0, 0, 0]]
    assert after.plan.changed.tolist() == [True]


def pin_clashes(scenario):
    problems = broken_rules(analyse(scenario.case, scenario.plan))
    return [problem.text for problem in problems if problem.kind is ProblemKind.PINS]


def evening_with_a_tow():
    """QA arrives at A1 and sleeps on R1. QB then takes A1 for the night."""
    turns = [turn("towed", "21:00", None, registration="QA"), turn("late", "22:30", None, registration="QB")]
    case = airport(turns, ["A1", "A2", "A3", Gate("R1", remote=True)])
    return Scenario(case, replace(split(case, Plan.of([0, 0]), [0]), gates=[[0, 3, 0], [0, 0, 0]]))


def morning_after(before, plan, **fields):
    turns = [turn("first", None, "32:00", registration="QA"), turn("second", None, "36:00", registration="QB")]
    return next_day(before, Scenario(airport(turns, before.case.terminal.gates, **fields), plan))


def test_a_towed_night_stop_is_not_pinned_to_an_arrival_gate_that_is_taken():
    carried = morning_after(evening_with_a_tow(), Plan.empty(2))
    assert carried.scenario.plan.gates.tolist() == [[0, 3, 1], [0, 0, 0]]
    assert carried.scenario.plan.pinned.all()
    assert "A gate was chosen for the tow of first" in carried.note


def test_a_towed_night_stop_leaves_from_its_published_gate():
    after = morning_after(evening_with_a_tow(), Plan.of([2, 0]).publish()).scenario
    assert after.plan.gates.tolist() == [[0, 3, 2], [0, 0, 0]]
    assert not after.plan.changed.any()


def test_a_departure_that_is_pinned_elsewhere_is_towed_there():
    after = morning_after(evening_with_a_tow(), Plan.of([1, 2], pinned=True)).scenario
    assert after.plan.gates.tolist() == [[0, 3, 1], [0, 0, 2]]


def test_a_night_stop_whose_stand_closes_is_parted_from_its_departure():
    works = Closure("A1", at("31:00"), at("40:00"), "Works")
    carried = morning_after(evening_with_a_tow(), Plan.of([1, 2]), closures=(works,))
    after = carried.scenario
    assert [(one.id, one.stay_min) for one in after.case.turns] == [("first", None), ("second", 60), ("late", None)]
    assert after.plan.gate.tolist() == [0, 2, 0]
    assert after.plan.pinned.tolist() == [True, False, True]
    assert "late cannot stay until departure" in carried.note


def test_a_stand_that_is_closed_under_a_sleeping_aircraft_is_still_reported():
    works = Closure("A1", at("25:00"), at("26:00"), "Works")
    after = morning_after(evening_with_a_tow(), Plan.of([1, 0]), closures=(works,)).scenario
    assert len(after.case.turns) == 2
    assert len(pin_clashes(after)) == 1


def test_the_next_day_of_a_saved_project_has_no_clash(tmp_path):
    save_project(Project((evening_with_a_tow(),)), tmp_path / "evening.gateplan")
    morning = tmp_path / "morning.csv"
    morning.write_text("turn,arrival,departure,registration\nfirst,,2026-05-16 08:00,QA\nsecond,,2026-05-16 12:00,QB\n")
    after = load([tmp_path / "evening.gateplan", morning]).scenario
    assert after.plan.gates[:, 1].tolist() == [3, 0]
    assert pin_clashes(after) == []


def random_night(seed):
    """An evening whose plan breaks no rule, and the morning on which its night stops leave."""
    rng = np.random.default_rng(seed)
    case = random_airport(seed, turns=16, gates=9)
    evening = []
    morning = []
    for number, one in enumerate(case.turns):
        one = replace(one, arrival=at("12:00"), departure=at("13:00"), registration=f"Q{number}")
        if number < 4:
            evening.append(one)
            continue
        lands = at("19:00") + int(rng.integers(0, 300) if number < 14 else rng.integers(300, 780))
        evening.append(replace(one, arrival=lands, departure=None if number < 15 else lands + 60))
        leaves = max(at("26:00"), lands + 30) + int(rng.integers(0, 600))
        if number < 15:
            morning.append(replace(one, arrival=None, departure=leaves, departure_type=str(rng.choice(["D", "I"]))))
    closes = at("30:30") + int(rng.integers(0, 200))
    works = (Closure(str(rng.choice(case.terminal.names)), closes, closes + 120, "Works"),)
    old = case.with_schedule(turns=tuple(evening), connections=(), closures=works)
    new = case.with_schedule(turns=tuple(morning), connections=(), closures=())

    plan = replace(Plan.empty(len(evening)), split=may_split(old) & (rng.random(len(evening)) < 0.5))
    stays = stays_of(old, plan)
    for stay in range(len(stays)):
        if len(free := np.flatnonzero(free_gates(analyse(old, plan), stay))):
            plan = stays.moved(plan, {stay: rng.choice(free)})
    plan = plan.with_pins(np.flatnonzero(rng.random(len(evening)) < 0.15), True)
    return Scenario(old, plan), Scenario(new, longest_idle(new).publish() if seed % 2 else Plan.empty(len(morning)))


def pinned_at_midnight(scenario, pinned):
    """Registration -> gate."""
    stays = stays_of(scenario.case, scenario.plan)
    gates = stays.gates_in(scenario.plan)
    there = (stays.start < at("24:00")) & (stays.end >= at("24:00")) & pinned[stays.turn]
    return {stays.turn_of(stay).registration: gates[stay] for stay in np.flatnonzero(there)}


@pytest.mark.parametrize("seed", range(40))
def test_carrying_over_keeps_the_facts_and_makes_no_clash(seed):
    before, morning = random_night(seed)
    assert analyse(before.case, before.plan).score.violations == 0
    after = next_day(before, morning).scenario
    assert pin_clashes(after) == []
    assert pinned_at_midnight(after, after.plan.pinned) == pinned_at_midnight(before, ~before.plan.ungated)
    departures = [one.departure for one in after.case.turns[: len(morning.case.turns)]]
    assert departures == [one.departure for one in morning.case.turns]
