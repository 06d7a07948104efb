"""Every type of rule. Reasons are given in this order."""

from gateplanner.model.case import Case
from gateplanner.model.rules.closed_gate import ClosedGate, UnusedGates
from gateplanner.model.rules.gate_lists import AircraftList, AirlineList, ArrivalTypeList, DepartureTypeList
from gateplanner.model.rules.own_terminal import OwnTerminal
from gateplanner.model.rules.preferred_gates import PreferredGates
from gateplanner.model.rules.pushback import PushbackGap
from gateplanner.model.rules.rule import Rule
from gateplanner.model.rules.separation import Blocks, Buffer
from gateplanner.model.rules.size import DoubtfulFit, LengthLimit, SizeLimit, WingspanLimit
from gateplanner.model.rules.stated import SoftExclusion, StatedRule

RULE_TYPES: tuple[type[Rule], ...] = (
    UnusedGates,
    SizeLimit,
    WingspanLimit,
    LengthLimit,
    AircraftList,
    AirlineList,
    ArrivalTypeList,
    DepartureTypeList,
    OwnTerminal,
    StatedRule,
    ClosedGate,
    DoubtfulFit,
    PreferredGates,
    Buffer,
    Blocks,
    SoftExclusion,
    PushbackGap,
)


def rules_of(case: Case) -> list[Rule]:
    return [rule for rule_type in RULE_TYPES for rule in rule_type.in_case(case)]
