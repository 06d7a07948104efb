"""Small generated files for the tests of reading, and ways to look at what was read."""

import io
from dataclasses import replace

import openpyxl

from gateplanner.files import import_files
from gateplanner.files.importing.report import Outcome
from gateplanner.model.airport.aircraft import AircraftType
from gateplanner.model.airport.terminal import Walkway
from gateplanner.model.schedule.clock import Clock
from tests.airports import random_airport

SCHEDULE = """turn,arrival_flight,arrival,departure,aircraft,arriving_pax,gate
T1,XA1,2026-05-15 07:30,2026-05-15 08:20,A320,150,01
T2,XA3,2026-05-15 09:00,2026-05-15 10:05,B738,1200,NA
T3,XÄ5,2026-05-15 23:30,2026-05-16 00:40,CRJ7,60,01
"""
GATES = "gate,security_m,baggage_m,size\n01,120.5,1300,C\nNA,1250.25,80,E\n"
DISTANCES = "gate,01,NA\n01,0,1410.5\nNA,400,0\n"
CONNECTIONS = "from_turn,to_turn,passengers\nT1,T2,12\nT2,T3,7\n"
CASE = {"schedule": SCHEDULE, "gates": GATES, "distances": DISTANCES, "connections": CONNECTIONS}


def put(folder, name, content):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def case_folder(folder, **changes):
    for name, content in (CASE | changes).items():
        if content is not None:
            put(folder, f"{name}.csv", content)
    return folder


def workbook(**sheets):
    """Each sheet as CSV text or as rows of values."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in [line.split(",") for line in rows.splitlines()] if isinstance(rows, str) else rows:
            sheet.append(row)
    book.save(data := io.BytesIO())
    return data.getvalue()


def opened(folder, text, name="export.csv", **options):
    imported = import_files(put(folder, name, text), **options)
    assert_accounted(imported.report)
    return imported


def assert_accounted(report):
    for ledger in report.ledgers:
        assert sum(ledger.counts[outcome] for outcome in Outcome) == ledger.rows, ledger.file


def times(project):
    """Each turn's arrival and departure as `15 07:30`."""
    clock = project.case.clock
    return [
        tuple(None if time is None else f"{clock.local(time):%d %H:%M}" for time in (turn.arrival, turn.departure))
        for turn in project.case.turns
    ]


def gate_names(project, column=0):
    return [project.case.terminal.name_of(gate) for gate in project.plan.gates[:, column]]


def rich_airport(seed):
    """A random airport with every table, and with text that spreadsheets like to change."""
    case = random_airport(seed)
    awkward = (
        "=1+1",
        "+44 20",
        "-x",
        "@home",
        "'=quoted",
        "01",
        "NA",
        'a "b", c; d',
        "two\nlines",
        "Zürich 東京",
        "1e5",
    )
    turns = tuple(
        replace(
            turn,
            arrival_flight=f"XA{number}" * (turn.arrival is not None),
            registration=awkward[(seed + number) % len(awkward)],
            actual_arrival=turn.arrival and turn.arrival + number - 5,
            stay_min=50 if turn.departure is None and number % 2 else None,
            pairing=("", "inferred")[number % 2],
            extra=(("Remarks", awkward[number % len(awkward)]), ("=Crew", str(number))),
        )
        for number, turn in enumerate(case.turns)
    )
    names = case.terminal.names
    gates = tuple(
        replace(gate, pier=f"Pier {gate.name[0]}", neighbours=(names[at - 2],), bus_min=7.5, x_m=at * 12.345, y_m=-at)
        for at, gate in enumerate(case.terminal.gates)
    )
    walkways = (Walkway("security", "hall 1", 120.5), Walkway("hall 1", names[0], 300, 150))
    return replace(
        case,
        turns=turns,
        terminal=replace(case.terminal, gates=gates, walkways=walkways),
        preferences=tuple(replace(wish, places=(names[1], "Pier A")) for wish in case.preferences),
        aircraft_types=(AircraftType("ZZ1", "D", 201, ("Z1", "Z2"), "Generated"),),
        clock=Clock(("", "Europe/Paris", "UTC", "Pacific/Auckland")[seed % 4]),
    )
