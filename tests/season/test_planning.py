"""Planning a season: legal across midnight and clock changes, steady from week to week, and safe to stop."""

import threading
from dataclasses import replace
from datetime import date, datetime, timedelta

import numpy as np
import pytest

from gateplanner.files.exporting.plain_form import turns_grid
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.plan import Plan
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.scoring.score import evaluate
from gateplanner.season.crew import DaySearch
from gateplanner.season.cutting import cut_day
from gateplanner.season.planning import SeasonEffort, plan_season
from gateplanner.season.repeats import rows_a_week_before
from gateplanner.season.review import review_season
from gateplanner.season.season import Season, Timetable
from tests.season.checker import faults_in
from tests.season.generated import AUTUMN, CLOCK, SPRING, generated_season

QUICK = SeasonEffort(iterations=300, processes=1)


def faults(season, folder):
    turns_grid(season.airport, season.turns, season.plan).write(CLOCK, folder / "plan.csv")
    return faults_in(folder / "plan.csv", season.airport)


def stay(name, arrival, departure, aircraft="A320", **fields):
    """Times are like `10-24 22:00`, in 2026."""
    times = (CLOCK.minutes(datetime.fromisoformat(f"2026-{text}")) for text in (arrival, departure))
    return Turn(name, *times, aircraft=aircraft, **fields)


def season_of(turns, *gates):
    airport = Airport(Terminal(tuple(Gate(gate) if isinstance(gate, str) else gate for gate in gates)), clock=CLOCK)
    return Season(airport, Timetable.spanning(tuple(turns), CLOCK), Plan.empty(len(turns)))


def gate_names(season):
    return [season.airport.terminal.name_of(gate) for gate in season.plan.gate]


@pytest.mark.parametrize(("first_day", "seed"), [(SPRING, 1), (AUTUMN, 2)])
def test_the_separate_checker_finds_nothing_broken_in_a_crowded_season(first_day, seed, tmp_path):
    season = plan_season(generated_season(9, 52, first_day, seed), QUICK)
    assert faults(season, tmp_path) == []
    assert season.plan.split.any() and (season.timetable.end - season.timetable.start > 1440).any()
    assert season.plan.ungated.mean() < 0.15
    assert season.days_left == []


def test_the_checker_and_the_calendar_find_the_same_faults_in_a_bad_plan(tmp_path):
    season = generated_season(6, 30, AUTUMN)
    gates = np.random.default_rng(0).integers(0, len(season.airport.terminal.gates), len(season.turns))
    season = replace(season, plan=Plan.of(gates))
    found = faults(season, tmp_path)
    misplaced = {fault.split()[0] for fault in found if "too close" not in fault}
    assert any("closed" in fault for fault in found)
    assert (
        review_season(season).total("violations") == len(misplaced) + sum("too close" in fault for fault in found) > 50
    )


def test_the_days_add_up_to_the_score_of_the_whole(planned):
    review = review_season(planned)
    whole = evaluate(Case(planned.turns, airport=planned.airport), planned.plan)
    for figure in ("turns", "ungated", "remote", "violations", "tows"):
        assert review.total(figure) == getattr(whole, figure)
    assert review.contact_share == pytest.approx(whole.contact_share)


@pytest.mark.parametrize(
    ("leaves", "comes", "ungated"),
    [("03-29 01:55", "03-29 03:05", 1), ("10-25 02:55+02:00", "10-25 02:15+01:00", 0)],
    ids=["ten real minutes in spring", "twenty real minutes in autumn"],
)
def test_the_buffer_is_in_real_minutes_when_the_clocks_change(leaves, comes, ungated):
    evening = f"{date.fromisoformat(f'2026-{leaves[:5]}') - timedelta(1):%m-%d} 22:00"
    season = season_of([stay("night", evening, leaves), stay("early", comes, f"{comes[:5]} 05:00")], "A1")
    assert plan_season(season, QUICK).plan.ungated.sum() == ungated


@pytest.mark.parametrize("eve", [2, 7], ids=["within a week", "where the next week is planned first"])
def test_a_night_stop_leaves_the_only_wide_gate_to_the_morning(eve):
    turns = [
        stay("first", "05-01 10:00", "05-01 11:00"),
        stay("night", f"05-0{eve} 21:00", f"05-0{eve + 1} 09:00"),
        stay("wide", f"05-0{eve + 1} 07:00", f"05-0{eve + 1} 10:00", "A333"),
    ]
    near_and_wide = Gate("W", size="E", security_m=10, baggage_m=10)
    season = season_of(turns, near_and_wide, Gate("N", size="C", security_m=900, baggage_m=900))
    assert gate_names(plan_season(season, QUICK)) == ["W", "N", "W"]


def test_an_aircraft_that_stays_for_days_keeps_its_stand_to_itself(tmp_path):
    turns = [stay(f"day {day}", f"05-{day:02} 12:00", f"05-{day:02} 13:00") for day in range(1, 16)]
    season = plan_season(season_of([*turns, stay("grounded", "05-05 08:00", "05-14 08:00")], "A1", "A2"), QUICK)
    assert faults(season, tmp_path) == []
    assert not season.plan.ungated.any()


def test_pins_stay_and_bind_the_day_before():
    turns = [stay("night", "05-01 21:00", "05-02 15:00"), stay("pinned", "05-02 13:00", "05-02 14:00")]
    season = season_of(turns, Gate("near", security_m=10, baggage_m=10), Gate("far", security_m=900, baggage_m=900))
    season = plan_season(replace(season, plan=Plan.of([-1, 0], [False, True])), QUICK)
    assert gate_names(season) == ["far", "near"]
    assert season.plan.pinned.tolist() == [False, True]


def test_repeated_flights_keep_their_gates_unless_told_not_to():
    season = generated_season(12, 40)
    alike = tuple(replace(gate, security_m=None, baggage_m=None) for gate in season.airport.terminal.gates)
    season = replace(season, airport=replace(season.airport, terminal=Terminal(alike)))
    steady, free = (plan_season(season, replace(QUICK, steady_percent=percent)) for percent in (20, 0))
    assert review_season(steady).overall_steadiness.share > review_season(free).overall_steadiness.share + 0.1
    assert steady.airport == season.airport and (steady.plan.published == -1).all()


def test_a_flight_is_last_weeks_by_its_number_or_else_its_local_time():
    turns = [
        stay("a", "03-24 08:00", "03-24 09:00", arrival_flight="XA 001", departure_flight="XA2"),
        stay("b", "03-24 10:00", "03-24 11:00"),
        stay("c", "03-31 08:30", "03-31 09:30", arrival_flight="XA1", departure_flight="XA4"),
        stay("d", "03-31 10:00", "03-31 11:00"),
    ]
    assert rows_a_week_before(season_of(turns, "A1").timetable).tolist() == [[-1, -1], [-1, -1], [0, -1], [1, 1]]


def test_several_processes_give_the_plan_of_one(planned):
    assert plan_season(generated_season(), replace(QUICK, processes=2)).plan == planned.plan


def test_stop_keeps_the_finished_days_and_the_rest_can_follow(tmp_path):
    season = generated_season()
    season = replace(season, plan=Plan.of(np.zeros(len(season.turns))))  # the file put every turn at one gate
    stop = threading.Event()
    shares = []
    monitor = Monitor(stop, shares.append)
    part = plan_season(season, QUICK, monitor=monitor, on_day=lambda so_far: len(so_far.planned) == 3 and stop.set())
    assert len(part.planned) == 3 and shares == pytest.approx([1 / 9, 2 / 9, 3 / 9])
    assert [day.violations for day in review_season(part).days if day.day in part.planned] == [0, 0, 0]

    whole = plan_season(part, QUICK, days=part.days_left)
    finished = np.concatenate([part.timetable.rows_of(day) for day in part.planned])
    assert (whole.plan.gates[finished] == part.plan.gates[finished]).all()
    assert faults(whole, tmp_path) == []


def test_planning_again_makes_nothing_worse(planned):
    case = Case(planned.turns, airport=planned.airport)
    again = plan_season(planned, replace(QUICK, seed=5, steady_percent=0))
    assert evaluate(case, again.plan).rank <= evaluate(case, planned.plan).rank


def test_a_day_whose_time_ran_out_before_the_search_began_is_searched_all_the_same():
    day = cut_day(generated_season(1, 52), SPRING).scenario
    starved = DaySearch(0, day.case, day.plan, seconds=0, iterations=None, seed=0)
    searched = replace(starved, least_iterations=52)
    assert evaluate(day.case, searched.run()).rank < evaluate(day.case, starved.run()).rank
