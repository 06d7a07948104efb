"""Checkpoints, baggage claims, links and checks."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton

from gateplanner.model.airport.airport_map import LANDMARK_NAMES, LINK_NAMES, Landmark, LandmarkKind, LinkKind, MapLink
from gateplanner.model.airport.border_check import BorderCheck
from gateplanner.model.scoring.map_notices import walk_notices
from gateplanner.ui.apron.editing import MapEditor
from gateplanner.ui.apron.setup.page import SetupPage
from gateplanner.ui.apron.view import ApronView
from gateplanner.ui.dialogs.forms import Choice, Field, Form, Number, Text, Tick
from gateplanner.ui.menus.entries import add_item
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import TextTable, button, column, label, row, scrolling, set_text_or_hide

_ORIGINS = {"mapped": "from the map", "placed": "placed by you", "assumed": "until you place one"}


class WalksPage(SetupPage):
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
        return mark.title, _ORIGINS[mark.origin]
    if isinstance(mark, MapLink):
        speed = f"at {mark.speed_m_min:g} m/min" if mark.speed_m_min else "on foot"
        wait = f", {mark.wait_min:g} min wait" if mark.wait_min else ""
        return LINK_NAMES[mark.kind], f"{mark.metres:,.0f} m {speed}{wait}"
    return (
        f"Check {mark.start} {'↔' if mark.both_ways else '→'} {mark.end}",
        f"{mark.minutes:g} min between {mark.between}",
    )
