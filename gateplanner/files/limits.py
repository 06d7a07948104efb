"""How large a file may be. The limits on turns, gates and days are the model's."""

from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES, MAX_TURNS

MAX_TABLE_MB = 100
MAX_WORKBOOK_UNZIPPED_MB = 400
MAX_DELAY_MODEL_MB = 100
MAX_PROJECT_MB = 300
MAX_SEASON_MB = 1_000
MAX_FLIGHT_DATA_MB = 4_000
"""For BTS files, which are read piece by piece, and for all that one archive holds."""
MAX_FLIGHT_ROWS = 15_000_000
MAX_ROWS = 1_100_000
MAX_SCHEDULE_ROWS = 2 * MAX_TURNS
"""Where no days are chosen: an arrival and a departure for each turn."""
MAX_DISTANCE_GATES = 2 * MAX_GATES
MAX_COLUMNS = 2_000
MAX_CELLS = 20_000_000
MAX_FILES = 2_000
MB = 1_000_000


def check_megabytes(what: str, size: int, limit_mb: int) -> None:
    if size > limit_mb * MB:
        raise InputError(f"{what} is over the limit of {limit_mb:,} MB. Export fewer days or columns.")


def check_shape(what: str, rows: int, columns: int) -> None:
    if rows > MAX_ROWS or columns > MAX_COLUMNS or rows * columns > MAX_CELLS:
        raise InputError(
            f"{what} has {rows:,} rows and {columns:,} columns; the limits are {MAX_ROWS:,} rows, {MAX_COLUMNS:,} "
            f"columns and {MAX_CELLS:,} cells. Delete stray cells far from the table, or export fewer days."
        )
