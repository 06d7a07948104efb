"""Adding or editing one turn."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.turn import Turn
from gateplanner.ui.dialogs.forms import Field, Form, Text
from gateplanner.ui.text_input import read_count, read_time


def edit_turn(parent: QWidget, title: str, turn: Turn, clock: Clock, *, is_split: bool = False) -> Turn | None:
    """A split turn's minutes on the stand include its parking, so they are not offered as a way to retime its tow."""

    def time(key: str, page: str) -> Field:
        value = getattr(turn, key)
        near = next(known for known in (value, turn.arrival, turn.departure) if known is not None)
        text = "" if value is None else clock.text(value)
        return Field(
            key, "Time", Text(text, lambda typed: read_time(typed, clock, near), "empty: overnight"), page=page
        )

    def text(key: str, name: str, page: str, hint: str = "") -> Field:
        return Field(key, name, Text(getattr(turn, key), hint=hint), page=page)

    def count(key: str, name: str, page: str, hint: str = "estimated") -> Field:
        return Field(key, name, Text(getattr(turn, key), read_count, hint), page=page)

    fields = [
        text("arrival_flight", "Flight", "Arrival"),
        time("arrival", "Arrival"),
        text("origin", "From", "Arrival"),
        text("arrival_type", "Sector", "Arrival", "D, I, …"),
        text("arrival_terminal", "Terminal", "Arrival", "any"),
        text("arrival_service", "Service type", "Arrival", "J, F, P, …"),
        count("arriving_pax", "Passengers", "Arrival"),
        count("terminating_pax", "Ending here", "Arrival"),
        text("departure_flight", "Flight", "Departure"),
        time("departure", "Departure"),
        text("destination", "To", "Departure"),
        text("departure_type", "Sector", "Departure", "D, I, …"),
        text("departure_terminal", "Terminal", "Departure", "any"),
        text("departure_service", "Service type", "Departure", "J, F, P, …"),
        count("originating_pax", "Starting here", "Departure"),
        text("aircraft", "Type", "Aircraft", "A320, 738, …"),
        text("airline", "Airline", "Aircraft"),
        text("registration", "Registration", "Aircraft"),
    ]
    if not is_split:
        fields.append(count("stay_min", "Minutes on stand", "Aircraft", "if it has one time"))
    for field in fields:
        field.widget.setMinimumWidth(150)
    edited: Turn | None = Form(
        parent, title, fields, lambda **answers: replace(turn, **answers), side_by_side=True
    ).ask()
    return edited
