"""A second reading of a season's plan.csv: plain loops over real moments in time, sharing no code with the product.

It knows buffers, blocks, tows and standing closures at any airport, and the sizes and sectors of the generated one.
"""

import csv
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from tests.naive import SIZE

MINUTE = timedelta(minutes=1)


@dataclass
class Visit:
    turn: str
    gate: str
    start: datetime
    end: datetime
    size: str
    sector: str


def moment(text, zone):
    when = datetime.fromisoformat(text)
    return (when if when.tzinfo else when.replace(tzinfo=zone)).astimezone(UTC)


def local(day, hhmm, zone):
    return datetime.combine(day, time.fromisoformat(hhmm), zone).astimezone(UTC)


def span_of(row, zone):
    """With one flight and no length of stay, the aircraft is there from midnight, or until six."""
    arrival, departure = (moment(row[side], zone) if row[side] else None for side in ("arrival", "departure"))
    stay = int(row.get("stay_min") or 0) * MINUTE
    if arrival and departure:
        return arrival, departure
    if stay:
        return (arrival, arrival + stay) if arrival else (departure - stay, departure)
    if departure:
        return local((departure - 60 * MINUTE).astimezone(zone).date(), "00:00", zone), departure
    earliest = (arrival + 60 * MINUTE).astimezone(zone)
    return arrival, local(earliest.date() + timedelta(earliest.hour >= 6), "06:00", zone)


def visits_in(path, airport, size_of):
    zone = ZoneInfo(airport.clock.zone)
    rule = airport.settings.tows
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            start, end = span_of(row, zone)
            size = size_of(row)
            parts = [(row["gate"], start, end, row.get("arrival_type", ""))]
            if row.get("split"):
                after = rule.wide_after_arrival_min if size >= "E" else rule.after_arrival_min
                before = rule.wide_before_departure_min if size >= "E" else rule.before_departure_min
                off = start + after * MINUTE * bool(row["arrival"])
                on = end - before * MINUTE * bool(row["departure"])
                parts = [
                    (row["gate"], start, off, row.get("arrival_type", "")),
                    (row["parking_gate"], off, on, ""),
                    (row["departure_gate"], on, end, row.get("departure_type", "")),
                ]
            for gate, begins, ends, sector in parts:
                if gate and begins < ends:
                    yield Visit(row["turn"], gate, begins, ends, size, sector)


def is_closed(visit, gate, closure, zone):
    if gate.name not in closure.places and gate.pier not in closure.places:
        return False
    day = visit.start.astimezone(zone).date() - timedelta(1)
    while day <= visit.end.astimezone(zone).date():
        opens = closure.daily_from or "00:00"
        ends = closure.daily_until or "00:00"
        start = local(day, opens, zone)
        end = local(day + timedelta(ends <= opens), ends, zone)
        is_in_force = (closure.first_day or "0") <= day.isoformat() <= (closure.last_day or date.max.isoformat())
        if is_in_force and visit.start < end and start < visit.end:
            return True
        day += timedelta(1)
    return False


def generated_size(row):
    return SIZE.get(row.get("aircraft", ""))


def faults_in(path, airport, size_of=generated_size):
    """A line for each broken rule. `size_of` gives the letter of a row's aircraft, or nothing where it is not known."""
    zone = ZoneInfo(airport.clock.zone)
    gates = {gate.name: gate for gate in airport.terminal.gates}
    buffer = airport.settings.buffer_min * MINUTE

    def blocks(one, other):
        return any(block.gate == other.gate and one.size > block.above for block in gates[one.gate].blocks)

    faults = []
    present = []
    for visit in sorted(visits_in(path, airport, size_of), key=lambda visit: visit.start):
        gate = gates[visit.gate]
        if gate.size and visit.size > gate.size:
            faults.append(f"{visit.turn} is too large for {gate.name}")
        if visit.sector and gate.arrival_types and visit.sector not in gate.arrival_types:
            faults.append(f"{visit.turn} is of the wrong sector for {gate.name}")
        if any(is_closed(visit, gate, closure, zone) for closure in airport.standing_closures):
            faults.append(f"{visit.turn} is at {gate.name} while it is closed")
        present = [other for other in present if other.end + buffer > visit.start]
        for other in present:
            if other.turn != visit.turn and (other.gate == visit.gate or blocks(visit, other) or blocks(other, visit)):
                faults.append(f"{visit.turn} at {visit.gate} is too close to {other.turn} at {other.gate}")
        present.append(visit)
    return faults
