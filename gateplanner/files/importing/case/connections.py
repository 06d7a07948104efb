"""Connecting passengers, between turns given by name or by flight number."""

from collections import defaultdict
from collections.abc import Sequence

from gateplanner.files.importing.case.swing_turns import departure_name
from gateplanner.files.importing.tables.table import BadCell, InputRow, InputTable
from gateplanner.files.importing.values.names import NameFinder, designator
from gateplanner.files.importing.vocabulary.units import PEOPLE
from gateplanner.model.limits import MAX_CONNECTIONS, MAX_PASSENGERS, check_limit
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.schedule.turn import Connection, Turn

_TURN_LEFT_OUT = "Its turn is not among those that were read."


def read_connections(table: InputTable, turns: Sequence[Turn], partial: bool) -> list[Connection]:
    """`partial` says that only some of the schedule was asked for, so that other turns are no mistake."""
    check_limit(len(table.rows), MAX_CONNECTIONS, f"connections in {table.sheet.name}", "Plan fewer days at a time.")
    by_name = {turn.id: turn for turn in turns}
    finder = NameFinder(by_name)
    by_flight = _by_flight(turns) if "from_flight" in table or "to_flight" in table else {}

    def candidates(row: InputRow, side: str, field: str) -> list[Turn]:
        if name := table.text(row, field):
            found = [by_name[known]] if (known := finder.find(name)) else []
            if found and side == "to" and found[0].departure is None:
                found = [by_name.get(departure_name(found[0].id), found[0])]
            problem = "is not a turn of the schedule. Correct it, or delete the row."
        else:
            field = f"{side}_flight" if f"{side}_flight" in table else field
            found = by_flight.get((side, designator(table.required(row, field), "")), [])
            problem = f"is not {'an arriving' if side == 'from' else 'a departing'} flight of the schedule. Correct it."
        if not found and not partial:
            raise BadCell(field, problem)
        return found

    def read(row: InputRow) -> list[Connection] | None:
        arrivals = candidates(row, "from", "from_turn")
        departures = candidates(row, "to", "to_turn")
        if not arrivals or not departures:
            table.ledger.pass_over(row.number, _TURN_LEFT_OUT)
            return None
        passengers = int(table.required_number(row, "passengers", 0, MAX_PASSENGERS, PEOPLE, whole=True))
        if len(arrivals) == len(departures) == 1:
            return [Connection(arrivals[0].id, departures[0].id, passengers)]
        links = []  # flight numbers come back every day: each arrival feeds the next such departure
        for arrival in arrivals:
            waits = [((turn.departure or 0) - (arrival.arrival or 0), turn.id) for turn in departures]
            if soonest := min((wait for wait in waits if 0 < wait[0] < DAY_MIN), default=None):
                links.append(Connection(arrival.id, soonest[1], passengers))
        if not links:
            raise BadCell("to_flight", "never leaves within a day after that arrival. Correct it, or delete the row.")
        return links

    return [link for links in table.read(read) for link in links]


def _by_flight(turns: Sequence[Turn]) -> dict[tuple[str, str], list[Turn]]:
    """By `from` or `to`, and the flight's designator with or without its airline."""
    found = defaultdict(list)
    for turn in turns:
        for side, time, flight in (
            ("from", turn.arrival, turn.arrival_flight or turn.departure_flight),
            ("to", turn.departure, turn.departure_flight or turn.arrival_flight),
        ):
            if time is not None:
                for spelling in {designator(flight, turn.airline), designator(flight, "")}:
                    found[side, spelling].append(turn)
    return found
