"""Past days as planning cases on identical gates."""

from bisect import insort
from collections.abc import Sequence
from datetime import date

import numpy as np

from gateplanner.delays.calibration.flight_history import SAME_DAY_STAY_MIN, FlightHistory
from gateplanner.delays.calibration.turn_model import SHORTEST_TURN_MIN
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.arrays import Ints, count_present
from gateplanner.model.schedule.turn import Turn


def turns_by_day(records: FlightHistory) -> dict[date, list[Turn]]:
    """Turns that were flown and were scheduled to stay 20 to 240 minutes, in order of arrival."""
    movements = records.history.movements
    pairs = records.flown_pairs
    stay, actual_stay = records.stays_min(pairs)
    usable = (stay >= SHORTEST_TURN_MIN) & (stay <= SAME_DAY_STAY_MIN) & (actual_stay > 0)
    pairs = pairs[usable & np.isin(records.day[pairs[:, 0]], records.whole_days)]
    days: dict[date, list[Turn]] = {}
    for first, second in pairs[np.argsort(records.scheduled[pairs[:, 0]], kind="stable")].tolist():
        arrival = movements[first]
        departure = movements[second]
        days.setdefault(date.fromordinal(records.day[first]), []).append(
            Turn(
                f"T{first}",
                arrival.scheduled,
                departure.scheduled,
                actual_arrival=arrival.actual,
                actual_departure=departure.actual,
            )
        )
    return days


def identical_gates(count: int) -> Terminal:
    return Terminal(tuple(Gate(f"G{number + 1}") for number in range(count)))


def gates_needed(turns: Sequence[Turn], buffer_min: int) -> int:
    """The most turns that hold a gate at once."""
    start, free = _spans(turns, buffer_min)
    return int(count_present(start, free, start).max())


def turns_within_capacity(turns: Sequence[Turn], gates: int, buffer_min: int) -> list[Turn]:
    """The most turns that identical gates can hold. Whenever they overflow, the one that stays latest is left out.

    `turns` are in order of arrival.
    """
    on_gates: list[tuple[int, int]] = []
    left_out = set()
    for number, (start, free) in enumerate(zip(*_spans(turns, buffer_min), strict=True)):
        on_gates = [entry for entry in on_gates if entry[0] > start]
        insort(on_gates, (free, number))
        if len(on_gates) > gates:
            left_out.add(on_gates.pop()[1])
    return [turn for number, turn in enumerate(turns) if number not in left_out]


def _spans(turns: Sequence[Turn], buffer_min: int) -> tuple[Ints, Ints]:
    """When each turn takes its gate, and when the gate is free again after the buffer."""
    start, end = np.array([(turn.arrival, turn.departure) for turn in turns]).T
    return start, end + buffer_min
