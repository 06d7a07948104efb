"""What the capacity dialog works on: the scenarios of the open project, or a season and its variants."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

from gateplanner.capacity.assessment import season_of
from gateplanner.capacity.what_if import as_scenario, named_apart
from gateplanner.season.season import Season
from gateplanner.ui.state.document import Document


class CapacitySubject(Protocol):
    seasons: list[Season]
    """The one in view comes first."""
    noun: str
    """What a planner calls one of them."""

    def add(self, variant: Season) -> None: ...

    def open(self, number: int) -> None:
        """Bring one of `seasons` into view."""


class ProjectScenarios:
    """A variant joins the project as an ordinary scenario, in one undo step."""

    noun = "scenario"

    def __init__(self, document: Document) -> None:
        self._document = document
        others = (each for each in document.project.scenarios if each is not document.scenario and each.case.turns)
        self.seasons = [season_of(scenario) for scenario in (document.scenario, *others)]

    def add(self, variant: Season) -> None:
        project = self._document.project
        variant = named_apart(variant, (scenario.name for scenario in project.scenarios))
        scenarios = (*project.scenarios, as_scenario(variant))
        self._document.commit(f"New scenario {variant.name}", replace(project, scenarios=scenarios))
        self.seasons.append(variant)

    def open(self, number: int) -> None:
        project = self._document.project
        name = self.seasons[number].name
        current = [scenario.name for scenario in project.scenarios].index(name)
        if current != project.current:
            self._document.commit(f"Switch to {name}", replace(project, current=current))


class SeasonVariants:
    """A variant lasts as long as the dialog, unless it is opened as a season of its own."""

    noun = "variant"

    def __init__(self, season: Season, open_variant: Callable[[Season], object]) -> None:
        self.seasons = [season]
        self._open_variant = open_variant

    def add(self, variant: Season) -> None:
        self.seasons.append(named_apart(variant, (season.name for season in self.seasons)))

    def open(self, number: int) -> None:
        if number:
            self._open_variant(self.seasons[number])
