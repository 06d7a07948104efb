"""The answers about capacity as sentences and tables, for the command line and the window alike."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from gateplanner.capacity.admission import SHIFTS_MIN, Admission, Fit
from gateplanner.capacity.assessment import Capacity
from gateplanner.capacity.shortage import StandClass
from gateplanner.model.airport.sectors import sector_name
from gateplanner.model.airport.terminal import Gate
from gateplanner.model.report_table import ReportColumn, ReportTable
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.words import counted, joined, name_ranges, some_of
from gateplanner.season.season import Season
from gateplanner.studies.report import StudyReport

_MOST_PERIODS = 3
_SIDE_BY_SIDE_COLUMNS = (
    ReportColumn("scenario", "Scenario"),
    ReportColumn("turns", "Turns", ",d"),
    ReportColumn("gated", "Fit", ",d"),
    ReportColumn("ungated", "Left out", ",d"),
    ReportColumn("gates", "Stands", "d"),
    ReportColumn("gates_needed", "Needed", "d"),
    ReportColumn("proof", "Proof"),
)
_CLASS_COLUMNS = (
    ReportColumn("stands", "Stands"),
    ReportColumn("takes", "Kind"),
    ReportColumn("count", "There are", "d"),
    ReportColumn("used", "Used", "d"),
    ReportColumn("one_more", "One more brings"),
    ReportColumn("when", "Short"),
)
_DAY_COLUMNS = (
    ReportColumn("day", "Day"),
    ReportColumn("turns", "Turns", ",d"),
    ReportColumn("ungated", "Left out", ",d"),
)
_LEFT_OUT_COLUMNS = (
    ReportColumn("flights", "Turn"),
    ReportColumn("aircraft", "Aircraft"),
    ReportColumn("start", "From"),
    ReportColumn("end", "Until"),
    ReportColumn("reason", "Why"),
)
_DATE_COLUMNS = (
    ReportColumn("weekday", "Day"),
    ReportColumn("date", "Date"),
    ReportColumn("answer", "Answer"),
    ReportColumn("stand", "Stand"),
    ReportColumn("moves", "Others moved", "d"),
    ReportColumn("nearby", "Would fit at"),
    ReportColumn("reason", "Why not"),
)


def capacity_figures(capacity: Capacity) -> dict[str, Any]:
    season = capacity.season
    return {
        "turns": len(season.turns),
        "gated": capacity.gated,
        "ungated": len(season.turns) - capacity.gated,
        "gates": sum(gate.in_use for gate in season.airport.terminal.gates),
        "gates_needed": capacity.gates_needed,
        "proven": capacity.proven,
        "gated_proven": capacity.gated_proven,
        "gates_needed_proven": capacity.gates_proven,
        "gated_at_most": capacity.most_gated,
        "gates_needed_at_least": capacity.least_gates,
        "pinned": int(season.plan.pinned.sum()),
    }


def capacity_headline(capacity: Capacity) -> str:
    figures = capacity_figures(capacity)
    turns = counted(figures["turns"], "turn")
    if figures["ungated"]:
        fit = f"{capacity.gated:,} of {turns} fit"
    else:
        fit = "The turn fits" if capacity.gated == 1 else f"All {turns} fit"
    return f"{fit}, on {capacity.gates_needed} of {counted(figures['gates'], 'stand')}."


def _proof(capacity: Capacity) -> str:
    doubts = []
    if not capacity.gated_proven:
        doubts.append(f"up to {capacity.most_gated:,} turns may fit")
    if not capacity.gates_proven:
        least = capacity.least_gates
        doubts.append(f"as few as {counted(least, 'stand')} may do" if least else "fewer stands may do")
    return f"Not proven: {joined(doubts)}" if doubts else "Proven"


def capacity_notes(capacity: Capacity) -> list[str]:
    proven = "Proven: no plan that keeps the hard rules fits more turns, or as many on fewer stands."
    notes = [proven if capacity.proven else f"{_proof(capacity)}. More time may settle it."]
    if homeless := int(capacity.homeless.sum()):
        notes.append(f"No stand takes {counted(homeless, 'turn')}, even when it is empty.")
    best = next((stands for stands in capacity.classes if stands.gain), None)
    if best and capacity.gated_proven:
        at_least = "" if best.gain == best.most_gain else "at least "
        like = capacity.season.airport.terminal.names[capacity.example_of(best)]
        notes.append(f"One more stand like {like} would fit {at_least}{counted(best.gain, 'more turn')}.")
    if pinned := int(capacity.season.plan.pinned.sum()):
        notes.append(f"This is with {counted(pinned, 'pinned turn')} kept in place.")
    if capacity.released_pins:
        notes.append(f"Set free for breaking a hard rule: {counted(capacity.released_pins, 'pinned turn')}.")
    return notes


def side_by_side(capacities: Sequence[Capacity]) -> ReportTable:
    rows = [{"scenario": each.season.name, **capacity_figures(each), "proof": _proof(each)} for each in capacities]
    return ReportTable("scenarios", "Side by side", _SIDE_BY_SIDE_COLUMNS, rows)


def capacity_report(capacity: Capacity) -> StudyReport:
    season = capacity.season
    classes = [_class_row(capacity, stands) for stands in capacity.classes]
    days = _day_rows(season)
    short_days = [row for row in days if row["ungated"]]
    left_out = "Left out in one such plan; another may leave out other turns"
    tables = (
        ReportTable("classes", "Classes of stand", _CLASS_COLUMNS, classes),
        ReportTable("short_days", "Days on which not all fit", _DAY_COLUMNS, short_days, detail=len(days) == 1),
        ReportTable("left_out", left_out, _LEFT_OUT_COLUMNS, _left_out_rows(capacity), detail=True),
    )
    return StudyReport(tables, notes=tuple(capacity_notes(capacity)))


def _class_row(capacity: Capacity, stands: StandClass) -> dict[str, Any]:
    airport = capacity.season.airport
    names = [airport.terminal.names[gate] for gate in stands.gates]
    return {
        "stands": some_of(name_ranges(names), 4),
        "gates": names,
        "takes": _kind([airport.terminal.gates[gate] for gate in stands.gates]),
        "count": len(names),
        "used": int(capacity.stands[stands.gates].sum()),
        "gain": stands.gain,
        "gain_at_most": stands.most_gain,
        "one_more": _gain(stands),
        "when": _when(stands.short, airport.clock) if stands.most_gain else "",
        "short": [[airport.clock.text(time) for time in period] for period in stands.short if stands.most_gain],
    }


def _gain(stands: StandClass) -> str:
    if stands.gain == stands.most_gain:
        return counted(stands.gain, "turn") if stands.gain else "nothing"
    return f"at least {counted(stands.gain, 'turn')}" if stands.gain else "not settled"


def _kind(gates: Sequence[Gate]) -> str:
    """What they have in common."""

    def shared(field: str) -> Any:
        values = {getattr(gate, field) for gate in gates}
        return values.pop() if len(values) == 1 else ()

    words = [
        f"size {gates[0].size}" if gates[0].size else "any size",
        "remote" if gates[0].remote else "",
        "/".join(map(sector_name, shared("arrival_types"))),
        some_of(shared("airlines"), 3),
        some_of(shared("aircraft"), 3),
    ]
    return ", ".join(filter(None, words))


def _when(periods: Sequence[tuple[int, int]], clock: Clock) -> str:
    days = {clock.day(start) for start, _ in periods}
    if len(days) <= 2:
        with_day = "%a " if len(days) == 2 else ""
        longest = sorted(sorted(periods, key=lambda period: period[0] - period[1])[:_MOST_PERIODS])
        texts = [f"{clock.local(start):{with_day}%H:%M}–{clock.hhmm(end)}" for start, end in longest]
        shorter = len(periods) - len(longest)
        return joined([*texts, f"{shorter} shorter"] if shorter else texts)
    hours = Counter(clock.local(time).hour for start, end in periods for time in range(start, end, 15))
    hour = hours.most_common(1)[0][0]
    return f"on {len(days)} days from {min(days)} to {max(days)}, most at {hour:02}:00–{hour + 1:02}:00"


def _day_rows(season: Season) -> list[dict[str, Any]]:
    day_number = season.timetable.day_number
    turns = np.bincount(day_number, minlength=len(season.days))
    ungated = np.bincount(day_number[season.plan.ungated], minlength=len(season.days))
    rows = zip(season.days, turns.tolist(), ungated.tolist(), strict=True)
    return [{"day": day.isoformat(), "turns": count, "ungated": left_out} for day, count, left_out in rows]


def _left_out_rows(capacity: Capacity) -> list[dict[str, Any]]:
    timetable = capacity.season.timetable
    rows = np.flatnonzero(capacity.season.plan.ungated)
    return [
        {
            "turn": timetable.turns[row].id,
            "flights": timetable.turns[row].label,
            "aircraft": timetable.turns[row].aircraft,
            "start": timetable.clock.text(int(timetable.start[row])),
            "end": timetable.clock.text(int(timetable.end[row])),
            "reason": "No stand takes it" if capacity.homeless[row] else "Its stands are taken",
        }
        for row in rows[np.argsort(timetable.start[rows], kind="stable")].tolist()
    ]


def admission_figures(admission: Admission) -> dict[str, Any]:
    return {
        "fits": admission.fits,
        "without_moving": all(answer.fit is Fit.AS_PLANNED for answer in admission.dates),
        "proven": all(answer.fit is not Fit.NOT_FOUND for answer in admission.dates),
        "nearby": [{"shift_min": shift, "times": admission.request.times(shift)} for shift in admission.shifts_min],
    }


def admission_headline(admission: Admission) -> str:
    total = len(admission.dates)
    refused = [answer for answer in admission.dates if not answer.fit.fits]
    replanned = sum(answer.fit is Fit.REPLANNED for answer in admission.dates)
    only_date = f"on {admission.dates[0].day:%a} {admission.dates[0].day}"
    if refused:
        verdict = "It does not fit" if all(each.fit is Fit.REFUSED for each in refused) else "No room was found"
        return f"{verdict} {only_date if total == 1 else f'on {len(refused)} of its {total} dates'}."
    dates = {1: only_date, 2: "on both dates"}.get(total, f"on all {total} dates")
    if not replanned:
        return f"It fits {dates}, without moving anyone."
    return f"It fits {dates}, by replanning{'' if total == 1 else f' {replanned} of them'}."


def admission_report(admission: Admission) -> StudyReport:
    request = admission.request
    notes = []
    if admission.shifts_min:
        times = joined(map(request.times, admission.shifts_min), "or")
        notes.append(f"It would fit{' on all dates' if len(admission.dates) > 1 else ''} at {times}.")
    elif not admission.fits:
        notes.append(f"No time within {SHIFTS_MIN[-1] // 60} hours was found at which it fits throughout.")
    if admission.lacks_sector:
        notes.append("Its sector is not known, so it may be at a stand for another. Give its route or its sector.")
    days = admission.season.days
    terminal = admission.season.airport.terminal
    remote = {gate.name for gate in terminal.gates if gate.remote}
    if (request.first_day or days[0]) < days[0] or (request.last_day or days[-1]) > days[-1]:
        notes.append(f"Only the dates that the schedule covers were tried: {days[0]} to {days[-1]}.")
    if admission.placed_first:
        notes.append(f"First, a stand was given to {counted(admission.placed_first, 'turn')} that had no legal one.")
    if admission.left_out:
        notes.append(f"The plan leaves out {counted(admission.left_out, 'other turn')}, for which no room was kept.")
    rows = [
        {
            "weekday": f"{answer.day:%a}",
            "date": answer.day.isoformat(),
            "fits": answer.fit.fits,
            "answer": answer.fit.value,
            "stand": " → ".join(f"{name} (remote)" if name in remote else name for name in answer.gates),
            "gates": answer.gates,
            "moves": answer.moves if answer.fit.fits else None,
            "nearby": "not tried" if answer.shifts_min is None else joined(map(request.times, answer.shifts_min), "or"),
            "shifts_min": answer.shifts_min,
            "reason": answer.reason,
        }
        for answer in sorted(admission.dates, key=lambda answer: answer.fit.fits)
    ]
    return StudyReport((ReportTable("dates", "Date by date", _DATE_COLUMNS, rows),), notes=tuple(notes))
