from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from gateplanner.capacity.admission import admit
from gateplanner.capacity.assessment import assess, season_of
from gateplanner.capacity.request import FlightRequest
from gateplanner.capacity.what_if import AddStands, ClosePlaces, GrowTraffic, WhatIf, as_scenario
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.stand_rule import StandRule
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.rules.rulebook import rulebook_of
from gateplanner.model.stays import stays_of
from tests.airports import airport, at, random_airport, turn
from tests.capacity.generated import typed_airport


def season(case, plan=None):
    return season_of(Scenario(case, plan or Plan.empty(len(case.turns))))


def varied(case, *variations, plan=None):
    return WhatIf(variations).applied(season(case, plan))


def test_a_closed_pier_costs_turns_on_its_days_alone():
    turns = [turn(f"{day}{n}", f"{24 * day + 8}:00", f"{24 * day + 9}:00") for day in range(5) for n in "ab"]
    variant = varied(airport(turns, ["A1", "B1"]), ClosePlaces(("b",), date(2026, 5, 16), date(2026, 5, 17)))
    capacity = assess(variant)
    assert variant.name == "Close pier b from 2026-05-16 until 2026-05-17"
    assert sorted(variant.timetable.day_number[capacity.season.plan.ungated]) == [1, 2]
    assert capacity.proven


@pytest.mark.parametrize("seed", range(8))
def test_a_new_stand_takes_what_its_model_takes_and_changes_no_other(seed):
    case = replace(random_airport(seed), closures=())
    of_xa = (Condition("airline", ("XA",)),)
    rules = (
        StandRule("Home", "must", ("A1", "B"), of_xa),
        StandRule("Not there", "must not", ("A3",), scope="arrival"),
    )
    case = case.with_airport(rules=rules)
    like = seed % 5
    larger = as_scenario(varied(case, AddStands(case.terminal.names[like], 2))).case
    before, after = (rulebook_of(stays_of(each, Plan.empty(14))) for each in (case, larger))
    gates = [*range(5), like, like]
    assert np.array_equal(after.forbidden, before.forbidden[:, gates])
    assert np.array_equal(after.soft_cost[:, :-1], before.soft_cost[:, gates])
    assert np.array_equal(larger.walking.between_min[:7, :7], case.walking.between_min[np.ix_(gates, gates)])


def test_a_new_stand_leaves_the_plan_and_the_order_of_a_pier_that_was_sorted_as_text():
    case = airport([turn("1", "08:00", "09:00")], [Gate("A1"), Gate("A10"), Gate("A2")])
    variant = varied(case, AddStands("a1"), plan=Plan.of([1]))
    terminal = variant.airport.terminal
    assert [terminal.names[gate] for gate in terminal.piers["A"]] == ["A1", "A1+1", "A2", "A10"]
    assert terminal.names[variant.plan.gate[0]] == "A10"


def test_each_day_of_a_season_grows_by_its_share():
    variant = varied(typed_airport(0, turns=200, days=3), GrowTraffic(10))
    assert np.bincount(variant.timetable.day_number).tolist() == [220, 220, 220]
    assert variant.name == "Grow traffic by 10%"


@pytest.mark.parametrize(
    ("variation", "message"),
    [
        (ClosePlaces(("Z",)), "no gate or pier 'Z'"),
        (ClosePlaces(("A",), date(2027, 1, 1)), "misses the schedule"),
        (AddStands("A"), "no gate 'A' to copy"),
    ],
)
def test_a_what_if_that_would_change_nothing_is_refused(variation, message):
    with pytest.raises(InputError, match=message):
        varied(airport([turn("1", "08:00", "09:00")], ["A1"]), variation)


def test_a_variant_keeps_the_now_line_and_the_balance_of_its_scenario():
    case = airport([turn("1", "08:00", "09:00")], ["A1", "A2"])
    day = season_of(Scenario(case, Plan.of([0]), now=at("08:30"), fixed_balance=True))
    grown = WhatIf((GrowTraffic(100), AddStands("A1"))).applied(day)
    for variant in (grown, admit(grown, FlightRequest("XA", "A320", "12:00", "13:00")).season):
        scenario = as_scenario(variant)
        assert (scenario.name, scenario.now, scenario.fixed_balance) == (variant.name, at("08:30"), True)
