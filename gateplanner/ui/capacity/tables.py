"""A table of a report in a view whose last column takes the room that is left."""

from gateplanner.model.report_table import ReportTable
from gateplanner.ui.widgets import TextTable

_COLUMN_GAP = 14
_BLANKS = {"", "–"}


def show_table(view: TextTable, table: ReportTable | None) -> None:
    """Columns that say nothing are left out."""
    if table is None:
        view.set_rows([])
        return
    texts = table.texts()
    said = [place for place in range(len(table.columns)) if not texts or {row[place] for row in texts} - _BLANKS]
    show_rows(view, [[row[place] for place in said] for row in texts], [table.columns[place].label for place in said])


def show_rows(view: TextTable, rows: list[list[str]], header: list[str]) -> None:
    view.horizontalHeader().setStretchLastSection(False)
    view.set_rows(rows, header)
    for place in range(len(header) - 1):
        view.setColumnWidth(place, view.columnWidth(place) + _COLUMN_GAP)
    view.setColumnWidth(len(header) - 1, view.horizontalHeader().sectionSizeHint(len(header) - 1))
    view.horizontalHeader().setStretchLastSection(True)
