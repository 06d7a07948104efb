"""Where the commands appear: the menu bar and the Gantt's context menus."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QMenu

from gateplanner.files.exporting.formats import FORMATS
from gateplanner.model.plan import UNGATED
from gateplanner.samples import SAMPLES
from gateplanner.ui import theme
from gateplanner.ui.start_page import recent_title
from gateplanner.ui.view_state import COLOURINGS
from gateplanner.ui.widgets import literal

if TYPE_CHECKING:
    from gateplanner.ui.window import MainWindow

_TURN = "move pin ungate split - edit_turn unlink link duplicate delete"
_ZOOM = "zoom_in zoom_out fit previous_day next_day"
_MENUS = {
    "&File": "open open_folder open_checked Recent Samples paste - update notes - save save_as Export publish - quit",
    "&Edit": f"undo redo - find find_next select_all - {_TURN} add_turn",
    "&View": f"{_ZOOM} - Colour Piers Theme - gantt side problems history - turns map demand",
    "&Plan": "optimise stop repair tradeoff - idle greedy - now no_now - settings",
    "&Delays": "validate replay - calibrate studies",
    "&Terminal": "new_terminal load_terminal gates - close_gate preferences aircraft",
    "&Scenario": "duplicate_scenario rename_scenario delete_scenario - compare",
    "&Help": "keys about",
}
"""Commands by name; a dash is a separator, and a capital starts a submenu."""


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        exports = " ".join(f"export_{name}" for name in (*FORMATS, "view", "case"))
        self.submenus = {
            "Recent": self._live("&Recent", self._list_recent),
            "Samples": self._live("Generated sa&mples", self._list_samples),
            "Export": self._filled(QMenu("&Export", window), exports),
            "Colour": self._live("&Colour by", self._list_colourings),
            "Piers": self._live("Pie&rs", self._list_piers),
            "Theme": self._live("Th&eme", self._list_themes),
        }
        for title, names in _MENUS.items():
            self._filled(window.menuBar().addMenu(title), names)
        window.gantt.menu_requested.connect(self._context_menu)

    def _filled(self, menu: QMenu, names: str) -> QMenu:
        for name in names.split():
            if name == "-":
                menu.addSeparator()
            elif name.istitle():
                menu.addMenu(self.submenus[name])
            else:
                menu.addAction(self._window.commands[name])
        return menu

    def _live(self, title: str, fill: Callable[[QMenu], None]) -> QMenu:
        """Filled each time it opens."""
        menu = QMenu(title, self._window)
        menu.aboutToShow.connect(menu.clear)
        menu.aboutToShow.connect(lambda: fill(menu))
        return menu

    def _list_recent(self, menu: QMenu) -> None:
        for paths in self._window.preferences.recent:
            _add(menu, f"{recent_title(paths)}  ({paths[0].parent})", partial(self._window.filing.open_paths, paths))
        if menu.isEmpty():
            menu.addAction("Nothing yet").setEnabled(False)

    def _list_samples(self, menu: QMenu) -> None:
        for sample in SAMPLES:
            _add(menu, sample.title, partial(self._window.filing.open_sample, sample))

    def _list_colourings(self, menu: QMenu) -> None:
        state = self._window.state
        _add_choices(menu, COLOURINGS, state.colouring, lambda mode: state.set(colouring=mode))

    def _list_themes(self, menu: QMenu) -> None:
        names = dict(zip(theme.MODES, ("Follow the system", "Light", "Dark"), strict=True))
        _add_choices(menu, names, theme.current().mode, self._window.set_theme)

    def _list_piers(self, menu: QMenu) -> None:
        state = self._window.state
        piers = frozenset(self._window.document.case.terminal.piers)
        for pier in self._window.document.case.terminal.piers:
            _add(
                menu, pier, partial(state.set, hidden_piers=state.hidden_piers ^ {pier}), pier not in state.hidden_piers
            )
        menu.addSeparator()
        _add(menu, "Show and unfold all", partial(state.set, hidden_piers=frozenset(), folded_piers=frozenset()))
        _add(menu, "Fold all", partial(state.set, folded_piers=piers))

    def _context_menu(self, point: QPointF) -> None:
        window = self._window
        document = window.document
        editing = window.editing
        frame = window.gantt.frame
        stay = frame.stay_at(point)
        gate = frame.gate_at(point)
        row = frame.row_at(point)
        stays = frame.scene.analysis.stays
        time = round(frame.time_at(max(point.x(), frame.names_width)) / 5) * 5
        menu = QMenu(window.gantt)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if stay is not None:
            turn = int(stays.turn[stay])
            others = [other for other in document.selection if other != turn] if turn in document.selection else []
            document.select([*others, turn], int(stays.column[stay]))
            self._filled(menu, _TURN)
        elif closure := frame.closure_at(point):
            _add(menu, "Edit the closure…", partial(editing.edit_closure, closure))
            _add(menu, "Reopen the gate", partial(editing.remove_closure, closure))
        else:
            if gate is not None:
                _add(menu, "Add a turn here…", partial(editing.add_turn, time, gate))
            if gate is not None and gate != UNGATED:
                _add(
                    menu,
                    f"Close {document.case.terminal.names[gate]} from here…",
                    partial(editing.close_gate, gate, time),
                )
            _add(menu, f"Freeze turns before {document.case.clock.hhmm(time)}", partial(editing.set_now, time))
            self._filled(menu, "no_now -")
            if row:
                others_hidden = frozenset(document.case.terminal.piers) - {row.pier}
                _add(menu, f"Show only {row.pier}", partial(window.state.set, hidden_piers=others_hidden))
            self._filled(menu, "Piers Colour fit")
        menu.popup(window.gantt.viewport().mapToGlobal(point.toPoint()))


def _add(menu: QMenu, text: str, run: Callable[[], object], checked: bool | None = None) -> None:
    action = menu.addAction(literal(text))
    action.setCheckable(checked is not None)
    action.setChecked(bool(checked))
    action.triggered.connect(lambda: run())


def _add_choices(menu: QMenu, names: Mapping[str, str], current: str, choose: Callable[[str], object]) -> None:
    for key, name in names.items():
        _add(menu, name, partial(choose, key), key == current)
