"""The ramp's rules, checked where the times are known exactly."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

from gateplanner.delays import Ramp, replay
from gateplanner.model.airport.stand_rule import Exclusion
from gateplanner.model.airport.terminal import Block, Gate
from gateplanner.model.editing import tows
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.rules.closed_gate import ClosedGate
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection
from gateplanner.model.scoring.score import analyse
from gateplanner.model.stays import stays_of
from tests.airports import airport, at, random_airport, random_plan, turn

PLANNED = Ramp("planned")
FIRST_COME = Ramp("first-come")
REGATING = Ramp("first-come", 10)


def flown(name, arrival, departure, came=None, went=None, **fields):
    """A turn with actual times: `came` and `went`, or else the scheduled ones."""
    actual = {"actual_arrival": at(came or arrival), "actual_departure": at(went or departure)}
    return turn(name, arrival, departure, **actual, **fields)


LATE_LEAVER = flown("late-leaver", "08:00", "09:00", went="10:00", aircraft="A320")
NEXT = flown("next", "09:20", "10:10", aircraft="A320", arriving_pax=150)


def test_a_wait_delays_the_departure_and_the_next_aircraft():
    case = airport([LATE_LEAVER, NEXT, flown("third", "10:25", "11:30", arriving_pax=50)], ["G"])
    result = replay(case, Plan.of([0, 0, 0]))
    assert result.wait_min.tolist() == [0, 40, 5]
    assert result.leave.tolist() == [at("10:00"), at("10:30"), at("11:30")]
    assert result.totals == {"conflict_min": 45, "conflicts": 2, "passengers_delayed": 200, "knock_on_min": 20}


def test_only_the_planned_order_keeps_a_gate_for_a_very_late_aircraft():
    case = airport([flown("late", "08:00", "09:00", "12:00", "12:40"), NEXT], ["G"])
    assert replay(case, Plan.of([0, 0]), ramp=PLANNED).conflict_min == 200
    assert replay(case, Plan.of([0, 0])).conflict_min == 0


@pytest.mark.parametrize("ramp", [PLANNED, FIRST_COME])
@pytest.mark.parametrize(("above", "wait"), [("", 40), ("B", 40), ("C", 0)])
@pytest.mark.parametrize("gates", [[0, 1], [1, 0]])
def test_blocked_neighbours_wait_for_each_other(ramp, above, wait, gates):
    case = airport([LATE_LEAVER, NEXT], [Gate("A", blocks=(Block("B", above),)), "B"])
    assert replay(case, Plan.of(gates), ramp=ramp).conflict_min == wait


@pytest.mark.parametrize("ramp", [PLANNED, FIRST_COME])
@pytest.mark.parametrize("seed", range(5))
def test_on_time_an_aircraft_waits_exactly_where_the_rulebook_finds_an_overlap(seed, ramp):
    turns = [flown("one", "08:00", "09:00", aircraft="A333"), flown("other", "08:40", "10:00", aircraft="A320")]
    case = random_airport(seed, gates=6).with_schedule(turns=tuple(turns), connections=())
    case = case.with_airport(
        exclusions=(Exclusion("hard", "A1", "A5", "D"), Exclusion("soft", "B2", "B6", is_hard=False))
    )
    for plan in map(Plan.of, product(range(6), repeat=2)):
        assert replay(case, plan, ramp=ramp).conflict_min == 20 * analyse(case, plan).pairs.overlap.sum()


def test_the_ramp_changes_to_an_allowed_open_contact_gate():
    gates = ["own", Gate("small", size="B"), "closed", Gate("remote", remote=True), "good"]
    case = airport([LATE_LEAVER, NEXT], gates, closures=(Closure("closed", at("10:00"), at("12:00")),))
    result = replay(case, Plan.of([0, 0]), ramp=REGATING)
    assert (result.gate.tolist(), result.conflict_min, result.totals["gate_changes"]) == ([0, 4], 0, 1)


def test_the_ramp_prefers_a_gate_that_is_not_about_to_be_needed():
    case = airport([LATE_LEAVER, NEXT, flown("due", "09:40", "10:40")], ["own", "needed", "spare"])
    assert replay(case, Plan.of([0, 0, 1]), ramp=REGATING).gate.tolist() == [0, 2, 1]


def test_short_waits_and_pinned_turns_keep_their_gate():
    case = airport([LATE_LEAVER, NEXT], ["own", "free"])
    assert replay(case, Plan.of([0, 0]), ramp=Ramp("first-come", 40)).conflict_min == 40
    assert replay(case, Plan.of([0, 0], pinned=True), ramp=REGATING).conflict_min == 40


def test_a_late_aircraft_does_not_dock_at_a_gate_that_has_closed():
    late = flown("late", "08:00", "09:00", "10:00", "11:00")
    case = airport([late], ["own", "free"], closures=(Closure("own", at("09:30"), at("15:00")),))
    assert replay(case, Plan.of([0]), ramp=REGATING).gate.tolist() == [1]


@pytest.mark.parametrize("ramp", [PLANNED, FIRST_COME])
def test_a_late_arrival_is_towed_late_and_a_tow_can_wait(ramp):
    turns = [flown("long", "06:00", "14:00", came="06:30"), flown("between", "07:00", "12:30", went="13:40")]
    case = airport(turns, ["G", Gate("R", remote=True)])
    plan = replace(tows.split(case, Plan.of([0, 0]), [0]), gates=[[0, 1, 0], [0, 0, 0]])
    result = replay(case, plan, ramp=ramp)
    assert result.wait_min.tolist() == [0, 0, 15, 40]  # arrival, parking, the turn between, the tow back
    assert result.totals["knock_on_min"] == 10


def test_an_overnight_aircraft_holds_its_gate_until_it_really_leaves():
    case = airport([flown("night", None, "06:30", went="07:10"), flown("first", "07:00", None)], ["G"])
    assert replay(case, Plan.of([0, 0])).wait_min.tolist() == [0, 10]


def test_an_aircraft_staying_the_night_lets_a_late_one_use_the_gate_first():
    case = airport([flown("late", "20:00", "21:00", "21:40", "22:20"), flown("night", "21:30", None)], ["G", "H"])
    assert replay(case, Plan.of([0, 0])).wait_min.tolist() == [0, 50]
    assert replay(case, Plan.of([0, 0]), ramp=REGATING).gate.tolist() == [1, 0]


@pytest.mark.parametrize(("gate", "missed"), [(1, 0), (2, 12), (-1, 12)])
def test_a_bus_ride_or_no_stand_can_cost_a_connection(gate, missed):
    near = {"security_m": 80, "baggage_m": 80}
    gates = [Gate("A", **near), Gate("B", **near), Gate("R", remote=True, **near)]
    turns = [flown("in", "08:00", "10:00", came="08:45"), flown("out", "08:00", "09:00")]
    case = airport(turns, gates, connections=(Connection("in", "out", 12),))
    assert replay(case, Plan.of([0, gate])).totals["missed_connections"] == missed


def test_missing_and_mistyped_actual_times_are_counted():
    typo = replace(NEXT, actual_departure=at("10:10") + 365 * 1440)
    result = replay(airport([LATE_LEAVER, typo, turn("unknown", "12:00", "13:00")], ["G"]), Plan.of([0, 0, 0]))
    assert (result.without_actuals, result.conflict_min) == (2, 40)
    with pytest.raises(InputError, match="no actual times"):
        replay(airport([turn("T", "08:00", "09:00")], ["G"]), Plan.of([0]))


def flown_airport(seed):
    """A random airport whose turns have random actual times."""
    case = random_airport(seed, turns=24, gates=6)
    rng = np.random.default_rng(seed)

    def flown_turn(t):
        late = int(rng.choice([-20, 0, 5, 30, 150]))
        actual_departure = t.departure and t.departure + max(late, 0) + int(rng.choice([0, 0, 10, 70]))
        return replace(t, actual_arrival=t.arrival and t.arrival + late, actual_departure=actual_departure)

    return replace(case, turns=tuple(map(flown_turn, case.turns)))


def in_the_way(case, gate, size, other_gate, other_size):
    gated = gate >= 0 and other_gate >= 0
    return gated and (gate == other_gate or case.airport.blocking.blocked(gate, size, other_gate, other_size))


@pytest.mark.parametrize("ramp", [PLANNED, FIRST_COME])
@pytest.mark.parametrize("seed", range(15))
def test_agrees_with_a_naive_simulation(seed, ramp):
    case = flown_airport(seed)
    plan = Plan.of(np.random.default_rng(seed).integers(-1, 6, len(case.turns)))
    stays = stays_of(case, plan)
    came = [case.turns[t].actual_arrival or start for t, start in zip(stays.turn, stays.start, strict=True)]
    queue = list(came)
    for stay in np.flatnonzero(stays.moves_in & (stays.end - stays.start > 240) & (plan.gate[stays.turn] >= 0)):
        passed = [queue[o] for o in range(stay) if plan.gate[stays.turn[o]] == plan.gate[stays.turn[stay]]]
        queue[stay] = max([came[stay], *passed])
    gone = []
    waits = np.zeros(len(stays))
    for stay in range(len(stays)) if ramp == PLANNED else np.argsort(queue, kind="stable"):
        place = plan.gate[stays.turn[stay]], stays.size[stay]
        dock = max([came[stay], *(until for other, until in gone if in_the_way(case, *place, *other))])
        waits[stay] = dock - came[stay]
        if went := case.turns[stays.turn[stay]].actual_departure:
            gone.append((place, max(went, dock + min(30, went - came[stay]))))
        else:
            gone.append((place, max(stays.end[stay], dock + (60 if stays.size[stay] >= 4 else 45))))
    assert waits.any()
    assert replay(case, plan, ramp=ramp).wait_min.tolist() == waits.tolist()


@pytest.mark.parametrize("ramp", [PLANNED, FIRST_COME, REGATING])
@pytest.mark.parametrize("seed", range(15))
def test_no_two_aircraft_are_ever_in_each_others_way(seed, ramp):
    case = flown_airport(seed)
    plan = random_plan(case, seed)
    result = replay(case, plan, ramp=ramp)
    stays = stays_of(case, plan)
    for a, b in combinations(range(len(stays)), 2):
        if min(result.leave[a], result.leave[b]) > max(result.dock[a], result.dock[b]):
            assert stays.turn[a] != stays.turn[b]
            assert not in_the_way(case, result.gate[a], stays.size[a], result.gate[b], stays.size[b])
    moved = np.flatnonzero(result.gate != stays.gates_in(plan))
    forbidden = rulebook_of(stays).forbidden_by(lambda rule: not isinstance(rule, ClosedGate))
    assert not forbidden[moved, result.gate[moved]].any()
    assert not plan.pinned[stays.turn[moved]].any()
