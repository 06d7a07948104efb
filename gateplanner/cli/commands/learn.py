"""`gateplanner learn`: an airport file from the airport's own history."""

import argparse
from collections import Counter
from dataclasses import replace
from pathlib import Path

from gateplanner.cli.output import add_json_flag, print_json, warn
from gateplanner.cli.report_output import progress_line
from gateplanner.cli.source import (
    add_import_arguments,
    add_settings_arguments,
    add_strict_flag,
    layout_and_history_options,
    print_notes,
    with_settings,
)
from gateplanner.files import AIRPORT_SUFFIX, read_airport, read_history, read_layout, save_airport
from gateplanner.learning.findings import Topic
from gateplanner.learning.learn import NO_REMOTE_STANDS, learn
from gateplanner.learning.proposals import Learned, Novelty, Proposal
from gateplanner.model.airport.airport import Airport
from gateplanner.model.errors import InputError
from gateplanner.model.words import counted, some_of

_LONG_TOPICS = (Topic.STANDS, Topic.LIMITS, Topic.SIZES)
"""These have a proposal for each stand or airline, so only the unusual ones are printed."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("history", nargs="+", metavar="HISTORY", help="past flights with the gates that they used")
    parser.add_argument(
        "--out", required=True, metavar=f"NAME{AIRPORT_SUFFIX}", help="where to write it; if it exists, it is updated"
    )
    parser.add_argument("--gates", metavar="FILE", help="a gates table, a map or an airport file to start from")
    add_settings_arguments(parser)
    add_strict_flag(add_import_arguments(parser, gates=False))
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    out = Path(args.out)
    if out.suffix.lower() != AIRPORT_SUFFIX:
        raise InputError(f"--out {out} is not the name of an airport file. Let it end in {AIRPORT_SUFFIX}.")
    base = read_airport(out) if out.exists() else Airport()
    layout_options, options = layout_and_history_options(args)
    if args.gates:
        stored = replace(base, code=base.code or args.airport)
        base = read_layout(args.gates, stored, for_learning=True, skip_bad_rows=not args.strict, **layout_options)
        _check_stands_are_kept(stored, base, args)
    notes: list[str] = []
    options["airport"] = options["airport"] or base.code
    options["zone"] = options["zone"] or base.clock.zone
    with progress_line("Learning") as monitor:
        history = read_history(
            args.history,
            for_learning=True,
            warn=notes.append,
            skip_bad_rows=not args.strict,
            monitor=monitor.part(0, 0.7),
            **options,
        )
        learned = learn(history, base, monitor=monitor.part(0.7, 0.3))
    airport = learned.airport()
    airport = save_airport(replace(airport, settings=with_settings(airport.settings, args)), out)
    print_notes(tuple(notes), "'gateplanner import' writes the whole report.")
    limits = [_with_flags(note) for note in learned.notes]
    for note in limits:
        warn(note)

    gates = sum(gate.in_use for gate in airport.terminal.gates)
    hard = sum(rule.is_hard for rule in airport.named_rules)
    if args.json:
        counts = {"days": learned.days, "movements": learned.movements, "gates": gates}
        counts |= {"rules": len(airport.named_rules), "hard_rules": hard}
        proposals = [_as_json(learned, proposal) for proposal in learned.proposals]
        print_json({**counts, "proposals": proposals, "notes": [*notes, *limits]})
        return
    _print_proposals(learned)
    print(
        f"Learned from {counted(learned.movements, 'movement')} on {counted(learned.days, 'day')}. Wrote "
        f"{counted(gates, 'stand')} and {counted(len(airport.named_rules), 'rule')}, {hard} of them hard, to {out}."
    )


def _check_stands_are_kept(stored: Airport, laid_out: Airport, args: argparse.Namespace) -> None:
    """A layout replaces the stands, and learning takes a stand that is gone to have been dropped on purpose."""
    lost = [name for name in stored.terminal.names if name not in laid_out.terminal.index]
    if len(lost) > len(stored.terminal.names) / 2:
        raise InputError(
            f"{args.gates} lacks {counted(len(lost), 'stand')} of {args.out} ({some_of(lost, 3)}), which would be lost "
            "with their rules. List every stand in it, or learn into a new file."
        )


def _with_flags(note: str) -> str:
    if note != NO_REMOTE_STANDS:
        return note
    return f"{note} On the command line, give them with --gates and learn into a new file."


def _as_json(learned: Learned, proposal: Proposal) -> dict[str, object]:
    return {
        "topic": proposal.finding.topic.name.lower(),
        "name": proposal.rule.name if proposal.rule else "",
        "text": learned.text(proposal),
        "evidence": proposal.finding.evidence,
        "change": proposal.change.name.lower(),
        "accepted": proposal.accepted,
    }


def _print_proposals(learned: Learned) -> None:
    """The first time, all that is new; after that, what differs."""
    is_again = bool(learned.base.learned.proposals)
    for topic in Topic:
        proposals = [proposal for proposal in learned.proposals if proposal.finding.topic is topic]
        if not proposals:
            continue
        changes = Counter(proposal.change.value.lower() for proposal in proposals if proposal.finding.recommended)
        print(f"{topic.value} ({', '.join(f'{count} {change}' for change, count in changes.items())})")
        for proposal in proposals:
            is_routine = proposal.change is Novelty.SAME or (topic in _LONG_TOPICS and not is_again)
            if not proposal.finding.recommended:
                print(f"  Left out: {proposal.finding.key.partition(':')[2]} ({proposal.finding.evidence.lower()})")
            elif proposal.change is Novelty.EDITED:
                print(f"  Yours is kept: {learned.current_text(proposal)} The history says: {learned.text(proposal)}")
            elif not is_routine:
                change = f"{proposal.change.value}: " if is_again else ""
                print(f"  {change}{learned.text(proposal)} ({proposal.finding.evidence})")
