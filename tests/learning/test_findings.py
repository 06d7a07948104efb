"""Learning finds the rules that a generated history was made by, in spite of wrong records."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner import Case, Gate, InputError, Plan, Terminal, evaluate, load, optimise, save_airport
from gateplanner.learning.amending import as_if_learned
from gateplanner.learning.findings import Topic
from gateplanner.learning.proposals import Novelty
from gateplanner.model.airport.airport import Airport
from gateplanner.model.editing.remote_stands import with_stands_opened
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.stays import stays_of
from tests.airports import notices, turn
from tests.learning import generated
from tests.learning.generated import CANADIAN, GATES, TRAFFIC, WIDE, WIDE_GATES, rows_of, visits_of, write_rows
from tests.learning.histories import generated_rows, learned_from


def open_gates(airport, **fields):
    """Where a turn may stand, and where it may without breaking a preference."""
    case = Case((turn("1", "10:00", "11:00", **fields),), airport=airport)
    rulebook = rulebook_of(stays_of(case, Plan.empty(1)))
    allowed = {name for name, no in zip(case.terminal.names, rulebook.forbidden[0], strict=True) if not no}
    return allowed, {name for name in allowed if not rulebook.soft_cost[0, case.terminal.index[name]]}


def flights_of(traffic, aircraft):
    sectors = {"arrival_type": traffic.sector, "departure_type": traffic.sector}
    return {"airline": traffic.airline, "aircraft": aircraft, **sectors}


@pytest.mark.parametrize("seed", range(1, 6))
def test_the_true_rules_are_found_at_one_per_cent_noise(tmp_path, seed):
    airport = learned_from(tmp_path, generated_rows(seed)).airport()
    assert sorted(airport.terminal.names) == GATES
    assert {gate.name for gate in airport.terminal.gates if gate.size == "E"} == WIDE_GATES
    assert airport.settings.buffer_min == generated.BUFFER_MIN
    assert {(rule.gate, rule.other, rule.above) for rule in airport.exclusions} == {("B7", "C7", ""), ("C2", "C3", "C")}
    assert len(airport.rules) < 25
    for traffic in TRAFFIC:
        for aircraft in traffic.aircraft:
            true = traffic.gates & WIDE_GATES if aircraft in WIDE else traffic.gates
            allowed, preferred = open_gates(airport, **flights_of(traffic, aircraft))
            assert preferred <= true <= allowed
            assert len(preferred) >= len(true) - 1
            if traffic.turns_a_day >= 8:
                assert allowed == true


def test_a_stray_record_opens_no_stand_and_is_listed(learned):
    strays = [proposal for proposal in learned.proposals if proposal.finding.key.startswith("stand:Z")]
    assert strays
    assert not any(proposal.accepted for proposal in strays)
    assert strays[0].finding.evidence.startswith("Only 2 flights")


def test_each_rule_shows_its_evidence(learned):
    texts = {learned.text(proposal): proposal.finding.evidence for proposal in learned.proposals if proposal.rule}
    rows = [row for row in generated_rows() if row["airline"] == "XB" and row["scheduled"] < generated.date_of(28)]
    at_stands = [row["gate"] for row in rows if row["gate"] in GATES]
    at_own = sum(gate in generated.named("B", range(1, 5)) for gate in at_stands)
    assert texts["If a flight's airline is XB, it should use B1–B4."] == f"{at_own:,} of {len(at_stands):,} flights"


def test_a_rare_airline_is_not_tied_to_its_one_gate(tmp_path):
    rows = [row | {"gate": "C3"} if row["airline"] == "XG" else row for row in generated_rows()]
    allowed, preferred = open_gates(learned_from(tmp_path, rows).airport(), **flights_of(TRAFFIC[-1], "B738"))
    assert preferred == {"C3"}
    assert len(allowed) > 3


def test_an_unseen_airline_gets_the_shared_gates_of_its_sector_and_a_notice(learned):
    fields = {"airline": "NEW", "aircraft": "A320", "arrival_type": "I", "departure_type": "I"}
    allowed, preferred = open_gates(learned.airport(), **fields)
    assert allowed == generated.PIER_C
    assert preferred
    case = Case((turn("1", "10:00", "11:00", **fields),), airport=learned.airport())
    assert notices(case)[0].startswith("Airline NEW (1 turn) was not in the history")


def test_a_domestic_airline_that_starts_an_international_route_gets_a_gate(learned):
    fields = {"airline": "XB", "aircraft": "B738", "arrival_type": "I", "departure_type": "I"}
    assert open_gates(learned.airport(), **fields)[0] == generated.PIER_C


def test_three_sectors_and_swing_gates_without_tails_types_or_labels(tmp_path):
    visits = visits_of(7, days=30, places=CANADIAN)
    rows = rows_of(visits, CANADIAN, noise=0.01)
    hidden = ("registration", "aircraft", "sector", "actual")
    learned = learned_from(tmp_path, rows, without=hidden)
    airport = learned.airport()
    assert (airport.code, airport.clock.zone) == ("YEG", "America/Edmonton")
    assert [sector.label for sector in airport.sectors] == ["D", "US", "I"]
    assert ("B7", "C7", "") in {(rule.gate, rule.other, rule.above) for rule in airport.exclusions}
    assert learned.notes == ("No delay model was learned. The history has no actual times.",)
    assert open_gates(airport, airline="XD", origin="ORD", destination="LAS")[0] == {"C3", "C6", "C7"}
    assert open_gates(airport, airline="XA", origin="YHZ", destination="YOW")[0] == generated.PIER_A

    save_airport(airport, tmp_path / "own.airport")
    day = load(write_rows(tmp_path / "day.csv", rows, 28, 28, (*hidden, "gate")), gates=tmp_path / "own.airport")
    result = optimise(day.case, iterations=300)
    assert (result.score.ungated, result.score.violations) == (0, 0)
    usual = {(traffic.airline, gate) for traffic in TRAFFIC for gate in traffic.gates}
    places = zip(day.case.turns, result.plan.gate, strict=True)
    assert all((turn.airline, day.case.terminal.names[gate]) in usual for turn, gate in places)


def test_a_schedule_without_tails_or_gates_is_linked_better_than_first_in_first_out(tmp_path, learned):
    save_airport(learned.airport(), tmp_path / "own.airport")

    def links(path, **options):
        turns = load(path, **options).case.turns
        return {
            (turn.arrival_flight, turn.arrival, turn.departure_flight)
            for turn in turns
            if turn.arrival and turn.departure
        }

    true = links(write_rows(tmp_path / "true.csv", generated_rows(), 28, 30))
    bare = write_rows(tmp_path / "bare.csv", generated_rows(), 28, 30, ("gate", "registration"))
    by_habit = len(true & links(bare, gates=tmp_path / "own.airport")) / len(true)
    by_order = len(true & links(bare)) / len(true)
    print(f"Right links: {by_habit:.1%} by habit, {by_order:.1%} first in, first out")
    assert by_habit > 0.9
    assert by_order < by_habit - 0.05


def test_the_recorded_gates_of_a_later_day_keep_the_learned_rules(tmp_path, learned):
    save_airport(learned.airport(), tmp_path / "own.airport")
    day = load(write_rows(tmp_path / "day.csv", rows_of(visits_of(1, 31)), 29, 29), gates=tmp_path / "own.airport")
    score = evaluate(day.case, day.plan)
    assert (score.misplaced, score.violations, score.ungated) == (0, 0, 0)


def test_a_layout_keeps_its_own_limits_and_its_remote_stands_stay_open(tmp_path):
    layout = Terminal((Gate("A01", size="D"), Gate("R1", remote=True), Gate("F9")))
    learned = learned_from(tmp_path, generated_rows(), Airport(layout))
    airport = learned.airport()
    assert airport.terminal.gates[0] == Gate("A01", size="D")
    assert "A1" not in airport.terminal.names
    allowed, _ = open_gates(airport, **flights_of(TRAFFIC[0], "A320"))
    assert {"A01", "R1"} <= allowed
    assert "F9" not in allowed


def with_gates_missing(rows, share):
    rng = np.random.default_rng(0)
    return [row | {"gate": ""} if rng.random() < share else row for row in rows]


@pytest.mark.parametrize(("missing", "without"), [(0, ()), (0.2, ()), (0.2, ("registration",))])
def test_stays_that_leave_their_gate_teach_towing(tmp_path, missing, without):
    visits = visits_of(3, days=28)
    for visit in visits[::6]:
        visit.departure += 300
    airport = learned_from(tmp_path, with_gates_missing(rows_of(visits), missing), without=without).airport()
    assert airport.settings.tows.automatic
    assert airport.habits.parks_elsewhere_after_min <= 360


@pytest.mark.parametrize("without", [(), ("registration",)])
@pytest.mark.parametrize("missing", [0.1, 0.4])
def test_flights_whose_gate_is_not_on_record_do_not_teach_towing(tmp_path, missing, without):
    airport = learned_from(tmp_path, with_gates_missing(generated_rows(), missing), without=without).airport()
    assert not airport.settings.tows.automatic
    assert airport.habits.parks_elsewhere_after_min is None


def test_a_short_history_gives_preferences_only_and_says_so(tmp_path):
    learned = learned_from(tmp_path, generated_rows(), last=0)
    assert "only 1 day, so it gives preferences but no hard rules" in learned.notes[0]
    topics = {proposal.finding.topic for proposal in learned.proposals}
    assert Topic.PREFERENCES in topics
    assert not topics & {Topic.RULES, Topic.NEIGHBOURS}


@pytest.mark.parametrize(
    ("rows", "without", "message"),
    [(slice(None), ("gate",), "has no gates, so there is nothing to learn"), (slice(30), (), "has only 30 flights")],
)
def test_too_little_history_or_none_with_gates_is_refused(tmp_path, rows, without, message):
    with pytest.raises(InputError, match=message):
        learned_from(tmp_path, generated_rows()[rows], without=without)


def test_the_history_of_another_airport_is_refused(tmp_path):
    rows = rows_of(visits_of(1, days=2, places=CANADIAN), CANADIAN)
    with pytest.raises(InputError, match="history is of YEG, but the airport is SFO"):
        learned_from(tmp_path, rows, replace(Airport(), code="SFO"))


def towing_rows():
    visits = visits_of(3, days=28)
    for visit in visits[::6]:
        visit.departure += 300
    for visit in [visit for visit in visits if visit.traffic.airline == "XG"][::2]:
        visit.gate = "B1"
    return rows_of(visits)


def parking_gates(airport, airline):
    """Where it may be parked without breaking a rule or a preference."""
    case = Case((turn("1", "10:00", "18:00", airline=airline, aircraft="A320"),), airport=airport)
    stays = stays_of(case, replace(Plan.empty(1), split=np.array([True])))
    rulebook = rulebook_of(stays)
    (parked,) = np.flatnonzero(~stays.has_passengers)
    allowed = np.flatnonzero(~rulebook.forbidden[parked])
    return {case.terminal.names[gate] for gate in allowed if not rulebook.soft_cost[parked, gate]}


def test_an_airline_with_no_hard_rule_is_parked_at_its_own_piers(tmp_path):
    learned = learned_from(tmp_path, towing_rows())
    assert parking_gates(learned.airport(), "XG") == generated.PIER_B | generated.PIER_C
    assert "Add the remote stands" in " ".join(learned.notes)


def test_remote_stands_that_are_added_are_open_to_all_after_learning_again(tmp_path):
    first = learned_from(tmp_path, towing_rows()).airport()
    terminal = replace(first.terminal, gates=(*first.terminal.gates, Gate("R1", remote=True)))
    again = learned_from(tmp_path, towing_rows(), replace(first, terminal=terminal))
    assert all("R1" in parking_gates(again.airport(), traffic.airline) for traffic in TRAFFIC)
    assert "remote" not in " ".join(again.notes)


@pytest.mark.parametrize("for_flights", [False, True])
def test_remote_stands_that_are_opened_are_no_edit_when_learning_again(tmp_path, for_flights):
    first = learned_from(tmp_path, towing_rows()).airport()
    stands = (Gate("R1", remote=True), Gate("R2", remote=True))
    added = replace(first, terminal=replace(first.terminal, gates=(*first.terminal.gates, *stands)))
    opened = as_if_learned(added, with_stands_opened(added, ["R1", "R2"], for_flights=for_flights))
    assert all("R1" in parking_gates(opened, traffic.airline) for traffic in TRAFFIC)
    again = learned_from(tmp_path, towing_rows(), opened)
    assert {entry.change for entry in again.proposals if entry.finding.key.startswith("rule:")} == {Novelty.SAME}
    assert again.airport().rules == opened.rules

    moved = [row | {"gate": "B9" if row["gate"] == "B4" else row["gate"]} for row in towing_rows()]
    changes = {entry.change for entry in learned_from(tmp_path, moved, opened).proposals if entry.rule}
    assert Novelty.CHANGED in changes
    assert Novelty.EDITED not in changes


def test_a_pier_that_an_airline_uses_now_and_then_is_allowed_but_not_preferred(tmp_path):
    visits = visits_of(2, days=28)
    for visit in [visit for visit in visits if visit.traffic is TRAFFIC[0]][::60]:
        visit.gate = "B1"
    airport = learned_from(tmp_path, rows_of(visits)).airport()
    allowed, preferred = open_gates(airport, **flights_of(TRAFFIC[0], "A320"))
    assert (allowed - preferred, preferred) == ({"B1"}, generated.PIER_A)
