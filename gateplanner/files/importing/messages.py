"""Messages as data: what is wrong, and which option would settle it. The command line and the window word them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum


class Remedy(Enum):
    """What the user can do about a problem: the option to set, and what setting it achieves."""

    NAME_SCHEDULE = "schedule", "have something to open"
    NAME_ENCODING = "encoding", "replace a guess"
    CHOOSE_SHEET = "sheet", "choose among `choices`"
    CORRECT_SHEET = "sheet", "name one of the sheets in `detail`"
    MAP_COLUMNS = "columns", "find the fields in `choices`; `detail` describes the header"
    MAP_TIMES = "columns", "find the times of a schedule; `detail` describes the header"
    MAP_OTHER_TIME = "columns", "find the time in `detail`, or say that there is none"
    MAP_DIRECTION = "columns", "tell arrivals from departures; `detail` is the number of the time's column"
    MAP_DATE = "columns", "read the column in `detail` as the date"
    MAP_VALUES = "values", "say what the words of a column mean; `detail` is an example"
    SWAP_TIMES = "columns", "exchange arrival and departure, as `detail` does"
    CORRECT_MAPPING = "columns", "replace the entry in `detail`"
    CHOOSE_DATE_ORDER = "date_order", "choose among `choices`"
    CHOOSE_DECIMAL_MARK = "decimal", "choose among `choices`"
    NAME_ZONE = "zone", "read the times at all"
    ZONE_FOR_LOCAL_TIME = "zone", "show local time instead of UTC"
    ZONE_FOR_CLOCK_CHANGE = "zone", "follow a clock change"
    NAME_AIRPORT = "airport", "supply what the file does not say"
    CHOOSE_AIRPORT = "airport", "choose among the airports in `detail`"
    CORRECT_AIRPORT = "airport", "name one of the airports in `detail`"
    CORRECT_CARRIER = "carrier", "name one of the carriers in `detail`"
    NAME_DATE = "date", "date a file that has no dates"
    CORRECT_DATE = "date", "name a day of the period in `detail`"
    FEWER_ROWS = "date", "keep a table within the limit"
    FEWER_MOVEMENTS = "date", "keep a schedule within the limit"
    FEWER_FLIGHTS = "date", "keep a timetable within the limit"
    SKIP_BAD_ROWS = "skip_bad_rows", "go on without them"
    ADD_GATES = "add_gates", "add the gates that the layout lacks"
    NAME_GATES = "gate_count", "replace gates that were made up"

    def __init__(self, option: str, purpose: str) -> None:
        self.option = option
        self.purpose = purpose


@dataclass(frozen=True)
class Message:
    problem: str
    """Whole sentences that suit every reader, so they name no flag and no button."""
    remedy: Remedy | None = None
    detail: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    """Each possible value, with its meaning."""


Wording = Callable[[Message], str]
"""Puts a message into the words of the command line or of the window."""
