"""Every command of the window, declared once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QKeySequence

from gateplanner.files.exporting.formats import FORMATS
from gateplanner.solver.construction import longest_idle, packing_greedy
from gateplanner.ui import theme
from gateplanner.ui.dialogs.help import show_about, show_keys
from gateplanner.ui.dialogs.settings import edit_settings
from gateplanner.ui.dialogs.terminal import new_terminal
from gateplanner.ui.document import Document
from gateplanner.ui.pages import later
from gateplanner.ui.widgets import ask, finish_typing, literal

if TYPE_CHECKING:
    from gateplanner.ui.window import MainWindow


_NEED_THE_PLAN = ("save", "save_as", "publish", "duplicate_scenario", "compare", "validate", "replay")


def _always(document: Document) -> bool:
    return True


def _open(document: Document) -> bool:
    return document.is_open


def _selected(document: Document) -> bool:
    return bool(document.selection) and document.preview is None


@dataclass(frozen=True)
class Command:
    text: str
    run: Callable[[], object]
    keys: str = ""
    """Several are split by spaces."""
    icon: str = ""
    tip: str = ""
    when: Callable[[Document], bool] = _open


def _commands(w: "MainWindow") -> dict[str, Command]:
    document = w.document
    filing = w.filing
    editing = w.editing
    gantt = w.gantt
    undo = w.document.undo_stack

    def dialog(module: str, name: str) -> None:
        w.engine.load()
        opened = later(module, name, document, w)()
        opened.exec()
        opened.deleteLater()

    def baseline(name: str, make: Callable) -> None:
        document.edit(name, plan=make(document.case, document.plan))

    return {
        "open": Command("&Open…", filing.open, "Ctrl+O", "open", "Open a schedule or a project", _always),
        "open_folder": Command("Open a &folder…", filing.open_folder, "Ctrl+Shift+O", when=_always),
        "open_checked": Command("Open and check the &columns…", partial(filing.open, review=True), when=_always),
        "paste": Command("&Paste rows as a new schedule", filing.paste, "Ctrl+Shift+V", "paste", when=_always),
        "update": Command("&Update from a newer schedule…", w.repairing.update_from_file),
        "notes": Command("Import &notes", filing.show_notes),
        "save": Command("&Save", filing.save, "Ctrl+S", "save", "Save the project"),
        "save_as": Command("Save &as…", filing.save_as, "Ctrl+Shift+S"),
        **{
            f"export_{name}": Command(
                f"{form.title}…", partial(filing.export, name), ("Ctrl+E" if name == "plan" else "")
            )
            for name, form in FORMATS.items()
        },
        "export_view": Command("Picture of the view…", lambda: filing.export_view(w.board)),
        "export_case": Command("All tables, to a folder…", filing.export_case),
        "publish": Command("Mark as pu&blished", editing.publish, tip="Count gate changes from this plan"),
        "quit": Command("&Quit", w.close, "Ctrl+Q", when=_always),
        "undo": Command("&Undo", undo.undo, "Ctrl+Z", "undo", when=lambda _: undo.canUndo()),
        "redo": Command("&Redo", undo.redo, "Ctrl+Y Ctrl+Shift+Z", "redo", when=lambda _: undo.canRedo()),
        "find": Command("&Find", w.finder.begin, "Ctrl+F", "find"),
        "find_next": Command("Find &next", w.finder.go_to_next, "F3"),
        "select_all": Command("Select &all", editing.select_all, "Ctrl+A"),
        "move": Command("&Move to gate…", editing.move_to_gate, "M", when=_selected),
        "pin": Command(
            "&Pin or unpin", editing.toggle_pins, "P", "pin", "Pin or unpin: a pinned turn keeps its gate", _selected
        ),
        "ungate": Command("Un&gate", editing.ungate, "U", when=_selected),
        "split": Command(
            "&Split to tow, or join",
            editing.toggle_split,
            "T",
            "tow",
            "Arrival, parking and departure, each on its own stand",
            _selected,
        ),
        "unlink": Command(
            "Unlin&k the two flights",
            editing.unlink,
            tip="Make the arrival and the departure separate turns",
            when=_selected,
        ),
        "link": Command(
            "&Link two flights", editing.link, "L", tip="Make one turn of an arrival and a departure", when=_selected
        ),
        "add_turn": Command("Add a &turn…", editing.add_turn, "Ctrl+N", "add"),
        "edit_turn": Command("&Edit the turn…", editing.edit_turn, "E", when=_selected),
        "duplicate": Command("Dupl&icate", editing.duplicate, "Ctrl+D", "duplicate", when=_selected),
        "delete": Command("&Delete", editing.delete, "Del", "delete", when=_selected),
        "zoom_in": Command("Zoom &in", lambda: gantt.zoom(1.4), "Ctrl++ Ctrl+=", "zoom-in"),
        "zoom_out": Command("Zoom &out", lambda: gantt.zoom(1 / 1.4), "Ctrl+-", "zoom-out"),
        "fit": Command("&Fit the day", gantt.fit, "Ctrl+0", "fit"),
        "previous_day": Command(
            "Previous day", lambda: gantt.step_day(-1), "Alt+Left", "left", when=lambda _: bool(gantt.days)
        ),
        "next_day": Command(
            "Next day", lambda: gantt.step_day(1), "Alt+Right", "right", when=lambda _: bool(gantt.days)
        ),
        "gantt": Command("Go to the &Gantt", gantt.setFocus, "Ctrl+G"),
        "side": Command(
            "&Side panel",
            lambda: w.side.setVisible(not w.side.isVisible()),
            "F9",
            "panel",
            "Show or hide the side panel",
        ),
        "problems": Command("&Problems", lambda: w.side.show_page("Problems").list.setFocus(), "F8", "warning"),
        "history": Command("&History", lambda: w.side.show_page("History").setFocus(), "Ctrl+Shift+H"),
        "turns": Command(
            "&Tables",
            lambda: w.bottom.toggle_page("Turns"),
            "Ctrl+1",
            "table",
            "Turns, connections, gates and rules as tables",
        ),
        "gates": Command("&Gates and their rules", lambda: w.bottom.toggle_page("Gates"), "Ctrl+2"),
        "map": Command("&Map", lambda: w.bottom.toggle_page("Map"), "Ctrl+3", "map", "The terminal from above"),
        "demand": Command("Stand &demand", lambda: w.bottom.toggle_page("Demand"), "Ctrl+4"),
        "optimise": Command(
            "&Optimise", lambda: w.side.show_page("Optimise").start(), "F5", "optimise", "Search for the best plan"
        ),
        "stop": Command("&Stop", w.stop_searching, "Shift+F5", "stop", "End the search and keep the best plan so far"),
        "repair": Command(
            "&Repair", w.repairing.start, "F7", "repair", "Mend broken rules with the fewest gate changes"
        ),
        "tradeoff": Command("Explore the &trade-off", lambda: w.bottom.show_page("Trade-off").start()),
        "idle": Command("Baseline: gate idle longest", lambda: baseline("Gate idle longest", longest_idle)),
        "greedy": Command("Baseline: packing greedy", lambda: baseline("Packing greedy", packing_greedy)),
        "now": Command("Set the &now line…", editing.ask_now, tip="Freeze the turns before a time"),
        "no_now": Command(
            "Remove the now line", lambda: editing.set_now(None), when=lambda _: document.scenario.now is not None
        ),
        "settings": Command("Rules and s&ettings…", lambda: edit_settings(w, document), "Ctrl+,", "settings"),
        "validate": Command(
            "&Validate",
            lambda: w.side.show_page("Validate").start(),
            "F6",
            "validate",
            "Simulate thousands of days of delays",
        ),
        "replay": Command("&Replay the actual times", lambda: w.side.show_page("Validate").start_replay()),
        "calibrate": Command("&Delay models and backtest…", lambda: dialog("calibration", "CalibrationDialog")),
        "studies": Command("The paper's &studies…", lambda: dialog("studies", "StudiesDialog")),
        "new_terminal": Command("&New terminal…", lambda: new_terminal(w, document) and w.bottom.show_page("Gates")),
        "load_terminal": Command("&Load a layout…", filing.load_terminal),
        "close_gate": Command("&Close a gate…", editing.close_gate),
        "draw_closure": Command(
            "Close a gate",
            lambda: w.state.set(closing_gates=not w.state.closing_gates),
            "C",
            "closure",
            "Close a gate: drag along its row",
        ),
        "preferences": Command("Airline &preferences", lambda: w.bottom.show_page("Preferences")),
        "aircraft": Command("&Aircraft types", lambda: w.bottom.show_page("Aircraft types")),
        "duplicate_scenario": Command(
            "&Duplicate…",
            w.scenarios.duplicate,
            "Ctrl+Shift+D",
            "duplicate",
            "Duplicate this scenario to try something",
        ),
        "rename_scenario": Command("&Rename…", w.scenarios.rename),
        "delete_scenario": Command("De&lete", w.scenarios.delete, when=lambda _: len(document.project.scenarios) > 1),
        "compare": Command("&Compare…", w.scenarios.compare, "Ctrl+Shift+C", "compare", "Compare two scenarios"),
        "keys": Command("&Mouse and keyboard", lambda: show_keys(w, w.commands.values()), "F1", when=_always),
        "about": Command("&About", lambda: show_about(w), when=_always),
    }


class Actions(QObject):
    """The commands as Qt actions, each enabled only while it can be used."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._commands = _commands(window)
        self._document = window.document
        self._window = window
        self.by_name: dict[str, QAction] = {}
        for name, command in self._commands.items():
            action = self.by_name[name] = QAction(command.text, window)
            action.setShortcuts([QKeySequence(keys) for keys in command.keys.split()])
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(
                (command.tip or command.text.replace("&", "").rstrip("…")) + (f" ({keys})" if keys else "")
            )
            action.triggered.connect(lambda _=False, name=name: self._run(name))
        window.addActions(list(self.by_name.values()))
        document = self._document
        for signal in (document.selection_changed, document.overlay_changed, document.undo_stack.indexChanged):
            signal.connect(self._enable)
        theme.current().changed.connect(self._restyle)
        self._enable()
        self._restyle()

    def _run(self, name: str) -> None:
        finish_typing()
        if self._document.preview and (name in _NEED_THE_PLAN or name.startswith("export_")) and name != "export_view":
            question = "The plan on screen is a preview that you have not adopted. Go on with your own plan instead?"
            if ask(self._window, "Preview", question, "Leave the preview", "Cancel") == "Cancel":
                return
            self._document.set_preview(None)
        self._commands[name].run()

    def _enable(self) -> None:
        for name, command in self._commands.items():
            self.by_name[name].setEnabled(command.when(self._document))
        stack = self._document.undo_stack
        for name, step in (("undo", stack.undoText()), ("redo", stack.redoText())):
            self.by_name[name].setText(f"{self._commands[name].text} {literal(step)}".strip())

    def _restyle(self) -> None:
        for name, command in self._commands.items():
            if command.icon:
                self.by_name[name].setIcon(theme.icon(command.icon))
