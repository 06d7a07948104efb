"""The terminal of an import: from its tables, and completed with the gates that the schedule needs."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from gateplanner.files.importing.case.gates import read_gates
from gateplanner.files.importing.case.walks import read_distances, read_walkways
from gateplanner.files.importing.messages import Message, Remedy
from gateplanner.files.importing.movements.records import PlacedTurn
from gateplanner.files.importing.options import ImportOptions
from gateplanner.files.importing.report import Doubt, ImportReport, listed
from gateplanner.files.importing.tables.table import InputTable, Tables
from gateplanner.files.importing.values.names import NameFinder, means_no_gate
from gateplanner.files.importing.vocabulary.fields import DISTANCES, GATES, WALKWAYS
from gateplanner.model.airport.terminal import Gate, Terminal, name_key
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.limits import MAX_GATES, check_limit
from gateplanner.model.traffic import occupancy
from gateplanner.model.words import counted, natural_order

UNKNOWN_GATE = "gate not in layout"
"""The extra column that keeps the name of a gate which was not added."""
_ADDED = "They were added, without rules or distances."
_ADDED_UNUSED = (
    "They were added as not in use, since the airport's rules do not cover them. Their turns stand there until they "
    "are planned anew. To plan on such a gate, put it in use in the table of gates."
)
_MADE_UP = re.compile(r"G([1-9][0-9]{0,2})")


def read_terminal_tables(tables: Tables, base: Terminal, labels: Iterable[str], report: ImportReport) -> Terminal:
    """`base` supplies the parts that no table does."""
    gates = base.gates
    distances = base.distances
    walkways = base.walkways
    if tables[GATES]:
        gates = read_gates(tables[GATES], labels)
        if not gates:
            report.refuse_bad_rows()
            raise InputError(f"{tables[GATES][0].sheet.name} lists no gates. Add a row for each gate.")
        report.doubts += [doubt for table in tables[GATES] for doubt in _doubts_about_places(table)]
    names = [gate.name for gate in gates]
    if len(tables[DISTANCES]) > 1:
        raise InputError(
            f"{listed(table.sheet.name for table in tables[DISTANCES])} are all distance tables. Give one of them."
        )
    if tables[DISTANCES]:
        distances = read_distances(tables[DISTANCES][0], names, report)
        if distances and not gates:
            gates = tuple(map(Gate, distances.names))
            names = list(distances.names)
    if tables[WALKWAYS]:
        walkways = tuple(link for table in tables[WALKWAYS] for link in read_walkways(table, names))
    return Terminal(gates, distances, walkways)


def _doubts_about_places(table: InputTable) -> Iterator[Doubt]:
    """A map's list of places may hold shops, with nothing but their names to tell them from stands."""
    if table.sheet.plain or "point" in table or not ("lat" in table or "x_m" in table):
        return
    names = table.column("gate")
    unnumbered = [name for name in names if len(name) > 3 and not any(map(str.isdigit, name))]
    if 1 < len(unnumbered) < len(names):
        problem = f"{table.sheet.name} has places that may be no stands, and all were read as stands"
        yield Doubt("not_stands", f"{problem}: {listed(unnumbered)}. Delete those that are not.")


def complete_terminal(
    terminal: Terminal,
    placed_turns: list[PlacedTurn],
    planned: set[str],
    context: Case,
    options: ImportOptions,
    report: ImportReport,
) -> tuple[Terminal, list[PlacedTurn]]:
    """`planned` are the gates that a plan file names."""
    finder = NameFinder(terminal.names)
    named = {name for placed in placed_turns for name in placed.placement.gates}
    exact = _exact_names(placed_turns)
    if not terminal.gates:
        named |= {name for placed in placed_turns for name in placed.placement.published or ()}
        numbers = [_MADE_UP.fullmatch(name) for name in planned if not means_no_gate(name)]
        if not exact and all(map(means_no_gate, named)) and all(numbers):
            least = max((int(number[1]) for number in numbers if number), default=0)
            gates = _identical_gates(placed_turns, least, context, options, report)
            return replace(terminal, gates=gates), placed_turns
    if options.gate_count:
        report.warn("The files name their own gates, so the number of gates that was given was not used.")
    if options.add_gates or not terminal.gates:
        named |= planned
    missing = {name for name in named if finder.find(name) is None and (name in exact or not means_no_gate(name))}
    unknown = sorted({name_key(name): name for name in sorted(missing, reverse=True)}.values(), key=natural_order)
    in_use = True
    if not terminal.gates:
        unknown = sorted({*_distinct(missing), *exact}, key=natural_order)
        spellings = Counter(map(name_key, unknown))
        if alike := [name for name in unknown if spellings[name_key(name)] > 1 and name not in exact]:
            report.warn(f"{listed(alike)} were read as different gates. If some are one gate, spell them alike.")
        report.inform(
            f"There is no layout. The gates are the {len(unknown)} that the schedule names, without rules or distances."
        )
    elif unknown:
        in_use = not (context.airport.rules or context.airport.learned.proposals)  # a stray record opens no stand
        report.unknown_gates = unknown
        report.adds_gates_in_use = in_use
        lacks = f"The schedule names {counted(len(unknown), 'gate')} that the layout lacks: {listed(unknown, 12)}."
        if not options.add_gates:
            report.gates_note = Message(f"{lacks} Their turns have no gate.", Remedy.ADD_GATES)
            return terminal, [_without_gate(placed, missing) for placed in placed_turns]
        report.gates_note = Message(f"{lacks} {_ADDED if in_use else _ADDED_UNUSED}")
    check_limit(len(terminal.gates) + len(unknown), MAX_GATES, "gates", "Check that the gate column holds gates.")
    added = [Gate(name, in_use=in_use) for name in unknown]
    return replace(terminal, gates=(*terminal.gates, *added)), placed_turns


def _exact_names(placed_turns: Iterable[PlacedTurn]) -> set[str]:
    placements = (placed.placement for placed in placed_turns if placed.placement.exact)
    return {name for placement in placements for name in (*placement.gates, *(placement.published or ())) if name}


def _distinct(names: set[str]) -> Iterable[str]:
    """`a1` is `A1`; but with no layout to go by, `01` and `1` may be two gates."""
    return {name.casefold(): name for name in sorted(names, reverse=True)}.values()


def _without_gate(placed: PlacedTurn, missing: set[str]) -> PlacedTurn:
    names = " ".join(name for name in dict.fromkeys(placed.placement.gates) if name in missing)
    if not names:
        return placed
    placed.flag("is not a gate of the layout, so the turn has no gate.", names)
    extra = (*(cell for cell in placed.turn.extra if cell[0] != UNKNOWN_GATE), (UNKNOWN_GATE, names))
    return placed._replace(turn=replace(placed.turn, extra=extra))


def _identical_gates(
    placed_turns: Sequence[PlacedTurn], least: int, context: Case, options: ImportOptions, report: ImportReport
) -> tuple[Gate, ...]:
    spans = [occupancy(placed.turn, context.clock) for placed in placed_turns]
    comings = [(start, 1) for start, _ in spans]
    goings = [(end + context.settings.buffer_min, -1) for _, end in spans]
    peak = max(accumulate((change for _, change in sorted(comings + goings)), initial=0))
    spare = max(2, math.ceil(peak / 10))
    count = options.gate_count or min(max(peak + spare, least), MAX_GATES)
    made_up = f"{counted(count, 'identical gate')} {'was' if count == 1 else 'were'} made up"
    problem = f"The files name no gates, so {made_up}. The busiest moment needs {peak}."
    report.peak_demand = peak
    report.gates_note = Message(problem, None if options.gate_count else Remedy.NAME_GATES)
    return tuple(Gate(f"G{number}") for number in range(1, count + 1))
