"""The terminal of an import: from its tables, and completed with the gates that the schedule needs."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from gateplanner.files.options import ImportOptions
from gateplanner.files.reading.vocabulary import DISTANCES, GATES, WALKWAYS
from gateplanner.files.records import Entry
from gateplanner.files.report import Report, listed
from gateplanner.files.sorting import Tables
from gateplanner.files.tables.gates import read_gates
from gateplanner.files.tables.placements import NameFinder, loosely, means_no_gate
from gateplanner.files.tables.walks import read_distances, read_walkways
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES, check_limit
from gateplanner.model.traffic import occupancy
from gateplanner.model.words import counted, natural_order

UNKNOWN_GATE = "gate not in layout"
"""The extra column that keeps the name of a gate which was not added."""
_MADE_UP = re.compile(r"G([1-9][0-9]{0,2})")


def terminal_of(tables: Tables, base: Terminal, labels: Iterable[str], report: Report) -> Terminal:
    """`base` supplies the parts that no table does."""
    gates = base.gates
    distances = base.distances
    walkways = base.walkways
    if tables[GATES]:
        gates = read_gates(tables[GATES], labels)
        if not gates:
            report.refuse_bad_rows("")
            raise InputError(f"{tables[GATES][0].sheet.name} lists no gates. Add a row for each gate.")
    names = [gate.name for gate in gates]
    if len(tables[DISTANCES]) > 1:
        raise InputError(
            f"{listed(t.sheet.name for t in tables[DISTANCES])} are all distance tables. Give one of them."
        )
    if tables[DISTANCES]:
        distances = read_distances(tables[DISTANCES][0], names, report)
        if distances and not gates:
            gates = tuple(map(Gate, distances.names))
            names = list(distances.names)
    if tables[WALKWAYS]:
        walkways = tuple(link for table in tables[WALKWAYS] for link in read_walkways(table, names))
    return Terminal(gates, distances, walkways)


def completed(
    terminal: Terminal, entries: list[Entry], planned: set[str], context: Case, options: ImportOptions, report: Report
) -> tuple[Terminal, list[Entry]]:
    """`planned` are the gates that a plan file names."""
    finder = NameFinder(terminal.names)
    named = {name for entry in entries for name in entry.placement.gates}
    if not terminal.gates:
        named |= {name for entry in entries for name in entry.placement.published or ()}
        numbers = [_MADE_UP.fullmatch(name) for name in planned if not means_no_gate(name)]
        if all(map(means_no_gate, named)) and all(numbers):
            least = max((int(number[1]) for number in numbers if number), default=0)
            return replace(terminal, gates=_identical_gates(entries, least, context, options, report)), entries
    if options.gate_count:
        report.warn("The files name their own gates, so the number of gates that was given was not used.")
    named |= planned if options.add_gates or not terminal.gates else set()
    missing = {name for name in named if finder.find(name) is None and not means_no_gate(name)}
    unknown = sorted({loosely(name): name for name in sorted(missing, reverse=True)}.values(), key=natural_order)
    if not terminal.gates:
        unknown = sorted(_distinct(missing), key=natural_order)
        spellings = Counter(map(loosely, unknown))
        if alike := [name for name in unknown if spellings[loosely(name)] > 1]:
            report.warn(f"{listed(alike)} were read as different gates. If some are one gate, spell them alike.")
        report.asides.append(
            f"There is no layout. The gates are the {len(unknown)} that the schedule names, without rules or distances."
        )
    elif unknown:
        report.unknown_gates = unknown
        lacks = f"The schedule names {counted(len(unknown), 'gate')} that the layout lacks: {listed(unknown, 12)}."
        if not options.add_gates:
            advice = "" if options.ask else " Give --add-gates to add them."
            report.gates_note = f"{lacks} Their turns have no gate.{advice}"
            return terminal, [_without_gate(entry, missing) for entry in entries]
        report.gates_note = f"{lacks} They were added, without rules or distances."
    check_limit(len(terminal.gates) + len(unknown), MAX_GATES, "gates", "Check that the gate column holds gates.")
    return replace(terminal, gates=(*terminal.gates, *map(Gate, unknown))), entries


def _distinct(names: set[str]) -> Iterable[str]:
    """`a1` is `A1`; but with no layout to go by, `01` and `1` may be two gates."""
    return {name.casefold(): name for name in sorted(names, reverse=True)}.values()


def _without_gate(entry: Entry, missing: set[str]) -> Entry:
    names = " ".join(name for name in dict.fromkeys(entry.placement.gates) if name in missing)
    if not names:
        return entry
    entry.flag("is not a gate of the layout, so the turn has no gate.", names)
    extra = (*(cell for cell in entry.turn.extra if cell[0] != UNKNOWN_GATE), (UNKNOWN_GATE, names))
    return entry._replace(turn=replace(entry.turn, extra=extra))


def _identical_gates(
    entries: Sequence[Entry], least: int, context: Case, options: ImportOptions, report: Report
) -> tuple[Gate, ...]:
    spans = [occupancy(entry.turn, context.clock) for entry in entries]
    changes = sorted([(start, 1) for start, _ in spans] + [(end + context.settings.buffer_min, -1) for _, end in spans])
    peak = standing = 0
    for _, change in changes:
        standing += change
        peak = max(peak, standing)
    report.peak_demand = peak
    count = options.gate_count or min(max(peak + max(2, math.ceil(peak / 10)), least), MAX_GATES)
    advice = "" if options.ask or options.gate_count else " Give --gates FILE for a layout, or --gate-count."
    report.gates_note = (
        f"The files name no gates, so {counted(count, 'identical gate')} {'was' if count == 1 else 'were'} made up. "
        f"The busiest moment needs {peak}.{advice}"
    )
    return tuple(Gate(f"G{number}") for number in range(1, count + 1))
