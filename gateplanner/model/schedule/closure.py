"""A time during which a gate cannot be used."""

from dataclasses import dataclass

from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.limits import within_times


@dataclass(frozen=True, slots=True)
class Closure:
    gate: str
    start: int
    end: int
    reason: str = ""

    def __post_init__(self) -> None:
        for name in ("start", "end"):
            object.__setattr__(self, name, within_times(getattr(self, name)))
        conform(self)
        if self.end <= self.start:
            raise InputError(f"The closure of gate {self.gate} does not end after it starts. Correct its times.")
