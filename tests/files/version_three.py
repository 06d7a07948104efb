"""What `version-3.gateplan` and `version-2.airport` hold: usual sizes, which earlier ones lack."""

from dataclasses import replace

from gateplanner.model.airport.usual_size import UsualSize
from tests.files import version_two

USUAL_SIZES = (UsualSize("XA", "C"), UsualSize("XA", "E", ("QQA", "QQB"), ("XA1", "XA2"), "F"))
AIRPORT = replace(version_two.AIRPORT, usual_sizes=USUAL_SIZES)
_OLD = version_two.PROJECT
PROJECT = _OLD.with_scenario(replace(_OLD.scenario, case=replace(_OLD.case, airport=AIRPORT)))
