"""The generated cases that ship with the program."""

from dataclasses import dataclass
from pathlib import Path

from gateplanner.bundled import resource
from gateplanner.model.errors import InputError


@dataclass(frozen=True)
class Sample:
    name: str
    title: str
    summary: str


SAMPLES = (
    Sample("paper-day", "A day of the paper's size", "226 turns at 44 gates"),
    Sample("regional", "Regional airport", "104 turns; stand rules, tows, overnight stays and actual times"),
    Sample("parallel", "Parallel concourses", "200 turns at 36 gates, with transfers"),
    Sample("horseshoe", "Horseshoe", "200 turns at 32 gates, with transfers"),
    Sample("three-piers", "Three piers, with a map", "256 turns at 44 stands; walks, taxi times and the apron"),
    Sample("hub", "Hub", "700 turns at 110 gates; sizes and international arrivals"),
)


HISTORY_SAMPLE = Sample("history", "Learn an airport from its history", "Four weeks at 23 gates, and a day to plan")
"""Not a case: its folder holds `history.csv` to learn from, and `next-day.csv`, which has neither gates nor tails."""


def sample_path(name: str) -> Path:
    """The folder of a generated sample: paper-day, regional, parallel, horseshoe, hub, three-piers or history."""
    if name not in (names := [sample.name for sample in (*SAMPLES, HISTORY_SAMPLE)]):
        raise InputError(f"There is no sample '{name}'. Choose one of: {', '.join(names)}.")
    return resource("samples", name)
