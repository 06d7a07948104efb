"""Whether a table lists turns or movements, and which way each of its rows goes."""

from collections import Counter
from pathlib import PurePath

from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.airports import (
    NEARLY_ALL,
    airport_key,
    airports_of,
    end_airports,
    home_airport,
    station_columns,
)
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.tables.table import BadCell, ColumnsQuestion, InputRow, InputTable
from gateplanner.files.importing.values.numbers import is_missing
from gateplanner.files.importing.values.timestamps import guess_timestamp
from gateplanner.files.importing.vocabulary.fields import SCHEDULE
from gateplanner.files.importing.vocabulary.translation import english_words, named_side
from gateplanner.files.importing.vocabulary.values import is_cancelled, meaning_of

ARRIVAL = "arrival"
DEPARTURE = "departure"
SIDES = (ARRIVAL, DEPARTURE)
_SIDE_OF_STATUS = {"arrived": ARRIVAL, "departed": DEPARTURE}
_FEWEST_ONE_SIDED = 8
"""So many rows with one time each, and none with two, are movements and not overnight stays."""
_JUDGED_ROWS = 500


def lists_movements(table: InputTable) -> bool:
    """As opposed to turns."""
    if ARRIVAL not in table or DEPARTURE not in table:
        return True
    stated = [stated_side(table, text) for text in table.column("direction")]
    if ARRIVAL in stated and stated.count("") < len(stated) / 2:
        return DEPARTURE in stated or _share_departing_first(table, otherwise=1) >= 0.5  # else: stays, called arrivals
    pairs = zip(table.column(ARRIVAL), table.column(DEPARTURE), strict=True)
    two_sided = sum(not is_missing(arrival) and not is_missing(departure) for arrival, departure in pairs)
    if two_sided <= len(table.rows) * (1 - NEARLY_ALL) and "turn" not in table and "stay_min" not in table:
        tails = list(filter(None, table.column("registration")))
        return "flight" in table or len(set(tails)) < len(tails) or len(table.rows) >= _FEWEST_ONE_SIDED
    return "arrival_flight" not in table and "departure_flight" not in table and _lists_legs(table)


def _has_far_time(table: InputTable) -> bool:
    """Beside a time that all rows have, one of just one side may be at the other airport, and shows no direction."""
    sides = [side for side in SIDES if side in table]
    if len(sides) != 1 or table.chosen or sides[0] in table.options.columns:
        return False
    return sum(not is_missing(text) for text in table.column("time")) > NEARLY_ALL * len(table.rows)


def _lists_legs(table: InputTable) -> bool:
    """A leg departs before it arrives, and seldom goes back to where it came from. A board names only its far end."""
    ends = [pair for row in table.rows if all(pair := end_airports(table, row))]
    is_board = "flight" in table and ("origin" in table) != ("destination" in table)
    if table.sheet.plain or (sum(start == end for start, end in ends) >= len(ends) / 2 and not is_board):
        return False
    return _share_departing_first(table, otherwise="flight" in table and not is_board) >= 0.5


def _share_departing_first(table: InputTable, otherwise: float) -> float:
    """Among the rows that have both times; `otherwise` if there are none."""
    earlier = []
    for row in table.rows[:: len(table.rows) // _JUDGED_ROWS + 1]:
        departs = guess_timestamp(table.text(row, DEPARTURE))
        arrives = guess_timestamp(table.text(row, ARRIVAL))
        if departs and arrives and bool(departs.day) == bool(arrives.day):
            earlier.append((departs.day, departs.minute or 0) < (arrives.day, arrives.minute or 0))
    return sum(earlier) / len(earlier) if earlier else otherwise


def stated_side(table: InputTable, text: str) -> str:
    """What a cell of the direction column says. Under `Is arrival`, that is yes or no."""
    if side := table.meaning("direction", text):
        return side
    named = english_words(table.name_of("direction")) & set(SIDES)
    if len(named) == 1 and (answer := meaning_of("answer", text)):
        return ARRIVAL if (ARRIVAL in named) == (answer == "yes") else DEPARTURE
    return _SIDE_OF_STATUS.get(meaning_of("status", text), "")


class AirportUnknown(Exception):
    """The table lists flights between airports, and which of them to plan cannot be told."""


class Directions:
    def __init__(self, table: InputTable, report: ImportReport) -> None:
        self._table = table
        self._report = report
        self.home = home_airport(table)
        self._time_fields = [field for field in (*SIDES, "time") if field in table]
        self._has_one_time = self._time_fields == ["time"] or _has_far_time(table)
        self._is_network = not self.home and airports_of(table)[1] > len(table.rows) / 2
        self._status_sides = {self._status_side(row) for row in table.rows} - {""} if "status" in table else set()
        self.stations = station_columns(table)
        self._station = self._chosen_station()
        self._check_direction_words()
        counts, rows = airports_of(table) if self._has_one_time and "direction" not in table else (Counter(), 0)
        if self.home and counts[self.home] < NEARLY_ALL * rows:
            report.warn(
                f"{table.sheet.name} has flights of several airports and one time a row. That was taken to be the time "
                f"at {self.home}. If it is always the departure time, read its column as such."
            )

    def of(self, row: InputRow) -> tuple[str, ...]:
        """None for a flight between two other airports, and both for one that comes back to where it left."""
        table = self._table
        if self.stations and not self._station:
            raise AirportUnknown
        if self.stations and airport_key(row.cells[self.stations.station]) != self._station:
            return ()
        start, end = map(airport_key, end_airports(table, row))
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
        if self._is_network and start and end and not self.stations:
            raise AirportUnknown
        return (self._implied_side(row, start, end),)

    def far_airport(self, row: InputRow, side: str) -> str:
        start, end = end_airports(self._table, row)
        column = self.stations.far_end if self.stations else self._table.fields.get("other_airport")
        beside = "" if column is None or is_missing(row.cells[column]) else row.cells[column]
        return (start if side == ARRIVAL else end) or beside

    def airports_by_side(self, row: InputRow) -> dict[str, str]:
        """The airports at which the row could be planned."""
        if self.stations:
            side = stated_side(self._table, self._table.text(row, "direction")) or DEPARTURE
            return {side: airport_key(row.cells[self.stations.station])}
        return dict(zip((DEPARTURE, ARRIVAL), map(airport_key, end_airports(self._table, row)), strict=True))

    def _chosen_station(self) -> str:
        """The one that was asked for, or the only one. Empty if the table has no such board."""
        if not self.stations:
            return ""
        counts = Counter(airport_key(row.cells[self.stations.station]) for row in self._table.rows)
        if asked := airport_key(self._table.options.airport):
            return asked if asked in counts else ""
        commonest, count = counts.most_common(1)[0]
        return commonest if count >= NEARLY_ALL * counts.total() else ""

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
        if len(timed) == 1 and not self._has_one_time:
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
