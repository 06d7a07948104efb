"""Aircraft names such as `Boeing 737-8H4 (winglets)`, reduced to keys that do not depend on their spelling."""

import re
from collections.abc import Iterator

_NOISE = re.compile(
    r"\b(?:WINGLETS?|SHARKLETS?|SCIMITAR|WL?|WITH|PASSENGER|PAX|SERIES|ALL|MODELS|COMBI|DREAMLINER|XWB|NEXTGEN|"
    r"INDUSTRIES?|AEROSPATIALE|ALENIA|BOMBARDIER|MITSUBISHI|DE ?HAVILLAND(?: CANADA)?|MC ?DONNELL|DOUGLAS|LOCKHEED|"
    r"BRITISH AEROSPACE|AVRO|FAIRCHILD|SWEARINGEN|BRITTEN NORMAN|PILATUS|DASSAULT|SUKHOI|YAKOVLEV|TUPOLEV|COMAC|"
    r"XIAN|HARBIN|AIRBUS HELICOPTERS|EUROCOPTER|LEONARDO|AGUSTA ?WESTLAND|SIKORSKY|MIL|BRASILIA|BANDEIRANTE|TURBOLET)\b"
)
_SPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"^(?:BOEING ?)?B? ?(?=7\d7)", "B"),
        (r"^(?:AIRBUS ?)?A? ?(?=3[0-8]\d\b.|220 )|^AIRBUS ?A? ?", "A"),
        (r"^BOEING ?B?(?=7)", "B"),
        (r"^BOEING |^BAE (?=JET|RJ)|^CESSNA (?=CITATION)|^GULFSTREAM (?=G ?\d)", ""),
        (r"^(?:EMBRAER ?)?(?:EMBRAER|EMB|ERJ|RJ(?= ?1[34])|E) ?(?=\d{3})", "E"),
        (r"^(?:CANADAIR ?)?(?:CANADAIR|REGIONAL JET|CRJ)(?= ?\d|$)", "CRJ"),
        (r"^CANADAIR ", ""),
        (r"^(?:DHC ?(\d) )?(?:DASH|DHC) ?(\d)(?: ?Q ?)?", r"DHC\2 "),
        (r"^(DHC\d) +(?:TWIN OTTER|OTTER|BEAVER)", r"\1"),
        (r"^FOKKER ?F? ?", "F"),
        (r"^ANTONOV ?(?:AN)?", "AN"),
        (r"^ILYUSHIN ?(?:IL)?", "IL"),
        (r"^BEECH(?:CRAFT)? ?(?:SUPER )?(?=KING)|^SUPER (?=KING)", ""),
        (r"^BEECH\b", "BEECHCRAFT"),
        (r"^(A3(?:19|2[01])) (?:\d\d\dN[XY]?\b|\d00 ?NEO)", r"\1NEO"),
        (r"^B737 (\d+) ?MAX", r"B737 MAX \1"),
    )
]
_CUSTOMER_SERIES = re.compile(r"^(B7\d7|A3\d0|A300 ?B4|DHC8|ATR ?\d2|DC ?9) +(\d)[0-9A-Z]{2}(?!\d)")
"""Makers replace the zeros of a series by the customer or the engine: a 737-8H4 is a 737-800."""
_FREIGHTER = re.compile(r" ?\b(?:FREIGHTER|CARGO|P2F)\b|(?<=[\dR ])(?:F|BCF|BDSF|SF|PCF|PF|QT)$|(?<=B777) F\w\w$")
_VARIANT = re.compile(r"\d{0,4}[A-Z]{0,3}")
_SHORTEST_STEM = 4


def type_key(name: str) -> str:
    return _spelled(name).replace(" ", "")


def passenger_name(name: str) -> str:
    """The name without what marks it as a freighter's; empty if nothing does."""
    spelled = _spelled(name)
    plain = _FREIGHTER.sub("", spelled)
    return plain if plain != spelled else ""


def wider_keys(name: str) -> Iterator[str]:
    """The keys of what the name may be a variant of, the closest first: `B767300` and `B767` for a 767-332ER."""
    if re.search(r"[/,&+] *[A-Z]?\d", name.upper()):  # a list of several types
        return
    parts = re.findall(r"\d+|[A-Z]+", _CUSTOMER_SERIES.sub(r"\1 \g<2>00 ", _spelled(name)))
    for count in range(len(parts), 0, -1):
        stem = "".join(parts[:count])
        if len(stem) >= _SHORTEST_STEM and _VARIANT.fullmatch("".join(parts[count:])):
            yield stem


def _spelled(name: str) -> str:
    words = re.sub(r"[\W_]+", " ", name.upper())
    text = " ".join(_NOISE.sub("", words).split())
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(replacement, text)
    return text.strip()
