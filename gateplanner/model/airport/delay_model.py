"""How late aircraft are: the values that drive the conflict score and the simulation."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
lazy from scipy.optimize import minimize_scalar

from gateplanner.model.arrays import Floats, Ints, frozen_copy
from gateplanner.model.errors import InputError
from gateplanner.model.limits import check_range
from gateplanner.model.schedule.clock import DAY_MIN

Method = Literal["lognormal", "resampled"]
METHODS: dict[Method, str] = {"lognormal": "Log-normal", "resampled": "Resampled real days"}
DAY_STARTS_HOUR = 4
"""An operating day runs from 04:00 to 04:00, so that a late evening stays with its own day."""
MAX_DELAY_MIN = 2 * DAY_MIN
AMPLE_DAYS = 20
"""A shorter history cannot show a 1-in-20 bad day, and its forecasts are not to be quoted."""
CURVE_SEPARATIONS_MIN = frozen_copy(np.arange(121.0))
"""Where the exponential is fitted to the exact conflict curve."""
MOVEMENT_COLUMNS = ("day", "minute", "delay_min")
TURN_COLUMNS = ("day", "minute", "stay_min", "arrival_delay_min", "departure_delay_min")


@dataclass(frozen=True)
class LogNormal:
    """Eq. 1: a delay is `exp(N(mu, sigma)) + shift` minutes."""

    mu: float
    sigma: float
    shift: float
    count: int = 0
    """How many flights it was fitted on."""

    def __post_init__(self) -> None:
        check_range("mu", self.mu, -5, 10)
        check_range("sigma", self.sigma, 0.001, 3)
        check_range("shift", self.shift, -10_000, 1_000)


@dataclass(frozen=True)
class TurnModel:
    """Eq. 2: departure delay is `fixed + slope * max(0, min_turn - time left on docking) + residual`."""

    min_turn: float
    fixed: float
    slope: float
    count: int = 0
    residuals: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        check_range("min_turn", self.min_turn, 0, 600)
        check_range("fixed", self.fixed, -120, 600)
        check_range("slope", self.slope, 0, 5)
        check_range("The largest residual", float(np.abs(self.residuals).max(initial=0)), 0, 10 * MAX_DELAY_MIN)

    def delay_min(self, time_left_min: NDArray[Any]) -> NDArray[Any]:
        """Eq. 2 without its residual."""
        return self.fixed + self.slope * np.maximum(self.min_turn - time_left_min, 0)


@dataclass(frozen=True, eq=False)
class PastDays:
    """The delays of real days. `day` is an ordinal date, `minute` the scheduled time since that operating day began."""

    arrivals: Ints
    departures: Ints
    """Rows of MOVEMENT_COLUMNS. These two hold every flight that operated."""
    turns: Ints
    """Rows of TURN_COLUMNS, for the flights that could be paired; `minute` is the arrival's."""

    def __post_init__(self) -> None:
        for name, columns in self.columns().items():
            table = np.reshape(getattr(self, name), (-1, len(columns)))
            limits = [(1, 3_652_059), (0, DAY_MIN - 1), *[(-MAX_DELAY_MIN, MAX_DELAY_MIN)] * 3]
            for column, values, (low, high) in zip(columns, table.T, limits, strict=False):
                for value in (values.min(initial=low), values.max(initial=low)):
                    check_range(f"A value of {column} in the past {name}", value, low, high)
            object.__setattr__(self, name, frozen_copy(table, np.int32))
        if not (len(self.arrivals) and len(self.departures)):
            raise InputError("The past days lack arrivals or departures. Fit the model again, on both.")

    @staticmethod
    def columns() -> dict[str, tuple[str, ...]]:
        return {"arrivals": MOVEMENT_COLUMNS, "departures": MOVEMENT_COLUMNS, "turns": TURN_COLUMNS}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PastDays) and all(
            np.array_equal(getattr(self, name), getattr(other, name)) for name in self.columns()
        )

    def __hash__(self) -> int:
        return hash(self.arrivals.tobytes())

    @property
    def days(self) -> Ints:
        return np.unique(self.arrivals[:, 0])


@dataclass(frozen=True)
class DelayModel:
    name: str
    arrival: LogNormal
    departure: LogNormal
    turn: TurnModel
    a: float
    b: float
    """Eq. 9: two turns `s` minutes apart are expected to conflict for `a * b**s` minutes."""
    method: Method = "lognormal"
    """Where the simulation draws its delays from. The score always uses the curve."""
    past: PastDays | None = None
    source: str = ""
    """What it was fitted on, in words."""

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise InputError(f"The method is '{self.method}'. Choose 'lognormal' or 'resampled'.")
        if self.method == "resampled" and self.past is None:
            raise InputError(
                f"The delay model '{self.name}' holds no past days to resample. Use the log-normal method, or fit a "
                "model to the airport's history."
            )
        check_range("The curve's a", self.a, 0.001, 1_000)
        check_range("The curve's b", self.b, 0.001, 1)

    def with_method(self, method: Method | None) -> DelayModel:
        return replace(self, method=method or self.method)


def fit_exponential(conflict_min: Floats) -> tuple[float, float]:
    """Eq. 9: the a and b that are nearest, by least squares, to a curve's values at CURVE_SEPARATIONS_MIN."""

    def best_a(b: float) -> float:
        shape = b**CURVE_SEPARATIONS_MIN
        return float(shape @ conflict_min / (shape @ shape))

    def squared_error(b: float) -> float:
        return float(((best_a(b) * b**CURVE_SEPARATIONS_MIN - conflict_min) ** 2).sum())

    b = round(float(minimize_scalar(squared_error, bounds=(0.5, 1), options={"xatol": 1e-7}).x), 4)
    return round(float(np.clip(best_a(b), 0.001, 1_000)), 3), b


PUBLISHED = DelayModel(
    name="Published (Detroit, 2006)",
    arrival=LogNormal(3.812, 0.2814, -49.0),
    departure=LogNormal(1.802, 1.242, -5.275),
    turn=TurnModel(48.0, 3.379, 0.96),
    a=11.63,
    b=0.9476,
)
