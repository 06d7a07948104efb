"""Sizes are learned for flights that have no type, and for stands that see few types."""

from dataclasses import replace

import numpy as np
import pytest

from gateplanner import Gate, Terminal
from gateplanner.learning.proposals import Novelty
from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.usual_size import UsualSize
from tests.learning.generated import GATES, WIDE, WIDE_GATES, rows_of, visits_of
from tests.learning.histories import generated_rows, learned_from


def without_types(rows, hide):
    return [row | {"aircraft": ""} if hide(row) else row for row in rows]


def usual_size(airport, row):
    other_airport = row["origin" if row["direction"] == "ARR" else "destination"]
    return SIZES[airport.size_lookup.of_flight(row["airline"], other_airport, row["flight"])]


def test_a_history_with_every_type_needs_no_usual_sizes(learned):
    assert learned.airport().usual_sizes == ()


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_wide_bodies_are_known_with_half_the_types_missing_and_all_of_one_airline(tmp_path, seed):
    rng = np.random.default_rng(seed)
    rows = generated_rows(seed)
    hidden = without_types(rows, lambda row: row["airline"] == "XE" or rng.random() < 0.5)
    airport = learned_from(tmp_path, hidden).airport()
    last_days = rows[-600:]
    assert {row["airline"] for row in last_days if row["aircraft"] in WIDE} == {"XA", "XE", "XF"}
    assert [row for row in last_days if (usual_size(airport, row) == "E") != (row["aircraft"] in WIDE)] == []


def test_with_no_types_at_all_the_sizes_of_a_layout_show_them(tmp_path):
    layout = Terminal(tuple(Gate(name, size="E" if name in WIDE_GATES else "C") for name in GATES))
    airport = learned_from(tmp_path, generated_rows(), Airport(layout), without=("aircraft",)).airport()
    sizes = {entry.airline: entry.size for entry in airport.usual_sizes if not entry.airports}
    assert sizes == {"XA": "C", "XB": "C", "XC": "C", "XD": "C", "XE": "E", "XF": "E", "XG": "C"}


def test_with_neither_types_nor_sizes_nothing_is_made_up(tmp_path):
    airport = learned_from(tmp_path, generated_rows(), without=("aircraft",)).airport()
    assert (airport.usual_sizes, airport.settings.unknown_size) == ((), "")
    assert not any(gate.size for gate in airport.terminal.gates)


def test_a_stand_that_is_seldom_used_does_not_take_any_aircraft(tmp_path):
    visits = visits_of(1, days=28)
    for visit in [visit for visit in visits if visit.gate == "B1"][::25]:
        visit.gate = "B9"
    rows = without_types(rows_of(visits), lambda row: row["gate"] == "B9")
    assert 10 <= sum(row["gate"] == "B9" for row in rows) < 20
    terminal = learned_from(tmp_path, rows).airport().terminal
    assert terminal.gates[terminal.index["B9"]].size == "C"


def test_learning_again_keeps_the_planners_size_for_that_airline_alone(tmp_path):
    rows = without_types(generated_rows(), lambda row: row["airline"] in ("XE", "XG"))
    first = learned_from(tmp_path, rows).airport()
    others = tuple(entry for entry in first.usual_sizes if entry.airline != "XE")
    edited = replace(first, usual_sizes=(UsualSize("XE", "F"), *others))
    again = learned_from(tmp_path, rows, edited)
    changes = {entry.finding.key: entry.change for entry in again.proposals}
    assert (changes["usual sizes:XE"], changes["usual sizes:XG"]) == (Novelty.EDITED, Novelty.SAME)
    assert again.airport().usual_sizes == edited.usual_sizes
