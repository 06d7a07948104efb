"""Changing a scenario's turns or gates while its plan keeps all that still applies."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import count
from typing import Any

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.airport_map import AirportMap
from gateplanner.model.airport.site_matching import match_names
from gateplanner.model.airport.terminal import Gate, Terminal
from gateplanner.model.case import Case
from gateplanner.model.editing.mending import consistent_plan
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.clock import Clock
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import TOW_FIELDS, Turn
from gateplanner.model.stays import has_time_to_park


def carry_over(old: Case, plan: Plan, new: Case, renamed_gates: Mapping[str, str] | None = None) -> Plan:
    """`plan` for another case, matching turns by id and gates by name. What has no match has no gate."""
    rename = _renamer(renamed_gates)
    new_gate = np.array([*(new.terminal.index.get(rename(name), UNGATED) for name in old.terminal.names), UNGATED])
    new_turn = len(plan)
    rows = np.array([old.index.get(turn.id, new_turn) for turn in new.turns], np.int64)
    at_old_gates = Plan.stacked([plan, Plan.empty(1)]).rows(rows)
    carried = at_old_gates.with_gates(new_gate[at_old_gates.gates])
    return consistent_plan(new, replace(carried, published=new_gate[at_old_gates.published]))


def lost_tows_and_pins(before: Scenario, after: Scenario) -> list[tuple[str, str]]:
    """(label, what happened) for each tow and pin that a change of the case has taken from a turn that remains."""
    found = []
    for row in np.flatnonzero(before.plan.split | before.plan.pinned).tolist():
        turn = before.case.turns[row]
        if (now := after.case.index.get(turn.id)) is None:
            continue
        if before.plan.split[row] and not has_time_to_park(after.case)[now]:
            if after.case.turns[now].has_one_flight:
                found.append((turn.label, "has lost its parking stand; Resolve assumed tows looks for one"))
            else:
                found.append((turn.label, "is now too short to be towed, and stays at one gate"))
        if before.plan.pinned[row] and after.plan.ungated[now] and not after.plan.pinned[now]:
            found.append((turn.label, "has lost the gate it was pinned to"))
    return found


def with_case(scenario: Scenario, case: Case, renamed: Mapping[str, str] | None = None) -> Scenario:
    """The plan is carried over, and `Scenario.renamed_gates` is brought up to date."""
    rename = _renamer(renamed)
    changes = {}
    for name in scenario.case.terminal.names:
        if rename(name) not in case.terminal.index:
            changes[name] = ""
        elif rename(name) != name:
            changes[name] = rename(name)
    earlier = {first: changes.get(name, name) for first, name in scenario.renamed_gates}
    plan = carry_over(scenario.case, scenario.plan, case, renamed)
    return replace(scenario, case=case, plan=plan, renamed_gates=tuple((changes | earlier).items()))


def with_turns(scenario: Scenario, turns: Iterable[Turn]) -> Scenario:
    """Connections of turns that are gone go with them."""
    turns = tuple(turns)
    ids = {turn.id for turn in turns}
    links = tuple(link for link in scenario.case.connections if link.from_turn in ids and link.to_turn in ids)
    return with_case(scenario, scenario.case.with_schedule(turns=turns, connections=links))


def change_turn(scenario: Scenario, turn: int, **changes: Any) -> Scenario:
    """Minutes that are set here are chosen, and so no longer count as shortened."""
    turns = list(scenario.case.turns)
    if "stay_min" in changes:
        turns[turn] = turns[turn].staying(changes["stay_min"])
    for side, name in TOW_FIELDS.items():
        if name in changes and changes[name] != getattr(turns[turn], name):
            turns[turn] = turns[turn].marked_shortened(side, False)
    turns[turn] = replace(turns[turn], **changes)
    return with_turns(scenario, turns)


def delete_turns(scenario: Scenario, turns: Iterable[int]) -> Scenario:
    deleted = set(turns)
    for row in deleted:
        if scenario.held_from_yesterday[row]:
            raise InputError(
                f"{scenario.case.turns[row].label} is on a stand from the day before. Unlink its departure to delete "
                "only that, or unpin it (P) to delete the aircraft."
            )
    return with_turns(scenario, (turn for row, turn in enumerate(scenario.case.turns) if row not in deleted))


def unused_name(stem: str, taken: Iterable[str], first: int = 2) -> str:
    used = set(taken)
    return next(name for number in count(first) if (name := f"{stem}{number}") not in used)


def duplicate_turns(scenario: Scenario, turns: Iterable[int]) -> Scenario:
    """The copies go to the end of the schedule, without a gate, connections or actual times."""
    schedule = list(scenario.case.turns)
    for turn in (scenario.case.turns[row] for row in turns):
        name = unused_name(f"{turn.id}-", (other.id for other in schedule))
        schedule.append(turn.copy_named(name))
    return with_turns(scenario, schedule)


def with_terminal(scenario: Scenario, terminal: Terminal, renamed: Mapping[str, str] | None = None) -> Scenario:
    """Turns at gates that are gone become ungated, and those gates' closures go."""
    case = scenario.case
    airport = airport_with_terminal(case.airport, terminal, renamed)
    schedule = replace(case.schedule, closures=closures_at(airport, case.closures, case.clock, renamed))
    return with_case(scenario, Case(airport=airport, schedule=schedule), renamed)


def closures_at(
    airport: Airport, closures: Iterable[Closure], clock: Clock, renamed: Mapping[str, str] | None = None
) -> tuple[Closure, ...]:
    """Closures that are timed by `clock`, at another version of their airport. Those of gates that are gone go."""
    rename = _renamer(renamed)
    convert = partial(airport.clock.convert, source=clock)
    return tuple(
        replace(closure, gate=rename(closure.gate), start=convert(closure.start), end=convert(closure.end))
        for closure in closures
        if rename(closure.gate) in airport.terminal.index
    )


def airport_with_terminal(airport: Airport, terminal: Terminal, renamed: Mapping[str, str] | None = None) -> Airport:
    """Rules follow a renamed gate. A rule about two stands goes when one of them does."""
    rename = _renamer(renamed)

    def with_renamed_places(records: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(replace(record, places=tuple(map(rename, record.places))) for record in records)

    exclusions = (replace(rule, gate=rename(rule.gate), other=rename(rule.other)) for rule in airport.exclusions)
    return replace(
        airport,
        terminal=terminal,
        map=_map_with_terminal(airport, terminal, rename),
        checks=tuple(
            replace(check, start=rename(check.start), end=rename(check.end)) if check.between == "terminals" else check
            for check in airport.checks
        ),
        preferences=with_renamed_places(airport.preferences),
        rules=with_renamed_places(airport.rules),
        standing_closures=with_renamed_places(airport.standing_closures),
        exclusions=tuple(rule for rule in exclusions if rule.gate in terminal.index and rule.other in terminal.index),
    )


def _map_with_terminal(airport: Airport, terminal: Terminal, rename: Callable[[str], str]) -> AirportMap | None:
    """A site follows its gate, and a new gate is looked for by name. An estimate that was changed is one no more."""
    if airport.map is None:
        return None
    sites = []
    for site in airport.map.sites:
        name = rename(site.gate)
        if name not in terminal.index or site.gate not in airport.terminal.index:
            continue
        old = airport.terminal.gates[airport.terminal.index[site.gate]]
        new = terminal.gates[terminal.index[name]]
        neighbours = tuple(other for other in map(rename, old.neighbours) if other in terminal.index)
        is_same = {"remote": old.remote == new.remote, "neighbours": neighbours == new.neighbours}
        sites.append(replace(site, gate=name, estimated=tuple(filter(is_same.get, site.estimated))))
    added = set(terminal.names) - {*map(rename, airport.terminal.names)}
    if added:
        sites += [site for name, site in match_names(terminal.names, airport.map).items() if name in added]
    return airport.map if tuple(sites) == airport.map.sites else replace(airport.map, sites=tuple(sites))


def with_airport(scenario: Scenario, airport: Airport) -> Scenario:
    """The same schedule and plan at another version of the airport. Times keep what the airport's clocks show."""
    case = scenario.case
    if not airport.clock.zone:
        airport = replace(airport, clock=case.clock)
    turns = tuple(turn.on_clock(case.clock, airport.clock) for turn in case.turns)
    schedule = replace(case.schedule, turns=turns, closures=closures_at(airport, case.closures, case.clock))
    now = None if scenario.now is None else airport.clock.convert(scenario.now, case.clock)
    return with_case(replace(scenario, now=now), Case(airport=airport, schedule=schedule))


def keep_in_piers(scenario: Scenario) -> Scenario:
    """Each flight that has a contact gate, and names no terminal, is given the pier of that gate as its terminal."""
    gates = scenario.case.terminal.gates

    def pier_of(gate: int) -> str:
        return "" if gate == UNGATED or gates[gate].remote else gates[gate].group

    turns = []
    for turn, places in zip(scenario.case.turns, scenario.plan.gates.tolist(), strict=True):
        arrival_pier = "" if turn.arrival is None else turn.arrival_terminal or pier_of(places[ARRIVAL])
        departure_pier = "" if turn.departure is None else turn.departure_terminal or pier_of(places[DEPARTURE])
        turns.append(replace(turn, arrival_terminal=arrival_pier, departure_terminal=departure_pier))
    return with_turns(scenario, turns)


def with_gates(scenario: Scenario, gates: Sequence[Gate], renamed: Mapping[str, str] | None = None) -> Scenario:
    """Other gates in the same layout. What named a renamed gate follows it, and what named a removed one goes."""
    terminal = scenario.case.terminal
    rename = _renamer(renamed)
    remaining = {gate.name for gate in gates}
    removed = {name for name in terminal.names if rename(name) not in remaining}
    gates = tuple(
        replace(
            gate,
            blocks=tuple(replace(block, gate=rename(block.gate)) for block in gate.blocks if block.gate not in removed),
            neighbours=tuple(rename(other) for other in gate.neighbours if other not in removed),
        )
        for gate in gates
    )
    distances = terminal.distances
    if distances:
        stale = {*(renamed or {}).values()} - {*terminal.names}  # rows for gates that were never in the layout
        rows = [row for row, name in enumerate(distances.names) if name not in removed | stale]
        names = tuple(rename(distances.names[row]) for row in rows)
        distances = replace(distances, names=names, metres=distances.metres[np.ix_(rows, rows)])
    walkways = tuple(replace(link, start=rename(link.start), end=rename(link.end)) for link in terminal.walkways)
    return with_terminal(scenario, Terminal(gates, distances, walkways), renamed)


def _renamer(renamed: Mapping[str, str] | None) -> Callable[[str], str]:
    return lambda name: (renamed or {}).get(name, name)
