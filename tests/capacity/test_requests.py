from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from gateplanner.capacity.admission import Fit, admit
from gateplanner.capacity.assessment import season_of
from gateplanner.capacity.request import FlightRequest, read_weekdays
from gateplanner.capacity.what_if import as_scenario
from gateplanner.model.airport.settings import TowRule
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.errors import InputError
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.season.cutting import case_of
from tests import naive
from tests.airports import airport, random_airport, turn
from tests.capacity.generated import brute_force

GATES = [Gate("A1", size="E"), Gate("A2", size="C")]
WIDE = FlightRequest("XA", "A333", "08:00", "09:00")


def three_days():
    """The wide stand is free on Friday, has a narrow-body on Saturday and a wide-body on Sunday."""
    turns = [
        turn("Fri", "08:00", "09:00", aircraft="A320"),
        turn("Sat", "32:00", "33:00", aircraft="A320"),
        turn("Sun", "56:30", "57:30", aircraft="A333"),
    ]
    return season_of(Scenario(airport(turns, GATES), Plan.of([1, 0, 0])))


def test_each_date_gets_its_answer_and_the_series_its_nearest_times():
    admission = admit(three_days(), WIDE)
    assert [(each.fit, each.gates, each.moves) for each in admission.dates] == [
        (Fit.AS_PLANNED, ("A1",), 0),
        (Fit.REPLANNED, ("A1",), 1),
        (Fit.REFUSED, (), 0),
    ]
    assert admission.dates[2].reason == "Other turns need its 1 suitable stand (A1); of the others, 1 too small"
    assert [WIDE.times(shift) for shift in admission.shifts_min] == ["07:15–08:15", "09:45–10:45"]
    for shift in admission.shifts_min:
        assert admit(three_days(), WIDE.shifted(shift)).fits


def test_only_its_weekdays_in_its_period_are_tried():
    request = replace(WIDE, weekdays=read_weekdays("Fri,sat"), first_day=date(2026, 5, 16))
    assert [each.day for each in admit(three_days(), request).dates] == [date(2026, 5, 16)]
    assert read_weekdays("1.3.5..") == read_weekdays("Mon Wed Fri") == {0, 2, 4}
    with pytest.raises(InputError, match="no date in the schedule"):
        admit(three_days(), replace(WIDE, weekdays=frozenset({0})))


def test_a_pinned_turn_is_not_moved_for_it():
    season = three_days()
    admission = admit(replace(season, plan=season.plan.with_pins([1], True)), WIDE)
    assert admission.dates[1].fit is Fit.REFUSED


def test_an_empty_plan_is_not_mistaken_for_room():
    admission = admit(replace(three_days(), plan=Plan.empty(3)), WIDE)
    assert (admission.placed_first, admission.dates[2].fit) == (3, Fit.REFUSED)


def test_an_aircraft_that_no_stand_takes_has_no_nearby_time_and_an_unknown_one_is_refused():
    admission = admit(three_days(), replace(WIDE, aircraft="A388"))
    assert (admission.dates[0].reason, admission.shifts_min) == ("No stand takes it: 2 too small", ())
    with pytest.raises(InputError, match="'A3200' is not known"):
        admit(three_days(), replace(WIDE, aircraft="A3200"))


def test_an_unknown_sector_is_pointed_out_and_an_unknown_terminal_is_refused():
    case = airport([turn("1", "12:00", "13:00")], [Gate("A1", arrival_types=("D",))]).with_airport(code="SFO")
    season = season_of(Scenario(case, Plan.empty(1)))
    answers = [admit(season, replace(WIDE, origin=origin)) for origin in ("", "LAX", "LHR")]
    assert [(each.lacks_sector, each.fits) for each in answers] == [(True, True), (False, True), (False, False)]
    with pytest.raises(InputError, match="terminal or pier 'Z'"):
        admit(season, replace(WIDE, terminal="Z"))


def test_the_dates_of_a_long_stay_compete_with_each_other():
    request = FlightRequest("XA", "A333", "12:00", "13:00", extra_nights=1, last_day=date(2026, 5, 16))
    case = airport(
        [turn(f"{day}", f"{24 * day + 8}:00", f"{24 * day + 9}:00", aircraft="A320") for day in (0, 1)], GATES
    )
    season = season_of(Scenario(case, Plan.of([1, 1])))
    assert [each.fit for each in admit(season, request).dates] == [Fit.AS_PLANNED, Fit.REFUSED]


def test_it_keeps_its_local_times_across_a_clock_change():
    clock = Clock("Europe/Paris")
    days = [date(2026, 3, 28), date(2026, 3, 29)]
    turns = [
        replace(turn(f"{day}", "1:00", "2:00"), arrival=clock.at(day, 12), departure=clock.at(day, 13)) for day in days
    ]
    season = admit(season_of(Scenario(airport(turns, GATES, clock=clock), Plan.empty(2))), WIDE).season
    assert [clock.text(each.arrival) for each in season.turns[2:]] == ["2026-03-28 08:00", "2026-03-29 08:00"]


@pytest.mark.parametrize("seed", range(16))
def test_its_verdict_is_that_of_brute_force(seed):
    case = random_airport(seed, turns=6, gates=4).with_settings(tows=TowRule())
    request = FlightRequest("XA", "A320", "08:00", "09:00", sector="D", last_day=date(2026, 5, 15))
    admission = admit(season_of(Scenario(case, Plan.empty(6))), request)
    season = admission.season
    rows = np.union1d(np.flatnonzero(~season.plan.ungated), [6])
    assert admission.dates[0].fit is not Fit.NOT_FOUND
    assert admission.fits == (brute_force(case_of(season, rows))[0] == len(rows))
    assert admission.fits == (not season.plan.rows(rows).ungated.any())
    assert season.plan.ungated[:6].sum() == admission.left_out
    assert not naive.violations(as_scenario(season).case, season.plan)
