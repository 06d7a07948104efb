"""The forms that ask for a what-if. Each returns the variant that it made, or None if it was cancelled."""

from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta

from PySide6.QtWidgets import QWidget

from gateplanner.capacity.what_if import MOST_GROWTH_PERCENT, AddStands, ClosePlaces, GrowTraffic, Variation, WhatIf
from gateplanner.model.words import some_of
from gateplanner.season.season import Season
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number, Text
from gateplanner.ui.text_input import read_day, read_list

_USUAL_WORKS = timedelta(weeks=6, days=-1)
_MOST_STANDS = 50


def ask_closure(parent: QWidget, season: Season, is_variant: bool) -> Season | None:
    terminal = season.airport.terminal
    known = (*terminal.names, *terminal.piers)
    first = season.days[0]
    places = Text("", lambda text: read_list(text, known), f"Piers: {some_of(terminal.piers, 8)}")
    fields = [
        Field("places", "Piers or gates", places),
        Field("first_day", "First day", Text(first, read_day, "From the start")),
        Field("last_day", "Last day", Text(min(first + _USUAL_WORKS, season.days[-1]), read_day, "To the end")),
    ]
    return _ask(parent, "What if stands close", fields, ClosePlaces, season, is_variant)


def ask_stands(parent: QWidget, season: Season, is_variant: bool, like: int) -> Season | None:
    gates = season.airport.terminal.gates
    options = {gate.name: f"{gate.name} (size {gate.size})" if gate.size else gate.name for gate in gates}
    fields = [
        Field("count", "How many", Number(1, 1, _MOST_STANDS)),
        Field("like", "Like", Choice(gates[like].name, options)),
    ]
    intro = "They take the same flights as that stand, under the same rules, and block no other stand."
    return _ask(parent, "What if stands are added", fields, AddStands, season, is_variant, intro)


def ask_growth(parent: QWidget, season: Season, is_variant: bool) -> Season | None:
    fields = [Field("percent", "More turns", Number(10, 1, MOST_GROWTH_PERCENT, "%"))]
    intro = "Each new turn copies a random one, up to an hour earlier or later, so the peaks grow with the rest."
    return _ask(parent, "What if traffic grows", fields, GrowTraffic, season, is_variant, intro)


def _ask(
    parent: QWidget,
    title: str,
    fields: list[Field],
    kind: Callable[..., Variation],
    season: Season,
    is_variant: bool,
    intro: str = "",
) -> Season | None:
    """A variant of a variant is named for both."""

    def build(**answers: object) -> Season:
        variant = WhatIf((kind(**answers),)).applied(season)
        return replace(variant, name=f"{season.name} + {variant.name}") if is_variant else variant

    return Form(parent, title, fields, build, intro=f"Starts from “{season.name}”. {intro}".strip()).ask()
