"""The edits that menus, buttons and keys ask for. Each is one named undo step."""

from collections.abc import Callable
from dataclasses import fields, replace

import numpy as np
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QWidget

from gateplanner.model.editing import edits, linking, tows
from gateplanner.model.editing.tow_timing import retime_tows, tows_of
from gateplanner.model.errors import InputError
from gateplanner.model.plan import ARRIVAL, PARKING, UNGATED, Plan
from gateplanner.model.project import Scenario
from gateplanner.model.schedule.closure import Closure
from gateplanner.model.schedule.turn import Turn
from gateplanner.model.scoring.alternatives import turns_in_clashes
from gateplanner.model.words import some_of
from gateplanner.ui.dialogs.closure import edit_closure, edit_now
from gateplanner.ui.dialogs.gate_choice import choose_gate
from gateplanner.ui.dialogs.tow import ask_tow_times
from gateplanner.ui.dialogs.turn import edit_turn
from gateplanner.ui.gantt import Gantt
from gateplanner.ui.gantt.dropping import begin_drag, finish_drag
from gateplanner.ui.state.document import Document
from gateplanner.ui.tables.page import focused_table
from gateplanner.ui.tables.schedule import TURNS, type_warning


def _row_of(turn: Turn, scenario: Scenario) -> int:
    """After a dialog: a season that is being planned may have changed the day's rows meanwhile."""
    if turn.id not in scenario.case.index:
        raise InputError(f"{turn.label} is no longer part of this day. Edit it on its own day.")
    return scenario.case.index[turn.id]


class EditCommands:
    def __init__(self, document: Document, gantt: Gantt, window: QWidget) -> None:
        self._document = document
        self._gantt = gantt
        self._window = window

    @property
    def _selection_label(self) -> str:
        return TURNS.name_rows(self._document.scenario, self._document.selection)

    @property
    def _time_in_view(self) -> int:
        cursor = self._gantt.state.cursor
        return int(sum(self._gantt.frame.times) / 2 if cursor is None else cursor) // 5 * 5

    def _replan(self, name: str, change: Callable[[Plan], Plan]) -> None:
        self._document.attempt(name, lambda scenario: replace(scenario, plan=change(scenario.plan)))

    def _any_pinned(self, column: int = ARRIVAL) -> bool:
        """Whether a pin holds this part of a selected turn."""
        pinned = bool(self._document.plan.held[list(self._document.selection), column].any())
        if pinned:
            self._document.notified.emit("A selected turn is pinned. Unpin it (P) first.")
        return pinned

    def select_all(self) -> None:
        """In a table, the rows that it shows. Otherwise every turn, or only the matches while Find is in use."""
        if page := focused_table():
            page.view.setFocus()
            page.view.selectAll()
            return
        found = self._gantt.state.found
        self._document.select(range(len(self._document.plan)) if found is None else sorted(found))

    def toggle_pins(self) -> None:
        plan = self._document.plan
        chosen = list(self._document.selection)
        if (plan.ungated & ~plan.pinned)[chosen].all():
            self._document.notified.emit("A turn needs a gate before it can be pinned.")
            return
        pin = not (plan.pinned | plan.ungated)[chosen].all()
        self._replan(f"{'Pin' if pin else 'Unpin'} {self._selection_label}", lambda plan: plan.with_pins(chosen, pin))
        if pin:
            self._warn_of_unpinned_clashes(chosen)

    def _warn_of_unpinned_clashes(self, pinned: list[int]) -> None:
        analysis = self._document.analysis
        concerned = turns_in_clashes(analysis, np.isin(analysis.stays.turn, pinned))
        if loose := [analysis.case.turns[turn].label for turn in concerned if not analysis.plan.wholly_pinned[turn]]:
            who = some_of(loose, 3)
            self._document.notified.emit(f"A rule is broken, so Repair will move {who}. To keep it so, pin {who} too.")

    def move_to_gate(self) -> None:
        """Ask for a gate, and move all the selected turns to it."""
        document = self._document
        stay = document.focus_stay
        drag = None if stay is None else begin_drag(document, stay, [])
        if drag is None:
            return
        gate = choose_gate(self._window, drag, self._selection_label)
        if gate is not None and drag.analysis is document.analysis:
            finish_drag(document, drag, gate, self._gantt, QCursor.pos())
            self._gantt.show_stay(drag.stay)

    def ungate(self) -> None:
        if not self._any_pinned():
            stays = self._document.analysis.stays
            parts = stays.index[list(self._document.selection)].ravel().tolist()
            self._replan(
                f"Ungate {self._selection_label}", lambda plan: stays.moved(plan, dict.fromkeys(parts, UNGATED))
            )

    def toggle_split(self) -> None:
        document = self._document
        chosen = list(document.selection)
        if self._any_pinned(PARKING):
            return
        if document.plan.split[chosen].all():
            self._replan(f"Join {self._selection_label}", lambda plan: tows.join(plan, chosen))
            return
        self._replan(f"Split {self._selection_label} for towing", lambda plan: tows.split(document.case, plan, chosen))
        if document.plan.split[chosen].all():
            document.notified.emit("Split into arrival, parking and departure. Drag the parked part to another stand.")

    def retime_tow(self) -> None:
        document = self._document
        row = document.selection[-1]
        turn = document.case.turns[row]
        if not tows_of(document.scenario, row):
            document.notified.emit(f"{turn.label} is not towed. Split it to tow (T) first.")
        elif times := ask_tow_times(self._window, document.scenario, row):
            name = f"Retime the tow of {turn.label}"
            document.attempt(name, lambda scenario: retime_tows(scenario, _row_of(turn, scenario), times))

    def unlink(self) -> None:
        turn = self._document.selection[-1]
        name = f"Unlink {self._document.case.turns[turn].label}"
        self._document.attempt(name, lambda scenario: linking.unlink(scenario, turn))

    def link(self) -> None:
        chosen = self._document.selection
        if len(chosen) == 2:
            turns = [self._document.case.turns[row] for row in chosen]
            name = f"Link {some_of(turn.label for turn in turns)}"
            if self._document.attempt(name, lambda scenario: linking.link(scenario, *chosen)):
                self._tell_of_a_swap(*sorted(turns, key=lambda turn: turn.arrival is None))
        else:
            self._document.notified.emit("To link, select an arrival-only and a departure-only turn (Ctrl+click).")

    def _tell_of_a_swap(self, arrival: Turn, departure: Turn) -> None:
        if linking.registrations_differ(arrival, departure):
            self._document.notified.emit(
                f"{departure.label} now leaves with {arrival.registration} instead of {departure.registration}. "
                "Unlink brings that back."
            )

    def add_turn(self, arrival: int | None = None, gate: int = UNGATED) -> None:
        document = self._document
        arrival = self._time_in_view if arrival is None else arrival
        draft = Turn(edits.unused_name("New", document.case.index, 1), arrival, arrival + 60)
        if turn := edit_turn(self._window, "Add a turn", draft, document.case.clock):

            def add(scenario: Scenario) -> Scenario:
                grown = edits.with_turns(scenario, (*scenario.case.turns, turn))
                return replace(grown, plan=replace(grown.plan, gates=np.vstack([grown.plan.gates[:-1], [gate] * 3])))

            if document.attempt(f"Add {turn.label}", add):
                document.reveal(len(document.plan) - 1)
                self._check_type(turn)

    def edit_turn(self) -> None:
        document = self._document
        row = document.selection[-1]
        old = document.case.turns[row]
        turn = edit_turn(self._window, "Edit the turn", old, document.case.clock, is_split=document.plan.split[row])
        if turn is None:
            return
        values = {field.name: getattr(turn, field.name) for field in fields(Turn)}
        changes = {name: value for name, value in values.items() if value != getattr(old, name)}
        name = f"Edit {old.label}: {some_of(changes, 3).replace('_', ' ')}"
        done = document.attempt(name, lambda scenario: edits.change_turn(scenario, _row_of(old, scenario), **changes))
        if done and turn.aircraft != old.aircraft:
            self._check_type(turn)

    def _check_type(self, turn: Turn) -> None:
        if warning := type_warning(self._document.case, turn.aircraft):
            self._document.notified.emit(warning)

    def duplicate(self) -> None:
        document = self._document
        count = len(document.plan)
        if document.attempt(
            f"Duplicate {self._selection_label}", lambda scenario: edits.duplicate_turns(scenario, document.selection)
        ):
            document.reveal(count)
            document.select(range(count, len(document.plan)))

    def delete(self) -> None:
        what = self._selection_label
        if self._document.attempt(
            f"Delete {what}", lambda scenario: edits.delete_turns(scenario, self._document.selection)
        ):
            self._document.notified.emit(f"Deleted {what}. Undo brings it back.")

    def close_gate(self, gate: int | None = None, start: int | None = None) -> None:
        document = self._document
        stay = document.focus_stay
        if gate is None:
            gate = 0 if stay is None else max(int(document.analysis.gates[stay]), 0)
        start = self._time_in_view if start is None else start
        if document.case.terminal.gates:
            self.edit_closure(Closure(document.case.terminal.names[gate], start, start + 120), new=True)

    def edit_closure(self, old: Closure, *, new: bool = False) -> None:
        if closure := edit_closure(self._window, old, self._document.case):
            kept = tuple(other for other in self._document.case.closures if new or other is not old)
            self._document.edit(
                f"Close {closure.gate}" if new else f"Edit the closure of {closure.gate}",
                case=self._document.case.with_schedule(closures=(*kept, closure)),
            )

    def remove_closure(self, closure: Closure) -> None:
        kept = tuple(other for other in self._document.case.closures if other is not closure)
        self._document.edit(f"Reopen {closure.gate}", case=self._document.case.with_schedule(closures=kept))

    def ask_now(self) -> None:
        now = self._document.scenario.now
        chosen = edit_now(self._window, self._time_in_view if now is None else now, self._document.case.clock)
        if chosen is not None:
            self.set_now(chosen)

    def set_now(self, now: int | None) -> None:
        name = "Remove the now line" if now is None else f"Freeze turns before {self._document.case.clock.hhmm(now)}"
        self._document.attempt(name, lambda scenario: replace(scenario, now=now))

    def publish(self) -> None:
        self._replan("Mark as published", Plan.publish)
        self._document.notified.emit("Gate changes are now counted from this plan.")
