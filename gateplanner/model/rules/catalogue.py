"""Every type of rule. Reasons are given in this order."""

from gateplanner.model.case import Case
from gateplanner.model.rules.closed_gate import ClosedGate
from gateplanner.model.rules.gate_lists import AircraftList, AirlineList, ArrivalTypeList, DepartureTypeList
from gateplanner.model.rules.preferred_gates import PreferredGates
from gateplanner.model.rules.pushback import PushbackGap
from gateplanner.model.rules.rule import Rule
from gateplanner.model.rules.separation import Blocks, Buffer
from gateplanner.model.rules.size import SizeLimit

RULE_TYPES: tuple[type[Rule], ...] = (
    SizeLimit,
    AircraftList,
    AirlineList,
    ArrivalTypeList,
    DepartureTypeList,
    ClosedGate,
    PreferredGates,
    Buffer,
    Blocks,
    PushbackGap,
)


def rules_of(case: Case) -> list[Rule]:
    return [rule for rule_type in RULE_TYPES for rule in rule_type.in_case(case)]
