"""The button by which a dialog about a file of many days offers to open it as a season."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Any

from PySide6.QtWidgets import QPushButton, QSpinBox

FEWEST_SEASON_DAYS = 7


class AsSeason(Enum):
    """Whether files may be opened as a season."""

    NEVER = auto()
    OFFERED = auto()
    ALWAYS = auto()


class SeasonOffer(QPushButton):
    """It takes the whole file, unless the dialog's `length` is a week or more."""

    def __init__(self, length: QSpinBox, accept: Callable[[], object]) -> None:
        super().__init__()
        self._length = length
        self._accept = accept
        self.is_chosen = False
        self.setAutoDefault(False)
        self.setToolTip("Plan it day by day, and see on a calendar whether it fits")
        self.clicked.connect(self._choose)
        length.valueChanged.connect(self._name)
        self._name()

    def applied_to(self, answer: dict[str, Any]) -> dict[str, Any]:
        if not self.is_chosen:
            return answer
        return answer | {"season": True} | ({"date": None, "days": 1} if self._takes_all else {})

    @property
    def _takes_all(self) -> bool:
        return self._length.value() < FEWEST_SEASON_DAYS

    def _name(self) -> None:
        self.setText("Open all as a &season" if self._takes_all else "Open these as a &season")

    def _choose(self) -> None:
        self.is_chosen = True
        self._accept()
