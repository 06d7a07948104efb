"""The short questions: which of a few readings, and which time zone."""

from typing import Any
from zoneinfo import available_timezones

from PySide6.QtWidgets import QButtonGroup, QLineEdit, QRadioButton, QWidget

from gateplanner.files.importing.questions import ChoiceQuestion, ZoneQuestion
from gateplanner.model.airport.gazetteer import zone_of
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.widgets import button, column, label, literal, offer_time_zones, scrolling, set_role

_TITLES = {"date_order": "Which date is this?", "decimal": "Which number is this?", "sheet": "Which sheet?"}
_WORDS = {"dmy": "Day first", "mdy": "Month first", "point": "Decimal point", "comma": "Decimal comma"}
_UNSCROLLED = 8


class ChoiceDialog(Step):
    def __init__(self, parent: QWidget | None, question: ChoiceQuestion) -> None:
        super().__init__(parent, _TITLES[question.option], question.problem)
        self._question = question
        self._group = QButtonGroup(self)
        words = {} if question.option == "sheet" else _WORDS
        self.choices = [
            QRadioButton(literal(f"{words.get(value, value)}: {meaning}"))
            for value, meaning in question.choices.items()
        ]
        for number, choice in enumerate(self.choices):
            self._group.addButton(choice, number)
        self.proceed.setEnabled(False)  # nothing is preselected, so that Enter cannot make the guess
        self._group.idToggled.connect(lambda: self.proceed.setEnabled(True))
        if len(self.choices) > _UNSCROLLED:
            self.lay_out(scrolling(column(*self.choices, None)), height=460)
        else:
            self.lay_out(column(*self.choices))

    def answer(self) -> dict[str, Any]:
        return {self._question.option: list(self._question.choices)[self._group.checkedId()]}


class ZoneDialog(Step):
    def __init__(self, parent: QWidget | None, question: ZoneQuestion) -> None:
        super().__init__(parent, "Where is the airport?", f"{question.problem} The plan is shown in airport time.")
        self._zones = {name.casefold(): name for name in available_timezones()}
        self._zone = ""
        self.place = QLineEdit()
        self.place.setPlaceholderText("Airport code or time zone, such as CDG or Europe/Paris")
        self.place.setAccessibleName("Airport code or time zone")
        offer_time_zones(self.place)
        self.place.textChanged.connect(self._look_up)
        self.found = label(" ", "muted")
        self.keep_utc = button("Plan in UTC", self._keep_utc)
        self.proceed.setEnabled(False)
        self.lay_out(column(self.place, self.found, spacing=4), aside=[self.keep_utc])
        self.place.setFocus()

    def _look_up(self, text: str) -> None:
        text = text.strip()
        self._zone = (zone_of(text) if len(text) in (3, 4) else "") or self._zones.get(text.casefold(), "")
        self.found.setText(f"Time zone: {self._zone}" if self._zone else "Not a known airport or zone yet.")
        set_role(self.found, "good" if self._zone else "muted")
        self.proceed.setEnabled(bool(self._zone))

    def _keep_utc(self) -> None:
        self._zone = "UTC"
        self.accept()

    def answer(self) -> dict[str, Any]:
        return {"zone": self._zone}
