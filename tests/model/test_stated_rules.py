"""Rules that a planner states, sectors, stand limits, terminals, and the advice on ungated turns."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner import Gate, InputError, Plan, evaluate, optimise
from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.airport import LearningRecord
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.sectors import sector_of, usual_sectors
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.airport.stand_rule import Exclusion, StandRule
from gateplanner.model.airport.standing_closure import StandingClosure
from gateplanner.model.airport.terminal import Block
from gateplanner.model.editing import edits, tows
from gateplanner.model.editing.remote_stands import with_stands_opened
from gateplanner.model.editing.tows import split
from gateplanner.model.project import Scenario
from gateplanner.model.rules.reach import has_gates_but_no_rules, reach_of
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.scoring.alternatives import alternatives_for
from gateplanner.model.scoring.easing import easing_advice
from gateplanner.model.scoring.problems import ProblemKind, all_problems, why_ungated
from gateplanner.model.scoring.score import analyse
from gateplanner.model.scoring.shadows import shadows
from tests.airports import airport, at, notices, turn

GATES = ["A1", "A2", "B1"]
EARLY = turn(
    "early",
    "06:00",
    "07:00",
    arrival_flight="XA 010",
    departure_flight="XA11",
    aircraft="738",
    origin="LHR",
    destination="KJFK",
    arrival_service="J",
    departure_service="P",
    arrival_terminal="Terminal 9",
    extra=(("Handler", "Swift"),),
)
LATE = turn("late", "23:00", "28:00", airline="XB", aircraft="ZZ9", origin="YYZ", destination="YYZ")
CASE = airport([EARLY, LATE], GATES, aircraft_types=(AircraftType("ZZ9", "E", 300, (), "", 60.1, 63.0),))
CASE = CASE.with_airport(code="SFO")


def with_rules(case, *rules):
    return case.with_airport(rules=rules)


def texts(case, gates):
    return [problem.text for problem in all_problems(analyse(case, Plan.of(gates))) if problem.stays]


@pytest.mark.parametrize(
    ("scope", "condition", "turns"),
    [
        ("flight", Condition("airline", ("xa",)), "early"),
        ("flight", Condition("airline", ("XA",), negated=True), "late"),
        ("flight", Condition("flight", ("XA10",)), "early"),
        ("departure", Condition("flight", ("XA10",)), ""),
        ("arrival", Condition("sector", ("International",)), "early"),
        ("departure", Condition("sector", ("I",)), "late"),
        ("flight", Condition("country", ("CA",)), "late"),
        ("departure", Condition("airport", ("JFK",)), "early"),
        ("flight", Condition("aircraft", ("B738",)), "early"),
        ("flight", Condition("size", ("D", "E")), "late"),
        ("flight", Condition("wingspan", low="60.1"), "late"),
        ("flight", Condition("length", high="62.9"), "early"),
        ("arrival", Condition("service", ("P",)), ""),
        ("departure", Condition("service", ("P",)), "early"),
        ("flight", Condition("terminal", ("T9",)), "early"),
        ("arrival", Condition("time", low="22:00", high="05:59"), "late"),
        ("departure", Condition("time", low="07:00"), "early"),
        ("departure", Condition("weekday", ("Sat",)), "late"),
        ("arrival", Condition("weekday", ("Fri",)), "early late"),
        ("flight", Condition("date", low="2026-05-16", high="2026-05-20"), "late"),
        ("flight", Condition("stay", low="240"), "late"),
        ("flight", Condition("column", ("SWIFT",), column="handler"), "early"),
    ],
)
def test_each_condition_picks_its_flights(scope, condition, turns):
    rule = StandRule("Trial", "must not", ("A",), (condition,), scope)
    reach = reach_of(rule, CASE, Plan.of([0, 2]))
    assert " ".join(CASE.turns[row].id for row in reach.turns) == turns
    assert reach.gates.tolist() == [0, 1]
    assert evaluate(with_rules(CASE, rule), Plan.of([0, 1])).misplaced == len(turns.split())


def test_all_conditions_must_hold_for_the_same_flight():
    conditions = (Condition("sector", ("I",)), Condition("service", ("P",)))
    assert not len(reach_of(StandRule("Trial", "must", ("A",), conditions), CASE, Plan.of([0, 0])).turns)


def test_a_rule_is_a_sentence_and_problems_and_the_preview_name_it():
    conditions = (Condition("airline", ("XA", "XB")), Condition("sector", ("I",)), Condition("wingspan", high="36"))
    rule = StandRule("Border", "must", ("A",), conditions, "arrival")
    assert rule.sentence(CASE.terminal) == (
        "If an arrival's airline is XA or XB and its sector is international and its wingspan is 36 m or less, it must "
        "use pier A."
    )
    case = with_rules(CASE, rule)
    assert texts(case, [2, 2]) == ["“Border”: it must use pier A"]
    assert alternatives_for(analyse(case, Plan.of([0, 2])), 0).reasons(2) == ["“Border”: it must use pier A"]
    assert texts(with_rules(CASE, replace(rule, enabled=False)), [2, 2]) == []


def test_a_soft_rule_costs_once_and_is_listed_apart():
    case = with_rules(CASE, StandRule("Quiet", "should not", ("B1",), cost=70))
    analysis = analyse(case, Plan.of([2, 0]))
    assert (analysis.score.violations, analysis.score.preference_cost) == (0, 70)
    (problem,) = (problem for problem in all_problems(analysis) if problem.stays)
    assert (problem.kind, problem.rule) == (ProblemKind.PREFERENCE, "Quiet")


@pytest.mark.parametrize(
    ("scope", "parts"),
    [("flight", [1, 0, 1]), ("arrival", [1, 0, 0]), ("parking", [0, 1, 0]), ("aircraft", [1, 1, 1])],
)
def test_a_scope_picks_the_parts_of_a_towed_turn(scope, parts):
    case = with_rules(airport([LATE], GATES), StandRule("Trial", "must not", ("B1",), scope=scope))
    assert analyse(case, tows.split(case, Plan.of([2]), [0])).misplaced.tolist() == parts


def test_the_optimiser_tows_a_turn_whose_two_flights_have_no_gate_in_common():
    rules = (StandRule("In", "must", ("A1",), scope="arrival"), StandRule("Out", "must", ("B1",), scope="departure"))
    case = with_rules(airport([LATE], GATES), *rules)
    case = case.with_settings(tows=replace(case.settings.tows, automatic=True))
    result = optimise(case, iterations=50)
    assert (result.plan.gates[0, [0, 2]].tolist(), result.score.tows, result.score.violations) == ([0, 2], 1, 0)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Condition("colour", ("red",)),
        lambda: Condition("airline"),
        lambda: Condition("size", ("G",)),
        lambda: Condition("time", low="25:00"),
        lambda: Condition("wingspan", low="40", high="30"),
        lambda: Condition("date", low="1 June"),
        lambda: StandRule("", "must", ("A",)),
        lambda: StandRule("Empty", "must", ()),
        lambda: with_rules(CASE, *[StandRule("Twice", "must", ("A",))] * 2),
        lambda: StandingClosure(("A",), "2026-06-02", "2026-06-01"),
    ],
)
def test_a_rule_that_makes_no_sense_is_refused(make):
    with pytest.raises(InputError):
        make()


@pytest.mark.parametrize(
    ("home", "gate_labels", "other", "arrival", "departure"),
    [
        ("SFO", "", "YVR", "D", "I"),
        ("SFO", "", "SJU", "D", "D"),
        ("SFO", "", "???", "", ""),
        ("YYC", "", "DEN", "US", "US"),
        ("YYC", "D I", "DEN", "I", "I"),
        ("OSL", "", "BGO", "D", "D"),
        ("OSL", "", "ZRH", "Schengen", "Schengen"),
        ("OSL", "", "DUB", "Non-Schengen", "Non-Schengen"),
        ("OSL", "Schengen", "BGO", "Schengen", "Schengen"),
        ("OSL", "D S I", "LHR", "I", "I"),
        ("OSL", "Blue", "LHR", "", ""),
        ("MAN", "", "DUB", "CTA", "CTA"),
        ("SYD", "", "AKL", "I", "I"),
    ],
)
def test_sectors_follow_from_the_other_airport(home, gate_labels, other, arrival, departure):
    sectors = usual_sectors(home, gate_labels.split())
    assert (sector_of(sectors, other, True), sector_of(sectors, other, False)) == (arrival, departure)


def test_a_gates_list_uses_a_derived_sector_but_the_files_own_label_wins():
    gates = [Gate("1", arrival_types=("D",))]
    labelled = replace(EARLY, arrival_type="D")
    scores = [evaluate(airport([one], gates).with_airport(code="SFO"), Plan.of([0])) for one in (EARLY, labelled)]
    assert [score.misplaced for score in scores] == [1, 0]


def test_stands_are_limited_by_wingspan_and_length():
    gates = [Gate("1", max_wingspan_m=60.0), Gate("2", max_length_m=62.5), Gate("3", max_wingspan_m=60.1)]
    case = airport([LATE], gates, aircraft_types=CASE.aircraft_types)
    assert texts(case, [0]) == ["Too narrow a stand: ZZ9 has a wingspan of 60.1 m, 1 takes up to 60 m"]
    assert texts(case, [1]) == ["Too short a stand: ZZ9 has a length of 63 m, 2 takes up to 62.5 m"]
    assert texts(case, [2]) == []


def test_a_flight_keeps_to_its_terminal_or_pier():
    gates = [Gate("1", terminals=("T9",)), Gate("B2"), Gate("3", terminals=("4",)), Gate("R", remote=True)]
    case = airport([EARLY, replace(LATE, departure_terminal="Pier B")], gates)
    assert (~analyse(case, Plan.empty(2)).rulebook.forbidden).astype(int).tolist() == [[1, 0, 0, 1], [0, 1, 0, 1]]


def test_a_schedule_with_gates_and_no_rules_is_noticed_and_can_be_kept_in_its_piers():
    scenario = Scenario(airport([replace(EARLY, arrival_terminal=""), LATE], GATES), Plan.of([2, 0]).publish())
    assert has_gates_but_no_rules(scenario.case, scenario.plan)
    assert not has_gates_but_no_rules(scenario.case, Plan.of([2, 0]))
    kept = edits.keep_in_piers(scenario)
    assert not has_gates_but_no_rules(kept.case, kept.plan)
    assert [evaluate(kept.case, Plan.of(gates)).misplaced for gates in ([2, 1], [0, 2])] == [0, 2]


def test_standing_closures_hold_each_night_and_for_weeks():
    nightly = StandingClosure(("A",), daily_from="23:30", daily_until="05:00", reason="Curfew")
    works = StandingClosure(("B1",), "2026-04-01", "2026-05-15")
    case = CASE.with_airport(standing_closures=(nightly, works))
    assert texts(case, [0, 0]) == ["A1 is closed 23:30–05:00 (Curfew)"]
    assert [closure.end for closure in case.all_closures if closure.gate == "B1"] == [at("24:00")]


def test_exclusions_block_or_cost_and_cast_shadows():
    turns = [turn("wide", "08:00", "09:00", aircraft="A333"), turn("narrow", "08:30", "09:30", aircraft="A320")]
    rule = Exclusion("Tips", "A1", "A2", "C", cost=55)
    hard = airport(turns, GATES).with_airport(exclusions=(rule,))
    assert texts(hard, [0, 1]) == ["Blocked by wide at A1 (“Tips”)"]
    assert texts(hard, [1, 0]) == []
    assert np.column_stack(shadows(analyse(hard, Plan.of([0, 2])))).tolist() == [[0, 1]]
    soft = hard.with_airport(exclusions=(rule.with_hardness(False),))
    scores = [evaluate(soft, Plan.of(gates)) for gates in ([0, 1], [1, 0])]
    assert [(score.violations, score.preference_cost) for score in scores] == [(0, 55), (0, 0)]


def test_a_narrow_aircraft_shades_the_wide_stand_of_a_mars_pair():
    case = airport([EARLY], [Gate("1", blocks=(Block("1L"), Block("1R"))), "1L", "1R"])
    assert [shadows(analyse(case, Plan.of([gate])))[1].tolist() for gate in (0, 1)] == [[1, 2], [0]]


def test_ungated_turns_name_the_rule_whose_easing_would_gate_them():
    turns = [turn(name, "08:00", "09:00", airline="XA", aircraft="A320") for name in ("in", "out", "also out")]
    turns.append(turn("next", "09:10", "10:00", airline="XA", aircraft="A320"))
    gates = ["A1", "B1", Gate("B2", size="B")]
    case = with_rules(airport(turns, gates), StandRule("Home pier", "must", ("A1",)))
    analysis = analyse(case, Plan.of([0, -1, -1, -1]))
    assert why_ungated(analysis, 1).endswith(
        "It would fit at B1 but for the rule “Home pier”. "
        "Edit the rule under Airport > Rules to allow that, or move it there anyway and pin it "
        "along with any turn in the way"
    )
    assert "at A1 but for the rule “Buffer” or at B1 but for the rule “Home pier”." in why_ungated(analysis, 3)
    assert easing_advice(analysis) == (
        "1 ungated turn would fit at B1 but for the rule “Home pier”; or 1 at A1 but for the rule “Buffer”. "
        "Change the rule to allow that, or move them there anyway and pin them along with any turn in the way."
    )


@pytest.mark.parametrize(
    ("ungated", "spare", "beginning"),
    [(1, 1, "It would fit at B1 but"), (2, 2, "They would fit at B1 and B2"), (3, 2, "Of these, 2 would fit at B1")],
)
def test_advice_that_follows_the_count_does_not_repeat_it(ungated, spare, beginning):
    turns = [turn(f"t{number}", "08:00", "09:00") for number in range(ungated + 1)]
    case = with_rules(airport(turns, ["A1", "B1", "B2"][: spare + 1]), StandRule("Home pier", "must", ("A1",)))
    assert easing_advice(analyse(case, Plan.of([0] + [-1] * ungated)), after_count=True).startswith(beginning)


def test_one_turn_with_two_ways_out_stays_one_turn():
    turns = [turn("in", "08:00", "09:00"), turn("next", "09:10", "10:00")]
    case = with_rules(airport(turns, ["A1", "B1"]), StandRule("Home pier", "must", ("A1",)))
    assert easing_advice(analyse(case, Plan.of([0, -1])), after_count=True) == (
        "It would fit at A1 but for the rule “Buffer”; or at B1 but for the rule “Home pier”. "
        "Change the rule to allow that, or move it there anyway and pin it along with any turn in the way."
    )


def test_the_advice_names_the_smallest_contact_stand_that_would_do():
    turns = [turn(name, "08:00", "09:00", aircraft="A320") for name in ("in", "out")]
    gates = ["A1", Gate("B1", size="F"), Gate("R1", size="C", remote=True), Gate("B2", size="D"), Gate("B3", size="B")]
    case = with_rules(airport(turns, gates), StandRule("Home pier", "must", ("A1",)))
    analysis = analyse(case, Plan.of([0, -1]))
    assert "fit at B2 but" in why_ungated(analysis, 1)
    assert "fit at B2 but" in easing_advice(analysis)
    assert easing_advice(analysis).endswith("the rules keep most aircraft off R1.")


@pytest.mark.parametrize(
    ("tows", "departure", "remote", "is_suggested"),
    [
        (True, "18:00", False, True),
        (False, "18:00", False, False),
        (True, "09:00", False, False),
        (True, "18:00", True, False),
    ],
)
def test_remote_stands_are_suggested_for_long_stays_where_the_airport_tows(tows, departure, remote, is_suggested):
    case = airport([turn(name, "08:00", departure) for name in ("in", "out")], [Gate("A1", remote=remote)])
    case = case.with_settings(tows=replace(case.settings.tows, automatic=tows))
    analysis = analyse(case, Plan.of([0, -1]))
    for advice in (why_ungated(analysis, 1), easing_advice(analysis)):
        assert ("towed to remote stands" in advice) == is_suggested


def test_rules_follow_a_renamed_gate():
    case = with_rules(CASE, StandRule("Own", "must", ("B1",))).with_airport(exclusions=(Exclusion("Pair", "A1", "B1"),))
    gates = [Gate("A1"), Gate("A2"), Gate("C7")]
    renamed = edits.with_gates(Scenario(case, Plan.of([2, 2])), gates, {"B1": "C7"}).case.airport
    assert (renamed.rules[0].places, renamed.exclusions[0].other) == (("C7",), "C7")


def test_a_parked_aircraft_is_not_judged_by_a_flight_that_it_lacks():
    rule = StandRule("Not abroad", "must", ("A1",), (Condition("sector", ("I",), negated=True),), "aircraft")
    case = airport([turn("night", "20:00", None, arrival_type="I")], GATES).with_airport(rules=(rule,))
    assert evaluate(case, tows.split(case, Plan.of([2]), [0])).misplaced == 0


def test_a_rule_about_parking_proves_nothing_of_turns_that_need_no_tow():
    gates = [f"A{number}" for number in range(9)]
    case = airport([turn(f"T{number}", "06:00", "12:00") for number in range(10)], gates)
    case = case.with_settings(tows=TowRule(automatic=True))
    case = case.with_airport(rules=(StandRule("No parking at the pier", "must not", ("A",), scope="parking"),))
    result = optimise(case, iterations=20)
    assert (result.score.ungated, result.score.violations) == (1, 0)
    assert result.ungated_bound <= 1


@pytest.mark.parametrize(
    ("start", "end", "text"),
    [
        ("00:00", "72:00", "A1 is closed for all of this stay"),
        ("08:30", "80:30", "A1 is closed from 2026-05-15 08:30"),
        ("-24:00", "08:30", "A1 is closed until 2026-05-15 08:30"),
    ],
)
def test_a_closure_of_days_is_not_told_as_two_times_of_day(start, end, text):
    case = airport([turn("1", "08:00", "09:00")], ["A1"], closures=(Closure("A1", at(start), at(end)),))
    assert texts(case, [0]) == [text]


def test_a_rule_that_is_switched_off_neither_asks_for_sectors_nor_places_a_new_airline():
    conditions = (Condition("airline", ("XB",)), Condition("sector", ("I",)))
    case = airport([turn("1", "08:00", "09:00", airline="XB")], ["A1"])
    case = case.with_airport(learned=LearningRecord(airlines=("XA",)))
    for enabled, start in ((True, "The sector of 2 flights is not known"), (False, "Airline XB (1 turn) was not")):
        (notice,) = notices(case.with_airport(rules=(StandRule("XB", "must", ("A1",), conditions, enabled=enabled),)))
        assert notice.startswith(start)


def test_an_ungated_turn_is_told_of_its_published_gate_although_two_rules_bar_it():
    rules = (StandRule("One", "must not", ("A1",)), StandRule("Two", "must not", ("A1",)))
    case = airport([turn("a", "08:00", "09:00")], ["A1"]).with_airport(rules=rules)
    plan = Plan.of([0]).publish().with_gates(Plan.empty(1).gates)
    assert "Its published gate, A1, is free but barred" in why_ungated(analyse(case, plan), 0)


def test_a_flight_is_not_told_to_use_stands_that_are_only_for_parking():
    case = airport([turn("long", "08:00", "16:00")], ["A1", "B1", Gate("R1", remote=True)])
    case = case.with_airport(rules=(StandRule("Home", "must", ("A1",), scope="aircraft"),))
    case = replace(case, airport=with_stands_opened(case.airport, ["R1"], for_flights=False))
    rulebook = analyse(case, split(case, Plan.of([1]), [0])).rulebook
    assert rulebook.reasons(0, 1) == ["“Home”: it must use A1"]
    assert rulebook.reasons(1, 1) == ["“Home”: it must use A1 or R1"]
