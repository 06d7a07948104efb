"""The dialog for which piers and hours to export."""

from PySide6.QtWidgets import QWidget

from gateplanner.files.exporting.excerpt import Excerpt
from gateplanner.files.exporting.formats import FORMATS
from gateplanner.files.exporting.printing.printout import busy_hours
from gateplanner.model.schedule.clock import DAY_MIN
from gateplanner.model.scoring.score import Analysis
from gateplanner.model.words import some_of
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Text
from gateplanner.ui.text_input import read_list, read_time


def choose_excerpt(
    parent: QWidget, analysis: Analysis, hidden_piers: frozenset[str], format_name: str
) -> tuple[str, Excerpt] | None:
    """The name of a format, and what to export in it. It starts from the piers that the Gantt shows.

    A time without a date is on the schedule's middle day, and an end is the first such time after the start.
    """
    case = analysis.case
    clock = case.clock
    names = (*case.terminal.piers, *case.terminal.names)
    spellings = {name.upper(): name for name in names}
    first, last = busy_hours(analysis)
    noon = clock.at(clock.day((first + last) // 2), 12)

    def build(places: tuple[str, ...], start: int | None, end: str, format_name: str) -> tuple[str, Excerpt]:
        until = read_time(end, clock, noon)
        if start is not None and until is not None:
            on_same_day = read_time(end, clock, clock.at(clock.day(start), 12))
            next_day = read_time(end, clock, clock.at(clock.day(start), 12) + DAY_MIN)
            until = on_same_day if on_same_day is not None and on_same_day > start else next_day
        excerpt = Excerpt(tuple(spellings.get(place.upper(), place) for place in places), start, until)
        excerpt.check(case, analysis.plan)
        return format_name, excerpt

    piers = case.terminal.piers
    shown = () if hidden_piers.isdisjoint(piers) else tuple(pier for pier in piers if pier not in hidden_piers)
    titles = {name: form.title for name, form in FORMATS.items() if form.takes_excerpt}
    fields = [
        Field("places", "Piers", Text(shown, lambda text: read_list(text, names), some_of(piers, 10))),
        Field("start", "From", Text("", lambda text: read_time(text, clock, noon), clock.text(first))),
        Field("end", "Until", Text("", hint=clock.text(last))),
        Field("format_name", "As", Choice(format_name, titles)),
    ]
    intro = "Leave these empty for the whole plan. Or give piers, such as A, B, and times, such as 06:00."
    chosen: tuple[str, Excerpt] | None = Form(parent, "What to export", fields, build, intro=intro).ask()
    return chosen
