"""What a plan costs, term by term. The score, the ranking of alternative gates and the search's tables read these.

    cost = (1 - alpha) * transit + alpha * conflict + soft costs

Every term is in passenger minutes. Tables by gate have one more column, which UNGATED reaches, for "no gate".
"""

from functools import lru_cache

import numpy as np

from gateplanner.model.airport.conflict_curve import conflict_at
from gateplanner.model.arrays import Floats, Ints, read_only
from gateplanner.model.caching import KEPT_TABLES
from gateplanner.model.plan import ARRIVAL, DEPARTURE, UNGATED, Plan
from gateplanner.model.rules.rule import StayPairs
from gateplanner.model.rules.rulebook import Rulebook, rulebook_of
from gateplanner.model.stays import Stays

_DENSEST_TURNOVER_MIN = 30
"""The worst case for conflict has a stay on each gate at least this often."""


class Objective:
    def __init__(self, rulebook: Rulebook) -> None:
        stays = rulebook.stays
        case = stays.case
        settings = case.settings
        traffic = case.traffic
        self.stays = stays
        self.rulebook = rulebook
        self.transit_weight = 1 - settings.alpha
        self.conflict_weight = settings.alpha if case.walking.available or settings.alpha else 1.0
        """Alpha, except that with no distances conflicts are all there is to optimise."""
        self.tow_cost = settings.tows.cost
        self.taxi_cost = settings.taxi_cost
        self.conflict_pax = read_only(_conflict_pax(stays))
        """[stay]: what a minute of its waiting counts for."""
        self.local_pax_min = read_only(_local_pax_min(stays))
        """[stay, gate + 1]: transit of its originating and terminating passengers."""
        self.connection_from = stays.index[traffic.connection_from, ARRIVAL]
        self.connection_to = stays.index[traffic.connection_to, DEPARTURE]
        """[connection]: the stay that its passengers leave, and the one that they board."""
        self.worst_conflict_min = _worst_conflict_min(rulebook)
        """The most conflict that one side of a stay can have in a plan that keeps the rules."""
        self.unplaced_conflict_min = 2 * self.worst_conflict_min
        """What a stay is charged that has no stand, or is shown as if it had none because it overlaps."""
        self._change_cost = settings.change_cost * stays.shares(stays.has_passengers)

    def value(self, transit_pax_min: float, conflict_pax_min: float) -> float:
        """Eq. 22."""
        return self.transit_weight * transit_pax_min + self.conflict_weight * conflict_pax_min

    def transit_pax_min(self, gates: Ints) -> float:
        """Eq. 21, with each stay at its entry in `gates`."""
        local = self.local_pax_min[np.arange(len(gates)), gates].sum()
        return float(local + (self.stays.case.traffic.connection_pax * self.connection_walk_min(gates)).sum())

    def connection_walk_min(self, gates: Ints) -> Floats:
        """[connection]: with any checks on the way."""
        case = self.stays.case
        return (
            case.walking.between_min[gates[self.connection_from], gates[self.connection_to]] + case.connection_check_min
        )

    def taxi_min(self, gates: Ints) -> float:
        """Of every arrival and departure; a tow is not counted."""
        taxiing = self.stays.case.airport.taxiing
        return float(taxiing.in_min[gates[self.stays.arrives]].sum() + taxiing.out_min[gates[self.stays.departs]].sum())

    def place_taxi_min(self, rows: slice) -> Floats:
        """[stay, gate + 1]."""
        taxiing = self.stays.case.airport.taxiing
        return np.outer(self.stays.arrives[rows], taxiing.in_min) + np.outer(self.stays.departs[rows], taxiing.out_min)

    def connection_pax_min(self, stay: int, gates: Ints) -> Floats:
        """[gate + 1]: transit of the passengers who connect from or to one stay, the others staying put."""
        between = self.stays.case.walking.between_min
        pax = self.stays.case.traffic.connection_pax
        leaves = self.connection_from == stay
        boards = self.connection_to == stay
        outbound = leaves & ~boards
        inbound = boards & ~leaves
        return (
            between[:, gates[self.connection_to[outbound]]] @ pax[outbound]
            + pax[inbound] @ between[gates[self.connection_from[inbound]]]
            + pax[leaves & boards].sum() * np.diag(between)
        )

    def conflict_min(self, pairs: StayPairs) -> Floats:
        """How long the second of each pair is expected to wait for the first; zero unless they share space."""
        return conflict_at(self.stays.case.settings.conflict_table, pairs.separation_min) * pairs.share_space

    def conflict_cost(self, pairs: StayPairs, conflict_min: Floats) -> Floats:
        return self.conflict_weight * conflict_min * self.conflict_pax[pairs.second]

    def ungated_conflict(self, weights: Floats) -> Floats:
        """[stay]: the conflict charged for having no stand, which is no less than any allowed place could cost."""
        return self.worst_conflict_min * (weights + weights.max(initial=0))

    def change_cost(self, plan: Plan, gates: Ints) -> float:
        published = self.stays.published_in(plan)
        return float(self._change_cost[(published != UNGATED) & (published != gates)].sum())

    def place_cost(self, plan: Plan, rows: slice = slice(None)) -> Floats:
        """[stay, gate + 1]: every cost of a place that depends on no other stay. `plan` has the published gates."""
        cost = self.transit_weight * self.local_pax_min[rows] + self.rulebook.soft_cost[rows]
        if self.taxi_cost:
            cost += self.taxi_cost * self.place_taxi_min(rows)
        cost[:, UNGATED] += self.conflict_weight * self.ungated_conflict(self.conflict_pax)[rows]
        published = self.stays.published_in(plan)[rows]
        announced = np.flatnonzero(published != UNGATED)
        price = self._change_cost[rows][announced]
        cost[announced] += price[:, None]
        cost[announced, published[announced]] -= price
        return cost


@lru_cache(KEPT_TABLES)
def objective_of(stays: Stays) -> Objective:
    return Objective(rulebook_of(stays))


def _conflict_pax(stays: Stays) -> Floats:
    """Unweighted, every stay counts for the mean number of arriving passengers, so that alpha keeps its meaning."""
    traffic = stays.case.traffic
    if stays.case.settings.weight_by_passengers:
        return stays.pax
    return np.full(len(stays), traffic.arriving[traffic.arrives].mean() if traffic.arrives.any() else 1.0)


def _local_pax_min(stays: Stays) -> Floats:
    traffic = stays.case.traffic
    walking = stays.case.walking
    stay = np.arange(len(stays))
    terminating = traffic.terminating[stays.turn] * (stays.index[stays.turn, ARRIVAL] == stay)
    originating = traffic.originating[stays.turn] * (stays.index[stays.turn, DEPARTURE] == stay)
    return np.outer(terminating, walking.baggage_min) + np.outer(originating, walking.security_min)


def _worst_conflict_min(rulebook: Rulebook) -> float:
    """A gate packed with the shortest stays at the shortest buffer, and likewise each gate that it blocks."""
    case = rulebook.stays.case
    buffer_min = int(rulebook.buffer_min.min(initial=case.settings.buffer_min))
    shortest_stay = int((case.traffic.end - case.traffic.start).min(initial=_DENSEST_TURNOVER_MIN))
    turnover = min(shortest_stay + buffer_min, _DENSEST_TURNOVER_MIN)
    gates_in_the_way = max(1, int(case.airport.blocking.linked.sum(1).max(initial=0)))
    return gates_in_the_way * float(case.settings.conflict_table[buffer_min::turnover].sum())
