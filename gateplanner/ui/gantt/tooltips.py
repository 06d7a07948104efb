"""The Gantt's tooltips, whose lines the Turn panel shows too."""

import numpy as np
from PySide6.QtCore import QPointF

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.sectors import sector_name
from gateplanner.model.case import Case
from gateplanner.model.flights import SIDES, Side
from gateplanner.model.plan import UNGATED
from gateplanner.model.schedule.turn import INFERRED
from gateplanner.model.scoring.problems import broken_rules, unmet_preferences, why_ungated
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.words import joined
from gateplanner.ui.gantt.frame import AXIS_HEIGHT, Frame
from gateplanner.ui.state.document import Document

_ESTIMATES = {"remote": "contact or remote", "neighbours": "its neighbours"}


def _flight(case: Case, row: int, side: Side) -> str:
    """`Arrives Fri 07:30 XA1 from LHR (international, implied) · terminal 2 · estimated 07:45`."""
    turn = case.turns[row]
    if (time := getattr(turn, side)) is None:
        return ""
    word, link, place = ("Arrives", "from", turn.origin) if side == "arrival" else ("Departs", "to", turn.destination)
    sector = sector_name(case.flights[side].sectors[row])
    if sector and not getattr(turn, f"{side}_type"):
        sector += ", implied"
    terminal = getattr(turn, f"{side}_terminal")
    service = getattr(turn, f"{side}_service")
    estimate = getattr(turn, f"estimated_{side}")
    flight = (word, f"{case.clock.local(time):%a %H:%M}", getattr(turn, f"{side}_flight"))
    route = (place and f"{link} {place}", sector and f"({sector})")
    parts = (
        " ".join(filter(None, (*flight, *route))),
        terminal and f"terminal {terminal}",
        service and f"service {service}",
        "" if estimate is None else f"estimated {case.clock.hhmm(estimate)}",
    )
    return " · ".join(filter(None, parts))


def turn_facts(case: Case, row: int) -> list[str]:
    turn = case.turns[row]
    traffic = case.traffic
    size = "size unknown" if turn.aircraft else ""
    if traffic.size_known[row]:
        size = f"{'size' if traffic.type_known[row] else 'usually size'} {SIZES[traffic.size[row]]}"
    if traffic.largest_size[row] > traffic.size[row]:
        size += f", at times {SIZES[traffic.largest_size[row]]}"
    passengers = f"{traffic.arriving[row]:.0f} passengers in, {traffic.departing[row]:.0f} out"
    facts = (
        *(_flight(case, row, side) for side in SIDES),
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


def stay_wishes(analysis: Analysis, stay: int) -> list[str]:
    """The soft rules that it breaks."""
    return [f"Preference not met: {problem.text}" for problem in unmet_preferences(analysis, only=stay, most=5)]


def gate_facts(analysis: Analysis, position: int) -> list[str]:
    gate = analysis.case.terminal.gates[position]
    kind = "Remote stand" if gate.remote else "Gate"
    size = f", up to size {gate.size}" if gate.size else ""
    terminals = [f"Terminal {joined(gate.terminals)}"] if gate.terminals else []
    airport_map = analysis.case.airport.map
    site = airport_map.site_of.get(gate.name) if airport_map else None
    estimated = (
        [f"Estimated from the map: {joined(_ESTIMATES[field] for field in site.estimated)}"]
        if site and site.estimated
        else []
    )
    return [f"{kind} {gate.name}{size}", *terminals, *analysis.rulebook.descriptions[position], *estimated]


def _shadow_text(analysis: Analysis, stay: int, gate: int) -> str:
    case = analysis.case
    stays = analysis.stays
    here = case.terminal.names[gate]
    there = case.terminal.names[analysis.gates[stay]]
    times = f"{case.clock.hhmm(stays.start[stay])}–{case.clock.hhmm(stays.end[stay])}"
    in_force = (rule for rule in case.airport.exclusions if rule.enabled and rule.is_hard)
    rules = [f"Rule: “{rule.name}”" for rule in in_force if {rule.gate, rule.other} == {here, there}]
    return "\n".join([f"{here} is blocked {times} by {stays.label(stay)} at {there}", *rules])


def tooltip_at(frame: Frame, document: Document, point: QPointF) -> str:
    scene = frame.scene
    analysis = scene.analysis
    case = analysis.case
    stays = analysis.stays
    gate = frame.gate_at(point)
    if point.y() < AXIS_HEIGHT:
        return "Click to set the map's time. Right-click to freeze the turns before a time."
    if (stay := frame.stay_at(point)) is not None:
        turn = int(stays.turn[stay])
        lines = [
            stays.label(stay) + (" (pinned)" if stays.pinned_in(analysis.plan)[stay] else ""),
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
        return "\n".join(
            [*lines, *(f"⚠ {text}" for text in stay_problems(analysis, stay)), *stay_wishes(analysis, stay)]
        )
    if gate is None or gate == UNGATED:
        return ""
    if point.x() < frame.names_width:
        return "\n".join(gate_facts(analysis, gate))
    if closure := frame.closure_at(point):
        return f"Closed {case.clock.text(closure.start)} to {case.clock.text(closure.end)}\n{closure.reason}".strip()
    when = frame.time_at(point.x())
    casting = scene.shadow_stay[scene.shadow_gate == gate]
    for stay in casting[(stays.start[casting] <= when) & (when <= stays.end[casting])].tolist():
        return _shadow_text(analysis, stay, gate)
    left = stays.end[scene.gap_before]
    right = stays.start[scene.gap_after]
    for gap in np.flatnonzero((analysis.gates[scene.gap_after] == gate) & (left <= when) & (when <= right)):
        return f"{right[gap] - left[gap]} min between turns; expected conflict {scene.gap_conflict_min[gap]:.1f} min"
    return ""
