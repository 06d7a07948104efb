"""What a table shows and how its cells are changed, apart from any widget."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gateplanner.model.project import Scenario
from gateplanner.ui.text_input import format_value

RowEdit = Callable[[Scenario, list[int]], Scenario]
"""An edit of the scenario that is given the selected rows."""


@dataclass(frozen=True)
class ColumnSpec:
    title: str
    text: Callable[[Scenario, int], str]
    write: Callable[[Scenario, list[int], str], Scenario] | None = None
    """Puts the typed text in all the rows given."""
    help: str = ""
    tick: bool = False
    """Shown as a tick box, whose text is `yes` or empty."""
    unique: bool = False
    """Edited one row at a time, however many are selected."""
    prominent: bool = False
    """Not greyed, although it cannot be typed in."""
    implied: Callable[[Scenario, int], str] | None = None
    """What is assumed where the text is empty; shown greyed."""


@dataclass(frozen=True)
class TableSpec:
    noun: str
    count: Callable[[Scenario], int]
    columns: Callable[[Scenario], Sequence[ColumnSpec]]
    hint: str = ""
    add: RowEdit | None = None
    delete: RowEdit | None = None


@dataclass(frozen=True)
class RecordSource:
    """A tuple of dataclasses somewhere in a scenario."""

    get: Callable[[Scenario], tuple[Any, ...]]
    put: Callable[[Scenario, tuple[Any, ...]], Scenario]

    def column(
        self, title: str, field: str, read: Callable[[str], Any] = str.strip, help: str = "", **options: Any
    ) -> ColumnSpec:
        return self.custom(title, field, lambda scenario, record, text: read(text), help=help, **options)

    def custom(
        self,
        title: str,
        field: str,
        read: Callable[[Scenario, Any, str], Any],
        show: Callable[[Scenario, Any], str] = lambda scenario, value: format_value(value),
        **options: Any,
    ) -> ColumnSpec:
        """For a field whose reading needs the scenario or the record."""

        def write(scenario: Scenario, rows: list[int], text: str) -> Scenario:
            records = list(self.get(scenario))
            for row in rows:
                records[row] = replace(records[row], **{field: read(scenario, records[row], text)})
            return self.put(scenario, tuple(records))

        return ColumnSpec(
            title, lambda scenario, row: show(scenario, getattr(self.get(scenario)[row], field)), write, **options
        )

    def tick(self, title: str, field: str, help: str = "") -> ColumnSpec:
        return self.custom(
            title,
            field,
            lambda scenario, record, text: bool(text),
            lambda scenario, value: "yes" if value else "",
            tick=True,
            help=help,
        )

    def table(
        self, noun: str, columns: Sequence[ColumnSpec], hint: str, new: Callable[[Scenario, list[int]], Any] | None
    ) -> TableSpec:
        def add(scenario: Scenario, rows: list[int]) -> Scenario:
            assert new
            return self.put(scenario, (*self.get(scenario), new(scenario, rows)))

        def delete(scenario: Scenario, rows: list[int]) -> Scenario:
            deleted = set(rows)
            return self.put(
                scenario, tuple(record for row, record in enumerate(self.get(scenario)) if row not in deleted)
            )

        return TableSpec(
            noun, lambda scenario: len(self.get(scenario)), lambda _: columns, hint, add if new else None, delete
        )


def in_schedule(field: str) -> RecordSource:
    """A field of the schedule that the plan does not depend on."""
    return RecordSource(
        lambda scenario: getattr(scenario.case.schedule, field),
        lambda scenario, records: replace(scenario, case=scenario.case.with_schedule(**{field: records})),
    )


def in_airport(field: str) -> RecordSource:
    """A field of the airport that the plan does not depend on."""
    return RecordSource(
        lambda scenario: getattr(scenario.case.airport, field),
        lambda scenario, records: replace(scenario, case=scenario.case.with_airport(**{field: records})),
    )
