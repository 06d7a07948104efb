"""Errors that an option would settle. For a `Question`, the window asks and imports again."""

from collections import Counter
from collections.abc import Mapping
from datetime import date

from gateplanner.files.importing.flags import with_flags
from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_limit

Catalogue = Mapping[str, Mapping[str, Counter[date]]]
"""Airport -> carrier -> day -> how many movements."""


class OptionError(InputError):
    """Its `message` says which option is the remedy."""

    def __init__(self, message: Message) -> None:
        super().__init__(with_flags(message))
        self.message = message


class Question(OptionError):
    """Answered by importing again with more `ImportOptions`."""

    @property
    def problem(self) -> str:
        return self.message.problem


class ChoiceQuestion(Question):
    """`choices` maps each value of the option to its meaning."""

    def __init__(self, problem: str, remedy: Remedy, choices: Mapping[str, str]) -> None:
        super().__init__(Message(problem, remedy, choices=choices))
        self.option = remedy.option
        self.choices = choices


class ZoneQuestion(Question):
    def __init__(self, problem: str) -> None:
        super().__init__(Message(problem, Remedy.NAME_ZONE))


class FlightsQuestion(Question):
    """Which airport, carrier and day to take from a file of many."""

    def __init__(self, message: Message, catalogue: Catalogue) -> None:
        super().__init__(message)
        self.catalogue = catalogue


def error_message(error: InputError) -> Message:
    return error.message if isinstance(error, OptionError) else Message(str(error))


def check_count(count: int, limit: int, what: str, remedy: Remedy) -> None:
    """`check_limit`, where the remedy is an option."""
    try:
        check_limit(count, limit, what, "")
    except InputError as error:
        raise OptionError(Message(str(error).rstrip(), remedy)) from None
