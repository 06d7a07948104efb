"""A time during which a gate cannot be used."""

from dataclasses import dataclass

from gateplanner.model.errors import InputError


@dataclass(frozen=True, slots=True)
class Closure:
    gate: str
    start: int
    end: int
    reason: str = ""

    def __post_init__(self) -> None:
        if self.end <= self.start:
            raise InputError(f"The closure of gate {self.gate} does not end after it starts. Correct its times.")
