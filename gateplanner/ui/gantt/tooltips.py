"""The Gantt's tooltips, whose lines the Turn panel shows too."""

import numpy as np
from PySide6.QtCore import QPointF

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.case import Case
from gateplanner.model.plan import UNGATED
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import INFERRED, Turn
from gateplanner.model.scoring.problems import broken_rules, why_ungated
from gateplanner.model.scoring.score import Analysis
from gateplanner.ui.gantt.frame import AXIS_HEIGHT, Frame
from gateplanner.ui.state.document import Document


def _flight(word: str, time: int | None, flight: str, link: str, place: str, kind: str, clock: Clock) -> str:
    if time is None:
        return ""
    return " ".join(
        filter(None, (word, f"{clock.local(time):%a %H:%M}", flight, place and f"{link} {place}", kind and f"({kind})"))
    )


def _estimates(turn: Turn, clock: Clock) -> str:
    times = {"in": turn.estimated_arrival, "out": turn.estimated_departure}
    known = [f"{word} {clock.local(time):%H:%M}" for word, time in times.items() if time is not None]
    return f"Estimated {', '.join(known)}" if known else ""


def turn_facts(case: Case, row: int) -> list[str]:
    turn = case.turns[row]
    traffic = case.traffic
    size = "size unknown" if turn.aircraft else ""
    if traffic.size_known[row]:
        size = f"size {SIZES[traffic.size[row]]}"
    passengers = f"{traffic.arriving[row]:.0f} passengers in, {traffic.departing[row]:.0f} out"
    facts = (
        _flight("Arrives", turn.arrival, turn.arrival_flight, "from", turn.origin, turn.arrival_type, case.clock),
        _flight(
            "Departs", turn.departure, turn.departure_flight, "to", turn.destination, turn.departure_type, case.clock
        ),
        _estimates(turn, case.clock),
        ("Stays overnight" if traffic.overnight[row] else ""),
        " · ".join(filter(None, (turn.aircraft, size, turn.registration, f"turn {turn.id}"))),
        passengers + (" (estimated)" if traffic.estimated[row] else ""),
        ("The pairing of these two flights was inferred" if turn.pairing == INFERRED else ""),
    )
    return [fact for fact in facts if fact]


def stay_problems(analysis: Analysis, stay: int) -> list[str]:
    if analysis.gates[stay] == UNGATED:
        return [f"Ungated. {why_ungated(analysis, stay)}"]
    return [problem.text for problem in broken_rules(analysis, only=stay, most=5)]


def gate_facts(analysis: Analysis, position: int) -> list[str]:
    gate = analysis.case.terminal.gates[position]
    kind = "Remote stand" if gate.remote else "Gate"
    size = f", up to size {gate.size}" if gate.size else ""
    return [f"{kind} {gate.name}{size}", *analysis.rulebook.descriptions[position]]


def tooltip_at(frame: Frame, document: Document, point: QPointF) -> str:
    scene = frame.scene
    analysis = frame.scene.analysis
    case = analysis.case
    stays = analysis.stays
    gate = frame.gate_at(point)
    if point.y() < AXIS_HEIGHT:
        return "Click to set the map's time. Right-click to freeze the turns before a time."
    if (stay := frame.stay_at(point)) is not None:
        turn = int(stays.turn[stay])
        lines = [
            stays.label(stay) + (" (pinned)" if analysis.plan.pinned[turn] else ""),
            *turn_facts(case, turn),
        ]
        if document.risk_min is not None and np.isfinite(document.risk_min[turn]):
            lines.append(f"Waits {document.risk_min[turn]:.1f} min on the average simulated day")
        if (
            (replay := document.replay)
            and not document.preview
            and np.isfinite(replay.docked[stay] + replay.left[stay])
        ):
            times = f"{case.clock.hhmm(replay.docked[stay])}–{case.clock.hhmm(replay.left[stay])}"
            lines.append(
                f"Replayed: on the gate {times}, after waiting {replay.docked[stay] - replay.ready[stay]:.0f} min"
            )
        return "\n".join([*lines, *(f"⚠ {text}" for text in stay_problems(analysis, stay))])
    if gate is None or gate == UNGATED:
        return ""
    if point.x() < frame.names_width:
        return "\n".join(gate_facts(analysis, gate))
    if closure := frame.closure_at(point):
        return f"Closed {case.clock.text(closure.start)} to {case.clock.text(closure.end)}\n{closure.reason}".strip()
    when = frame.time_at(point.x())
    left = stays.end[scene.gap_before]
    right = stays.start[scene.gap_after]
    for gap in np.flatnonzero((analysis.gates[scene.gap_after] == gate) & (left <= when) & (when <= right)):
        return f"{right[gap] - left[gap]} min between turns; expected conflict {scene.gap_conflict_min[gap]:.1f} min"
    return ""
