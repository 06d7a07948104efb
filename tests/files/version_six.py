"""What `version-6.gateplan` and `version-5.season` add: shortened stays, and what two flights said before a link."""

from dataclasses import replace

from gateplanner.model.editing.edits import change_turn
from gateplanner.model.schedule.turn import FlightDetails
from tests.files import version_five

BEFORE_LINK = (FlightDetails("XA", "N1XA", "A320", (("Remark", "In"),), 30, True), FlightDetails("XB", "N2XB", "B738"))
_NEW = {"arrival_shortened": True, "departure_shortened": True, "before_link": BEFORE_LINK}
PROJECT = version_five.PROJECT.with_scenario(change_turn(version_five.PROJECT.scenario, 0, **_NEW))
_TIMETABLE = version_five.SEASON.timetable
_TURNS = (replace(_TIMETABLE.turns[0], **_NEW), *_TIMETABLE.turns[1:])
SEASON = replace(version_five.SEASON, timetable=replace(_TIMETABLE, turns=_TURNS))
