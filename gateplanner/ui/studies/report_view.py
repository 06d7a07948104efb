"""A report's tables and charts on screen."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFileDialog, QGridLayout, QWidget

from gateplanner.files.backups import keeping_backups
from gateplanner.model.errors import InputError
from gateplanner.studies.report import Chart, StudyReport
from gateplanner.studies.report_files import save_report
from gateplanner.ui.background.job_bar import JobBar
from gateplanner.ui.charts.chart_view import ChartView
from gateplanner.ui.widgets import TextTable, column, holder, label, scrolling, set_role, set_text_or_hide

_ROWS_WITHOUT_SCROLLING = 26
_COLUMN_GAP = 8


class ReportView(QWidget):
    """A page of notes, tables and a grid of charts."""

    def __init__(
        self, chart_columns: int, placeholder: str = "", *, table_columns: int = 1, charts_first: bool = False
    ) -> None:
        super().__init__()
        self._chart_columns = chart_columns
        self._table_columns = table_columns
        self.report = StudyReport()
        self.placeholder = label(placeholder, "muted")
        self.notes = label(role="note")
        self.tables: list[TextTable] = []
        self._table_holders: list[QWidget] = []
        self._views: list[ChartView] = []
        self._table_grid = QGridLayout()
        self._chart_grid = QGridLayout()
        self._detail_grid = QGridLayout()
        grids = (self._chart_grid, self._table_grid) if charts_first else (self._table_grid, self._chart_grid)
        for place in range(chart_columns):
            self._chart_grid.setColumnStretch(place, 1)
        body = column(self.placeholder, self.notes, *grids, self._detail_grid, None, spacing=10)
        body.setContentsMargins(0, 10, 6, 0)
        self.setLayout(column(scrolling(body)))
        self.set_report(self.report)

    def set_report(self, report: StudyReport, notes_role: str = "note") -> None:
        self.report = report
        self.placeholder.setVisible(not (report.tables or report.charts))
        bullet = "• " if len(report.notes) > 1 else ""
        set_text_or_hide(self.notes, "\n".join(bullet + note for note in report.notes))
        set_role(self.notes, notes_role)
        self._show_tables(report)
        self._show_charts(report.charts)

    def _show_tables(self, report: StudyReport) -> None:
        for old in self._table_holders:
            old.hide()
            old.deleteLater()
        self.tables = []
        self._table_holders = []
        for number, table in enumerate(report.tables):
            view = TextTable(table.title, [entry.label for entry in table.columns])
            self._table_holders.append(holder(column(label(table.title, "heading"), view, None, spacing=4)))
            grid = self._detail_grid if table.detail else self._table_grid
            grid.addWidget(self._table_holders[-1], *divmod(number, self._table_columns))
            view.ensurePolished()
            view.set_rows(table.texts())
            for place in range(len(table.columns) - 1):
                view.setColumnWidth(place, view.columnWidth(place) + _COLUMN_GAP)
            view.limit_height(_ROWS_WITHOUT_SCROLLING)
            self.tables.append(view)

    def _show_charts(self, charts: Sequence[Chart]) -> None:
        while len(self._views) < len(charts):
            view = ChartView(240)
            self._chart_grid.addWidget(view, *divmod(len(self._views), self._chart_columns))
            self._views.append(view)
        for number, view in enumerate(self._views):
            view.setVisible(number < len(charts))
            if number < len(charts):
                view.set_chart(charts[number])


def save_with_dialog(report: StudyReport, job: JobBar) -> None:
    """Asks for a folder, and says in the job bar how it went."""
    if folder := QFileDialog.getExistingDirectory(job.window(), "Save tables and plots in"):
        try:
            with keeping_backups() as policy:
                save_report(report, folder)
        except InputError as error:
            job.fail(str(error))
        else:
            job.say(" ".join([f"The tables (CSV) and plots (SVG) are in {folder}.", *policy.notes()]))
