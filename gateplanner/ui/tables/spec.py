"""What a table shows and how its cells are changed, apart from any widget."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gateplanner.model.project import Scenario
from gateplanner.model.words import counted, joined
from gateplanner.ui.text_input import format_value, read_tick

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
    implies_fact: bool = False
    """The implied text is no estimate or placeholder, so it is copied and searched like any other."""
    warning: Callable[[Scenario, int], str] | None = None
    """What is doubtful about a cell; empty if nothing is."""
    write_together: Callable[[Scenario, Mapping[int, str]], Scenario] | None = None
    """Puts a text of its own in each row, in one edit."""

    def shown(self, scenario: Scenario, row: int) -> str:
        return self.text(scenario, row) or (self.implied(scenario, row) if self.implied else "")

    def value(self, scenario: Scenario, row: int) -> str:
        return self.shown(scenario, row) if self.implies_fact else self.text(scenario, row)

    def write_each(self, scenario: Scenario, texts: Mapping[int, str]) -> Scenario:
        if self.write_together:
            return self.write_together(scenario, texts)
        assert self.write
        rows_by_text: dict[str, list[int]] = {}
        for row, text in texts.items():
            rows_by_text.setdefault(text, []).append(row)
        for text, rows in rows_by_text.items():
            for some in [[row] for row in rows] if self.unique else [rows]:
                scenario = self.write(scenario, some, text)
        return scenario


@dataclass(frozen=True)
class TableSpec:
    noun: str
    count: Callable[[Scenario], int]
    columns: Callable[[Scenario], Sequence[ColumnSpec]]
    hint: str = ""
    add: RowEdit | None = None
    delete: RowEdit | None = None
    label: Callable[[Scenario, int], str] | None = None
    """What a planner calls a row; by default its noun and its first text."""
    adds_for_turns: bool = False
    """`add` is given the selected turns instead of the selected rows."""

    def name_rows(self, scenario: Scenario, rows: Sequence[int]) -> str:
        """`gate A1`, or `8 gates (A1, A2 and 6 more)`."""
        first = next(column for column in self.columns(scenario) if not column.tick)
        names = [(self.label or first.shown)(scenario, row) for row in rows[:2]]
        if len(rows) != 1:
            more = [f"{len(rows) - 2:,} more"] if len(rows) > 2 else []
            return f"{counted(len(rows), self.noun)} ({joined([*names, *more])})"
        return names[0] if self.label else f"{self.noun} {names[0]}".strip()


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

        def write(scenario: Scenario, texts: Mapping[int, str]) -> Scenario:
            records = list(self.get(scenario))
            for row, text in texts.items():
                records[row] = replace(records[row], **{field: read(scenario, records[row], text)})
            return self.put(scenario, tuple(records))

        return ColumnSpec(
            title,
            lambda scenario, row: show(scenario, getattr(self.get(scenario)[row], field)),
            lambda scenario, rows, text: write(scenario, dict.fromkeys(rows, text)),
            write_together=write,
            **options,
        )

    def tick(self, title: str, field: str, help: str = "") -> ColumnSpec:
        return self.custom(
            title,
            field,
            lambda scenario, record, text: read_tick(text),
            lambda scenario, value: "yes" if value else "",
            tick=True,
            help=help,
        )

    def table(
        self,
        noun: str,
        columns: Sequence[ColumnSpec],
        hint: str,
        new: Callable[[Scenario, list[int]], Any] | None = None,
        label: Callable[[Scenario, int], str] | None = None,
        *,
        add: RowEdit | None = None,
        adds_for_turns: bool = False,
    ) -> TableSpec:
        """Add appends the record that `new` makes. Give `add` instead where other records change too."""

        def append(scenario: Scenario, rows: list[int]) -> Scenario:
            assert new
            return self.put(scenario, (*self.get(scenario), new(scenario, rows)))

        def delete(scenario: Scenario, rows: list[int]) -> Scenario:
            deleted = set(rows)
            return self.put(
                scenario, tuple(record for row, record in enumerate(self.get(scenario)) if row not in deleted)
            )

        return TableSpec(
            noun,
            lambda scenario: len(self.get(scenario)),
            lambda _: columns,
            hint,
            append if new else add,
            delete,
            label,
            adds_for_turns,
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
