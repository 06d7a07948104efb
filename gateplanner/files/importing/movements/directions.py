"""Whether a table lists turns or movements, which airport it is about, and which way each of its rows goes."""

import re
from collections import Counter
from pathlib import PurePath

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.tables.table import BadCell, ColumnsQuestion, InputRow, InputTable
from gateplanner.files.importing.values.numbers import is_missing
from gateplanner.files.importing.values.timestamps import guess_timestamp
from gateplanner.files.importing.vocabulary.fields import SCHEDULE
from gateplanner.files.importing.vocabulary.translation import english_words, named_side
from gateplanner.files.importing.vocabulary.values import is_cancelled, meaning_of
from gateplanner.model.airport.gazetteer import airport_code

ARRIVAL = "arrival"
DEPARTURE = "departure"
SIDES = (ARRIVAL, DEPARTURE)
_SIDE_OF_STATUS = {"arrived": ARRIVAL, "departed": DEPARTURE}
_FEWEST_ONE_SIDED = 8
"""So many rows with one time each, and none with two, are movements and not overnight stays."""
_NEARLY_ALL = 0.95
_JUDGED_ROWS = 500
_BETWEEN_STOPS = re.compile(r" ?[-/>→] ?")


def lists_movements(table: InputTable) -> bool:
    """As opposed to turns."""
    if ARRIVAL not in table or DEPARTURE not in table:
        return True
    stated = [stated_side(table, text) for text in table.column("direction")]
    if ARRIVAL in stated and stated.count("") < len(stated) / 2:
        return True
    pairs = zip(table.column(ARRIVAL), table.column(DEPARTURE), strict=True)
    two_sided = sum(not is_missing(arrival) and not is_missing(departure) for arrival, departure in pairs)
    if two_sided <= len(table.rows) * (1 - _NEARLY_ALL) and "turn" not in table and "stay_min" not in table:
        tails = list(filter(None, table.column("registration")))
        return "flight" in table or len(set(tails)) < len(tails) or len(table.rows) >= _FEWEST_ONE_SIDED
    return "arrival_flight" not in table and "departure_flight" not in table and _lists_legs(table)


def _lists_legs(table: InputTable) -> bool:
    """A leg departs before it arrives, and seldom goes back to where it came from. A board names only its far end."""
    ends = [pair for row in table.rows if all(pair := end_airports(table, row))]
    is_board = "flight" in table and ("origin" in table) != ("destination" in table)
    if table.sheet.plain or (sum(start == end for start, end in ends) >= len(ends) / 2 and not is_board):
        return False
    earlier = []
    for row in table.rows[:: len(table.rows) // _JUDGED_ROWS + 1]:
        departs = guess_timestamp(table.text(row, DEPARTURE))
        arrives = guess_timestamp(table.text(row, ARRIVAL))
        if departs and arrives and bool(departs.day) == bool(arrives.day):
            earlier.append((departs.day, departs.minute or 0) < (arrives.day, arrives.minute or 0))
    return sum(earlier) >= len(earlier) / 2 if earlier else "flight" in table and not is_board


def stated_side(table: InputTable, text: str) -> str:
    """What a cell of the direction column says. Under `Is arrival`, that is yes or no."""
    if side := table.meaning("direction", text):
        return side
    named = english_words(table.name_of("direction")) & set(SIDES)
    if len(named) == 1 and (answer := meaning_of("answer", text)):
        return ARRIVAL if (ARRIVAL in named) == (answer == "yes") else DEPARTURE
    return _SIDE_OF_STATUS.get(meaning_of("status", text), "")


def end_airports(table: InputTable, row: InputRow) -> tuple[str, str]:
    start = table.text(row, "origin")
    end = table.text(row, "destination")
    if route := table.text(row, "route"):
        stops = _BETWEEN_STOPS.split(route)
        if len(stops) > 1:
            return start or stops[0], end or stops[-1]
    return start, end


def airports_of(table: InputTable) -> tuple[Counter[str], int]:
    """How many of the rows that name both ends touch each airport, and how many such rows there are."""
    ends = Counter(pair for row in table.rows if all(pair := end_airports(table, row)))
    counts: Counter[str] = Counter()
    for (start, end), count in ends.items():
        counts.update(dict.fromkeys((start.upper(), end.upper()), count))
    return counts, ends.total()


def home_airport(table: InputTable) -> str:
    """As the table spells it: the airport that was asked for, or else the one that every flight touches."""
    counts, rows = airports_of(table)
    asked = table.options.airport
    if asked and counts:
        for name in counts:
            if airport_code(name) == airport_code(asked) or f"({asked})" in name:
                return name
    everywhere = [code for code, count in counts.items() if count >= _NEARLY_ALL * rows]
    if len(everywhere) != 1:
        return ""
    is_another_airport = asked and len(everywhere[0]) in (3, 4) and everywhere[0].isalpha()
    return "" if is_another_airport else everywhere[0]


class AirportUnknown(Exception):
    """The table lists flights between airports, and which of them to plan cannot be told."""


class Directions:
    def __init__(self, table: InputTable, report: ImportReport) -> None:
        self._table = table
        self._report = report
        self.home = home_airport(table)
        self._time_fields = [field for field in (*SIDES, "time") if field in table]
        self._has_one_time = self._time_fields == ["time"]
        self._is_network = not self.home and airports_of(table)[1] > len(table.rows) / 2
        self._status_sides = {self._status_side(row) for row in table.rows} - {""} if "status" in table else set()
        asked = table.options.airport
        self._lists_stations = bool(asked) and asked in table.column("other_airport") and self._names_an_end()
        self._check_direction_words()
        counts, rows = airports_of(table) if self._has_one_time and "direction" not in table else (Counter(), 0)
        if self.home and counts[self.home] < _NEARLY_ALL * rows:
            report.warn(
                f"{table.sheet.name} has flights of several airports and one time a row. That was taken to be the time "
                f"at {self.home}. If it is always the departure time, read its column as such."
            )

    def of(self, row: InputRow) -> tuple[str, ...]:
        """None for a flight between two other airports, and both for one that comes back to where it left."""
        table = self._table
        if self._lists_stations and table.text(row, "other_airport") != table.options.airport:
            return ()
        start, end = (name.upper() for name in end_airports(table, row))
        is_leg = bool(self.home and start and end)
        if is_leg and self.home not in (start, end):
            return ()
        text = table.text(row, "direction")
        if "direction" in table and (text or self._has_one_time) and not (is_leg and not stated_side(table, text)):
            side = stated_side(table, text)
            if not side:
                raise BadCell("direction", "is neither an arrival nor a departure. Write A or D.")
            is_seen_from_elsewhere = is_leg and self.home != (end if side == ARRIVAL else start)
            return () if is_seen_from_elsewhere else (side,)
        if is_leg:
            return self._sides_of_leg(row, start, end)
        if self._is_network and start and end and not self._lists_stations:
            raise AirportUnknown
        return (self._implied_side(row, start, end),)

    def _names_an_end(self) -> bool:
        return "origin" in self._table or "destination" in self._table

    def _sides_of_leg(self, row: InputRow, start: str, end: str) -> tuple[str, ...]:
        if start != end:
            return (ARRIVAL if end == self.home else DEPARTURE,)
        timed = tuple(side for side in reversed(SIDES) if not is_missing(self._table.text(row, side)))
        if not timed:
            raise BadCell("destination", "is also the flight's origin. Say whether it arrives or departs.")
        return timed

    def _implied_side(self, row: InputRow, start: str, end: str) -> str:
        table = self._table
        timed = [side for side in SIDES if not is_missing(table.text(row, side))]
        if len(timed) == 1:
            return timed[0]
        if len(self._time_fields) == 1 and not self._has_one_time:
            return self._time_fields[0]
        if bool(start) != bool(end):
            return ARRIVAL if start else DEPARTURE
        if not self._has_one_time:
            problem = "does not show whether this is an arrival or a departure. Give one time."
            raise BadCell(self._time_fields[0], problem)
        if named := named_side(row.heading, table.sheet.title, PurePath(table.sheet.file).stem):
            return named
        if side := self._status_side(row):
            return side
        ends = [side for side, field in zip(SIDES, ("origin", "destination"), strict=True) if field in table]
        if len(ends) == 1:
            return ends[0]
        if len(self._status_sides) == 1:
            (side,) = self._status_sides
            self._report.warn(f"{table.sheet.name}: every row was read as {side}, since no status shows another kind.")
            return side
        if self._status_sides:
            raise BadCell("status", "does not show whether this is an arrival or a departure. Add a column of A or D.")
        problem = f"{table.sheet.name} has one time a row, and no column that tells arrivals from departures."
        message = Message(problem, Remedy.MAP_DIRECTION, str(table.fields["time"] + 1))
        raise ColumnsQuestion(message, table.sheet, SCHEDULE)

    def _status_side(self, row: InputRow) -> str:
        return _SIDE_OF_STATUS.get(self._table.meaning_in(row, "status"), "")

    def _check_direction_words(self) -> None:
        """A word that is unknown in a good part of the rows is the file's own word, and no slip."""
        table = self._table
        if not self._has_one_time or self.home:
            return
        words = Counter(filter(None, table.column("direction")))
        unknown = [word for word, _ in words.most_common() if not stated_side(table, word) and not is_cancelled(word)]
        if sum(words[word] for word in unknown) > max(1, words.total() / 3) or (unknown and len(unknown) == len(words)):
            problem = (
                f"{table.sheet.name}, column {table.name_of('direction')}: it is not known which of these are "
                f"arrivals and which departures: {listed(unknown)}."
            )
            message = Message(problem, Remedy.MAP_VALUES, f"direction:{unknown[0]}=arrival")
            raise ColumnsQuestion(message, table.sheet, SCHEDULE)
