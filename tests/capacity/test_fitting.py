"""The most turns and the fewest stands, against brute force."""

import threading
from dataclasses import replace

import numpy as np
import pytest

from gateplanner.capacity.assessment import assess, season_of
from gateplanner.capacity.choices import stands_used
from gateplanner.capacity.stretches import pack, shrink, stretches_of
from gateplanner.files import load
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.standing_closure import StandingClosure
from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.errors import Cancelled
from gateplanner.model.plan import Plan
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.project import Scenario
from gateplanner.model.rules import catalogue
from gateplanner.model.scoring.score import evaluate
from gateplanner.solver.budget import Budget
from tests import naive
from tests.airports import airport, random_airport, random_plan, shared, turn
from tests.capacity.generated import brute_force, typed_airport
from tests.test_adding_a_rule import NoLongStaysInPierA, RivalsKeepApart, trial_violations

AMPLE_S = 3_000
TOWS = Settings(tows=TowRule(automatic=True))


def capacity_of(case, plan=None, **options):
    season = season_of(Scenario(case, plan or Plan.empty(len(case.turns))))
    return assess(season, **{"seconds": AMPLE_S} | options)


def check_against_brute_force(case, plan=None, more_violations=lambda case, plan: 0):
    capacity = capacity_of(case, plan)
    found = capacity.season.plan
    pins = replace(plan, pinned=found.pinned) if plan else None
    assert (capacity.gated, capacity.gates_needed) == brute_force(case, pins, more_violations)
    assert capacity.proven
    assert not naive.violations(case, found) + more_violations(case, found)
    return capacity


@pytest.mark.parametrize("seed", range(30))
def test_it_equals_brute_force_with_every_kind_of_rule(seed):
    check_against_brute_force(random_airport(seed, turns=6, gates=3))


@pytest.mark.parametrize("seed", range(12))
def test_it_equals_brute_force_with_tows_and_a_wide_pushback_gap(seed):
    case = random_airport(100 + seed, turns=5, gates=3)
    check_against_brute_force(case.with_settings(pushback_gap_min=40, tows=TOWS.tows))


@pytest.mark.parametrize("seed", range(12))
def test_it_equals_brute_force_with_pins_and_a_plan_that_breaks_rules(seed):
    case = random_airport(200 + seed, turns=6, gates=3)
    plan = random_plan(case, seed).with_pins([0, 1], True)
    capacity = check_against_brute_force(case, plan)
    kept = capacity.season.plan.pinned
    assert (capacity.season.plan.gates[kept] == plan.gates[kept]).all()
    assert kept.sum() + capacity.released_pins == plan.pinned.sum()


@pytest.mark.parametrize("seed", range(10))
def test_it_equals_brute_force_with_rules_that_it_has_never_heard_of(seed, monkeypatch):
    monkeypatch.setattr(catalogue, "RULE_TYPES", (*catalogue.RULE_TYPES, NoLongStaysInPierA, RivalsKeepApart))
    check_against_brute_force(random_airport(300 + seed, turns=6, gates=3, rules=seed > 4), None, trial_violations)


@pytest.mark.parametrize("seed", range(10))
def test_it_equals_brute_force_with_stated_rules_and_standing_closures(seed):
    case = random_airport(400 + seed, turns=5, gates=3).with_settings(tows=TOWS.tows)
    case = case.with_airport(
        rules=(StandRule("Park", "must", ("B",), scope="parking"), StandRule("Wish", "should", ("A1",))),
        exclusions=(Exclusion("Tips", "A1", "A3", "C"), Exclusion("Soft", "A1", "B2", is_hard=False)),
        standing_closures=(StandingClosure(("A3",), daily_from="08:00", daily_until="08:30"),),
    )

    def stated(case, plan):
        parts = [part for part in naive.parts_of(case, plan) if part.gate]
        parked = sum(not (part.arrives or part.departs) and part.gate.name != "B2" for part in parts)
        closed = sum(
            p.gate.name == "A3" and any(m % 1440 in range(480, 510) for m in range(p.start, p.end)) for p in parts
        )
        first, *others = case.terminal.gates
        gates = (replace(first, blocks=(*first.blocks, Block("A3", "C"))), *others)
        return parked + closed + naive.violations(replace(case, terminal=replace(case.terminal, gates=gates)), plan)

    check_against_brute_force(case, None, stated)


@pytest.mark.parametrize("seed", range(16))
def test_a_season_cut_into_days_brackets_brute_force(seed):
    """Stays of up to 20 hours tie the days together. Its bounds must hold, and its plan be legal across midnight."""
    rng = np.random.default_rng(seed)
    case = random_airport(500 + seed, turns=8, gates=3).with_settings(tows=TowRule())
    starts = case.traffic.start.min() + rng.integers(0, 3 * 1440, 8)
    times = zip(case.turns, starts.tolist(), rng.integers(60, 1200, 8).tolist(), strict=True)
    case = replace(case, turns=tuple(replace(t, arrival=at, departure=at + stay) for t, at, stay in times))
    season = season_of(Scenario(case, Plan.empty(8)))
    stretches = stretches_of(season, smallest=1)
    assert len(stretches) > 1
    packing = pack(season, stretches, Budget(AMPLE_S), UNMONITORED)
    plan, least_stands = shrink(packing, Budget(AMPLE_S), UNMONITORED)
    gated, stands = brute_force(case)
    assert packing.ungated == packing.least_ungated == plan.ungated.sum() == 8 - gated
    assert least_stands <= stands <= stands_used(plan, 3).sum()
    assert not naive.violations(case, plan)


@pytest.mark.parametrize("seed", range(20))
def test_aircraft_that_are_pinned_before_all_others_come_do_not_change_the_answer_of_brute_force(seed):
    """They only use up a gate of their class, which is how last night's aircraft enter a day of a season."""
    case = random_airport(600 + seed, turns=6, gates=3, rules=False)
    case = replace(case, turns=case.turns[:5], connections=(), settings=TOWS if seed % 2 else Settings())
    early = [turn(f"early{n}", "05:00", f"{7 + (seed + n) % 4}:00", aircraft="A320") for n in range(2)]
    gates = (*case.terminal.gates[:2], replace(case.terminal.gates[2], size="C"))
    case = replace(case, turns=(*early, *case.turns), terminal=replace(case.terminal, gates=gates))
    check_against_brute_force(case, Plan.of([seed % 3, (seed + 1) % 3, *[-1] * 5]).with_pins([0, 1], True))


def test_a_season_needs_the_stands_of_all_its_peaks_and_not_only_of_the_busiest_day():
    gates = [Gate(f"{airline}{number}", airlines=(airline,)) for airline in ("XA", "XB") for number in range(1, 5)]
    turns = [turn(f"a{number}", "08:00", "09:00", airline="XA") for number in range(3)]
    turns += [turn(f"b{number}", "80:00", "81:00", airline="XB") for number in range(2)]
    season = season_of(Scenario(airport(turns, gates), Plan.empty(5)))
    packing = pack(season, stretches_of(season, smallest=1), Budget(AMPLE_S), UNMONITORED)
    plan, least_stands = shrink(packing, Budget(AMPLE_S), UNMONITORED)
    assert (len(packing.stretches), least_stands, stands_used(plan, 8).sum()) == (2, 5, 5)


def test_a_tow_makes_room_only_where_the_airport_tows():
    turns = [turn("long", "06:00", "16:00", aircraft="A320"), turn("short", "10:00", "11:00", aircraft="A320")]
    rule = StandRule("No buses", "must not", ("R1",))
    case = airport(turns, ["A1", Gate("R1", remote=True)]).with_airport(rules=(rule,))
    assert capacity_of(case).gated == 1
    assert capacity_of(case.with_airport(settings=TOWS)).gated == 2


def test_pins_count_unless_they_are_set_free():
    turns = [turn("narrow", "08:00", "09:00", aircraft="A320"), turn("wide", "08:00", "09:00", aircraft="A333")]
    case = airport(turns, [Gate("A1", size="E"), Gate("A2", size="C")])
    plan = Plan.of([0, -1], [True, False])
    assert [capacity_of(case, plan, keep_pins=keep).gated for keep in (True, False)] == [1, 2]


def test_without_time_it_gives_a_legal_plan_and_claims_no_proof():
    case = typed_airport(0, turns=50, gates=14, stay_scale=2)
    hasty = capacity_of(case, seconds=0)
    full = capacity_of(case)
    assert full.proven and not hasty.proven
    assert hasty.gated < full.gated <= hasty.most_gated
    assert not naive.violations(case, hasty.season.plan) + naive.violations(case, full.season.plan)


def test_stop_ends_it():
    stop = threading.Event()
    with pytest.raises(Cancelled):
        capacity_of(typed_airport(0, turns=60, gates=16), monitor=Monitor(stop, lambda _: stop.set()))


def test_the_short_class_its_hours_and_what_one_more_would_bring():
    wide = [("07:00", "09:00"), ("08:00", "10:00"), ("17:00", "19:00"), ("18:30", "20:00")]
    turns = [turn(f"w{number}", *times, aircraft="A333") for number, times in enumerate(wide)]
    turns += [turn("narrow", "08:00", "09:00", aircraft="A320"), turn("giant", "12:00", "13:00", aircraft="A388")]
    case = airport(turns, [Gate("A1", size="C"), Gate("A2", size="C"), Gate("B1", size="E")])
    capacity = capacity_of(case)
    assert (capacity.gated, capacity.gates_needed, capacity.homeless.nonzero()[0].tolist()) == (3, 2, [5])
    short, roomy = capacity.classes
    assert (short.gates.tolist(), short.gain, short.most_gain) == ([2], 2, 2)
    assert [case.clock.hhmm(start) for start, _ in short.short] == ["08:00", "18:30"]
    assert (roomy.gates.tolist(), roomy.gain, roomy.most_gain, roomy.short) == ([0, 1], 0, 0, [])


def test_the_tight_benchmark_leaves_eleven_out():
    case = load(shared("benchmarks", "tight")).case
    capacity = capacity_of(case)
    score = evaluate(case, capacity.season.plan)
    assert (score.ungated, score.violations, capacity.proven) == (11, 0, True)
