"""Taking the edits of a cut back into its season, and moving a season to another version of its airport."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from gateplanner.model.airport.airport import Airport
from gateplanner.model.case import Case
from gateplanner.model.editing.edits import carry_over, closures_at, unused_name
from gateplanner.model.plan import Plan
from gateplanner.model.project import Scenario
from gateplanner.season.cutting import Cut, pieces
from gateplanner.season.season import Season


def with_edited_cut(season: Season, cut: Cut, edited: Scenario) -> Season:
    """`edited` is what has become of a cut from this season. An edit of the airport holds for all days."""
    before = cut.scenario
    if edited.case is before.case and edited.plan is before.plan:
        return season
    if edited.case.airport is not before.case.airport:
        season = at_other_airport(season, edited.case.airport, dict(edited.renamed_gates))
    plan = _with_the_planners_pins(season, cut, edited)
    if edited.case.schedule is before.case.schedule:
        return replace(season, plan=season.plan.with_rows(cut.rows, plan))
    return _with_schedule(season, cut, replace(edited, plan=plan))


def at_other_airport(season: Season, airport: Airport, renamed: Mapping[str, str] | None = None) -> Season:
    """Turns at gates that are gone become ungated, and those gates' closures go. Times keep what the clocks show.

    `renamed` is as `Scenario.renamed_gates`.
    """
    old = season.airport
    if not airport.clock.zone:
        airport = replace(airport, clock=old.clock)
    timetable = season.timetable
    closures = closures_at(airport, timetable.closures, old.clock, renamed)
    if airport.clock != old.clock or closures != timetable.closures:
        turns = tuple(turn.on_clock(old.clock, airport.clock) for turn in timetable.turns)
        timetable = replace(timetable, turns=turns, clock=airport.clock, closures=closures)

    plan = season.plan
    has_same_gates = airport.terminal.names == old.terminal.names and not renamed
    rows = np.flatnonzero(plan.split) if has_same_gates else np.arange(len(plan))  # the tow rule may have changed
    for some in (rows[piece] for piece in pieces(len(rows))):
        old_case = Case(tuple(season.turns[row] for row in some.tolist()), airport=old)
        new_case = Case(tuple(timetable.turns[row] for row in some.tolist()), airport=airport)
        plan = plan.with_rows(some, carry_over(old_case, season.plan.rows(some), new_case, renamed))
    return replace(season, airport=airport, timetable=timetable, plan=plan)


def _with_the_planners_pins(season: Season, cut: Cut, edited: Scenario) -> Plan:
    """Without the pins that only hold the neighbours."""
    only_held = {season.turns[row].id for row in cut.rows[cut.held & ~season.plan.pinned[cut.rows]].tolist()}
    counts = np.array([turn.id not in only_held for turn in edited.case.turns], bool)
    return replace(edited.plan, pinned=edited.plan.pinned & counts)


def _with_schedule(season: Season, cut: Cut, edited: Scenario) -> Season:
    """Turns keep their rows, and new ones go to the end, under a name that no other day has."""
    timetable = season.timetable
    before = cut.scenario.case
    after = edited.case
    added = [turn.id for turn in after.turns if turn.id not in before.index]
    names = {name: name for name in after.index}
    for name in added:
        if name in timetable.index:
            names[name] = unused_name(f"{name}-", [*timetable.index, *names.values()])
    deleted = before.index.keys() - after.index.keys()

    new_rows = {name: len(timetable.turns) + number for number, name in enumerate(added)}
    rows = np.array([new_rows[name] if name in new_rows else timetable.index[name] for name in after.index], np.int64)
    turns = [*timetable.turns, *(after.turns[after.index[name]] for name in added)]
    for row, turn in zip(rows.tolist(), after.turns, strict=True):
        turns[row] = turn if names[turn.id] == turn.id else replace(turn, id=names[turn.id])
    plan = Plan.stacked([season.plan, Plan.empty(len(added))]).with_rows(rows, edited.plan)
    remaining = np.setdiff1d(np.arange(len(turns)), [timetable.index[name] for name in deleted])

    other_links = (
        link
        for link in timetable.connections
        if not (link.from_turn in before.index and link.to_turn in before.index)
        and deleted.isdisjoint((link.from_turn, link.to_turn))
    )
    links = (replace(link, from_turn=names[link.from_turn], to_turn=names[link.to_turn]) for link in after.connections)
    start, end = (after.clock.convert(time, before.clock) for time in cut.period)
    other_closures = (closure for closure in timetable.closures if closure.start >= end or closure.end <= start)
    timetable = replace(
        timetable,
        turns=tuple(turns[row] for row in remaining.tolist()),
        connections=(*other_links, *links),
        closures=(*other_closures, *after.closures),
    )
    return replace(season, timetable=timetable, plan=plan.rows(remaining))
