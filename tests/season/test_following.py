"""A day is cut from its season, edited, and taken back."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from gateplanner.model.editing import edits
from gateplanner.model.editing.carried_pins import pin_clashes
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Connection
from gateplanner.model.stays import stays_of
from gateplanner.season.cutting import cut_day
from gateplanner.season.following import with_edited_cut
from gateplanner.season.review import review_season
from gateplanner.season.tables import days_table, demand_table, stands_table
from tests.season.generated import CLOCK, generated_season, with_turns

DAY = date(2026, 3, 29)


def edited(season, change):
    cut = cut_day(season, DAY)
    return with_edited_cut(season, cut, change(cut.scenario, int(np.flatnonzero(~cut.held)[5])))


def gates_by_name(season):
    names = season.airport.terminal.name_of
    return {turn.id: tuple(map(names, gates)) for turn, gates in zip(season.turns, season.plan.gates, strict=True)}


def moved(scenario, turn):
    stays = stays_of(scenario.case, scenario.plan)
    stay = stays.index[turn, 0]
    return replace(scenario, plan=stays.moved(scenario.plan, {stay: (scenario.plan.gate[turn] + 1) % 9}))


def retimed(scenario, turn):
    was = scenario.case.turns[turn]
    return edits.change_turn(scenario, turn, arrival=was.arrival + 2 * 1440, departure=was.departure + 2 * 1440)


def closed(scenario, turn):
    closure = Closure("C1", CLOCK.at(DAY, 12), CLOCK.at(date(2026, 4, 2)))
    return replace(scenario, case=scenario.case.with_schedule(closures=(closure,)))


def test_a_day_has_its_own_turns_free_and_its_neighbours_pinned(planned):
    cut = cut_day(planned, DAY)
    days = [CLOCK.day(turn.arrival) for turn in cut.scenario.case.turns]
    assert cut.scenario.plan.pinned.tolist() == cut.held.tolist() == [day != DAY for day in days]
    assert min(days) < DAY < max(days)
    assert days.count(DAY) == sum(CLOCK.day(turn.arrival) == DAY for turn in planned.turns)
    with pytest.raises(InputError, match="Choose a day from 2026-03-26 to 2026-04-03"):
        cut_day(planned, date(2026, 5, 1))


def test_holding_the_neighbours_moves_nobody_and_breaks_no_rule(planned):
    for day in planned.days:
        cut = cut_day(planned, day)
        assert (cut.scenario.plan.gates == planned.plan.gates[cut.rows]).all()
        assert pin_clashes(cut.scenario.case, cut.scenario.plan) == set()


def test_a_move_changes_one_turn_and_leaves_no_pins_behind(planned):
    after = edited(planned, moved)
    assert after.plan.moved_from(planned.plan).sum() == 1
    assert not after.plan.pinned.any()


def test_turns_are_added_deleted_and_moved_to_other_days(planned):
    taken = planned.turns[-1].id

    def change(scenario, turn):
        new = replace(scenario.case.turns[turn], id=taken, arrival_flight="NEW1")
        scenario = edits.with_turns(retimed(scenario, turn), [*retimed(scenario, turn).case.turns, new])
        links = (Connection(taken, scenario.case.turns[turn + 2].id, 7),)
        return edits.delete_turns(replace(scenario, case=scenario.case.with_schedule(connections=links)), [turn + 1])

    after = edited(planned, change)
    counts = np.bincount(after.timetable.day_number) - np.bincount(planned.timetable.day_number)
    assert counts.tolist() == [0, 0, 0, -1, 0, 1, 0, 0, 0]
    assert after.turns[-1].id == f"{taken}-2" == after.timetable.connections[0].from_turn
    before = gates_by_name(planned)
    assert all(before[name] == gates for name, gates in gates_by_name(after).items() if name in before)


def test_a_closure_is_kept_once_and_can_be_deleted_from_any_of_its_days(planned):
    season = edited(edited(planned, closed), retimed)
    assert len(season.timetable.closures) == 1
    cut = cut_day(season, date(2026, 4, 1))
    reopened = replace(cut.scenario, case=cut.scenario.case.with_schedule(closures=()))
    assert with_edited_cut(season, cut, reopened).timetable.closures == ()


def test_gates_are_renamed_and_removed_on_all_days(planned):
    def change(scenario, turn):
        gates = [replace(gate, name="C9") if gate.name == "C1" else gate for gate in scenario.case.terminal.gates]
        return edits.with_gates(scenario, [gate for gate in gates if gate.name != "A3"], {"C1": "C9"})

    expected = {
        name: tuple({"C1": "C9", "A3": ""}.get(gate, gate) for gate in gates)
        for name, gates in gates_by_name(planned).items()
    }
    assert gates_by_name(edited(planned, change)) == expected != gates_by_name(planned)


def renamed(scenario, old, new):
    gates = [replace(gate, name=new) if gate.name == old else gate for gate in scenario.case.terminal.gates]
    return edits.with_gates(scenario, gates, {old: new})


def replaced(scenario, old, new):
    """Deleted, and then another gate is added in its place."""
    gates = scenario.case.terminal.gates
    fewer = edits.with_gates(scenario, [gate for gate in gates if gate.name != old])
    return edits.with_gates(fewer, [replace(gate, name=new) if gate.name == old else gate for gate in gates])


def from_another_file(scenario):
    return edits.with_airport(scenario, renamed(scenario, "C1", "C9").case.airport)


def swapped(scenario):
    return renamed(renamed(renamed(scenario, "A1", "spare"), "A2", "A1"), "spare", "A2")


@pytest.mark.parametrize(
    ("change", "fates"),
    [
        (lambda day: replaced(day, "C1", "C9"), {"C1": ""}),
        (lambda day: replaced(day, "C1", "C1"), {"C1": ""}),
        (lambda day: replaced(renamed(day, "C1", "C9"), "C9", "C1"), {"C1": ""}),
        (from_another_file, {"C1": ""}),
        (swapped, {"A1": "A2", "A2": "A1"}),
    ],
    ids=["new name", "same name", "renamed first", "another airport file", "swapped names"],
)
def test_what_becomes_of_a_gate_on_the_open_day_becomes_of_it_on_all_days(planned, change, fates):
    before = gates_by_name(planned)
    expected = {name: tuple(fates.get(gate, gate) for gate in gates) for name, gates in before.items()}
    assert gates_by_name(edited(planned, lambda scenario, turn: change(scenario))) == expected != before


def longer_buffer(scenario, turn):
    return replace(scenario, case=scenario.case.with_settings(buffer_min=40))


@pytest.mark.parametrize("change", [moved, retimed, closed, longer_buffer])
def test_a_review_that_is_brought_up_to_date_equals_a_new_one(planned, change):
    before = review_season(planned)
    after = edited(planned, change)
    for table in (days_table, stands_table, demand_table):
        assert table(review_season(after, before)) == table(review_season(after))
    assert days_table(review_season(after)) != days_table(before)


def test_the_design_day_is_the_average_day_of_the_peak_month():
    season = generated_season(1, 40)
    model = season.turns[0]
    counts = {date(2026, 6, 1): 9, date(2026, 6, 2): 30, date(2026, 6, 3): 9}
    counts |= {date(2026, 7, 1): 16, date(2026, 7, 2): 19, date(2026, 7, 3): 24}
    counts = {day.replace(day=day.day + 27) if day.month == 6 else day: count for day, count in counts.items()}
    turns = []
    for day, count in counts.items():
        for number in range(count):
            arrival = CLOCK.at(day, 6) + (5 if count == 24 else 30) * number
            turns.append(replace(model, id=f"{day} {number}", arrival=arrival, departure=arrival + 60, aircraft="A320"))
    review = review_season(with_turns(season, turns))
    assert review.design_day.day == date(2026, 7, 2)
    assert review.busiest_day.day == date(2026, 6, 29)
    assert (review.fullest_day.day, review.fullest_day.peak) == (date(2026, 7, 3), 12)
    assert tuple(demand_table(review).rows[0].values()) == ("size", "C", 107, 1.0, 2, 12, date(2026, 7, 3))


def test_a_stay_mistyped_as_months_is_shown_up_without_bringing_the_season_along():
    season = generated_season(40, 20)
    slip = replace(season.turns[0], departure=season.turns[0].departure + 39 * 1440, aircraft="A320")
    season = with_turns(season, [slip, *season.turns[1:]])
    everywhere = replace(season, plan=Plan.of([0] * len(season.turns)))
    assert len(cut_day(everywhere, season.days[0]).rows) < len(season.turns) / 3
    late = len(season.turns) - 40
    clashing = replace(season, plan=Plan.of(np.where(np.isin(np.arange(len(season.turns)), [0, late]), 0, -1)))
    assert review_season(clashing).total("violations") == 1
