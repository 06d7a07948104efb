"""Dialogs for a new airport, for an airport's code, name and time zone, and for a code that a history lacks."""

from dataclasses import replace
from typing import Any, Literal

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.gazetteer import find_airport
from gateplanner.model.airport.layouts import TerminalDesign, build_terminal
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES
from gateplanner.model.schedule.clock import Clock
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number, Text
from gateplanner.ui.dialogs.step import Step
from gateplanner.ui.text_input import read_stand_names
from gateplanner.ui.widgets import column, label, offer_time_zones, set_role

_STAND_SOURCES = {"numbers": "From a few numbers", "names": "By their names", "none": "None yet"}
_FIELDS_OF_SOURCE = {"numbers": ("concourses", "gates", "remote_stands"), "names": ("names",)}


def _identity_fields(airport: Airport) -> list[Field]:
    """A known code fills in the name and the zone, unless the user has typed others."""
    code = Text(airport.code, lambda text: text.strip().upper(), "IATA or ICAO, such as CDG")
    name = Text(airport.name)
    zone = Text(airport.clock.zone, hint="such as Europe/Paris")
    offer_time_zones(zone)
    name.setMinimumWidth(300)

    def fill_in(text: str) -> None:
        known = find_airport(text)
        if not name.isModified() and not airport.name:
            name.setText(known.name if known else "")
        if not zone.isModified() and not airport.clock.zone:
            zone.setText(known.zone if known else "")

    code.textEdited.connect(fill_in)
    return [
        Field("code", "Code", code, "With a known code, domestic and international flights are told apart."),
        Field("name", "Name", name),
        Field("zone", "Time zone", zone),
    ]


def edit_properties(parent: QWidget, airport: Airport) -> Airport | None:
    def build(code: str, name: str, zone: str) -> Airport:
        if airport.clock.zone and not zone:
            raise InputError("The time zone is empty. Give one, such as Europe/Paris.")
        return replace(airport, code=code, name=name, clock=Clock(zone))

    lines = [f"A copy of {airport.source.path}." if airport.source else "Not saved as an airport file yet."]
    if airport.learned.source:
        lines.append(f"Learned from {airport.learned.source}.")
    form = Form(parent, "Airport properties", _identity_fields(airport), build, intro="\n".join(lines))
    edited: Airport | None = form.ask()
    return edited


def new_airport(parent: QWidget) -> Airport | None:
    def build(code: str, name: str, zone: str, stands: str, names: str, **numbers: Any) -> Airport:
        if not code and not name:
            raise InputError("The airport has neither a code nor a name. Give at least one.")
        terminal = Terminal()
        if stands == "numbers":
            shape: Literal["parallel", "linear"] = "parallel" if numbers["concourses"] > 1 else "linear"
            terminal = build_terminal(TerminalDesign(shape, **numbers))
        elif stands == "names":
            terminal = Terminal(tuple(map(Gate, read_stand_names(names))))
            if not terminal.gates:
                raise InputError("No stand is named. Type their names, such as A1-A12, B1, B3.")
        return Airport(terminal, clock=Clock(zone), code=code, name=name)

    source = Choice("numbers", _STAND_SOURCES)
    fields = [
        *_identity_fields(Airport()),
        Field("stands", "Stands", source),
        Field("concourses", "Piers", Number(2, 1, 12)),
        Field("gates", "Gates on each", Number(10, 1, MAX_GATES)),
        Field("remote_stands", "Remote stands", Number(0, 0, 200)),
        Field("names", "Names", Text("", hint="A1-A12, B1, B3, 201-210")),
    ]
    intro = "An airport keeps what lasts from day to day: stands, rules and settings. All of it can be changed later."
    form = Form(parent, "New airport", fields, build, intro=intro)

    def show_chosen_fields() -> None:
        layout = form.findChild(QFormLayout)
        assert layout is not None
        for kind, keys in _FIELDS_OF_SOURCE.items():
            for key in keys:
                layout.setRowVisible(form.fields[key].widget, kind == source.answer())

    source.currentIndexChanged.connect(show_chosen_fields)
    show_chosen_fields()
    airport: Airport | None = form.ask()
    return airport


class CodeDialog(Step):
    window_title = "Learn the airport"

    def __init__(self, parent: QWidget | None) -> None:
        text = "The flights do not say. With its code, domestic and international ones can be told apart."
        super().__init__(parent, "Which airport is this?", text)
        self.code = QLineEdit(placeholderText="IATA or ICAO code, such as CDG; or leave it empty")
        self.code.setAccessibleName("Airport code")
        self.code.textChanged.connect(self._look_up)
        self.found = label(" ", "muted")
        self.lay_out(column(self.code, self.found, spacing=4))
        self.code.setFocus()

    def _look_up(self, text: str) -> None:
        known = find_airport(text)
        self.found.setText(known.name if known else "Not a known airport. It can still be learned.")
        set_role(self.found, "good" if known else "muted")

    def answer(self) -> dict[str, Any]:
        return {"airport": self.code.text().strip().upper()}
