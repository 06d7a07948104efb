"""Rows that stand for no aircraft of their own: code-shares, repeats, cancelled flights and surface legs."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from gateplanner.files.importing.movements.records import UNNAMED, Flight, PlacedTurn
from gateplanner.files.importing.report import Ledger, Level, NoAircraft, Outcome, Remark
from gateplanner.files.importing.tables.table import InputRow, InputTable
from gateplanner.files.importing.values.names import designator
from gateplanner.files.importing.vocabulary.languages import folded_words
from gateplanner.files.importing.vocabulary.translation import OF_OTHER_FLIGHTS, english_key, english_words
from gateplanner.files.importing.vocabulary.values import (
    CANCELLED,
    CANCELLED_IN_PLAIN_FORM,
    is_cancelled,
    whole_meaning_of,
)
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.schedule.movements import tail_key
from gateplanner.model.schedule.turn import Turn, carrier_of

_MOST_RIVALS_SHARE = 0.1
_MARKETING_NUMBERS_FROM = 3_000
"""Airlines put the flights that they only sell among their high numbers."""


def cancelled_rows(table: InputTable, *, of_turns: bool) -> set[int]:
    """The numbers of the rows that say so: as their status, or in so many words in a column that is not read."""
    if table.sheet.plain and not table.values["status"]:
        return {row.number for row in table.rows if CANCELLED_IN_PLAIN_FORM.match(table.text(row, "status"))}
    found = {row.number for row in table.rows if _has_cancelled_status(table, row)}
    about_others = OF_OTHER_FLIGHTS | ({"arrival", "departure"} if of_turns else set())  # half a turn may still fly
    for name, column in table.other_columns().items():
        if not table.sheet.plain and not english_words(name) & about_others:
            words = set(filter(_says_only_cancelled, {row.cells[column] for row in table.rows}))
            found.update(row.number for row in table.rows if row.cells[column] in words)
    return found


def _has_cancelled_status(table: InputTable, row: InputRow) -> bool:
    return (
        table.meaning_in(row, "status") == CANCELLED
        or table.meaning_in(row, "cancelled") == "yes"
        or is_cancelled(table.text(row, "direction"))
    )


def _says_only_cancelled(text: str) -> bool:
    """`Flight cancelled` does. `Catering cancelled` does not, and `CNX` may be an airport."""
    if text.isascii() and (len(text) <= 3 or not text[-1].isalpha()):
        return False
    if not is_cancelled(text):
        return False
    words = [word for word in folded_words(text) if english_key(word) != "flight"]
    return len(words) == 1 or whole_meaning_of("status", " ".join(words)) == CANCELLED


def is_codeshare_line(table: InputTable, row: InputRow) -> bool:
    """A board may put each further number of a flight on a line of its own, below the flight."""
    filled = {field for field in table.fields if table.text(row, field)}
    is_bare = filled <= {"flight", "airline"} and len(table.fields) > 3
    return is_bare and row.number > table.rows[0].number and bool(carrier_of(table.text(row, "flight")))


def is_sold_only(table: InputTable, row: InputRow, flight: str) -> bool:
    """Whether the row says that another flight is the one that is flown."""
    operating = table.text(row, "operating_flight")
    names_another = bool(carrier_of(operating)) and designator(operating, "") != designator(flight, "")
    return names_another or table.meaning_in(row, "codeshare") == "yes"


def without_duplicates(flights: Sequence[Flight]) -> list[Flight]:
    """Of the rows of one movement, the operator's is kept."""
    at_minute = defaultdict(list)
    for flight in flights:
        at_minute[_slot(flight)].append(flight)
    by_route = _lists_codeshares(flights)
    doubtful = (group for group in at_minute.values() if not _are_clearly_apart(group))
    dropped = {flight for group in doubtful for flight in _duplicates(group, by_route)}
    return [_as_operated(flight) for flight in flights if flight not in dropped]


def _are_clearly_apart(flights: list[Flight]) -> bool:
    if len(flights) == 1:
        return True
    tails = {flight.movement.tail for flight in flights if not flight.operating_flight} - {""}
    return len(tails) == len(set(map(_number, flights))) == len(flights)


def _duplicates(flights: list[Flight], by_route: bool) -> Iterator[Flight]:
    """Among the flights of one direction and minute."""
    seen: dict[Hashable, list[Flight]] = defaultdict(list)
    for flight in sorted(flights, key=_doubt_of_operating):
        keys = list(_identities(flight, by_route))
        first = next((other for key in keys for other in seen.get(key, ()) if _are_one(flight, other)), None)
        if first is None or _same_number(flight, first):  # a code-share may be listed for just one of its stops
            for key in {*keys, ("airport", flight.movement.other_airport)}:
                seen[key].append(flight)
        if first is not None:
            if first.source_row != flight.source_row:
                _merge(first, flight)
            yield flight


def without_codeshare_turns(turns: Sequence[PlacedTurn]) -> list[PlacedTurn]:
    """Rows of other airlines with the same times, airports and type, and the same gate or registration."""
    first_of: dict[Hashable, Turn] = {}
    kept = []
    for placed in turns:
        turn = placed.turn
        place = tail_key(turn.registration) or name_key(placed.placement.gates[0])
        key = (turn.arrival, turn.departure, turn.origin, turn.destination, turn.aircraft, place)
        first = first_of.setdefault(key, turn)
        is_named = turn.id != UNNAMED and not turn.registration  # a planner who names two turns means two
        if place and not is_named and first.carrier and turn.carrier not in ("", first.carrier):
            ledger, row = placed.source_rows[0]
            _skip_codeshare(ledger, row, turn.label, first.label, turn.first_flight_time)
        else:
            kept.append(placed)
    return kept


def _skip_codeshare(ledger: Ledger, row: int, name: str, operator: str, time: int) -> None:
    content = f"Flown as {operator}"
    ledger.add(
        Remark(row, Outcome.SKIPPED, Level.ROUTINE, NoAircraft.CODESHARES, value=name, content=content, time=time)
    )


def _has_marketing_number(flight: Flight) -> bool:
    name = flight.movement.flight
    digits = re.search(r"\d{1,4}(?=\D?$)", name[len(carrier_of(name)) :])
    return digits is not None and int(digits[0]) >= _MARKETING_NUMBERS_FROM


def _signs_of_selling(flight: Flight) -> tuple[bool, ...]:
    movement = flight.movement
    return flight.sold_only, not movement.registration, not movement.aircraft


def _doubt_of_operating(flight: Flight) -> tuple[bool, ...]:
    return *_signs_of_selling(flight), _has_marketing_number(flight)


def _lists_codeshares(flights: Sequence[Flight]) -> bool:
    """Rivals do fly one route at one minute, but seldom. Where that is common, the rows are those of code-shares."""
    groups = defaultdict(list)
    for flight in flights:
        if flight.movement.other_airport and not flight.gate and not flight.movement.registration:
            groups[_slot(flight), flight.movement.other_airport, flight.movement.aircraft].append(flight)
    twins = [group for group in groups.values() if len(group) > 1]
    surplus = sum(len(group) - 1 for group in twins)
    if surplus == 1 and not any(map(_has_marketing_number, twins[0])):
        return False
    return surplus > _MOST_RIVALS_SHARE * len(flights)


def _number(flight: Flight) -> str:
    return designator(flight.movement.flight, flight.movement.airline.upper())


def _slot(flight: Flight) -> tuple[bool, int, bool]:
    return flight.arrives, flight.time, flight.cancelled


def _identities(flight: Flight, by_route: bool) -> Iterator[Hashable]:
    """Two flights that share none of these keys are two movements."""
    movement = flight.movement
    if movement.flight:
        yield "flight", _number(flight)
    if flight.operating_flight:
        yield "flight", designator(flight.operating_flight, "")
    if movement.registration:
        yield "registration", movement.tail
    if flight.gate:
        yield "gate", name_key(flight.gate)
    if flight.sold_only or (by_route and movement.other_airport):
        yield "airport", movement.other_airport
    elif movement.other_airport and not movement.registration and movement.actual not in (None, movement.scheduled):
        yield "actual", movement.other_airport, movement.actual


def _are_one(flight: Flight, other: Flight) -> bool:
    """Given that they share a key."""
    one = flight.movement
    two = other.movement
    same_airport = one.other_airport == two.other_airport
    if _same_number(flight, other):
        return same_airport or bool(carrier_of(one.flight))  # a board lists a flight once for each of its stops
    if flight.operating_flight and other.operating_flight:
        return designator(flight.operating_flight, "") == designator(other.operating_flight, "")
    if one.tail and two.tail:
        return one.tail == two.tail and same_airport
    facts = [(one.other_airport, two.other_airport), (one.aircraft, two.aircraft)]
    facts.append((name_key(flight.gate), name_key(other.gate)))
    if any(first and second and first != second for first, second in facts):
        return False
    airlines = {(carrier_of(movement.flight) or movement.airline).upper() for movement in (one, two)}
    return flight.sold_only or (len(airlines) > 1 and "" not in airlines)


def _same_number(flight: Flight, other: Flight) -> bool:
    name = flight.movement.flight
    return any(map(str.isdigit, name)) and _number(flight) == _number(other)


def _merge(kept: Flight, dropped: Flight) -> None:
    kept.gate = kept.gate or dropped.gate
    ledger, row = dropped.source_row
    name = dropped.movement.flight
    if _same_number(kept, dropped) or not name:
        ledger.add(Remark(row, Outcome.SKIPPED, Level.WARNING, NoAircraft.REPEATS, value=name, time=dropped.time))
    else:
        _skip_codeshare(ledger, row, name, kept.operating_flight or kept.movement.flight, dropped.time)
        if not kept.operating_flight and _signs_of_selling(kept) == _signs_of_selling(dropped):
            ledger, row = kept.source_row
            reason = "was kept as the operator of its code-shares. That is a guess: the file does not say who flies."
            ledger.add(Remark(row, Outcome.ATTENTION, Level.WARNING, reason, value=kept.movement.flight))


def _as_operated(flight: Flight) -> Flight:
    """A code-share whose operator has no row stands for the operator's flight."""
    if flight.sold_only and (airline := carrier_of(flight.operating_flight)):
        flight.movement = replace(flight.movement, flight=flight.operating_flight.upper(), airline=airline)
    return flight
