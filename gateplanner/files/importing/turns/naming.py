"""Giving each turn a name of its own."""

from collections import Counter
from dataclasses import replace

from gateplanner.files.importing.movements.records import UNNAMED, PlacedTurn
from gateplanner.files.importing.report import Level, Outcome, Remark


def with_unique_names(turns: list[PlacedTurn]) -> list[PlacedTurn]:
    """Unnamed turns are numbered. A repeated name gets a suffix, and an exact copy of a turn is left out."""
    taken = {placed.turn.id for placed in turns}
    first_with_name: dict[str, PlacedTurn] = {}
    repeats: Counter[str] = Counter()
    named = []
    number = 0
    for placed in turns:
        turn = placed.turn
        name = turn.id
        earlier = first_with_name.setdefault(name, placed)
        if name == UNNAMED:
            while name in taken:
                number += 1
                name = f"T{number:04}"
        elif earlier is not placed:
            while name in taken:
                repeats[turn.id] += 1
                name = f"{turn.id} ({repeats[turn.id] + 1})"
            taken.add(name)
            is_copy = replace(earlier.turn, extra=()) == replace(turn, extra=())
            halves_of_a_tow = turn.stay_min and earlier.turn.stay_min
            if not halves_of_a_tow:
                _report_repeat(placed, earlier, Outcome.SKIPPED if is_copy else Outcome.ATTENTION)
            if is_copy:
                continue
        named.append(placed if name == turn.id else placed._replace(turn=replace(turn, id=name)))
    return named


def _report_repeat(placed: PlacedTurn, earlier: PlacedTurn, outcome: Outcome) -> None:
    reason = f"is also the name of the turn in row {earlier.source_rows[0].row}. Give each turn a name of its own."
    ledger, row = placed.source_rows[0]
    ledger.add(Remark(row, outcome, Level.BAD, reason, "turn", placed.turn.id, placed.turn.label))
