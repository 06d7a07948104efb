"""The planner's choices: rules that are not a gate's own, and how plans are priced.

Soft costs are in passenger minutes, the unit of the objective.
"""

from dataclasses import dataclass, field
from typing import Literal

from gateplanner.model.airport.aircraft import SIZES, check_size
from gateplanner.model.airport.conflict_curve import exact_table, exponential_table
from gateplanner.model.airport.delay_model import PUBLISHED, DelayModel
from gateplanner.model.arrays import Floats
from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.limits import MAX_BUFFER_MIN, MAX_COST, MAX_PASSENGERS, check_range


@dataclass(frozen=True)
class TowRule:
    """Stays over `min_stay_min` may be split; `wide_` times are for sizes E and F."""

    automatic: bool = False
    """Whether the optimiser may split stays."""
    cost: float = 300.0
    min_stay_min: int = 180
    after_arrival_min: int = 45
    before_departure_min: int = 60
    wide_after_arrival_min: int = 60
    wide_before_departure_min: int = 90

    def __post_init__(self) -> None:
        conform(self)
        check_range("The cost of a tow", self.cost, 0, MAX_COST)
        for name, value in vars(self).items():
            if name.endswith("_min"):
                check_range(f"The tow rule's {name}", value, 1, 2_880)

    def gate_min(self, size: int, *, arrives: bool) -> int:
        """How long a towed aircraft holds a gate for its arrival, or its departure. `size` is a position in SIZES."""
        if size >= SIZES.index("E"):
            return self.wide_after_arrival_min if arrives else self.wide_before_departure_min
        return self.after_arrival_min if arrives else self.before_departure_min


@dataclass(frozen=True)
class Settings:
    alpha: float = 0.5
    buffer_min: int = 15
    size_buffers_min: tuple[tuple[str, int], ...] = ()
    """(size letter, buffer after an aircraft of that size)."""
    curve: Literal["exponential", "exact"] = "exponential"
    weight_by_passengers: bool = True
    delays: DelayModel = PUBLISHED
    walk_speed_m_min: float = 80.0
    bus_min: float = 10.0
    connection_allowance_min: int = 10
    """Of a connection's time, what leaving one aircraft and boarding the next take."""
    pushback_gap_min: int = 0
    change_cost: float = 0.0
    tows: TowRule = field(default_factory=TowRule)
    unknown_size: str = ""
    """Of a turn with neither a known type nor a usual size; empty means that of the largest gates."""
    load_factor: float = 0.85
    default_pax: int = 120
    taxi_cost: float = 0.0
    """Of each minute that an aircraft taxis."""
    taxi_speed_m_min: float = 450.0

    def __post_init__(self) -> None:
        conform(self, round_up=("buffer_min", "size_buffers_min", "pushback_gap_min"))
        check_range("alpha", self.alpha, 0, 1)
        check_range("The buffer", self.buffer_min, 0, MAX_BUFFER_MIN)
        for size, minutes in self.size_buffers_min:
            check_size("The size of a buffer", size)
            check_range(f"The buffer for size {size}", minutes, 0, MAX_BUFFER_MIN)
        if self.curve not in ("exponential", "exact"):
            raise InputError(f"The curve is '{self.curve}'. Choose 'exponential' or 'exact'.")
        check_range("The walking speed", self.walk_speed_m_min, 1, 1_000)
        check_range("The bus time", self.bus_min, 0, 240)
        check_range("The connection allowance", self.connection_allowance_min, 0, 240)
        check_range("The pushback gap", self.pushback_gap_min, 0, 120)
        check_range("The cost of a gate change", self.change_cost, 0, MAX_COST)
        check_size("The size of unknown aircraft", self.unknown_size)
        check_range("The cost of a minute's taxiing", self.taxi_cost, 0, MAX_COST)
        check_range("The taxi speed", self.taxi_speed_m_min, 30, 2_000)
        check_range("The load factor", self.load_factor, 0, 1)
        check_range("The default passenger count", self.default_pax, 1, MAX_PASSENGERS)

    @property
    def conflict_table(self) -> Floats:
        """Expected conflict minutes by minute of separation; read it with `conflict_at`."""
        if self.curve == "exact":
            return exact_table(self.delays.arrival, self.delays.departure)
        return exponential_table(self.delays.a, self.delays.b)
