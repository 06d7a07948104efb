"""What an import cannot settle alone. The window asks; on the command line the message names the flag to give."""

from collections import Counter
from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING

from gateplanner.model.errors import InputError

if TYPE_CHECKING:
    from gateplanner.files.reading.sheets import Sheet

Catalogue = Mapping[str, Mapping[str, Counter[date]]]
"""Airport -> carrier -> day -> how many movements."""


class Question(InputError):
    """Answered by importing again with more `ImportOptions`."""

    def __init__(self, problem: str, remedy: str) -> None:
        super().__init__(f"{problem} {remedy}")
        self.problem = problem


class ChoiceQuestion(Question):
    """`choices` maps each value of the option to its meaning."""

    def __init__(self, problem: str, option: str, choices: Mapping[str, str]) -> None:
        flag = "--" + option.replace("_", "-")
        words = {(f'"{value}"' if " " in value else value): meaning for value, meaning in choices.items()}
        super().__init__(problem, "Give " + " or ".join(f"{flag} {v} ({m})" for v, m in words.items()) + ".")
        self.option = option
        self.choices = choices


class ColumnsQuestion(Question):
    def __init__(self, problem: str, remedy: str, sheet: "Sheet", kind: str) -> None:
        super().__init__(problem, remedy)
        self.sheet = sheet
        self.kind = kind


class ZoneQuestion(Question):
    def __init__(self, problem: str) -> None:
        super().__init__(problem, "Give the airport's zone with --zone (such as Europe/Paris) or --airport (CDG).")


class FlightsQuestion(Question):
    """Which airport, carrier and day to take from a file of many."""

    def __init__(self, problem: str, remedy: str, catalogue: Catalogue) -> None:
        super().__init__(problem, remedy)
        self.catalogue = catalogue
