"""Flights that may have been cancelled, in a file that marks no cancellations. They are pointed out, and kept."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from gateplanner.files.importing.movements.records import PlacedTurn, RowRef, ScheduleRecords
from gateplanner.files.importing.report import ImportReport, Ledger, Level, NoAircraft, Outcome, Remark, listed
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.words import counted

_NEARLY_ALL = 0.8
_FEWEST_A_DAY = 10
_OVERDUE_MIN = 120
"""The file must have actual times this long after a flight was due. Otherwise it may only be late."""
_REASON = "has no actual time, unlike nearly all flights of its day. Check that it was not cancelled."


class _Trace(NamedTuple):
    """What one row shows of whether its flight operated."""

    source_row: RowRef
    name: str
    scheduled: int
    actual: int | None
    has_gate: bool
    had_placeholder: bool = False


def point_out_unflown(records: ScheduleRecords, window: range | None, clock: Clock, report: ImportReport) -> None:
    by_file: dict[Ledger, list[_Trace]] = defaultdict(list)
    for trace in _traces(records):
        by_file[trace.source_row.ledger].append(trace)
    marking = {flight.source_row.ledger for flight in records.flights if flight.cancelled}
    for ledger, traces in by_file.items():
        if ledger.plain or ledger in marking or any(remark.reason == NoAircraft.CANCELLED for remark in ledger.remarks):
            continue
        unflown = [trace for trace in _unflown(traces, clock) if not window or trace.scheduled in window]
        for trace in unflown:
            ledger.add(Remark(trace.source_row.row, Outcome.ATTENTION, Level.ROUTINE, _REASON, value=trace.name))
        if unflown:
            names = listed(dict.fromkeys(trace.name or f"row {trace.source_row.row}" for trace in unflown))
            report.warn(
                f"{ledger.file}: {counted(len(unflown), 'flight')} may have been cancelled, having no actual time: "
                f"{names}. Such flights are planned all the same; delete any that did not fly."
            )


def _traces(records: ScheduleRecords) -> Iterator[_Trace]:
    for flight in records.flights:
        movement = flight.movement
        has_gate = bool(flight.gate)
        yield _Trace(
            flight.source_row, movement.flight, flight.time, movement.actual, has_gate, movement.had_placeholder
        )
    yield from map(_trace_of_turn, records.turns)


def _trace_of_turn(placed: PlacedTurn) -> _Trace:
    """One actual time shows that the aircraft was there."""
    turn = placed.turn
    actual = turn.actual_arrival if turn.actual_departure is None else turn.actual_departure
    name = turn.arrival_flight or turn.departure_flight
    return _Trace(placed.source_rows[0], name, turn.first_flight_time, actual, any(placed.placement.gates))


def _unflown(traces: Sequence[_Trace], clock: Clock) -> Iterator[_Trace]:
    """Systems write a placeholder also for flights that flew unrecorded, so with one the gate must be missing too."""
    latest = max((trace.actual for trace in traces if trace.actual is not None), default=None)
    if latest is None:
        return
    days = {time: clock.day(time) for time in {trace.scheduled for trace in traces}}
    by_day: dict[date, list[_Trace]] = defaultdict(list)
    for trace in traces:
        if trace.scheduled + _OVERDUE_MIN < latest:
            by_day[days[trace.scheduled]].append(trace)
    for due in by_day.values():
        flown = [trace for trace in due if trace.actual is not None]
        if len(due) < _FEWEST_A_DAY or len(flown) < _NEARLY_ALL * len(due):
            continue
        records_gates = sum(trace.has_gate for trace in flown) >= _NEARLY_ALL * len(flown)
        for trace in due:
            lacks_gate = records_gates and not trace.has_gate
            if trace.actual is None and (lacks_gate or not trace.had_placeholder):
                yield trace
