"""Who uses which stands, as few readable rules.

Groups of flights are taken from the general to the particular: a sector, a sector in one direction, an airline, and
then the airline by sector and direction. A group gets a rule only if the rules so far would still let a planner put
several of its flights where it hardly ever goes. This is done twice: hard rules for all the gates that a group has in
use, where the evidence is strong, and then preferences for the gates that it usually takes.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from gateplanner.learning.evidence import gates_in_use, is_strong, usual_gates
from gateplanner.learning.findings import Finding, Topic
from gateplanner.learning.usage import StandUsage
from gateplanner.model.airport.conditions import Condition
from gateplanner.model.airport.sectors import sector_name
from gateplanner.model.airport.stand_rule import SOFT_COST, Scope, StandRule, places_of
from gateplanner.model.arrays import Bools, Ints
from gateplanner.model.flights import SIDES, Side
from gateplanner.model.words import counted, joined

_FEWEST_FLIGHTS_KEPT_RIGHT = 5
_MOST_SEEN_OUTSIDE = 0.25
"""A rule must keep this many flights right, at gates that get under this share of what an even spread would."""
_RULE_NARROWING = 0.2
_PREFERENCE_NARROWING = 0.1
"""It must also close a pier, or this share of the open gates, so that no rule is there only to trim a gate or two."""
_ENOUGH_FOR_A_PREFERENCE = 15
"""But in a large group even one gate is worth a preference, if it would draw this many flights."""
_FEWEST_VISITS_TO_JOIN_A_POOL = 10
_FEWEST_AIRLINES_FOR_COMMON_USE = 3
_PARKING_COST = SOFT_COST / 2
_SHARE_TO_NAME_THE_REST = 0.2
"""A general rule that bars fewer of the gates than this names those, instead of all the others."""


@dataclass(frozen=True)
class _Group:
    """An empty field means any."""

    airlines: tuple[str, ...] = ()
    sector: str = ""
    side: Side | None = None
    except_sectors: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return "/".join((" ".join(self.airlines), self.sector, self.side or ""))

    @property
    def noun(self) -> str:
        return self.side or "flight"

    @property
    def title(self) -> str:
        """`XA domestic arrivals`."""
        whose = " ".join(filter(None, (joined(self.airlines), sector_name(self.sector))))
        return f"{whose or 'all'} {self.noun}s"

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return (
            *([Condition("airline", self.airlines)] if self.airlines else ()),
            *([Condition("sector", (self.sector,))] if self.sector else ()),
            *([Condition("sector", self.except_sectors, negated=True)] if self.except_sectors else ()),
        )


def find_allocation(usage: StandUsage, *, tows: bool) -> list[Finding]:
    return _Allocation(usage).findings(tows)


class _Allocation:
    """Its tables are indexed [airline, sector, side, gate]; one such kind of flight is a cell."""

    def __init__(self, usage: StandUsage) -> None:
        self._usage = usage
        self._terminal = usage.terminal
        self._airlines = usage.airline.values
        self._sectors = usage.sector.values
        shape = (len(self._airlines), len(self._sectors), len(SIDES), len(self._terminal.gates))
        self._flights = np.zeros(shape, np.int64)
        cells = (usage.airline.codes, usage.sector.codes, (~usage.is_arrival).astype(int), usage.gate)
        np.add.at(self._flights, tuple(column[usage.gated] for column in cells), 1)
        self._in_use = np.zeros(shape, bool)
        for cell in map(tuple, np.argwhere(self._flights.any(-1))):
            self._in_use[cell] = gates_in_use(self._flights[cell], self._terminal)
        self._allowed = np.tile(self._terminal.in_use, (*shape[:-1], 1))
        """What the rules so far leave open."""
        self._last_resort = self._terminal.remote & ~self._flights.any((0, 1, 2))
        """Remote stands that the history never names stay open to all, since it may record bus gates instead."""
        self._open_to_new_airlines = self._allowed[0]
        self._found: list[Finding] = []

    def findings(self, tows: bool) -> list[Finding]:
        by_traffic = np.argsort(-self._flights.sum((1, 2, 3)), kind="stable")
        airlines = [self._airlines[row] for row in by_traffic if self._airlines[row] and self._flights[row].any()]
        sectors = sorted(filter(None, self._sectors))
        general = [_Group(sector=sector, side=side) for side, sector in product((None, *SIDES), sectors)]

        self._propose_rule(_Group())
        for group in general:
            self._propose_sector_rule(group)
        self._open_to_new_airlines = self._allowed[0].copy()
        wholes = [self._without_closed_sectors(_Group((airline,))) for airline in airlines]
        self._propose_pools([whole for whole in wholes if not self._propose_rule(whole)])
        for whole in wholes:
            for group in self._parts_of(whole, sectors):
                self._propose_rule(group)

        for whole in wholes:
            self._propose_preference(_Group(whole.airlines), always=bool(whole.except_sectors))
            for group in self._parts_of(whole, sectors):
                self._propose_preference(group)
        for group in general:
            self._propose_sector_default(group)
        self._propose_default(airlines)
        if tows:
            self._propose_parking(airlines)
        return self._found

    @staticmethod
    def _parts_of(whole: _Group, sectors: list[str]) -> Iterator[_Group]:
        for side, sector in product((None, *SIDES), ("", *sectors)):
            if side or sector:
                yield _Group(whole.airlines, sector, side)

    def _cells(self, group: _Group) -> Bools:
        airline = [not group.airlines or name in group.airlines for name in self._airlines]
        sector = [group.sector in ("", label) and label not in group.except_sectors for label in self._sectors]
        side = [group.side in (None, name) for name in SIDES]
        return np.asarray(np.array(airline)[:, None, None] & np.array(sector)[:, None] & np.array(side))

    def _visits(self, cells: Bools) -> Ints:
        """[gate]: an arrival and a departure count as one visit."""
        return np.asarray((self._flights * cells[..., None]).sum((0, 1)).max(0))

    def _gates_in_use(self, cells: Bools) -> Bools:
        """By the group as a whole, or by any kind of flight in it, however rare that kind is."""
        return np.asarray(gates_in_use(self._visits(cells), self._terminal) | self._in_use[cells].any(0))

    def _without_closed_sectors(self, whole: _Group) -> _Group:
        """An airline's rule leaves out the sectors that none of its gates may take, should it start such a route."""
        cells = self._cells(whole)
        reachable = (self._allowed & self._gates_in_use(cells)).any(-1)
        closed = (cells & ~reachable).any((0, 2))
        if closed.all():
            return whole
        labels = (self._sectors[row] for row in np.flatnonzero(closed))
        return replace(whole, except_sectors=tuple(filter(None, labels)))

    def _is_worth_a_rule(
        self,
        cells: Bools,
        gates: Bools,
        least_narrowing: float,
        open_gates: Bools | None = None,
        enough_flights: float = np.inf,
    ) -> bool:
        """Whether it keeps enough flights right, of those that an even spread over the open gates would misplace."""
        allowed = (self._allowed if open_gates is None else open_gates)[cells] & ~self._last_resort
        flights = self._flights[cells] * allowed
        spread_outside = (flights.sum(1) * (allowed & ~gates).sum(1) / np.maximum(allowed.sum(1), 1)).sum()
        seen_outside = flights[:, ~gates].sum()
        open_to_any = np.asarray(allowed[flights.any(1)].any(0))
        piers = self._terminal.piers.values() if open_gates is None else ()
        closes_a_pier = any(open_to_any[pier].any() and not gates[pier].any() for pier in piers)
        return bool(
            spread_outside - seen_outside >= _FEWEST_FLIGHTS_KEPT_RIGHT
            and seen_outside <= _MOST_SEEN_OUTSIDE * spread_outside
            and (spread_outside >= min(least_narrowing * flights.sum(), enough_flights) or closes_a_pier)
        )

    def _propose_sector_rule(self, group: _Group) -> None:
        """A sector's gates may merely be those of its airlines. It has a hard rule only if they, too, keep to it."""
        cells = self._cells(group)
        of_own_airline = self._allowed & self._in_use.any((1, 2), keepdims=True)
        if self._is_worth_a_rule(cells, self._gates_in_use(cells), _RULE_NARROWING, of_own_airline):
            self._propose_rule(group)

    def _propose_sector_default(self, group: _Group) -> None:
        """For airlines and routes that are new. It is cheaper to break than an airline's own preference."""
        cells = self._cells(group)
        gates = self._gates_in_use(cells)
        open_gates = self._open_to_new_airlines[None].repeat(len(self._airlines), 0)
        if gates.any() and self._is_worth_a_rule(cells, gates, _RULE_NARROWING, open_gates):
            self._open_to_new_airlines[cells.any(0)] &= gates
            self._add(group, gates, f"Usual stands of {group.title}", f"should {group.key}", cost=SOFT_COST / 2)

    def _propose_rule(self, group: _Group, name: str = "", key: str = "") -> bool:
        """Returns whether the evidence is strong, even if the rules so far make this one needless."""
        cells = self._cells(group)
        if not self._flights[cells].any():
            return False
        gates = self._gates_in_use(cells)
        if not is_strong(self._visits(cells), gates, self._usage.day_count):
            return False
        if self._is_worth_a_rule(cells, gates, _RULE_NARROWING):
            self._add(group, gates, name or f"Stands for {group.title}", f"must {key or group.key}")
        return True

    def _propose_pools(self, small_airlines: list[_Group]) -> None:
        """Airlines with too few flights for a rule of their own share one with others that use the same piers."""
        pools: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for whole in small_airlines:
            cells = self._cells(whole)
            piers = self._piers_with(self._gates_in_use(cells))
            if piers and self._visits(cells).sum() >= _FEWEST_VISITS_TO_JOIN_A_POOL:
                pools[piers] += whole.airlines
        for piers, airlines in pools.items():
            if len(airlines) > 1:
                pool = self._without_closed_sectors(_Group(tuple(sorted(airlines))))
                self._propose_rule(pool, f"Airlines that share {joined(piers)}", f"pool {' '.join(piers)}")

    def _propose_preference(self, group: _Group, always: bool = False) -> None:
        cells = self._cells(group)
        if not self._flights[cells].any():
            return
        gates = np.zeros(len(self._terminal.gates), bool)
        for cell in map(tuple, np.argwhere(cells & self._in_use.any(-1))):
            gates |= usual_gates(self._flights[cell], self._in_use[cell], self._terminal)
        gates |= usual_gates(self._visits(cells), self._gates_in_use(cells), self._terminal)
        narrowing = _PREFERENCE_NARROWING if group.sector or group.side else 0
        if always or self._is_worth_a_rule(cells, gates, narrowing, enough_flights=_ENOUGH_FOR_A_PREFERENCE):
            self._add(group, gates, f"Usual stands of {group.title}", f"should {group.key}", cost=SOFT_COST)

    def _propose_default(self, airlines: list[str]) -> None:
        """An airline that has no rule of its own is steered to the gates that several airlines share."""
        sharing = self._in_use.any((1, 2)).sum(0)
        gates = sharing >= min(_FEWEST_AIRLINES_FOR_COMMON_USE, int(sharing.max()))
        ruled = sorted(_airlines_in(finding.value for finding in self._found))
        if not ruled or sharing.max() < 2 or gates[sharing > 0].all():
            return
        users = self._in_use[..., gates].any((1, 2, 3)).sum()
        evidence = f"{users} of {counted(len(airlines), 'airline')} share these stands"
        others = (Condition("airline", tuple(ruled), negated=True),)
        rule = StandRule("New airlines", "should", self._places(gates | self._last_resort), others, evidence=evidence)
        self._found.append(Finding("rule:should new airlines", Topic.PREFERENCES, rule, evidence))

    def _propose_parking(self, airlines: list[str]) -> None:
        """An airline with no hard rule is parked at its own piers, which matters less than where people board."""
        ruled = _airlines_in(finding.value for finding in self._found if finding.value.scope == "aircraft")
        sharing: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for airline in sorted(set(airlines) - ruled):
            visits = self._visits(self._cells(_Group((airline,))))
            usual = usual_gates(visits, gates_in_use(visits, self._terminal), self._terminal)
            sharing[self._piers_with(usual)].append(airline)
        for piers, members in sharing.items():
            gates = self._terminal.gates_at(piers) | self._terminal.remote
            if not piers or gates.all():
                continue
            group = _Group(tuple(members))
            evidence = self._evidence(group, gates)
            name = f"Parking for airlines at {joined(piers)}"
            rule = StandRule(
                name, "should", self._places(gates), group.conditions, "parking", _PARKING_COST, evidence=evidence
            )
            self._found.append(Finding(f"rule:should park {' '.join(piers)}", Topic.PREFERENCES, rule, evidence))

    def _piers_with(self, gates: Bools) -> tuple[str, ...]:
        return tuple(pier for pier, members in self._terminal.piers.items() if gates[members].any())

    def _evidence(self, group: _Group, gates: Bools) -> str:
        flights = self._flights[self._cells(group)].sum(0)
        return f"{flights[gates].sum():,} of {counted(flights.sum(), group.noun)}"

    def _add(self, group: _Group, gates: Bools, name: str, key: str, *, cost: float | None = None) -> None:
        """Without a cost, the rule is hard."""
        hard = cost is None
        cells = self._cells(group)
        evidence = self._evidence(group, gates)
        gates = gates | self._last_resort
        self._allowed[cells] &= gates
        is_whole_airline = hard and group.airlines and not group.sector
        scope: Scope = group.side or ("aircraft" if is_whole_airline else "flight")
        rule = StandRule(
            name, "must", self._places(gates), group.conditions, scope, cost or SOFT_COST, evidence=evidence
        )
        if not group.airlines and 0 < np.count_nonzero(~gates) < _SHARE_TO_NAME_THE_REST * len(gates):
            rule = replace(rule, mode="must not", places=self._places(~gates))
        topic = Topic.RULES if hard else Topic.PREFERENCES
        self._found.append(Finding(f"rule:{key}", topic, rule.with_hardness(hard), evidence))

    def _places(self, gates: Bools) -> tuple[str, ...]:
        return places_of(self._terminal, {self._terminal.names[gate] for gate in np.flatnonzero(gates)})


def _airlines_in(rules: Iterable[StandRule]) -> set[str]:
    conditions = (condition for rule in rules for condition in rule.conditions if condition.subject == "airline")
    return {airline for condition in conditions for airline in condition.values}
