"""What a season's day brings along from its neighbours."""

from datetime import date

import pytest

from gateplanner import Gate, Plan
from gateplanner.model.schedule.clock import Clock
from gateplanner.season.cutting import cut_day_for_editing
from gateplanner.season.season import Season, Timetable
from tests.airports import airport, turn


@pytest.mark.parametrize(("departs", "turns"), [(None, ["evening", "morning"]), ("19:00", ["evening"])])
def test_an_aircraft_that_may_be_parked_for_the_night_sees_the_next_morning(departs, turns):
    case = airport(
        [turn("evening", "18:00", departs, stay_min=45), turn("morning", "29:00", "31:00")],
        ["A1", Gate("R1", remote=True)],
    )
    season = Season(case.airport, Timetable.spanning(case.turns, Clock()), Plan.of([0, 1]))
    assert [one.id for one in cut_day_for_editing(season, date(2026, 5, 15)).scenario.case.turns] == turns
