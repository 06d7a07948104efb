"""A bar above the Gantt that offers to open the remote stands that the rules shut aircraft out of."""

from dataclasses import replace
from functools import partial

from gateplanner.learning.amending import as_if_learned
from gateplanner.model.editing.remote_stands import PARKING_ONLY, with_stands_opened
from gateplanner.model.project import Scenario
from gateplanner.model.scoring.assumed_tows import assumed_tows
from gateplanner.model.scoring.shut_stands import shut_remote_stands
from gateplanner.model.words import counted, name_ranges, some_of
from gateplanner.ui.airport.offer_bar import OfferBar
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import button


class RemoteStandsBar(OfferBar):
    def __init__(self, document: Document) -> None:
        buttons = (
            button("Open for parking only", partial(self._open, for_flights=False)),
            button("Open for flights too, by bus", partial(self._open, for_flights=True)),
        )
        super().__init__("caution", buttons, self._pass_over)
        self._document = document
        self._stands: tuple[str, ...] = ()
        self._passed_over: set[str] = set()
        document.opened.connect(self._opened)
        document.case_changed.connect(self._refresh)

    @property
    def _names(self) -> str:
        return some_of(name_ranges(self._stands), 3)

    def _opened(self) -> None:
        self._passed_over.clear()
        self._refresh()

    def _refresh(self) -> None:
        self._stands = shut_remote_stands(self._document.analysis.rulebook)
        self._passed_over.intersection_update(self._stands)
        noun = "stand" if len(self._stands) == 1 else "stands"
        self.text.setText(f"The rules keep most aircraft off remote {noun} {self._names}.")
        self.setVisible(not self._passed_over.issuperset(self._stands))

    def _pass_over(self) -> None:
        self._passed_over = set(self._stands)
        self._refresh()

    def _open(self, *, for_flights: bool) -> None:
        document = self._document
        before = document.case.airport
        opened = as_if_learned(before, with_stands_opened(before, self._stands, for_flights=for_flights))
        what = f"{self._names} for {'parking and flights' if for_flights else 'parking only'}"

        def change(scenario: Scenario) -> Scenario:
            return replace(scenario, case=scenario.case.with_airport(rules=opened.rules, learned=opened.learned))

        if not document.attempt(f"Open {what}", change):
            return
        changed = sum(old != new for old, new in zip(before.rules, opened.rules, strict=False))
        notes = [f"Opened {what}, by adding to the lists of {counted(changed, 'rule')}."]
        if not for_flights:
            notes.append(f"The rule “{PARKING_ONLY}” keeps flights away.")
        if assumed_tows(document.case).any():
            notes.append("Plan > Resolve assumed tows parks the aircraft there that wait between flights.")
        elif not for_flights and not before.settings.tows.automatic:
            notes.append("To park aircraft there, allow tows under More options in the Optimise tab.")
        elif document.case.turns:
            notes.append("Optimise or Repair can now use the room.")
        document.notified.emit(" ".join(notes))
