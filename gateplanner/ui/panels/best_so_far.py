"""The curve of a running search, which never rises."""

from gateplanner.model.scoring.score import Score
from gateplanner.solver.result import SearchProgress
from gateplanner.studies.report import Chart, Series

_MOST_POINTS = 200


class BestSoFar:
    """A search's reports can rise in cost for two reasons.

    It steers by a cost that leaves out the tiniest conflicts, so its best may be a shade worse than an earlier one.
    Such a report is passed over. And other aims come before cost, so a better plan may be dearer. The costs before it
    are then no measure for it, and the curve begins again.
    """

    def __init__(self, *, has_limits: bool) -> None:
        """A search that `has_limits` on waiting and walking ranks by them too, and reports only true improvements."""
        self._has_limits = has_limits
        self._points: list[tuple[float, float]] = []
        self.score: Score | None = None
        self.note = ""
        """Why the curve began again, if it did."""

    def add(self, progress: SearchProgress) -> Score:
        """Returns the score of the best plan."""
        best = progress.score
        if earlier := self.score:
            if best.rank > earlier.rank and not self._has_limits:
                best = earlier
            elif best.cost > earlier.cost:
                self._points = []
                self.note = f"The curve began again with a plan that costs more but {_gain(earlier, best)}."
        if len(self._points) >= _MOST_POINTS:
            self._points = self._points[::2]
        self._points.append((progress.seconds, best.cost / 1000))
        self.score = best
        return best

    def chart(self) -> Chart:
        seconds, costs = zip(*self._points, strict=True)
        curve = Series("Cost", seconds, costs, "curve")
        return Chart("cost", "The best plan so far", "Seconds", "Cost, thousands", (curve,), from_zero=False)


def _gain(earlier: Score, better: Score) -> str:
    if better.violations < earlier.violations:
        return "breaks fewer rules"
    if better.ungated < earlier.ungated:
        return "gates more turns"
    if better.remote < earlier.remote:
        return "needs fewer buses"
    return "adds less waiting or walking"
