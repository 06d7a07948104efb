"""A first look at a schedule, and the choice of days from one that holds many."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from PySide6.QtWidgets import QFormLayout, QFrame, QPushButton, QSpinBox, QWidget

from gateplanner.files.importing.movements.airports import home_airport
from gateplanner.files.importing.movements.clock import settle_clock
from gateplanner.files.importing.movements.read import read_movements
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import ImportReport
from gateplanner.files.importing.sheets.inputs import Inputs
from gateplanner.files.importing.tables.read import read_tables
from gateplanner.files.importing.values.names import means_no_gate
from gateplanner.files.importing.vocabulary.fields import GATES, SCHEDULE
from gateplanner.model.airport.gazetteer import airport_code, find_airport
from gateplanner.model.airport.terminal import name_key
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_DAYS
from gateplanner.model.progress import Monitor
from gateplanner.model.schedule.clock import busy_days
from gateplanner.model.words import counted
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.importing.day_edit import NOT_A_DAY, DayEdit
from gateplanner.ui.importing.day_range import MOST_MOVEMENTS, TOO_MANY, first_whole_day, movements_in
from gateplanner.ui.importing.purpose import OPENING, Purpose
from gateplanner.ui.importing.season_offer import FEWEST_SEASON_DAYS, SeasonOffer
from gateplanner.ui.widgets import Item, button, column, label, named, row, set_role


@dataclass(frozen=True)
class Survey:
    movements: Counter[date] = field(default_factory=Counter)
    gates: frozenset[str] = frozenset()
    """Those that its flights name, as `name_key` spells them."""
    has_layout: bool = False
    """Whether a table of gates comes with it."""
    airport: str = ""
    """The code of the known airport that all its flights touch."""

    @property
    def days(self) -> list[date]:
        return busy_days(self.movements)


def survey_of(inputs: Inputs, options: ImportOptions, monitor: Monitor, zone: str = "") -> Survey:
    """Raises the questions about columns and times that an import would. `zone` is that of the open airport."""
    report = ImportReport()
    tables = read_tables(inputs, options, report)
    monitor.report(0.08)
    schedules = tables[SCHEDULE]
    home = next(filter(find_airport, map(home_airport, schedules)), "")
    survey = Survey(has_layout=bool(tables[GATES]), airport=airport_code(home))
    clock = settle_clock(schedules, options, report, zone)
    try:
        records = read_movements((), schedules, clock, options, report, monitor.part(0.18, 0.75))
    except InputError:
        return survey  # the import says why, or asks
    times = [flight.time for flight in records.flights]
    times += [time for placed in records.turns for time in (placed.turn.arrival, placed.turn.departure) if time]
    names = {flight.gate for flight in records.flights}
    names |= {name for placed in records.turns for name in placed.placement.gates}
    gates = frozenset(name_key(name) for name in names if name and not means_no_gate(name))
    return replace(survey, movements=Counter(map(clock.clock.day, times)), gates=gates)


class DaysDialog(Step):
    """Afterwards `learns` says whether the user chose to learn the airport instead."""

    def __init__(
        self,
        parent: QWidget | None,
        name: str,
        survey: Survey,
        wanted: date | None,
        *,
        learning: str = "",
        offers_season: bool = False,
        purpose: Purpose = OPENING,
    ) -> None:
        """`learning` is `first` to lead with that offer, `again` to make it quietly, and empty not to make it."""
        days = survey.days
        span = f"From {days[0]:%a %d %b %Y} to {days[-1]:%a %d %b %Y}{', with gates' if survey.gates else ''}."
        if wanted and wanted not in days:
            span += f" {wanted:%a %d %b %Y} is not among them."
        super().__init__(parent, f"{name} holds {counted(len(days), 'day')}", span)
        self._verb = purpose.verb
        self._movements = survey.movements
        self._whole = False
        self.learns = False
        self.day = named(DayEdit(), "Day")
        self.day.limit_to(survey.movements)
        self.day.choose(wanted if wanted and wanted in days else first_whole_day(survey.movements, days))
        self.length = named(QSpinBox(), "Number of days")
        self.length.setRange(1, MAX_DAYS)
        self.summary = label(role="muted")
        self.season = SeasonOffer(self.length, self.accept)
        form = QFormLayout()
        form.addRow(purpose.day_title, self.day)
        form.addRow("&Number of days", self.length)
        self.day.textChanged.connect(self._count)
        self.length.valueChanged.connect(self._count)
        self._count()

        body: list[Item] = [form, self.summary]
        open_whole = button(f"{purpose.verb} all days", self._open_whole)
        open_whole.setToolTip(purpose.whole_file_tip)
        aside = [open_whole] if survey.movements.total() <= MOST_MOVEMENTS else []
        if offers_season and len(days) >= FEWEST_SEASON_DAYS:
            aside.insert(0, self.season)
        self.learn = button("Learn the airport from it", self._learn)
        if learning == "first":
            body = [self._learning_card(), label("Or plan a day of it, without rules", "heading"), *body]
        elif learning:
            aside.append(self.learn)
        self.lay_out(*body, aside=aside, width=max(560, 240 + 170 * len(aside)))
        if learning == "first":
            self._lead_with(self.learn)
            self.learn.setFocus()
            self.day.textChanged.connect(lambda: self._lead_with(self.proceed))
            self.length.valueChanged.connect(lambda: self._lead_with(self.proceed))

    def _lead_with(self, chosen: QPushButton) -> None:
        """Makes it the button that Enter presses."""
        for offer in (self.learn, self.proceed):
            set_role(offer, "primary" if offer is chosen else "")
        chosen.setDefault(True)

    def _learning_card(self) -> QFrame:
        text = "Past flights show which stands are in use and who may use which. You review each rule that is found."
        card = QFrame()
        card.setProperty("role", "card")
        card.setLayout(column(label(text), row(self.learn, None), margin=12))
        return card

    def _count(self) -> None:
        length = self.length.value()
        day = self.day.chosen
        count = movements_in(self._movements, day, length)
        fits = count <= MOST_MOVEMENTS
        word = "on" if length == 1 else "from"
        flights = f"{counted(count, 'flight')} {word} {day:%A %d %b %Y}." if day else NOT_A_DAY
        self.summary.setText(flights if fits else TOO_MANY)
        self.proceed.setText(f"{self._verb} the day" if length == 1 else f"{self._verb} the days")
        self.proceed.setEnabled(fits and count > 0)
        self.season.setEnabled(day is not None)

    def _open_whole(self) -> None:
        self._whole = True
        self.accept()

    def _learn(self) -> None:
        self.learns = True
        self.accept()

    def answer(self) -> dict[str, Any]:
        if self._whole or self.learns:
            return {}
        return self.season.applied_to({"date": self.day.chosen, "days": self.length.value()})
