"""A time during which a gate cannot be used."""

from collections.abc import Container, Iterable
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


def check_closed_gates(closures: Iterable[Closure], gates: Container[str]) -> None:
    for closure in closures:
        if closure.gate not in gates:
            raise InputError(f"A closure names gate '{closure.gate}', which is not in the terminal. Correct it.")
