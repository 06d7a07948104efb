"""The page that takes the Gantt's place while the whole season is in view."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QMenu, QPushButton, QSizePolicy, QWidget

from gateplanner.model.words import counted
from gateplanner.season.tables import period_text
from gateplanner.ui.dialogs.forms import Field, Form, Number
from gateplanner.ui.season.overview import SeasonOverview
from gateplanner.ui.season.planner import SeasonPlanner, SeasonReviewer
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import ProgressBar, button, column, label, row, set_role

_TIME_HELP = "Usually a day gets a second for each 400 turns. Several days are planned at once."
_STEADY_HELP = "A flight keeps last week's gate if that costs less than this share of what a turn costs on average."


class SeasonPage(QWidget):
    def __init__(
        self,
        document: Document,
        planner: SeasonPlanner,
        reviewer: SeasonReviewer,
        commands: Mapping[str, QAction],
        export_menu: QMenu,
    ) -> None:
        super().__init__()
        self._document = document
        self._planner = planner
        self._reviewer = reviewer
        self._message = ("", "note")
        self.overview = SeasonOverview()
        self.title = label("", "figure", wrap=False)
        self.period = label("", "muted", wrap=False)
        self.plan_button = button("", planner.start, "primary")
        self.options_button = button("Options…", self._edit_options)
        export = QPushButton("Export")
        export.setMenu(export_menu)
        capacity = button("Capacity…", commands["capacity"].trigger)
        save = button("Save", commands["save"].trigger)
        self._buttons = row(self.plan_button, self.options_button, capacity, export, save)

        self.status = label()
        self.progress = ProgressBar()
        self.progress.setFixedWidth(320)
        self.stop_button = button("Stop", planner.worker.stop)
        self.undo_button = button("Undo planning", planner.undo, "link")
        self._notice = QFrame()
        self._lay_out()
        planner.changed.connect(self.refresh)
        planner.said.connect(self.say)
        reviewer.changed.connect(self.show_review)
        reviewer.worker.failed.connect(lambda text: self.say(text, "error"))
        reviewer.worker.progressed.connect(self._show_counting)

    def _lay_out(self) -> None:
        for text in (self.title, self.period):
            text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        head = row(column(self.title, self.period, spacing=0), self._buttons)
        head.setStretch(0, 1)
        head.setContentsMargins(14, 8, 14, 8)
        notice = row(self.status, self.progress, self.stop_button, self.undo_button)
        notice.setStretchFactor(self.status, 1)
        notice.setContentsMargins(14, 4, 14, 4)
        self._notice.setLayout(notice)
        self._notice.setMinimumHeight(self.stop_button.sizeHint().height() + 8)
        layout = column(head, self._notice, self.overview, spacing=0)
        layout.setStretchFactor(self.overview, 1)
        self.setLayout(layout)
        ignored = QSizePolicy.Policy.Ignored
        self.setSizePolicy(ignored, ignored)  # or it would widen the Gantt's window

    def say(self, text: str, role: str = "note") -> None:
        self._message = (text, role)
        self.refresh()

    def refresh(self) -> None:
        season = self._document.season
        if season is None:
            return
        planner = self._planner
        running = planner.worker.running
        left = len(season.days_left)
        self.title.setText(season.name)
        self.period.setText(period_text(season))
        if 0 < left < len(season.days):
            self.plan_button.setText(f"Plan the other {counted(left, 'day')}")
        else:
            self.plan_button.setText("Plan the season" if left else "Plan again")
        set_role(self.plan_button, "primary" if left else "")
        for control in (self.plan_button, self.options_button):
            control.setEnabled(not running)

        text, role = self._message
        if running:
            text = f"Planning: {planner.done:,} of {counted(planner.total, 'day')} done. {text}"
            self.progress.show_share(planner.done / max(planner.total, 1))
        elif not text and left == len(season.days):
            text = "Nothing is optimised yet. Plan the season to see whether it fits."
        self.status.setText(text)
        set_role(self._notice, role)
        self.progress.setVisible(running)
        self.stop_button.setVisible(running)
        self.undo_button.setVisible(planner.can_undo)
        self._notice.setVisible(bool(text) or planner.can_undo)

    def show_review(self) -> None:
        if season := self._document.season:
            self.overview.show_review(season.days, self._reviewer.review)
            self.refresh()

    def _show_counting(self, share: float) -> None:
        if self._reviewer.review is None and not self._planner.worker.running:
            self.status.setText(f"Working out the figures of each day: {share:.0%}")
            self._notice.show()

    def _edit_options(self) -> None:
        effort = self._planner.effort
        seconds = Number(effort.seconds or 0, 0, 600, "s", 1, none="By its size")
        steady = Number(effort.steady_percent, 0, 100, "%", 1, none="Nothing")
        fields = [
            Field("seconds", "Time for each day", seconds, _TIME_HELP),
            Field("steady_percent", "Steady gates may cost", steady, _STEADY_HELP),
        ]
        Form(self, "Planning the season", fields, self._planner.set_effort, intro=f"{_TIME_HELP} {_STEADY_HELP}").ask()
