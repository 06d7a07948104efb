"""An import that first settles which airport a schedule opens at, and which of its days."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from PySide6.QtWidgets import QWidget

from gateplanner.files.importing.questions import FlightsQuestion
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import airport_code, find_airport
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.errors import Cancelled, InputError
from gateplanner.ui.importing.days import DaysDialog, Survey, survey_of
from gateplanner.ui.importing.flights import FlightsDialog
from gateplanner.ui.importing.flow import Build, ImportFlow
from gateplanner.ui.importing.purpose import Purpose
from gateplanner.ui.importing.season_offer import AsSeason

_FEWEST_DAYS_TO_CHOOSE = 3
"""A shorter schedule opens whole, unless it is opened at an airport."""


@dataclass(frozen=True)
class Destination:
    """The open airport, for a schedule that brings no layout of its own and is not of another airport."""

    airport: Airport
    day: date | None = None
    """The day to suggest from a file of many."""
    insists: bool = False
    """Whether a schedule of another airport is refused, rather than opened on its own."""


class DayFlow(ImportFlow):
    def __init__(
        self,
        parent: QWidget | None,
        name: str,
        review: bool,
        destination: Destination | None,
        find_stored: Callable[[str], Airport | None] | None,
        offers_learning: bool,
        as_season: AsSeason,
        purpose: Purpose,
    ) -> None:
        super().__init__(parent, name, review, purpose)
        self._destination = destination
        self._find_stored = find_stored
        self._offers_learning = offers_learning
        self._offers_season = as_season is not AsSeason.NEVER
        self.options = replace(self.options, season=as_season is AsSeason.ALWAYS)
        self.airport: Airport | None = None
        self.code = ""
        """The airport that the routes of a schedule without a layout show."""
        self.learns = False

    def _reviewed[T](self, inputs: Inputs, build: Build[T], about: Callable[[T], tuple[str, int]]) -> T:
        destination = None if inputs.project or inputs.airport or inputs.season else self._destination
        if inputs.maps and destination and not (destination.insists and (inputs.books or inputs.networks)):
            destination = None  # a map is a layout of its own
        survey = Survey()
        if inputs.books and not (inputs.networks or inputs.project or inputs.season):
            zone = (destination.airport if destination else inputs.base_airport()).clock.zone
            survey = self.answered("Reading", partial(survey_of, inputs, zone=zone))
        if destination and self._belongs_at(destination, survey):
            self.airport = destination.airport
        elif survey.movements and not survey.has_layout:
            self.airport = inputs.airport or (self._find_stored(survey.airport) if self._find_stored else None)
        self.code = "" if survey.has_layout else survey.airport
        inputs = replace(inputs, airport=self.airport or inputs.airport)
        is_case_folder = any(book.found and book.kind for book in inputs.books)
        has_days_to_choose = len(survey.days) >= (2 if inputs.airport else _FEWEST_DAYS_TO_CHOOSE)
        if has_days_to_choose and not (is_case_folder or self.options.season):
            self._choose_days(survey, inputs.airport)
        return super()._reviewed(inputs, build, about)

    def _belongs_at(self, destination: Destination, survey: Survey) -> bool:
        """Its routes tell, or else whether it shares its gates with the airport."""
        code = destination.airport.code
        is_elsewhere = bool(code and survey.airport and airport_code(code) != survey.airport)
        if destination.insists:
            if is_elsewhere and find_airport(code):
                raise InputError(
                    f"{self._name} has the flights of {survey.airport}, and the open airport is {code}. Choose a "
                    f"schedule of {code}, or use File > Open."
                )
            return True
        if not (code and survey.airport):
            own_gates = {*map(name_key, destination.airport.terminal.names)}
            is_elsewhere = 2 * len(survey.gates & own_gates) < min(len(survey.gates), len(own_gates))
        return not (is_elsewhere or survey.has_layout)

    def _choose_days(self, survey: Survey, airport: Airport | None) -> None:
        learning = ""
        if survey.gates and self._offers_learning:
            learning = "again" if airport and airport.named_rules else "first"
        wanted = self._destination.day if self._destination else None
        dialog = DaysDialog(
            self._parent,
            self._name,
            survey,
            wanted,
            learning=learning,
            offers_season=self._offers_season,
            purpose=self._purpose,
        )
        self._take_answer(dialog)
        if dialog.learns:
            self.learns = True
            raise Cancelled

    def _flights_dialog(self, question: FlightsQuestion) -> FlightsDialog:
        dialog = super()._flights_dialog(question)
        if self._offers_season:
            dialog.offer_season(insists=self.options.season)
        if self._destination and self.airport:
            dialog.suggest(airport_code(self._destination.airport.code), self._destination.day)
        return dialog
