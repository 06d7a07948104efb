"""What a search reports, while it runs and when it ends."""

from dataclasses import dataclass

from gateplanner.model.plan import Plan
from gateplanner.model.scoring.score import Score


@dataclass(frozen=True)
class SearchProgress:
    seconds: float
    done: float
    """The share of the budget used; 0 throughout a run that has no time limit."""
    score: Score
    """Of the best plan so far."""
    plan: Plan


@dataclass(frozen=True)
class Result:
    """Bounds hold for plans that keep the pins and whatever else the run was told not to move."""

    plan: Plan
    score: Score
    seconds: float = 0.0
    iterations: int = 0
    ungated_bound: int = 0
    """No plan that keeps the rules leaves fewer turns ungated."""
    objective_bound: float | None = None
    """No plan that gates every turn has a lower objective. None where no bound is tight enough to mean something."""
    conflict_min_bound: float | None = None
    """The same bound in minutes, where all turns weigh alike."""
    fewest_changes_proven: bool = False
    """For a repair."""
    optimal: bool = False
    """Whether no plan ranks better, which is known only for tiny cases."""
    out_of_time: bool = False
    """Whether the time limit was over before the search had looked at each pair of gates about twice."""

    @property
    def ungated_proven(self) -> bool:
        return self.score.ungated <= self.ungated_bound

    @property
    def gap(self) -> float | None:
        """The share of the objective that a better plan could save at most."""
        if self.objective_bound is None:
            return None
        return max(1 - self.objective_bound / self.score.objective, 0.0) if self.score.objective else 0.0

    @property
    def verdict(self) -> str:
        """What is proven about the plan, or amiss with the run, in a sentence or two; empty if nothing is."""
        said = []
        if self.score.ungated and self.ungated_proven:
            said.append(f"{self.score.ungated} ungated is the proven minimum.")
        elif self.score.ungated and self.ungated_bound:
            said.append(f"No plan leaves fewer than {self.ungated_bound} ungated.")
        if self.optimal:
            said.append("No plan is better.")
        elif self.gap is not None:
            what = "Conflict, weighted by passengers," if self.conflict_min_bound is None else "Conflict"
            said.append(f"{what} is within {self.gap:.2%} of the best possible.")
        if self.fewest_changes_proven:
            said.append("No repair needs fewer changes.")
        if self.out_of_time:
            said.append("Time ran out before the search got going, so this is little more than a first plan.")
        return " ".join(said)
