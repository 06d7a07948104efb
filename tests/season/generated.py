"""A generated airport in Paris time with a weekly timetable, of any size and length."""

import csv
from dataclasses import replace
from datetime import date, datetime, time, timedelta

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.airport.standing_closure import StandingClosure
from gateplanner.model.airport.terminal import Block, Gate, Terminal
from gateplanner.model.plan import Plan
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import Turn
from gateplanner.season.season import Season, Timetable

CLOCK = Clock("Europe/Paris")
SPRING = date(2026, 3, 26)
AUTUMN = date(2026, 10, 22)
"""Three days before the clocks change."""


def generated_airport(turns_a_day, first_day=SPRING):
    """Pier A takes wide bodies and all sectors, B and C domestic flights; B1 shuts each night, and A2 for ten days."""
    count = max(round(turns_a_day / 21), 3)

    def stand(pier, number, **fields):
        metres = 80.0 + 25 * number + 150 * "ABCR".index(pier)
        return Gate(f"{pier}{number}", pier, security_m=metres, baggage_m=metres + 60, **fields)

    gates = [stand("A", n, size="E", blocks=(Block(f"A{n + 1}", "D"),) * (n % 6 == 1)) for n in range(1, count + 1)]
    domestic = {"size": "C", "arrival_types": ("D",), "departure_types": ("D",)}
    gates += [stand(pier, n, **domestic) for pier in "BC" for n in range(1, count + 1)]
    gates += [stand("R", n, size="E", remote=True) for n in range(1, count // 2 + 2)]
    works = [(first_day + timedelta(days)).isoformat() for days in (2, 11)]
    closures = (
        StandingClosure(("B1",), daily_from="23:30", daily_until="04:00"),
        StandingClosure(("A2",), *works, reason="Works"),
    )
    settings = Settings(tows=TowRule(automatic=True))
    return Airport(Terminal(tuple(gates)), settings=settings, clock=CLOCK, code="ORY", standing_closures=closures)


def generated_turns(days, turns_a_day, first_day=SPRING, seed=0):
    """Each series flies on nine days in ten of the week. One turn in twenty is retimed, and a few stay for days."""
    rng = np.random.default_rng(seed)
    series = [_series(number, rng) for number in range(round(turns_a_day / 0.9))]
    turns = []
    for day in (first_day + timedelta(number) for number in range(days)):
        for weekdays, minute, stay_min, fields in series:
            if weekdays[day.weekday()]:
                shift = int(rng.integers(-4, 5)) * 5 * (rng.random() < 0.05)
                arrival = CLOCK.minutes(datetime.combine(day, time()) + timedelta(minutes=minute + shift))
                grounded_min = int(rng.integers(1, 3)) * 1440 * (rng.random() < 0.2 / turns_a_day)
                turns.append(Turn(f"T{len(turns) + 1}", arrival, arrival + stay_min + grounded_min, **fields))
    return tuple(turns)


def _series(number, rng):
    is_wide = rng.random() < 0.1
    sector = "I" if is_wide or rng.random() < 0.1 else "D"
    kind = rng.random()
    if kind < 0.11:  # a night stop
        minute, stay_min = rng.integers(20 * 12, 23 * 12) * 5, rng.integers(7 * 12, 11 * 12) * 5
    elif kind < 0.13:  # a short turn around midnight
        minute, stay_min = rng.integers(23 * 12, 23 * 12 + 8) * 5, rng.integers(10, 40) * 5
    else:
        minute = int(np.clip(rng.choice([8, 11, 14, 17, 20]) * 60 + rng.normal(0, 70), 300, 1330)) // 5 * 5
        stay_min = (rng.integers(20, 50) if is_wide else rng.integers(8, 17)) * 5
    airline = f"X{'ABC'[number % 3]}"
    fields = {
        "arrival_flight": f"{airline}{2 * number + 1}",
        "departure_flight": f"{airline}{2 * number + 2}",
        "airline": airline,
        "aircraft": "A333" if is_wide else str(rng.choice(["A320", "B738", "CRJ7"])),
        "arrival_type": sector,
        "departure_type": sector,
    }
    return rng.random(7) < 0.9, int(minute), int(stay_min), fields


def generated_season(days=9, turns_a_day=40, first_day=SPRING, seed=0):
    turns = generated_turns(days, turns_a_day, first_day, seed)
    airport = generated_airport(turns_a_day, first_day)
    return Season(airport, Timetable.spanning(turns, CLOCK), Plan.empty(len(turns)), name="Generated season")


def with_turns(season, turns):
    return replace(season, timetable=Timetable.spanning(tuple(turns), CLOCK), plan=Plan.empty(len(turns)))


def write_movement_list(turns, path):
    """A row for each arrival and each departure, with a made-up registration for each turn."""
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["direction", "flight", "scheduled", "registration", "aircraft", "sector"])
        for turn in turns:
            about = f"F-{turn.id}", turn.aircraft, turn.arrival_type
            writer.writerow(["A", turn.arrival_flight, CLOCK.text(turn.arrival), *about])
            writer.writerow(["D", turn.departure_flight, CLOCK.text(turn.departure), *about])
