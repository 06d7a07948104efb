"""The selected turn: its facts, what is wrong with its place, and where else it could go."""

from collections.abc import Mapping

import numpy as np
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton

from gateplanner.model.editing.tow_timing import TOW_WORDS, tows_of
from gateplanner.model.plan import ARRIVAL, DEPARTURE, PARKING, UNGATED
from gateplanner.model.scoring.alternatives import Alternatives, alternatives_for
from gateplanner.model.scoring.figures import signed
from gateplanner.model.scoring.moves import place
from gateplanner.model.scoring.short_stays import too_short, why_too_short
from gateplanner.model.stays import may_split
from gateplanner.ui.gantt.dropping import why_pinned
from gateplanner.ui.gantt.tooltips import stay_problems, stay_wishes, turn_facts
from gateplanner.ui.panels.lengthen_button import LengthenButton
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.panels.notes import Notes
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import Section, TextTable, button, column, holder, label, row, scrolling, set_text_or_hide

_TOWED_FROM = {"arrival": ARRIVAL, "departure": PARKING}
_SUGGESTIONS = 5
_WELCOME = (
    "Select a turn to see its details and the best other gates for it.\n\n"
    "Drag a bar up or down to change its gate. Ctrl+wheel zooms; drag the background to pan. F1 lists every key."
)


class Inspector(LivePanel):
    def __init__(self, document: Document, actions: Mapping[str, QAction]) -> None:
        super().__init__(document, document.selection_changed)
        self._alternatives: Alternatives | None = None
        self._best: list[int] = []
        self.title = label("", "figure")
        self.place = label("", "heading")
        self.facts = label("", "muted")
        self.problems = label("", "error")
        self.wishes = label("", "caution")
        self.check = label("", "caution")
        self.lengthen = LengthenButton(document)
        self.buttons: dict[str, QPushButton] = {
            name: button(text, actions[name].trigger)
            for name, text in (
                ("pin", "Pin"),
                ("move", "Move…"),
                ("edit_turn", "Edit…"),
                ("split", "Split"),
                ("retime_tow", "Retime tow…"),
                ("unlink", "Unlink"),
                ("link", "Link"),
            )
        }
        for name, widget in self.buttons.items():
            widget.setToolTip(actions[name].toolTip())
        first = list(self.buttons.values())[:3]
        second = list(self.buttons.values())[3:]
        self.best = TextTable("Best other gates", ("Gate", "Conflict, min", "Transit, pax min"))
        self.best.picked.connect(self._apply)
        self.best_title = label("", "heading")
        self.forbidden = Notes("Gates it cannot use")
        self.forbidden.setMinimumHeight(220)
        self.why_not = Section("Gates it cannot use", column(self.forbidden))
        self.why_not.toggle.toggled.connect(self.invalidate)
        self.advice = holder(column(self.best_title, self.best, self.why_not))
        self.tools = holder(column(row(*first, spacing=6), row(*second, spacing=6), spacing=6))
        remarks = (self.problems, self.wishes, self.check, self.lengthen)
        content = column(self.title, self.place, self.facts, *remarks, self.tools, self.advice, None, margin=12)
        self.setLayout(column(scrolling(content)))

    def refresh(self) -> None:
        document = self.document
        chosen = document.selection
        stay = document.focus_stay
        case = document.case
        plan = document.plan
        analysis = document.analysis
        stays = analysis.stays
        single = len(chosen) == 1
        for widget, wanted in ((self.title, chosen), (self.tools, chosen), (self.place, single), (self.advice, single)):
            widget.setVisible(bool(wanted))
        problems = stay_problems(analysis, stay) if single and stay is not None else []
        set_text_or_hide(self.problems, "\n".join(problems))
        set_text_or_hide(self.wishes, "\n".join(stay_wishes(analysis, stay) if single and stay is not None else []))
        short = np.flatnonzero(too_short(stays) & (stays.turn == chosen[0])).tolist() if single else []
        set_text_or_hide(self.check, "\n".join(f"Check: {why_too_short(stays, part)}" for part in short))
        self.lengthen.offer_for(chosen)
        if stay is None:
            self.facts.setText(_WELCOME if case.turns else "No schedule is open yet.")
            return
        turn = chosen[-1]
        rows = list(chosen)
        self.buttons["pin"].setText("Unpin" if plan.pinned[rows].all() else "Pin")
        self.buttons["split"].setText("Join the parts" if plan.split[rows].all() else "Split to tow")
        self.buttons["split"].setVisible(bool((plan.split | may_split(case))[rows].all()))
        self.buttons["retime_tow"].setVisible(single and bool(tows_of(document.scenario, turn)))
        self.buttons["edit_turn"].setVisible(single)
        one_sided = ~(case.traffic.arrives & case.traffic.departs)[rows]
        self.buttons["unlink"].setVisible(single and not one_sided[0] and bool(case.turns[turn].pairing))
        self.buttons["link"].setVisible(bool(one_sided.all()) and len(chosen) <= 2)
        if not single:
            self.title.setText(f"{len(chosen)} turns")
            self.facts.setText("Drag any of them to move all by the same number of rows.")
            return
        self.title.setText(analysis.stays.label(stay))
        where = "No gate" if (plan.gates[turn] == UNGATED).all() else f"Gate {place(case, plan, turn)}"
        told = dict.fromkeys(filter(None, map(case.terminal.name_of, plan.published[turn, [ARRIVAL, DEPARTURE]])))
        published = f" · published {' → '.join(told)}" if plan.changed[turn] else ""
        pin = " · pinned" if plan.wholly_pinned[turn] else " · pinned until towed"
        self.place.setText(where + (pin if plan.pinned[turn] else "") + published)
        wait = (
            [f"Expected to wait {analysis.wait_min[stay]:.1f} min for its gate"]
            if analysis.gates[stay] != UNGATED
            else []
        )
        stays_put = stays.stays_put(analysis.gates)
        tows = [
            f"Towed {TOW_WORDS[side]} at {case.clock.hhmm(time)}" + ("" if plan.split[turn] else " (assumed)")
            for side, time in tows_of(document.scenario, turn).items()
            if not (plan.split[turn] and stays_put[stays.index[turn, _TOWED_FROM[side]]])
        ]
        self.facts.setText("\n".join([*turn_facts(case, turn), *tows, *wait]))
        self._show_alternatives(alternatives_for(analysis, stay))

    def _show_alternatives(self, alternatives: Alternatives) -> None:
        case = alternatives.analysis.case
        here = alternatives.analysis.gates[alternatives.stay]
        self._alternatives = alternatives
        self._best = alternatives.best()[:_SUGGESTIONS]
        self.best.set_rows([_suggestion(alternatives, gate) for gate in self._best])
        self.best.fit_height()
        self.best.setVisible(bool(self._best))
        is_pinned = alternatives.analysis.stays.pinned_in(alternatives.analysis.plan)[alternatives.stay]
        title = "Best other gates, if you unpin it" if is_pinned else "Best other gates: click to move"
        self.best_title.setText(title if self._best else "No other gate is free for it")
        refused = alternatives.refused()
        self.why_not.toggle.setText(
            f"{'What stands in its way' if here == UNGATED else 'Gates it cannot use'} ({len(refused)})"
        )
        if here == UNGATED and not self._best:
            self.why_not.toggle.setChecked(True)
        if self.why_not.toggle.isChecked():
            forbidden = alternatives.analysis.rulebook.forbidden[alternatives.stay]
            refused.sort(key=lambda gate: forbidden[gate])
            self.forbidden.clear()
            for gate in refused:
                self.forbidden.addItem(f"{case.terminal.names[gate]}: {'; '.join(alternatives.reasons(gate)[:3])}")

    def _apply(self, position: int) -> None:
        alternatives = self._alternatives
        document = self.document
        if alternatives is None or alternatives.analysis is not document.analysis:
            return
        what = alternatives.analysis.stays.label(alternatives.stay)
        if alternatives.analysis.stays.pinned_in(document.plan)[alternatives.stay]:
            document.notified.emit(why_pinned(alternatives.analysis, alternatives.stay))
            return
        gate = self._best[position]
        document.edit(f"Move {what} to {document.case.terminal.names[gate]}", plan=alternatives.moved(gate))
        document.reveal(document.selection[-1], document.column)


def _suggestion(alternatives: Alternatives, gate: int) -> tuple[str, str, str]:
    case = alternatives.analysis.case
    name = case.terminal.names[gate]
    if case.terminal.gates[gate].remote:
        name += " (remote)"
    if alternatives.reasons(gate, hard=False):
        name += " (not preferred)"
    transit = signed(alternatives.transit_pax_min[gate]) if case.walking.available else "–"
    return name, signed(alternatives.conflict_min[gate], 1), transit
