"""Columns whose header says nothing that is known, and whose values leave no doubt."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from gateplanner.files.importing.tables.column_values import (
    Test,
    Values,
    has_meaning,
    is_aircraft_type,
    is_airport_code,
    is_bare_date,
    is_clock_time,
    is_date,
    is_designator,
    is_list_of_sectors,
    is_registration,
    is_round_time,
    share,
    values_fit,
)
from gateplanner.files.importing.vocabulary.fields import GATES, SCHEDULE
from gateplanner.files.importing.vocabulary.translation import OF_OTHER_FLIGHTS, english_words, named_side
from gateplanner.files.importing.vocabulary.values import CANCELLED, meaning_of
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.schedule.turn import carrier_of

_NEARLY_ALL = 0.8
_FEWEST_TIMES = 10


def with_columns_by_values(
    kind: str, fields: Mapping[str, int], columns: Mapping[int, Values], names: Sequence[str], airport: str
) -> dict[str, int]:
    """`fields`, and those of the other `columns` that can be only one thing. `airport` is the one to plan, if known."""
    of_others = {at for at in columns if english_words(names[at]) & OF_OTHER_FLIGHTS and at not in fields.values()}
    finder = _Finder(fields, {at: values for at, values in columns.items() if at not in of_others})
    if kind == SCHEDULE:
        _find_flight(finder)
        if not finder.has("arrival", "departure", "time"):
            _find_times(finder, names, airport)
        if finder.has("arrival", "departure", "time"):
            _find_in_schedule(finder)
    elif kind == GATES and "gate" in fields:
        _find_in_gates(finder)
    return finder.fields


class _Finder:
    def __init__(self, fields: Mapping[str, int], columns: Mapping[int, Values]) -> None:
        self.fields = dict(fields)
        self.columns = columns

    def has(self, *fields: str) -> bool:
        return any(field in self.fields for field in fields)

    def matching(self, test: Test, least: float = _NEARLY_ALL) -> list[int]:
        free = (column for column in self.columns if column not in self.fields.values())
        return [column for column in free if share(self.columns[column], test) > least]

    def meanings(self, column: int, topic: str) -> set[str]:
        return {meaning_of(topic, text) for text in self.columns[column]} - {""}

    def take(self, field: str, columns: Sequence[int]) -> None:
        """Of two columns that could be the field, neither is taken."""
        if len(columns) == 1:
            self.fields.setdefault(field, columns[0])

    def is_as_full(self, column: int, field: str) -> bool:
        return self.columns[column].total() >= _NEARLY_ALL * self.columns[self.fields[field]].total()

    def has_any(self, field: str, test: Test) -> bool:
        return any(map(test, self.columns.get(self.fields.get(field, -1), ())))


def _find_flight(finder: _Finder) -> None:
    if finder.has("flight", "arrival_flight", "departure_flight"):
        return
    finder.take("flight", finder.matching(is_designator)[:1])
    ids = finder.columns.get(finder.fields.get("turn", -1), Counter())
    is_movement_list = not (finder.has("arrival") and finder.has("departure"))
    if is_movement_list and not finder.has("flight") and ids and all(map(carrier_of, ids)) and max(ids.values()) == 1:
        finder.fields["flight"] = finder.fields.pop("turn")
    if not finder.has("flight", "airline"):  # an airline's code, and the number right after it
        numbers = finder.matching(lambda text: re.fullmatch(r"\d{2,4}[A-Z]?", text))
        codes = finder.matching(lambda text: re.fullmatch(r"[A-Z]{2}", text), 0.5)
        finder.take("airline", [column for column in codes if column + 1 in numbers])
        if finder.has("airline"):
            finder.fields["flight"] = finder.fields["airline"] + 1


def _find_times(finder: _Finder, names: Sequence[str], airport: str) -> None:
    timed = finder.matching(lambda text: is_clock_time(text) and not is_bare_date(text))
    for side in ("arrival", "departure"):
        finder.take(side, [column for column in timed if named_side(names[column]) == side])
    if finder.has("arrival", "departure") or not finder.has("flight"):
        return
    if len(timed) == 2 and _find_ends_of_legs(finder, airport):
        finder.fields["departure"], finder.fields["arrival"] = timed
    elif len(timed) == 2 and any(_has_both(finder, column) for column in finder.matching(_is_direction)):
        _find_round_time(finder, timed)
    elif any(names):  # without a header, the gate would go unread
        finder.take("time", timed)


def _find_round_time(finder: _Finder, timed: list[int]) -> None:
    """Of a movement's two times, the scheduled one is on the five minutes, and the latest one is not."""
    roundness = {column: share(finder.columns[column], is_round_time) for column in timed}
    latest, scheduled = sorted(timed, key=roundness.__getitem__)
    is_clear = roundness[latest] < _NEARLY_ALL < roundness[scheduled]
    if is_clear and finder.columns[scheduled].total() >= _FEWEST_TIMES:
        finder.fields["time"] = scheduled
        finder.fields["estimated"] = latest


def _find_ends_of_legs(finder: _Finder, airport: str) -> bool:
    """A list of turns never names its own airport. One of legs does, and gives origins before destinations."""
    ends = finder.matching(is_airport_code)
    if len(ends) != 2 or finder.has("origin", "destination") or not airport:
        return False
    if not any(airport_code(code) == airport_code(airport) for column in ends for code in finder.columns[column]):
        return False
    finder.fields["origin"], finder.fields["destination"] = ends
    return True


def _find_in_schedule(finder: _Finder) -> None:
    times = [field for field in ("arrival", "departure", "time") if finder.has(field)]
    for end, other_end in (("origin", "destination"), ("destination", "origin")):
        if finder.has_any(end, is_airport_code) and times == ["time"] and not finder.has("direction", "other_airport"):
            full = [at for at in finder.matching(is_airport_code) if finder.is_as_full(at, end)]
            finder.take(other_end, full)
    if not finder.has("arrival") or not finder.has("departure"):
        finder.take("direction", [column for column in finder.matching(_is_direction) if _has_both(finder, column)][:1])
    if not finder.has("date", "arrival_date", "departure_date") and not any(finder.has_any(t, is_date) for t in times):
        finder.take("date", finder.matching(is_bare_date))
    statuses = finder.matching(lambda text: len(text) > 2 and meaning_of("status", text), 0.5)
    statuses.sort(key=lambda column: CANCELLED not in finder.meanings(column, "status"))
    finder.take("status", statuses[:1])
    finder.take("registration", finder.matching(is_registration))
    finder.take("aircraft", [column for column in finder.matching(is_aircraft_type) if _varies(finder, column)][:1])
    if not finder.has("arrival_type", "departure_type"):
        sectors = finder.matching(has_meaning("sector"))
        finder.take("flight_type", [column for column in sectors if len(finder.meanings(column, "sector")) > 1])
    services = finder.matching(has_meaning("service"))
    finder.take("service", [column for column in services if "passenger" in finder.meanings(column, "service")])
    if "time" in times and not finder.has("origin", "destination", "other_airport", "route"):
        finder.take("other_airport", [column for column in finder.matching(is_airport_code) if _varies(finder, column)])


def _is_direction(text: str) -> bool:
    return len(text) < 20 and bool(meaning_of("direction", text))


def _has_both(finder: _Finder, column: int) -> bool:
    """A column of nothing but `A` may well be a pier."""
    values = finder.columns[column]
    is_spelt_out = min(map(len, values)) > 2
    return values_fit(SCHEDULE, "direction", values) and (is_spelt_out or len(finder.meanings(column, "direction")) > 1)


def _varies(finder: _Finder, column: int) -> bool:
    values = finder.columns[column]
    return len(values) > 1 or not next(iter(values)).isdecimal()


def _is_stand(text: str) -> bool:
    return meaning_of("point", text) == "stand"


def _has_other_places(finder: _Finder, column: int) -> bool:
    """Some kinds are known to be no stands; or about as many are unknown as there are names without a number."""
    if "other" in finder.meanings(column, "point"):
        return share(finder.columns[column], has_meaning("point")) > 0.2
    unknown = 1 - share(finder.columns[column], _is_stand)
    unnumbered = share(finder.columns[finder.fields["gate"]], lambda name: not any(map(str.isdigit, name)))
    return 0 < _NEARLY_ALL * unknown < unnumbered < 1


def _find_in_gates(finder: _Finder) -> None:
    points = [column for column in finder.matching(_is_stand, 0) if _has_other_places(finder, column)]
    points.sort(key=lambda column: len(finder.columns[column]))  # a kind repeats, and a description does not
    finder.take("point", points[:1])
    if not finder.has("contact"):
        stands = finder.matching(has_meaning("stand"))
        finder.take("remote", [column for column in stands if len(finder.meanings(column, "stand")) > 1])
    finder.take("size", finder.matching(lambda text: len(text) > 1 and meaning_of("body", text)))
    finder.take("size", finder.matching(lambda text: re.fullmatch(r"(?:ICAO |CODE )+[A-F]", text.upper())))
    if not finder.has("arrival_types", "departure_types", "international"):
        finder.take("sectors", finder.matching(lambda text: len(text) > 1 and is_list_of_sectors(text)))
