"""Past days as cases at the airport as it is: with its rules, overnight stays and tows, and with inferred links."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from gateplanner.delays.calibration.flight_history import FlightHistory, flight_history_of
from gateplanner.files.importing.history_days import HistoryDays, RecordedDay
from gateplanner.files.importing.options import ImportOptions, at_airport
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.delay_model import DAY_STARTS_HOUR
from gateplanner.model.progress import UNMONITORED, Monitor
from gateplanner.model.schedule.movements import History


def recorded_days(
    records: FlightHistory, airport: Airport, monitor: Monitor = UNMONITORED
) -> tuple[FlightHistory, dict[date, RecordedDay]]:
    """The history with the links that were made, and its whole operating days without the times that were set aside."""
    history = records.history
    at_airport(ImportOptions(airport=history.airport), airport)  # refuses the flights of another airport
    movements = [
        replace(movement, actual=None) if set_aside else movement
        for movement, set_aside in zip(history.movements, records.screening.set_aside, strict=True)
    ]
    source = HistoryDays(movements, replace(airport, clock=history.clock))
    ordinals = np.unique(records.day).tolist()
    whole = set(records.whole_days.tolist())
    days = {}
    pairs = []
    for number, ordinal in enumerate(ordinals):
        monitor.report(number / len(ordinals))
        day = date.fromordinal(ordinal)
        start, end = (history.clock.at(each, DAY_STARTS_HOUR) for each in (day, day + timedelta(1)))
        recorded = source.day(range(start, end))
        pairs += recorded.pairs
        if ordinal in whole:
            days[day] = recorded
    return records.with_pairs(sorted(pairs)), days


def linked_history(history: History, airport: Airport, monitor: Monitor = UNMONITORED) -> FlightHistory:
    """To fit on as a backtest at this airport does, with inferred links where there are no registrations."""
    return recorded_days(flight_history_of(history), airport, monitor)[0]
