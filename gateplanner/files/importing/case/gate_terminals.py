"""Which terminals the gates serve, where only the schedule shows it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from gateplanner.files.importing.movements.records import PlacedTurn
from gateplanner.files.importing.report import ImportReport, listed
from gateplanner.files.importing.values.names import NameFinder
from gateplanner.model.airport.terminal import Terminal, terminal_label
from gateplanner.model.plan import ARRIVAL, DEPARTURE


def with_inferred_terminals(terminal: Terminal, turns: Sequence[PlacedTurn], report: ImportReport) -> Terminal:
    """A gate serves the terminals of its flights, and one without flights those of the rest of its pier."""
    if any(gate.terminals for gate in terminal.gates):
        return terminal
    finder = NameFinder(terminal.names)
    served: dict[str, set[str]] = defaultdict(set)
    for turn, placement, _ in turns:
        for label, stay in ((turn.arrival_terminal, ARRIVAL), (turn.departure_terminal, DEPARTURE)):
            if label and (name := finder.find(placement.gates[stay])):
                served[name].add(terminal_label(label))
    used = [gate for gate in terminal.gates if gate.name in served]
    if all(served[gate.name] == {terminal_label(gate.group)} for gate in used):
        return terminal  # the piers say it already
    labels = set().union(*served.values())
    if len(labels) == 1 and not labels & {terminal_label(gate.group) for gate in terminal.gates}:
        return terminal  # there is no other terminal to stray into
    of_pier: dict[str, set[str]] = defaultdict(set)
    for gate in used:
        of_pier[gate.group] |= served[gate.name]
    gates = []
    for gate in terminal.gates:
        beside = of_pier[gate.group] if len(of_pier[gate.group]) == 1 and not gate.remote else set()
        gates.append(replace(gate, terminals=tuple(sorted(served.get(gate.name) or beside))))
    report.inform("Flights stay in their terminals. Which gates serve each terminal was taken from the schedule.")
    if unplaced := [gate.name for gate in gates if not gate.terminals and not gate.remote]:
        report.warn(
            f"The schedule does not show which terminal these gates serve: {listed(unplaced)}. To use them for flights "
            "that have a terminal, fill in the gates' column terminals."
        )
    return replace(terminal, gates=tuple(gates))
