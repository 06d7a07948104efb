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
    Sample("hub", "Hub", "700 turns at 110 gates; sizes and international arrivals"),
)


def sample_path(name: str) -> Path:
    """The case folder of a generated sample: paper-day, regional, parallel, horseshoe or hub."""
    if name not in (names := [sample.name for sample in SAMPLES]):
        raise InputError(f"There is no sample '{name}'. Choose one of: {', '.join(names)}.")
    return resource("samples", name)
