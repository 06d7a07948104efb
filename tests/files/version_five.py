"""What `version-5.gateplan` and `version-4.season` add: carried-over turns, pins in part, a registration's side."""

from dataclasses import replace

from gateplanner.model.editing.edits import change_turn
from tests.files import version_four

_NEW = {"registration_side": "departure", "carried_over": True}
_OLD = change_turn(version_four.PROJECT.scenario, 0, **_NEW)
_PINNED = _OLD.plan.with_pins([0], True)
_PLAN = replace(_PINNED, pinned_parts=[1, *_PINNED.pinned_parts[1:]])
PROJECT = version_four.PROJECT.with_scenario(replace(_OLD, plan=_PLAN))
_TIMETABLE = version_four.SEASON.timetable
_TURNS = (replace(_TIMETABLE.turns[0], **_NEW), *_TIMETABLE.turns[1:])
SEASON = replace(version_four.SEASON, timetable=replace(_TIMETABLE, turns=_TURNS))
