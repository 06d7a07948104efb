"""Short turns that arrive at one gate and must leave from another, as at the two names of a swing gate."""

from collections.abc import Container

from gateplanner.files.importing.movements.records import GateNames, PlacedTurn
from gateplanner.files.importing.turns.stand_limits import allowed_gates
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.model.airport.airport import Airport
from gateplanner.model.case import Case
from gateplanner.model.editing.linking import unlink
from gateplanner.model.plan import ARRIVAL, DEPARTURE, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.stays import has_time_to_park

_TWO_TURNS = "leaves no time for a tow, and the first gate does not take the departure. It is shown as two turns."


def departure_name(name: str) -> str:
    """That of the departure of a turn which was taken apart."""
    return f"{name}-2"


def with_swing_turns_apart(turns: list[PlacedTurn], airport: Airport) -> list[PlacedTurn]:
    """A stay has one gate, so each becomes an arrival and a departure, as it does in a list of movements."""
    finder = NameFinder(airport.terminal.names)
    names = {placed.turn.id for placed in turns}
    return [part for placed in turns for part in _halves(placed, airport, finder, names) or [placed]]


def _halves(placed: PlacedTurn, airport: Airport, finder: NameFinder, names: Container[str]) -> list[PlacedTurn]:
    """Empty if the turn can stay whole, or if taking it apart would not help."""
    turn, placement, _ = placed
    if not placement.split or None in (turn.arrival, turn.departure) or departure_name(turn.id) in names:
        return []
    first = finder.find(placement.gates[ARRIVAL])
    last = finder.find(placement.gates[DEPARTURE])
    if first is None or last is None or first == last:
        return []
    alone = Case((turn,), airport=airport)
    if has_time_to_park(alone)[0]:
        return []
    arrival, departure = unlink(Scenario(alone, Plan.empty(1)), 0).case.turns
    position = airport.terminal.index
    takes_whole = allowed_gates([turn], airport)[0]
    takes_arrival, takes_departure = allowed_gates([arrival, departure], airport)
    if takes_whole[position[first]] or not (takes_arrival[position[first]] and takes_departure[position[last]]):
        return []
    placed.flag(_TWO_TURNS, f"{first} > {last}")
    halves = []
    for half, side in ((arrival, ARRIVAL), (departure, DEPARTURE)):
        published = placement.published and _only(placement.published, side)
        own = placement._replace(gates=_only(placement.gates, side), split=False, published=published)
        halves.append(PlacedTurn(half, own, placed.source_rows))
    return halves


def _only(gates: GateNames, side: int) -> GateNames:
    return gates[side], gates[side], gates[side]
