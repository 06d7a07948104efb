"""Turns far from all the others in time, whose dates were probably mistyped."""

from statistics import median_low

from gateplanner.files.importing.movements.records import UNNAMED, PlacedTurn
from gateplanner.files.importing.report import Level, Outcome, Remark
from gateplanner.files.importing.tables.table import row_text
from gateplanner.model.limits import MAX_DAYS
from gateplanner.model.schedule.clock import DAY_MIN, Clock
from gateplanner.model.schedule.turn import Turn

_GAP_MIN = 14 * DAY_MIN
"""A longer gap between two times ends the main period of a schedule."""
_LONGEST_SCHEDULE_MIN = MAX_DAYS * DAY_MIN


def without_date_outliers(turns: list[PlacedTurn], clock: Clock) -> list[PlacedTurn]:
    """Each outlier gets a warning. One that would take the schedule over its limit of days is left out."""
    ordered = sorted(time for placed in turns for time in _times(placed.turn))
    if not ordered:
        return turns
    first, last = _main_period(ordered)
    outliers = sum(not first <= time <= last for time in ordered)
    if not outliers or outliers > max(2, len(ordered) / 4):
        return turns
    too_long = ordered[-1] - ordered[0] > _LONGEST_SCHEDULE_MIN
    kept = []
    for placed in turns:
        distance, time = max((max(first - time, time - last), time) for time in _times(placed.turn))
        refused = too_long and distance > _LONGEST_SCHEDULE_MIN / 4
        if distance > 0:
            _report(placed, time, distance, refused, clock)
        if not refused:
            kept.append(placed)
    return kept


def _times(turn: Turn) -> list[int]:
    return [time for time in (turn.arrival, turn.departure) if time is not None]


def _main_period(ordered: list[int]) -> tuple[int, int]:
    """The first and last time of the unbroken run around the median."""
    low = ordered.index(median_low(ordered))
    high = low
    while low and ordered[low] - ordered[low - 1] < _GAP_MIN:
        low -= 1
    while high + 1 < len(ordered) and ordered[high + 1] - ordered[high] < _GAP_MIN:
        high += 1
    return ordered[low], ordered[high]


def _report(placed: PlacedTurn, time: int, distance_min: int, refused: bool, clock: Clock) -> None:
    turn = placed.turn
    side = "arrival" if time == turn.arrival else "departure"
    reason = f"is {distance_min // DAY_MIN:,} days from the rest of the schedule. Correct its date."
    content = row_text([turn.label.strip(UNNAMED), *map(clock.text, _times(turn)), placed.placement.gates[0]])
    outcome = Outcome.SKIPPED if refused else Outcome.ATTENTION
    level = Level.BAD if refused else Level.WARNING
    for ledger, row in placed.source_rows:
        ledger.add(Remark(row, outcome, level, reason, side, clock.text(time), content))
