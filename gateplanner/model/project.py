"""What a planner saves: named scenarios, each a case with its plan."""

from dataclasses import dataclass, field, replace

import numpy as np

from gateplanner.model.airport.settings import Settings
from gateplanner.model.arrays import Bools
from gateplanner.model.case import Case
from gateplanner.model.errors import InputError
from gateplanner.model.fields import conform
from gateplanner.model.limits import within_times
from gateplanner.model.plan import Plan


@dataclass(frozen=True)
class Scenario:
    case: Case
    plan: Plan
    name: str = "Main"
    now: int | None = None
    """Turns that start before this time are frozen for the optimiser and for repairs."""
    fixed_balance: bool = False
    """Whether the window optimises at the case's alpha even if that is the default. Commands and the API always do."""
    renamed_gates: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)
    """What edits have made of the gates that it began with: (first name, name now), the latter empty for one that was
    deleted. A season reads it to edit its other days alike. It is not saved."""

    @property
    def has_own_balance(self) -> bool:
        """If not, the window looks for a plan that adds neither waiting nor walking."""
        return self.fixed_balance or self.case.settings.alpha != Settings.alpha

    def __post_init__(self) -> None:
        object.__setattr__(self, "now", within_times(self.now))
        conform(self)

    @property
    def held_from_yesterday(self) -> Bools:
        """[turn]: carried over and still pinned, so that no edit may change what it did the day before."""
        return self.case.traffic.carried_over & self.plan.pinned

    @property
    def unfrozen(self) -> Bools:
        """[turn]: those that start at or after `now`."""
        start = self.case.traffic.start
        return np.ones(len(start), bool) if self.now is None else start >= self.now


@dataclass(frozen=True)
class Project:
    scenarios: tuple[Scenario, ...]
    current: int = 0
    name: str = "Untitled"
    notes: tuple[str, ...] = ()
    """What the import had to say, the rows it could not use included."""

    def __post_init__(self) -> None:
        conform(self)
        names = [scenario.name for scenario in self.scenarios]
        if not all(names) or len(set(names)) < len(names):
            raise InputError("Each scenario needs a name of its own. Choose another name.")
        if not -len(names) <= self.current < len(names):
            raise InputError(f"The project has {len(names)} scenarios, so the current one cannot be {self.current}.")
        object.__setattr__(self, "current", self.current % len(names))

    @property
    def scenario(self) -> Scenario:
        return self.scenarios[self.current]

    @property
    def case(self) -> Case:
        return self.scenario.case

    @property
    def plan(self) -> Plan:
        return self.scenario.plan

    def with_scenario(self, scenario: Scenario) -> Project:
        """A copy with the current scenario replaced."""
        scenarios = (*self.scenarios[: self.current], scenario, *self.scenarios[self.current + 1 :])
        return replace(self, scenarios=scenarios)
