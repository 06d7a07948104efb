"""A form for a new flight or series, and whether it fits, date by date."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from gateplanner.capacity.admission import Admission, admit
from gateplanner.capacity.request import MOST_NIGHTS, FlightRequest
from gateplanner.capacity.wording import admission_headline, admission_report
from gateplanner.model.airport.conditions import WEEKDAYS
from gateplanner.model.errors import InputError
from gateplanner.season.season import Season
from gateplanner.studies.report import StudyReport
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.capacity.tables import show_table
from gateplanner.ui.dialogs.forms import Field, Number, Text, form_layout
from gateplanner.ui.text_input import format_value, read_day
from gateplanner.ui.widgets import (
    Section,
    TextTable,
    button,
    column,
    holder,
    label,
    row,
    scrolling,
    set_role,
    set_text_or_hide,
)

_INVITATION = (
    "Describe the flight to learn whether it fits on all its dates, and if not, at which nearby times it would."
)
_FORM_WIDTH = 300


class RequestPage(QWidget):
    kept = Signal(object)
    """The season with the new flight in it."""

    def __init__(self, season: Callable[[], Season], job: JobBar, noun: str) -> None:
        """`season` gives the one that the request is tried in."""
        super().__init__()
        self._season = season
        self._job = job
        self.admission: Admission | None = None
        self._is_waiting = False
        """The job bar is working on this page's request, and not for the other page."""
        days = season().days
        usual = [
            Field("airline", "Airline", Text("", hint="Its code")),
            Field("aircraft", "Aircraft", Text("", hint="A320, or a size letter")),
            Field("origin", "From", Text("", hint="An airport's code")),
            Field("destination", "To", Text("", hint="The same airport")),
            Field("arrival", "Arrives", Text("", hint="07:30")),
            Field("departure", "Departs", Text("", hint="08:40")),
            Field("first_day", "First day", Text(days[0], read_day, "From the start")),
            Field("last_day", "Last day", Text(days[-1], read_day, "To the end")),
        ]
        more = [
            Field("arrival_flight", "Flight in", Text("")),
            Field("departure_flight", "Flight out", Text("")),
            Field("sector", "Sector", Text("", hint="As the route implies"), "Such as D or I"),
            Field("terminal", "Terminal", Text("", hint="Any"), "The terminal or pier that it must use"),
            Field("extra_nights", "Extra nights", Number(0, 0, MOST_NIGHTS), "For a stay of more than 24 hours"),
        ]
        self.fields = {field.key: field for field in (*usual, *more)}
        self.weekdays = [QCheckBox(name) for name in WEEKDAYS]
        for tick in self.weekdays:
            tick.setChecked(True)
        self.ask_button = button("Does it fit?", self.start, "primary")
        for field in self.fields.values():
            if isinstance(field.widget, Text):
                field.widget.returnPressed.connect(self.start)
        self.where = label(role="muted")
        self.headline = label(role="title")
        self.notes = label(_INVITATION, "note")
        self.table = TextTable("Date by date", [])
        self.reason = label()
        self.table.selectionModel().currentRowChanged.connect(self._show_reason)
        self.nearby_buttons = [button("", partial(self._try_nearby, number)) for number in range(2)]
        self.keep_button = button(f"Keep as a {noun}", self._keep)

        ticks = (row(*self.weekdays[:4], None), row(*self.weekdays[4:], None))
        entries = scrolling(column(form_layout(usual), *ticks, Section("More", form_layout(more)), None))
        form = holder(column(entries, self.ask_button))
        form.setFixedWidth(_FORM_WIDTH)
        answer = column(
            self.where,
            self.headline,
            self.notes,
            self.table,
            self.reason,
            row(*self.nearby_buttons, None, self.keep_button),
        )
        answer.setStretchFactor(self.table, 1)
        self.setLayout(row(form, answer, spacing=16, margin=10))
        job.worker.running_changed.connect(self._stop_waiting)
        self.forget()

    def report(self) -> StudyReport:
        return admission_report(self.admission) if self.admission else StudyReport()

    def forget(self, note: str = _INVITATION, role: str = "note") -> None:
        """Drops the answer, and one that is still being worked out."""
        if self._is_waiting:
            self._job.worker.abandon()
        self.admission = None
        self.where.setText(f"Tried in “{self._season().name}”")
        self.notes.setText(note)
        set_role(self.notes, role)
        self.notes.show()
        self.table.set_rows([])
        for widget in (self.headline, self.reason, self.keep_button, *self.nearby_buttons):
            widget.hide()

    def start(self) -> None:
        season = self._season()
        try:
            weekdays = frozenset(number for number, tick in enumerate(self.weekdays) if tick.isChecked())
            request = FlightRequest(
                weekdays=weekdays, **{key: field.widget.answer() for key, field in self.fields.items()}
            )
        except InputError as error:
            self.forget(str(error), "error")
            return
        self.forget()
        self._job.start(f"Trying {request.title}", None, lambda job: admit(season, request, job.monitor), self._show)
        self._is_waiting = True

    def _stop_waiting(self) -> None:
        self._is_waiting = False

    def _show(self, admission: Admission) -> None:
        self.admission = admission
        report = admission_report(admission)
        (table,) = report.tables
        set_text_or_hide(self.headline, admission_headline(admission))
        set_text_or_hide(self.notes, " ".join(report.notes))
        set_role(self.notes, "note" if admission.fits else "caution")
        show_table(self.table, table)
        self.table.selectRow(0)
        self.keep_button.show()
        for nearby, shift_min in zip(self.nearby_buttons, admission.shifts_min, strict=False):
            nearby.setText(f"Try {admission.request.times(shift_min)}")
            nearby.show()

    def _show_reason(self, current: QModelIndex) -> None:
        """In full, since its column is often too narrow."""
        if self.admission and current.isValid():
            entry = self.report().rows("dates")[current.row()]
            set_text_or_hide(self.reason, entry["reason"] and f"{entry['date']}: {entry['reason']}.")

    def _try_nearby(self, number: int) -> None:
        assert self.admission
        request = self.admission.request.shifted(self.admission.shifts_min[number])
        for key, field in self.fields.items():
            if isinstance(field.widget, Text):
                field.widget.setText(format_value(getattr(request, key)))
        for weekday, tick in enumerate(self.weekdays):
            tick.setChecked(weekday in request.weekdays)
        self.start()

    def _keep(self) -> None:
        assert self.admission
        self.kept.emit(self.admission.season)
