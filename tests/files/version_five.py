"""What `version-5.gateplan` holds: a turn that is pinned in part, which earlier ones lack."""

from dataclasses import replace

from tests.files import version_four

_OLD = version_four.PROJECT.scenario
_PINNED = _OLD.plan.with_pins([0], True)
_PLAN = replace(_PINNED, pinned_parts=[1, *_PINNED.pinned_parts[1:]])
PROJECT = version_four.PROJECT.with_scenario(replace(_OLD, plan=_PLAN))
