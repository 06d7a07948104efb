"""Setting a map up: gates that did not match, checkpoints and links, runways in use, and the map's estimates."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QGridLayout, QMenu, QPushButton, QTabWidget

from gateplanner.model.airport.airport import Airport
from gateplanner.model.airport.airport_map import LANDMARK_NAMES, LINK_NAMES, Landmark, LandmarkKind, LinkKind, MapLink
from gateplanner.model.airport.border_check import BorderCheck
from gateplanner.model.scoring.map_notices import walk_notices
from gateplanner.model.words import counted
from gateplanner.ui.apron.editing import MapEditor
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number, Text, Tick
from gateplanner.ui.menus.entries import add_item
from gateplanner.ui.panels.live_panel import LivePanel
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import TextTable, button, column, label, literal, row, scrolling, set_text_or_hide


class _Page(LivePanel):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, document.case_changed)
        self.view = view
        self.editor = editor

    @property
    def airport(self) -> Airport:
        return self.document.case.airport


class NamesPage(_Page):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, view, editor)
        self.summary = label("", "muted")
        self.table = TextTable("Gates and their places on the map", ("Gate", "Stand on the map", "Door"))
        self.table.picked.connect(self._place)
        self.setLayout(column(self.summary, self.table, margin=6))

    def refresh(self) -> None:
        airport_map = self.airport.map
        if airport_map is None:
            return
        rows = []
        for gate in sorted(
            self.airport.terminal.gates, key=lambda gate: (gate.name in airport_map.site_of, not gate.in_use)
        ):
            if site := airport_map.site_of.get(gate.name):
                stand = airport_map.stands[site.stand]
                names = airport_map.doors[site.door].names if site.door >= 0 else ()
                place = (stand.name or "unnamed") + (
                    ", by you" if site.is_chosen else "" if gate.in_use else ", not in use"
                )
                rows.append((gate.name, place, ", ".join(names)))
            else:
                rows.append((gate.name, "⚠ not found", ""))
        self.table.set_rows(rows)
        missing = len(rows) - len(airport_map.sites)
        found = f"The map lacks {counted(missing, 'gate')}." if missing else "Every gate is on the map."
        self.summary.setText(f"{found} To place one, click it here and then on the map.")

    def _place(self, position: int) -> None:
        name = self.table.rows[position][0]
        gate = self.airport.terminal.index[name]
        self.view.pick(f"Click the stand of {name}, or its door in a building.", partial(self.editor.place_gate, name))
        self.view.marked_gates = [gate]
        if self.view.apron.is_placed[gate]:
            self.view.bring_into_view(self.view.apron.middle[gate])


class WalksPage(_Page):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, view, editor)
        self._marks: list[Landmark | MapLink | BorderCheck] = []
        self.notice = label("", "warn")
        self.table = TextTable("Checkpoints, links and checks", ("What", "Detail"))
        self.table.doubleClicked.connect(self._edit)
        self.table.setMinimumHeight(90)
        self.add_menu = QMenu(self)
        for landmark, name in LANDMARK_NAMES.items():
            add_item(self.add_menu, name, partial(self._place, landmark))
        self.add_menu.addSeparator()
        for link, name in LINK_NAMES.items():
            add_item(self.add_menu, name, partial(self._draw, link))
        self.add_menu.addSeparator()
        add_item(self.add_menu, "Minutes for a border or security check…", partial(self._edit_check, None))
        add = QPushButton("Add")
        add.setMenu(self.add_menu)
        self.remove_button = button("Remove", self._remove)
        buttons = row(add, button("Edit…", self._edit), self.remove_button, None)
        self.setLayout(column(scrolling(column(buttons, self.notice, self.table, margin=6))))

    def refresh(self) -> None:
        airport = self.airport
        if airport.map is None:
            return
        self._marks = [*airport.map.landmarks, *airport.map.links, *airport.checks]
        self.table.set_rows([*map(_cells, self._marks)])
        set_text_or_hide(self.notice, "\n".join(walk_notices(airport)))

    @property
    def _chosen(self) -> Landmark | MapLink | BorderCheck | None:
        index = self.table.currentIndex()
        return self._marks[index.row()] if index.isValid() else None

    def _place(self, kind: LandmarkKind) -> None:
        self.view.pick(f"Click where the {LANDMARK_NAMES[kind].lower()} is.", partial(self.editor.add_landmark, kind))

    def _draw(self, kind: LinkKind) -> None:
        name = LINK_NAMES[kind].lower()
        self.view.pick(
            f"Click where the {name} starts.",
            lambda start: self.view.pick("Click where it ends.", partial(self.editor.add_link, kind, start), start),
        )

    def _edit(self) -> None:
        if isinstance(mark := self._chosen, MapLink):
            self.editor.edit_link(mark)
        elif isinstance(mark, BorderCheck):
            self._edit_check(mark)
        else:
            self.document.notified.emit("Choose a link or a check to edit. To move a place, add it anew and remove it.")

    def _remove(self) -> None:
        if isinstance(mark := self._chosen, BorderCheck):
            self._replace_check("Remove a check", mark, None)
        elif mark:
            self.editor.replace_mark(mark, None)

    def _edit_check(self, old: BorderCheck | None) -> None:
        labels = [sector.label for sector in self.airport.sectors_in_force if not sector.arrivals_only]
        start, end = labels[-2:] if len(labels) > 1 else ("D", "I")
        shown = old or BorderCheck("sectors", start, end, 10)
        kinds = {"sectors": "The flights' sectors", "terminals": "Terminals or piers"}
        fields = [
            Field("between", "Between", Choice(shown.between, kinds)),
            Field("start", "From", Text(shown.start)),
            Field("end", "To", Text(shown.end)),
            Field("minutes", "Adds", Number(shown.minutes, 0, 240, "min")),
            Field("both_ways", "", Tick(shown.both_ways, "Also the other way")),
        ]
        intro = "Transfer passengers who cross need this much longer."
        if check := Form(self, "A border or security check", fields, BorderCheck, intro=intro).ask():
            self._replace_check("Change a check" if old else "Add a check", old, check)

    def _replace_check(self, name: str, old: BorderCheck | None, new: BorderCheck | None) -> None:
        checks = tuple(filter(None, (*(check for check in self.airport.checks if check != old), new)))
        self.editor.change_airport(name, lambda airport: replace(airport, checks=checks))


def _cells(mark: Landmark | MapLink | BorderCheck) -> tuple[str, str]:
    if isinstance(mark, Landmark):
        return mark.title, {"mapped": "from the map", "placed": "placed by you", "assumed": "until you place one"}[
            mark.origin
        ]
    if isinstance(mark, MapLink):
        speed = f"at {mark.speed_m_min:g} m/min" if mark.speed_m_min else "on foot"
        wait = f", {mark.wait_min:g} min wait" if mark.wait_min else ""
        return LINK_NAMES[mark.kind], f"{mark.metres:,.0f} m {speed}{wait}"
    return (
        f"Check {mark.start} {'↔' if mark.both_ways else '→'} {mark.end}",
        f"{mark.minutes:g} min between {mark.between}",
    )


class TaxiPage(_Page):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, view, editor)
        self.summary = label("", "muted")
        self.landing: dict[str, QCheckBox] = {}
        self.takeoff: dict[str, QCheckBox] = {}
        self._grid = QGridLayout()
        self.setLayout(column(scrolling(column(self.summary, self._grid, None, margin=6))))

    def refresh(self) -> None:
        airport_map = self.airport.map
        if airport_map is None:
            return
        if tuple(self.landing) != airport_map.runway_names:
            self._list_runways(airport_map.runway_names)
        for boxes, in_use in ((self.landing, airport_map.landing), (self.takeoff, airport_map.takeoff)):
            for name, box in boxes.items():
                box.setChecked(name in in_use)
        if airport_map.taxi_metres:
            cost = self.airport.settings.taxi_cost
            price = (
                f"A minute costs {cost:g} passenger minutes" if cost else "The optimiser ignores it until it has a cost"
            )
            text = f"Taxi time is the mean over the runways ticked, or over all. {price}; see Settings."
        else:
            text = "The map has no taxiways that lead to a runway. Type each stand's taxi times in the Gates table."
        self.summary.setText(text)

    def _list_runways(self, names: tuple[str, ...]) -> None:
        for box in (*self.landing.values(), *self.takeoff.values()):
            box.hide()
            box.deleteLater()
        for position, (boxes, verb) in enumerate(((self.landing, "Land on"), (self.takeoff, "Take off from"))):
            boxes.clear()
            for line, name in enumerate(names):
                boxes[name] = QCheckBox(literal(f"{verb} {name}"))
                boxes[name].clicked.connect(self._choose)
                self._grid.addWidget(boxes[name], line, position)

    def _choose(self) -> None:
        ticked = ([name for name, box in boxes.items() if box.isChecked()] for boxes in (self.landing, self.takeoff))
        self.editor.set_runways(*ticked)
        self.invalidate()


class EstimatesPage(_Page):
    def __init__(self, document: Document, view: ApronView, editor: MapEditor) -> None:
        super().__init__(document, view, editor)
        self._estimates: list[Any] = []
        self.summary = label("", "muted")
        self.table = TextTable("The map's estimates", ("Estimate",))
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.table.picked.connect(self._show)
        self.accept_button = button("Accept the chosen", self._accept_chosen)
        self.accept_all_button = button("Accept all", lambda: self._accept(self._estimates))
        self.setLayout(
            column(self.summary, self.table, row(self.accept_button, self.accept_all_button, None), margin=6)
        )

    def refresh(self) -> None:
        from gateplanner.maps.estimates import estimates_for

        self._estimates = estimates_for(self.airport)
        self.table.set_rows([(estimate.text,) for estimate in self._estimates])
        self.summary.setText(
            "The map suggests these. None counts until you accept it."
            if self._estimates
            else "The map suggests nothing new. Its estimates are marked as such among the gates and the rules."
        )
        for accept in (self.accept_button, self.accept_all_button):
            accept.setEnabled(bool(self._estimates))

    def _show(self, position: int) -> None:
        estimate = self._estimates[position]
        self.view.marked_gates = [self.airport.terminal.index[name] for name in (estimate.gate, *estimate.others)]
        self.view.bring_into_view(self.view.apron.middle[self.view.marked_gates[0]])
        self.view.update()

    def _accept_chosen(self) -> None:
        self._accept([self._estimates[index.row()] for index in self.table.selectionModel().selectedRows()])

    def _accept(self, estimates: list[Any]) -> None:
        from gateplanner.maps.estimates import with_estimates

        name = f"Accept {counted(len(estimates), 'estimate')} of the map"
        self.editor.change_airport(name, lambda airport: with_estimates(airport, estimates))


class MapSetup(QTabWidget):
    def __init__(self, document: Document, view: ApronView) -> None:
        super().__init__()
        editor = MapEditor(document, self)
        self.names = NamesPage(document, view, editor)
        self.walks = WalksPage(document, view, editor)
        self.taxi = TaxiPage(document, view, editor)
        self.estimates = EstimatesPage(document, view, editor)
        for page, title in (
            (self.names, "Names"),
            (self.walks, "Walks"),
            (self.taxi, "Taxi"),
            (self.estimates, "Estimates"),
        ):
            self.addTab(page, title)
        self.setAccessibleName("Set up the map")
        self.currentChanged.connect(view.stop_picking)

    def choose_page_with_work(self, airport: Airport) -> None:
        has_all_gates = airport.map is not None and len(airport.map.sites) == len(airport.terminal.gates)
        self.setCurrentWidget(self.walks if has_all_gates else self.names)
