"""When some days of a file are chosen, the report speaks of those days."""

from collections import defaultdict
from collections.abc import Iterable

from gateplanner.files.importing.movements.records import RowRef
from gateplanner.files.importing.movements.row_days import NEXT_DAY
from gateplanner.files.importing.report import OTHER_DAY, Ledger, Outcome


def pass_over_other_days(ledgers: Iterable[Ledger], window: range, used: Iterable[RowRef]) -> None:
    """`used` are the rows of the turns that were made. A timetable's row may be used on one day and not on another."""
    used_rows: dict[Ledger, set[int]] = defaultdict(set)
    for ledger, row in used:
        used_rows[ledger].add(row)
    for ledger in ledgers:
        remarks = [remark for remark in ledger.remarks if remark.time is None or remark.time in window]
        skipped = {remark.row for remark in remarks if remark.outcome is Outcome.SKIPPED}
        flagged = {remark.row for remark in remarks}
        for row in used_rows[ledger] - skipped:
            ledger.outcomes[row] = Outcome.ATTENTION if row in flagged else Outcome.USED
        ledger.remarks = remarks
        elsewhen = ledger.outcomes.keys() - used_rows[ledger] - skipped
        ledger.pass_over_read(elsewhen, OTHER_DAY, still_said=NEXT_DAY)  # that one says why the row is not here
