"""What files are being read for, as the buttons of an import say it."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Purpose:
    verb: str
    """Stands before `the day`, `the days` and `all days`."""
    day_title: str
    whole_file_tip: str
    finish: str
    """The button of the import report."""
    failure: str
    takes_gates: bool = True
    """Whether the files' gates are used, so that the report has something to ask about them."""


OPENING = Purpose(
    verb="Open",
    day_title="&Day to plan",
    whole_file_tip="As one plan, on one long Gantt",
    finish="Open",
    failure="Cannot open",
)
UPDATING = Purpose(
    verb="Update from",
    day_title="&Day",
    whole_file_tip="The flights of every day join the open plan",
    finish="List the differences",
    failure="Cannot update",
    takes_gates=False,
)
LOADING_LAYOUT = replace(OPENING, finish="Load the layout", failure="Cannot load the layout")
