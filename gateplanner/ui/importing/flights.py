"""Choosing the airport, carrier and days to take from a BTS or SSIM file."""

from collections import Counter
from datetime import date
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from gateplanner.files.importing.movements.networks import movements_at
from gateplanner.files.importing.questions import FlightsQuestion
from gateplanner.model.limits import MAX_DAYS
from gateplanner.model.words import counted
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.importing.day_edit import NOT_A_DAY, DayEdit
from gateplanner.ui.importing.day_range import MOST_MOVEMENTS, TOO_MANY, first_whole_day, movements_in
from gateplanner.ui.importing.season_offer import FEWEST_SEASON_DAYS, SeasonOffer
from gateplanner.ui.widgets import label, set_role


class FlightsDialog(Step):
    def __init__(self, parent: QWidget | None, question: FlightsQuestion) -> None:
        super().__init__(parent, "Which flights?", "Choose the airport, the airline and the days to plan.")
        self._catalogue = question.catalogue
        self._days: Counter[date] = Counter()
        self.airport = QComboBox()
        self.carrier = QComboBox()
        self.day = DayEdit()
        self.length = QSpinBox()
        self.code = QLineEdit(placeholderText="The file does not say. Type its code, such as JFK.")
        for code, count in movements_at(self._catalogue).most_common():
            self.airport.addItem(f"{code}  ({counted(count, 'movement')})", code)
        self.length.setRange(1, MAX_DAYS)
        self.summary = label(role="note")
        self.season = SeasonOffer(self.length, self.accept)
        form = QFormLayout()
        airport = self.code if list(self._catalogue) == [""] else self.airport
        fields = {"&Airport": airport, "Air&line": self.carrier, "&First day": self.day, "&Days": self.length}
        for name, field in fields.items():
            field.setAccessibleName(name.replace("&", ""))
            form.addRow(name, field)
        self.airport.currentIndexChanged.connect(self._list_carriers)
        self.carrier.currentIndexChanged.connect(self._list_days)
        for signal in (self.day.textChanged, self.length.valueChanged, self.code.textChanged):
            signal.connect(self._count)
        self._list_carriers()
        self.day.choose(first_whole_day(self._days, self._days.keys()))
        self.lay_out(form, self.summary, aside=[self.season])
        self.season.hide()

    def offer_season(self, *, insists: bool) -> None:
        """If the file has a week or more. With `insists`, a season is all that is offered."""
        days = {day for carriers in self._catalogue.values() for days in carriers.values() for day in days}
        self.season.setVisible(insists or len(days) >= FEWEST_SEASON_DAYS)
        if insists:
            self.proceed.hide()
            set_role(self.season, "primary")
            self.season.setDefault(True)

    def suggest(self, airport: str, day: date | None) -> None:
        """Start from this airport and day, as far as the file has them."""
        self.code.setText(airport)
        if airport in self._catalogue:
            self.airport.setCurrentIndex(self.airport.findData(airport))
        if day and day in self._days:
            self.day.choose(day)

    def _list_carriers(self) -> None:
        carriers = self._catalogue[self.airport.currentData()]
        with QSignalBlocker(self.carrier):
            self.carrier.clear()
            self.carrier.addItem("All airlines", "")
            for code, days in sorted(carriers.items(), key=lambda item: -item[1].total()):
                self.carrier.addItem(f"{code}  ({counted(days.total(), 'movement')})", code)
        self._list_days()

    def _list_days(self) -> None:
        carriers = self._catalogue[self.airport.currentData()]
        chosen = self.carrier.currentData()
        self._days = sum((days for code, days in carriers.items() if chosen in ("", code)), Counter())
        self.day.limit_to(self._days)
        if day := self.day.chosen:
            self.day.choose(min(max(day, min(self._days)), max(self._days)))
        self._count()

    def _count(self) -> None:
        count = movements_in(self._days, self.day.chosen, self.length.value())
        span = f"The file runs from {min(self._days):%d %b %Y} to {max(self._days):%d %b %Y}."
        fits = 0 < count <= MOST_MOVEMENTS
        if fits:
            self.summary.setText(f"About {counted(count, 'movement')}. {span}")
        elif not self.day.chosen:
            self.summary.setText(NOT_A_DAY)
        else:
            self.summary.setText(TOO_MANY if count else f"No flights then. {span}")
        set_role(self.summary, "note" if fits else "caution")
        self.proceed.setEnabled(fits and bool(self.answer()["airport"]))
        self.season.setEnabled(bool(self.answer()["airport"] and self.day.chosen))

    def answer(self) -> dict[str, Any]:
        airport = self.airport.currentData() or self.code.text().strip()
        days = {"date": self.day.chosen, "days": self.length.value()}
        return self.season.applied_to({"airport": airport, "carrier": self.carrier.currentData(), **days})
