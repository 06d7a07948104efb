"""The last check: does the result look like an airport's traffic, or like a file that was misread?"""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate

from gateplanner.files.importing.options import LAST_ZERO_YEAR
from gateplanner.files.importing.report import OTHER_DAY, Doubt, ImportReport, Level, NoAircraft, Outcome
from gateplanner.files.importing.vocabulary.fields import GATES, SCHEDULE
from gateplanner.model.case import Case
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.words import counted

_TELLING_SHARE = 0.05
"""Real records have a few oddities. From this share of the movements on, the cause is in the reading."""
_MOST_TIMES_A_DAY = 2
_OVERFULL = 1.5
_MOST_LOST = 0.2

_Movement = tuple[Turn, str, int, int]
"""A turn, the side, its time and its gate."""


def check_sense(case: Case, plan: Plan, report: ImportReport) -> None:
    movements = list(_movements(case, plan))
    doubts = {
        "rows_lost": _rows_lost(report),
        "placeholder_dates": _placeholder_dates(case, movements),
        "same_gate": _same_gate(case, movements),
        "repeated_flight": _repeated_flight(case, movements),
        "too_much_traffic": _too_much_traffic(case),
    }
    report.doubts[:0] = [Doubt(check, text) for check, text in doubts.items() if text]


def _movements(case: Case, plan: Plan) -> Iterator[_Movement]:
    for turn, gates in zip(case.turns, plan.gates.tolist(), strict=True):
        if turn.arrival is not None:
            yield turn, "arrival", turn.arrival, gates[ARRIVAL]
        if turn.departure is not None:
            yield turn, "departure", turn.departure, gates[DEPARTURE]


def _rows_lost(report: ImportReport) -> str:
    for ledger in report.ledgers:
        skipped = [remark for remark in ledger.remarks if remark.outcome is Outcome.SKIPPED]
        lost = {remark.row for remark in skipped if remark.level is Level.BAD}
        rows = len(lost) + ledger.counts[Outcome.USED] + ledger.counts[Outcome.ATTENTION]
        on_all_days = rows + ledger.passed_over[OTHER_DAY]  # as the lost rows are
        if ledger.kind in (SCHEDULE, GATES) and len(lost) > max(1, _MOST_LOST * on_all_days):
            return (
                f"Much is missing: {len(lost):,} of {on_all_days:,} rows of {ledger.file} could not be read. "
                "Check that its columns were read as what they are."
            )
        repeats = sum(remark.reason == NoAircraft.REPEATS for remark in skipped)
        if repeats > max(2, rows):
            return (
                f"Most rows of {ledger.file} repeat another's flight and time ({repeats:,} of {rows + repeats:,}). "
                "If they are of different days, check that the dates were read."
            )
    return ""


def _placeholder_dates(case: Case, movements: list[_Movement]) -> str:
    times = sorted(time for _, _, time, _ in movements)
    if not times or case.clock.day(times[len(times) // 2]).year > LAST_ZERO_YEAR:
        return ""
    return (
        f"Most times are as early as {case.clock.text(times[0])}, which programs write where they have no time. "
        "Check that the right column was read as the time."
    )


def _same_gate(case: Case, movements: list[_Movement]) -> str:
    counts = Counter((side, time, gate) for _, side, time, gate in movements if gate != UNGATED)
    crowded = sum(count for count in counts.values() if count > 1)
    if crowded <= _TELLING_SHARE * counts.total():
        return ""
    (side, time, gate), most = counts.most_common(1)[0]
    return (
        f"Several aircraft are at one gate at one minute: {most} {side}s at {case.terminal.names[gate]} at "
        f"{case.clock.text(time)}, and {counted(crowded, 'movement')} like that in all. They may be code-shares, "
        "or the flights of several days or airports."
    )


def _repeated_flight(case: Case, movements: list[_Movement]) -> str:
    flights = [(getattr(turn, f"{side}_flight"), side, time) for turn, side, time, _ in movements]
    days = {time: case.clock.day(time) for time in {time for _, _, time in flights}}
    counts = Counter((flight, side, days[time]) for flight, side, time in flights if any(map(str.isdigit, flight)))
    at_one_minute = {
        (flight, side, days[time]) for (flight, side, time), count in Counter(flights).items() if count > 1
    }
    repeated = sum(count for key, count in counts.items() if count > _MOST_TIMES_A_DAY or key in at_one_minute)
    if repeated <= _TELLING_SHARE * counts.total():
        return ""
    (flight, side, day), most = counts.most_common(1)[0]
    return (
        f"One flight number comes several times a day: {flight} has {most:,} {side}s on {day}. Several days may have "
        "fallen onto one, or the column may not hold flight numbers."
    )


def _too_much_traffic(case: Case) -> str:
    traffic = case.traffic
    changes = sorted([*((time, 1) for time in traffic.start.tolist()), *((time, -1) for time in traffic.end.tolist())])
    on_ground = list(accumulate(change for _, change in changes))
    peak = max(on_ground, default=0)
    stands = len(case.terminal.gates)
    if peak <= max(_OVERFULL * stands, stands + 2):
        return ""
    time = changes[on_ground.index(peak)][0]
    return (
        f"There is far more traffic than the stands can hold: {peak:,} aircraft at {case.clock.text(time)}, and "
        f"{counted(stands, 'stand')}. Check that the stands are all there, and that the flights are of one airport."
    )
