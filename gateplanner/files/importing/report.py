"""The import report: what became of every row of every file."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from gateplanner.files.importing.flags import with_flags
from gateplanner.files.importing.messages import Message, Remedy, Wording
from gateplanner.files.importing.questions import OptionError
from gateplanner.model.errors import InputError
from gateplanner.model.words import counted

OTHER_DAY = "On another day."
ON_ANY_DAY = ", counting all days"
"""Ends a count of rows whose day is not read, where some days were chosen."""
_LISTED = 6
_PARTICULARS = re.compile(r"\d[\d,]*|(?<!\w)'[^']*'")


class Outcome(StrEnum):
    USED = "used"
    ATTENTION = "needs attention"
    SKIPPED = "skipped"


class Level(StrEnum):
    ROUTINE = "routine"
    """It needs no note of its own: an empty row, or one that a note about its file names."""
    WARNING = "warning"
    BAD = "bad"
    """The row is wrong. It stops a strict import."""


class NoAircraft(StrEnum):
    """Why a sound row stands for nothing to plan. The value is the reason that the report gives."""

    CODESHARES = "is a code-share of another airline's flight."
    REPEATS = "repeats an earlier row's movement, and was left out."
    CANCELLED = "the flight did not operate."
    SURFACE = "Goes by road, rail or water."
    OTHER_AIRPORTS = "Not at this airport."
    NOT_STANDS = "is not a stand."


_LEFT_OUT_WORDS = {
    NoAircraft.CODESHARES: ("code-share", ""),
    NoAircraft.CANCELLED: ("flight", " that did not operate"),
    NoAircraft.SURFACE: ("leg", " by road, rail or water"),
    NoAircraft.NOT_STANDS: ("point", " other than stands"),
}


class Doubt(NamedTuple):
    """A reason to think that the files were misread as a whole."""

    check: str
    text: str


@dataclass(frozen=True, slots=True)
class Remark:
    row: int
    outcome: Outcome
    level: Level
    reason: str
    """The same for all rows that have this in common."""
    column: str = ""
    value: str = ""
    content: str = ""
    """The whole row, where it was left out."""
    time: int | None = None
    """Of the flight that was left out, where that is known."""

    @property
    def detail(self) -> str:
        return f"'{shorten(self.value)}' {self.reason}" if self.value else self.reason[:1].upper() + self.reason[1:]

    @property
    def place(self) -> str:
        return f"row {self.row}, column {self.column}" if self.column else f"row {self.row}"

    def message(self, file: str) -> str:
        return f"{file}, {self.place}: {self.detail}"


@dataclass(eq=False)
class Ledger:
    """The account of one file or sheet. Rows are numbered as a spreadsheet numbers them; headers do not count."""

    file: str
    kind: str
    rows: int = 0
    remarks: list[Remark] = field(default_factory=list)
    outcomes: dict[int, Outcome] = field(default_factory=dict)
    passed_over: Counter[str] = field(default_factory=Counter)
    """Rows skipped as a matter of routine and too many to list, by reason."""
    plain: bool = False
    """Whether it is a table as Gate Planner writes it."""
    flights: dict[int, str] = field(default_factory=dict)
    """Row -> the flights that were read from it."""

    def use(self, row: int) -> None:
        self.outcomes.setdefault(row, Outcome.USED)

    def add(self, remark: Remark) -> None:
        self.remarks.append(remark)
        if self.outcomes.get(remark.row) is not Outcome.SKIPPED:
            self.outcomes[remark.row] = remark.outcome

    def skip(self, row: int, reason: str, content: str = "", level: Level = Level.ROUTINE) -> None:
        self.add(Remark(row, Outcome.SKIPPED, level, reason, content=content))

    def pass_over(self, row: int, reason: str) -> None:
        self.outcomes.pop(row, None)
        self.passed_over[reason] += 1

    def pass_over_read(self, rows: Set[int], reason: str, still_said: str = "") -> None:
        """Rows that were read and are not wanted. What was said of them goes too, unless they are bad."""
        for row in rows:
            self.pass_over(row, reason)
        self.remarks = [
            remark
            for remark in self.remarks
            if remark.row not in rows or remark.level is Level.BAD or remark.reason == still_said
        ]

    def flag(self, row: int, reason: str, column: str = "", value: str = "") -> None:
        self.add(Remark(row, Outcome.ATTENTION, Level.WARNING, reason, column, value))

    def name_flight(self, row: int, flight: str) -> None:
        known = self.flights.get(row)
        if not known:
            self.flights[row] = flight
        elif flight and flight not in known.split(" / "):
            self.flights[row] = f"{known} / {flight}"

    def by_row(self) -> list[Remark]:
        return sorted(self.remarks, key=lambda remark: remark.row)

    @property
    def counts(self) -> Counter[Outcome]:
        return Counter(self.outcomes.values()) + Counter({Outcome.SKIPPED: self.passed_over.total()})


class Tally(NamedTuple):
    """A note that counts flights. It is worded last, when it is known which of their rows are used."""

    ledger: Ledger
    rows: Sequence[int]
    """One entry for each flight."""
    words: Callable[[Sequence[int]], str]
    level: Level


@dataclass(eq=False)
class ImportReport:
    ledgers: list[Ledger] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    """From the last check of sense. They are said before anything else."""
    warnings: list[Message] = field(default_factory=list)
    """What the user should see before relying on the result."""
    notices: list[Message] = field(default_factory=list)
    """Worth keeping, but no reason to interrupt."""
    tallies: list[Tally] = field(default_factory=list)
    unknown_gates: list[str] = field(default_factory=list)
    """Named in the schedule and not in the layout, whether or not they were added."""
    adds_gates_in_use: bool = True
    """Whether those are in use once they are added. At an airport that has rules, they are not."""
    peak_demand: int | None = None
    """Set where the files had no gates at all, so that gates were made up."""
    gates_note: Message | None = None
    """What was done about either. It stands apart because the window offers a choice in its place."""

    def warn(self, problem: str, remedy: Remedy | None = None, detail: str = "") -> None:
        message = Message(problem, remedy, detail)
        if message not in self.warnings:
            self.warnings.append(message)

    def inform(self, text: str, remedy: Remedy | None = None) -> None:
        message = Message(text, remedy)
        if message not in self.notices:
            self.notices.append(message)

    @property
    def other_days(self) -> int:
        """How many rows are of days that were not chosen."""
        return sum(ledger.passed_over[OTHER_DAY] for ledger in self.ledgers)

    def left_out(self) -> dict[NoAircraft, int]:
        """How many rows were skipped for each of these reasons."""
        counts: Counter[str] = Counter()
        for ledger in self.ledgers:
            counts += ledger.passed_over
            counts.update(reason for reason, _ in {(remark.reason, remark.row) for remark in ledger.remarks})
        return {reason: counts[reason] for reason in NoAircraft}

    def remarks(self, level: Level) -> list[tuple[Ledger, Remark]]:
        return [(ledger, remark) for ledger in self.ledgers for remark in ledger.by_row() if remark.level is level]

    @property
    def clean(self) -> bool:
        return not (self._headlines() or self.remarks(Level.WARNING) or self.remarks(Level.BAD))

    def refuse_bad_rows(self, advice: str = "", remedy: Remedy | None = None) -> None:
        """Raise an error that lists the first bad rows, if there are any."""
        bad = [first.message(file) + _likewise(first, others) for file, first, others in self._alike(Level.BAD)]
        if not bad:
            return
        problem = "\n".join(bad[:_LISTED])
        if len(bad) > _LISTED:
            problem += f" And {counted(len(bad) - _LISTED, 'more problem')}."
        if advice:
            problem += f" {advice}"
        raise OptionError(Message(problem, remedy)) if remedy else InputError(problem)

    def notes(self, wording: Wording = with_flags) -> tuple[str, ...]:
        """Everything that there is to say, the most important first."""
        about_files = [*_folded(map(wording, self._headlines())), *_folded(map(wording, self._routine()))]
        return (*about_files, *self._bad_row_notes(), *self._row_warnings())

    def table(self, wording: Wording = with_flags) -> tuple[Sequence[str], list[Sequence[object]]]:
        """Header and rows: every row that was not simply used, and a count of those that were."""
        rows: list[Sequence[object]] = []
        for ledger in self.ledgers:
            rows.append((ledger.file, None, ledger.counts[Outcome.USED], Outcome.USED, "", "", ""))
            for reason, count in ledger.passed_over.items():
                rows.append((ledger.file, None, count, Outcome.SKIPPED, "", reason, ""))
            for remark in ledger.by_row():
                content = remark.content or ledger.flights.get(remark.row, "")
                rows.append((ledger.file, remark.row, None, remark.outcome, remark.column, remark.detail, content))
        for message in (*self._headlines(), *self._routine()):
            rows.append(("", None, None, "note", "", wording(message), ""))
        return ("file", "row", "rows", "outcome", "column", "reason", "content"), rows

    def _headlines(self) -> list[Message]:
        doubts = [Message(doubt.text) for doubt in self.doubts]
        counts = self.left_out()
        parts = [counted(counts[why], noun) + rest for why, (noun, rest) in _LEFT_OUT_WORDS.items() if counts[why]]
        left_out = [Message(f"Left out {', '.join(parts)}.")] if parts else []
        return [*doubts, *filter(None, [self.gates_note]), *self.warnings, *self._tallied(Level.WARNING), *left_out]

    def _routine(self) -> list[Message]:
        elsewhere = self.left_out()[NoAircraft.OTHER_AIRPORTS]
        text = f"Left out {counted(elsewhere, 'flight')} of other airports{ON_ANY_DAY if self.other_days else ''}."
        left_out = [Message(text)] if elsewhere else []
        return [*self.notices, *self._tallied(Level.ROUTINE), *left_out]

    def _tallied(self, level: Level) -> Iterator[Message]:
        for tally in self.tallies:
            outcomes = tally.ledger.outcomes
            used = [row for row in tally.rows if outcomes.get(row) in (Outcome.USED, Outcome.ATTENTION)]
            if used and tally.level is level:
                yield Message(tally.words(used))

    def _alike(self, level: Level) -> Iterator[tuple[str, Remark, list[Remark]]]:
        """The remarks that differ only in their values and numbers: their file, the first of them, and the others."""
        groups: dict[tuple[str, str, str, Outcome], list[Remark]] = {}
        for ledger, remark in self.remarks(level):
            groups.setdefault((ledger.file, remark.column, _pattern(remark.reason), remark.outcome), []).append(remark)
        for (file, *_), (first, *others) in groups.items():
            yield file, first, others

    def _bad_row_notes(self) -> Iterator[str]:
        for file, first, others in self._alike(Level.BAD):
            skipped = first.outcome is Outcome.SKIPPED
            fate = f"Row left out: {shorten(first.content, 300)}" if skipped else "The rest of the row was used."
            yield f"{first.message(file)}{_likewise(first, others)} {fate}"

    def _row_warnings(self) -> Iterator[str]:
        for file, first, others in self._alike(Level.WARNING):
            yield first.message(file) + _likewise(first, others)


def _pattern(text: str) -> str:
    """The same for messages that differ only in numbers and in the values that they quote."""
    return _PARTICULARS.sub("", text)


def _likewise(first: Remark, others: Sequence[Remark]) -> str:
    rows = dict.fromkeys(remark.row for remark in others if remark.row != first.row)
    return f" Likewise {'rows' if len(rows) > 1 else 'row'} {listed(rows)}." if rows else ""


def _folded(notes: Iterable[str]) -> Iterator[str]:
    """Like notes, as of the files of a folder, become one line."""
    groups: dict[str, list[str]] = {}
    for note in notes:
        groups.setdefault(_pattern(note), []).append(note)
    for first, *others in groups.values():
        if len(others) > 1:
            yield f"{len(others) + 1:,} notes like this one: {first}"
        else:
            yield from (first, *others)


def shorten(text: str, length: int = 60) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in text[: length + 1])
    return text if len(text) <= length else text[: length - 3] + "..."


def listed(items: Iterable[object], most: int = 8) -> str:
    """A long path loses its middle rather than its end, which names the file."""
    texts = (text if len(text) <= 60 else f"{text[:12]}...{text[-45:]}" for text in map(str, items))
    names = [shorten(text) for text in texts]
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")
