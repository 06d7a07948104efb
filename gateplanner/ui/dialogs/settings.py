"""The scenario's settings: buffers, the conflict curve, speeds and prices."""

from dataclasses import fields, replace
from typing import Any

from PySide6.QtWidgets import QWidget

from gateplanner.model.airport.aircraft import SIZES
from gateplanner.model.airport.settings import Settings, TowRule
from gateplanner.model.editing.edits import with_case
from gateplanner.model.limits import MAX_COST
from gateplanner.model.words import some_of
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number, Tick
from gateplanner.ui.state.document import Document

_COST = "passenger min"


def _fields(settings: Settings) -> list[Field]:
    by_size = dict(settings.size_buffers_min)
    tows = settings.tows
    sizes = {"": "That of the largest gates"} | {size: f"Size {size}" for size in SIZES}
    curves = {
        "exponential": "A smooth curve, from the two figures below",
        "exact": "Exact, from the delay distributions",
    }
    pages = {
        "Buffers": [
            Field(
                "buffer_min",
                "Buffer between turns",
                Number(settings.buffer_min, 0, 1440, "min"),
                "A gate's own buffer replaces it.",
            ),
            *(
                Field(
                    size, f"Buffer after size {size}", Number(by_size.get(size, -1), -1, 1440, "min", none="as above")
                )
                for size in SIZES
            ),
            Field(
                "pushback_gap_min",
                "Pushback gap",
                Number(settings.pushback_gap_min, 0, 120, "min", none="off"),
                "The least time between a pushback and an arrival or pushback at a neighbouring gate.",
            ),
            Field(
                "unknown_size",
                "Size of unknown aircraft",
                Choice(settings.unknown_size, sizes),
                "For flights with neither a known type nor a usual size.",
            ),
        ],
        "Scores": [
            Field(
                "curve",
                "Conflict curve",
                Choice(settings.curve, curves),
                "Expected minutes of conflict by the gap between turns.",
            ),
            Field(
                "a",
                "Waiting with no gap",
                Number(settings.delays.a, 0.001, 1000, "min", 3),
                "The smooth curve's expected wait when a turn follows another at once.",
            ),
            Field(
                "b",
                "Share left after each minute",
                Number(settings.delays.b, 0.001, 1, "", 4),
                "What each further minute of gap multiplies that wait by.",
            ),
            Field(
                "weight_by_passengers",
                "",
                Tick(settings.weight_by_passengers, "Weight conflicts by the passengers who wait"),
            ),
            Field("change_cost", "Cost of changing a published gate", Number(settings.change_cost, 0, MAX_COST, _COST)),
        ],
        "Passengers": [
            Field("walk_speed_m_min", "Walking speed", Number(settings.walk_speed_m_min, 1, 1000, "m/min")),
            Field(
                "bus_min",
                "Bus to a remote stand",
                Number(settings.bus_min, 0, 240, "min", 1),
                "A stand's own bus time replaces it.",
            ),
            Field(
                "connection_allowance_min",
                "Getting off and on again",
                Number(settings.connection_allowance_min, 0, 240, "min"),
                "A connection is listed as tight when this and the walk take longer than it has.",
            ),
            Field(
                "load_factor",
                "Share of seats taken",
                Number(settings.load_factor, 0, 1, "", 2),
                "For estimating missing counts.",
            ),
            Field("default_pax", "Passengers, type unknown", Number(settings.default_pax, 1, 2000)),
        ],
        "Taxiing": [
            Field(
                "taxi_cost",
                "Cost of a minute's taxiing",
                Number(settings.taxi_cost, 0, MAX_COST, _COST, none="off"),
                "About the passengers on board, if their minutes on the taxiway count as those in the terminal do.",
            ),
            Field(
                "taxi_speed_m_min",
                "Taxi speed",
                Number(settings.taxi_speed_m_min, 30, 2000, "m/min"),
                "For times along the map's taxiways. A stand's own times replace them.",
            ),
        ],
        "Tows": [
            Field("automatic", "", Tick(tows.automatic, "The optimiser may split long stays and tow")),
            Field("cost", "Cost of a tow", Number(tows.cost, 0, MAX_COST, _COST)),
            *(
                Field(key, title, Number(getattr(tows, key), 1, 2880, "min"))
                for key, title in (
                    ("min_stay_min", "Only stays longer than"),
                    ("after_arrival_min", "On the gate after arrival"),
                    ("before_departure_min", "On the gate before departure"),
                    ("wide_after_arrival_min", "After arrival, sizes E and F"),
                    ("wide_before_departure_min", "Before departure, sizes E and F"),
                )
            ),
        ],
    }
    return [replace(field, page=page) for page, some in pages.items() for field in some]


def edit_settings(parent: QWidget, document: Document) -> None:
    def build(a: float, b: float, **answers: Any) -> Settings:
        old = document.case.settings
        tows = TowRule(**{field.name: answers.pop(field.name) for field in fields(TowRule)})
        buffers = tuple((size, minutes) for size in SIZES if (minutes := answers.pop(size)) >= 0)
        return replace(old, delays=replace(old.delays, a=a, b=b), tows=tows, size_buffers_min=buffers, **answers)

    form_fields = _fields(document.case.settings)
    before = {field.key: field.widget.answer() for field in form_fields}
    if settings := Form(parent, "Settings", form_fields, build).ask():
        changed = [field for field in form_fields if field.widget.answer() != before[field.key]]
        document.attempt(
            f"Set {some_of(map(_describe, changed), 2)}",
            lambda scenario: with_case(scenario, scenario.case.with_airport(settings=settings)),
        )


def _describe(field: Field) -> str:
    widget = field.widget
    if isinstance(widget, Tick):
        return f"“{widget.text()}” {'on' if widget.isChecked() else 'off'}"
    return f"{field.title} to {widget.currentText() if isinstance(widget, Choice) else widget.text()}"
