"""The season's figures: a strip of totals, and tabs for the calendar, the days, demand and the stands."""

from datetime import date
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QFrame, QLabel, QSizePolicy, QTabWidget, QWidget

from gateplanner.model.words import day_text
from gateplanner.season.measures import MEASURES, TURNS, UNGATED_TURNS, DayMeasure
from gateplanner.season.review import DESIGN_DAY, Review
from gateplanner.season.tables import days_table, demand_table, headlines, marked_days, stands_table
from gateplanner.ui.season.calendar import Calendar
from gateplanner.ui.season.day_words import DESIGN_SIGN, PEAK_SIGN
from gateplanner.ui.season.demand_strips import DemandStrips
from gateplanner.ui.season.shades import ShadeKey
from gateplanner.ui.season.table_view import SeasonTableView
from gateplanner.ui.widgets import button, column, holder, label, named, row, set_role

_HEADLINES = 6
_MARKS = 3


class SeasonOverview(QWidget):
    day_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._days: tuple[date, ...] = ()
        self._review: Review | None = None
        self._follows_progress = True
        """Until the user chooses a colouring, it is by turns while no day has a plan, and then by ungated turns."""
        self.tiles = [(label("", "muted"), label("", "figure"), label("", "muted")) for _ in range(_HEADLINES)]
        self.calendar = Calendar()
        self.colouring = named(QComboBox(), "Colour the days by")
        self.colouring.addItems([measure.name for measure in MEASURES])
        self._key = ShadeKey(UNGATED_TURNS)
        self._ends = (label("", "muted", wrap=False), label("", "muted", wrap=False))
        self.mark_links = [button("", partial(self._open_mark, number), "link") for number in range(_MARKS)]
        self.strips = DemandStrips()
        self.days_view = SeasonTableView("Days")
        self.demand_view = SeasonTableView("Demand by size and sector")
        self.stands_view = SeasonTableView("Use of each stand")
        self.tabs = QTabWidget()
        self._lay_out()

        self.colouring.activated.connect(self._choose_colouring)
        self.calendar.day_chosen.connect(self.day_chosen)
        self.strips.day_chosen.connect(self.day_chosen)
        self.days_view.picked.connect(lambda at: self.day_chosen.emit(self.days_view.values[at]["date"]))
        self.demand_view.picked.connect(lambda at: self.day_chosen.emit(self.demand_view.values[at]["peak_date"]))
        self.tabs.currentChanged.connect(self._fill_tab)

    def _lay_out(self) -> None:
        strip = QFrame()
        strip.setProperty("role", "strip")
        for part in (part for tile in self.tiles for part in tile):
            part.setWordWrap(False)
        tiles = (column(name, row(value, detail, None, spacing=6), spacing=0) for name, value, detail in self.tiles)
        layout = row(*tiles, spacing=18)
        layout.setContentsMargins(14, 4, 10, 5)
        strip.setLayout(layout)
        strip.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

        caption = QLabel("Colour &by")
        caption.setBuddy(self.colouring)
        hint = label("Click a day to open it.   ! A rule is broken.", "muted", wrap=False)
        key = row(caption, self.colouring, self._ends[0], self._key, self._ends[1], None, hint)
        self.tabs.addTab(holder(column(key, self.calendar, row(*self.mark_links, None), margin=12)), "Calendar")
        self.tabs.addTab(holder(column(self.days_view, margin=12)), "Days")
        chart = column(label("The most aircraft on the ground at once, day by day", "heading"), self.strips)
        demand = row(chart, self.demand_view, spacing=18, margin=12)
        demand.setStretchFactor(chart, 1)
        demand.setStretchFactor(self.demand_view, 1)
        self.tabs.addTab(holder(demand), "Demand")
        self.tabs.addTab(holder(column(self.stands_view, margin=12)), "Stands")
        self.tabs.setDocumentMode(True)
        self.tabs.tabBar().setExpanding(False)
        self.tabs.tabBar().setDrawBase(False)
        self.setLayout(column(strip, self.tabs, spacing=4))

    @property
    def measure(self) -> DayMeasure:
        return MEASURES[self.colouring.currentIndex()]

    def show_review(self, days: tuple[date, ...], review: Review | None) -> None:
        """Without a review, the calendar has only its dates."""
        self._days = days
        self._review = review
        if self._follows_progress and review:
            self.colouring.setCurrentIndex(MEASURES.index(UNGATED_TURNS if review.days_with_plan else TURNS))
        lines = headlines(review) if review else []
        for number, (name, value, detail) in enumerate(self.tiles):
            line = lines[number] if lines else None
            name.setText(line.name if line else " ")
            value.setText(("⚠ " if line.is_bad else "") + line.value if line else " ")
            detail.setText(line.detail if line else "")
            set_role(value, "alarm" if line and line.is_bad else "figure")
        for link in self.mark_links:
            link.setVisible(review is not None)
        for link, (mark, day, why) in zip(self.mark_links, marked_days(review) if review else (), strict=False):
            link.setText(f"{DESIGN_SIGN if mark == DESIGN_DAY else PEAK_SIGN} {mark}: {day_text(day)}")
            link.setToolTip(why)
        self._fill_tab()

    def _choose_colouring(self) -> None:
        self._follows_progress = False
        self._fill_tab()

    def _open_mark(self, number: int) -> None:
        if self._review:
            self.day_chosen.emit(marked_days(self._review)[number][1])

    def _fill_tab(self) -> None:
        """Only the tab in view, since a review arrives for each day that is planned."""
        review = self._review
        self._show_calendar()
        if self.tabs.currentWidget().isAncestorOf(self.days_view):
            self.days_view.show_table(days_table(review) if review else None)
        elif self.tabs.currentWidget().isAncestorOf(self.demand_view):
            self.demand_view.show_table(demand_table(review) if review else None)
            self.strips.show_review(review)
        elif self.tabs.currentWidget().isAncestorOf(self.stands_view):
            self.stands_view.show_table(stands_table(review) if review else None)

    def _show_calendar(self) -> None:
        measure = self.measure
        self.calendar.show_season(self._days, self._review, measure)
        measured = self._review.days_measured(measure) if self._review else []
        best, worst = measure.ends(measured)
        self._key.measure = measure
        self._key.update()
        for end, value in zip(self._ends, (best, worst), strict=True):
            end.setText(measure.text(value) + measure.unit)
        for part in (self._key, *self._ends):
            part.setVisible(best != worst)
