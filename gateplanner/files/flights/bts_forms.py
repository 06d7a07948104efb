"""Recognising the on-time files of the US Bureau of Transportation Statistics in all their spellings."""

import csv
import io
import re
from dataclasses import dataclass
from itertools import islice

from gateplanner.files.reading.decoding import marked_encoding
from gateplanner.files.reading.sheets import separator_of

_SPELLINGS = {
    "year": "year",
    "month": "month",
    "day": "dayofmonth day",
    "date": "flightdate fldate datemmddyyyy",
    "carrier": "uniquecarrier opuniquecarrier reportingairline carriercode opcarrier carrier airlinecode "
    "iatacodereportingairline operatingairline iatacodeoperatingairline mktuniquecarrier "
    "marketingairlinenetwork airline",
    "number": "flightnum flnum flightnumber flightnumberreportingairline opcarrierflnum flightnumberoperatingairline "
    "mktcarrierflnum flightnumbermarketingairline flnumber flight",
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
}
_DATA_EXPO = (
    "Year,Month,DayofMonth,DayOfWeek,DepTime,CRSDepTime,ArrTime,CRSArrTime,UniqueCarrier,FlightNum,TailNum,"
    "ActualElapsedTime,CRSElapsedTime,AirTime,ArrDelay,DepDelay,Origin,Dest,Distance,TaxiIn,TaxiOut,Cancelled,"
    "CancellationCode,Diverted,CarrierDelay,WeatherDelay,NASDelay,SecurityDelay,LateAircraftDelay"
)
_HEADERLESS = re.compile(r"(?:19|20)\d\d,\d\d?,\d\d?,[1-7],(?:[^,]*,){12}[A-Z]{3},[A-Z]{3},")
_OWN_NAMES = {"crsdeptime", "crsarrtime", "scheddeptime", "datemmddyyyy"}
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
