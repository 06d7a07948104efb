"""Pairs that the files vouch for, and that a planner would doubt."""

from collections.abc import Iterator, Sequence

from gateplanner.files.importing.report import Doubt
from gateplanner.files.importing.turns.pairing import Pair, changes_type
from gateplanner.model.airport.aircraft import Fleet
from gateplanner.model.words import counted

_TELLING_SHARE = 0.1
"""Regional aircraft do fly for several airlines, and records have slips. From this share on, the link is misread."""
_CHECK_LINKS = "Check the column of registrations, turns or onward flights."


def doubts_about_pairs(pairs: Sequence[Pair], fleet: Fleet) -> Iterator[Doubt]:
    """Each pair that changes type is also flagged in its rows."""
    retyped = [pair for pair in pairs if changes_type(pair, fleet)]
    for pair in retyped:
        ledger, row = pair.departure.source_row
        reason = "is not the type that the aircraft arrived as. The turn has the arrival's type."
        ledger.flag(row, reason, value=pair.departure.movement.aircraft)
    resold = [pair for pair in pairs if _changes_airline(pair)]
    for what, field, odd in (("type", "aircraft", retyped), ("airline", "airline", resold)):
        if len(odd) > _TELLING_SHARE * len(pairs):
            first, second = (f"{flight.movement.flight} ({getattr(flight.movement, field)})" for flight in odd[0][:2])
            text = (
                f"The aircraft changes {what} on the ground in {len(odd):,} of {counted(len(pairs), 'turn')}: "
                f"{first} leaves as {second}. {_CHECK_LINKS}"
            )
            yield Doubt(f"changes_{what}", text)


def _changes_airline(pair: Pair) -> bool:
    airlines = {pair.arrival.movement.airline.upper(), pair.departure.movement.airline.upper()}
    return len(airlines - {""}) > 1
