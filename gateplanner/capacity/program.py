"""The integer programs of capacity: the fewest turns without a stand, and the fewest stands.

Both use the rows of `solver.formulation`. The parts of a split turn all have a stand or none has. A program is first
asked without the pair rules other than buffers and blocks, which keeps its classes large, and gives a bound. An `exact`
one has a class for each gate, and learns a row from each pair that the `Rulebook` rejects in its answer.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gateplanner.capacity.choices import Choices
from gateplanner.model.arrays import Bools, Floats, Ints, row_classes
from gateplanner.model.plan import UNGATED, Plan
from gateplanner.model.scoring.pairs import pairs_in_plan
from gateplanner.model.stays import NO_STAY
from gateplanner.solver.budget import Budget
from gateplanner.solver.diving import minimise_count, relaxed_bound, rounded_up
from gateplanner.solver.formulation import NO_VARIABLE, Formulation, gate_classes, pairwise_clashes
from gateplanner.solver.integer_program import IntegerProgram

_MOST_PAIR_TESTS = 400_000


@dataclass(frozen=True, eq=False)
class ProgramAnswer:
    bound: int
    """No plan that keeps the rules does better."""
    drafts: Sequence[tuple[Plan, Bools]] = ()
    """For each case, what `Choices.read` makes of the best answer; empty without one."""
    stands: Bools | None = None
    """[gate]: those that the answer uses."""


class CapacityProgram:
    """Several cases at one airport share only the stands that are in use."""

    def __init__(self, cases: Sequence[Choices], *, exact: bool, owned: Bools | None = None) -> None:
        """`owned` stands cost nothing. Without it all are, and only turns can be counted."""
        self._cases = cases
        self._exact = exact
        self._program = IntegerProgram()
        gate_count = len(cases[0].case.terminal.gates)
        self._owned = np.ones(gate_count, bool) if owned is None else owned
        alone = np.full(gate_count, exact)
        classes = [
            gate_classes(choices.rulebook, _all_stays(choices), self._told_apart(choices), alone) for choices in cases
        ]
        self._class_of = row_classes(np.column_stack([self._owned, *classes]))
        self._formulations = [
            Formulation(self._program, choices.rulebook, _all_stays(choices), self._class_of) for choices in cases
        ]
        self._twin_count = sum(len(choices.twins) for choices in cases)
        sizes = np.bincount(self._class_of)
        self._in_use = self._program.add_variables(np.zeros(len(sizes)), most=sizes)
        self._counts_stands = False

    def fewest_ungated(self, below: int, budget: Budget) -> ProgramAnswer:
        """Only plans with fewer ungated turns than `below` are looked for."""
        left_out = self._build()
        return self._minimise(left_out, self._twin_count, below, budget)

    def least_ungated(self, budget: Budget) -> int:
        """The relaxation's bound on `fewest_ungated`."""
        self._count(self._build())
        return max(relaxed_bound(self._program, budget) - self._twin_count, 0)

    def fewest_stands(self, most_ungated: int, below: int, budget: Budget) -> ProgramAnswer:
        """Only plans with fewer stands than `below`, besides the owned ones, are looked for."""
        self._counts_stands = True
        left_out = self._build()
        self._program.add_row(left_out, 0, most_ungated + self._twin_count)
        return self._minimise(self._in_use[np.unique(self._class_of[~self._owned])], 0, below, budget)

    def _told_apart(self, choices: Choices) -> Bools:
        """What makes gates differ. Last night's aircraft do not, unless they decide which stands are paid for."""
        at_owned_stand = choices.allowed[:, :UNGATED][:, self._owned].any(1)
        return np.asarray(choices.allowed & ~(choices.already_there & at_owned_stand)[:, None])

    def _build(self) -> Ints:
        """Returns the variables that say that a turn, or a twin, has no stand."""
        left_out = []
        for choices, formulation in zip(self._cases, self._formulations, strict=True):
            allowed = formulation.by_class(choices.allowed)
            stays, gates = np.nonzero(choices.allowed & choices.already_there[:, None])
            allowed[stays, self._class_of[gates]] = True
            formulation.assign(allowed, np.zeros(allowed.shape))
            formulation.keep_apart(self._in_use)
            left_out.append(self._tie_parts_and_twins(choices, formulation.x[:, UNGATED]))
            if self._exact:
                formulation.forbid(_clashes_of_whole_turns(choices))
        return np.concatenate(left_out)

    def _tie_parts_and_twins(self, choices: Choices, no_stand: Ints) -> Ints:
        stays = choices.stays
        for stay in np.flatnonzero((stays.following != NO_STAY) & (no_stand != NO_VARIABLE)):
            self._program.add_difference([no_stand[stay]], [no_stand[stays.following[stay]]], 0, 0)
        of_turn = no_stand[stays.index[:, 0]]
        for both in zip(of_turn[choices.twinned], of_turn[choices.twins], strict=True):
            self._program.add_row(both, 1, 2)
        return np.asarray(of_turn[of_turn != NO_VARIABLE])

    def _count(self, variables: Ints) -> None:
        for variable in variables:
            self._program.cost[variable] = 1.0

    def _minimise(self, counted: Ints, offset: int, below: int, budget: Budget) -> ProgramAnswer:
        """The least sum of the `counted` variables, less `offset`."""
        self._count(counted)
        placing = [formulation.x[:, :UNGATED].ravel() for formulation in self._formulations]
        decisions = np.setdiff1d(np.concatenate(placing), [NO_VARIABLE])
        groups = [self._in_use, decisions] if self._counts_stands else [decisions]
        while True:
            bound, solution = minimise_count(self._program, groups, below + offset, budget, with_dive=not self._exact)
            bound = max(bound - offset, 0)
            if solution is None:
                return ProgramAnswer(bound)
            if not (self._exact and self._forbid_rejected_pairs(solution)) or budget.interrupted:
                return self._outcome(bound, solution)

    def _outcome(self, bound: int, solution: Floats) -> ProgramAnswer:
        stands = np.ones(len(self._class_of), bool)
        if self._counts_stands:
            stands = self._owned.copy()
            for number, count in enumerate(map(rounded_up, solution[self._in_use])):
                stands[_spread_out(np.flatnonzero(self._class_of == number), count)] = True
        both = zip(self._cases, self._formulations, strict=True)
        drafts = [choices.read(formulation.chosen_gates(solution) & stands) for choices, formulation in both]
        return ProgramAnswer(bound, drafts, stands)

    def _forbid_rejected_pairs(self, solution: Floats) -> bool:
        """Returns whether there were any."""
        rows_before = len(self._program.rows)
        for choices, formulation in zip(self._cases, self._formulations, strict=True):
            chosen = formulation.chosen_gates(solution)
            gates = np.where(chosen.any(1), chosen.argmax(1), UNGATED)
            verdicts = pairs_in_plan(choices.rulebook, gates)
            for row in np.flatnonzero(verdicts.broken).tolist():
                pair = [verdicts.pairs.first[row], verdicts.pairs.second[row]]
                tows_matter = all(rule.reads_move_times for rule in verdicts.broken_by(row))
                self._forbid_pair(choices, formulation.x, gates, pair, tows_matter)
        return len(self._program.rows) > rows_before

    def _forbid_pair(self, choices: Choices, x: Ints, gates: Ints, pair: list[int], tows_matter: bool) -> None:
        """Not both at these gates; if `tows_matter`, only for as long as each is towed on and off as it is now."""
        chosen = [x[stay, gates[stay]] for stay in pair]
        avoided: list[int] = []
        for stay in pair if tows_matter else ():
            for part in (choices.stays.previous[stay], choices.stays.following[stay]):
                if part != NO_STAY and x[part, gates[stay]] != NO_VARIABLE:
                    (chosen if gates[part] == gates[stay] else avoided).append(x[part, gates[stay]])
        self._program.add_difference(chosen, avoided, -np.inf, len(chosen) - 1)


def _all_stays(choices: Choices) -> Ints:
    return np.arange(len(choices.stays))


def _clashes_of_whole_turns(choices: Choices) -> Ints:
    """Those of a split turn may depend on which of its parts are towed, and are learned as they occur."""
    clashes, _ = pairwise_clashes(choices.rulebook, _all_stays(choices), _MOST_PAIR_TESTS)
    is_whole = (choices.stays.previous == NO_STAY) & (choices.stays.following == NO_STAY)
    return np.asarray(clashes[is_whole[clashes[:, :2]].all(1)])


def _spread_out(gates: Ints, count: int) -> Ints:
    """Some of these gates, as far from each other in the list as can be, so that rules about neighbours bite least."""
    return np.asarray(gates[np.linspace(0, len(gates) - 1, count).round().astype(int)])
