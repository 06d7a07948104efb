"""An airport with three sectors and shared gates, some of whose stands have a name for each sector."""

from itertools import combinations

import pytest

from gateplanner import Plan, evaluate, load, optimise, save_airport
from gateplanner.model.plan import ARRIVAL, DEPARTURE
from tests.learning.generated import write_rows
from tests.learning.histories import learned_from
from tests.learning.swing_gates import LETTERS, NUMBERS, STANDS, swing_rows

HIDDEN = ("actual", "registration", "aircraft")


def day_at(airport, folder, rows, without=()):
    save_airport(airport, folder / "own.airport")
    return load(write_rows(folder / "day.csv", rows, 35, 35, (*HIDDEN, *without)), gates=folder / "own.airport")


@pytest.mark.parametrize("names", [LETTERS, NUMBERS])
def test_most_names_of_one_stand_are_found_although_a_quarter_of_the_gates_are_missing(tmp_path, names):
    airport = learned_from(tmp_path, swing_rows(1, 28, names, without_gate=0.25), without=HIDDEN).airport()
    found = {frozenset((rule.gate, rule.other)) for rule in airport.exclusions}
    doors = ([names[sector].format(stand) for sector in sectors] for stand, sectors in STANDS.items())
    true = {frozenset(pair) for of_stand in doors for pair in combinations(of_stand, 2)}
    assert len(found & true) > len(true) / 2
    assert len(found - true) <= 1


def test_an_aircraft_that_leaves_by_another_door_of_its_stand_is_not_in_its_own_way(tmp_path):
    rows = swing_rows(1, 36)
    airport = learned_from(tmp_path, rows, without=HIDDEN).airport()
    assert any(rule.is_hard for rule in airport.exclusions)
    day = day_at(airport, tmp_path, rows)
    assert evaluate(day.case, day.plan).violations == 0


def test_a_later_day_is_planned_at_gates_that_are_on_record(tmp_path):
    rows = swing_rows(2, 56, NUMBERS, without_gate=0.25)
    airport = learned_from(tmp_path, rows, without=HIDDEN).airport()
    assert len(airport.named_rules) < 50
    on_record = {(row["flight"][:2], row["direction"], row["sector"], row["gate"]) for row in rows}
    case = day_at(airport, tmp_path, rows, ("gate",)).case
    result = optimise(case, Plan.empty(len(case.turns)), iterations=300)
    assert (result.score.ungated, result.score.violations) == (0, 0)
    uses = []
    for turn, gates in zip(case.turns, result.plan.gates, strict=True):
        if turn.arrival is not None:
            uses.append((turn.carrier, "ARR", turn.arrival_type, case.terminal.names[gates[ARRIVAL]]))
        if turn.departure is not None:
            uses.append((turn.carrier, "DEP", turn.departure_type, case.terminal.names[gates[DEPARTURE]]))
    assert sum(use in on_record for use in uses) >= 0.99 * len(uses)
