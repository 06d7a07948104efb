"""What a user can say about a file that the file does not say itself."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from gateplanner.files.importing.vocabulary.fields import FIELD_NAMES
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_DAYS, MAX_GATES, MAX_SEASON_TURNS, MAX_TURNS, check_range
from gateplanner.model.schedule.clock import Clock

DATE_ORDERS = ("dmy", "mdy", "ymd")
DECIMAL_MARKS = {"point": ".", "comma": ","}
YEARS = range(1950, 2200)
LAST_ZERO_YEAR = 1970
"""Programs write a date as early as this where they have none."""
ValueMapping = Mapping[str, Mapping[str, str]]
"""Field -> a cell's text -> what it means."""


@dataclass(frozen=True)
class ColumnMapping:
    """Which kind of table a sheet is, and which column holds which field."""

    kind: str
    header_row: int
    """The row's number in the file; 0 where the columns have no names."""
    fields: Mapping[str, int]
    """Field -> position of its column."""
    values: ValueMapping = field(default_factory=dict, kw_only=True)


@dataclass(frozen=True)
class ImportOptions:
    columns: Mapping[str, str] = field(default_factory=dict)
    """Field -> a column's name in any table, or its number from 1 in the schedule. Empty leaves the field unread.

    A field such as `gates.size` is that of one kind of table."""
    values: ValueMapping = field(default_factory=dict, kw_only=True)
    mappings: Mapping[str, ColumnMapping] = field(default_factory=dict)
    """By `Sheet.name`."""
    sheet: str = ""
    encoding: str = ""
    date_order: str = ""
    decimal: str = ""
    zone: str = ""
    utc: bool = False
    """Whether times that do not say otherwise are UTC."""
    airport: str = ""
    carrier: str = ""
    """One code, or several with commas between."""
    date: dt.date | None = None
    days: int = 1
    skip_bad_rows: bool = False
    add_gates: bool = False
    gate_count: int | None = None
    ask: bool = False
    """Raise a `Question` also where there is a safe default, because someone is there to answer."""
    season: bool = False
    """The turns are for a season, which holds more than a case."""
    assumed_day: dt.date | None = field(default=None, kw_only=True)
    """The day, and its year, for a file that names none; else today. Unlike `date`, it leaves no flight out."""

    def __post_init__(self) -> None:
        Clock(self.zone)
        object.__setattr__(self, "airport", (self.airport or "").strip().upper())
        object.__setattr__(self, "carrier", (self.carrier or "").strip().upper())
        check_range("The number of days", self.days, 1, MAX_DAYS)
        check_range("The number of gates", self.gate_count, 1, MAX_GATES)
        if self.date and self.date.year not in YEARS:
            raise InputError(f"The date {self.date} is not between {YEARS[0]} and {YEARS[-1]}. Correct its year.")
        for what, value, allowed in (
            ("date order", self.date_order, DATE_ORDERS),
            ("decimal mark", self.decimal, tuple(DECIMAL_MARKS)),
        ):
            if value and value not in allowed:
                raise InputError(f"The {what} is '{value}'. Choose {' or '.join(allowed)}.")

    @property
    def carriers(self) -> list[str]:
        return self.carrier.replace(",", " ").split()

    @property
    def default_day(self) -> dt.date:
        return self.date or self.assumed_day or dt.date.today()

    @property
    def most_movements(self) -> int:
        return 2 * (MAX_SEASON_TURNS if self.season else MAX_TURNS)

    @property
    def period(self) -> tuple[dt.date, dt.date] | None:
        """The first and the last of the chosen days."""
        return None if self.date is None else (self.date, self.date + dt.timedelta(self.days - 1))

    def columns_for(self, kind: str) -> dict[str, str]:
        """Those of `columns` that concern this kind of table, by their bare fields."""
        columns = {
            field.removeprefix(f"{kind}."): name for field, name in sorted(self.columns.items(), key=_is_qualified)
        }
        return {field: name for field, name in columns.items() if field in FIELD_NAMES[kind]}

    def window(self, clock: Clock) -> range | None:
        """The minutes of the chosen days."""
        if self.date is None:
            return None
        return range(clock.at(self.date), clock.at(self.date + dt.timedelta(self.days)))


def _is_qualified(entry: tuple[str, str]) -> bool:
    return "." in entry[0]


def at_airport(options: ImportOptions, airport: Airport) -> ImportOptions:
    """An airport that knows its code spares the user from giving it, and is not used for another one's flights.

    A number is a file's own name for an airport, and so may be this one's.
    """
    is_code = bool(options.airport) and not options.airport.isdecimal()
    if is_code and airport.code and airport_code(options.airport) != airport_code(airport.code):
        raise InputError(
            f"The gates and rules are those of {airport.code}, but the flights of {options.airport} were asked for. "
            f"Choose {airport.code}, or another airport's gates."
        )
    return replace(options, airport=options.airport or airport.code)
