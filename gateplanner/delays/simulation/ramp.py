"""What the ramp does when a gate is not free."""

from dataclasses import dataclass
from typing import Literal

from gateplanner.model.airport.delay_model import DelayModel
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range
from gateplanner.model.schedule.clock import DAY_MIN

Order = Literal["planned", "first-come"]
ORDERS: dict[Order, str] = {"planned": "In planned order", "first-come": "First come, first served"}
REGATE_AFTER_MIN = 10


@dataclass(frozen=True)
class Ramp:
    order: Order = "planned"
    regate_after_min: float | None = None
    """An aircraft that would wait longer than this goes to another allowed gate, if that lets it dock sooner."""

    def __post_init__(self) -> None:
        if self.order not in ORDERS:
            raise InputError(f"The docking order is '{self.order}'. Choose 'planned' or 'first-come'.")
        check_range("The wait before a gate change", self.regate_after_min, 0, DAY_MIN)
        if self.regates and self.order == "planned":
            raise InputError("A ramp that changes gates serves first come, first served. Drop the planned order.")

    @classmethod
    def usual(cls, model: DelayModel) -> Ramp:
        """The default for a delay model: planned order for log-normal delays, as in the paper.

        Resampled days have delays of hours, for which no ramp keeps a gate empty, so they are first come, first served.
        """
        return cls("first-come" if model.method == "resampled" else "planned")

    @property
    def regates(self) -> bool:
        return self.regate_after_min is not None

    def __str__(self) -> str:
        change = f"; another gate if the wait would be over {self.regate_after_min:g} min" if self.regates else ""
        return ORDERS[self.order] + change
