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


def test_a_history_with_every_type_serves_a_later_schedule_without_any(learned):
    airport = learned.airport()
    last_days = generated_rows()[-600:]
    assert [row for row in last_days if (usual_size(airport, row) == "E") != (row["aircraft"] in WIDE)] == []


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


def test_an_airlines_usual_sizes_know_how_often_each_route_is_flown(learned):
    finding = next(proposal.finding for proposal in learned.proposals if proposal.finding.key == "usual sizes:XA")
    rows = [row for row in generated_rows() if row["airline"] == "XA"]
    flown = {(row["origin" if row["direction"] == "ARR" else "destination"], row["flight"]) for row in rows}
    assert set(finding.traffic) <= flown
    assert f"of {finding.traffic.total():,} flights" in finding.evidence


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
    assert set(again.airport().usual_sizes) == set(edited.usual_sizes)


@pytest.mark.parametrize("noise", [0, 0.03])
def test_stands_that_a_layout_leaves_without_a_limit_are_not_taken_for_small_ones(tmp_path, noise):
    layout = Terminal(tuple(Gate(name, size="" if name in WIDE_GATES else "C") for name in GATES))
    rows = rows_of(visits_of(1, days=28), noise=noise)
    airport = learned_from(tmp_path, rows, Airport(layout), without=("aircraft",)).airport()
    assert {gate.name for gate in airport.terminal.gates if not gate.size} == WIDE_GATES
    assert {entry.airline for entry in airport.usual_sizes} == {"XA", "XB", "XC", "XD", "XG"}


def test_learning_again_goes_by_the_new_size_of_a_stand_whose_size_was_learned(tmp_path):
    narrow = [row | {"aircraft": "A320"} for row in generated_rows()]
    first = learned_from(tmp_path, narrow).airport()
    assert {gate.size for gate in first.terminal.gates} == {"C"}
    rows = without_types(generated_rows(), lambda row: row["airline"] == "XE" and row["direction"] == "DEP")
    again = learned_from(tmp_path, rows, first).airport()
    assert [entry for entry in again.usual_sizes if entry.airline == "XE"] == [UsualSize("XE", "E")]


def test_flight_numbers_have_their_sizes_where_the_airline_is_given_by_name(tmp_path):
    rows = [row | {"airline": f"Air {row['airline']}", "flight": row["flight"][2:]} for row in generated_rows()]
    airport = learned_from(tmp_path, without_types(rows, lambda row: "04-10" in row["scheduled"])).airport()
    last_days = rows[-600:]
    assert [row for row in last_days if (usual_size(airport, row) == "E") != (row["aircraft"] in WIDE)] == []
    assert not any(" " in flight for entry in airport.usual_sizes for flight in entry.flights)


def test_a_stand_is_not_sized_by_a_few_visitors_where_most_flights_have_no_size(tmp_path):
    visits = visits_of(1, days=28)
    for visit in visits:
        if visit.traffic.airline == "XE":
            visit.gate = "D1"
    for visit in [visit for visit in visits if visit.traffic.airline == "XG"][:4]:
        visit.gate = "D1"
    rows = without_types(rows_of(visits), lambda row: row["airline"] == "XE")
    terminal = learned_from(tmp_path, rows).airport().terminal
    assert terminal.gates[terminal.index["D1"]].size == ""


def test_an_airline_with_no_types_goes_by_a_stand_whose_size_comes_from_usual_sizes(tmp_path):
    visits = visits_of(1, days=28)
    for visit in [visit for visit in visits if visit.traffic.airline == "XF"][::6]:
        visit.gate = "D1"
    rows = [row | {"aircraft": ""} if row["gate"] == "D1" else row for row in rows_of(visits)]
    newcomers = [row for row in rows if row["gate"] == "D1"][:6]
    rows = [row | {"airline": "XH", "flight": "XH1"} if row in newcomers else row for row in rows]
    airport = learned_from(tmp_path, rows).airport()
    assert UsualSize("XH", "E") in airport.usual_sizes


def test_a_flight_with_a_larger_aircraft_on_some_days_is_marked_so(tmp_path):
    visits = visits_of(1, days=28)
    number = next(visit.number for visit in visits if visit.traffic.airline == "XE")
    for visit in [visit for visit in visits if visit.number == number][::5]:
        visit.aircraft = "A388"
    entries = learned_from(tmp_path, rows_of(visits)).airport().usual_sizes
    marked = [entry for entry in entries if entry.airline == "XE" and entry.largest]
    assert marked
    assert {(entry.size, entry.largest) for entry in marked} == {("E", "F")}
