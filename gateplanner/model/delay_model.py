"""How late aircraft are: the values that drive the conflict score and the simulation."""

from dataclasses import dataclass

from gateplanner.model.limits import check_range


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


@dataclass(frozen=True)
class DelayModel:
    name: str
    arrival: LogNormal
    departure: LogNormal
    turn: TurnModel
    a: float
    b: float
    """Eq. 9: two turns `s` minutes apart are expected to conflict for `a * b**s` minutes."""

    def __post_init__(self) -> None:
        check_range("The curve's a", self.a, 0.001, 1_000)
        check_range("The curve's b", self.b, 0.001, 1)


PUBLISHED = DelayModel(
    name="Published (Detroit, 2006)",
    arrival=LogNormal(3.812, 0.2814, -49.0),
    departure=LogNormal(1.802, 1.242, -5.275),
    turn=TurnModel(48.0, 3.379, 0.96),
    a=11.63,
    b=0.9476,
)
