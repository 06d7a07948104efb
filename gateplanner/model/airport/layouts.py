"""Terminals from a few numbers. Each comes with coordinates and a walkway network that can be edited afterwards."""

from dataclasses import dataclass, replace
from itertools import pairwise
from string import ascii_uppercase
from typing import Literal

from gateplanner.model.airport.terminal import BAGGAGE, SECURITY, Gate, Terminal, Walkway
from gateplanner.model.limits import MAX_GATES, check_limit, check_range

_HALF_WIDTH_M = 10.0
_HALL_M = 120.0
_BAGGAGE_M = 60.0
_APRON_M = 35.0
"""How far from the corridor's centre line an aircraft is drawn."""


@dataclass(frozen=True)
class TerminalDesign:
    shape: Literal["parallel", "horseshoe", "linear"] = "parallel"
    gates: int = 18
    """For parallel concourses, on each."""
    concourses: int = 2
    gate_spacing_m: float = 50.0
    concourse_spacing_m: float = 300.0
    mover_speed_m_min: float = 250.0
    remote_stands: int = 0
    size: str = ""


def build_terminal(layout: TerminalDesign) -> Terminal:
    check_range("The number of gates", layout.gates, 1, MAX_GATES)
    check_range("The number of concourses", layout.concourses, 1, 12)
    total = layout.gates * (layout.concourses if layout.shape == "parallel" else 1) + layout.remote_stands
    check_limit(total, MAX_GATES, "gates", "Choose fewer gates or concourses.")
    gates, walkways = {"parallel": _parallel, "horseshoe": _horseshoe, "linear": _linear}[layout.shape](layout)
    walkways.append(Walkway(SECURITY, BAGGAGE, _BAGGAGE_M))
    west = min(gate.x_m or 0 for gate in gates)
    north = max(gate.y_m or 0 for gate in gates) + 150
    for number in range(layout.remote_stands):
        x = west + number % 12 * layout.gate_spacing_m
        y = north + number // 12 * 70
        gates.append(Gate(f"R{number + 1}", remote=True, x_m=x, y_m=y))
        walkways.append(Walkway("bus lounge", gates[-1].name, 0.0))
    if layout.remote_stands:
        walkways.append(Walkway(SECURITY, "bus lounge", _HALL_M))
    return Terminal(tuple(replace(gate, size=layout.size) for gate in gates), walkways=tuple(walkways))


def _pier(letter: str, layout: TerminalDesign, x: float, y: float) -> tuple[list[Gate], list[Walkway], list[str]]:
    """Gates on both sides of a corridor that runs east from (x, y), odd numbers north; also its junctions."""
    count = layout.gates
    step = layout.gate_spacing_m
    junctions = [f"{letter} corridor {number + 1}" for number in range((count + 1) // 2)]
    gates = [
        Gate(
            f"{letter}{number + 1}",
            neighbours=(f"{letter}{number + 3}",) if number + 2 < count else (),
            x_m=x + number // 2 * step,
            y_m=y + (-_APRON_M if number % 2 else _APRON_M),
        )
        for number in range(count)
    ]
    doors = [Walkway(junctions[number // 2], gate.name, _HALF_WIDTH_M) for number, gate in enumerate(gates)]
    return gates, [Walkway(a, b, step) for a, b in pairwise(junctions)] + doors, junctions


def _linear(layout: TerminalDesign) -> tuple[list[Gate], list[Walkway]]:
    gates, walkways, junctions = _pier("A", layout, _HALL_M, 0.0)
    return gates, [Walkway(SECURITY, junctions[0], _HALL_M), *walkways]


def _parallel(layout: TerminalDesign) -> tuple[list[Gate], list[Walkway]]:
    """A people mover runs from the terminal through the middle of each concourse."""
    gates: list[Gate] = []
    walkways = [Walkway(SECURITY, "terminal station", _HALL_M)]
    station = "terminal station"
    for number, letter in enumerate(ascii_uppercase[: layout.concourses]):
        pier, corridor, junctions = _pier(letter, layout, 0.0, number * layout.concourse_spacing_m)
        middle = junctions[len(junctions) // 2]
        walkways += [Walkway(station, middle, layout.concourse_spacing_m, layout.mover_speed_m_min), *corridor]
        gates = gates + pier
        station = middle
    return gates, walkways


def _horseshoe(layout: TerminalDesign) -> tuple[list[Gate], list[Walkway]]:
    """Gates along the outside of a U, with security at the middle of its base."""
    count = layout.gates
    step = layout.gate_spacing_m
    arm = count // 3
    base = count - 2 * arm
    points = [(0.0, (arm - number) * step) for number in range(arm)]
    points += [((number + 0.5) * step, 0.0) for number in range(base)]
    points += [(base * step, (number + 1) * step) for number in range(arm)]
    gates = [Gate(f"H{number + 1}", x_m=x, y_m=y) for number, (x, y) in enumerate(points)]
    walkways = [Walkway(a.name, b.name, step) for a, b in pairwise(gates)]
    return gates, [Walkway(SECURITY, gates[count // 2].name, _HALL_M), *walkways]
