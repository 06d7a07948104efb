"""How much waiting and walking a plan really has, to measure other plans against."""

from dataclasses import dataclass

from gateplanner.model.plan import UNGATED
from gateplanner.model.scoring.score import Analysis, analyse
from gateplanner.solver.construction import construct
from gateplanner.solver.task import Task


@dataclass(frozen=True)
class Burden:
    """What a plan asks of those who have a stand, without the score's charges for those who have none."""

    waiting_min: float
    """Expected, for each turn."""
    walking_min: float
    """For each passenger."""

    @classmethod
    def of(cls, analysis: Analysis) -> Burden:
        traffic = analysis.case.traffic
        objective = analysis.objective
        gates = analysis.gates
        gated = gates != UNGATED
        has_stand = ~analysis.plan.ungated
        connects = gated[objective.connection_from] & gated[objective.connection_to]
        local = objective.local_pax_min[gated, gates[gated]].sum()
        connecting = (traffic.connection_pax * objective.connection_walk_min(gates))[connects].sum()
        passengers = (traffic.originating + traffic.terminating)[has_stand].sum()
        passengers += traffic.connection_pax[connects].sum()
        return cls(
            float(analysis.conflict_min.sum() / max(int(has_stand.sum()), 1)),
            float((local + connecting) / max(passengers, 1)),
        )


def burden_to_beat(task: Task) -> Burden:
    """That of the task's plan, once every turn that breaks a rule or lacks a gate has simply been given a free one.

    An overlap would otherwise allow any amount of waiting, and a plan without gates none at all.
    """
    mended = task.placed(construct(task, keep=task.stays.gates_in(task.plan)))
    return Burden.of(analyse(task.case, mended))
