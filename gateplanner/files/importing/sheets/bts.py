"""On-time files of the US Bureau of Transportation Statistics, in all their spellings."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
lazy import pandas as pd

from gateplanner.files.importing.sheets.text import separator_of
from gateplanner.files.importing.sources.decoding import marked_encoding
from gateplanner.files.importing.sources.locate import Source
from gateplanner.files.importing.values.timestamps import Notation, date_order
from gateplanner.files.limits import MAX_FLIGHT_ROWS
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_limit
from gateplanner.model.progress import Monitor

_SPELLINGS = {
    "year": "year",
    "month": "month",
    "day": "dayofmonth day",
    "date": "flightdate fldate datemmddyyyy",
    # Gates follow the airline that sells the flight, where a file also names the one that flies it.
    "carrier": "mktuniquecarrier marketingairlinenetwork mktcarrier iatacodemarketingairline "
    "uniquecarrier opuniquecarrier reportingairline carriercode opcarrier carrier airlinecode "
    "iatacodereportingairline operatingairline iatacodeoperatingairline airline",
    "number": "mktcarrierflnum flightnumbermarketingairline "
    "flightnum flnum flightnumber flightnumberreportingairline opcarrierflnum flightnumberoperatingairline "
    "flnumber flight",
    "tail": "tailnum tailnumber",
    "origin": "origin originairport",
    "destination": "dest destinationairport",
    "departure": "crsdeptime scheduleddeparture scheduleddeparturetime scheddeptime",
    "arrival": "crsarrtime scheduledarrival scheduledarrivaltime schedarrtime",
    "actual_departure": "deptime departuretime actualdeparturetime",
    "actual_arrival": "arrtime arrivaltime actualarrivaltime",
    # Never DepDelayMinutes or DEP_DELAY_NEW, which count early flights as on time.
    "departure_delay": "depdelay departuredelay departuredelayminutes",
    "arrival_delay": "arrdelay arrivaldelay arrivaldelayminutes",
    "elapsed": "crselapsedtime scheduledtime scheduledelapsedtimeminutes",
    "actual_elapsed": "actualelapsedtimeminutes",
    "cancelled": "cancelled",
    "cancellation": "cancellationcode cancellationreason",
    "diverted": "diverted",
    "reached": "divreacheddest",
    "diverted_delay": "divarrdelay",
    "duplicate": "duplicate dup",
}
_DATA_EXPO = (
    "Year,Month,DayofMonth,DayOfWeek,DepTime,CRSDepTime,ArrTime,CRSArrTime,UniqueCarrier,FlightNum,TailNum,"
    "ActualElapsedTime,CRSElapsedTime,AirTime,ArrDelay,DepDelay,Origin,Dest,Distance,TaxiIn,TaxiOut,Cancelled,"
    "CancellationCode,Diverted,CarrierDelay,WeatherDelay,NASDelay,SecurityDelay,LateAircraftDelay"
)
_HEADERLESS = re.compile(r"(?:19|20)\d\d,\d\d?,\d\d?,[1-7],(?:[^,]*,){12}[A-Z]{3},[A-Z]{3},")
_OWN_NAMES = {"crsdeptime", "crsarrtime", "scheddeptime", "datemmddyyyy"}
_PIECE_ROWS = 20_000
_HOME = re.compile(r"(?:Origin|Destination) Airport:.*\(([A-Z0-9]{3})\)")


@dataclass(frozen=True)
class BtsForm:
    encoding: str
    separator: str
    skipped: int
    """Lines before the first flight: titles and the header."""
    width: int
    columns: dict[str, int]
    names: dict[str, str]
    home: str = ""
    """The airport in the title of a Detailed Statistics file, whose rows name only the other end."""

    @property
    def detailed(self) -> bool:
        return "origin" not in self.columns or "destination" not in self.columns


def bts_form(head: bytes) -> BtsForm | None:
    """From the first bytes of a file; None if it is something else."""
    encoding = marked_encoding(head) or "utf-8-sig"
    text = head[:20_000].decode(encoding, "replace").replace("\x00", "")
    if not re.search(r"(?i)origin|destination|^\W?(?:19|20)\d\d\W", text[:4_000]):
        return None
    separator = separator_of(text) or ","
    home = _HOME.search(text[:2_000])
    for line, row in enumerate(islice(csv.reader(io.StringIO(text, newline=None), delimiter=separator), 20)):
        headerless = len(row) == _DATA_EXPO.count(",") + 1 and _HEADERLESS.match(",".join(row))
        header = _DATA_EXPO.split(",") if headerless else row
        keys = [re.sub(r"[^a-z0-9]", "", name.lower()) for name in header]
        columns = {}
        for field, spellings in _SPELLINGS.items():
            if spelling := next((spelling for spelling in spellings.split() if spelling in keys), None):
                columns[field] = keys.index(spelling)
        is_bts = _OWN_NAMES & set(keys) or {"originairport", "year", "departuredelay"} <= set(keys)
        if is_bts and "gate" not in keys and columns.keys() & {"arrival", "departure"}:
            names = {field: header[column] for field, column in columns.items()}
            skipped = line + (not headerless)
            return BtsForm(encoding, separator, skipped, len(header), columns, names, home[1] if home else "")
    return None


class BtsFile:
    """Read once, in pieces of categorical columns that take little memory."""

    def __init__(self, source: Source, form: BtsForm, monitor: Monitor) -> None:
        self.name = source.name
        self.form = form
        given = form.columns.keys()
        has_dates = "date" in given or {"year", "month", "day"} <= given
        if not has_dates or (form.detailed and not self._has_one_end()):
            raise InputError(
                f"{self.name} is BTS on-time data without the flight date or the airport codes. Download it again "
                "with FlightDate, Origin and Dest among the fields."
            )
        self.pieces = list(_pieces(source, form, monitor))
        dates = {text for piece in self.pieces if "date" in given for text in piece["date"].cat.categories}
        self.notation = Notation(date_order(dates)[0] or "mdy")

    def _has_one_end(self) -> bool:
        given = self.form.columns.keys()
        return given & {"origin", "destination", "arrival", "departure"} in (
            {"origin", "arrival"},
            {"destination", "departure"},
        )


def _pieces(source: Source, form: BtsForm, monitor: Monitor) -> Iterator[Any]:
    fields = dict(sorted((column, field) for field, column in form.columns.items()))
    rows = 0
    with source.open() as file:
        try:
            for piece in pd.read_csv(
                file,
                sep=form.separator,
                header=None,
                names=range(form.width),
                index_col=False,
                usecols=list(fields),
                skiprows=form.skipped,
                dtype=object,  # as categories, `0730` would become a number
                na_filter=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                encoding=form.encoding,
                encoding_errors="replace",
                chunksize=_PIECE_ROWS,
            ):
                rows += len(piece)
                check_limit(rows, MAX_FLIGHT_ROWS, f"or more rows in {source.name}", "Download fewer months.")
                monitor.report(file.tell() / max(source.size, 1))
                columns = {field: piece[column].to_numpy() for column, field in fields.items()}
                columns.setdefault("carrier", np.full(len(piece), "", object))
                if form.detailed:
                    columns["home"] = np.full(len(piece), form.home, object)
                yield pd.DataFrame({field: _categorical(cells) for field, cells in columns.items()}, piece.index)
        except pd.errors.EmptyDataError:
            return
        except pd.errors.ParserError as error:
            raise InputError(f"{source.name} is damaged ({str(error).strip()}). Download it again.") from None


def _categorical(cells: Any) -> Any:
    """In half the time of `astype`, which also sorts the values and looks for their type."""
    codes, texts = pd.factorize(cells)
    return pd.Categorical.from_codes(codes, pd.Index(texts, dtype=object), validate=False)
