"""The fields of each table, and the names that people give their columns, the surest name first.

Names are compared by `header_key`: letter case, punctuation, word order, usual abbreviations and words such as
"time", "number" and "local" make no difference. Further names, and other languages, are in `resources/languages`.
"""

from collections.abc import Container

SCHEDULE = "schedule"
GATES = "gates"
DISTANCES = "distances"
CONNECTIONS = "connections"
CLOSURES = "closures"
WALKWAYS = "walkways"
PREFERENCES = "preferences"
AIRCRAFT = "aircraft"
PLAN = "plan"
CASE_TABLES = (SCHEDULE, GATES, DISTANCES, CONNECTIONS, CLOSURES, WALKWAYS, PREFERENCES, AIRCRAFT)

_GATE = "stand, bay, position, parking position, parking stand, gate stand, pos, puerta, porte, poste, flugsteig"
_TURN = "turnaround, rotation, visit, link, id"
_PLACEMENT = {
    "gate": f"assigned gate, assigned stand, allocated stand, scheduled gate, scheduled stand, {_GATE}, arrival gate, "
    "arrival stand, arrival bay, actual gate, actual stand",
    "parking_gate": "",
    "departure_gate": "departure stand, departure bay",
    "split": "",
    "pinned": "pin, locked, fixed",
    "pinned_parts": "",
    "published_gate": "",
    "published_parking_gate": "",
    "published_departure_gate": "",
}
_ENDS = {"from": "from gate, from stand, start, origin, a", "to": "to gate, to stand, end, destination, b"}
_METRES = "distance, length, walk, walking distance"

FIELD_NAMES: dict[str, dict[str, str]] = {
    SCHEDULE: {
        "turn": _TURN,
        "arrival": "sta, sibt, scheduled arrival, scheduled in block, scheduled on block, in block, on block, "
        "on chocks, arrival date",
        "departure": "std, sobt, scheduled departure, scheduled off block, off block, off chocks, departure date",
        "arrival_date": "sta date, sibt date, scheduled arrival date, arrival day, arrival",
        "departure_date": "std date, sobt date, scheduled departure date, departure day, departure",
        "date": "flight date, scheduled date, operating date, operation date, ops date, day, datum, fecha",
        "arrival_flight": "arrival callsign, arrival",
        "departure_flight": "departure callsign, departure",
        "flight": "flight designator, flight code, callsign, flug, vol, vuelo",
        "direction": "a d, ad, arrival departure, event, movement, movement type, mvt, leg, flight direction, "
        "flight type, operation, type, kind, i o",
        "time": "scheduled, sta std, sibt sobt, sto, st, block, zeit, heure, hora",
        "actual": "ata atd, aibt aobt, ato, actual block",
        "onward_flight": "onward, next flight, linked flight, link flight, paired flight, turns to",
        "airline": "carrier, operator, airline code, carrier code, airline iata, al, arrival airline, company",
        "registration": "reg, rego, regn, tail, aircraft registration, aircraft reg, aircraft tail, ac reg, a c reg, "
        "a c registration, acreg, immat, kennzeichen, matricula, a c, ac, aircraft",
        "aircraft": "aircraft type, ac type, a c type, actype, acft, acft type, a c, ac, icao aircraft, icao type, "
        "iata aircraft, iata type, aircraft code, equipment, equip, eqp, eqpt, eqt, subtype, fleet, type, typ",
        "origin": "from, orig, org, origin airport, from airport, adep, departure airport, departure station, "
        "arrival from, von, previous station",
        "destination": "to, dest, dst, des, destination airport, to airport, ades, arrival airport, arrival station, "
        "departure to, nach, next station",
        "other_airport": "from to, origin destination, orig dest, airport, station, city, port",
        "route": "journey, routing, city pair, sector",
        "arrival_type": "arrival d i, arrival dom int, arrival sector",
        "departure_type": "departure d i, departure dom int, departure sector",
        "flight_type": "d i, dom int, dom intl, domestic international, sector, traffic type, type",
        "arriving_pax": "",
        "terminating_pax": "terminating",
        "originating_pax": "originating, departure pax",
        "pax": "total pax, booked pax, pob",
        "actual_arrival": "ata, aibt, actual in block, actual on block",
        "actual_departure": "atd, aobt, actual off block",
        "estimated_arrival": "",
        "estimated_departure": "",
        "estimated": "",
        "arrival_delay_min": "",
        "departure_delay_min": "",
        "delay_min": "",
        "arrival_terminal": "",
        "departure_terminal": "",
        "terminal": "",
        "arrival_service": "",
        "departure_service": "",
        "service": "",
        "status": "flight status",
        "international": "",
        "cancelled": "",
        "operating_flight": "",
        "codeshare": "",
        "cargo": "",
        "weekdays": "",
        "valid_from": "",
        "valid_to": "",
        "stay_min": "",
        "tow_off_min": "",
        "tow_on_min": "",
        "pairing": "",
        "registration_side": "",
        "carried_over": "",
        "arrival_shortened": "",
        "departure_shortened": "",
        "time_zone": "tz",
        **_PLACEMENT,
    },
    CONNECTIONS: {
        "from_turn": "arrival turn",
        "to_turn": "departure turn",
        "from_flight": "arrival flight, from, arrival",
        "to_flight": "departure flight, to, departure, onward flight, connecting flight",
        "passengers": "transfer pax, connecting pax, transfers, count",
    },
    CLOSURES: {
        "gate": _GATE,
        "start": "from, closed from, begin, starts, closure start",
        "end": "to, until, till, closed to, closed until, ends, finish, closure end",
        "date": "day",
        "start_date": "from date",
        "end_date": "to date, until date",
        "reason": "cause, why, description, remark, remarks, comment, note, notes",
    },
    WALKWAYS: {**_ENDS, "metres": _METRES, "speed_m_min": "speed"},
    DISTANCES: {**_ENDS, "metres": _METRES},
    PREFERENCES: {
        "airline": "carrier",
        "destination": "dest",
        "places": "preferred, preferred gates, prefers, gates, piers, gate, pier",
        "cost": "penalty, weight",
    },
    AIRCRAFT: {
        "aircraft": "icao, code, aircraft type, type",
        "size": "size letter, code letter, category",
        "seats": "typical seats",
        "wingspan_m": "wingspan, span",
        "length_m": "length",
        "other_codes": "iata, aliases",
        "name": "description",
    },
    PLAN: {"turn": _TURN, **_PLACEMENT},
    GATES: {
        "gate": f"gate name, stand name, {_GATE}, gates, stands, ref, name, id",
        "pier": "concourse, apron, area, zone, terminal",
        "size": "max size, size letter, code letter, max code, icao code, icao size, size code, aircraft size, "
        "max aircraft size, max category",
        "aircraft": "aircraft types, allowed aircraft, allowed types, ac types, a c types, aircraft type",
        "airlines": "airline, carriers, carrier, allowed airlines",
        "arrival_types": "arrival type",
        "departure_types": "departure type",
        "remote": "is remote, remote stand, bus gate, contact remote, stand type, gate type, type",
        "contact": "",
        "sectors": "",
        "international": "",
        "point": "",
        "bus_min": "bus",
        "terminals": "serves terminals",
        "max_wingspan_m": "max wingspan, maximum wingspan, max span, wingspan, wingspan limit",
        "max_length_m": "max length, maximum length, length limit",
        "unused": "not in use",
        "taxi_in_min": "taxi in",
        "taxi_out_min": "taxi out",
        "buffer_min": "buffer",
        "blocks": "blocked gates, blocked stands, mars",
        "neighbours": "neighbors, adjacent, adjacent gates, adjacent stands",
        "security_m": "security distance, to security, from security, distance to security, distance from security",
        "baggage_m": "baggage distance, baggage claim, to baggage, distance to baggage, distance to baggage claim",
        "x_m": "easting",
        "y_m": "northing",
        "lat": "latitude",
        "lon": "longitude, lng, long",
    },
}

REQUIRED_FIELDS: dict[str, tuple[tuple[str, ...], ...]] = {
    SCHEDULE: (("arrival", "departure", "time"),),
    CONNECTIONS: (("from_turn", "from_flight"), ("to_turn", "to_flight"), ("passengers",)),
    CLOSURES: (("gate",), ("start",), ("end",)),
    WALKWAYS: (("from",), ("to",), ("metres",)),
    DISTANCES: (("from",), ("to",), ("metres",)),
    PREFERENCES: (("airline", "destination"), ("places",)),
    AIRCRAFT: (("aircraft",), ("size",)),
    PLAN: (("turn",), ("gate",)),
    GATES: (("gate",),),
}
"""A table needs one field of each group."""

ESTIMATED_FIELDS = ("estimated", "estimated_arrival", "estimated_departure")
ACTUAL_FIELDS = ("actual", "actual_arrival", "actual_departure")
TIME_FIELDS = ("arrival", "departure", "time", *ACTUAL_FIELDS, *ESTIMATED_FIELDS, "start", "end")
TIMETABLE_FIELDS = ("weekdays", "valid_from", "valid_to")
DELAY_FIELDS = ("delay_min", "arrival_delay_min", "departure_delay_min")
GATE_FIELDS = ("gate", "parking_gate", "departure_gate")
PUBLISHED_FIELDS = ("published_gate", "published_parking_gate", "published_departure_gate")
PLACEMENT_FIELDS = (*GATE_FIELDS, "split", "pinned", "pinned_parts", *PUBLISHED_FIELDS)
LABELS = "labels"
"""The one field of a square distance table: the column of gate names."""
DATE_FIELDS = ("date", "arrival_date", "departure_date", "start_date", "end_date", "valid_from", "valid_to")

KEPT_MARK = " (kept)"
"""Ends the name of a user's own column in an export, where the name would otherwise be read as a field."""
SPELT_EXACTLY = (
    "estimated_arrival",
    "estimated_departure",
    "arrival_terminal",
    "departure_terminal",
    "arrival_service",
    "departure_service",
    "pinned_parts",
    "registration_side",
    "carried_over",
    "arrival_shortened",
    "departure_shortened",
)
UNREAD_IN_PLAIN_FORM = (
    *("estimated", "terminal", "service", "cancelled", "operating_flight", "codeshare", *DELAY_FIELDS),
    *("contact", "sectors", "international", "point", "cargo", *TIMETABLE_FIELDS),
)
"""Exports of the first release hold users' own columns under these names, unmarked, and must read as they did."""


def missing_fields(kind: str, fields: Container[str]) -> list[str]:
    """The needed fields that are not among `fields`."""
    return [group[0] for group in REQUIRED_FIELDS[kind] if not any(field in fields for field in group)]
