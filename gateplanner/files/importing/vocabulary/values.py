"""The words that cells use for directions, sectors and cancellations."""

import re

ARRIVAL_WORDS = frozenset(("a", "arr", "arrival", "arrivals", "arrive", "arriving", "in", "inbound", "i", "landing"))
DEPARTURE_WORDS = frozenset(("d", "dep", "departure", "departures", "depart", "departing", "out", "outbound", "o"))
SECTOR_WORDS = frozenset(("d", "i", "dom", "int", "intl", "domestic", "international", "schengen", "non-schengen"))
CANCELLED = re.compile(r"(?:cancel+ed|cancel|cnl|cnx|canx|cxl|cxd|cx|annul\w+)\b", re.IGNORECASE)
