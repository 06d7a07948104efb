"""What `version-4.gateplan` and `version-3.season` hold: tows with their own times, which earlier ones lack."""

from dataclasses import replace

from gateplanner.model.editing.edits import change_turn
from tests.files import season_one, version_three

_OWN_TIMES = {"tow_off_min": 35, "tow_on_min": 50}
PROJECT = version_three.PROJECT.with_scenario(change_turn(version_three.PROJECT.scenario, 0, **_OWN_TIMES))
_TIMETABLE = season_one.SEASON.timetable
_TURNS = (replace(_TIMETABLE.turns[0], **_OWN_TIMES), *_TIMETABLE.turns[1:])
SEASON = replace(season_one.SEASON, timetable=replace(_TIMETABLE, turns=_TURNS))
